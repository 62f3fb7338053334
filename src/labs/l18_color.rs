//! One color has many coordinates, and only some of them can be added up.

use std::f32::consts::TAU;

use rasterlab::gl::Texture;
use rasterlab::lab::Plot;
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::algorithms::color::{self, SPECTRUM, TO_XYZ};
use crate::helpers::algorithms::transforms::apply;
use crate::helpers::cached::Cached;
use crate::helpers::diagram::{Diagram, DiagramRenderer, Place, THIN, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::terrace::TERRACE;

choices! {
    enum Topic {
        /// The RGB cube, the HSV cone and the HSL double cone.
        Solids,
        /// The cube in XYZ, and the CIE's diagram of all chromaticities.
        Cie,
        /// Mixing encoded numbers, against mixing light.
        Gamma,
        /// A scene with more range than a screen has.
        Exposure,
    }
}

options! {
    /// What is shown.
    topic: Topic = Topic::Solids;
    /// The color that is marked, in sRGB. The solids are cut open at it.
    color: Color = Color::new(0.95, 0.45, 0.2), if topic != Topic::Exposure;
    /// What it is blended with.
    other: Color = Color::new(0.0, 0.6, 1.0), if topic == Topic::Gamma;
    /// An amount of light, from 0 to 1.
    gray: f32 = 0.5, in 0.0..=1.0, if topic == Topic::Gamma;
    /// Each stop doubles the light.
    stops: f32 = 0.0, in -10.0..=4.0, if topic == Topic::Exposure;
    /// Bend bright light to below 1, instead of cutting it off.
    tone_map: bool = true, if topic == Topic::Exposure;
}

pub struct ColorLab {
    renderer: DiagramRenderer,
    solid: Program,
    chart: Program,
    exposure: Screen,
    sky: Cached<(), Texture>,
}

impl Lab for ColorLab {
    const ABOUT: About = About::new(18, "color", "Color")
        .summary("RGB, HSV, HSL and the CIE diagram; why light is mixed before it is encoded.")
        .lesson(include_str!("../../assets/lessons/18-color.md"))
        .orbit(Orbit::new(25.0, 20.0, 5.5));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            solid: Program::new(gl, shaders, &["common/object.vert", "18-color/solid.frag"])?,
            chart: Program::new(gl, shaders, &["common/object.vert", "18-color/chart.frag"])?,
            exposure: Screen::new(gl, shaders, "18-color/exposure.frag")?,
            sky: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (rgb, linear) = (options.color.rgb, options.color.rgb.map(color::decode));
        self.renderer.clear(frame)?;
        match options.topic {
            Topic::Solids => self.draw_solids(frame, rgb)?,
            Topic::Cie => self.draw_cie(frame, TO_XYZ * linear)?,
            Topic::Gamma => self.draw_gamma(frame, options)?,
            Topic::Exposure => {
                let (program, orbit) = (&self.exposure.program, frame.orbit());
                let view =
                    Orbit { yaw: orbit.yaw + 80.0, pitch: orbit.pitch - 32.0, ..orbit }.view();
                Camera {
                    view,
                    ..frame.camera_with(Lens { field_of_view: 60.0, ..Lens::STANDARD })
                }
                .set_on(program)?;
                program.set(
                    "u_sky",
                    &*self.sky.get((), || Ok(TERRACE.panorama.texture(frame.gl())?))?,
                )?;
                program.set("u_stops", options.stops)?.set("u_tone_map", options.tone_map)?;
                frame.pass("panorama", |pass| self.exposure.draw(pass, &DrawState::overlay()))?;
            }
        }
        frame.readout("linear", linear);
        frame.readout("hsv", color::hsv(rgb));
        frame.readout("hsl", color::hsl(rgb));
        frame.readout("xyz", TO_XYZ * linear);
        frame.readout("xy", color::chromaticity(TO_XYZ * linear));
        frame.readout("encoded", color::bytes(Vec3::repeat(options.gray)).x as u32);
        frame.readout("sRGB", Plot::new("light", 0.0..=1.0, Some(options.gray), color::encode));
        Ok(())
    }
}

