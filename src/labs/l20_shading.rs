//! One lighting formula, worked out for each triangle, for each vertex, or for each pixel.

use rasterlab::gl::{Rect, Size};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;

use crate::helpers::algorithms::transforms::unit;
use crate::helpers::cached::Cached;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::pane::Pane;
use crate::helpers::{objects, palette};

options! {
    /// The steps around the sphere.
    segments: u32 = 14, in 6..=160, if model.model().is_none();
    /// The highlight's exponent. A small highlight falls between the vertices.
    shininess: f32 = 90.0, in 1.0..=400.0;
    /// The direction to the light, as seen from the eye.
    light: Vec3 = vec3(-0.75, 0.0, 0.8), in -1.0..=1.0;
    /// Turn the shapes, and watch the highlights.
    animate: bool = false;
    /// The row that is plotted, from −1 at the bottom to 1 at the top.
    row: f32 = 0.02, in -1.0..=1.0;
    /// Your OBJ or glTF, in place of the sphere.
    model: ModelFile = ModelFile::NONE;
}

pub struct Shading {
    renderer: DiagramRenderer,
    program: Program,
    /// With the normals of its faces, and with those of its vertices.
    shape: Cached<(u32, ModelFile), [Object; 2]>,
}

impl Lab for Shading {
    const ABOUT: About = About::new(20, "shading", "Shading")
        .summary("Flat, Gouraud and Phong side by side: the lost highlight, and Mach bands.")
        .lesson(include_str!("../../assets/lessons/20-shading.md"))
        .orbit(Orbit::new(0.0, 12.0, 3.75));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program =
            Program::new(gl, shaders, &["20-shading/shade.vert", "20-shading/shade.frag"])?;
        Ok(Self { renderer: DiagramRenderer::new(gl, shaders)?, program, shape: Cached::default() })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, shape } = self;
        let [faceted, smooth] = shape.get((options.segments, options.model.clone()), || {
            let mesh = options
                .model
                .model()
                .map_or_else(|| shapes::sphere(1.0, options.segments), |own| own.mesh());
            Ok([Object::new(frame.gl(), &mesh.faceted())?, Object::new(frame.gl(), &mesh)?])
        })?;
        let model =
            glm::rotation(if options.animate { 0.3 * frame.time() } else { 0.0 }, &Vec3::y());

        // Three equal squares, so that their pixels can be compared, with a plot below each.
        let Size { width, height } = frame.size();
        let side = (width / 3).min(height * 3 / 5);
        let squares = [0, 1, 2].map(|place| {
            Rect::new(
                (width - 3 * side) / 2 + place * side,
                (height - side) / 2 + side / 4,
                side,
                side,
            )
        });
        renderer.clear(frame)?;
        program.set("u_shininess", options.shininess)?;
        for (method, (rect, object)) in
            (0..).zip(squares.into_iter().zip([&*faceted, smooth, smooth]))
        {
            let pane = Pane::close_up(rect, frame.orbit());
            pane.camera.set_on(program)?;
            program.set("u_method", method)?.set(
                "u_light",
                glm::inverse(&pane.camera.view).transform_vector(&unit(options.light)),
            )?;
            pane.pass(frame, "shape", |pass| {
                object.placed(model).draw(pass, program, &DrawState::opaque())
            })?;
        }
        if side == 0 {
            return Ok(());
        }

        let resolved = gl::Framebuffer::new(frame.gl(), frame.size(), &[gl::Format::Rgba8])?;
        frame.framebuffer().blit(&resolved, frame.size().into())?;
        let pictures = squares.iter().map(|&square| resolved.read_color(0, square));
        let pictures: Vec<_> = pictures.collect::<gl::Result<_>>()?;
        let (mut diagram, length) = (Diagram::flat(), side as f32);
        let row = (((options.row + 1.0) / 2.0 * length) as usize).min(side as usize - 1);
        for ((rect, pixels), name) in
            squares.iter().zip(&pictures).zip(["flat", "Gouraud", "Phong"])
        {
            let corner = vec2(rect.x, rect.y).cast::<f32>();
            let (at, low) = (|x: f32, y: f32| (corner + vec2(x, y) * length).push(0.0), -0.52);
            diagram.text(at(0.5, 1.02), name, palette::BLACK);
            diagram.dashed(
                at(0.02, row as f32 / length),
                at(0.98, row as f32 / length),
                palette::GRAY,
            );
            diagram.fill(
                &rectangle(at(0.02, low).xy(), vec2(0.96, 0.5) * length),
                palette::WHITE,
                1.0,
            );
            let values = (0u16..).zip(&pixels[row * side as usize..][..side as usize]);
            let is_shape = |(_, [red, _, blue, _]): &(u16, &[u8; 4])| {
                red >= blue && (*blue < 100 || *red > 236)
            };
            diagram.path(
                values.filter(is_shape).map(|(x, own)| {
                    at(f32::from(x) / length, low + 0.48 * f32::from(own[1]) / 255.0)
                }),
                palette::RED,
                1.4 * THIN,
            );
        }
        renderer.diagram(frame, &Pane::of_pixels(frame.size().into()), &diagram)?;

        for (name, pixels) in ["flat", "gouraud"].into_iter().zip(&pictures) {
            let sum: u64 = pixels
                .iter()
                .zip(&pictures[2])
                .map(|(own, right)| u64::from(own[1].abs_diff(right[1])))
                .sum();
            frame.readout(&format!("{name}-error"), sum as f32 / pixels.len() as f32);
        }
        frame.readout("triangles", objects::triangle_count(smooth));
        Ok(())
    }
}
