//! A pixel is an area, and one sample cannot speak for it. Take several, and average their light.

use rasterlab::gl::{Blend, Filter, Format, Framebuffer, Rect, Sampling, Size, Texture, Wrap};
use rasterlab::lab::Handle;
use rasterlab::prelude::*;

use crate::helpers::algorithms::noise::{halton, random};
use crate::helpers::cached::Cached;
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::test_card;

choices! {
    enum Method {
        /// One sample, at the center.
        None,
        /// Supersampling on a square grid.
        Grid,
        /// On a turned grid, so that no two samples share a row or a column.
        Rotated,
        /// At a random place in each cell of the grid.
        Jittered,
        /// The GPU's multisampling: coverage is sampled often, but each triangle is shaded once.
        Msaa,
        /// One sample a frame, in a new place each time, blended into the frames before.
        Temporal,
    }

    enum Scene {
        /// Thin triangles on the left, and rings from a shader on the right.
        Card,
        /// One edge, through the middle.
        Edge,
    }
}

options! {
    /// How each pixel is sampled.
    method: Method = Method::Rotated;
    /// The samples along each side of a pixel. Their square is the number of samples, or of frames.
    grid: u32 = 2, in 1..=8, if method != Method::None;
    /// What is drawn.
    scene: Scene = Scene::Card;
    /// Degrees by which its triangles are turned.
    angle: f32 = 4.0, in 0.0..=45.0;
    /// Degrees that they turn in each frame. The past of `temporal` then trails behind.
    motion: f32 = 0.0, in 0.0..=2.0, if method == Method::Temporal;
    /// The picture's height in pixels. It is twice as wide.
    pixels: u32 = 80, in 16..=160;
    /// The middle of the magnifier; or drag it. z is not used.
    magnifier: Vec3 = vec3(-0.62, 0.1, 0.0), in -1.0..=1.0;
}

const METHODS: [Method; 6] =
    [Method::None, Method::Grid, Method::Rotated, Method::Jittered, Method::Msaa, Method::Temporal];
/// The converged picture has a jittered grid of this many a side.
const FINEST: u32 = 16;
/// The magnifier's width, in pixels of the picture.
const MAGNIFIED: f32 = 14.0;

/// Where the samples lie in a pixel, from 0 to 1.
fn pattern(method: Method, side: u32) -> Vec<Vec2> {
    let (count, cells) = (side * side, side as f32);
    let place = |number: u32| {
        let cell = vec2(number % side, number / side).cast::<f32>();
        match method {
            Method::None | Method::Grid | Method::Msaa => cell.add_scalar(0.5) / cells,
            Method::Rotated => (cell + vec2(cells - 0.5 - cell.y, cell.x + 0.5) / cells) / cells,
            Method::Jittered => (cell + vec2(random(number, 0), random(number, 1))) / cells,
            Method::Temporal => vec2(halton(number + 1, 2), halton(number + 1, 3)),
        }
    };
    if matches!(method, Method::None | Method::Msaa) {
        vec![Vec2::repeat(0.5)]
    } else {
        (0..count).map(place).collect()
    }
}

pub struct Antialiasing {
    renderer: DiagramRenderer,
    painter: Painter,
    show: Program,
    square: Object,
    /// With how many of its samples are in it.
    converged: Cached<(Scene, f32, u32), (Framebuffer, u32)>,
    pictures: Cached<(Scene, f32, u32, u32, f32), Vec<Framebuffer>>,
}

struct Painter {
    program: Program,
    scenes: [Object; 2],
}

impl Painter {
    /// Draws the scene so that each pixel's center falls where `sample` was, and mixes it in by `weight`.
    fn draw(
        &self,
        target: &Framebuffer,
        scene: Scene,
        degrees: f32,
        sample: Vec2,
        weight: f32,
    ) -> gl::Result<()> {
        let size = vec2(target.size().width, target.size().height).cast::<f32>();
        self.program
            .set("u_sample", sample)?
            .set("u_size", size)?
            .set("u_angle", degrees.to_radians())?
            .set("u_weight", weight)?;
        target.pass("one sample", |pass| {
            self.scenes[scene as usize].draw(
                pass,
                &self.program,
                &DrawState::overlay().blend(Blend::ALPHA).clip_planes(1),
            )
        })
    }

    fn picture(&self, gl: &Context, options: &Options, method: Method) -> gl::Result<Framebuffer> {
        let (sum, samples) = (floats(gl, options.pixels)?, pattern(method, options.grid));
        if method == Method::Msaa && options.grid > 1 {
            let multisampled =
                Framebuffer::multisampled(gl, sum.size(), options.grid.pow(2), &[Format::Rgba32F])?;
            self.draw(&multisampled, options.scene, options.angle, samples[0], 1.0)?;
            return multisampled.blit(&sum, sum.size().into()).map(|()| sum);
        }
        for (done, &sample) in (0u16..).zip(&samples) {
            // A running mean; but old frames must fade, so a new one counts at least a tenth.
            let (weight, age) =
                (1.0 / f32::from(done + 1), samples.len() as f32 - f32::from(done + 1));
            let (weight, degrees) = if method == Method::Temporal {
                (weight.max(0.1), options.angle - age * options.motion)
            } else {
                (weight, options.angle)
            };
            self.draw(&sum, options.scene, degrees, sample, weight)?;
        }
        Ok(sum)
    }
}

fn floats(gl: &Context, height: u32) -> gl::Result<Framebuffer> {
    let target = Framebuffer::new(gl, Size::new(2 * height, height), &[Format::Rgba32F])?;
    target
        .color(0)?
        .set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))
        .map(|()| target)
}

