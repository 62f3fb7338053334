//! A stack of transforms is one matrix: their product, with the first on the right.

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::transforms::{about, across, apply, reflection, shear, unit};
use crate::helpers::cached::DisplayedModel;
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
use crate::helpers::{objects, palette};

choices! {
    // In the order of the constants in stack.vert.
    enum Step {
        /// The identity matrix.
        None,
        /// Move by `offset`.
        Translate,
        /// Turn by `angle` about `axis`, through `pivot`.
        Rotate,
        /// Stretch by `factors`, away from `pivot`.
        Scale,
        /// Push along x by `slant` times the height above `pivot`.
        Shear,
        /// Mirror in the plane through `pivot` whose normal is `mirror`.
        Reflect,
    }

    enum Show {
        /// The model before each step, as a ghost.
        Steps,
        /// The same three numbers as a point, with w = 1, and as a vector, with w = 0.
        Point,
        /// The normals, which should stand square to the surface.
        Normals,
    }

    enum Normals {
        /// The right one.
        InverseTranspose,
        /// Wrong after a shear or an uneven scale.
        ModelMatrix,
    }
}

options! {
    /// What is done to the model first.
    first: Step = Step::Translate;
    /// What is done to the result.
    second: Step = Step::Rotate;
    /// And to that.
    third: Step = Step::Scale;
    /// And last.
    fourth: Step = Step::None;
    /// Do the same steps in the opposite order.
    reverse: bool = false;
    /// How far `translate` moves.
    offset: Vec3 = vec3(0.0, 0.0, -2.4), in -5.0..=5.0, if [first, second, third, fourth].contains(&Step::Translate);
    /// The degrees of `rotate`, counterclockwise as seen from the tip of the axis.
    angle: f32 = -75.0, in -180.0..=170.0, if [first, second, third, fourth].contains(&Step::Rotate);
    /// The direction that `rotate` turns about.
    axis: Vec3 = Vec3::y(), in -1.0..=1.0, if [first, second, third, fourth].contains(&Step::Rotate);
    /// How much `scale` stretches along x, y and z.
    factors: Vec3 = vec3(1.65, 1.5, 1.2), in 0.1..=3.0, if [first, second, third, fourth].contains(&Step::Scale);
    /// How far `shear` leans.
    slant: f32 = 0.6, in -2.0..=2.0, if [first, second, third, fourth].contains(&Step::Shear);
    /// The normal of the plane that `reflect` mirrors in.
    mirror: Vec3 = Vec3::x(), in -1.0..=2.0, if [first, second, third, fourth].contains(&Step::Reflect);
    /// The point that stays in place, in all steps but `translate`.
    pivot: Vec3 = Vec3::zeros(), in -5.0..=5.0;
    /// What is drawn beside the result.
    show: Show = Show::Steps;
    /// Three numbers to follow through the matrix.
    point: Vec3 = vec3(0.5, 1.5, 0.5), in -3.0..=3.0, if show == Show::Point;
    /// The matrix that normals go by.
    normals: Normals = Normals::InverseTranspose;
    /// Your OBJ or glTF, in place of the house.
    model: ModelFile = ModelFile::NONE;
}

impl Options {
    fn steps(&self) -> [Step; 4] {
        let Self { first, second, third, fourth, .. } = *self;
        if self.reverse { [fourth, third, second, first] } else { [first, second, third, fourth] }
    }

    /// As in stack.vert.
    fn matrix_of(&self, step: Step) -> Mat4 {
        let at_origin = match step {
            Step::None => return Mat4::identity(),
            Step::Translate => return glm::translation(&self.offset),
            Step::Rotate => glm::rotation(self.angle.to_radians(), &unit(self.axis)),
            Step::Scale => glm::scaling(&self.factors),
            Step::Shear => shear(self.slant),
            Step::Reflect => reflection(unit(self.mirror)),
        };
        about(self.pivot, &at_origin)
    }
}

pub struct Transforms {
    renderer: DiagramRenderer,
    program: Program,
    subject: DisplayedModel,
}

