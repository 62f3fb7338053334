//! A stack of transforms is one matrix: their product, with the first on the right.

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::transforms::{about, apply, reflection, shear, unit};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
use crate::helpers::user_model::ModelOrDefault;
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
        /// The normals, which should be perpendicular to the surface.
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
    /// The steps in the order in which they are applied.
    fn steps(&self) -> [Step; 4] {
        let Self { first, second, third, fourth, .. } = *self;
        if self.reverse { [fourth, third, second, first] } else { [first, second, third, fourth] }
    }

    /// The matrix of one step, as in stack.vert.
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

    /// The product of all steps. Each new step is multiplied on from the left.
    fn model_matrix(&self) -> Mat4 {
        let mut matrix = Mat4::identity();
        for step in self.steps() {
            matrix = self.matrix_of(step) * matrix;
        }
        matrix
    }

    fn normal_matrix(&self) -> glm::Mat3 {
        let linear = glm::mat4_to_mat3(&self.model_matrix());
        match self.normals {
            Normals::InverseTranspose => glm::inverse_transpose(linear),
            Normals::ModelMatrix => linear,
        }
    }
}

pub struct Transforms {
    renderer: DiagramRenderer,
    program: Program,
    model: ModelOrDefault,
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
            model: ModelOrDefault::new(toys::house),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        self.model.load(config.gl(), &config.options().model)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        let parts = self.model.standing();
        let matrix = options.model_matrix();

        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, 0.0)?;
        self.renderer.shadows(frame, &pane, 0.0, &transformed(&parts, &matrix))?;
        frame.pass("result", |pass| self.draw_result(pass, &pane.camera, options, &parts))?;

        let mut diagram = Diagram::default();
        diagram.axes(&Mat4::identity(), 1.9, ["x", "y", "z"]);
        let ghosts = explain_steps(&mut diagram, options, &parts);
        match options.show {
            Show::Steps => self.renderer.ghosts(frame, &pane, &ghosts)?,
            Show::Point => explain_point(&mut diagram, options.point, &matrix),
            Show::Normals => explain_normals(&mut diagram, options, &parts),
        }
        self.renderer.diagram(frame, &pane, &diagram)?;

        report(frame, options);
        Ok(())
    }
}

impl Transforms {
    /// The vertex shader is given the steps themselves, and multiplies their matrices.
    fn draw_result(
        &self,
        pass: &Pass,
        camera: &Camera,
        options: &Options,
        parts: &[Object],
    ) -> gl::Result<()> {
        camera.set_on(&self.program)?;
        self.program
            .set("u_steps", Vec4::from(options.steps().map(|step| f32::from(step as u8))))?
            .set("u_offset", options.offset)?
            .set("u_axis", unit(options.axis))?
            .set("u_angle", options.angle.to_radians())?
            .set("u_factors", options.factors)?
            .set("u_slant", options.slant)?
            .set("u_mirror", unit(options.mirror))?
            .set("u_pivot", options.pivot)?
            .set("u_inverse_transpose", options.normals == Normals::InverseTranspose)?;
        for part in parts {
            part.draw(pass, &self.program, &DrawState::opaque())?;
        }
        Ok(())
    }
}

fn transformed(parts: &[Object], matrix: &Mat4) -> Vec<Object> {
    parts.iter().map(|part| part.transformed(matrix)).collect()
}

fn report(frame: &Frame, options: &Options) {
    let matrix = options.model_matrix();
    frame.readout("matrix", matrix);
    let Options { first, second, third, fourth, .. } = *options;
    for (name, step) in [("first", first), ("second", second), ("third", third), ("fourth", fourth)]
    {
        if step != Step::None {
            frame.readout(name, options.matrix_of(step));
        }
    }
    frame.readout("normal-matrix", options.normal_matrix());
    frame.readout("determinant", glm::mat4_to_mat3(&matrix).determinant());
    frame.readout("point", matrix * options.point.push(1.0));
    frame.readout("vector", matrix * options.point.push(0.0));
}

/// Adds each step to the diagram, and returns the model as it is before each step.
fn explain_steps(diagram: &mut Diagram, options: &Options, parts: &[Object]) -> Vec<Object> {
    let mut ghosts = Vec::new();
    let mut before = Mat4::identity();
    let steps = options.steps().into_iter().filter(|&step| step != Step::None);
    for (number, step) in (1..).zip(steps) {
        ghosts.extend(transformed(parts, &before));
        explain_step(diagram, options, number, step, &before);
        before = options.matrix_of(step) * before;
    }
    ghosts
}

/// Draws the path of the model's top during `step`. `before` is the product of the earlier steps.
fn explain_step(diagram: &mut Diagram, options: &Options, number: u8, step: Step, before: &Mat4) {
    let (pivot, axis) = (options.pivot, unit(options.axis));
    let top = apply(before, Vec3::y() * 1.5);
    let path = |t: f32| match step {
        Step::Rotate => {
            apply(&about(pivot, &glm::rotation(t * options.angle.to_radians(), &axis)), top)
        }
        _ => top.lerp(&apply(&options.matrix_of(step), top), t),
    };
    diagram.curve(|t| path(0.95 * t), palette::ORANGE, 3.0);
    diagram.arrow(path(0.85), path(1.0), palette::ORANGE, "");
    diagram.label(path(0.5), &format!("{number} {step:?}").to_lowercase(), palette::BLACK);

    match step {
        Step::Translate => {
            let from_model = glm::translation(&apply(before, Vec3::zeros()));
            let handle = Handle::new("offset", options.offset).within(from_model);
            diagram.handle(handle.level(), palette::ORANGE, "");
        }
        Step::Rotate => diagram.dashed(pivot - axis * 2.0, pivot + axis * 3.0, palette::GRAY),
        Step::Reflect => diagram.plane(pivot, unit(options.mirror), 2.2, palette::TEAL),
        _ => {}
    }
    let has_pivot = diagram.handles.iter().any(|handle| handle.option() == "pivot");
    if step != Step::Translate && !has_pivot {
        diagram.handle(Handle::new("pivot", pivot).level(), palette::BLACK, "pivot");
    }
}

/// A translation moves a point, whose w is 1. It does not change a vector, whose w is 0.
fn explain_point(diagram: &mut Diagram, xyz: Vec3, matrix: &Mat4) {
    let point = (matrix * xyz.push(1.0)).xyz();
    let vector = (matrix * xyz.push(0.0)).xyz();
    diagram.dashed(xyz, point, palette::PURPLE);
    diagram.dot(point, palette::PURPLE);
    diagram.label(point, "M · point", palette::PURPLE);
    diagram.arrow(Vec3::zeros(), xyz, palette::GRAY, "");
    diagram.arrow(Vec3::zeros(), vector, palette::TEAL, "M · vector");
    diagram.handle(Handle::new("point", xyz), palette::PURPLE, "point");
}

fn explain_normals(diagram: &mut Diagram, options: &Options, parts: &[Object]) {
    let (model_matrix, normal_matrix) = (options.model_matrix(), options.normal_matrix());
    for part in parts {
        for (position, normal) in objects::face_normals(part, 90 / parts.len()) {
            let from = apply(&model_matrix, position);
            diagram.arrow(from, from + unit(normal_matrix * normal) * 0.5, palette::PURPLE, "");
        }
    }
}
