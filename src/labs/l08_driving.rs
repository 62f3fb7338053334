//! Motion that does not depend on the frame rate, and cameras that follow it.

use std::collections::VecDeque;
use std::f64::consts::{FRAC_PI_2, PI};

use rasterlab::lab::{Key, Keys};
use rasterlab::prelude::*;

use crate::helpers::algorithms::driving::{Car, Leg};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::circuit::{self, BEND_RADIUS, STRAIGHT};
use crate::helpers::props::toys;

choices! {
    enum Stepping {
        /// A fixed distance in each frame, which is right only at 60 frames a second.
        PerFrame,
        /// Speed times the frame's length, straight on. It drifts out of the bends.
        Euler,
        /// The same distance along the circle that the wheels steer. Right at any rate.
        Arc,
    }

    enum Seat {
        /// Orbit the track.
        Overview,
        /// Follow the car from behind.
        Chase,
        /// Stand beside the track, and drag to look around.
        MouseLook,
    }
}

options! {
    /// Where you watch from.
    view: Seat = Seat::Overview;
    /// How a frame moves the car on.
    stepping: Stepping = Stepping::Arc;
    /// The frames a second of the computer that the drive is worked out for.
    frame_rate: u32 = 60, in 2..=240;
    /// Of the red car, in units a second.
    speed: f32 = 7.0, in 1.0..=15.0;
    /// Let the red car drive laps until you press a key.
    autopilot: bool = true;
    /// Draw the way that it came.
    trail: bool = true;
    /// The seconds that the blue car takes for its circle.
    lap_time: f32 = 5.0, in 1.0..=20.0;
}

const START: Car = Car {
    position: glm::DVec3::new(-STRAIGHT as f64 / 2.0, 0.0, BEND_RADIUS as f64),
    heading: -FRAC_PI_2,
};
const FULL_LOCK: f64 = 1.0 / BEND_RADIUS as f64;
const FIRST_ORBIT: Orbit = Orbit::new(20.0, 33.0, 33.0).around(0.3, -1.0, 0.3);

impl Options {
    /// What the driver has done up to `time`: the autopilot's present lap, and then the keys.
    fn legs(&self, keys: &Keys, time: f32) -> Vec<Leg> {
        let (mut changes, speed) = (keys.changes(time), f64::from(self.speed));
        changes.push(time);
        let mut legs = Vec::new();
        if self.autopilot {
            let halves = [(f64::from(STRAIGHT), 0.0), (PI / FULL_LOCK, FULL_LOCK)];
            // It has a head start, so that there is a trail to see at once.
            let mut left =
                (12.0 + speed * f64::from(changes[0])) % (2.0 * (halves[0].0 + halves[1].0));
            for (length, curvature) in [halves, halves].concat() {
                legs.push(Leg { seconds: length.min(left) / speed, speed, curvature });
                left = (left - length).max(0.0);
            }
        }
        legs.extend(changes.windows(2).map(|span| {
            let axis = |plus, minus| {
                f64::from(keys.is_held(plus, span[0])) - f64::from(keys.is_held(minus, span[0]))
            };
            let (speed, curvature) =
                (speed * axis(Key::Up, Key::Down), FULL_LOCK * axis(Key::Left, Key::Right));
            Leg { seconds: f64::from(span[1] - span[0]), speed, curvature }
        }));
        legs
    }

    /// What a game does once in each frame.
    fn step(&self, car: Car, leg: Leg, seconds: f64) -> Car {
        match self.stepping {
            Stepping::PerFrame => {
                let frames = seconds * f64::from(self.frame_rate);
                car.step_along_arc(leg.speed / 60.0 * frames, leg.curvature)
            }
            Stepping::Euler => car.step_straight(leg.speed * seconds, leg.curvature),
            Stepping::Arc => car.step_along_arc(leg.speed * seconds, leg.curvature),
        }
    }

