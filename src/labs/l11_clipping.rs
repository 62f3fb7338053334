//! What lies outside the frustum is cut off, plane by plane, before the divide by w.

use rasterlab::gl::{Attribute, Blend, Buffer, Primitive, Rect, Usage, VertexArray};
use rasterlab::lab::{Handle, Readout};
use rasterlab::prelude::*;

use crate::helpers::algorithms::clipping::{FRUSTUM, clip};
use crate::helpers::algorithms::transforms::unit;
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;

choices! {
    enum Shape {
        /// From a to b.
        Segment,
        /// a, b and c.
        Triangle,
    }
}

options! {
    /// What is clipped.
    shape: Shape = Shape::Triangle;
    /// A corner in eye space; or drag it.
    a: Vec3 = vec3(-3.2, -0.6, -4.4), in -8.0..=8.0;
    /// A corner in eye space; or drag it.
    b: Vec3 = vec3(0.9, -1.1, -1.0), in -8.0..=8.0;
    /// A corner in eye space; or drag it.
    c: Vec3 = vec3(1.4, 2.7, -5.0), in -8.0..=8.0, if shape == Shape::Triangle;
    /// How many planes have cut so far: near, far, left, right, bottom, top.
    planes: u32 = 6, in 0..=6;
    /// Divide by w before clipping. That goes wrong for a corner behind the eye.
    divide_first: bool = false;
    /// Also clip by a plane of your own, as gl_ClipDistance does.
    user_plane: bool = false;
    /// The point of that plane that is nearest to the middle of the frustum; or drag it.
    plane: Vec3 = vec3(0.4, 0.5, 0.0), in -2.0..=2.0, if user_plane;
    /// Where glViewport puts the picture, as a share of the window's width.
    viewport_x: f32 = 0.15, in 0.0..=0.5;
    /// And of its height, from the bottom.
    viewport_y: f32 = 0.15, in 0.0..=0.5;
    /// The viewport's size, as a share of the window's.
    viewport_size: f32 = 0.7, in 0.2..=1.0;
    /// Draw our own polygon, in stripes, over the GPU's pixels.
    overlay: bool = true;
}

const FRUSTUM_CENTER: Vec3 = Vec3::new(0.0, 0.0, -3.5);
/// A plane that keeps every point.
const NO_PLANE: Vec4 = Vec4::new(0.0, 0.0, 0.0, 1.0);

/// The camera whose frustum clips. Its eye space is the world space of the outside view.
fn clipping_camera() -> Camera {
    let projection = glm::perspective(4.0 / 3.0, 40f32.to_radians(), 1.5, 6.0);
    Camera { view: Mat4::identity(), projection }
}

/// The perspective divide. A vertex in the very plane of the eye is taken to be just in front of it.
fn divided_by_w(vertex: Vec4) -> Vec4 {
    let w = if vertex.w.abs() < 1e-4 { 1e-4 } else { vertex.w };
    (vertex.xyz() / w).push(1.0)
}

/// The viewport transform: from clip space, through the divide, to pixels.
fn to_window(vertex: Vec4, viewport: &Pane) -> Vec2 {
    let zero_to_one = divided_by_w(vertex).xy().add_scalar(1.0) / 2.0;
    viewport.corner() + zero_to_one.component_mul(&viewport.size())
}

impl Options {
    /// The shape's vertices in eye space.
    fn vertices(&self) -> Vec<Vec4> {
        let count = if self.shape == Shape::Segment { 2 } else { 3 };
        [self.a, self.b, self.c][..count].iter().map(|vertex| vertex.push(1.0)).collect()
    }

    /// The user's plane in eye space. It keeps the side that the center of the frustum is on.
    fn plane_in_eye_space(&self) -> Option<Vec4> {
        let normal = -unit(self.plane);
        self.user_plane.then(|| normal.push(-normal.dot(&(FRUSTUM_CENTER + self.plane))))
    }

    /// Our own clipper. Returns what is left of the shape, in clip space.
    fn clipped_vertices(&self) -> Vec<Vec4> {
        let projection = clipping_camera().projection;
        let mut polygon: Vec<Vec4> =
            self.vertices().iter().map(|vertex| projection * vertex).collect();
        if self.divide_first {
            polygon = polygon.into_iter().map(divided_by_w).collect();
        }
        for &(_, plane) in &FRUSTUM[..self.planes as usize] {
            polygon = clip(&polygon, plane);
        }
        if let Some(plane) = self.plane_in_eye_space() {
            // Planes, like normals, are transformed by the inverse transpose.
            polygon = clip(&polygon, glm::inverse_transpose(projection) * plane);
        }
        polygon
    }

