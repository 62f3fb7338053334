//! A rasterizer asks which pixels each shape covers. A ray caster asks which shape each pixel sees.

use rasterlab::gl::Rect;
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::transforms::apply;
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::sample_accumulator::SampleAccumulator;
use crate::helpers::traced_mesh::TracedMesh;

options! {
    /// The share of the picture, from its left, that rays draw. The rasterizer draws the rest.
    split: f32 = 0.5, in 0.0..=1.0;
    /// The rays for each pixel.
    samples: u32 = 4, in 1..=16;
    /// The steps around the rasterizer's ellipsoids. A ray meets the exact shape.
    segments: u32 = 64, in 6..=128;
    /// Keep the nearest hit. Off, the last shape that is tried wins.
    nearest: bool = true;
    /// Draw the ray of the clicked pixel. Orbit to see it from the side.
    show_ray: bool = true;
    /// Your OBJ or glTF, in place of the crystal.
    model: ModelFile = ModelFile::NONE;
}

/// Where a ray meets a surface.
#[derive(Clone, Copy)]
struct Hit {
    t: f32,
    normal: Vec3,
}

#[derive(Clone, Copy)]
struct Ellipsoid {
    /// Takes the unit sphere to this ellipsoid.
    model_matrix: Mat4,
    color: Vec3,
}

impl Ellipsoid {
    /// Transforms the ray into the space where the ellipsoid is the unit sphere, as cast.frag does.
    fn hit(&self, ray: &Ray) -> Option<Hit> {
        let to_sphere = glm::inverse(&self.model_matrix);
        let local_ray =
            Ray::new(apply(&to_sphere, ray.origin), to_sphere.transform_vector(&ray.direction));
        let t = local_ray.sphere(Vec3::zeros(), 1.0)?;
        // A point of the unit sphere is its own normal. The inverse transpose takes that back.
        let normal = glm::mat4_to_mat3(&to_sphere).transpose() * local_ray.at(t);
        Some(Hit { t, normal: normal.normalize() })
    }
}

pub struct RayCasting {
    renderer: DiagramRenderer,
    accumulator: SampleAccumulator,
    caster: Screen,
    rasterizer: Program,
    ellipsoids: [Ellipsoid; 4],
    /// The triangles of the scene, as the rays need them.
    traced_mesh: TracedMesh,
    /// The same triangles for the rasterizer, which also needs some for the ellipsoids.
    mesh: Object,
    sphere: Object,
    clicked_ray: Ray,
}

impl Lab for RayCasting {
    const ABOUT: About = About::new(48, "ray-casting", "Ray casting")
        .summary("A ray for each pixel against ellipsoids and triangles, beside the rasterizer's picture.")
        .lesson(include_str!("../../assets/lessons/48-ray-casting.md"))
        .orbit(Orbit::new(0.0, 17.0, 8.6).around(0.0, 0.9, 0.0))
        .click("cast a ray");

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let rasterizer_files = ["common/object.vert", "48-ray-casting/rasterized.frag"];
        let empty = Object::new(gl, &MeshData::default())?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            accumulator: SampleAccumulator::new(gl, shaders)?,
            caster: Screen::new(gl, shaders, "48-ray-casting/cast.frag")?,
            rasterizer: Program::new(gl, shaders, &rasterizer_files)?,
            ellipsoids: ellipsoids(),
            traced_mesh: TracedMesh::new(gl)?,
            mesh: empty.clone(),
            sphere: empty,
            clicked_ray: Ray::new(vec3(-2.4, 2.6, 2.2), vec3(2.0, -1.8, -0.55).normalize()),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let (gl, options) = (config.gl(), config.options());
        self.accumulator.resize(config.size())?;
        if config.changed(|options| &options.model) {
            let mesh = model_and_floor(&options.model);
            self.mesh = Object::new(gl, &mesh)?;
            self.traced_mesh.set_mesh(mesh)?;
        }
        if config.changed(|options| options.segments) {
            self.sphere = Object::new(gl, &shapes::sphere(1.0, options.segments))?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        let split = (options.split * frame.size().width as f32).round() as u32;
        self.renderer.clear(frame)?;
        self.cast_rays(frame, &pane, options)?;
        frame.pass("rasterized", |pass| self.rasterize(pass, &pane.camera, split))?;

        if let Some(pixel) = frame.click() {
            let (origin, direction) = pane.ray(pixel.center(frame.size()));
            self.clicked_ray = Ray::new(origin, direction);
        }
        let ray = self.clicked_ray;
        let hit = self.nearest_hit(&ray);
        if options.show_ray {
            self.renderer.diagram(frame, &pane, &ray_diagram(&ray, hit))?;
        }
        self.draw_titles(frame, split)?;

        frame.readout("direction", ray.direction);
        frame.readout("t", hit.map(|hit| hit.t));
        frame.readout("point", hit.map(|hit| ray.at(hit.t)));
        frame.readout("normal", hit.map(|hit| hit.normal));
        frame.readout("triangles", self.traced_mesh.triangle_count());
        frame.readout("nodes", self.traced_mesh.node_count());
        Ok(())
    }
}

