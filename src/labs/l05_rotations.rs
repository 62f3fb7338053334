//! One orientation, written three ways; and two ways to get from one orientation to another.

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::rotations::{self, Quaternion};
use crate::helpers::algorithms::transforms::{across, unit};
use crate::helpers::cached::DisplayedModel;
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;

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

const FLOOR: f32 = -1.8;
const NOSE: Vec3 = Vec3::new(0.0, 0.0, -1.0);

impl Options {
    /// In radians.
    fn angles(&self) -> Vec3 {
        match self.given {
            Given::Angles => vec3(self.yaw, self.pitch, self.roll).map(f32::to_radians),
            Given::Axis => rotations::to_angles(&rotations::about_axis(
                unit(self.axis),
                self.angle.to_radians(),
            )),
        }
    }

    /// The angles at this `share` of the way.
    fn blended(&self, blend: Blend, share: f32) -> Vec3 {
        let (from, to) = (self.start.map(f32::to_radians), self.angles());
        match blend {
            Blend::Off => to,
            Blend::Angles => from.lerp(&to, share),
            Blend::Slerp => {
                let between =
                    Quaternion::from_angles(from).slerp(Quaternion::from_angles(to), share);
                rotations::to_angles(&between.matrix())
            }
        }
    }
}

pub struct Rotations {
    renderer: DiagramRenderer,
    program: Program,
    subject: DisplayedModel,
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
        // It lies in the xy plane, and hangs by two pins on the y axis.
        let pins = [1.0, -1.13].map(|y| shapes::cone(0.035, 0.035, 0.13, 12).moved(0.0, y, 0.0));
        let ring = MeshData::from_iter(
            pins.into_iter().chain([shapes::torus(1.0, 0.025, 72, 10).turned(90.0, Vec3::x())]),
        );
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(
                gl,
                shaders,
                &["05-rotations/turn.vert", "common/lit-textured.frag"],
            )?,
            subject: DisplayedModel::new(toys::airplane),
            ring: Object::new(gl, &ring)?.glossy(0.5),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, subject, ring } = self;
        let (pane, (parts, _)) = (Pane::whole(frame), subject.objects(frame.gl(), &options.model)?);
        let turned = |angles: Vec3| {
            parts
                .iter()
                .map(move |part| part.placed(glm::mat3_to_mat4(&rotations::from_angles(angles))))
        };

        let angles = options.blended(options.blend, options.share);
        let quaternion = Quaternion::from_angles(angles);
        let (axis, angle) = quaternion.axis_and_angle();
        let matrix = match options.form {
            Form::Euler => rotations::from_angles(angles),
            Form::AxisAngle => rotations::about_axis(axis, angle),
            Form::Quaternion => quaternion.matrix(),
        };

        let (mut diagram, mut rings, mut ghosts) = (Diagram::default(), Vec::new(), Vec::new());
        match (options.blend, options.given) {
            (Blend::Off, Given::Angles) => rings = gimbal(&mut diagram, ring, angles),
            (Blend::Off, Given::Axis) => {
                explain_axis(&mut diagram, options);
                ghosts.extend(turned(Vec3::zeros()));
            }
            _ => {
                explain_blends(&mut diagram, frame, options);
                ghosts.extend(
                    [0.0, 1.0]
                        .into_iter()
                        .flat_map(|end| turned(options.blended(options.blend, end))),
                );
            }
        }

        renderer.clear(frame)?;
        renderer.floor(frame, &pane, FLOOR)?;
        renderer.shadows(
            frame,
            &pane,
            FLOOR,
            Vec::from_iter(turned(angles)).iter().chain(&rings),
        )?;
        renderer.objects(frame, &pane, &rings, &DrawState::opaque())?;
        pane.camera.set_on(program)?;
        program
            .set("u_form", options.form as i32)?
            .set("u_angles", angles)?
            .set("u_axis", axis)?
            .set("u_angle", angle)?
            .set("u_quaternion", quaternion.0)?;
        frame.pass("model", |pass| {
            parts.iter().try_for_each(|part| part.draw(pass, program, &DrawState::opaque()))
        })?;
        renderer.ghosts(frame, &pane, &ghosts)?;
        renderer.diagram(frame, &pane, &diagram)?;

        let hundredths = |part: f32| (part * 100.0).round() / 100.0;
        frame.readout("matrix", matrix);
        frame.readout("angles", angles.map(|own| hundredths(own.to_degrees())));
        frame.readout("axis", axis);
        frame.readout("angle", hundredths(angle.to_degrees()));
        frame.readout("quaternion", quaternion.0);
        Ok(())
    }
}

