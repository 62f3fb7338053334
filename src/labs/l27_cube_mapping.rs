//! A cube map is a texture that is looked up by a direction: six pictures, taken from one point.

use std::f32::consts::TAU;

use rasterlab::gl::{Compare, CubeTarget};
use rasterlab::lab::{Handle, ModelFile, PanoramaFile};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::algorithms::cube_map::{self, NAMES};
use crate::helpers::algorithms::transforms::unit;
use crate::helpers::cached::{Cached, DisplayedModel};
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::terrace::TERRACE;
use crate::helpers::props::toys;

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

/// Where each face lies in the cross, by its top left corner.
const CROSS: [[f32; 2]; 6] =
    [[2.0, 2.0], [0.0, 2.0], [1.0, 3.0], [1.0, 1.0], [1.0, 2.0], [3.0, 2.0]];

/// Sees exactly one face from the origin, with s to the right and t up.
fn camera_of(face: usize) -> Camera {
    let axes = cube_map::axes_of(face) * glm::Mat3::from_diagonal(&vec3(1.0, 1.0, -1.0));
    Camera {
        view: glm::mat3_to_mat4(&axes.transpose()),
        projection: glm::perspective(1.0, TAU / 4.0, 0.1, 50.0),
    }
}

pub struct CubeMapping {
    renderer: DiagramRenderer,
    from_panorama: Screen,
    skybox: Screen,
    surface: Program,
    unfolded: Program,
    subject: DisplayedModel,
    ball: Object,
    square: Object,
    sky: Cached<PanoramaFile, CubeTarget>,
    /// With the panorama and the time that it was last drawn for.
    dynamic: (CubeTarget, Cached<(PanoramaFile, f32), ()>),
}

