//! Which pixels does a triangle cover, and what does each get from its vertices?

use rasterlab::gl::{Blend, Format, Framebuffer, Size, Texture, VertexArray};
use rasterlab::lab::Handle;
use rasterlab::prelude::*;

use crate::helpers::algorithms::raster::{Fragment, OnEdge, Triangle, perspective_correct};
use crate::helpers::algorithms::transforms::apply;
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

/// What both rasterizers are given for one triangle.
struct Vertices {
    /// x and y are in pixels, and z is the depth.
    positions: [Vec3; 3],
    uvs: [Vec2; 3],
    w: Vec3,
}

impl Options {
    fn size(&self) -> Size {
        Size::new(self.pixels, self.pixels)
    }

    fn triangles(&self) -> Vec<Vertices> {
        let [a, b, c, d] = [self.a, self.b, self.c, self.d].map(|corner| self.in_pixels(corner));
        let triangle = |positions: [Vec3; 3], uvs| Vertices {
            positions,
            uvs,
            w: positions.map(|position| self.w(position.z)).into(),
        };
        let mut triangles =
            vec![triangle([a, b, c], [vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 1.0)])];
        if self.neighbor {
            triangles.push(triangle([a, c, d], [vec2(0.0, 0.0), vec2(1.0, 1.0), vec2(0.0, 1.0)]));
        }
        triangles
    }

    /// Every GPU places vertices to at least a sixteenth of a pixel, so rounding to that gives both
    /// rasterizers exactly the same triangle.
    fn in_pixels(&self, corner: Vec3) -> Vec3 {
        let round = |x: f32| if self.snap { x.floor() + 0.5 } else { (x * 16.0).round() / 16.0 };
        (corner.xy() * self.pixels as f32).map(round).push(corner.z)
    }

    /// The distance from the eye at this `depth`, for a near plane at 1 and a far plane at 20.
    fn w(&self, depth: f32) -> f32 {
        if self.perspective { 1.0 / (1.0 - 0.95 * depth) } else { 1.0 }
    }

    /// The column and row of the pixel that the readouts describe.
    fn probed_pixel(&self) -> glm::UVec2 {
        self.probe.xy().map(|x| ((x * self.pixels as f32) as u32).min(self.pixels - 1))
    }

    /// Our fragment shader, which does the same as paint.glsl.
    fn shade(&self, fragment: &Fragment, vertices: &Vertices) -> Vec3 {
        let weights = perspective_correct(fragment.weights, vertices.w);
        let uv = glm::Mat2x3::from_columns(&vertices.uvs) * weights;
        let is_light_square = (uv * 4.0).map(f32::floor).sum().rem_euclid(2.0) == 1.0;
        match self.show {
            Show::Weights => (fragment.weights * 0.85).add_scalar(0.15),
            Show::Depth => vec3(1.0, 0.95, 0.6).lerp(&vec3(0.1, 0.2, 0.55), fragment.depth.powi(3)),
            Show::Texture if is_light_square => vec3(1.0, 0.8, 0.3),
            Show::Texture => vec3(0.2, 0.4, 0.8),
        }
    }
}

/// What our rasterizer has drawn.
#[derive(Default)]
struct CpuPicture {
    /// Each fragment adds 0.5 to alpha, so alpha tells how often a pixel was drawn.
    pixels: Vec<Vec4>,
    /// The last fragment at the probed pixel.
    probed: Option<Fragment>,
}

fn rasterize_on_cpu(options: &Options) -> CpuPicture {
    let rule = match options.fill_rule {
        FillRule::TopLeft => OnEdge::TopLeft,
        FillRule::Always => OnEdge::Always,
        FillRule::Never => OnEdge::Never,
    };
    let side = options.pixels;
    let mut pixels = vec![Vec4::zeros(); (side * side) as usize];
    let mut probed = None;
    for vertices in options.triangles() {
        let Some(triangle) = Triangle::new(vertices.positions) else { continue };
        for y in 0..side.min(options.scanlines) {
            for fragment in triangle.scanline(y, side, rule) {
                let color = options.shade(&fragment, &vertices);
                pixels[(y * side + fragment.x) as usize] += color.push(0.5);
                if vec2(fragment.x, y) == options.probed_pixel() {
                    probed = Some(fragment);
                }
            }
        }
    }
    CpuPicture { pixels, probed }
}

pub struct Rasterizer {
    renderer: DiagramRenderer,
    cpu_picture: CpuPicture,
    cpu_texture: Texture,
    gpu_picture: Framebuffer,
    gpu_program: Program,
    edge_test_program: Program,
    /// The vertex shaders work from gl_VertexID, so they need no buffers.
    no_buffers: VertexArray,
    magnify_program: Program,
    square: Object,
}

impl Lab for Rasterizer {
    const ABOUT: About = About::new(12, "rasterizer", "A rasterizer")
        .summary("Find a triangle's pixels scanline by scanline, beside the GPU's.")
        .lesson(include_str!("../../assets/lessons/12-rasterizer.md"))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |vertex, fragment| Program::new(gl, shaders, &[vertex, fragment]);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            cpu_picture: CpuPicture::default(),
            cpu_texture: Texture::empty(gl, Size::new(1, 1), Format::Rgba32F)?,
            gpu_picture: Framebuffer::new(gl, Size::new(1, 1), &[Format::Rgba8])?,
            gpu_program: program("12-rasterizer/gpu.vert", "12-rasterizer/gpu.frag")?,
            edge_test_program: program("common/screen.vert", "12-rasterizer/edges.frag")?,
            no_buffers: VertexArray::new(gl)?,
            magnify_program: program("common/object.vert", "12-rasterizer/magnified.frag")?,
            square: Object::new(gl, &shapes::surface(1, 1, |u, v| vec3(u, v, 0.0)))?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        // Our picture depends on nearly every option, and on nothing else.
        let options = config.options();
        self.cpu_picture = rasterize_on_cpu(options);
        self.cpu_texture.set_image(options.size(), &self.cpu_picture.pixels)?;
        self.gpu_picture.resize(options.size())?;
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        self.gpu_picture.pass("rasterize", |pass| self.rasterize_on_gpu(pass, options))?;

