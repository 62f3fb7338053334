//! A rasterizer asks which pixels each shape covers. A ray caster asks which shape each pixel sees.

use rasterlab::gl::Rect;
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::transforms::apply;
use crate::helpers::cached::Cached;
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

/// Each takes the unit sphere to its ellipsoid; with its color.
fn ellipsoids() -> [(Mat4, Vec3); 4] {
    let one = |at: Vec3, lean: f32, radii: Vec3| {
        glm::translation(&at) * glm::rotation(lean, &Vec3::z()) * glm::scaling(&radii)
    };
    [
        (one(vec3(0.0, 0.5, 1.5), 0.0, vec3(0.95, 0.5, 0.6)), vec3(0.9, 0.25, 0.2)),
        (one(vec3(-1.9, 1.05, -0.2), 0.3, vec3(0.6, 1.1, 0.6)), vec3(0.25, 0.5, 0.9)),
        (one(vec3(1.9, 0.75, 0.0), 0.0, Vec3::repeat(0.75)), vec3(0.95, 0.75, 0.2)),
        (one(vec3(-1.0, 0.3, -2.2), 0.0, vec3(1.3, 0.3, 0.6)), vec3(0.65, 0.35, 0.8)),
    ]
}

pub struct RayCasting {
    renderer: DiagramRenderer,
    accumulator: SampleAccumulator,
    caster: Screen,
    rasterized: Program,
    sphere: Cached<u32, Object>,
    mesh: Cached<ModelFile, (TracedMesh, Object)>,
    ray: Ray,
}

impl Lab for RayCasting {
    const ABOUT: About = About::new(48, "ray-casting", "Ray casting")
        .summary("A ray for each pixel against ellipsoids and triangles, beside the rasterizer's picture.")
        .lesson(include_str!("../../assets/lessons/48-ray-casting.md"))
        .orbit(Orbit::new(0.0, 17.0, 8.6).around(0.0, 0.9, 0.0))
        .click("cast a ray");

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            accumulator: SampleAccumulator::new(gl, shaders)?,
            caster: Screen::new(gl, shaders, "48-ray-casting/cast.frag")?,
            rasterized: Program::new(
                gl,
                shaders,
                &["common/object.vert", "48-ray-casting/rasterized.frag"],
            )?,
            sphere: Cached::default(),
            mesh: Cached::default(),
            ray: Ray::new(vec3(-2.4, 2.6, 2.2), vec3(2.0, -1.8, -0.55).normalize()),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, accumulator, caster, rasterized, sphere, mesh, ray } = self;
        let (gl, pane, ellipsoids) = (frame.gl(), Pane::whole(frame), ellipsoids());
        let (traced, triangles) = mesh.get(options.model.clone(), || {
            let crystal = || {
                shapes::sphere(1.0, 6)
                    .scaled(0.75, 1.0, 0.75)
                    .turned(20.0, Vec3::y())
                    .faceted()
                    .colored(vec3(0.3, 0.8, 0.55))
            };
            let subject = options
                .model
                .model()
                .map_or_else(crystal, |own| own.mesh())
                .scaled(1.25, 1.25, 1.25)
                .moved(0.0, 1.3, -0.5);
            let mesh = MeshData::from_iter([
                subject,
                shapes::plane(7.0, 6.0, 1).colored(Vec3::repeat(0.85)),
            ]);
            let object = Object::new(gl, &mesh)?;
            Ok((TracedMesh::new(gl, mesh)?, object))
        })?;

        renderer.clear(frame)?;
        traced.set_on(&caster.program)?;
        caster
            .program
            .set("u_to_sphere", &ellipsoids.map(|(own, _)| glm::inverse(&own))[..])?
            .set("u_colors", &ellipsoids.map(|(_, color)| color)[..])?
            .set("u_split", options.split)?
            .set("u_keeps_nearest", options.nearest)?;
        accumulator.accumulate(frame, &pane, caster, options.samples)?;

        let (size, sphere) = (
            frame.size(),
            sphere.get(options.segments, || {
                Ok(Object::new(gl, &shapes::sphere(1.0, options.segments))?)
            })?,
        );
        let cut = (options.split * size.width as f32).round() as u32;
        let right = DrawState::opaque().scissor(Rect::new(cut, 0, size.width - cut, size.height));
        pane.camera.set_on(rasterized)?;
        frame.pass("rasterized", |pass| {
            ellipsoids.iter().try_for_each(|&(place, color)| {
                sphere.placed(place).colored(color).draw(pass, rasterized, &right)
            })?;
            triangles.draw(pass, rasterized, &right)
        })?;

        // The same search as the shader's, for one ray.
        *ray = frame
            .click()
            .map(|pixel| pane.ray(pixel.center(size)))
            .map_or(*ray, |(origin, direction)| Ray::new(origin, direction));
        let on_ellipsoid = |(place, _): &(Mat4, Vec3)| {
            let to_sphere = glm::inverse(place);
            let own =
                Ray::new(apply(&to_sphere, ray.origin), to_sphere.transform_vector(&ray.direction));
            let t = own.sphere(Vec3::zeros(), 1.0)?;
            Some((t, (glm::mat4_to_mat3(&to_sphere).transpose() * own.at(t)).normalize()))
        };
        let hit = ellipsoids
            .iter()
            .filter_map(on_ellipsoid)
            .chain(traced.hit(ray))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if options.show_ray {
            let mut diagram = Diagram::flat();
            diagram.dot(ray.origin, palette::BLACK);
            diagram.arrow(ray.origin, ray.at(hit.map_or(20.0, |(t, _)| t)), palette::BLACK, "");
            hit.inspect(|&(t, normal)| {
                diagram.arrow(ray.at(t), ray.at(t) + normal * 0.7, palette::BLUE, "n")
            });
            renderer.diagram(frame, &pane, &diagram)?;
        }
        let (mut titles, at) = (Diagram::flat(), |x: f32, y: f32| {
            vec3(cut as f32 + x * size.height as f32, y * size.height as f32, 0.0)
        });
        if (1..size.width).contains(&cut) {
            titles.dashed(at(0.0, 0.0), at(0.0, 1.0), palette::BLACK);
            titles.text(at(-0.08, 0.95), "rays", palette::BLACK);
            titles.text(at(0.12, 0.95), "rasterizer", palette::BLACK);
        }
        renderer.diagram(frame, &crate::helpers::pane::Pane::of_pixels(size.into()), &titles)?;

        frame.readout("direction", ray.direction);
        frame.readout("t", hit.map(|(t, _)| t));
        frame.readout("point", hit.map(|(t, _)| ray.at(t)));
        frame.readout("normal", hit.map(|(_, normal)| normal));
        frame.readout("triangles", traced.mesh.triangles.len());
        frame.readout("nodes", traced.node_count());
        Ok(())
    }
}
