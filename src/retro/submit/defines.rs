//! A [`Key`] as the `#define`s that the files of glsl/retro test.

use crate::retro::enums::{Enum, TextureTarget};
use crate::retro::record::{Coverage, Key, Stage};
use crate::retro::state::{Combination, MATERIAL, SLOT_NAMES, specular_slot};

/// By [`BaseFormat`](crate::retro::objects::BaseFormat).
const FORMATS: [&str; 6] = ["ALPHA", "LUMINANCE", "LUMINANCE_ALPHA", "INTENSITY", "RGB", "RGBA"];

#[derive(Default)]
struct Defines(Vec<(String, String)>);

/// Names and their values.
pub fn defines(key: &Key) -> Vec<(String, String)> {
    let mut all = Defines::default();
    all.set("SHADING", if key.is_flat { "flat" } else { "smooth" });
    all.flag("POINTS", key.is_points);
    all.flag("NORMALS", key.reads_normal());
    all.flag("NORMALIZE", key.normalizes);
    if key.clip_planes > 0 {
        all.set("CLIP_PLANES", key.clip_planes);
    }
    all.add_lights(key);
    all.add_textures(key);
    all.flag("COLOR_SUM", key.color_sum);
    if let Some(fog) = key.fog {
        all.flag("FOG", true);
        all.flag(&format!("FOG_{}", fog.mode.name()), true);
        all.flag("FOG_COORD", fog.from_coord);
        all.flag("FOG_PER_VERTEX", fog.per_vertex);
    }
    all.add_coverage(key.coverage);
    if let Some(compare) = key.alpha_test {
        let test = ["false", "a < b", "a == b", "a <= b", "a > b", "a != b", "a >= b", "true"];
        all.set("ALPHA_TEST(a, b)", format!("({})", test[compare as usize]));
    }
    if key.buffers > 1 {
        all.set("BUFFERS", key.buffers);
    }
    all.0
}

impl Defines {
    fn set(&mut self, name: &str, value: impl ToString) {
        self.0.push((name.into(), value.to_string()));
    }

    fn flag(&mut self, name: &str, on: bool) {
        if on {
            self.set(name, "");
        }
    }

    fn add_lights(&mut self, key: &Key) {
        let Some(lights) = key.lights else { return };
        self.set("LIGHTS", lights.count);
        self.flag("ANY_LIGHT", lights.count > 0);
        if lights.positional | lights.spots != 0 {
            self.flag("LAMPS", true);
            self.set("POSITIONAL", lights.positional);
            self.set("SPOTS", lights.spots);
        }
        self.flag("LOCAL_VIEWER", lights.local_viewer);
        self.flag("TWO_SIDED", lights.two_sided);
        let sides = ["FRONT_MATERIAL", "BACK_MATERIAL"].into_iter().enumerate();
        for (side, name) in sides.take(1 + usize::from(lights.two_sided)) {
            let input = |slot| if lights.tracked.has(slot) { "a_color" } else { SLOT_NAMES[slot] };
            let colors = [0, 1, 2, 3].map(|color| input(MATERIAL + 4 * side + color)).join(", ");
            self.set(name, format!("Material({colors}, {}.w)", SLOT_NAMES[specular_slot(side)]));
        }
    }

    fn add_textures(&mut self, key: &Key) {
        self.flag("TEXTURING", key.any_stage(|_| true));
        self.flag("TEXGEN", key.generated().next().is_some());
        self.flag("TEXTURE_MATRIX", key.any_stage(|stage| stage.has_matrix));
        self.flag("COMBINERS", key.any_stage(|stage| stage.combiners.is_some()));
        self.flag("BORDERS", key.any_stage(|stage| stage.has_border));
        self.flag("DEPTH_TEXTURES", key.any_stage(|stage| stage.is_depth));
        self.flag(
            "SOLID_TEXTURES",
            key.any_stage(|stage| !sampler(stage).starts_with("sampler2D")),
        );
        for (unit, stage) in key.stages.iter().enumerate() {
            let Some(stage) = stage else { continue };
            let Stage { is_depth, is_biased, has_border, has_matrix, clamps: [s, t, r], .. } =
                stage;
            let (target, format) = (stage.target.name(), FORMATS[stage.format as usize]);
            self.set(&format!("UNIT{unit}"), sampler(stage));
            let modes = stage.generated.map(|mode| mode.map_or("GIVEN", Enum::name)).join(", ");
            self.set(&format!("COORDS{unit}"), format!("Coords(ivec4({modes}), {has_matrix})"));
            let flags = format!("{is_depth}, {is_biased}, {has_border}, bvec3({s}, {t}, {r})");
            self.set(&format!("TEXTURE_OF{unit}"), format!("Texture({target}, {format}, {flags})"));
            let environment = match (stage.env_mode, stage.combiners) {
                (None, _) => continue,
                (_, Some(both)) => format!("Combine({})", both.map(combiner).join(", ")),
                (Some(mode), None) => format!("Mode({}, {format})", mode.name()),
            };
            self.set(&format!("ENV{unit}"), environment);
        }
    }

    fn add_coverage(&mut self, coverage: Coverage) {
        self.flag("PLACE", coverage.reads_place());
        let names: &[&str] = match coverage {
            Coverage::Whole => &[],
            Coverage::PolygonStipple => &["COVERAGE", "POLYGON_STIPPLE"],
            Coverage::Line { stipple, smooth } => {
                self.flag("LINE_STIPPLE", stipple);
                self.flag("LINE_SMOOTH", smooth);
                &["COVERAGE", "LINE"]
            }
            Coverage::SmoothPoint => &["COVERAGE", "POINT_SMOOTH"],
            Coverage::Bitmap => &["COVERAGE", "PICTURE", "BITMAP"],
            Coverage::ColorPixels => &["PICTURE", "COLOR_PIXELS"],
            Coverage::DepthPixels => &["PICTURE", "DEPTH_PIXELS"],
            Coverage::StencilPixels => &["COVERAGE", "PICTURE", "STENCIL_PIXELS"],
        };
        names.iter().for_each(|name| self.flag(name, true));
    }
}

/// A 1D texture is kept as a 2D one of one row.
fn sampler(stage: &Stage) -> &'static str {
    match stage.target {
        _ if stage.has_border => "sampler2D",
        _ if stage.compares => "sampler2DShadow",
        TextureTarget::Texture3D => "sampler3D",
        TextureTarget::TextureCubeMap => "samplerCube",
        _ => "sampler2D",
    }
}

fn combiner(Combination { function, sources, operands, scale }: Combination) -> String {
    let [sources, operands] =
        [sources.map(Enum::name), operands.map(Enum::name)].map(|all| all.join(", "));
    // The extension's dot products are the later ones without their scale.
    let (function, scale) =
        function.name().strip_suffix("_EXT").map_or((function.name(), scale), |name| (name, 1));
    format!("Combiner({function}, ivec3({sources}), ivec3({operands}), {scale}.0)")
}
