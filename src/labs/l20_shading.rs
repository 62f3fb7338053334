//! One lighting formula, worked out for each triangle, for each vertex, or for each pixel.

use rasterlab::gl::{Format, Framebuffer, Rect, Size};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;

use crate::helpers::algorithms::transforms::unit;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::pane::Pane;
use crate::helpers::{objects, palette};

options! {
    /// The steps around the sphere.
    segments: u32 = 14, in 6..=160, if model.model().is_none();
    /// The highlight's exponent. A small highlight falls between the vertices.
    shininess: f32 = 90.0, in 1.0..=400.0;
    /// The direction to the light, as seen from the eye.
    light: Vec3 = vec3(-0.75, 0.0, 0.8), in -1.0..=1.0;
    /// Turn the shapes, and watch the highlights.
    animate: bool = false;
    /// The row that is plotted, from −1 at the bottom to 1 at the top.
    row: f32 = 0.02, in -1.0..=1.0;
    /// Your OBJ or glTF, in place of the sphere.
    model: ModelFile = ModelFile::NONE;
}

/// In the order of the constants in light.glsl.
enum Method {
    Flat,
    Gouraud,
    Phong,
}

/// One mesh, with two kinds of normals.
struct Shape {
    face_normals: Object,
    vertex_normals: Object,
}

pub struct Shading {
    renderer: DiagramRenderer,
    program: Program,
    shape: Option<Shape>,
    /// A multisampled picture cannot be read back, so it is first resolved into this.
    resolved: Framebuffer,
}

impl Lab for Shading {
    const ABOUT: About = About::new(20, "shading", "Shading")
        .summary("Flat, Gouraud and Phong side by side: the lost highlight, and Mach bands.")
        .lesson(include_str!("../../assets/lessons/20-shading.md"))
        .orbit(Orbit::new(0.0, 12.0, 3.75));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(
                gl,
                shaders,
                &["20-shading/shade.vert", "20-shading/shade.frag"],
            )?,
            shape: None,
            resolved: Framebuffer::new(gl, Size::new(1, 1), &[Format::Rgba8])?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let (gl, options) = (config.gl(), config.options());
        if config.changed(|options| (options.segments, &options.model)) {
            let mesh = match options.model.model() {
                Some(model) => model.mesh(),
                None => shapes::sphere(1.0, options.segments),
            };
            self.shape = Some(Shape {
                face_normals: Object::new(gl, &mesh.faceted())?,
                vertex_normals: Object::new(gl, &mesh)?,
            });
        }
        Ok(self.resolved.resize(config.size())?)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Some(shape) = &self.shape else { return Ok(()) };
        let [left, middle, right] = three_squares(frame.size());

        self.renderer.clear(frame)?;
        self.draw_shape(frame, options, left, Method::Flat, &shape.face_normals)?;
        self.draw_shape(frame, options, middle, Method::Gouraud, &shape.vertex_normals)?;
        self.draw_shape(frame, options, right, Method::Phong, &shape.vertex_normals)?;
        if left.size.area() == 0 {
            return Ok(());
        }

        frame.framebuffer().blit(&self.resolved, frame.size().into())?;
        let flat = self.resolved.read_color(0, left)?;
        let gouraud = self.resolved.read_color(0, middle)?;
        let phong = self.resolved.read_color(0, right)?;

        let mut diagram = Diagram::flat();
        plot_row(&mut diagram, "flat", left, &flat, options.row);
        plot_row(&mut diagram, "Gouraud", middle, &gouraud, options.row);
        plot_row(&mut diagram, "Phong", right, &phong, options.row);
        self.renderer.diagram(frame, &Pane::of_pixels(frame.size().into()), &diagram)?;

        frame.readout("flat-error", mean_difference(&flat, &phong));
        frame.readout("gouraud-error", mean_difference(&gouraud, &phong));
        frame.readout("triangles", objects::triangle_count(&shape.vertex_normals));
        Ok(())
    }
}

impl Shading {
    fn draw_shape(
        &self,
        frame: &Frame,
        options: &Options,
        square: Rect,
        method: Method,
        object: &Object,
    ) -> gl::Result<()> {
        let pane = Pane::close_up(square, frame.orbit());
        let angle = if options.animate { 0.3 * frame.time() } else { 0.0 };
        let object = object.placed(glm::rotation(angle, &Vec3::y()));
        // The light is given in eye space, and the shaders work in world space.
        let light = glm::inverse(&pane.camera.view).transform_vector(&unit(options.light));
        pane.camera.set_on(&self.program)?;
        self.program
            .set("u_method", method as i32)?
            .set("u_shininess", options.shininess)?
            .set("u_light", light)?;
        pane.pass(frame, "shape", |pass| object.draw(pass, &self.program, &DrawState::opaque()))
    }
}

/// The squares are equal, so that their pixels can be compared. Each has room for a plot below it.
fn three_squares(Size { width, height }: Size) -> [Rect; 3] {
    let side = (width / 3).min(height * 3 / 5);
    let (left, bottom) = ((width - 3 * side) / 2, (height - side) / 2 + side / 4);
    [0, 1, 2].map(|column| Rect::new(left + column * side, bottom, side, side))
}

/// Of the green channel, which shows the highlight best.
fn mean_difference(first: &[[u8; 4]], second: &[[u8; 4]]) -> f32 {
    let mut sum = 0;
    for (a, b) in first.iter().zip(second) {
        sum += u64::from(a[1].abs_diff(b[1]));
    }
    sum as f32 / first.len() as f32
}

/// Plots the green channel along one row of the square's `pixels`. `height` is from −1 to 1.
fn plot_row(diagram: &mut Diagram, title: &str, square: Rect, pixels: &[[u8; 4]], height: f32) {
    const PLOT_BOTTOM: f32 = -0.52;
    let width = square.size.width as usize;
    let side = width as f32;
    let row = (((height + 1.0) / 2.0 * side) as usize).min(width - 1);
    // From coordinates in which the square goes from 0 to 1, to the pixels of the whole picture.
    let at =
        |x: f32, y: f32| (vec2(square.x as f32, square.y as f32) + vec2(x, y) * side).push(0.0);

    diagram.text(at(0.5, 1.02), title, palette::BLACK);
    diagram.dashed(at(0.02, row as f32 / side), at(0.98, row as f32 / side), palette::GRAY);
    let plot_area = rectangle(at(0.02, PLOT_BOTTOM).xy(), vec2(0.96, 0.5) * side);
    diagram.fill(&plot_area, palette::WHITE, 1.0);

    let mut curve = Vec::new();
    for (x, &[red, green, blue, _]) in pixels[row * width..][..width].iter().enumerate() {
        // The shape is reddish or white. The background is bluish, and is left out.
        let is_shape = red >= blue && (blue < 100 || red > 236);
        if is_shape {
            curve.push(at(x as f32 / side, PLOT_BOTTOM + 0.48 * f32::from(green) / 255.0));
        }
    }
    diagram.path(curve, palette::RED, 1.4 * THIN);
}
