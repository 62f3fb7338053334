//! A picture of a mesh, to stand in for it from afar.

use rasterlab::gl::{
    Clear, Context, Format, Framebuffer, Pass, Result, Sampling, Size, Texture, Wrap,
};
use rasterlab::glm;
use rasterlab::scene::{Camera, Orbit};

/// The unit sphere fills it, seen from this yaw and pitch. Where `draw` puts nothing it is clear
/// and black, so that its filtered colors are multiplied by their alpha.
pub fn picture(
    gl: &Context,
    side: u32,
    [yaw, pitch]: [f32; 2],
    draw: impl FnOnce(&Pass, &Camera) -> Result<()>,
) -> Result<Texture> {
    let target = Framebuffer::new(gl, Size::new(side, side), &[Format::Rgba8, Format::Depth24])?;
    let camera = Camera {
        view: Orbit::new(yaw, pitch, 10.0).view(),
        projection: glm::ortho(-1.0, 1.0, -1.0, 1.0, 9.0, 11.0),
    };
    target.pass("impostor", |pass| {
        pass.clear(Clear::all([0.0; 3]).alpha(0.0))?;
        draw(pass, &camera)
    })?;
    let texture = target.color(0)?.clone();
    texture.set_sampling(Sampling::trilinear(Wrap::ClampToEdge)).map(|()| texture)
}
