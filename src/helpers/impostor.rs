//! An impostor: a picture of a mesh, which is drawn in its place from far away.

use rasterlab::gl::{
    Clear, Context, Format, Framebuffer, Pass, Result, Sampling, Size, Texture, Wrap,
};
use rasterlab::glm;
use rasterlab::scene::{Camera, Orbit};

pub struct Impostor {
    target: Framebuffer,
}

impl Impostor {
    /// An empty picture with `side` texels along each side.
    pub fn new(gl: &Context, side: u32) -> Result<Self> {
        let target =
            Framebuffer::new(gl, Size::new(side, side), &[Format::Rgba8, Format::Depth24])?;
        target.color(0)?.set_sampling(Sampling::trilinear(Wrap::ClampToEdge))?;
        Ok(Self { target })
    }

    /// After this, the picture must be rendered again.
    pub fn resize(&mut self, side: u32) -> Result<()> {
        self.target.resize(Size::new(side, side))
    }

    /// Takes the picture. `draw` gets a camera that looks from this yaw and pitch, in degrees, and
    /// whose view the unit sphere just fills.
    pub fn render(
        &self,
        yaw: f32,
        pitch: f32,
        draw: impl FnOnce(&Pass, &Camera) -> Result<()>,
    ) -> Result<()> {
        let camera = Camera {
            view: Orbit::new(yaw, pitch, 10.0).view(),
            projection: glm::ortho(-1.0, 1.0, -1.0, 1.0, 9.0, 11.0),
        };
        self.target.pass("impostor", |pass| {
            // On transparent black, filtering gives colors that are premultiplied by their alpha.
            pass.clear(Clear::all([0.0; 3]).alpha(0.0))?;
            draw(pass, &camera)
        })?;
        self.texture()?.generate_mipmaps()
    }

    pub fn texture(&self) -> Result<&Texture> {
        self.target.color(0)
    }
}
