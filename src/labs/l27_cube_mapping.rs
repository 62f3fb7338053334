//! A cube map is a texture that is looked up by a direction: six pictures, taken from one point.

use std::f32::consts::TAU;

use rasterlab::gl::{Attachment, Compare, CubeFace, Format, Framebuffer, Rect, Texture};
use rasterlab::lab::{Handle, ModelFile, PanoramaFile};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::algorithms::cube_map::{self, NAMES};
use crate::helpers::algorithms::transforms::unit;
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::terrace::TERRACE;
use crate::helpers::props::toys;
use crate::helpers::props::unfolded_cube::UnfoldedCube;
use crate::helpers::user_model::ModelOrDefault;

choices! {
    // In the order of the constants in surface.frag.
    enum Material {
        /// Look up the reflected ray.
        Mirror,
        /// Look up the refracted ray.
        Refract,
        /// Both, mixed by Fresnel's term.
        Glass,
    }
}

options! {
    /// What the teapot does to a ray from the eye.
    material: Material = Material::Mirror;
    /// The index of refraction: 1.33 for water, and 1.5 for glass.
    index: f32 = 1.5, in 1.0..=2.5, if material != Material::Mirror;
    /// Draw the balls into the cube map too, in every frame.
    dynamic: bool = true;
    /// Let the balls circle.
    animate: bool = false;
    /// Show the six faces laid flat, and look `direction` up in them.
    unfold: bool = true;
    /// The direction that is looked up, of any length; or drag it.
    direction: Vec3 = vec3(3.0, 1.5, 0.9), in -4.0..=4.0, if unfold;
    /// Your own surroundings: a picture of latitude and longitude.
    panorama: PanoramaFile = PanoramaFile::NONE;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

/// A cube map that can be drawn into. It has a framebuffer for each face.
struct RenderedCubeMap {
    texture: Texture,
    faces: Vec<Framebuffer>,
}

impl RenderedCubeMap {
    fn new(gl: &Context, side: u32) -> gl::Result<Self> {
        let texture = Texture::empty_cube(gl, side, Format::Srgb8Alpha8)?;
        // The faces are drawn one after another, so they can share one depth buffer.
        let depth = Texture::empty(gl, texture.size(), Format::Depth24)?;
        let mut faces = Vec::new();
        for face in CubeFace::ALL {
            let attachments = [Attachment::face(&texture, face), Attachment::texture(&depth)];
            faces.push(Framebuffer::with_attachments(gl, &attachments)?);
        }
        Ok(Self { texture, faces })
    }

    /// Calls `draw` once for each face, with a camera at the origin that sees exactly that face.
    fn render(
        &self,
        name: &str,
        draw: impl Fn(&Pass, &Camera) -> gl::Result<()>,
    ) -> gl::Result<()> {
        for (face, framebuffer) in self.faces.iter().enumerate() {
            // The face's s axis points right and its t axis up, and a camera looks along its −z.
            let axes = cube_map::axes_of(face) * glm::Mat3::from_diagonal(&vec3(1.0, 1.0, -1.0));
            let camera = Camera {
                view: glm::mat3_to_mat4(&axes.transpose()),
                projection: glm::perspective(1.0, TAU / 4.0, 0.1, 50.0),
            };
            framebuffer.pass(name, |pass| {
                pass.clear(Clear::all([0.0; 3]))?;
                draw(pass, &camera)
            })?;
        }
        Ok(())
    }
}

pub struct CubeMapping {
    renderer: DiagramRenderer,
    from_panorama: Screen,
    skybox: Screen,
    surface: Program,
    model: ModelOrDefault,
    ball: Object,
    unfolded: UnfoldedCube,
    sky: RenderedCubeMap,
    sky_and_balls: RenderedCubeMap,
}

impl Lab for CubeMapping {
    const ABOUT: About = About::new(27, "cube-mapping", "Cube mapping")
        .summary("A skybox, reflection and refraction from six pictures, redrawn as things move.")
        .lesson(include_str!("../../assets/lessons/27-cube-mapping.md"))
        .orbit(Orbit::new(8.0, 10.0, 6.4).around(0.25, 0.1, 0.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let surface_files = ["common/object.vert", "27-cube-mapping/surface.frag"];
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            from_panorama: Screen::new(gl, shaders, "27-cube-mapping/from-panorama.frag")?,
            skybox: Screen::new(gl, shaders, "27-cube-mapping/skybox.frag")?,
            surface: Program::new(gl, shaders, &surface_files)?,
            model: ModelOrDefault::new(toys::teapot),
            ball: Object::new(gl, &shapes::sphere(0.36, 24))?.glossy(0.5),
            unfolded: UnfoldedCube::new(gl, shaders)?,
            sky: RenderedCubeMap::new(gl, 384)?,
            sky_and_balls: RenderedCubeMap::new(gl, 256)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let (gl, options) = (config.gl(), config.options());
        self.model.load(gl, &options.model)?;
        if config.changed(|options| &options.panorama) {
            let panorama = options.panorama.panorama().unwrap_or_else(|| &TERRACE.panorama);
            self.from_panorama.program.set("u_panorama", panorama.texture(gl)?)?;
            self.sky.render("a face of the sky", |pass, camera| {
                camera.set_on(&self.from_panorama.program)?;
                self.from_panorama.draw(pass, &DrawState::overlay())
            })?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let balls = self.balls(if options.animate { frame.time() } else { 0.0 });
        let environment = if options.dynamic {
            self.sky_and_balls.render("a face, with the balls", |pass, camera| {
                self.draw_surroundings(pass, camera, &balls)
            })?;
            &self.sky_and_balls.texture
        } else {
            &self.sky.texture
        };

        let (pane, beside) = layout(frame, options);
        self.renderer.clear(frame)?;
        pane.pass(frame, "scene", |pass| {
            self.draw_model(pass, &pane.camera, environment, options)?;
            self.draw_surroundings(pass, &pane.camera, &balls)
        })?;

        // This is the look-up that `texture(cube, direction)` does in a shader.
        let direction = unit(options.direction);
        let (face, st) = cube_map::look_up(direction);
        if options.unfold {
            self.renderer.diagram(frame, &pane, &direction_handle(options.direction))?;
            self.unfolded.draw(frame, &self.renderer, beside, environment, face, st)?;
        }
        frame.readout("face", NAMES[face]);
        frame.readout("hit", direction / direction.amax());
        frame.readout("s", st.x);
        frame.readout("t", st.y);
        Ok(())
    }
}

impl CubeMapping {
    /// Draws the model, which reflects or refracts the cube map `environment`.
    fn draw_model(
        &self,
        pass: &Pass,
        camera: &Camera,
        environment: &Texture,
        options: &Options,
    ) -> gl::Result<()> {
        camera.set_on(&self.surface)?;
        self.surface
            .set("u_cube", environment)?
            .set("u_material", options.material as i32)?
            .set("u_index", options.index)?;
        let enlarge = glm::scaling(&Vec3::repeat(1.7));
        for part in self.model.objects() {
            part.placed(enlarge).draw(pass, &self.surface, &DrawState::opaque())?;
        }
        Ok(())
    }

    /// Draws all that the model can reflect: the balls and the skybox.
    fn draw_surroundings(&self, pass: &Pass, camera: &Camera, balls: &[Object]) -> gl::Result<()> {
        self.renderer.draw(pass, camera, balls, &DrawState::opaque())?;
        // The skybox lies on the far plane, so it passes the depth test only where nothing was drawn.
        camera.set_on(&self.skybox.program)?;
        self.skybox.program.set("u_sky", &self.sky.texture)?;
        self.skybox.draw(pass, &DrawState::opaque().depth_test(Compare::LessOrEqual))
    }

    /// Five balls that circle the model while they move up and down.
    fn balls(&self, time: f32) -> [Object; 5] {
        std::array::from_fn(|number| {
            let fraction = number as f32 / 5.0;
            let height = 0.7 * (2.0 * TAU * fraction + time - 1.5).sin();
            let angle = TAU * fraction + (0.5 * time - 0.6);
            let position = glm::rotate_y_vec3(&vec3(0.0, height, 2.1), angle);
            let color = palette::hue(fraction).map(|channel| 1.3 * channel * channel);
            self.ball.placed(glm::translation(&position)).colored(color)
        })
    }
}

/// The pane of the scene, and the rectangle that is left for the unfolded cube map.
fn layout(frame: &Frame, options: &Options) -> (Pane, Rect) {
    let [rect, beside] =
        if options.unfold { Pane::split(frame.size(), 0.64) } else { [frame.size().into(); 2] };
    let lens = Lens { field_of_view: 42.0, ..Lens::STANDARD };
    let projection = lens.projection_widened(rect.size.aspect(), 1.2);
    (Pane { rect, camera: Camera { projection, ..frame.camera() } }, beside)
}

fn direction_handle(direction: Vec3) -> Diagram {
    let tip = Handle::new("direction", direction).within(glm::scaling(&Vec3::repeat(0.7)));
    let mut diagram = Diagram::default();
    diagram.line(Vec3::zeros(), tip.position(), palette::PURPLE, 3.0);
    diagram.handle(tip, palette::PURPLE, "direction");
    diagram
}
