use std::panic::{AssertUnwindSafe, catch_unwind};

use super::*;
use crate::gl::*;

const VERTEX: &str = "#version 330 core
layout(location = 0) in float a_value;
flat out float v_value;
void main() { v_value = a_value; gl_Position = vec4(0, 0, 0, 1); }";

const FRAGMENT: &str = "#version 330 core
flat in float v_value;
uniform sampler2D u_texture;
out vec4 color;
void main() { color = vec4(v_value, textureLod(u_texture, vec2(1.25, 0.5), 1.0).r, 1, 1); }";

/// Draws points onto one pixel. Its red is the last vertex's value, and its green a sample.
struct Scene {
    gl: Context,
    target: Framebuffer,
    program: Program,
    array: VertexArray,
    texture: Texture,
}

impl Scene {
    fn new() -> Result<Self> {
        let gl = crate::platform::headless().unwrap();
        let shaders = Shaders::default().with("a.vert", VERTEX).with("a.frag", FRAGMENT);
        let program = Program::new(&gl, &shaders, &["a.vert", "a.frag"])?;
        let texture = Texture::new(&gl, Size::new(2, 1), Format::R32F, &[10f32, 20.0])?;
        program.set("u_texture", &texture)?;
        let values = Buffer::new(&gl, &[[1f32, 2.0], [3.0, 4.0], [5.0, 6.0]])?;
        let array = VertexArray::new(&gl)?.attribute(Attribute::floats(0, 1), &values)?;
        let target = Framebuffer::new(&gl, Size::new(1, 1), &[Format::Rgba32F])?;
        Ok(Self { gl, target, program, array, texture })
    }

    fn draw(&self, name: &str) -> Result<[f32; 2]> {
        self.target.pass(name, |pass| {
            pass.clear(Clear::color([-1.0; 3]))?;
            let points = self.array.vertices(Primitive::Points);
            pass.viewport(pass.size().into()).draw(&self.program, points, &DrawState::overlay())
        })?;
        let [red, green, ..] = self.target.read_color_floats(0, self.target.size().into())?[0];
        Ok([red, green])
    }

    /// Also checks that the change does not build up from frame to frame, or reach another pass.
    fn draw_changed(&self, change: Change) -> Result<[f32; 2]> {
        let plain = self.draw("chosen")?;
        self.gl.with_override(Some(&PassOverride { pass: "chosen".into(), change }), || {
            let changed = self.draw("chosen");
            assert_eq!(self.draw("other")?, plain);
            assert_eq!(self.draw("chosen").ok(), changed.as_ref().ok().copied());
            changed
        })
    }
}

#[test]
fn a_state_override_changes_draws_but_not_clears() -> Result<()> {
    let scene = Scene::new()?;
    let without_red = |state: DrawState| state.color_mask([false, true, true, true]);
    assert_eq!(scene.draw("chosen")?, [5.0, 20.0]);
    assert_eq!(scene.draw_changed(Change::State(Rc::new(without_red)))?, [-1.0, 20.0]);
    Ok(())
}

#[test]
fn a_sampling_override_makes_missing_mipmaps_and_keeps_those_of_the_lab() -> Result<()> {
    let scene = Scene::new()?;
    let green = |change: fn(Sampling) -> Sampling| {
        scene.draw_changed(Change::Sampling(Rc::new(change))).map(|[_, green]| green)
    };
    assert_eq!(green(|sampling| sampling.wrap_s(Wrap::Repeat))?, 10.0);
    assert_eq!(green(|sampling| sampling.mipmaps(Filter::Nearest))?, 15.0);
    scene.texture.set_sampling(Sampling::trilinear(Wrap::Repeat))?;
    scene.texture.write_level(1, &[99f32])?;
    assert_eq!(green(|sampling| sampling.mipmaps(Filter::Nearest))?, 99.0);
    Ok(())
}

#[test]
fn an_attribute_override_keeps_the_number_of_vertices_and_is_checked() -> Result<()> {
    let scene = Scene::new()?;
    let red = |location, components, stride, offset| {
        let pointer = AttributePointer { location, components, stride, offset };
        scene.draw_changed(Change::Attributes(vec![pointer])).map(|[red, _]| red)
    };
    assert_eq!([red(0, 1, 8, 4)?, red(0, 1, 0, 0)?, red(7, 1, 0, 0)?], [6.0, 3.0, 5.0]);
    assert!(matches!(red(0, 1, 12, 0), Err(Error::OutOfBounds { needed: 3, available: 2, .. })));
    assert!(matches!(red(0, 1, 8, 400), Err(Error::OutOfBounds { what: "bytes", .. })));
    assert!(matches!(red(0, 5, 8, 0), Err(Error::Misuse(_))));
    Ok(())
}

#[test]
fn an_override_ends_with_its_work_even_after_a_panic() -> Result<()> {
    let scene = Scene::new()?;
    let change = Change::State(Rc::new(|_| DrawState::hidden()));
    let hide = PassOverride { pass: "chosen".into(), change };
    let panicking = || {
        scene.gl.with_override(Some(&hide), || {
            let inner = scene.gl.with_override(None, || scene.draw("chosen").unwrap());
            std::panic::panic_any([inner, scene.draw("chosen").unwrap()])
        })
    };
    let seen = catch_unwind::<_, ()>(AssertUnwindSafe(panicking)).unwrap_err();
    assert_eq!(seen.downcast_ref(), Some(&[[5f32, 20.0], [-1.0, -1.0]]));
    assert_eq!(scene.draw("chosen")?, [5.0, 20.0]);
    Ok(())
}
