//! Motion that does not depend on the frame rate, and cameras that follow it.
//!
//! A game moves its car in `Lab::update`. This lab compares frame rates, so it works out the whole
//! drive again for each picture, from the log of the keys.

use std::collections::VecDeque;
use std::f64::consts::{FRAC_PI_2, PI};

use rasterlab::lab::{Key, KeyLog};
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

    enum Viewpoint {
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
    view: Viewpoint = Viewpoint::Overview;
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
/// The curvature with the wheel turned all the way, which just fits the track's bends.
const FULL_LOCK: f64 = 1.0 / BEND_RADIUS as f64;
/// How far the autopilot has driven at time 0, so that there is a trail to see at once.
const HEAD_START: f64 = 12.0;
const TRAIL_SPACING: f32 = 0.5;
const TRAIL_POINTS: usize = 150;
const FIRST_ORBIT: Orbit = Orbit::new(20.0, 33.0, 33.0).around(0.3, -1.0, 0.3);

/// What a game does once in each frame: it moves the car on by the frame's length in `seconds`.
fn step(car: Car, leg: Leg, seconds: f64, options: &Options) -> Car {
    match options.stepping {
        Stepping::PerFrame => {
            let frames = seconds * f64::from(options.frame_rate);
            car.step_along_arc(leg.speed / 60.0 * frames, leg.curvature)
        }
        Stepping::Euler => car.step_straight(leg.speed * seconds, leg.curvature),
        Stepping::Arc => car.step_along_arc(leg.speed * seconds, leg.curvature),
    }
}

/// The car at the end of `legs`, and its trail, from the newest point to the oldest.
fn drive(legs: &[Leg], options: &Options) -> (Car, VecDeque<Vec3>) {
    let mut car = START;
    let mut trail = VecDeque::from([START.position.cast()]);
    for &leg in legs {
        for seconds in leg.frames(options.frame_rate.into()) {
            car = step(car, leg, seconds, options);
            if (car.position.cast() - trail[0]).norm() > TRAIL_SPACING {
                trail.push_front(car.position.cast());
                trail.truncate(TRAIL_POINTS);
            }
        }
    }
    (car, trail)
}

/// The whole drive up to `time`. The autopilot drives until the first key is pressed.
fn legs_until(time: f32, keys: &KeyLog, options: &Options) -> Vec<Leg> {
    let speed = f64::from(options.speed);
    let mut times = keys.changes(time);
    times.push(time);

    let mut legs = if options.autopilot { autopilot_legs(times[0], speed) } else { Vec::new() };
    for span in times.windows(2) {
        let (start, end) = (span[0], span[1]);
        let held = |key| f64::from(keys.is_down(key, start));
        legs.push(Leg {
            seconds: f64::from(end - start),
            speed: speed * (held(Key::Up) - held(Key::Down)),
            curvature: FULL_LOCK * (held(Key::Left) - held(Key::Right)),
        });
    }
    legs
}

/// As much of its present lap as the autopilot has driven at `time`.
fn autopilot_legs(time: f32, speed: f64) -> Vec<Leg> {
    let (straight, bend) = (f64::from(STRAIGHT), PI / FULL_LOCK);
    let lap = [(straight, 0.0), (bend, FULL_LOCK), (straight, 0.0), (bend, FULL_LOCK)];
    let mut distance = (HEAD_START + speed * f64::from(time)) % (2.0 * (straight + bend));
    let mut legs = Vec::new();
    for (length, curvature) in lap {
        legs.push(Leg { seconds: length.min(distance) / speed, speed, curvature });
        distance = (distance - length).max(0.0);
    }
    legs
}

/// Each camera is an eye, and a yaw and a pitch in radians for the way that it looks.
fn place_camera(frame: &Frame, viewpoint: Viewpoint, car: &Car) -> (Vec3, f32, f32) {
    let orbit = frame.orbit();
    match viewpoint {
        Viewpoint::Overview => {
            (frame.camera().eye(), orbit.yaw.to_radians(), -orbit.pitch.to_radians())
        }
        Viewpoint::Chase => {
            let behind = car.position.cast() - car.forward() * 7.5 + Vec3::y() * 3.2;
            (behind, car.heading as f32, -0.26)
        }
        Viewpoint::MouseLook => {
            // Dragging turns the orbit, so its change tells how far the mouse has moved.
            let yaw = (orbit.yaw - FIRST_ORBIT.yaw).to_radians() - 0.15;
            let pitch = (FIRST_ORBIT.pitch - orbit.pitch).to_radians() - 0.15;
            (vec3(1.0, 3.0, 15.0), yaw, pitch.clamp(-1.5, 1.5))
        }
    }
}

pub struct Driving {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    ground: Object,
    scenery: Object,
    red_car: Object,
    blue_car: Object,
}

impl Lab for Driving {
    const ABOUT: About = About::new(8, "driving", "Driving")
        .summary("Steer a car by keys, move another by time, and follow them with a camera.")
        .lesson(include_str!("../../assets/lessons/08-driving.md"))
        .orbit(FIRST_ORBIT)
        .arrow_keys("drive");

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let car = |paint| Object::new(gl, &toys::car(paint));
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["08-driving/drive.vert", "common/lit.frag"])?,
            ground: Object::new(gl, &circuit::ground())?,
            scenery: Object::new(gl, &circuit::scenery())?,
            red_car: car(vec3(1.05, 0.2, 0.15))?,
            blue_car: car(vec3(0.2, 0.42, 1.0))?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let legs = legs_until(frame.time(), frame.key_log(), options);
        let (car, trail) = drive(&legs, options);
        let position: Vec3 = car.position.cast();

        // The shader builds this view matrix too. The trail is drawn with the one made here.
        let (eye, yaw, pitch) = place_camera(frame, options.view, &car);
        let mut pane = Pane::whole(frame);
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
            self.red_car.draw(pass, program.set("u_car", 1)?, &with_shadow)?;
            self.blue_car.draw(pass, program.set("u_car", 2)?, &with_shadow)
        })?;

        let mut diagram = Diagram::default();
        if options.trail {
            diagram.path([position].into_iter().chain(trail), vec3(1.0, 0.85, 0.25), 4.0);
        }
        if frame.key_log().is_empty() {
            diagram.caption("the arrow keys take the wheel", palette::BLACK);
        }
        self.renderer.diagram(frame, &pane, &diagram)?;

        frame.readout("position", position);
        frame.readout("heading", (car.heading.to_degrees() as f32).rem_euclid(360.0));
        frame.readout("eye", eye);
        Ok(())
    }
}