impl Lab for Antialiasing {
    const ABOUT: About = About::new(34, "antialiasing", "Antialiasing")
        .summary("Jagged edges and moiré, and five ways to sample a pixel better.")
        .lesson(include_str!("../../assets/lessons/34-antialiasing.md"))
        .single_sampled()
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program =
            Program::new(gl, shaders, &["34-antialiasing/card.vert", "34-antialiasing/card.frag"])?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            painter: Painter {
                program,
                scenes: [
                    Object::new(gl, &test_card::card())?,
                    Object::new(gl, &test_card::edge())?,
                ],
            },
            show: Program::new(gl, shaders, &["common/object.vert", "34-antialiasing/show.frag"])?,
            square: Object::new(gl, &shapes::surface(1, 1, |u, v| vec3(u, v, 0.0)))?,
            converged: Cached::default(),
            pictures: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, painter, show, square, converged, pictures } = self;
        let (gl, &Options { scene, angle, pixels, grid, motion, .. }) = (frame.gl(), options);
        let pictures = pictures.get((scene, angle, pixels, grid, motion), || {
            Ok(METHODS
                .iter()
                .map(|&method| painter.picture(gl, options, method))
                .collect::<gl::Result<_>>()?)
        })?;
        let (converged, done) =
            converged.get((scene, angle, pixels), || Ok((floats(gl, pixels)?, 0)))?;
        let finest = pattern(Method::Jittered, FINEST);
        while *done < FINEST * FINEST && *done < frame.steps(FINEST * FINEST).end {
            painter.draw(
                converged,
                scene,
                angle,
                finest[*done as usize],
                1.0 / (*done + 1) as f32,
            )?;
            *done += 1;
        }

        // The picture is 4 × 2 on the board. Below it: one sample, the method, the goal, the pattern.
        let (board, mut diagram) = (
            Pane::board(frame.size().into(), vec2(-2.08, -2.3), vec2(2.08, 1.06)),
            Diagram::flat(),
        );
        let size = vec2(2 * pixels, pixels).cast::<f32>();
        let probe = (options.magnifier.xy().add_scalar(1.0) / 2.0)
            .component_mul(&size)
            .map(f32::floor)
            .inf(&size.add_scalar(-1.0));
        let (low, span) = (
            probe.add_scalar(-MAGNIFIED / 2.0).component_div(&size),
            size.map(|side| MAGNIFIED / side),
        );
        let paint = |texture: &Texture, corner: Vec2, extent: Vec2, part: [Vec2; 2]| {
            let placed = square
                .placed(glm::translation(&corner.push(0.0)) * glm::scaling(&extent.push(1.0)))
                .textured(texture);
            frame.pass("show", |pass| {
                placed.draw(pass, show.set("u_part", &part[..])?, &DrawState::overlay())
            })
        };
        let (chosen, slot) = (&pictures[options.method as usize], |place: u8| {
            vec2(1.02 * f32::from(place) - 2.0, -2.03)
        });
        renderer.clear(frame)?;
        board.camera.set_on(show)?;
        paint(
            chosen.color(0)?,
            vec2(-2.0, -1.0),
            vec2(4.0, 2.0),
            [Vec2::zeros(), Vec2::repeat(1.0)],
        )?;
        let name = format!("{:?}", options.method).to_lowercase();
        for (place, (picture, title)) in
            (0..).zip([(&pictures[0], "one sample"), (chosen, &name), (&*converged, "converged")])
        {
            paint(picture.color(0)?, slot(place), Vec2::repeat(0.94), [low, span])?;
            diagram.text((slot(place) + vec2(0.47, -0.12)).push(0.0), title, palette::BLACK);
        }
        diagram.fill(&rectangle(slot(3), Vec2::repeat(0.94)), palette::WHITE, 1.0);
        diagram.text((slot(3) + vec2(0.47, -0.12)).push(0.0), "one pixel", palette::BLACK);
        let mut samples = (grid * grid).min(gl.driver().max_samples) as usize;
        if options.method == Method::Msaa {
            diagram.text(slot(3).add_scalar(0.47).push(0.0), "the driver's", palette::GRAY);
        } else {
            let places = pattern(options.method, grid);
            places
                .iter()
                .for_each(|place| diagram.dot((slot(3) + place * 0.94).push(0.0), palette::RED));
            samples = places.len();
        }
        diagram.outline(
            &rectangle(
                (low.add_scalar(-0.5)).component_mul(&vec2(4.0, 2.0)),
                span.component_mul(&vec2(4.0, 2.0)),
            ),
            palette::RED,
            BOLD,
        );
        diagram.handles.push(
            Handle::new("magnifier", options.magnifier).within(glm::scaling(&vec3(2.0, 1.0, 1.0))),
        );
        renderer.diagram(frame, &board, &diagram)?;

        let reds = |picture: &Framebuffer, rect: Rect| {
            picture
                .read_color_floats(0, rect)
                .map(|all| Vec::from_iter(all.iter().map(|own| own[0])))
        };
        frame.readout("samples", samples);
        frame.readout("pixel", reds(chosen, Rect::new(probe.x as u32, probe.y as u32, 1, 1))?[0]);
        if *done == FINEST * FINEST {
            let goal = reds(converged, converged.size().into())?;
            for (method, picture) in METHODS.iter().zip(pictures) {
                let squares: f32 = reds(picture, picture.size().into())?
                    .iter()
                    .zip(&goal)
                    .map(|(own, right)| (own - right).powi(2))
                    .sum();
                frame.readout(
                    &format!("{method:?}-error").to_lowercase(),
                    (squares / goal.len() as f32).sqrt(),
                );
            }
        }
        Ok(())
    }
}
