//! The studio in OpenGL 1.x: what common/studio.glsl and common/backdrop.frag do, by old calls.

use rasterlab::gl::Size;
use rasterlab::glm::{Mat4, Vec2, Vec3, vec2};
use rasterlab::retro::Capability::*;
use rasterlab::retro::{
    Bits, BlendFactor, ColorControl, Face, Gl, MatrixMode, Primitive, QueryTarget, names,
};
use rasterlab::scene::{Camera, Object};

rasterlab::choices! {
    /// For a lab that draws its scene both ways.
    pub enum Pipeline {
        /// OpenGL 3.3 core: buffers and shaders.
        Core,
        /// OpenGL 1.x calls, on the retro layer.
        Retro,
    }
}

/// The direction to each light, and its color: the key, the fill and the sky.
const LIGHTS: [([f32; 4], [f32; 4]); 3] = [
    ([-0.45, 0.75, 0.55, 0.0], [0.56, 0.52, 0.45, 1.0]),
    ([0.8, 0.2, -0.3, 0.0], [0.13, 0.16, 0.22, 1.0]),
    ([0.0, 1.0, 0.0, 0.0], [0.12, 0.13, 0.14, 1.0]),
];

/// Starts a picture: clears depth and stencil, and paints a gradient.
pub fn backdrop(gl: &mut Gl, top: Vec3, bottom: Vec3) {
    gl.clear(Bits::DEPTH_BUFFER | Bits::STENCIL_BUFFER);
    look_flat(gl);
    gl.begin(Primitive::Quads);
    gl.color3v(bottom);
    gl.vertex2(-1.0, -1.0);
    gl.vertex2(1.0, -1.0);
    gl.color3v(top);
    gl.vertex2(1.0, 1.0);
    gl.vertex2(-1.0, 1.0);
    gl.end();
}

/// For drawing over the picture, which then reaches from −1 to 1 each way.
pub fn look_flat(gl: &mut Gl) {
    gl.disable(Lighting);
    gl.disable(DepthTest);
    load_camera(gl, &Camera { view: Mat4::identity(), projection: Mat4::identity() });
}

pub fn load_camera(gl: &mut Gl, camera: &Camera) {
    gl.matrix_mode(MatrixMode::Projection);
    gl.load_matrix(camera.projection);
    gl.matrix_mode(MatrixMode::Modelview);
    gl.load_matrix(camera.view);
}

/// Loads the camera, and turns on the depth test and the studio's lights.
pub fn look_through(gl: &mut Gl, camera: &Camera) {
    load_camera(gl, camera);
    // A light is placed by the modelview matrix of the moment, so these are fixed in the world.
    for (light, (direction, color)) in LIGHTS.into_iter().enumerate() {
        gl.light_position(light, direction);
        gl.light_diffuse(light, color);
    }
    gl.light_model_ambient([0.43, 0.45, 0.51, 1.0]);
    gl.light_model_local_viewer(true);
    gl.light_model_color_control(ColorControl::SeparateSpecularColor);
    gl.material_shininess(Face::Front, 64.0);
    for capability in [DepthTest, Lighting, Light0, Light1, Light2, ColorMaterial, Normalize] {
        gl.enable(capability);
    }
}

/// Draws `objects` mixed by their alpha with what is behind them, hiding nothing later.
pub fn blend_in(gl: &mut Gl, objects: &[Object]) {
    gl.push_attrib(Bits::COLOR_BUFFER | Bits::DEPTH_BUFFER);
    gl.enable(Blend);
    gl.blend_func(BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
    gl.depth_mask(false);
    objects.iter().for_each(|object| object.draw_retro(gl));
    gl.pop_attrib();
}

/// Draws `objects` inside an occlusion query, and returns how many samples passed.
pub fn count_samples<'a>(gl: &mut Gl, objects: impl IntoIterator<Item = &'a Object>) -> u64 {
    gl.begin_query(QueryTarget::SamplesPassed, 1);
    objects.into_iter().for_each(|object| object.draw_retro(gl));
    gl.end_query(QueryTarget::SamplesPassed);
    gl.get_query_object(1, names::QUERY_RESULT).doubles().first().map_or(0, |&count| count as u64)
}

/// Goes after the projection, and blows the `side` × `side` pixels around `center` up to fill the
/// viewport (`gluPickMatrix`).
pub fn pick_matrix(center: Vec2, side: f32, size: Size) -> Mat4 {
    let pixels = vec2(size.width as f32, size.height as f32);
    let shift = (pixels - 2.0 * center) / side;
    Mat4::new_translation(&shift.push(0.0))
        * Mat4::new_nonuniform_scaling(&(pixels / side).push(1.0))
}
