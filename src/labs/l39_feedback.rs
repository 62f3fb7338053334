//! Feedback: OpenGL transforms, lights and clips, then hands the primitives back as numbers.

use std::fmt::Write;

use rasterlab::lab::Listing;
use rasterlab::prelude::*;
use rasterlab::retro::Capability::*;
use rasterlab::retro::names::{LINE_RESET_TOKEN, LINE_TOKEN, PASS_THROUGH_TOKEN, POLYGON_TOKEN};
use rasterlab::retro::{FeedbackType, Gl, MatrixMode, Primitive, RenderMode};
use rasterlab::scene::Lens;

use crate::helpers::fixed_function;
use crate::helpers::props::ornaments;

choices! {
    enum Scene {
        /// A knot of flat triangles in a ring of lines and points.
        Knot,
        /// Two lines and two points in a 100 × 100 viewport, few enough to check by hand.
        Textbook,
    }
}

options! {
    /// What is drawn.
    scene: Scene = Scene::Knot;
    /// Sort the primitives from far to near. An SVG has no depth buffer, so it needs that.
    sort: bool = true;
    /// Cull back faces, which then never reach the buffer.
    cull: bool = true, if scene == Scene::Knot;
    /// The size of the feedback buffer, in numbers.
    buffer: u32 = 20_000, in 0..=20_000;
}

pub struct Feedback {
    pub gl: Gl,
    pub knot: Object,
}

/// A token with what follows it.
struct Item<'a> {
    token: u32,
    /// Each vertex is x, y, z, red, green, blue and alpha. A pass-through has one number.
    values: &'a [f32],
}

impl Lab for Feedback {
    const ABOUT: About = About::new(39, "feedback", "Feedback")
        .summary("Get the transformed, lit and clipped primitives back, and export them as SVG.")
        .lesson(include_str!("../../assets/lessons/39-feedback.md"))
        .orbit(Orbit::new(12.0, 20.0, 6.6).around(0.0, 1.75, 0.0));
    type Options = Options;

    fn new(context: &Context, shaders: &Shaders) -> Result<Self> {
        let knot = Object::new(context, &ornaments::faceted_knot())?.colored(vec3(1.0, 0.55, 0.35));
        Ok(Self { gl: Gl::new(context, shaders)?, knot })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let [width, height] = options.page(frame);
        let count = frame.retro_pass("feedback", &mut self.gl, |gl| {
            gl.viewport(0, 0, width, height);
            gl.feedback_buffer(options.buffer, FeedbackType::XyzColor);
            gl.render_mode(RenderMode::Feedback);
            draw_scene(gl, frame, options, &self.knot);
            // Leaving feedback mode returns how many numbers were written.
            gl.render_mode(RenderMode::Render)
        })?;
        self.show_feedback(frame, options, count)
    }
}

/// Half of the picture: OpenGL draws on the left, and on the right we draw what it told us.
fn half_of(frame: &Frame) -> [u32; 2] {
    [frame.size().width.div_ceil(2), frame.size().height]
}

impl Options {
    /// The viewport in which the feedback is taken, which is also the size of the SVG.
    pub fn page(&self, frame: &Frame) -> [u32; 2] {
        match self.scene {
            Scene::Knot => half_of(frame),
            Scene::Textbook => [100; 2],
        }
    }
}

impl Feedback {
    /// Reads the feedback buffer, which has `count` numbers, and draws its primitives.
    pub fn show_feedback(&mut self, frame: &Frame, options: &Options, count: i32) -> Result<()> {
        let values = self.gl.feedback_values().to_vec();
        let mut items = parse(&values);
        let tokens: String = items.iter().map(Item::describe).collect();
        items.retain(|item| item.token != PASS_THROUGH_TOKEN);
        if options.sort {
            items.sort_by(|a, b| b.mean()[2].total_cmp(&a.mean()[2]));
        }
        frame.readout("values", count);
        frame.readout("primitives", items.len());
        frame.readout("tokens", Listing::new(tokens, "txt"));
        frame.readout("svg", Listing::new(svg(&items, options.page(frame)), "svg"));

        let [width, height] = half_of(frame);
        let shown = match options.scene {
            Scene::Knot => [width, height],
            Scene::Textbook => [width.min(height); 2],
        };
        let [left, bottom] = [(width - shown[0]) / 2, (height - shown[1]) / 2].map(|n| n as i32);
        frame.retro_pass("both pictures", &mut self.gl, |gl| {
            gl.line_width((height as f32 / 180.0).max(1.0));
            gl.point_size((height as f32 / 50.0).max(1.0));
            gl.viewport(0, 0, width, height);
            fixed_function::backdrop(gl, vec3(0.22, 0.32, 0.52), vec3(0.5, 0.62, 0.8));
            gl.viewport(width as i32, 0, width, height);
            fixed_function::backdrop(gl, vec3(0.3, 0.28, 0.34), vec3(0.5, 0.47, 0.52));
            gl.viewport(left + width as i32, bottom, shown[0], shown[1]);
            paint(gl, &items, options.page(frame));
            gl.viewport(left, bottom, shown[0], shown[1]);
            draw_scene(gl, frame, options, &self.knot);
        })?;
        Ok(())
    }
}