        let (pane, places) = layout(frame.size());
        self.renderer.clear(frame)?;
        frame.pass("both, magnified", |pass| self.draw_magnified(pass, &pane.camera, places))?;
        self.renderer.diagram(frame, &pane, &explain(options, places))?;

        self.report(frame, options)
    }
}

impl Rasterizer {
    fn rasterize_on_gpu(&self, pass: &Pass, options: &Options) -> gl::Result<()> {
        let program = match options.beside {
            Beside::Gpu => &self.gpu_program,
            Beside::Shader => &self.edge_test_program,
        };
        program.set("u_show", options.show as i32)?.set("u_pixels", options.pixels as f32)?;
        pass.clear(Clear::color([0.0; 3]).alpha(0.0))?;
        // As on the CPU, the fragments of a pixel are added up.
        let additive = DrawState::overlay().blend(Blend::ADD);
        for Vertices { positions, uvs, w } in options.triangles() {
            program.set("u_corners", &positions[..])?.set("u_uvs", &uvs[..])?.set("u_w", w)?;
            pass.draw(program, self.no_buffers.triangles().range(0..3), &additive)?;
        }
        Ok(())
    }

    fn draw_magnified(&self, pass: &Pass, camera: &Camera, places: [Mat4; 2]) -> gl::Result<()> {
        camera.set_on(&self.magnify_program)?;
        for (texture, place) in [&self.cpu_texture, self.gpu_picture.color(0)?].iter().zip(places) {
            let square = self.square.placed(place).textured(texture);
            square.draw(pass, &self.magnify_program, &DrawState::overlay())?;
        }
        Ok(())
    }

    /// Reads the GPU's picture back, and compares it with ours.
    fn report(&self, frame: &Frame, options: &Options) -> Result<()> {
        let gpu_pixels = self.gpu_picture.read_color(0, options.size().into())?;
        let (mut fragments, mut differing) = (0, 0);
        for (ours, [.., gpu_alpha]) in self.cpu_picture.pixels.iter().zip(gpu_pixels) {
            let count = (ours.w * 2.0) as u32;
            fragments += count;
            differing += u32::from(count != u32::from(gpu_alpha / 127));
        }
        let triangle = Triangle::new(options.triangles()[0].positions);
        let (pixel, probed) = (options.probed_pixel(), self.cpu_picture.probed);
        frame.readout("fragments", fragments);
        frame.readout("differing", differing);
        frame.readout("depth-step", triangle.map(|triangle| triangle.depth_step()));
        frame.readout("pixel", format!("{},{}", pixel.x, pixel.y));
        frame.readout("weights", probed.map(|fragment| fragment.weights));
        frame.readout("depth", probed.map(|fragment| fragment.depth));
        Ok(())
    }
}

/// A pane for both pictures, and the model matrix of each. It flips y, to put row 0 at the top.
fn layout(size: Size) -> (Pane, [Mat4; 2]) {
    let second = if size.aspect() < 0.9 { vec2(0.0, -1.16) } else { vec2(1.06, 0.0) };
    let pane = Pane::board(size.into(), vec2(-0.04, second.y - 0.05), vec2(second.x + 1.04, 1.12));
    let flip_y = glm::scaling(&vec3(1.0, -1.0, 1.0));
    let place = |corner: Vec2| glm::translation(&vec3(corner.x, corner.y + 1.0, 0.0)) * flip_y;
    (pane, [place(Vec2::zeros()), place(second)])
}

/// The titles, the triangles' exact edges, the last scanline, the probed pixel and the handles.
fn explain(options: &Options, places: [Mat4; 2]) -> Diagram {
    let (mut diagram, pixel_size) = (Diagram::flat(), 1.0 / options.pixels as f32);
    let other = if options.beside == Beside::Gpu { "the GPU's" } else { "a fragment shader" };
    for (place, title) in places.iter().zip(["our rasterizer", other]) {
        diagram.text(apply(place, vec3(0.5, -0.055, 0.0)), title, palette::BLACK);
        for triangle in options.triangles() {
            let corners = triangle.positions.map(|position| apply(place, position * pixel_size));
            diagram.outline(&corners, palette::BLACK, 2.0);
        }
    }

    let ours = places[0];
    let run_of_pixels = |first: glm::UVec2, count: u32| {
        let corners = rectangle(first.cast() * pixel_size, vec2(count as f32, 1.0) * pixel_size);
        corners.map(|corner| apply(&ours, corner))
    };
    if (1..options.pixels).contains(&options.scanlines) {
        let scanline = run_of_pixels(vec2(0, options.scanlines - 1), options.pixels);
        diagram.outline(&scanline, palette::ORANGE, BOLD);
    }
    diagram.outline(&run_of_pixels(options.probed_pixel(), 1), palette::WHITE, BOLD);

    diagram.handle(Handle::new("a", options.a).within(ours), palette::RED, "a");
    diagram.handle(Handle::new("b", options.b).within(ours), palette::GREEN, "b");
    diagram.handle(Handle::new("c", options.c).within(ours), palette::BLUE, "c");
    if options.neighbor {
        diagram.handle(Handle::new("d", options.d).within(ours), palette::TEAL, "d");
    }
    diagram.handles.push(Handle::new("probe", options.probe).within(ours));
    diagram
}