impl RayCasting {
    /// For each pixel, the fragment shader tries every shape.
    fn cast_rays(&self, frame: &Frame, pane: &Pane, options: &Options) -> gl::Result<()> {
        let to_sphere = self.ellipsoids.map(|ellipsoid| glm::inverse(&ellipsoid.model_matrix));
        let colors = self.ellipsoids.map(|ellipsoid| ellipsoid.color);
        self.traced_mesh.set_on(&self.caster.program)?;
        self.caster
            .program
            .set("u_to_sphere", &to_sphere[..])?
            .set("u_colors", &colors[..])?
            .set("u_split", options.split)?
            .set("u_keeps_nearest", options.nearest)?;
        self.accumulator.accumulate(frame, pane, &self.caster, options.samples)
    }

    /// For each shape, the rasterizer finds its pixels. It draws only from column `split` on.
    fn rasterize(&self, pass: &Pass, camera: &Camera, split: u32) -> gl::Result<()> {
        let size = pass.size();
        let right =
            DrawState::opaque().scissor(Rect::new(split, 0, size.width - split, size.height));
        camera.set_on(&self.rasterizer)?;
        for Ellipsoid { model_matrix, color } in self.ellipsoids {
            self.sphere.placed(model_matrix).colored(color).draw(pass, &self.rasterizer, &right)?;
        }
        self.mesh.draw(pass, &self.rasterizer, &right)
    }

    /// The same search as the shader's, for one ray.
    fn nearest_hit(&self, ray: &Ray) -> Option<Hit> {
        let on_ellipsoids = self.ellipsoids.iter().filter_map(|ellipsoid| ellipsoid.hit(ray));
        let on_mesh = self.traced_mesh.hit(ray).map(|(t, normal)| Hit { t, normal });
        on_ellipsoids.chain(on_mesh).min_by(|a, b| a.t.total_cmp(&b.t))
    }

    /// Draws a line between the two parts of the picture, and names them.
    fn draw_titles(&self, frame: &Frame, split: u32) -> gl::Result<()> {
        let size = frame.size();
        if split == 0 || split == size.width {
            return Ok(());
        }
        let height = size.height as f32;
        let from_split = |x: f32, y: f32| vec3(split as f32 + x * height, y * height, 0.0);
        let mut diagram = Diagram::flat();
        diagram.dashed(from_split(0.0, 0.0), from_split(0.0, 1.0), palette::BLACK);
        diagram.text(from_split(-0.08, 0.95), "rays", palette::BLACK);
        diagram.text(from_split(0.12, 0.95), "rasterizer", palette::BLACK);
        self.renderer.diagram(frame, &Pane::of_pixels(size.into()), &diagram)
    }
}

fn ray_diagram(ray: &Ray, hit: Option<Hit>) -> Diagram {
    let mut diagram = Diagram::flat();
    diagram.dot(ray.origin, palette::BLACK);
    diagram.arrow(ray.origin, ray.at(hit.map_or(20.0, |hit| hit.t)), palette::BLACK, "");
    if let Some(Hit { t, normal }) = hit {
        diagram.arrow(ray.at(t), ray.at(t) + normal * 0.7, palette::BLUE, "n");
    }
    diagram
}

fn ellipsoids() -> [Ellipsoid; 4] {
    let ellipsoid = |center: Vec3, tilt: f32, radii: Vec3, color: Vec3| Ellipsoid {
        model_matrix: glm::translation(&center)
            * glm::rotation(tilt, &Vec3::z())
            * glm::scaling(&radii),
        color,
    };
    [
        ellipsoid(vec3(0.0, 0.5, 1.5), 0.0, vec3(0.95, 0.5, 0.6), vec3(0.9, 0.25, 0.2)),
        ellipsoid(vec3(-1.9, 1.05, -0.2), 0.3, vec3(0.6, 1.1, 0.6), vec3(0.25, 0.5, 0.9)),
        ellipsoid(vec3(1.9, 0.75, 0.0), 0.0, Vec3::repeat(0.75), vec3(0.95, 0.75, 0.2)),
        ellipsoid(vec3(-1.0, 0.3, -2.2), 0.0, vec3(1.3, 0.3, 0.6), vec3(0.65, 0.35, 0.8)),
    ]
}

/// The user's model, or else a crystal, above a floor.
fn model_and_floor(file: &ModelFile) -> MeshData {
    let model = match file.model() {
        Some(model) => model.mesh(),
        None => {
            let crystal = shapes::sphere(1.0, 6).scaled(0.75, 1.0, 0.75).turned(20.0, Vec3::y());
            crystal.faceted().colored(vec3(0.3, 0.8, 0.55))
        }
    };
    let floor = shapes::plane(7.0, 6.0, 1).colored(Vec3::repeat(0.85));
    MeshData::from_iter([model.scaled(1.25, 1.25, 1.25).moved(0.0, 1.3, -0.5), floor])
}