impl ColorLab {
    /// `space` is one of the constants in solid.frag, which colors each point by where it is.
    fn paint(&self, frame: &Frame, pane: &Pane, space: i32, mesh: &MeshData) -> gl::Result<()> {
        pane.camera.set_on(self.solid.set("u_space", space)?)?;
        let object = Object::new(frame.gl(), mesh)?;
        pane.pass(frame, "solid", |pass| object.draw(pass, &self.solid, &DrawState::opaque()))
    }

    fn draw_solids(&self, frame: &Frame, rgb: Vec3) -> gl::Result<()> {
        let ([hue, _, value], lightness) = (color::hsv(rgb).into(), color::hsl(rgb).z);
        let on_the_cut = |height: f32| {
            glm::rotate_y_vec3(
                &vec3(0.0, 2.0 * height - 1.0, rgb.max() - rgb.min()),
                hue.to_radians(),
            )
        };
        let solids = [
            ("RGB", open_cube(rgb), (rgb * 1.5).add_scalar(-0.75)),
            ("HSV", open_cone(hue, 1.0), on_the_cut(value)),
            ("HSL", open_cone(hue, 0.0), on_the_cut(lightness)),
        ];
        for ((space, (name, mesh, marked)), rect) in (0..).zip(solids).zip(Pane::trio(frame.size()))
        {
            let (pane, mut diagram) = (Pane::close_up(rect, frame.orbit()), Diagram::default());
            self.paint(frame, &pane, space, &mesh)?;
            if space == 0 {
                diagram.wire_box(|corner| corner * 0.75, palette::GRAY, THIN);
                diagram.axes(&glm::translation(&Vec3::repeat(-0.75)), 1.85, ["r", "g", "b"]);
            } else {
                diagram.arrow(
                    -Vec3::y(),
                    Vec3::y() * 1.3,
                    palette::BLACK,
                    ["value", "lightness"][space as usize - 1],
                );
            }
            diagram.dot(marked, palette::BLACK);
            diagram.text(Vec3::y() * -1.55, name, palette::BLACK);
            self.renderer.diagram(frame, &pane, &diagram)?;
        }
        Ok(())
    }

    fn draw_cie(&self, frame: &Frame, xyz: Vec3) -> gl::Result<()> {
        let [left, right] = Pane::split(frame.size(), 0.42);
        let (pane, mut diagram) = (Pane::close_up(left, frame.orbit()), Diagram::default());
        let place = glm::translation(&Vec3::repeat(-0.85)) * glm::scaling(&Vec3::repeat(1.7));
        let cube = shapes::cuboid(1.0, 1.0, 1.0)
            .moved(0.5, 0.5, 0.5)
            .transformed(&(place * glm::mat3_to_mat4(&TO_XYZ)));
        self.paint(frame, &pane, 3, &cube)?;
        diagram.axes(&place, 1.15, ["X", "Y", "Z"]);
        diagram.outline(
            &SPECTRUM.map(|(_, x, y)| apply(&place, vec3(x, y, 1.0 - x - y))),
            palette::BLACK,
            THIN,
        );
        diagram.dot(apply(&place, xyz), palette::BLACK);
        self.renderer.diagram(frame, &pane, &diagram)?;

        let (board, mut diagram) =
            (Pane::board(right, vec2(-0.14, -0.09), vec2(0.88, 0.92)), Diagram::flat());
        let (locus, white) = (SPECTRUM.map(|(_, x, y)| vec3(x, y, 0.0)), vec3(0.3127, 0.329, 0.0));
        self.chart(frame, &board, 0, &locus)?;
        diagram.outline(&locus, palette::BLACK, THIN);
        for (&(wavelength, ..), at) in SPECTRUM
            .iter()
            .zip(locus)
            .filter(|((own, ..), _)| own % 20 == 0 && (460..=620).contains(own))
        {
            diagram.write(
                Place::Beyond { from: white, at },
                &wavelength.to_string(),
                palette::GRAY,
            );
        }
        let in_diagram = |xyz: Vec3| color::chromaticity(xyz).unwrap_or(white.xy()).push(0.0);
        diagram.outline(
            &[0, 1, 2].map(|primary| in_diagram(TO_XYZ.column(primary).into())),
            palette::BLACK,
            2.5,
        );
        diagram.arrow(Vec3::zeros(), Vec3::x() * 0.8, palette::GRAY, "x");
        diagram.arrow(Vec3::zeros(), Vec3::y() * 0.85, palette::GRAY, "y");
        diagram.dot(white, palette::GRAY);
        diagram.label(white, "white", palette::BLACK);
        diagram.dot(in_diagram(xyz), palette::BLACK);
        self.renderer.diagram(frame, &board, &diagram)
    }

