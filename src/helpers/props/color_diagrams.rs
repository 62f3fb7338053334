//! The axes, outlines and labels around the color solids and on the chromaticity diagram.

use rasterlab::glm::{self, Mat4, Vec3, vec3};

use super::color_solids::on_cut_face;
use crate::helpers::algorithms::color::{self, SPECTRUM, TO_XYZ};
use crate::helpers::algorithms::transforms::apply;
use crate::helpers::diagram::{Diagram, Place, THIN};
use crate::helpers::palette;

/// The chromaticity of sRGB's white, D65.
const WHITE_POINT: Vec3 = Vec3::new(0.3127, 0.329, 0.0);

/// Centers the unit cube of XYZ in the scene. solid.frag undoes this.
pub fn xyz_to_scene() -> Mat4 {
    glm::translation(&Vec3::repeat(-0.85)) * glm::scaling(&Vec3::repeat(1.7))
}

/// The chromaticities of the pure wavelengths.
pub fn spectral_locus() -> [Vec3; SPECTRUM.len()] {
    SPECTRUM.map(|(_, x, y)| vec3(x, y, 0.0))
}

pub fn explain_cube(srgb: Vec3) -> Diagram {
    let mut diagram = Diagram::default();
    diagram.wire_box(|corner| corner * 0.75, palette::GRAY, THIN);
    diagram.axes(&glm::translation(&Vec3::repeat(-0.75)), 1.85, ["r", "g", "b"]);
    diagram.dot((srgb * 1.5).add_scalar(-0.75), palette::BLACK);
    diagram.text(Vec3::y() * -1.55, "RGB", palette::BLACK);
    diagram
}

/// `height` is the color's coordinate along the cone's axis.
pub fn explain_cone(title: &str, axis_name: &str, srgb: Vec3, height: f32) -> Diagram {
    let mut diagram = Diagram::default();
    let (hue, chroma) = (color::hsv(srgb).x, srgb.max() - srgb.min());
    diagram.arrow(-Vec3::y(), Vec3::y() * 1.3, palette::BLACK, axis_name);
    diagram.dot(on_cut_face(hue, chroma, height), palette::BLACK);
    diagram.text(Vec3::y() * -1.55, title, palette::BLACK);
    diagram
}

/// The axes of XYZ, the spectral locus on the plane X + Y + Z = 1, and the marked color.
pub fn explain_xyz(xyz: Vec3) -> Diagram {
    let (mut diagram, to_scene) = (Diagram::default(), xyz_to_scene());
    let locus = SPECTRUM.map(|(_, x, y)| apply(&to_scene, vec3(x, y, 1.0 - x - y)));
    diagram.axes(&to_scene, 1.15, ["X", "Y", "Z"]);
    diagram.outline(&locus, palette::BLACK, THIN);
    diagram.dot(apply(&to_scene, xyz), palette::BLACK);
    diagram
}

/// The spectral locus with its wavelengths, the gamut of sRGB, and the marked color.
pub fn explain_chromaticities(xyz: Vec3) -> Diagram {
    let mut diagram = Diagram::flat();
    diagram.outline(&spectral_locus(), palette::BLACK, THIN);
    for (wavelength, x, y) in SPECTRUM {
        if wavelength % 20 == 0 && (460..=620).contains(&wavelength) {
            let outside = Place::Beyond { from: WHITE_POINT, at: vec3(x, y, 0.0) };
            diagram.write(outside, &wavelength.to_string(), palette::GRAY);
        }
    }
    let in_diagram = |xyz: Vec3| color::chromaticity(xyz).map_or(WHITE_POINT, |xy| xy.push(0.0));
    let primaries = [0, 1, 2].map(|column| in_diagram(TO_XYZ.column(column).into()));
    diagram.outline(&primaries, palette::BLACK, 2.5);
    diagram.arrow(Vec3::zeros(), Vec3::x() * 0.8, palette::GRAY, "x");
    diagram.arrow(Vec3::zeros(), Vec3::y() * 0.85, palette::GRAY, "y");
    diagram.dot(WHITE_POINT, palette::GRAY);
    diagram.label(WHITE_POINT, "white", palette::BLACK);
    diagram.dot(in_diagram(xyz), palette::BLACK);
    diagram
}
