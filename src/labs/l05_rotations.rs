//! One orientation, written three ways; and two ways to get from one orientation to another.

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::rotations::{self, Quaternion};
use crate::helpers::algorithms::transforms::{across, unit};
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
use crate::helpers::user_model::ModelOrDefault;

choices! {
    enum Given {
        /// Yaw, pitch and roll, drawn as three gimbal rings.
        Angles,
        /// One turn about one axis.
        Axis,
    }

    // In the order of the constants in turn.vert.
    enum Form {
        /// Three turns about the coordinate axes.
        Euler,
        /// Rodrigues' formula.
        AxisAngle,
        /// Two cross products, and no sine or cosine.
        Quaternion,
    }

    enum Blend {
        /// Show the orientation itself.
        Off,
        /// Mix each of the three angles.
        Angles,
        /// Take the shortest turn, at an even pace.
        Slerp,
    }
}

options! {
    /// How you set the orientation.
    given: Given = Given::Angles;
    /// Degrees about the outer ring's axis, which is y.
    yaw: f32 = 105.0, in -180.0..=180.0, if given == Given::Angles;
    /// Degrees about the middle ring's axis. At 90, the other two rings turn about one line.
    pitch: f32 = 25.0, in -90.0..=90.0, if given == Given::Angles;
    /// Degrees about the inner ring's axis, which is the nose.
    roll: f32 = 15.0, in -180.0..=180.0, if given == Given::Angles;
    /// The direction to turn about; or drag its tip.
    axis: Vec3 = vec3(0.6, 1.3, 0.4), in -2.0..=2.0, if given == Given::Axis;
    /// Degrees about it.
    angle: f32 = 100.0, in -180.0..=180.0, if given == Given::Axis;
    /// The form in which the shader gets the rotation. The picture is the same for all.
    form: Form = Form::Euler;
    /// Go from `start` to the orientation, and show the way.
    blend: Blend = Blend::Off;
    /// The yaw, pitch and roll that the blend starts from.
    start: Vec3 = vec3(-110.0, 40.0, -100.0), in -180.0..=170.0, if blend != Blend::Off;
    /// How far the blend has come.
    share: f32 = 0.5, in 0.0..=1.0, if blend != Blend::Off;
    /// Your OBJ or glTF, in place of the airplane.
    model: ModelFile = ModelFile::NONE;
}

const FLOOR_HEIGHT: f32 = -1.8;
/// The direction in which the airplane points before it is rotated.
const NOSE: Vec3 = Vec3::new(0.0, 0.0, -1.0);

impl Options {
    /// The yaw, pitch and roll of the orientation, in radians.
    fn angles(&self) -> Vec3 {
        match self.given {
            Given::Angles => vec3(self.yaw, self.pitch, self.roll).map(f32::to_radians),
            Given::Axis => {
                let matrix = rotations::about_axis(unit(self.axis), self.angle.to_radians());
                rotations::to_angles(&matrix)
            }
        }
    }

    /// Interpolates from `start`, at t = 0, to the orientation, at t = 1. Returns Euler angles.
    fn interpolated(&self, blend: Blend, t: f32) -> Vec3 {
        let (from, to) = (self.start.map(f32::to_radians), self.angles());
        match blend {
            Blend::Off => to,
            Blend::Angles => from.lerp(&to, t),
            Blend::Slerp => {
                let between = Quaternion::from_angles(from).slerp(Quaternion::from_angles(to), t);
                rotations::to_angles(&between.matrix())
            }
        }
    }
}

pub struct Rotations {
    renderer: DiagramRenderer,
    program: Program,
    model: ModelOrDefault,
    ring: Object,
}

