//! Which pixels does a triangle cover, and what does each get of its corners?

use rasterlab::gl::{Blend, Format, Framebuffer, Size, Texture, VertexArray};
use rasterlab::lab::Handle;
use rasterlab::prelude::*;

use crate::helpers::algorithms::raster::{Fragment, OnEdge, Triangle, perspective_correct};
use crate::helpers::algorithms::transforms::apply;
use crate::helpers::cached::Cached;
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;

choices! {
    // In the order of the constants in paint.glsl.
    enum Show {
        /// The barycentric weights, as red, green and blue.
        Weights,
        /// The depth: near is light.
        Depth,
        /// A checkerboard, by the corners' texture coordinates.
        Texture,
    }

    enum FillRule {
        /// It belongs to the triangle if that is a top edge or a left one.
        TopLeft,
        /// It belongs to both triangles, and is drawn twice.
        Always,
        /// It belongs to neither, and is left as a hole.
        Never,
    }

    enum Beside {
        /// The GPU's own rasterizer.
        Gpu,
        /// A fragment shader that tests every pixel against the three edges.
        Shader,
    }
}

options! {
    /// What each pixel shows.
    show: Show = Show::Weights;
    /// The pixels along each side.
    pixels: u32 = 25, in 4..=100;
    /// How many rows our rasterizer has done.
    scanlines: u32 = 100, in 0..=100;
    /// A corner: its shares of the width and of the height from the top, and its depth.
    a: Vec3 = vec3(0.13, 0.67, 0.6), in 0.0..=1.0;
    /// The second corner; or drag it.
    b: Vec3 = vec3(0.56, 0.8, 0.7), in 0.0..=1.0;
    /// The third corner; or drag it.
    c: Vec3 = vec3(0.78, 0.13, 0.9), in 0.0..=1.0;
    /// Add the triangle a, c, d, which shares an edge.
    neighbor: bool = false;
    /// The neighbor's own corner; or drag it.
    d: Vec3 = vec3(0.22, 0.12, 0.87), in 0.0..=1.0, if neighbor;
    /// Move the corners onto the centers of pixels, so that the edges pass through some.
    snap: bool = false;
    /// Whose a pixel is if its center lies exactly on an edge. A pixel drawn twice is black.
    fill_rule: FillRule = FillRule::TopLeft;
    /// Weigh by 1/w. Off, the texture is affine: it does not shrink with the distance.
    perspective: bool = true, if show == Show::Texture;
    /// The pixel of the readouts; or drag it. z is not used.
    probe: Vec3 = vec3(0.5, 0.55, 0.0), in 0.0..=1.0;
    /// What draws the picture on the right.
    beside: Beside = Beside::Gpu;
}

/// A triangle's corners in pixels, with their depths; and their texture coordinates.
type Corners = ([Vec3; 3], [Vec2; 3]);

impl Options {
    fn triangles(&self) -> Vec<Corners> {
        let side = self.pixels as f32;
        let place = |share: f32| {
            if self.snap {
                (share * side).floor() + 0.5
            } else {
                (share * side * 16.0).round() / 16.0
            }
        };
        let [a, b, c, d] =
            [self.a, self.b, self.c, self.d].map(|own| vec3(place(own.x), place(own.y), own.z));
        let [uv_a, uv_b, uv_c, uv_d] =
            rectangle(Vec2::zeros(), Vec2::repeat(1.0)).map(|own| own.xy());
        let neighbor = self.neighbor.then_some(([a, c, d], [uv_a, uv_c, uv_d]));
        [([a, b, c], [uv_a, uv_b, uv_c])].into_iter().chain(neighbor).collect()
    }

    /// Each corner's distance from the eye, had the near plane been at 1 and the far one at 20.
    fn w(&self, corners: &[Vec3; 3]) -> Vec3 {
        corners
            .map(|corner| if self.perspective { 1.0 / (1.0 - 0.95 * corner.z) } else { 1.0 })
            .into()
    }

    /// As in paint.glsl.
    fn paint(&self, fragment: &Fragment, (corners, uvs): &Corners) -> Vec3 {
        let uv =
            glm::Mat2x3::from_columns(uvs) * perspective_correct(fragment.weights, self.w(corners));
        let is_light = (uv * 4.0).map(f32::floor).sum().rem_euclid(2.0) == 1.0;
        match self.show {
            Show::Weights => (fragment.weights * 0.85).add_scalar(0.15),
            Show::Depth => vec3(1.0, 0.95, 0.6).lerp(&vec3(0.1, 0.2, 0.55), fragment.depth.powi(3)),
            Show::Texture if is_light => vec3(1.0, 0.8, 0.3),
            Show::Texture => vec3(0.2, 0.4, 0.8),
        }
    }
}

pub struct Rasterizer {
    renderer: DiagramRenderer,
    on_the_gpu: Program,
    in_a_shader: Program,
    magnified: Program,
    square: Object,
    target: Cached<u32, Framebuffer>,
}

impl Lab for Rasterizer {
    const ABOUT: About = About::new(12, "rasterizer", "A rasterizer")
        .summary("Find a triangle's pixels scanline by scanline, beside the GPU's.")
        .lesson(include_str!("../../assets/lessons/12-rasterizer.md"))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            on_the_gpu: Program::new(
                gl,
                shaders,
                &["12-rasterizer/gpu.vert", "12-rasterizer/gpu.frag"],
            )?,
            in_a_shader: Program::new(
                gl,
                shaders,
                &["common/screen.vert", "12-rasterizer/edges.frag"],
            )?,
            magnified: Program::new(
                gl,
                shaders,
                &["common/object.vert", "12-rasterizer/magnified.frag"],
            )?,
            square: Object::new(gl, &shapes::surface(1, 1, |u, v| vec3(u, v, 0.0)))?,
            target: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (side, triangles) = (options.pixels, options.triangles());
        let size = Size::new(side, side);

