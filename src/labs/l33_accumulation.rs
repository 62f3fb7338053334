//! Draw the scene many times, a little differently each time, and add the pictures up.

use std::f32::consts::TAU;

use rasterlab::gl::{Blend, Format, Framebuffer, Size};
use rasterlab::prelude::*;
use rasterlab::retro::{AccumOp, Gl};
use rasterlab::scene::{Marks, Screen};

use crate::helpers::algorithms::noise::halton;
use crate::helpers::fixed_function::Pipeline;
use crate::helpers::props::billiards::Billiards;
use crate::helpers::props::sparks;

choices! {
    enum Effect {
        /// Move the picture by a part of a pixel in each pass.
        Antialiasing,
        /// Also draw each pass at another moment.
        MotionBlur,
        /// Also look from another point of the lens in each pass.
        DepthOfField,
        /// Dim the sum before each pass, so that older sparks fade.
        Trails,
    }

    enum Precision {
        /// 32-bit floats.
        Float,
        /// 8 bits, to which every pass's small share is rounded. Try it with 64 samples.
        Byte,
    }
}

options! {
    /// What differs from pass to pass.
    effect: Effect = Effect::DepthOfField;
    /// How many passes are added up.
    samples: u32 = 16, in 1..=64, if single_pass == 0;
    /// Show this pass alone instead of the sum. 0 shows the sum.
    single_pass: u32 = 0, in 0..=64;
    /// The radius of the lens. At 0 it is a pinhole, and all is sharp.
    aperture: f32 = 0.16, in 0.0..=0.5, if effect == Effect::DepthOfField;
    /// The distance from the eye to the plane that stays sharp.
    focus: f32 = 6.6, in 2.0..=20.0, if effect == Effect::DepthOfField;
    /// Seconds for which the shutter is open.
    shutter: f32 = 0.15, in 0.0..=0.5, if effect == Effect::MotionBlur;
    /// MULT: the share of the sum that is kept before each pass.
    decay: f32 = 0.86, in 0.0..=1.0, if effect == Effect::Trails;
    /// What the accumulation buffer is made of. OpenGL 1.x leaves that to the driver.
    precision: Precision = Precision::Float, if pipeline == Pipeline::Core;
    /// ADD: a constant that lifts the finished sum, like haze on the film.
    add: f32 = 0.0, in 0.0..=0.5;
    /// RETURN: the factor by which the sum is copied to the screen.
    gain: f32 = 1.0, in 0.0..=2.0;
    /// The same scene by shaders, or by the OpenGL 1.x calls of the slides.
    pipeline: Pipeline = Pipeline::Core;
}

const REPLACE: DrawState = DrawState::overlay();
const ADD: DrawState = REPLACE.blend(Blend::ADD);
const MULTIPLY: DrawState = REPLACE.blend(Blend::MULTIPLY);

pub struct Accumulation {
    retro: Gl,
    studio: Studio,
    marks: Marks,
    table: Billiards,
    scaled: Screen,
    constant: Screen,
    buffers: Buffers,
}

struct Buffers {
    /// One pass.
    picture: Framebuffer,
    /// The accumulation buffer.
    sum: Framebuffer,
}

impl Lab for Accumulation {
    const ABOUT: About = About::new(33, "accumulation", "The accumulation buffer")
        .summary("Antialiasing, motion blur, depth of field and trails, all by adding up pictures.")
        .lesson(include_str!("../../assets/lessons/33-accumulation.md"))
        .orbit(Orbit::new(0.0, 15.0, 7.0).around(0.0, 0.5, 0.0))
        .single_sampled();
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            retro: Gl::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            marks: Marks::new(gl, shaders)?,
            table: Billiards::new(gl)?,
            scaled: Screen::new(gl, shaders, "33-accumulation/scaled.frag")?,
            constant: Screen::new(gl, shaders, "common/fill.frag")?,
            buffers: Buffers::new(gl, Size::new(1, 1), Precision::Float)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.resized() || config.changed(|options| options.precision) {
            self.buffers = Buffers::new(config.gl(), config.size(), config.options().precision)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let accum = |lab: &mut Self, op, value| match options.pipeline {
            Pipeline::Core => lab.accum(frame, op, value),
            Pipeline::Retro => {
                frame.retro_pass("glAccum", &mut lab.retro, |gl| gl.accum(op, value))
            }
        };

        let (first, total) = match options.single_pass {
            0 => (0, options.samples),
            only => (only - 1, 1),
        };
        let is_mean = options.effect != Effect::Trails;
        let weight = if is_mean { 1.0 / total as f32 } else { 1.0 };

        let steps = frame.steps(total);
        for step in steps.clone() {
            let (camera, time) = view_of(frame, options, first + step, total - 1 - step);
            let draw = |pass: &Pass| self.draw_scene(pass, options, &camera, time);
            match options.pipeline {
                Pipeline::Core => self.buffers.picture.pass("scene", draw)?,
                // glAccum reads the picture itself.
                Pipeline::Retro if !is_mean => frame.pass("sparks", draw)?,
                Pipeline::Retro => frame.retro_pass("scene", &mut self.retro, |gl| {
                    self.table.draw_retro(gl, &camera, time)
                })?,
            }
            if step > 0 && !is_mean {
                accum(self, AccumOp::Mult, options.decay)?;
            }
            accum(self, if step == 0 { AccumOp::Load } else { AccumOp::Accum }, weight)?;
        }
        if steps.end == total && options.add > 0.0 {
            accum(self, AccumOp::Add, options.add)?;
        }
        // Until the last pass is in, brighten the sum to make up for the missing ones.
        let make_up = if is_mean { total as f32 / steps.end as f32 } else { 1.0 };
        accum(self, AccumOp::Return, options.gain * make_up)?;

        frame.readout("passes", steps.end);
        frame.readout("weight", weight);
        Ok(())
    }
}