impl Lab for Rotations {
    const ABOUT: About = About::new(5, "rotations", "Rotations")
        .summary("Euler angles and their lock, axis and angle, quaternions, and slerp.")
        .lesson(include_str!("../../assets/lessons/05-rotations.md"))
        .orbit(Orbit::new(-22.0, 24.0, 6.6).around(0.0, -0.08, 0.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["05-rotations/turn.vert", "common/lit-textured.frag"];
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            model: ModelOrDefault::new(toys::airplane),
            ring: Object::new(gl, &ring_mesh())?.glossy(0.5),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        self.model.load(config.gl(), &config.options().model)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let angles = options.interpolated(options.blend, options.share);

        let mut diagram = Diagram::default();
        let (mut rings, mut ghosts) = (Vec::new(), Vec::new());
        if options.blend != Blend::Off {
            explain_blends(&mut diagram, frame, options);
            ghosts.extend(self.rotated(options.interpolated(options.blend, 0.0)));
            ghosts.extend(self.rotated(options.interpolated(options.blend, 1.0)));
        } else if options.given == Given::Axis {
            explain_axis(&mut diagram, options);
            ghosts = self.rotated(Vec3::zeros());
        } else {
            rings = gimbal(&mut diagram, &self.ring, angles);
        }

        let (renderer, pane) = (&self.renderer, Pane::whole(frame));
        renderer.clear(frame)?;
        renderer.floor(frame, &pane, FLOOR_HEIGHT)?;
        renderer.shadows(frame, &pane, FLOOR_HEIGHT, self.rotated(angles).iter().chain(&rings))?;
        renderer.objects(frame, &pane, &rings, &DrawState::opaque())?;
        frame.pass("model", |pass| self.draw_model(pass, &pane.camera, options.form, angles))?;
        renderer.ghosts(frame, &pane, &ghosts)?;
        renderer.diagram(frame, &pane, &diagram)?;

        report(frame, options.form, angles);
        Ok(())
    }
}

impl Rotations {
    /// The vertex shader is given the rotation in all three forms, and uses the chosen `form`.
    fn draw_model(&self, pass: &Pass, camera: &Camera, form: Form, angles: Vec3) -> gl::Result<()> {
        let quaternion = Quaternion::from_angles(angles);
        let (axis, angle) = quaternion.axis_and_angle();
        camera.set_on(&self.program)?;
        self.program
            .set("u_form", form as i32)?
            .set("u_angles", angles)?
            .set("u_axis", axis)?
            .set("u_angle", angle)?
            .set("u_quaternion", quaternion.0)?;
        for part in self.model.objects() {
            part.draw(pass, &self.program, &DrawState::opaque())?;
        }
        Ok(())
    }

