//! What lies outside the frustum is cut off, plane by plane, before the divide by w.

use rasterlab::gl::{Attribute, Blend, Buffer, Primitive, Rect, VertexArray};
use rasterlab::lab::{Handle, Readout};
use rasterlab::prelude::*;

use crate::helpers::algorithms::clipping::{FRUSTUM, clip};
use crate::helpers::algorithms::transforms::{across, unit};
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

const MIDDLE: Vec3 = Vec3::new(0.0, 0.0, -3.5);
/// Keeps every point.
const NO_PLANE: Vec4 = Vec4::new(0.0, 0.0, 0.0, 1.0);

impl Options {
    /// In eye space. It keeps the side that the middle of the frustum is on.
    fn own_plane(&self) -> Option<Vec4> {
        let normal = -unit(self.plane);
        self.user_plane.then(|| normal.push(-normal.dot(&(MIDDLE + self.plane))))
    }

    /// What is left of `corners`, which are in clip space.
    fn clipped(&self, mut corners: Vec<Vec4>, projection: &Mat4) -> Vec<Vec4> {
        if self.divide_first {
            corners = corners.into_iter().map(divided).collect();
        }
        // Planes, like normals, go by the inverse transpose.
        let own = self.own_plane().map(|plane| glm::inverse_transpose(*projection) * plane);
        let planes = FRUSTUM[..self.planes as usize].iter().map(|&(_, plane)| plane).chain(own);
        planes.fold(corners, |corners, plane| clip(&corners, plane))
    }

    fn viewport(&self, window: Rect) -> Rect {
        let size = vec2(window.size.width, window.size.height).cast::<f32>();
        let corner =
            vec2(self.viewport_x, self.viewport_y).map(|own| own.min(1.0 - self.viewport_size));
        let [corner, size] = [corner.component_mul(&size), size * self.viewport_size]
            .map(|own| own.map(|pixels| pixels as u32));
        Rect::new(window.x + corner.x, window.y + corner.y, size.x, size.y)
    }
}

/// A corner in the very plane of the eye is taken to be just in front of it.
fn divided(corner: Vec4) -> Vec4 {
    let w = if corner.w.abs() < 1e-4 { 1e-4 } else { corner.w };
    (corner.xyz() / w).push(1.0)
}

