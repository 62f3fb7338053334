//! A camera is two matrices: one puts the eye at the origin, and one makes what it sees a cube.

use rasterlab::gl::Rect;
use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::transforms::{apply, unit};
use crate::helpers::cached::DisplayedModel;
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;

choices! {
    enum Projection {
        /// Rays meet in the eye, so far things are small.
        Perspective,
        /// Rays are parallel, so distance changes nothing.
        Orthographic,
    }
}

options! {
    /// Where the camera stands; or drag it.
    eye: Vec3 = vec3(-1.2, 2.3, 3.6), in -8.0..=8.0;
    /// What it looks at; or drag it.
    target: Vec3 = vec3(0.0, 0.5, 0.0), in -8.0..=8.0;
    /// Move it forward, along −n.
    dolly: f32 = 0.0, in -3.0..=3.0;
    /// Move it to its right, along u.
    truck: f32 = 0.0, in -3.0..=3.0;
    /// Move it up, along v.
    pedestal: f32 = 0.0, in -3.0..=3.0;
    /// Turn it to its left, about v.
    pan: f32 = 0.0, in -60.0..=60.0;
    /// Turn it up, about u.
    tilt: f32 = 0.0, in -60.0..=60.0;
    /// Turn it about n.
    roll: f32 = 0.0, in -90.0..=90.0;
    /// How eye space becomes the cube.
    projection: Projection = Projection::Perspective;
    /// Degrees from the picture's bottom to its top. An orthographic camera sees as much at the target.
    field_of_view: f32 = 40.0, in 10.0..=120.0;
    /// The distance to the near plane.
    near: f32 = 1.2, in 0.1..=5.0;
    /// The distance to the far plane. It stays behind the near one.
    far: f32 = 7.0, in 1.0..=20.0;
    /// The vertex that is followed, in the model's own space; or drag it.
    vertex: Vec3 = vec3(0.9, 0.26, 0.0), in -2.0..=2.0;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

/// What both matrices are made from.
struct Shot {
    eye: Vec3,
    target: Vec3,
    up: Vec3,
    /// Half the picture's height, at the target's distance.
    half_height: f32,
    far: f32,
    pane: Pane,
}

impl Options {
    fn shot(&self, rect: Rect) -> Shot {
        let n = unit(self.eye - self.target);
        let u = Vec3::y().cross(&n).try_normalize(1e-4).unwrap_or(Vec3::x());
        let axes = glm::mat3_to_mat4(&glm::Mat3::from_columns(&[u, n.cross(&u), n]));
        let turn = |degrees: f32, axis: Vec3| glm::rotation(degrees.to_radians(), &axis);
        // On the right of the camera's own matrix, a move is along the camera's own axes.
        let to_world = glm::translation(&self.eye)
            * axes
            * glm::translation(&vec3(self.truck, self.pedestal, -self.dolly))
            * turn(self.pan, Vec3::y())
            * turn(self.tilt, Vec3::x())
            * turn(self.roll, Vec3::z());

        let (aspect, near, far) = (rect.size.aspect(), self.near, self.far.max(self.near + 0.1));
        let (angle, distance) =
            (self.field_of_view.to_radians(), (self.eye - self.target).norm().max(0.1));
        let top = (angle / 2.0).tan() * distance;
        let projection = match self.projection {
            Projection::Perspective => glm::perspective(aspect, angle, near, far),
            Projection::Orthographic => {
                glm::ortho(-top * aspect, top * aspect, -top, top, near, far)
            }
        };
        Shot {
            eye: apply(&to_world, Vec3::zeros()),
            target: apply(&to_world, -Vec3::z() * distance),
            up: to_world.transform_vector(&Vec3::y()),
            half_height: top,
            far,
            pane: Pane { rect, camera: Camera { view: glm::inverse(&to_world), projection } },
        }
    }
}

/// So bright that it is the same under any light.
const MAGENTA: Vec3 = Vec3::new(3.0, 0.0, 3.0);

pub struct CameraLab {
    renderer: DiagramRenderer,
    program: Program,
    sky: Screen,
    subject: DisplayedModel,
    yard: Object,
    body: Object,
    bead: Object,
}

impl Lab for CameraLab {
    const ABOUT: About = About::new(6, "camera", "The camera")
        .summary(
            "Look-at and projection, seen from outside, and one vertex on its way to its pixel.",
        )
        .lesson(include_str!("../../assets/lessons/06-camera.md"))
        .orbit(Orbit::new(48.0, 24.0, 12.6).around(0.0, 0.5, 0.9))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let white = DisplayedModel::white(gl)?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(
                gl,
                shaders,
                &["06-camera/camera.vert", "common/lit-textured.frag"],
            )?,
            sky: Screen::new(gl, shaders, "common/backdrop.frag")?,
            subject: DisplayedModel::new(toys::teapot),
            yard: Object::new(gl, &toys::yard())?.textured(&white),
            body: Object::new(gl, &toys::film_camera())?.textured(&white),
            bead: Object::new(gl, &shapes::sphere(0.045, 16))?.colored(MAGENTA).textured(&white),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, sky, subject, yard, body, bead } = self;
        let (outside, room) = Pane::beside(frame, 0.56);
        let shot = options.shot(Pane::fitted(room, 4.0 / 3.0));
        let Pane { camera, rect } = shot.pane;

        let (parts, depth) = subject.objects(frame.gl(), &options.model)?;
        let model = glm::translation(&(Vec3::y() * 1.2 * depth)) * glm::scaling(&Vec3::repeat(1.2));
        let mut objects =
            vec![yard.clone(), bead.placed(model * glm::translation(&options.vertex))];
        objects.extend(parts.iter().map(|part| part.placed(model)));

        renderer.clear(frame)?;
        program
            .set("u_from", shot.eye)?
            .set("u_to", shot.target)?
            .set("u_up", shot.up)?
            .set("u_is_orthographic", options.projection == Projection::Orthographic)?
            .set("u_field_of_view", options.field_of_view.to_radians())?
            .set("u_half_height", shot.half_height)?
            .set("u_aspect", rect.size.aspect())?
            .set("u_near", options.near)?
            .set("u_far", shot.far)?
            .set("u_eye", shot.eye)?;
        sky.program
            .set("u_top", vec3(0.45, 0.62, 0.88))?
            .set("u_bottom", vec3(0.75, 0.84, 0.95))?;
        shot.pane.pass(frame, "through the camera", |pass| {
            sky.draw(pass, &DrawState::overlay())?;
            objects.iter().try_for_each(|object| object.draw(pass, program, &DrawState::opaque()))
        })?;

        // One vertex, through every space.
        let in_world = model * options.vertex.push(1.0);
        let in_eye = camera.view * in_world;
        let in_clip = camera.projection * in_eye;
        let in_ndc = (in_clip.xyz().amax() < in_clip.w).then(|| in_clip.xyz() / in_clip.w);
        let in_window = in_ndc.map(|ndc| {
            let share = ndc.add_scalar(1.0) / 2.0;
            (shot.pane.corner() + share.xy().component_mul(&shot.pane.size())).push(share.z)
        });
        // A picture's rows count from its top, and a window's y from its bottom.
        let pixel = in_window
            .map(|at| format!("{},{}", at.x as u32, (frame.size().height as f32 - at.y) as u32));

        let mut inside = Diagram::flat();
        inside.caption("what the camera sees", palette::BLACK);
        inside.label(
            in_world.xyz(),
            &pixel.as_ref().map(|own| format!("pixel {own}")).unwrap_or_default(),
            palette::PURPLE,
        );
        renderer.diagram(frame, &shot.pane, &inside)?;

        let mut diagram = Diagram::default();
        let to_world = glm::inverse(&camera.view);
        diagram.frustum(&camera, palette::ORANGE);
        diagram.axes(&to_world, 1.1, ["u", "v", "n"]);
        if let Some(ndc) = in_ndc {
            let on_near_plane = apply(&camera.to_world(), vec3(ndc.x, ndc.y, -1.0));
            diagram.dashed(on_near_plane, in_world.xyz(), palette::PURPLE);
            diagram.dot(on_near_plane, palette::PURPLE);
        }
        diagram.handle(Handle::new("eye", options.eye), palette::BLACK, "");
        diagram.handle(Handle::new("target", options.target), palette::BLACK, "target");
        diagram.handle(
            Handle::new("vertex", options.vertex).within(model),
            palette::PURPLE,
            "vertex",
        );
        objects[1] = body.placed(to_world);
        renderer.floor(frame, &outside, 0.0)?;
        renderer.objects(frame, &outside, &objects, &DrawState::opaque())?;
        renderer.diagram(frame, &outside, &diagram)?;

        frame.readout("object", options.vertex);
        frame.readout("world", in_world.xyz());
        frame.readout("eye", in_eye.xyz());
        frame.readout("clip", in_clip);
        frame.readout("ndc", in_ndc);
        frame.readout("window", in_window);
        frame.readout("pixel", pixel);
        frame.readout("view", camera.view);
        frame.readout("projection", camera.projection);
        Ok(())
    }
}