        // Ours. Each fragment adds a half to alpha, which so counts them.
        let rule = [OnEdge::TopLeft, OnEdge::Always, OnEdge::Never][options.fill_rule as usize];
        let probe = options.probe.xy().map(|share| ((share * side as f32) as u32).min(side - 1));
        let (mut ours, mut probed) = (vec![Vec4::zeros(); size.area() as usize], None);
        for corners in &triangles {
            let Some(triangle) = Triangle::new(corners.0) else { continue };
            for fragment in
                (0..side.min(options.scanlines)).flat_map(|y| triangle.scanline(y, side, rule))
            {
                ours[(fragment.y * side + fragment.x) as usize] +=
                    options.paint(&fragment, corners).push(0.5);
                probed = Some(fragment).filter(|own| vec2(own.x, own.y) == probe).or(probed);
            }
        }

        // The GPU's, whose row 0 is shown at the top too.
        let target =
            self.target.get(side, || Ok(Framebuffer::new(frame.gl(), size, &[Format::Rgba8])?))?;
        let program =
            if options.beside == Beside::Gpu { &self.on_the_gpu } else { &self.in_a_shader };
        program.set("u_show", options.show as i32)?.set("u_pixels", side as f32)?;
        let no_buffers = VertexArray::new(frame.gl())?;
        target.pass("rasterize", |pass| {
            pass.clear(Clear::color([0.0; 3]).alpha(0.0))?;
            triangles.iter().try_for_each(|(corners, uvs)| {
                program
                    .set("u_corners", &corners[..])?
                    .set("u_uvs", &uvs[..])?
                    .set("u_w", options.w(corners))?;
                pass.draw(
                    program,
                    no_buffers.triangles().range(0..3),
                    &DrawState::overlay().blend(Blend::ADD),
                )
            })
        })?;

        let is_narrow = frame.size().aspect() < 0.9;
        let second = if is_narrow { vec2(0.0, -1.16) } else { vec2(1.06, 0.0) };
        let board = Pane::board(
            frame.size().into(),
            vec2(-0.04, second.y - 0.05),
            vec2(second.x + 1.04, 1.12),
        );
        let places = [Vec2::zeros(), second].map(|at| {
            glm::translation(&vec3(at.x, at.y + 1.0, 0.0)) * glm::scaling(&vec3(1.0, -1.0, 1.0))
        });
        let pictures =
            [Texture::new(frame.gl(), size, Format::Rgba32F, &ours)?, target.color(0)?.clone()];
        self.renderer.clear(frame)?;
        board.camera.set_on(&self.magnified)?;
        frame.pass("both, magnified", |pass| {
            let both = pictures
                .iter()
                .zip(places)
                .map(|(picture, place)| self.square.placed(place).textured(picture));
            both.into_iter()
                .try_for_each(|square| square.draw(pass, &self.magnified, &DrawState::overlay()))
        })?;
        self.renderer.diagram(frame, &board, &explain(options, places, probe.cast()))?;

        let theirs = target.read_color(0, size.into())?;
        let differing =
            ours.iter().zip(&theirs).filter(|(own, other)| (own.w * 2.0) as u8 != other[3] / 127);
        frame.readout("fragments", ours.iter().map(|own| (own.w * 2.0) as u32).sum::<u32>());
        frame.readout("differing", differing.count());
        frame.readout("depth-step", Triangle::new(triangles[0].0).map(|own| own.depth_step()));
        frame.readout("pixel", format!("{},{}", probe.x, probe.y));
        frame.readout("weights", probed.map(|own| own.weights));
        frame.readout("depth", probed.map(|own| own.depth));
        Ok(())
    }
}

/// `places` take shares of each picture to the board.
fn explain(options: &Options, places: [Mat4; 2], probe: Vec2) -> Diagram {
    let (mut diagram, pixel) = (Diagram::flat(), 1.0 / options.pixels as f32);
    let titles = [
        "our rasterizer",
        if options.beside == Beside::Gpu { "the GPU's" } else { "a fragment shader" },
    ];
    for (place, title) in places.iter().zip(titles) {
        diagram.text(apply(place, vec3(0.5, -0.055, 0.0)), title, palette::BLACK);
        for (corners, _) in options.triangles() {
            diagram.outline(&corners.map(|own| apply(place, own * pixel)), palette::BLACK, 2.0);
        }
    }
    let mut frame_pixels = |low: Vec2, size: Vec2, color| {
        diagram.outline(
            &rectangle(low * pixel, size * pixel).map(|own| apply(&places[0], own)),
            color,
            BOLD,
        );
    };
    if (1..options.pixels).contains(&options.scanlines) {
        frame_pixels(
            vec2(0, options.scanlines - 1).cast(),
            vec2(options.pixels, 1).cast(),
            palette::ORANGE,
        );
    }
    frame_pixels(probe, Vec2::repeat(1.0), palette::WHITE);

    let corners = [
        ("a", options.a, palette::RED),
        ("b", options.b, palette::GREEN),
        ("c", options.c, palette::BLUE),
        ("d", options.d, palette::TEAL),
    ];
    for (name, corner, color) in corners.into_iter().take(3 + usize::from(options.neighbor)) {
        diagram.handle(Handle::new(name, corner).within(places[0]), color, name);
    }
    diagram.handles.push(Handle::new("probe", options.probe).within(places[0]));
    diagram
}
