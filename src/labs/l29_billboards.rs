//! A picture on a quad that turns to the eye passes for a thing with many triangles.

use rasterlab::gl::{Attribute, Buffer, Primitive, Sampling, Texture, VertexArray, Wrap};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;

use crate::helpers::cached::{Cached, DisplayedModel};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::pane::Pane;
use crate::helpers::props::meadow;
use crate::helpers::{impostor, objects, palette};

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

const TREE_RADIUS: f32 = 1.7;

pub struct Billboards {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    ground: Object,
    cloud: Texture,
    subject: DisplayedModel,
    impostor: Cached<(ModelFile, u32, [f32; 2]), Texture>,
}

impl Lab for Billboards {
    const ABOUT: About = About::new(29, "billboards", "Billboards")
        .summary("Trees and clouds on quads that face the eye, and an impostor drawn from a mesh.")
        .lesson(include_str!("../../assets/lessons/29-billboards.md"))
        .orbit(Orbit::new(0.0, 7.0, 13.0).around(0.0, 2.2, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["vert", "geom", "frag"].map(|stage| format!("common/billboard.{stage}"));
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files.each_ref().map(String::as_str))?,
            ground: Object::new(gl, &meadow::ground())?,
            cloud: meadow::CLOUD.sampled_texture(gl, Sampling::trilinear(Wrap::ClampToEdge))?,
            subject: DisplayedModel::new(meadow::tree),
            impostor: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, studio, program, ground, cloud, subject, impostor } = self;
        let (gl, pane, orbit) = (frame.gl(), Pane::whole(frame), frame.orbit());
        let (parts, depth) = subject.objects(gl, &options.model)?;
        let from = if options.refresh { [orbit.yaw, orbit.pitch] } else { [0.0; 2] };
        let tree = impostor.get((options.model.clone(), options.impostor_size, from), || {
            Ok(impostor::picture(gl, options.impostor_size, from, |pass, camera| {
                renderer.draw(pass, camera, parts, &DrawState::opaque())
            })?)
        })?;

        let [mesh_at, twin_at] = [-1.9, 1.9].map(|x| vec3(x, depth * TREE_RADIUS, 1.0));
        let mesh = Vec::from_iter(parts.iter().map(|part| {
            part.placed(glm::translation(&mesh_at) * glm::scaling(&Vec3::repeat(TREE_RADIUS)))
        }));
        frame.pass("ground and mesh", |pass| {
            studio.backdrop(pass, vec3(0.3, 0.55, 0.92), vec3(1.2, 1.18, 1.05))?;
            renderer.draw(pass, &pane.camera, mesh.iter().chain([&*ground]), &DrawState::opaque())
        })?;

        // Each is a center and a radius. Clouds are blended, so the farthest must come first.
        let others = (1..options.count).map(|number| meadow::place_of_tree(number, depth));
        let trees = Vec::from_iter([twin_at.push(TREE_RADIUS)].into_iter().chain(others));
        let mut clouds = Vec::from_iter((0..36).map(meadow::place_of_cloud));
        let z = |own: &Vec4| (pane.camera.view * own.xyz().push(1.0)).z;
        clouds.sort_by(|a, b| z(a).total_cmp(&z(b)));

        pane.camera.set_on(program.set("u_shows_quads", options.quads)?)?;
        for (name, points, texture, facing, cutoff, state) in [
            ("trees", &trees, &*tree, options.trees, 0.5, DrawState::opaque()),
            ("clouds", &clouds, &*cloud, options.clouds, 0.0, DrawState::blended()),
        ] {
            let array = VertexArray::new(gl)?
                .attribute(Attribute::floats(0, 4), &Buffer::new(gl, points)?)?;
            program
                .set("u_picture", texture)?
                .set("u_facing", facing as i32)?
                .set("u_cutoff", cutoff)?;
            frame
                .pass(name, |pass| pass.draw(program, array.vertices(Primitive::Points), &state))?;
        }

        let mut diagram = Diagram::default();
        for (at, name) in [(mesh_at, "mesh"), (twin_at, "impostor")] {
            diagram.text(vec3(at.x, -0.35, at.z + 0.5), name, palette::WHITE);
        }
        renderer.diagram(frame, &pane, &diagram)?;

        let triangles: usize = parts.iter().map(objects::triangle_count).sum();
        frame.readout("triangles", 2 * trees.len());
        frame.readout("as-meshes", triangles * trees.len());
        Ok(())
    }
}