pub fn draw_scene(gl: &mut Gl, frame: &Frame, options: &Options, knot: &Object) {
    let [width, height] = half_of(frame);
    let projection = Lens::STANDARD.projection(width as f32 / height as f32);
    match options.scene {
        Scene::Knot => {
            knot_in_ring(gl, &Camera { projection, ..frame.camera() }, knot, options.cull)
        }
        Scene::Textbook => textbook(gl),
    }
}

fn knot_in_ring(gl: &mut Gl, camera: &Camera, knot: &Object, cull: bool) {
    fixed_function::look_through(gl, camera);
    if cull {
        gl.enable(CullFace);
    }
    knot.draw_retro(gl);
    gl.pass_through(1.0);
    gl.disable(Lighting);
    for (primitive, corners, color) in
        [(Primitive::LineLoop, 48u8, [0.1, 0.75, 0.8]), (Primitive::Points, 12, [1.0, 0.75, 0.1])]
    {
        gl.color3v(color);
        gl.begin(primitive);
        for angle in (0..corners).map(|n| std::f32::consts::TAU * f32::from(n) / f32::from(corners))
        {
            gl.vertex3(
                2.3 * angle.cos(),
                1.6 + f32::from(primitive == Primitive::Points) * 0.2,
                2.3 * angle.sin(),
            );
        }
        gl.end();
    }
}

fn textbook(gl: &mut Gl) {
    fixed_function::look_flat(gl);
    gl.matrix_mode(MatrixMode::Projection);
    gl.ortho(0.0, 100.0, 0.0, 100.0, 0.0, 1.0);
    gl.enable(Lighting);
    gl.enable(Light0);
    gl.normal3(0.0, 0.0, 1.0);
    gl.begin(Primitive::LineStrip);
    gl.vertex2(30.0, 30.0);
    gl.vertex2(50.0, 60.0);
    gl.vertex2(70.0, 40.0);
    gl.end();
    // The first point is outside the view volume, so two marks come out with nothing between.
    for (mark, position) in [(1.0, [-100.0; 3]), (2.0, [50.0, 50.0, 0.0])] {
        gl.pass_through(mark);
        gl.begin(Primitive::Points);
        gl.vertex3v(position);
        gl.end();
    }
}

/// Stops at an item that a full buffer has cut off.
fn parse(mut rest: &[f32]) -> Vec<Item<'_>> {
    let mut next = || {
        let token = *rest.split_off_first()? as u32;
        let length = match token {
            PASS_THROUGH_TOKEN => 1,
            POLYGON_TOKEN => 7 * *rest.split_off_first()? as usize,
            LINE_TOKEN | LINE_RESET_TOKEN => 14,
            _ => 7,
        };
        Some(Item { token, values: rest.split_off(..length)? })
    };
    std::iter::from_fn(&mut next).collect()
}

impl Item<'_> {
    fn vertices(&self) -> &[[f32; 7]] {
        self.values.as_chunks().0
    }

    fn mean(&self) -> [f32; 7] {
        let count = self.vertices().len() as f32;
        std::array::from_fn(|n| self.vertices().iter().map(|vertex| vertex[n]).sum::<f32>() / count)
    }

    fn describe(&self) -> String {
        let name = match self.token {
            PASS_THROUGH_TOKEN => return format!("PASS_THROUGH {}\n", self.values[0]),
            POLYGON_TOKEN => &format!("POLYGON {}", self.vertices().len()),
            LINE_RESET_TOKEN => "LINE_RESET",
            LINE_TOKEN => "LINE",
            _ => "POINT",
        };
        let vertex = |[x, y, z, r, g, b, a]: &[f32; 7]| {
            format!("  at {x:.2} {y:.2} {z:.4}  color {r:.2} {g:.2} {b:.2} {a:.2}\n")
        };
        format!("{name}\n{}", self.vertices().iter().map(vertex).collect::<String>())
    }
}

/// Each item in one color and with no depth test, as the SVG has it.
fn paint(gl: &mut Gl, items: &[Item], [width, height]: [u32; 2]) {
    gl.push_matrix();
    gl.ortho(0.0, width.into(), 0.0, height.into(), -1.0, 1.0);
    for item in items {
        let [_, _, _, red, green, blue, _] = item.mean();
        gl.color3(red, green, blue);
        gl.begin(
            [Primitive::Points, Primitive::Lines, Primitive::Polygon]
                [item.vertices().len().min(3) - 1],
        );
        item.vertices().iter().for_each(|vertex| gl.vertex2(vertex[0], vertex[1]));
        gl.end();
    }
    gl.pop_matrix();
}

fn svg(items: &[Item], [width, height]: [u32; 2]) -> String {
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    for item in items {
        let [red, green, blue] = [3, 4, 5].map(|n| (item.mean()[n] * 255.0).round() as u8);
        let color = format!("#{red:02x}{green:02x}{blue:02x}");
        // An SVG counts y from the top.
        let points: Vec<String> = item
            .vertices()
            .iter()
            .map(|at| format!("{:.2},{:.2}", at[0], height as f32 - at[1]))
            .collect();
        // A point is a line of no length. A polygon's thin outline closes the cracks to the next.
        let pen = height as f32 / [50.0, 180.0, 1000.0][points.len().min(3) - 1];
        let _ = writeln!(
            svg,
            "<path d=\"M{}Z\" fill=\"{color}\" stroke=\"{color}\" stroke-width=\"{pen:.2}\"/>",
            points.join(" ")
        );
    }
    svg + "</svg>\n"
}