    /// The model rotated by its model matrix, for the shadow and the ghosts.
    fn rotated(&self, angles: Vec3) -> Vec<Object> {
        let matrix = glm::mat3_to_mat4(&rotations::from_angles(angles));
        self.model.objects().iter().map(|part| part.placed(matrix)).collect()
    }
}

fn report(frame: &Frame, form: Form, angles: Vec3) {
    let quaternion = Quaternion::from_angles(angles);
    let (axis, angle) = quaternion.axis_and_angle();
    let matrix = match form {
        Form::Euler => rotations::from_angles(angles),
        Form::AxisAngle => rotations::about_axis(axis, angle),
        Form::Quaternion => quaternion.matrix(),
    };
    let rounded_degrees = |radians: f32| (radians.to_degrees() * 100.0).round() / 100.0;
    frame.readout("matrix", matrix);
    frame.readout("angles", angles.map(rounded_degrees));
    frame.readout("axis", axis);
    frame.readout("angle", rounded_degrees(angle));
    frame.readout("quaternion", quaternion.0);
}

/// One ring of the gimbal.
struct Ring {
    name: &'static str,
    /// The axis that it rotates about.
    axis: Vec3,
    /// A direction in its plane that is perpendicular to the axis.
    side: Vec3,
    color: Vec3,
    radius: f32,
}

/// Each ring is mounted in the one outside it. So it is rotated by its own angle, and by the angles
/// of all rings outside it.
fn gimbal(diagram: &mut Diagram, unit_ring: &Object, angles: Vec3) -> Vec<Object> {
    let (x, y, z) = (Vec3::x(), Vec3::y(), Vec3::z());
    let rings = [
        Ring { name: "yaw", axis: y, side: x, color: palette::GREEN, radius: 1.5 },
        Ring { name: "pitch", axis: x, side: z, color: palette::RED, radius: 1.32 },
        Ring { name: "roll", axis: -z, side: x, color: palette::BLUE, radius: 1.16 },
    ];
    let mut objects = Vec::new();
    let mut angles_so_far = Vec3::zeros();
    for (index, Ring { name, axis, side, color, radius }) in rings.into_iter().enumerate() {
        angles_so_far[index] = angles[index];
        let rotation = rotations::from_angles(angles_so_far);
        let model = rotation * glm::Mat3::from_columns(&[side, axis, side.cross(&axis)]) * radius;
        objects.push(unit_ring.placed(glm::mat3_to_mat4(&model)).colored(color * 1.25));
        diagram.dashed(rotation * axis * -1.75, rotation * axis * 1.75, color);
        diagram.label(rotation * axis * 1.72, name, color);
    }
    let pitch = angles[1];
    if pitch.cos() < 0.05 {
        diagram.caption("gimbal lock: yaw and roll share one axis", palette::RED);
    }
    objects
}

/// A ring of radius 1 in the xy plane, with two pins on the y axis.
fn ring_mesh() -> MeshData {
    let pin = |y| shapes::cone(0.035, 0.035, 0.13, 12).moved(0.0, y, 0.0);
    let ring = shapes::torus(1.0, 0.025, 72, 10).turned(90.0, Vec3::x());
    MeshData::from_iter([pin(1.0), pin(-1.13), ring])
}

/// Rodrigues' construction: the nose moves on a circle around the axis.
fn explain_axis(diagram: &mut Diagram, options: &Options) {
    let (axis, v) = (unit(options.axis), NOSE * 1.4);
    let rotated = |t: f32| rotations::about_axis(axis, t * options.angle.to_radians()) * v;
    let center = axis * axis.dot(&v);
    let radius = (v - center).norm();
    diagram.dashed(axis * -1.7, axis * 1.7, palette::PURPLE);
    diagram.circle(center, across(axis).map(|side| side * radius), palette::GRAY, 1.5);
    diagram.path([v, center, rotated(1.0)], palette::GRAY, 1.5);
    diagram.curve(rotated, palette::ORANGE, BOLD);
    diagram.arrow(Vec3::zeros(), v, palette::BLACK, "v");
    diagram.arrow(Vec3::zeros(), rotated(1.0), palette::ORANGE, "R v");
    diagram.handle(Handle::new("axis", options.axis), palette::PURPLE, "axis");
}

/// The path of the nose under both kinds of interpolation, with a dot at each tenth.
fn explain_blends(diagram: &mut Diagram, frame: &Frame, options: &Options) {
    for (blend, color) in [(Blend::Angles, palette::ORANGE), (Blend::Slerp, palette::BLUE)] {
        let orientation = |t: f32| Quaternion::from_angles(options.interpolated(blend, t));
        let nose = |t: f32| orientation(t).matrix() * NOSE * 1.3;
        diagram.curve(nose, color, BOLD);
        for tenth in 0..=10 {
            diagram.dot(nose(tenth as f32 / 10.0), color);
        }

        // Add up the rotations of many small steps.
        let mut radians = 0.0;
        for step in 0..200 {
            let (from, to) = (step as f32 / 200.0, (step + 1) as f32 / 200.0);
            radians += orientation(from).angle_to(orientation(to));
        }
        let (name, degrees) = (format!("{blend:?}").to_lowercase(), radians.to_degrees().round());
        diagram.caption(&format!("{name}: turns by {degrees}°"), color);
        frame.readout(&format!("{name}-turn"), degrees);
    }
}