impl Accumulation {
    /// `glAccum`. Core OpenGL has dropped it, but each operation is one blended draw.
    fn accum(&self, frame: &Frame, op: AccumOp, value: f32) -> gl::Result<()> {
        let Self { scaled, constant, buffers: Buffers { picture, sum }, .. } = self;
        let source = if matches!(op, AccumOp::Return) { sum } else { picture };
        scaled.program.set("u_picture", source.color(0)?)?.set("u_factor", value)?;
        constant.program.set("u_color", Vec4::repeat(value))?;

        match op {
            AccumOp::Load => sum.pass("LOAD", |pass| scaled.draw(pass, &REPLACE)),
            AccumOp::Accum => sum.pass("ACCUM", |pass| scaled.draw(pass, &ADD)),
            AccumOp::Add => sum.pass("ADD", |pass| constant.draw(pass, &ADD)),
            AccumOp::Mult => sum.pass("MULT", |pass| constant.draw(pass, &MULTIPLY)),
            // RETURN is the only one that writes to the picture.
            _ => frame.pass("RETURN", |pass| scaled.draw(pass, &REPLACE)),
        }
    }

    fn draw_scene(
        &self,
        pass: &Pass,
        options: &Options,
        camera: &Camera,
        time: f32,
    ) -> gl::Result<()> {
        if options.effect != Effect::Trails {
            return self.table.draw(pass, &self.studio, camera, time);
        }
        pass.clear(Clear::all([0.0; 3]))?;
        self.marks.draw(pass, camera, &sparks::fountain(time), &DrawState::blended())
    }
}

/// The camera and the time of pass number `index`, after which `remaining` more will come.
fn view_of(frame: &Frame, options: &Options, index: u32, remaining: u32) -> (Camera, f32) {
    // Each prime gives a sequence from 0 to 1 that is evenly spread, however early it stops.
    let sample = |prime| halton(index + 1, prime);
    let Size { width, height } = frame.size();
    // The picture is 2 wide and 2 high, so this moves it by up to half a pixel each way.
    let camera = frame
        .camera()
        .shifted((2.0 * sample(2) - 1.0) / width as f32, (2.0 * sample(3) - 1.0) / height as f32);

    match options.effect {
        Effect::Antialiasing => (camera, 0.0),
        Effect::MotionBlur => (camera, frame.time() - options.shutter * sample(2)),
        Effect::DepthOfField => {
            // The square root spreads the points evenly over the disk's area.
            let (radius, angle) = (options.aperture * sample(3).sqrt(), TAU * sample(2));
            (through_lens(camera, radius * vec2(angle.cos(), angle.sin()), options.focus), 0.0)
        }
        Effect::Trails => (camera, frame.time() - remaining as f32 * sparks::SECONDS_A_PASS),
    }
}

/// Moves the eye sideways to `on_lens`, and shears the view so that the plane of focus stays put.
fn through_lens(camera: Camera, on_lens: Vec2, focus: f32) -> Camera {
    let mut shear = glm::translation(&-on_lens.push(0.0));
    shear.m13 = -on_lens.x / focus;
    shear.m23 = -on_lens.y / focus;
    Camera { projection: camera.projection * shear, ..camera }
}

impl Buffers {
    fn new(gl: &Context, size: Size, precision: Precision) -> gl::Result<Self> {
        let format = match precision {
            Precision::Float => Format::Rgba32F,
            Precision::Byte => Format::Rgba8,
        };
        let picture = Framebuffer::new(gl, size, &[Format::Rgba8, Format::Depth24])?;
        Ok(Self { picture, sum: Framebuffer::new(gl, size, &[format])? })
    }
}
