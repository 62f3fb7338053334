//! Whitted's idea: where a ray lands, send more. One to the light, one mirrored, and one through.

use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::rays::Ray;
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::sample_accumulator::SampleAccumulator;
use crate::helpers::traced_mesh::TracedMesh;

choices! {
    // In the order of the constants in trace.frag.
    enum Material {
        /// It sends only a ray to the light.
        Matte,
        /// It sends a reflected ray too.
        Mirror,
        /// It sends a reflected and a refracted ray.
        Glass,
    }
}

options! {
    /// How often a ray may bounce. At 0 this is ray casting.
    depth: u32 = 5, in 0..=8;
    /// Send a ray to the light.
    shadows: bool = true;
    /// The glass's index of refraction.
    index: f32 = 1.5, in 1.0..=2.5;
    /// What the block, or your model, is made of.
    material: Material = Material::Glass;
    /// The rays for each pixel.
    samples: u32 = 3, in 1..=16;
    /// Draw the tree of the clicked pixel's rays. Orbit to see it from the side.
    show_rays: bool = false;
    /// Your OBJ or glTF, in place of the block.
    model: ModelFile = ModelFile::NONE;
}

/// Each has its center in xyz and its radius in w.
const SPHERES: [Vec4; 3] = [
    Vec4::new(0.5, 0.55, -2.4, 0.55),
    Vec4::new(-1.7, 1.1, -1.0, 1.1),
    Vec4::new(-0.3, 0.8, 1.3, 0.8),
];
const SPHERE_MATERIALS: [Material; 3] = [Material::Matte, Material::Mirror, Material::Glass];
/// A new ray starts so far off the surface. Otherwise rounding would let it hit that surface again.
const NUDGE: f32 = 1e-3;

pub struct RayTracing {
    renderer: DiagramRenderer,
    accumulator: SampleAccumulator,
    tracer: Screen,
    mesh: TracedMesh,
    clicked_ray: Ray,
}

impl Lab for RayTracing {
    const ABOUT: About = About::new(49, "ray-tracing", "Ray tracing")
        .summary("Shadows, mirrors and glass by recursion, and the tree of one pixel's rays.")
        .lesson(include_str!("../../assets/lessons/49-ray-tracing.md"))
        .orbit(Orbit::new(12.0, 14.0, 8.4).around(0.0, 0.8, 0.0))
        .single_sampled()
        .click("trace a ray");

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            accumulator: SampleAccumulator::new(gl, shaders)?,
            tracer: Screen::new(gl, shaders, "49-ray-tracing/trace.frag")?,
            mesh: TracedMesh::new(gl)?,
            clicked_ray: Ray::new(vec3(-2.6, 2.2, 2.4), vec3(2.3, -0.85, -1.1).normalize()),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        self.accumulator.resize(config.size())?;
        if config.changed(|options| &options.model) {
            self.mesh.set_mesh(model_or_block(&config.options().model))?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        // The fragment shader traces every pixel.
        let pane = Pane::whole(frame);
        self.mesh.set_on(&self.tracer.program)?;
        self.tracer
            .program
            .set("u_spheres", &SPHERES[..])?
            .set("u_depth", options.depth as i32)?
            .set("u_shadows", options.shadows)?
            .set("u_index", options.index)?
            .set("u_mesh_material", options.material as i32)?;
        self.accumulator.accumulate(frame, &pane, &self.tracer, options.samples)?;

        // The CPU traces the clicked pixel once more, to show its rays.
        if let Some(pixel) = frame.click() {
            let (origin, direction) = pane.ray(pixel.center(frame.size()));
            self.clicked_ray = Ray::new(origin, direction);
        }
        let mut tree = RayTree { diagram: Diagram::flat(), ..RayTree::default() };
        self.trace(self.clicked_ray, 0, palette::BLACK, options, &mut tree);
        if options.show_rays {
            tree.diagram.caption("reflected", palette::GREEN);
            tree.diagram.caption("refracted", palette::BLUE);
            self.renderer.diagram(frame, &pane, &tree.diagram)?;
        }

        frame.readout("rays", tree.rays);
        frame.readout("angle-in", tree.first_refraction.map(|angles| angles.incoming));
        frame.readout("angle-out", tree.first_refraction.map(|angles| angles.outgoing));
        frame.readout("critical-angle", (1.0 / options.index).asin().to_degrees());
        frame.readout("total-reflections", tree.total_reflections);
        frame.readout("lands", tree.first_end);
        Ok(())
    }
}

