//! Fog: the farther a surface is, the more of its color is replaced by the air's.

use rasterlab::lab::Plot;
use rasterlab::prelude::*;
use rasterlab::retro::{Bits, Capability, FogMode, Gl, Hint, HintTarget};
use rasterlab::scene::Lens;

use crate::helpers::fixed_function::{self, Pipeline};
use crate::helpers::props::forest::{BoundedObject, Forest};

// In the order of the constants in fog.glsl.
choices! {
    enum Mode {
        /// f = (end − z) / (end − start)
        Linear,
        /// f = exp(−density · z): air of even density.
        Exp,
        /// f = exp(−(density · z)²): clear nearby, then closing in.
        Exp2,
    }

    enum Distance {
        /// From the plane of the eye. Cheap, but a tree clears up as it moves to the picture's side.
        Depth,
        /// From the eye itself.
        Radial,
    }

    enum Per {
        /// Work out f for every pixel.
        Pixel,
        /// Work out f at the vertices and interpolate it, which goes wrong on large triangles.
        Vertex,
    }
}

options! {
    /// Turn it off to see the forest end at the far plane.
    fog: bool = true;
    /// How the fog factor f falls with the distance z.
    mode: Mode = Mode::Exp2, if fog;
    /// How thick the fog is.
    density: f32 = 0.05, in 0.0..=2.0, if fog && mode != Mode::Linear;
    /// Up to here the air is clear.
    start: f32 = 3.0, in 0.0..=100.0, if fog && mode == Mode::Linear;
    /// From here on there is only fog.
    end: f32 = 35.0, in 0.0..=100.0, if fog && mode == Mode::Linear;
    /// The color of the fog, and of the sky.
    color: Color = Color::new(0.87, 0.89, 0.9);
    /// How z is measured. OpenGL 1.x offers only the depth.
    distance: Distance = Distance::Depth, if fog && pipeline == Pipeline::Core;
    /// Where f is worked out.
    per: Per = Per::Pixel, if fog;
    /// The far plane. Fog that is complete by then hides it.
    far: f32 = 50.0, in 5.0..=100.0;
    /// Skip the objects that the fog hides completely. The picture looks the same.
    cull: bool = true, if fog;
    /// The distance z at which the readout `factor` is taken.
    probe: f32 = 15.0, in 0.0..=100.0, if fog;
    /// The same scene by shaders, or by the OpenGL 1.x calls of the slides.
    pipeline: Pipeline = Pipeline::Core;
}

/// Less than half a step of an 8-bit color.
const INVISIBLE: f32 = 1.0 / 512.0;

impl Options {
    /// The fraction of a surface's own color that is left at distance `z`, as in fog.glsl.
    fn factor(&self, z: f32) -> f32 {
        match self.mode {
            _ if !self.fog => 1.0,
            Mode::Linear => ((self.end - z) / (self.end - self.start).max(1e-4)).clamp(0.0, 1.0),
            Mode::Exp => (-self.density * z).exp(),
            Mode::Exp2 => (-(self.density * z).powi(2)).exp(),
        }
    }

    /// The z of a point in eye space, where the eye looks along −z.
    fn distance_to(&self, point: Vec3) -> f32 {
        match self.distance {
            Distance::Radial if self.pipeline == Pipeline::Core => point.norm(),
            _ => point.z.abs(),
        }
    }

    /// The fog hides an object if it hides even the nearest point of its bounding sphere.
    fn hides(&self, object: &BoundedObject, camera: &Camera) -> bool {
        let center = (camera.view * object.center.push(1.0)).xyz();
        let nearest = (self.distance_to(center) - object.radius).max(0.0);
        self.factor(nearest) < INVISIBLE
    }
}

pub struct Fog {
    retro: Gl,
    program: Program,
    forest: Forest,
}

impl Lab for Fog {
    const ABOUT: About = About::new(21, "fog", "Fog")
        .summary("Fade to the air's color with distance, and hide the end of the world.")
        .lesson(include_str!("../../assets/lessons/21-fog.md"))
        .orbit(Orbit::new(21.0, 2.0, 8.0).around(0.0, 1.6, -2.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = Program::new(gl, shaders, &["21-fog/scene.vert", "21-fog/scene.frag"])?;
        Ok(Self { retro: Gl::new(gl, shaders)?, program, forest: Forest::new(gl)? })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let camera = frame.camera_with(Lens { field_of_view: 45.0, near: 0.1, far: options.far });
        let mut objects = Vec::new();
        for bounded in &self.forest.objects {
            if !(options.cull && options.hides(bounded, &camera)) {
                objects.push(&bounded.object);
            }
        }
        let drawn = objects.len();
        objects.push(&self.forest.ground);

        match options.pipeline {
            Pipeline::Core => frame.pass("forest", |pass| {
                draw_core(pass, &self.program, &camera, options, &objects)
            })?,
            Pipeline::Retro => frame.retro_pass("forest", &mut self.retro, |gl| {
                draw_retro(gl, &camera, options, &objects)
            })?,
        }

        let plot = Plot::new("z", 0.0..=options.far, Some(options.probe), |z| options.factor(z));
        frame.readout("f", plot);
        frame.readout("factor", options.factor(options.probe));
        frame.readout("drawn", drawn);
        frame.readout("culled", self.forest.objects.len() - drawn);
        Ok(())
    }
}

fn draw_core(
    pass: &Pass,
    program: &Program,
    camera: &Camera,
    options: &Options,
    objects: &[&Object],
) -> gl::Result<()> {
    // The sky is infinitely far away, so it is all fog.
    pass.clear(Clear::all(options.color.rgb))?;
    camera.set_on(program)?;
    program
        .set("u_fog", options.fog)?
        .set("u_fog_mode", options.mode as i32)?
        .set("u_fog_density", options.density)?
        .set("u_fog_start", options.start)?
        .set("u_fog_end", options.end)?
        .set("u_fog_color", options.color.rgb)?
        .set("u_fog_radial", options.distance == Distance::Radial)?
        .set("u_fog_per_vertex", options.per == Per::Vertex)?;
    let solid = DrawState::opaque().cull(gl::Face::Back);
    for object in objects {
        object.draw(pass, program, &solid)?;
    }
    Ok(())
}

fn draw_retro(gl: &mut Gl, camera: &Camera, options: &Options, objects: &[&Object]) {
    let [red, green, blue] = options.color.rgb.into();
    gl.clear_color(red, green, blue, 1.0);
    gl.clear(Bits::COLOR_BUFFER | Bits::DEPTH_BUFFER);
    fixed_function::look_through(gl, camera);
    if options.fog {
        gl.enable(Capability::Fog);
    }
    gl.fog_mode(match options.mode {
        Mode::Linear => FogMode::Linear,
        Mode::Exp => FogMode::Exp,
        Mode::Exp2 => FogMode::Exp2,
    });
    gl.fog_density(options.density);
    gl.fog_start(options.start.min(options.end - 1e-4));
    gl.fog_end(options.end);
    gl.fog_color([red, green, blue, 1.0]);
    let hint = if options.per == Per::Vertex { Hint::Fastest } else { Hint::Nicest };
    gl.hint(HintTarget::FogHint, hint);
    gl.enable(Capability::CullFace);
    for object in objects {
        object.draw_retro(gl);
    }
}