    fn draw_gamma(&self, frame: &Frame, options: &Options) -> gl::Result<()> {
        let (board, mut diagram) =
            (Pane::board(frame.size().into(), vec2(-0.3, -0.2), vec2(9.3, 6.8)), Diagram::flat());
        self.chart
            .set("u_from", options.color.rgb)?
            .set("u_to", options.other.rgb)?
            .set("u_gray", options.gray)?;
        let bars = [
            (0.0, 5.0, 9.0, "the encoded numbers, mixed"),
            (0.0, 2.9, 9.0, "the light, mixed and then encoded"),
            (0.0, 0.2, 3.0, "gray, not encoded"),
            (3.0, 0.2, 3.0, "that share of rows lit"),
            (6.0, 0.2, 3.0, "gray, encoded"),
        ];
        for (kind, (left, bottom, width, title)) in (1..).zip(bars) {
            let height = if width > 3.0 { 1.2 } else { 1.8 };
            self.chart(frame, &board, kind, &rectangle(vec2(left, bottom), vec2(width, height)))?;
            diagram.text(
                vec3(left + width / 2.0, bottom + height + 0.28, 0.0),
                title,
                palette::BLACK,
            );
        }
        self.renderer.diagram(frame, &board, &diagram)
    }

    /// `kind` is one of the constants in chart.frag.
    fn chart(&self, frame: &Frame, board: &Pane, kind: i32, corners: &[Vec3]) -> gl::Result<()> {
        let mut shape = Diagram::flat();
        shape.fill(corners, palette::WHITE, 1.0);
        board.camera.set_on(self.chart.set("u_kind", kind)?)?;
        board.pass(frame, "chart", |pass| {
            Object::new(frame.gl(), &shape.fills)?.draw(pass, &self.chart, &DrawState::overlay())
        })
    }
}

/// Without the colors that have more of all three than `rgb` has.
fn open_cube(rgb: Vec3) -> MeshData {
    let slab = |axis: usize| {
        let size =
            Vec3::from_fn(|own, _| if own == axis { rgb[axis].max(1e-3) } else { 1.0 }) * 1.5;
        shapes::cuboid(1.0, 1.0, 1.0)
            .moved(0.5, 0.5, 0.5)
            .scaled(size.x, size.y, size.z)
            .moved(-0.75, -0.75, -0.75)
    };
    (0..3).map(slab).collect()
}

/// From y = −1 to 1, widest at the height `waist`, and without the third that comes before `hue`.
fn open_cone(hue: f32, waist: f32) -> MeshData {
    let profile = |v: f32| {
        vec3(
            0.0,
            if v < 0.5 {
                -1.0 + 2.0 * v * (waist + 1.0)
            } else {
                waist + (2.0 * v - 1.0) * (1.0 - waist)
            },
            1.0 - (2.0 * v - 1.0).abs(),
        )
    };
    let at =
        |u: f32, point: Vec3| glm::rotate_y_vec3(&point, hue.to_radians() + u * TAU * 2.0 / 3.0);
    let cut = |end: f32| {
        shapes::surface(1, 2, |u, v| at(end, profile(v).component_mul(&vec3(1.0, 1.0, u))))
    };
    MeshData::from_iter([shapes::surface(48, 2, |u, v| at(u, profile(v))), cut(0.0), cut(1.0)])
}