impl Lab for CubeMapping {
    const ABOUT: About = About::new(27, "cube-mapping", "Cube mapping")
        .summary("A skybox, reflection and refraction from six pictures, redrawn as things move.")
        .lesson(include_str!("../../assets/lessons/27-cube-mapping.md"))
        .orbit(Orbit::new(8.0, 10.0, 6.4).around(0.25, 0.1, 0.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |fragment| Program::new(gl, shaders, &["common/object.vert", fragment]);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            from_panorama: Screen::new(gl, shaders, "27-cube-mapping/from-panorama.frag")?,
            skybox: Screen::new(gl, shaders, "27-cube-mapping/skybox.frag")?,
            surface: program("27-cube-mapping/surface.frag")?,
            unfolded: program("27-cube-mapping/unfolded.frag")?,
            subject: DisplayedModel::new(toys::teapot),
            ball: Object::new(gl, &shapes::sphere(0.36, 24))?.glossy(0.5),
            square: Object::new(gl, &shapes::surface(1, 1, |s, t| vec3(s, -t, 0.0)))?,
            sky: Cached::default(),
            dynamic: (CubeTarget::new(gl, 256)?, Cached::default()),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self {
            renderer,
            from_panorama,
            skybox,
            surface,
            unfolded,
            subject,
            ball,
            square,
            sky,
            dynamic,
        } = self;
        let sky = sky.get(options.panorama.clone(), || {
            let (cube, program) = (CubeTarget::new(frame.gl(), 384)?, &from_panorama.program);
            program.set(
                "u_panorama",
                options
                    .panorama
                    .panorama()
                    .unwrap_or_else(|| &TERRACE.panorama)
                    .texture(frame.gl())?,
            )?;
            for (face, target) in cube.faces.iter().enumerate() {
                camera_of(face).set_on(program)?;
                target.pass("a face of the sky", |pass| {
                    from_panorama.draw(pass, &DrawState::overlay())
                })?;
            }
            Ok(cube)
        })?;

        let time = if options.animate { frame.time() } else { 0.0 };
        let balls = [0u8, 1, 2, 3, 4].map(|number| {
            let (share, turn) = (f32::from(number) / 5.0, 0.5 * time - 0.6);
            let at = glm::rotate_y_vec3(
                &vec3(0.0, 0.7 * (2.0 * TAU * share + time - 1.5).sin(), 2.1),
                TAU * share + turn,
            );
            ball.placed(glm::translation(&at))
                .colored(palette::hue(share).map(|own| 1.3 * own * own))
        });
        skybox.program.set("u_sky", &sky.texture)?;
        let surroundings = |pass: &Pass, camera: &Camera| {
            renderer.draw(pass, camera, &balls, &DrawState::opaque())?;
            camera.set_on(&skybox.program)?;
            skybox.draw(pass, &DrawState::opaque().depth_test(Compare::LessOrEqual))
        };
        if options.dynamic {
            dynamic.1.get((options.panorama.clone(), time), || {
                for (face, target) in dynamic.0.faces.iter().enumerate() {
                    target.pass("a face, with the balls", |pass| {
                        pass.clear(Clear::all([0.0; 3]))
                            .and_then(|()| surroundings(pass, &camera_of(face)))
                    })?;
                }
                Ok(())
            })?;
        }
        let cube = if options.dynamic { &dynamic.0.texture } else { &sky.texture };

        let [rect, room] =
            if options.unfold { Pane::split(frame.size(), 0.64) } else { [frame.size().into(); 2] };
        let lens = Lens { field_of_view: 42.0, ..Lens::STANDARD };
        let pane = Pane {
            rect,
            camera: Camera {
                projection: lens.projection_widened(rect.size.aspect(), 1.2),
                ..frame.camera()
            },
        };
        pane.camera.set_on(surface)?;
        surface
            .set("u_cube", cube)?
            .set("u_material", options.material as i32)?
            .set("u_index", options.index)?;
        let (parts, _) = subject.objects(frame.gl(), &options.model)?;
        renderer.clear(frame)?;
        pane.pass(frame, "scene", |pass| {
            parts.iter().try_for_each(|part| {
                part.placed(glm::scaling(&Vec3::repeat(1.7))).draw(
                    pass,
                    surface,
                    &DrawState::opaque(),
                )
            })?;
            surroundings(pass, &pane.camera)
        })?;

        let direction = unit(options.direction);
        let (face, at) = cube_map::look_up(direction);
        if options.unfold {
            let (mut arrow, tip) = (
                Diagram::default(),
                Handle::new("direction", options.direction)
                    .within(glm::scaling(&Vec3::repeat(0.7))),
            );
            arrow.line(Vec3::zeros(), tip.position(), palette::PURPLE, 3.0);
            arrow.handle(tip, palette::PURPLE, "direction");
            renderer.diagram(frame, &pane, &arrow)?;

            let (board, mut diagram) =
                (Pane::board(room, vec2(-0.1, -0.1), vec2(4.1, 3.1)), Diagram::flat());
            board.camera.set_on(unfolded.set("u_cube", cube)?)?;
            for (face, [x, y]) in CROSS.into_iter().enumerate() {
                let placed = square.placed(glm::translation(&vec3(x, y, 0.0)));
                board.pass(frame, "a face", |pass| {
                    placed.draw(
                        pass,
                        unfolded.set("u_axes", cube_map::axes_of(face))?,
                        &DrawState::overlay(),
                    )
                })?;
                diagram.outline(
                    &rectangle(vec2(x, y - 1.0), Vec2::repeat(1.0)),
                    palette::WHITE,
                    THIN,
                );
                diagram.text(vec3(x + 0.2, y - 0.86, 0.0), NAMES[face], palette::WHITE);
            }
            diagram.dot(vec3(CROSS[face][0] + at.x, CROSS[face][1] - at.y, 0.0), palette::PURPLE);
            renderer.diagram(frame, &board, &diagram)?;
        }
        frame.readout("face", NAMES[face]);
        frame.readout("hit", direction / direction.amax());
        frame.readout("s", at.x);
        frame.readout("t", at.y);
        Ok(())
    }
}
