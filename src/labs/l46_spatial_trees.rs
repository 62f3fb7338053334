//! A ray that misses a box misses all that is in it. So put boxes into boxes.

use rasterlab::gl::{Attribute, Buffer, Primitive, VertexArray};
use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::transforms::unit;
use crate::helpers::algorithms::tree::Tree;
use crate::helpers::algorithms::{bvh, kd_tree, octree};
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

fn build_tree(kind: Kind, triangles: &[[Vec3; 3]]) -> Tree {
    let boxes = triangles.iter().map(|&triangle| Aabb::of(triangle));
    match kind {
        Kind::TopDown => bvh::top_down(boxes),
        Kind::BottomUp => bvh::bottom_up(boxes),
        Kind::Bsp => kd_tree::build(&Vec::from_iter(boxes)),
        Kind::Quadtree => octree::build(triangles, octree::QUADTREE, 24, 6),
        Kind::Octree => octree::build(triangles, octree::OCTREE, 24, 5),
        Kind::Voxels => octree::build(triangles, octree::OCTREE, 0, 6),
    }
}

pub struct SpatialTrees {
    renderer: DiagramRenderer,
    model: Option<Object>,
    triangles: Vec<[Vec3; 3]>,
    tree: Tree,
    /// The level of each of the tree's nodes.
    levels: Vec<u32>,
    box_program: Program,
    /// One instance for each box that is shown: its lowest and its highest corner.
    boxes: Buffer<[Vec3; 2]>,
    box_array: VertexArray,
    mean_box_area: f32,
}

impl Lab for SpatialTrees {
    const ABOUT: About = About::new(46, "spatial-trees", "Spatial trees")
        .summary("BVH, BSP, quadtree, octree and voxels, level by level, and the way of a ray through them.")
        .lesson(include_str!("../../assets/lessons/46-spatial-trees.md"))
        .orbit(Orbit::new(14.0, 20.0, 4.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let box_files = ["46-spatial-trees/box.vert", "46-spatial-trees/box.frag"];
        let boxes = Buffer::new(gl, &[])?;
        let box_array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3).per_instance(), &boxes)?
            .attribute(Attribute::floats(1, 3).offset(size_of::<Vec3>()).per_instance(), &boxes)?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            model: None,
            triangles: Vec::new(),
            tree: build_tree(Kind::TopDown, &[]),
            levels: Vec::new(),
            box_program: Program::new(gl, shaders, &box_files)?,
            boxes,
            box_array,
            mean_box_area: 0.0,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        if config.changed(|options| &options.model) {
            let mesh = match options.model.model() {
                Some(model) => model.mesh(),
                None => toys::teapot().mesh().colored(Vec3::repeat(0.92)),
            };
            self.model = Some(Object::new(config.gl(), &mesh)?.glossy(0.2));
            self.triangles = mesh.corners().collect();
        }
        if config.changed(|options| (&options.model, options.tree)) {
            self.tree = build_tree(options.tree, &self.triangles);
            self.levels = self.tree.levels();
        }
        if config.changed(|options| (&options.model, options.tree, options.level)) {
            self.upload_boxes(options.level)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        let are_voxels = options.tree == Kind::Voxels;
        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, -1.0)?;
        if !are_voxels {
            self.renderer.objects(frame, &pane, &self.model, &DrawState::opaque())?;
        }
        frame.pass("boxes", |pass| self.draw_boxes(pass, &pane.camera, are_voxels))?;

        frame.readout("nodes", self.tree.nodes.len());
        frame.readout("levels", self.levels.iter().max().map(|deepest| deepest + 1));
        frame.readout("boxes-shown", self.boxes.len());
        frame.readout("triangles", self.triangles.len());
        frame.readout("references", self.tree.items.len());
        if options.ray {
            self.shoot_ray(frame, &pane, options)?;
        }
        Ok(())
    }
}

impl SpatialTrees {
    /// Uploads the boxes of `shown_level`, and those of the leaves above it.
    fn upload_boxes(&mut self, shown_level: u32) -> gl::Result<()> {
        let (mut boxes, mut total_area) = (Vec::new(), 0.0);
        for (node, &level) in self.tree.nodes.iter().zip(&self.levels) {
            if level == shown_level || (level < shown_level && node.children().is_empty()) {
                boxes.push([node.bounds.low, node.bounds.high]);
                total_area += node.bounds.area();
            }
        }
        self.mean_box_area = total_area / boxes.len().max(1) as f32;
        self.boxes.set_data(&boxes)
    }

    /// Draws all boxes in one call. The vertex shader makes the 36 vertices of each.
    fn draw_boxes(&self, pass: &Pass, camera: &Camera, are_solid: bool) -> gl::Result<()> {
        camera.set_on(&self.box_program)?;
        self.box_program.set("u_are_solid", are_solid)?.set("u_mean_area", self.mean_box_area)?;
        let cube = self.box_array.vertices(Primitive::Triangles).range(0..36);
        let state = if are_solid { DrawState::opaque() } else { DrawState::blended() };
        pass.draw(&self.box_program, cube.instances(self.boxes.len()), &state)
    }

    /// Finds the ray's nearest hit through the tree, and checks it by testing every triangle.
    fn shoot_ray(&self, frame: &Frame, pane: &Pane, options: &Options) -> gl::Result<()> {
        let ray = Ray::new(options.from, unit(options.to - options.from));
        let hit_triangle = |triangle| ray.triangle(triangle).map(|(t, _)| t);

        let (mut visited, mut tested) = (Vec::new(), 0);
        let visit_node = |node: usize| visited.push(self.tree.nodes[node]);
        let test_item = |index: usize| {
            tested += 1;
            hit_triangle(&self.triangles[self.tree.items[index] as usize])
        };
        let t = self.tree.nearest(&ray, visit_node, test_item).map(|(t, _)| t);
        let brute_force_t = self.triangles.iter().filter_map(hit_triangle).min_by(f32::total_cmp);

        frame.readout("visited", visited.len());
        frame.readout("tested", tested);
        frame.readout("t", t);
        frame.readout("brute-force-t", brute_force_t);

        let mut diagram = Diagram::flat();
        for leaf in visited.iter().filter(|node| node.children().is_empty()).take(200) {
            diagram.wire_box(|corner| leaf.bounds.point(corner), palette::RED, 2.0);
        }
        diagram.dashed(options.from, options.to, palette::BLACK);
        diagram.arrow(ray.origin, ray.at(t.unwrap_or(4.0)), palette::BLACK, "");
        diagram.handle(Handle::new("from", options.from), palette::BLACK, "from");
        diagram.handle(Handle::new("to", options.to), palette::BLACK, "to");
        self.renderer.diagram(frame, pane, &diagram)
    }
}