/// What tracing one pixel has found.
#[derive(Default)]
struct RayTree {
    /// An arrow for each ray.
    diagram: Diagram,
    rays: u32,
    total_reflections: u32,
    first_refraction: Option<Angles>,
    /// The first point at which a branch ends on a surface. Refracted rays are followed first.
    first_end: Option<Vec3>,
}

/// Degrees from the normal, before and after a refraction.
#[derive(Clone, Copy)]
struct Angles {
    incoming: f32,
    outgoing: f32,
}

struct Hit {
    t: f32,
    /// It points out of the shape.
    normal: Vec3,
    material: Material,
}

impl RayTracing {
    /// Adds `ray` to `tree` as an arrow of this `color`, and then the rays that start where it hits.
    fn trace(&self, ray: Ray, depth: u32, color: Vec3, options: &Options, tree: &mut RayTree) {
        let hit = self.nearest_hit(&ray, options);
        let point = ray.at(hit.as_ref().map_or(2.5, |hit| hit.t));
        tree.rays += 1;
        tree.diagram.arrow(ray.origin, point, color, "");
        let Some(hit) = hit else { return };
        if hit.material == Material::Matte || depth == options.depth {
            tree.first_end.get_or_insert(point);
            return;
        }

        // n faces the ray, and the ratio is the index that it leaves over the one that it enters.
        let is_entering = ray.direction.dot(&hit.normal) < 0.0;
        let n = if is_entering { hit.normal } else { -hit.normal };
        let ratio = if is_entering { 1.0 / options.index } else { options.index };
        if hit.material == Material::Glass {
            // Snell's law. If the outgoing sine would be above 1, all of the light is reflected.
            let sine = ray.direction.cross(&n).norm().min(1.0);
            if ratio * sine < 1.0 {
                let refracted =
                    Ray::new(point - n * NUDGE, glm::refract_vec(&ray.direction, &n, ratio));
                tree.first_refraction.get_or_insert(Angles {
                    incoming: sine.asin().to_degrees(),
                    outgoing: (-refracted.direction.dot(&n)).min(1.0).acos().to_degrees(),
                });
                self.trace(refracted, depth + 1, palette::BLUE, options, tree);
            } else {
                tree.total_reflections += 1;
            }
        }
        let reflected = Ray::new(point + n * NUDGE, glm::reflect_vec(&ray.direction, &n));
        self.trace(reflected, depth + 1, palette::GREEN, options, tree);
    }

    /// Tries the spheres, the floor and the mesh, as trace.frag does.
    fn nearest_hit(&self, ray: &Ray, options: &Options) -> Option<Hit> {
        let mut hits = Vec::new();
        for (sphere, material) in SPHERES.into_iter().zip(SPHERE_MATERIALS) {
            let (center, radius) = (sphere.xyz(), sphere.w);
            if let Some(t) = ray.sphere(center, radius) {
                hits.push(Hit { t, normal: (ray.at(t) - center) / radius, material });
            }
        }
        if let Some(t) = ray.plane(vec4(0.0, 1.0, 0.0, 0.0)) {
            hits.push(Hit { t, normal: Vec3::y(), material: Material::Matte });
        }
        if let Some((t, normal)) = self.mesh.hit(ray) {
            hits.push(Hit { t, normal, material: options.material });
        }
        hits.into_iter().min_by(|a, b| a.t.total_cmp(&b.t))
    }
}

/// The user's model, or else a block, just above the floor.
fn model_or_block(file: &ModelFile) -> MeshData {
    let mesh = match file.model() {
        Some(model) => {
            model.mesh().moved(0.0, model.half_size().y + 0.01, 0.0).scaled(1.25, 1.25, 1.25)
        }
        None => {
            let block = shapes::cuboid(1.1, 1.5, 1.1).turned(-25.0, Vec3::y());
            block.moved(0.0, 0.76, 0.0).colored(vec3(0.4, 0.8, 0.7))
        }
    };
    mesh.moved(1.75, 0.0, 0.0)
}