    /// The arguments of glViewport. The viewport is kept inside `window`.
    fn viewport(&self, window: &Pane) -> Rect {
        let start =
            vec2(self.viewport_x, self.viewport_y).inf(&Vec2::repeat(1.0 - self.viewport_size));
        let (start, size) =
            (start.component_mul(&window.size()), window.size() * self.viewport_size);
        let (x, y) = (window.rect.x + start.x as u32, window.rect.y + start.y as u32);
        Rect::new(x, y, size.x as u32, size.y as u32)
    }
}

/// A polygon on the GPU.
struct Polygon {
    vertices: Buffer<Vec4>,
    array: VertexArray,
}

impl Polygon {
    fn new(gl: &Context) -> gl::Result<Self> {
        let vertices = Buffer::with_usage(gl, &[], Usage::DynamicDraw)?;
        let array = VertexArray::new(gl)?.attribute(Attribute::floats(0, 4), &vertices)?;
        Ok(Self { vertices, array })
    }
}

pub struct Clipping {
    renderer: DiagramRenderer,
    /// The whole shape in eye space, which the GPU clips.
    whole: Polygon,
    whole_program: Program,
    /// What our clipper leaves of it, in clip space.
    clipped: Polygon,
    clipped_program: Program,
}

impl Lab for Clipping {
    const ABOUT: About = About::new(11, "clipping", "Clipping")
        .summary(
            "Cut a triangle to the frustum plane by plane, then divide and map it to the viewport.",
        )
        .lesson(include_str!("../../assets/lessons/11-clipping.md"))
        .orbit(Orbit::new(-58.0, 20.0, 11.0).around(-0.2, 0.4, -3.3))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |vertex, fragment| Program::new(gl, shaders, &[vertex, fragment]);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            whole: Polygon::new(gl)?,
            whole_program: program("11-clipping/whole.vert", "11-clipping/whole.frag")?,
            clipped: Polygon::new(gl)?,
            clipped_program: program("11-clipping/window.vert", "11-clipping/stripes.frag")?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        // Nearly every option changes these few vertices, so they are always uploaded again.
        self.whole.vertices.set_data(&config.options().vertices())?;
        self.clipped.vertices.set_data(&config.options().clipped_vertices())?;
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (outside, beside) = Pane::beside(frame, 0.58);
        let window = Pane::of_pixels(Pane::fitted(beside, 4.0 / 3.0));
        let viewport = Pane { rect: options.viewport(&window), camera: clipping_camera() };
        let clipped = options.clipped_vertices();
        let in_window: Vec<_> =
            clipped.iter().map(|&vertex| to_window(vertex, &viewport)).collect();

        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &outside, -2.3)?;
        outside.pass(frame, "from outside", |pass| {
            self.whole_program.set("u_from_outside", true)?;
            self.draw_whole(pass, &outside.camera, options, &DrawState::blended())
        })?;
        self.renderer.diagram(frame, &outside, &explain_frustum(options, &clipped))?;

        self.renderer.diagram(frame, &window, &window_background(&window, &viewport))?;
        viewport.pass(frame, "clipped by the GPU", |pass| {
            self.whole_program.set("u_from_outside", false)?;
            self.draw_whole(pass, &viewport.camera, options, &DrawState::overlay().clip_planes(1))
        })?;
        if options.overlay {
            window.pass(frame, "clipped by us", |pass| {
                self.draw_clipped(pass, &window.camera, &viewport, options)
            })?;
            let mut diagram = Diagram::flat();
            outline_with_dots(&mut diagram, in_window.iter().map(|pixel| pixel.push(0.0)));
            self.renderer.diagram(frame, &window, &diagram)?;
        }

        frame.readout("corners", clipped.len());
        let clip_rows = clipped.iter().map(|vertex| vertex.as_slice().to_vec());
        frame.readout("clip", Readout::Matrix(clip_rows.collect()));
        let window_rows = in_window.iter().map(|pixel| vec![pixel.x, pixel.y]);
        frame.readout("window", Readout::Matrix(window_rows.collect()));
        Ok(())
    }
}

