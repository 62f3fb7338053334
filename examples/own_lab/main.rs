//! A lab outside the course, with the same window and commands.

use rasterlab::lab::Entry;
use rasterlab::prelude::*;

options! {
    /// What the ring is painted in.
    color: Color = Color::new(1.0, 0.6, 0.2);
    /// White bands around it.
    stripes: i32 = 8, in 0..=24;
    /// Radians a second.
    speed: f32 = 1.0, in 0.0..=5.0;
}

struct Ring {
    program: Program,
    ring: Object,
}

impl Lab for Ring {
    const ABOUT: About = About::new(101, "ring", "A tumbling ring")
        .summary("The smallest lab with a lit, moving object.")
        .lesson(include_str!("lesson.md"))
        .orbit(Orbit::new(0.0, 30.0, 6.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let shaders = shaders
            .clone()
            .with("ring.vert", include_str!("ring.vert"))
            .with("ring.frag", include_str!("ring.frag"));
        let program = Program::new(gl, &shaders, &["ring.vert", "ring.frag"])?;
        let ring = Object::new(gl, &shapes::torus(1.0, 0.4, 64, 32))?.glossy(0.6);
        Ok(Self { program, ring })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let angle = options.speed * frame.time();
        let ring = self.ring.colored(options.color.rgb).placed(glm::rotation(angle, &Vec3::x()));
        frame.camera().set_on(&self.program)?;
        self.program.set("u_stripes", options.stripes)?;
        frame.pass("ring", |pass| {
            pass.clear(Clear::all([0.9, 0.92, 0.96]))?;
            ring.draw(pass, &self.program, &DrawState::opaque())
        })?;
        frame.readout("angle", angle);
        Ok(())
    }
}

fn main() -> std::process::ExitCode {
    rasterlab::cli::main(&[Entry::of::<Ring>()], std::env::args_os())
}
