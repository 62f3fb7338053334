//! A camera is two matrices: one puts the eye at the origin, and one makes what it sees a cube.

use rasterlab::gl::Rect;
use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::transforms::{apply, unit};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
use crate::helpers::user_model::{ModelOrDefault, white_texture};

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

/// The camera that the options describe: its two matrices, and what they are made from.
struct SceneCamera {
    eye: Vec3,
    target: Vec3,
    up: Vec3,
    /// Half the picture's height, at the target's distance.
    half_height: f32,
    far: f32,
    /// The viewport, with the view and projection matrices.
    pane: Pane,
}

impl Options {
    /// From eye space to world space: the inverse of the view matrix.
    fn camera_to_world(&self) -> Mat4 {
        let n = unit(self.eye - self.target);
        let u = Vec3::y().cross(&n).try_normalize(1e-4).unwrap_or(Vec3::x());
        let v = n.cross(&u);
        let rotation = |degrees: f32, axis: Vec3| glm::rotation(degrees.to_radians(), &axis);
        // A transform that is multiplied on from the right works along the camera's own axes.
        glm::translation(&self.eye)
            * glm::mat3_to_mat4(&glm::Mat3::from_columns(&[u, v, n]))
            * glm::translation(&vec3(self.truck, self.pedestal, -self.dolly))
            * rotation(self.pan, Vec3::y())
            * rotation(self.tilt, Vec3::x())
            * rotation(self.roll, Vec3::z())
    }

    fn camera(&self, viewport: Rect) -> SceneCamera {
        let (near, far) = (self.near, self.far.max(self.near + 0.1));
        let (aspect, angle) = (viewport.size.aspect(), self.field_of_view.to_radians());
        let distance = (self.eye - self.target).norm().max(0.1);
        let top = (angle / 2.0).tan() * distance;
        let projection = match self.projection {
            Projection::Perspective => glm::perspective(aspect, angle, near, far),
            Projection::Orthographic => {
                glm::ortho(-top * aspect, top * aspect, -top, top, near, far)
            }
        };
        let to_world = self.camera_to_world();
        let view = glm::inverse(&to_world);
        SceneCamera {
            eye: apply(&to_world, Vec3::zeros()),
            target: apply(&to_world, -Vec3::z() * distance),
            up: to_world.transform_vector(&Vec3::y()),
            half_height: top,
            far,
            pane: Pane { rect: viewport, camera: Camera { view, projection } },
        }
    }
}

/// One vertex in each space on its way to the screen. If it is clipped, it gets no further than
/// clip space.
struct FollowedVertex {
    world: Vec4,
    eye: Vec4,
    clip: Vec4,
    ndc: Option<Vec3>,
    window: Option<Vec3>,
}

impl FollowedVertex {
    fn new(position: Vec3, model_matrix: &Mat4, pane: &Pane) -> Self {
        let world = model_matrix * position.push(1.0);
        let eye = pane.camera.view * world;
        let clip = pane.camera.projection * eye;
        let is_inside = clip.xyz().amax() < clip.w;
        let ndc = is_inside.then(|| clip.xyz() / clip.w);
        let window = ndc.map(|ndc| {
            let zero_to_one = ndc.add_scalar(1.0) / 2.0;
            (pane.corner() + zero_to_one.xy().component_mul(&pane.size())).push(zero_to_one.z)
        });
        Self { world, eye, clip, ndc, window }
    }

    /// A picture's rows count from its top, but window coordinates from its bottom.
    fn pixel(&self, picture: gl::Size) -> Option<String> {
        let window = self.window?;
        Some(format!("{},{}", window.x as u32, (picture.height as f32 - window.y) as u32))
    }
}

/// So bright that it looks the same under any light.
const MAGENTA: Vec3 = Vec3::new(3.0, 0.0, 3.0);
const MODEL_SCALE: f32 = 1.2;

pub struct CameraLab {
    renderer: DiagramRenderer,
    program: Program,
    sky: Screen,
    model: ModelOrDefault,
    yard: Object,
    camera_body: Object,
    vertex_marker: Object,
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
        let files = ["06-camera/camera.vert", "common/lit-textured.frag"];
        let sky = Screen::new(gl, shaders, "common/backdrop.frag")?;
        sky.program
            .set("u_top", vec3(0.45, 0.62, 0.88))?
            .set("u_bottom", vec3(0.75, 0.84, 0.95))?;
        let white = white_texture(gl)?;
        let marker = Object::new(gl, &shapes::sphere(0.045, 16))?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            sky,
            model: ModelOrDefault::new(toys::teapot),
            yard: Object::new(gl, &toys::yard())?.textured(&white),
            camera_body: Object::new(gl, &toys::film_camera())?.textured(&white),
            vertex_marker: marker.colored(MAGENTA).textured(&white),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        self.model.load(config.gl(), &config.options().model)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (outside, beside) = Pane::beside(frame, 0.56);
        let camera = options.camera(Pane::fitted(beside, 4.0 / 3.0));
        let vertex = FollowedVertex::new(options.vertex, &self.model_matrix(), &camera.pane);