    /// The car at the end of `legs`, and some of the last places that it was in.
    fn drive(&self, legs: &[Leg]) -> (Car, VecDeque<Vec3>) {
        let (mut car, mut trail) = (START, VecDeque::from([START.position.cast()]));
        for &leg in legs {
            for seconds in leg.frames(self.frame_rate.into()) {
                car = self.step(car, leg, seconds);
                if (car.position.cast() - trail[0]).norm() > 0.5 {
                    trail.push_front(car.position.cast());
                    trail.truncate(150);
                }
            }
        }
        (car, trail)
    }
}

pub struct Driving {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    ground: Object,
    scenery: Object,
    cars: [Object; 2],
}

impl Lab for Driving {
    const ABOUT: About = About::new(8, "driving", "Driving")
        .summary("Steer a car by keys, move another by time, and follow them with a camera.")
        .lesson(include_str!("../../assets/lessons/08-driving.md"))
        .orbit(FIRST_ORBIT)
        .driven();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let car = |paint| Object::new(gl, &toys::car(paint));
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["08-driving/drive.vert", "common/lit.frag"])?,
            ground: Object::new(gl, &circuit::ground())?,
            scenery: Object::new(gl, &circuit::scenery())?,
            cars: [car(vec3(1.05, 0.2, 0.15))?, car(vec3(0.2, 0.42, 1.0))?],
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (car, trail) = options.drive(&options.legs(frame.keys(), frame.time()));
        let position: Vec3 = car.position.cast();

        // Each camera is an eye, and two angles for the way that it looks.
        let (mut pane, orbit) = (Pane::whole(frame), frame.orbit());
        let dragged =
            vec2(orbit.yaw - FIRST_ORBIT.yaw, FIRST_ORBIT.pitch - orbit.pitch).map(f32::to_radians);
        let (eye, yaw, pitch) = match options.view {
            Seat::Overview => {
                (pane.camera.eye(), orbit.yaw.to_radians(), -orbit.pitch.to_radians())
            }
            Seat::Chase => {
                (position - car.forward() * 7.5 + Vec3::y() * 3.2, car.heading as f32, -0.26)
            }
            Seat::MouseLook => {
                (vec3(1.0, 3.0, 15.0), dragged.x - 0.15, (dragged.y - 0.15).clamp(-1.5, 1.5))
            }
        };
        pane.camera.view = glm::rotation(-pitch, &Vec3::x())
            * glm::rotation(-yaw, &Vec3::y())
            * glm::translation(&-eye);

        let program = &self.program;
        pane.camera.set_on(program)?;
        program
            .set("u_yaw", yaw)?
            .set("u_pitch", pitch)?
            .set("u_position", position)?
            .set("u_forward", car.forward())?
            .set("u_time", frame.time())?
            .set("u_lap_time", options.lap_time)?;
        frame.pass("track and cars", |pass| {
            self.studio.backdrop(pass, vec3(0.5, 0.68, 0.92), vec3(0.92, 0.95, 0.98))?;
            self.ground.draw(pass, program.set("u_car", 0)?, &DrawState::overlay())?;
            self.scenery.draw(pass, program, &DrawState::opaque())?;
            let with_shadow = DrawState::opaque().blend(gl::Blend::ALPHA);
            (1..).zip(&self.cars).try_for_each(|(number, car)| {
                car.draw(pass, program.set("u_car", number)?, &with_shadow)
            })
        })?;

        let mut diagram = Diagram::default();
        if options.trail {
            diagram.path([position].into_iter().chain(trail), vec3(1.0, 0.85, 0.25), 4.0);
        }
        if frame.keys().is_empty() {
            diagram.caption("the arrow keys take the wheel", palette::BLACK);
        }
        self.renderer.diagram(frame, &pane, &diagram)?;

        frame.readout("position", position);
        frame.readout("heading", (car.heading.to_degrees() as f32).rem_euclid(360.0));
        frame.readout("eye", eye);
        Ok(())
    }
}
