//! One color has many coordinates, and only some of them can be added up.

use rasterlab::gl::{Rect, Texture};
use rasterlab::lab::Plot;
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::algorithms::color::{self, TO_XYZ};
use crate::helpers::diagram::{Diagram, DiagramRenderer, polygon, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::color_diagrams::{
    explain_chromaticities, explain_cone, explain_cube, explain_xyz, spectral_locus, xyz_to_scene,
};
use crate::helpers::props::color_solids;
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

/// In the order of the constants in solid.frag, which computes each point's color from its position.
enum Space {
    Rgb,
    Hsv,
    Hsl,
    Xyz,
}

/// The first constant in chart.frag. The bars follow it, in their order.
const CHROMATICITY_CHART: i32 = 0;

/// One of the bars that show gamma, and where it is drawn.
struct Bar {
    title: &'static str,
    corner: Vec2,
    size: Vec2,
}

const WIDE: Vec2 = Vec2::new(9.0, 1.2);
const NARROW: Vec2 = Vec2::new(3.0, 1.8);
const BARS: [Bar; 5] = [
    Bar { title: "the encoded numbers, mixed", corner: Vec2::new(0.0, 5.0), size: WIDE },
    Bar { title: "the light, mixed and then encoded", corner: Vec2::new(0.0, 2.9), size: WIDE },
    Bar { title: "gray, not encoded", corner: Vec2::new(0.0, 0.2), size: NARROW },
    Bar { title: "that share of rows lit", corner: Vec2::new(3.0, 0.2), size: NARROW },
    Bar { title: "gray, encoded", corner: Vec2::new(6.0, 0.2), size: NARROW },
];

pub struct ColorLab {
    renderer: DiagramRenderer,
    solid_program: Program,
    chart_program: Program,
    exposure: Screen,
    /// The RGB cube, the HSV cone and the HSL double cone, cut open at the marked color.
    solids: Vec<Object>,
    xyz_cube: Object,
    /// The area inside the spectral locus.
    chromaticities: Object,
    bars: Vec<Object>,
    sky: Option<Texture>,
}

impl Lab for ColorLab {
    const ABOUT: About = About::new(18, "color", "Color")
        .summary("RGB, HSV, HSL and the CIE diagram; why light is mixed before it is encoded.")
        .lesson(include_str!("../../assets/lessons/18-color.md"))
        .orbit(Orbit::new(25.0, 20.0, 5.5));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |fragment| Program::new(gl, shaders, &["common/object.vert", fragment]);
        let rgb_to_scene = xyz_to_scene() * glm::mat3_to_mat4(&TO_XYZ);
        let bar_object = |bar: &Bar| Object::new(gl, &polygon(&rectangle(bar.corner, bar.size)));
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            solid_program: program("18-color/solid.frag")?,
            chart_program: program("18-color/chart.frag")?,
            exposure: Screen::new(gl, shaders, "18-color/exposure.frag")?,
            solids: Vec::new(),
            xyz_cube: Object::new(gl, &color_solids::unit_cube().transformed(&rgb_to_scene))?,
            chromaticities: Object::new(gl, &polygon(&spectral_locus()))?,
            bars: BARS.iter().map(bar_object).collect::<gl::Result<_>>()?,
            sky: None,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let (gl, options) = (config.gl(), config.options());
        if config.changed(|options| options.color.rgb) {
            let hue = color::hsv(options.color.rgb).x;
            self.solids = vec![
                Object::new(gl, &color_solids::rgb_cube(options.color.rgb))?,
                Object::new(gl, &color_solids::hsv_cone(hue))?,
                Object::new(gl, &color_solids::hsl_double_cone(hue))?,
            ];
        }
        // The panorama takes a while to compute, so that waits until it is needed.
        if options.topic == Topic::Exposure && self.sky.is_none() {
            self.sky = Some(TERRACE.panorama.texture(gl)?);
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let srgb = options.color.rgb;
        let linear = srgb.map(color::decode);
        let xyz = TO_XYZ * linear;

        self.renderer.clear(frame)?;
        match options.topic {
            Topic::Solids => self.draw_solids(frame, srgb)?,
            Topic::Cie => {
                let [left, right] = Pane::split(frame.size(), 0.42);
                self.draw_solid(frame, left, Space::Xyz, &self.xyz_cube, &explain_xyz(xyz))?;
                self.draw_chromaticity_diagram(frame, right, xyz)?;
            }
            Topic::Gamma => self.draw_gamma(frame, options)?,
            Topic::Exposure => self.draw_exposure(frame, options)?,
        }

        frame.readout("linear", linear);
        frame.readout("hsv", color::hsv(srgb));
        frame.readout("hsl", color::hsl(srgb));
        frame.readout("xyz", xyz);
        frame.readout("xy", color::chromaticity(xyz));
        frame.readout("encoded", color::bytes(Vec3::repeat(options.gray)).x as u32);
        frame.readout("sRGB", Plot::new("light", 0.0..=1.0, Some(options.gray), color::encode));
        Ok(())
    }
}

impl ColorLab {
    fn draw_solids(&self, frame: &Frame, srgb: Vec3) -> gl::Result<()> {
        let [left, middle, right] = Pane::trio(frame.size());
        let hsv_diagram = explain_cone("HSV", "value", srgb, color::hsv(srgb).z);
        let hsl_diagram = explain_cone("HSL", "lightness", srgb, color::hsl(srgb).z);
        self.draw_solid(frame, left, Space::Rgb, &self.solids[0], &explain_cube(srgb))?;
        self.draw_solid(frame, middle, Space::Hsv, &self.solids[1], &hsv_diagram)?;
        self.draw_solid(frame, right, Space::Hsl, &self.solids[2], &hsl_diagram)
    }

    fn draw_chromaticity_diagram(&self, frame: &Frame, area: Rect, xyz: Vec3) -> gl::Result<()> {
        let pane = Pane::board(area, vec2(-0.14, -0.09), vec2(0.88, 0.92));
        self.draw_chart(frame, &pane, CHROMATICITY_CHART, &self.chromaticities)?;
        self.renderer.diagram(frame, &pane, &explain_chromaticities(xyz))
    }

    fn draw_gamma(&self, frame: &Frame, options: &Options) -> gl::Result<()> {
        let pane = Pane::board(frame.size().into(), vec2(-0.3, -0.2), vec2(9.3, 6.8));
        let mut diagram = Diagram::flat();
        self.chart_program
            .set("u_from", options.color.rgb)?
            .set("u_to", options.other.rgb)?
            .set("u_gray", options.gray)?;
        for (index, Bar { title, corner, size }) in BARS.iter().enumerate() {
            self.draw_chart(frame, &pane, 1 + index as i32, &self.bars[index])?;
            let above = vec3(corner.x + size.x / 2.0, corner.y + size.y + 0.28, 0.0);
            diagram.text(above, title, palette::BLACK);
        }
        self.renderer.diagram(frame, &pane, &diagram)
    }

    fn draw_exposure(&self, frame: &Frame, options: &Options) -> gl::Result<()> {
        let Some(sky) = &self.sky else { return Ok(()) };
        // The orbit is chosen for the solids, so turn it toward the sun.
        let orbit = frame.orbit();
        let view = Orbit { yaw: orbit.yaw + 80.0, pitch: orbit.pitch - 32.0, ..orbit }.view();
        let lens = Lens { field_of_view: 60.0, ..Lens::STANDARD };
        let program = &self.exposure.program;
        Camera { view, projection: lens.projection(frame.size().aspect()) }.set_on(program)?;
        program
            .set("u_sky", sky)?
            .set("u_stops", options.stops)?
            .set("u_tone_map", options.tone_map)?;
        frame.pass("panorama", |pass| self.exposure.draw(pass, &DrawState::overlay()))
    }

    fn draw_solid(
        &self,
        frame: &Frame,
        area: Rect,
        space: Space,
        solid: &Object,
        diagram: &Diagram,
    ) -> gl::Result<()> {
        let (pane, program) = (Pane::close_up(area, frame.orbit()), &self.solid_program);
        pane.camera.set_on(program)?;
        program.set("u_space", space as i32)?;
        pane.pass(frame, "solid", |pass| solid.draw(pass, program, &DrawState::opaque()))?;
        self.renderer.diagram(frame, &pane, diagram)
    }

    /// `kind` is one of the constants in chart.frag.
    fn draw_chart(&self, frame: &Frame, pane: &Pane, kind: i32, shape: &Object) -> gl::Result<()> {
        pane.camera.set_on(&self.chart_program)?;
        self.chart_program.set("u_kind", kind)?;
        pane.pass(frame, "chart", |pass| {
            shape.draw(pass, &self.chart_program, &DrawState::overlay())
        })
    }
}