impl Clipping {
    fn draw_whole(
        &self,
        pass: &Pass,
        camera: &Camera,
        options: &Options,
        state: &DrawState,
    ) -> gl::Result<()> {
        camera.set_on(&self.whole_program)?;
        self.whole_program
            .set("u_to_clip", clipping_camera().projection)?
            .set("u_plane", options.plane_in_eye_space().unwrap_or(NO_PLANE))?;
        let primitive = match options.shape {
            Shape::Segment => Primitive::Lines,
            Shape::Triangle => Primitive::Triangles,
        };
        pass.draw(&self.whole_program, self.whole.array.vertices(primitive), state)
    }

    /// window.vert does the perspective divide and the viewport transform by itself.
    fn draw_clipped(
        &self,
        pass: &Pass,
        camera: &Camera,
        viewport: &Pane,
        options: &Options,
    ) -> gl::Result<()> {
        camera.set_on(&self.clipped_program)?;
        self.clipped_program.set("u_corner", viewport.corner())?.set("u_size", viewport.size())?;
        // A clipped triangle is a convex polygon, so a fan can draw it.
        let vertices = self.clipped.array.vertices(match options.shape {
            Shape::Segment => Primitive::Lines,
            Shape::Triangle => Primitive::TriangleFan,
        });
        pass.draw(&self.clipped_program, vertices, &DrawState::overlay().blend(Blend::ALPHA))
    }
}

fn window_background(window: &Pane, viewport: &Pane) -> Diagram {
    let mut diagram = Diagram::flat();
    diagram.fill(&rectangle(window.corner(), window.size()), palette::PALE, 1.0);
    diagram.fill(&rectangle(viewport.corner(), viewport.size()), palette::WHITE, 1.0);
    diagram.caption("the window, and the viewport in it", palette::BLACK);
    diagram
}

/// The frustum from outside, with the last plane that has clipped, and the shape before and after.
fn explain_frustum(options: &Options, clipped: &[Vec4]) -> Diagram {
    let (mut diagram, camera) = (Diagram::flat(), clipping_camera());
    let [near, far] = diagram.frustum(&camera, palette::GRAY);
    for corner in near {
        diagram.dashed(Vec3::zeros(), corner, palette::GRAY);
    }
    diagram.dot(Vec3::zeros(), palette::BLACK);
    diagram.label(Vec3::zeros(), "eye", palette::BLACK);

    if (1..6).contains(&options.planes) {
        let side = |from: usize, to: usize| [near[from], near[to], far[to], far[from]];
        let (left, right, bottom) = (side(3, 0), side(1, 2), side(0, 1));
        let last = options.planes as usize - 1;
        diagram.tinted_polygon(&[near, far, left, right, bottom][last], palette::ORANGE);
        diagram.caption(&format!("after the {} plane", FRUSTUM[last].0), palette::ORANGE);
    }
    if let Some(plane) = options.plane_in_eye_space() {
        diagram.plane(FRUSTUM_CENTER + options.plane, plane.xyz(), 1.8, palette::PURPLE);
        let handle = Handle::new("plane", options.plane).within(glm::translation(&FRUSTUM_CENTER));
        diagram.handle(handle, palette::PURPLE, "plane");
    }

    let whole: Vec<Vec3> = options.vertices().iter().map(|vertex| vertex.xyz()).collect();
    diagram.outline(&whole, palette::GRAY, THIN);
    let to_eye_space = |vertex: &Vec4| divided_by_w(camera.to_world() * vertex).xyz();
    outline_with_dots(&mut diagram, clipped.iter().map(to_eye_space));
    for (index, &vertex) in whole.iter().enumerate() {
        let name = ["a", "b", "c"][index];
        diagram.handle(Handle::new(name, vertex), palette::AXES[index], name);
    }
    diagram
}

fn outline_with_dots(diagram: &mut Diagram, vertices: impl Iterator<Item = Vec3>) {
    let vertices: Vec<Vec3> = vertices.collect();
    diagram.outline(&vertices, palette::BLACK, BOLD);
    for vertex in vertices {
        diagram.dot(vertex, palette::BLACK);
    }
}