        self.renderer.clear(frame)?;
        self.draw_through_camera(frame, options, &camera, &vertex)?;
        self.draw_from_outside(frame, options, &outside, &camera.pane.camera, &vertex)?;

        frame.readout("object", options.vertex);
        frame.readout("world", vertex.world.xyz());
        frame.readout("eye", vertex.eye.xyz());
        frame.readout("clip", vertex.clip);
        frame.readout("ndc", vertex.ndc);
        frame.readout("window", vertex.window);
        frame.readout("pixel", vertex.pixel(frame.size()));
        frame.readout("view", camera.pane.camera.view);
        frame.readout("projection", camera.pane.camera.projection);
        Ok(())
    }
}

impl CameraLab {
    /// Scales the model and stands it on the ground.
    fn model_matrix(&self) -> Mat4 {
        let lift = Vec3::y() * MODEL_SCALE * self.model.half_height();
        glm::translation(&lift) * glm::scaling(&Vec3::repeat(MODEL_SCALE))
    }

    /// The yard and the model, with one `extra` object.
    fn scene_with(&self, extra: Object) -> Vec<Object> {
        let mut objects = vec![self.yard.clone(), extra];
        objects.extend(self.model.objects().iter().map(|part| part.placed(self.model_matrix())));
        objects
    }

    /// The vertex shader builds the view and projection matrices from these uniforms.
    fn draw_through_camera(
        &self,
        frame: &Frame,
        options: &Options,
        camera: &SceneCamera,
        vertex: &FollowedVertex,
    ) -> gl::Result<()> {
        self.program
            .set("u_from", camera.eye)?
            .set("u_to", camera.target)?
            .set("u_up", camera.up)?
            .set("u_is_orthographic", options.projection == Projection::Orthographic)?
            .set("u_field_of_view", options.field_of_view.to_radians())?
            .set("u_half_height", camera.half_height)?
            .set("u_aspect", camera.pane.rect.size.aspect())?
            .set("u_near", options.near)?
            .set("u_far", camera.far)?
            .set("u_eye", camera.eye)?;
        let at_vertex = self.model_matrix() * glm::translation(&options.vertex);
        camera.pane.pass(frame, "through the camera", |pass| {
            self.sky.draw(pass, &DrawState::overlay())?;
            for object in self.scene_with(self.vertex_marker.placed(at_vertex)) {
                object.draw(pass, &self.program, &DrawState::opaque())?;
            }
            Ok(())
        })?;

        let mut diagram = Diagram::flat();
        diagram.caption("what the camera sees", palette::BLACK);
        if let Some(pixel) = vertex.pixel(frame.size()) {
            diagram.label(vertex.world.xyz(), &format!("pixel {pixel}"), palette::PURPLE);
        }
        self.renderer.diagram(frame, &camera.pane, &diagram)
    }

    /// The same scene with the camera in it, and the camera's frustum and axes.
    fn draw_from_outside(
        &self,
        frame: &Frame,
        options: &Options,
        pane: &Pane,
        camera: &Camera,
        vertex: &FollowedVertex,
    ) -> gl::Result<()> {
        let camera_to_world = glm::inverse(&camera.view);
        let objects = self.scene_with(self.camera_body.placed(camera_to_world));
        self.renderer.floor(frame, pane, 0.0)?;
        self.renderer.objects(frame, pane, &objects, &DrawState::opaque())?;

        let mut diagram = Diagram::default();
        diagram.frustum(camera, palette::ORANGE);
        diagram.axes(&camera_to_world, 1.1, ["u", "v", "n"]);
        if let Some(ndc) = vertex.ndc {
            let on_near_plane = apply(&camera.to_world(), vec3(ndc.x, ndc.y, -1.0));
            diagram.dashed(on_near_plane, vertex.world.xyz(), palette::PURPLE);
            diagram.dot(on_near_plane, palette::PURPLE);
        }
        let vertex_handle = Handle::new("vertex", options.vertex).within(self.model_matrix());
        diagram.handle(Handle::new("eye", options.eye), palette::BLACK, "");
        diagram.handle(Handle::new("target", options.target), palette::BLACK, "target");
        diagram.handle(vertex_handle, palette::PURPLE, "vertex");
        self.renderer.diagram(frame, pane, &diagram)
    }
}
