//! A picture on a quad that turns to the eye passes for a thing with many triangles.

use rasterlab::gl::{Attribute, Buffer, Primitive, Sampling, Texture, Usage, VertexArray, Wrap};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;

use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::impostor::Impostor;
use crate::helpers::pane::Pane;
use crate::helpers::props::meadow;
use crate::helpers::user_model::ModelOrDefault;
use crate::helpers::{objects, palette};

choices! {
    // In the order of the constants in billboard.geom.
    enum Facing {
        /// Parallel to the screen. Right for round things; a tree lies down when seen from above.
        Screen,
        /// Turned to the eye about the y axis only. Right for things that stand.
        Axial,
        /// Not turned at all.
        Fixed,
    }
}

options! {
    /// How the trees turn.
    trees: Facing = Facing::Axial;
    /// How the clouds turn.
    clouds: Facing = Facing::Screen;
    /// How many trees there are. Each is one point, which a geometry shader makes a quad.
    count: u32 = 160, in 1..=2000;
    /// The texels along each side of the impostor, which is the trees' picture.
    impostor_size: u32 = 256, in 16..=512;
    /// Draw the impostor anew from the present direction, instead of once from the front.
    refresh: bool = false;
    /// Show the whole quads.
    quads: bool = false;
    /// Your OBJ or glTF, in place of the tree.
    model: ModelFile = ModelFile::NONE;
}

/// The two trees in front are a mesh on the left and its impostor on the right.
const MESH_X: f32 = -1.9;
const IMPOSTOR_X: f32 = 1.9;
const FRONT_Z: f32 = 1.0;
const FRONT_RADIUS: f32 = 1.7;

/// One vertex for each billboard, with its center in xyz and its radius in w.
struct Points {
    buffer: Buffer<Vec4>,
    array: VertexArray,
}

impl Points {
    fn new(gl: &Context, usage: Usage) -> gl::Result<Self> {
        let buffer = Buffer::with_usage(gl, &[], usage)?;
        let array = VertexArray::new(gl)?.attribute(Attribute::floats(0, 4), &buffer)?;
        Ok(Self { buffer, array })
    }
}

pub struct Billboards {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    ground: Object,
    model: ModelOrDefault,
    impostor: Impostor,
    cloud_texture: Texture,
    trees: Points,
    clouds: Points,
}

impl Lab for Billboards {
    const ABOUT: About = About::new(29, "billboards", "Billboards")
        .summary("Trees and clouds on quads that face the eye, and an impostor drawn from a mesh.")
        .lesson(include_str!("../../assets/lessons/29-billboards.md"))
        .orbit(Orbit::new(0.0, 7.0, 13.0).around(0.0, 2.2, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["common/billboard.vert", "common/billboard.geom", "common/billboard.frag"];
        let sampling = Sampling::trilinear(Wrap::ClampToEdge);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            ground: Object::new(gl, &meadow::ground())?,
            model: ModelOrDefault::new(meadow::tree),
            impostor: Impostor::new(gl, 1)?,
            cloud_texture: meadow::CLOUD.sampled_texture(gl, sampling)?,
            trees: Points::new(gl, Usage::StaticDraw)?,
            // The clouds are sorted and uploaded again in every frame.
            clouds: Points::new(gl, Usage::StreamDraw)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        self.model.load(config.gl(), &options.model)?;
        if config.changed(|options| (&options.model, options.count)) {
            let mut trees = vec![self.front_tree_center(IMPOSTOR_X).push(FRONT_RADIUS)];
            for number in 1..options.count {
                trees.push(meadow::tree_sphere(number, self.model.half_height()));
            }
            self.trees.buffer.set_data(&trees)?;
        }
        if config.changed(|options| (&options.model, options.impostor_size))
            || config.changed(|options| options.refresh)
        {
            self.impostor.resize(options.impostor_size)?;
            self.render_impostor(0.0, 0.0)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        if options.refresh {
            self.render_impostor(frame.orbit().yaw, frame.orbit().pitch)?;
        }

        let pane = Pane::whole(frame);
        frame.pass("ground and mesh", |pass| self.draw_ground_and_mesh(pass, &pane.camera))?;
        pane.camera.set_on(&self.program)?;
        self.program.set("u_shows_quads", options.quads)?;
        frame.pass("trees", |pass| self.draw_trees(pass, options.trees))?;
        frame.pass("clouds", |pass| self.draw_clouds(pass, &pane.camera, options.clouds))?;
        self.renderer.diagram(frame, &pane, &labels())?;

        let tree_count = self.trees.buffer.len();
        let mesh_triangles: usize = self.model.objects().iter().map(objects::triangle_count).sum();
        frame.readout("triangles", 2 * tree_count);
        frame.readout("as-meshes", mesh_triangles * tree_count);
        Ok(())
    }
}

impl Billboards {
    fn render_impostor(&self, yaw: f32, pitch: f32) -> gl::Result<()> {
        self.impostor.render(yaw, pitch, |pass, camera| {
            self.studio.draw(pass, camera, self.model.objects(), &DrawState::opaque())
        })
    }

    /// The shader discards the trees' transparent texels, so they can be drawn in any order.
    fn draw_trees(&self, pass: &Pass, facing: Facing) -> gl::Result<()> {
        self.program
            .set("u_picture", self.impostor.texture()?)?
            .set("u_facing", facing as i32)?
            .set("u_cutoff", 0.5)?;
        pass.draw(&self.program, self.trees.array.vertices(Primitive::Points), &DrawState::opaque())
    }

    /// The clouds are blended, so the farthest must be drawn first.
    fn draw_clouds(&self, pass: &Pass, camera: &Camera, facing: Facing) -> gl::Result<()> {
        let eye_space_z = |cloud: &Vec4| (camera.view * cloud.xyz().push(1.0)).z;
        let mut clouds = meadow::cloud_spheres();
        clouds.sort_by(|a, b| eye_space_z(a).total_cmp(&eye_space_z(b)));
        self.clouds.buffer.set_data(&clouds)?;

        self.program
            .set("u_picture", &self.cloud_texture)?
            .set("u_facing", facing as i32)?
            .set("u_cutoff", 0.0)?;
        let points = self.clouds.array.vertices(Primitive::Points);
        pass.draw(&self.program, points, &DrawState::blended())
    }

    fn draw_ground_and_mesh(&self, pass: &Pass, camera: &Camera) -> gl::Result<()> {
        self.studio.backdrop(pass, vec3(0.3, 0.55, 0.92), vec3(1.2, 1.18, 1.05))?;
        let placement = glm::translation(&self.front_tree_center(MESH_X))
            * glm::scaling(&Vec3::repeat(FRONT_RADIUS));
        let mut objects: Vec<_> =
            self.model.objects().iter().map(|part| part.placed(placement)).collect();
        objects.push(self.ground.clone());
        self.studio.draw(pass, camera, &objects, &DrawState::opaque())
    }

    fn front_tree_center(&self, x: f32) -> Vec3 {
        vec3(x, self.model.half_height() * FRONT_RADIUS, FRONT_Z)
    }
}

fn labels() -> Diagram {
    let mut diagram = Diagram::default();
    diagram.text(vec3(MESH_X, -0.35, FRONT_Z + 0.5), "mesh", palette::WHITE);
    diagram.text(vec3(IMPOSTOR_X, -0.35, FRONT_Z + 0.5), "impostor", palette::WHITE);
    diagram
}