/// Each ring hangs in the one outside it, and so has its turn and all of theirs.
fn gimbal(diagram: &mut Diagram, ring: &Object, angles: Vec3) -> Vec<Object> {
    let (x, y, z) = (Vec3::x(), Vec3::y(), Vec3::z());
    let rings = [
        ("yaw", y, x, palette::GREEN, 1.5),
        ("pitch", x, z, palette::RED, 1.32),
        ("roll", -z, x, palette::BLUE, 1.16),
    ];
    let mut objects = Vec::new();
    for (count, (name, pins, side, color, radius)) in rings.into_iter().enumerate() {
        let so_far =
            rotations::from_angles(Vec3::from_fn(
                |place, _| if place <= count { angles[place] } else { 0.0 },
            ));
        let hung = so_far * glm::Mat3::from_columns(&[side, pins, side.cross(&pins)]) * radius;
        objects.push(ring.placed(glm::mat3_to_mat4(&hung)).colored(color * 1.25));
        diagram.dashed(so_far * pins * -1.75, so_far * pins * 1.75, color);
        diagram.label(so_far * pins * 1.72, name, color);
    }
    if angles.y.cos() < 0.05 {
        diagram.caption("gimbal lock: yaw and roll share one axis", palette::RED);
    }
    objects
}

/// Rodrigues' construction, for the nose.
fn explain_axis(diagram: &mut Diagram, options: &Options) {
    let (axis, v) = (unit(options.axis), NOSE * 1.4);
    let turned = |share: f32| rotations::about_axis(axis, share * options.angle.to_radians()) * v;
    let center = axis * axis.dot(&v);
    diagram.dashed(axis * -1.7, axis * 1.7, palette::PURPLE);
    diagram.circle(center, across(axis).map(|own| own * (v - center).norm()), palette::GRAY, 1.5);
    diagram.path([v, center, turned(1.0)], palette::GRAY, 1.5);
    diagram.curve(turned, palette::ORANGE, BOLD);
    diagram.arrow(Vec3::zeros(), v, palette::BLACK, "v");
    diagram.arrow(Vec3::zeros(), turned(1.0), palette::ORANGE, "R v");
    diagram.handle(Handle::new("axis", options.axis), palette::PURPLE, "axis");
}

/// The way of the nose under both blends, with a dot for each tenth.
fn explain_blends(diagram: &mut Diagram, frame: &Frame, options: &Options) {
    for (blend, name, color) in
        [(Blend::Angles, "angles", palette::ORANGE), (Blend::Slerp, "slerp", palette::BLUE)]
    {
        let at = |share: f32| Quaternion::from_angles(options.blended(blend, share));
        let nose = |share: f32| at(share).matrix() * NOSE * 1.3;
        diagram.curve(nose, color, BOLD);
        (0..=10u8).for_each(|tenth| diagram.dot(nose(f32::from(tenth) / 10.0), color));

        let steps = (0..200u8)
            .map(f32::from)
            .map(|step| at(step / 200.0).angle_to(at((step + 1.0) / 200.0)));
        let degrees = steps.sum::<f32>().to_degrees().round();
        diagram.caption(&format!("{name}: turns by {degrees}°"), color);
        frame.readout(&format!("{name}-turn"), degrees);
    }
}