pub struct Clipping {
    renderer: DiagramRenderer,
    whole: Program,
    ours: Program,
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
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            whole: Program::new(
                gl,
                shaders,
                &["11-clipping/whole.vert", "11-clipping/whole.frag"],
            )?,
            ours: Program::new(
                gl,
                shaders,
                &["11-clipping/window.vert", "11-clipping/stripes.frag"],
            )?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, whole, ours } = self;
        let projection = glm::perspective(4.0 / 3.0, 40f32.to_radians(), 1.5, 6.0);
        let camera = Camera { view: Mat4::identity(), projection };
        let (corners, primitives) = match options.shape {
            Shape::Segment => (vec![options.a, options.b], [Primitive::Lines; 2]),
            Shape::Triangle => (
                vec![options.a, options.b, options.c],
                [Primitive::Triangles, Primitive::TriangleFan],
            ),
        };
        let in_eye = Vec::from_iter(corners.iter().map(|corner| corner.push(1.0)));
        let kept =
            options.clipped(in_eye.iter().map(|corner| projection * corner).collect(), &projection);
        let array = |corners: &[Vec4]| {
            VertexArray::new(frame.gl())?
                .attribute(Attribute::floats(0, 4), &Buffer::new(frame.gl(), corners)?)
        };
        let (uncut, cut) = (array(&in_eye)?, array(&kept)?);

        let (outside, room) = Pane::beside(frame, 0.58);
        renderer.clear(frame)?;
        renderer.floor(frame, &outside, -2.3)?;
        let plane = options.own_plane().unwrap_or(NO_PLANE);
        whole.set("u_to_clip", projection)?.set("u_plane", plane)?.set("u_from_outside", true)?;
        outside.camera.set_on(whole)?;
        outside.pass(frame, "from outside", |pass| {
            pass.draw(whole, uncut.vertices(primitives[0]), &DrawState::blended())
        })?;
        renderer.diagram(frame, &outside, &explain(options, &camera, &corners, &kept))?;

        // The window, with one unit for each of its pixels.
        let (window, viewport) =
            (Pane::fitted(room, 4.0 / 3.0), options.viewport(Pane::fitted(room, 4.0 / 3.0)));
        let [window, viewport] = [window, viewport].map(|rect| Pane { rect, camera });
        let board = Pane::of_pixels(window.rect);
        let (mut under, mut over) = (Diagram::flat(), Diagram::flat());
        under.fill(&rectangle(window.corner(), window.size()), palette::PALE, 1.0);
        under.fill(&rectangle(viewport.corner(), viewport.size()), palette::WHITE, 1.0);
        under.caption("the window, and the viewport in it", palette::BLACK);
        renderer.diagram(frame, &board, &under)?;

        camera.set_on(whole)?;
        whole.set("u_from_outside", false)?;
        let by_the_gpu = DrawState::overlay().clip_planes(1);
        viewport.pass(frame, "clipped by the GPU", |pass| {
            pass.draw(whole, uncut.vertices(primitives[0]), &by_the_gpu)
        })?;

        let to_window = |corner: &Vec4| {
            viewport.corner()
                + (divided(*corner).xy().add_scalar(1.0) / 2.0).component_mul(&viewport.size())
        };
        let in_window = Vec::from_iter(kept.iter().map(|corner| to_window(corner).push(0.0)));
        if options.overlay {
            board.camera.set_on(ours)?;
            ours.set("u_corner", viewport.corner())?.set("u_size", viewport.size())?;
            let stripes = DrawState::overlay().blend(Blend::ALPHA);
            board.pass(frame, "clipped by us", |pass| {
                pass.draw(ours, cut.vertices(primitives[1]), &stripes)
            })?;
            over.outline(&in_window, palette::BLACK, BOLD);
            in_window.iter().for_each(|&corner| over.dot(corner, palette::BLACK));
            renderer.diagram(frame, &board, &over)?;
        }

        frame.readout("corners", kept.len());
        frame.readout(
            "clip",
            Readout::Matrix(kept.iter().map(|own| own.as_slice().into()).collect()),
        );
        frame.readout(
            "window",
            Readout::Matrix(in_window.iter().map(|own| vec![own.x, own.y]).collect()),
        );
        Ok(())
    }
}

/// The frustum from outside, with the last plane that has cut, and what is `kept`.
fn explain(options: &Options, camera: &Camera, corners: &[Vec3], kept: &[Vec4]) -> Diagram {
    let mut diagram = Diagram::flat();
    let [near, far] = diagram.frustum(camera, palette::GRAY);
    near.iter().for_each(|&corner| diagram.dashed(Vec3::zeros(), corner, palette::GRAY));
    diagram.dot(Vec3::zeros(), palette::BLACK);
    diagram.label(Vec3::zeros(), "eye", palette::BLACK);

    let side = |from: usize| [near[from], near[(from + 1) % 4], far[(from + 1) % 4], far[from]];
    if let last @ 1..6 = options.planes as usize {
        diagram.tinted_polygon(&[near, far, side(3), side(1), side(0)][last - 1], palette::ORANGE);
        diagram.caption(&format!("after the {} plane", FRUSTUM[last - 1].0), palette::ORANGE);
    }
    if let Some(plane) = options.own_plane() {
        let (at, [u, v]) = (MIDDLE + options.plane, across(plane.xyz()).map(|own| own * 1.8));
        diagram.tinted_polygon(&[at - u - v, at + u - v, at + u + v, at - u + v], palette::PURPLE);
        diagram.handle(
            Handle::new("plane", options.plane).within(glm::translation(&MIDDLE)),
            palette::PURPLE,
            "plane",
        );
    }

    let kept = Vec::from_iter(kept.iter().map(|corner| divided(camera.to_world() * corner).xyz()));
    diagram.outline(corners, palette::GRAY, THIN);
    diagram.outline(&kept, palette::BLACK, BOLD);
    kept.iter().for_each(|&corner| diagram.dot(corner, palette::BLACK));
    for ((name, corner), color) in ["a", "b", "c"].into_iter().zip(corners).zip(palette::AXES) {
        diagram.handle(Handle::new(name, *corner), color, name);
    }
    diagram
}
