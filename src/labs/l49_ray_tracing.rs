//! Whitted's idea: where a ray lands, send more. One to the light, one mirrored, and one through.

use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::rays::Ray;
use crate::helpers::cached::Cached;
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

/// Each is a center with a radius. The first is matte, the second a mirror and the third glass.
const SPHERES: [Vec4; 3] = [
    Vec4::new(0.5, 0.55, -2.4, 0.55),
    Vec4::new(-1.7, 1.1, -1.0, 1.1),
    Vec4::new(-0.3, 0.8, 1.3, 0.8),
];
/// A new ray starts so far off the surface, or rounding would let it hit that again.
const NUDGE: f32 = 1e-3;

/// The clicked pixel's rays, found as trace.frag finds them.
#[derive(Default)]
struct RayTree {
    diagram: Diagram,
    rays: u32,
    total_reflections: u32,
    /// The degrees from the normal before and after the first refraction.
    first_bend: Option<Vec2>,
    /// Where the ray that always goes through, if it can, ends.
    lands: Option<Vec3>,
}

impl RayTree {
    fn follow(&mut self, ray: Ray, depth: u32, color: Vec3, mesh: &TracedMesh, options: &Options) {
        let on_sphere = |(own, material): (&Vec4, Material)| {
            ray.sphere(own.xyz(), own.w).map(|t| (t, (ray.at(t) - own.xyz()) / own.w, material))
        };
        let spheres = SPHERES
            .iter()
            .zip([Material::Matte, Material::Mirror, Material::Glass])
            .filter_map(on_sphere);
        let others = [
            ray.plane(vec4(0.0, 1.0, 0.0, 0.0)).map(|t| (t, Vec3::y(), Material::Matte)),
            mesh.hit(&ray).map(|(t, normal)| (t, normal, options.material)),
        ];
        let hit = spheres.chain(others.into_iter().flatten()).min_by(|a, b| a.0.total_cmp(&b.0));
        self.rays += 1;
        self.diagram.arrow(ray.origin, ray.at(hit.map_or(2.5, |own| own.0)), color, "");
        let Some((t, outward, material)) = hit else { return };

        let (point, is_entering) = (ray.at(t), ray.direction.dot(&outward) < 0.0);
        let (n, ratio) =
            if is_entering { (outward, 1.0 / options.index) } else { (-outward, options.index) };
        if material == Material::Matte || depth == options.depth {
            self.lands = self.lands.or(Some(point));
            return;
        }
        if material == Material::Glass {
            // Snell's law. If the sine would be above 1, no light gets out.
            let sine = ray.direction.cross(&n).norm().min(1.0);
            if ratio * sine < 1.0 {
                let through = glm::refract_vec(&ray.direction, &n, ratio);
                self.first_bend.get_or_insert(
                    vec2(sine.asin(), (-through.dot(&n)).min(1.0).acos()).map(f32::to_degrees),
                );
                self.follow(
                    Ray::new(point - n * NUDGE, through),
                    depth + 1,
                    palette::BLUE,
                    mesh,
                    options,
                );
            } else {
                self.total_reflections += 1;
            }
        }
        self.follow(
            Ray::new(point + n * NUDGE, glm::reflect_vec(&ray.direction, &n)),
            depth + 1,
            palette::GREEN,
            mesh,
            options,
        );
    }
}

pub struct RayTracing {
    renderer: DiagramRenderer,
    accumulator: SampleAccumulator,
    tracer: Screen,
    mesh: Cached<ModelFile, TracedMesh>,
    clicked: Option<Ray>,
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
        let tracer = Screen::new(gl, shaders, "49-ray-tracing/trace.frag")?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            accumulator: SampleAccumulator::new(gl, shaders)?,
            tracer,
            mesh: Cached::default(),
            clicked: None,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, accumulator, tracer, mesh, clicked } = self;
        let pane = Pane::whole(frame);
        let mesh = mesh.get(options.model.clone(), || {
            let block = || {
                shapes::cuboid(1.1, 1.5, 1.1)
                    .turned(-25.0, Vec3::y())
                    .moved(0.0, 0.76, 0.0)
                    .colored(vec3(0.4, 0.8, 0.7))
            };
            let standing = |own: &rasterlab::scene::Model| {
                own.mesh().moved(0.0, own.half_size().y + 0.01, 0.0).scaled(1.25, 1.25, 1.25)
            };
            Ok(TracedMesh::new(
                frame.gl(),
                options.model.model().map_or_else(block, standing).moved(1.75, 0.0, 0.0),
            )?)
        })?;

        mesh.set_on(&tracer.program)?;
        tracer
            .program
            .set("u_spheres", &SPHERES[..])?
            .set("u_depth", options.depth as i32)?
            .set("u_shadows", options.shadows)?
            .set("u_index", options.index)?
            .set("u_mesh_material", options.material as i32)?;
        accumulator.accumulate(frame, &pane, tracer, options.samples)?;

        *clicked = frame
            .click()
            .map(|pixel| pane.ray(pixel.center(frame.size())))
            .map(|(origin, direction)| Ray::new(origin, direction))
            .or(*clicked);
        let mut tree = RayTree { diagram: Diagram::flat(), ..RayTree::default() };
        tree.follow(
            clicked.unwrap_or(Ray::new(vec3(-2.6, 2.2, 2.4), vec3(2.3, -0.85, -1.1).normalize())),
            0,
            palette::BLACK,
            mesh,
            options,
        );
        if options.show_rays {
            tree.diagram.caption("reflected", palette::GREEN);
            tree.diagram.caption("refracted", palette::BLUE);
            renderer.diagram(frame, &pane, &tree.diagram)?;
        }
        frame.readout("rays", tree.rays);
        frame.readout("angle-in", tree.first_bend.map(|own| own.x));
        frame.readout("angle-out", tree.first_bend.map(|own| own.y));
        frame.readout("critical-angle", (1.0 / options.index).asin().to_degrees());
        frame.readout("total-reflections", tree.total_reflections);
        frame.readout("lands", tree.lands);
        Ok(())
    }
}
