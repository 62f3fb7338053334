//! A ray that misses a box misses all that is in it. So put boxes into boxes.

use rasterlab::gl::{Attribute, Buffer, Primitive, VertexArray};
use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::transforms::unit;
use crate::helpers::algorithms::tree::Tree;
use crate::helpers::algorithms::{bvh, kd_tree, octree};
use crate::helpers::cached::Cached;
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;

choices! {
    enum Kind {
        /// A BVH, by splitting the triangles where that is cheapest.
        TopDown,
        /// A BVH, by joining the nearest boxes.
        BottomUp,
        /// An axis-aligned BSP tree, which splits space at the median.
        Bsp,
        /// Halves x and z at once.
        Quadtree,
        /// Halves all three axes at once.
        Octree,
        /// A sparse voxel octree: the cells are the model.
        Voxels,
    }
}

options! {
    /// How the tree is built.
    tree: Kind = Kind::TopDown;
    /// The level whose boxes are drawn, with the leaves above it. The root's is 0.
    level: u32 = 4, in 0..=14;
    /// Shoot a ray, and mark the leaves that it enters.
    ray: bool = true;
    /// Where it starts; or drag it.
    from: Vec3 = vec3(-1.3, 0.6, 0.7), in -2.0..=2.0, if ray;
    /// A point that it passes through; or drag it.
    to: Vec3 = vec3(1.2, -0.25, -0.1), in -2.0..=2.0, if ray;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

fn build(kind: Kind, triangles: &[[Vec3; 3]]) -> Tree {
    let boxes = || triangles.iter().map(|&own| Aabb::of(own));
    match kind {
        Kind::TopDown => bvh::top_down(boxes()),
        Kind::BottomUp => bvh::bottom_up(boxes()),
        Kind::Bsp => kd_tree::build(&Vec::from_iter(boxes())),
        Kind::Quadtree => octree::build(triangles, octree::QUADTREE, 24, 6),
        Kind::Octree => octree::build(triangles, octree::OCTREE, 24, 5),
        Kind::Voxels => octree::build(triangles, octree::OCTREE, 0, 6),
    }
}

pub struct SpatialTrees {
    renderer: DiagramRenderer,
    boxes: Program,
    mesh: Cached<ModelFile, (Object, Vec<[Vec3; 3]>)>,
    /// With each node's level.
    tree: Cached<(ModelFile, Kind), (Tree, Vec<u32>)>,
}

impl Lab for SpatialTrees {
    const ABOUT: About = About::new(46, "spatial-trees", "Spatial trees")
        .summary("BVH, BSP, quadtree, octree and voxels, level by level, and the way of a ray through them.")
        .lesson(include_str!("../../assets/lessons/46-spatial-trees.md"))
        .orbit(Orbit::new(14.0, 20.0, 4.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let boxes =
            Program::new(gl, shaders, &["46-spatial-trees/box.vert", "46-spatial-trees/box.frag"])?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            boxes,
            mesh: Cached::default(),
            tree: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, boxes, mesh, tree } = self;
        let (gl, pane) = (frame.gl(), Pane::whole(frame));
        let (object, triangles) = mesh.get(options.model.clone(), || {
            let mesh = options.model.model().map_or_else(
                || toys::teapot().mesh().colored(Vec3::repeat(0.92)),
                |own| own.mesh(),
            );
            Ok((Object::new(gl, &mesh)?.glossy(0.2), mesh.corners().collect()))
        })?;
        let (tree, levels) = tree.get((options.model.clone(), options.tree), || {
            let tree = build(options.tree, triangles);
            let levels = tree.levels();
            Ok((tree, levels))
        })?;

        let are_solid = options.tree == Kind::Voxels;
        let is_shown = |&(node, &level): &(&crate::helpers::algorithms::tree::Node, &u32)| {
            level == options.level || (level < options.level && node.children().is_empty())
        };
        let shown = Vec::from_iter(
            tree.nodes
                .iter()
                .zip(&*levels)
                .filter(is_shown)
                .map(|(node, _)| [node.bounds.low, node.bounds.high]),
        );
        let buffer = Buffer::new(gl, &shown)?;
        let array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3).per_instance(), &buffer)?
            .attribute(Attribute::floats(1, 3).offset(12).per_instance(), &buffer)?;
        renderer.clear(frame)?;
        renderer.floor(frame, &pane, -1.0)?;
        renderer.objects(frame, &pane, (!are_solid).then_some(&*object), &DrawState::opaque())?;
        pane.camera.set_on(boxes)?;
        let mean_area = shown.iter().map(|&[low, high]| Aabb { low, high }.area()).sum::<f32>()
            / shown.len().max(1) as f32;
        boxes.set("u_are_solid", are_solid)?.set("u_mean_area", mean_area)?;
        let state = if are_solid { DrawState::opaque() } else { DrawState::blended() };
        frame.pass("boxes", |pass| {
            pass.draw(
                boxes,
                array.vertices(Primitive::Triangles).range(0..36).instances(shown.len()),
                &state,
            )
        })?;

        frame.readout("nodes", tree.nodes.len());
        frame.readout("levels", levels.iter().max().map(|deepest| deepest + 1));
        frame.readout("boxes-shown", shown.len());
        frame.readout("triangles", triangles.len());
        frame.readout("references", tree.items.len());
        if !options.ray {
            return Ok(());
        }

        let (ray, mut visited, mut tests) =
            (Ray::new(options.from, unit(options.to - options.from)), Vec::new(), 0);
        let test = |place: usize| {
            tests += 1;
            Some(ray.triangle(&triangles[tree.items[place] as usize])?.0)
        };
        let t = tree.nearest(&ray, |node| visited.push(tree.nodes[node]), test).map(|(t, _)| t);
        let mut diagram = Diagram::flat();
        for leaf in visited.iter().filter(|node| node.children().is_empty()).take(200) {
            diagram.wire_box(|corner| leaf.bounds.point(corner), palette::RED, 2.0);
        }
        diagram.dashed(options.from, options.to, palette::BLACK);
        diagram.arrow(ray.origin, ray.at(t.unwrap_or(4.0)), palette::BLACK, "");
        diagram.handle(Handle::new("from", options.from), palette::BLACK, "from");
        diagram.handle(Handle::new("to", options.to), palette::BLACK, "to");
        renderer.diagram(frame, &pane, &diagram)?;

        frame.readout("visited", visited.len());
        frame.readout("tested", tests);
        frame.readout("t", t);
        frame.readout(
            "brute-force-t",
            triangles.iter().filter_map(|own| Some(ray.triangle(own)?.0)).min_by(f32::total_cmp),
        );
        Ok(())
    }
}