impl Lab for Transforms {
    const ABOUT: About = About::new(4, "transforms", "Transforms")
        .summary("Move, turn, stretch, shear and mirror, in any order, and read the matrices.")
        .lesson(include_str!("../../assets/lessons/04-transforms.md"))
        .orbit(Orbit::new(-14.0, 29.0, 9.6).around(2.1, 0.8, -0.6))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program =
            Program::new(gl, shaders, &["04-transforms/stack.vert", "common/lit-textured.frag"])?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program,
            subject: DisplayedModel::new(toys::house),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, subject } = self;
        let (pane, standing) = (Pane::whole(frame), subject.standing(frame.gl(), &options.model)?);
        let placed =
            |matrix: &Mat4| Vec::from_iter(standing.iter().map(|part| part.transformed(matrix)));

        let (mut diagram, mut ghosts, mut matrix) =
            (Diagram::default(), Vec::new(), Mat4::identity());
        diagram.axes(&Mat4::identity(), 1.9, ["x", "y", "z"]);
        let steps = options.steps().into_iter().filter(|&step| step != Step::None);
        for (number, step) in (1..).zip(steps) {
            if options.show == Show::Steps {
                ghosts.extend(placed(&matrix));
            }
            explain(&mut diagram, options, number, step, &matrix);
            matrix = options.matrix_of(step) * matrix;
        }

        let linear = glm::mat4_to_mat3(&matrix);
        let normal_matrix = match options.normals {
            Normals::InverseTranspose => glm::inverse_transpose(linear),
            Normals::ModelMatrix => linear,
        };
        renderer.clear(frame)?;
        renderer.floor(frame, &pane, 0.0)?;
        renderer.shadows(frame, &pane, 0.0, &placed(&matrix))?;
        pane.camera.set_on(program)?;
        program
            .set("u_steps", Vec4::from(options.steps().map(|step| f32::from(step as u8))))?
            .set("u_offset", options.offset)?
            .set("u_axis", unit(options.axis))?
            .set("u_angle", options.angle.to_radians())?
            .set("u_factors", options.factors)?
            .set("u_slant", options.slant)?
            .set("u_mirror", unit(options.mirror))?
            .set("u_pivot", options.pivot)?
            .set("u_inverse_transpose", options.normals == Normals::InverseTranspose)?;
        frame.pass("result", |pass| {
            standing.iter().try_for_each(|part| part.draw(pass, program, &DrawState::opaque()))
        })?;
        renderer.ghosts(frame, &pane, &ghosts)?;

        let (point, vector) = (matrix * options.point.push(1.0), matrix * options.point.push(0.0));
        match options.show {
            Show::Steps => {}
            Show::Point => {
                diagram.dashed(options.point, point.xyz(), palette::PURPLE);
                diagram.dot(point.xyz(), palette::PURPLE);
                diagram.label(point.xyz(), "M · point", palette::PURPLE);
                diagram.arrow(Vec3::zeros(), options.point, palette::GRAY, "");
                diagram.arrow(Vec3::zeros(), vector.xyz(), palette::TEAL, "M · vector");
                diagram.handle(Handle::new("point", options.point), palette::PURPLE, "point");
            }
            Show::Normals => {
                for (position, normal) in standing
                    .iter()
                    .flat_map(|part| objects::face_normals(part, 90 / standing.len()))
                {
                    let from = apply(&matrix, position);
                    diagram.arrow(
                        from,
                        from + unit(normal_matrix * normal) * 0.5,
                        palette::PURPLE,
                        "",
                    );
                }
            }
        }
        renderer.diagram(frame, &pane, &diagram)?;

        frame.readout("matrix", matrix);
        for (name, step) in ["first", "second", "third", "fourth"].into_iter().zip([
            options.first,
            options.second,
            options.third,
            options.fourth,
        ]) {
            if step != Step::None {
                frame.readout(name, options.matrix_of(step));
            }
        }
        frame.readout("normal-matrix", normal_matrix);
        frame.readout("determinant", linear.determinant());
        frame.readout("point", point);
        frame.readout("vector", vector);
        Ok(())
    }
}

/// Draws what `step` does to the model, which the steps before it have placed by `before`.
fn explain(diagram: &mut Diagram, options: &Options, number: u8, step: Step, before: &Mat4) {
    let (origin, top) = (apply(before, Vec3::zeros()), apply(before, Vec3::y() * 1.5));
    let (pivot, axis) = (options.pivot, unit(options.axis));
    let path = |share: f32| match step {
        Step::Rotate => {
            apply(&about(pivot, &glm::rotation(share * options.angle.to_radians(), &axis)), top)
        }
        _ => top.lerp(&apply(&options.matrix_of(step), top), share),
    };
    diagram.curve(|t| path(0.95 * t), palette::ORANGE, 3.0);
    diagram.arrow(path(0.85), path(1.0), palette::ORANGE, "");
    diagram.label(path(0.5), &format!("{number} {step:?}").to_lowercase(), palette::BLACK);

    match step {
        Step::Translate => {
            let handle = Handle::new("offset", options.offset).within(glm::translation(&origin));
            return diagram.handle(handle.level(), palette::ORANGE, "");
        }
        Step::Rotate => diagram.dashed(pivot - axis * 2.0, pivot + axis * 3.0, palette::GRAY),
        Step::Reflect => {
            let [u, v] = across(unit(options.mirror)).map(|own| own * 2.2);
            diagram.tinted_polygon(
                &[pivot - u - v, pivot + u - v, pivot + u + v, pivot - u + v],
                palette::TEAL,
            );
        }
        _ => {}
    }
    if !diagram.handles.iter().any(|handle| handle.option == "pivot") {
        diagram.handle(Handle::new("pivot", pivot).level(), palette::BLACK, "pivot");
    }
}
