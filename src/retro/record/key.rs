//! The part of the state that a shader is specialized for. Everything else is a uniform.

use super::{Kind, Part, Route};
use crate::retro::enums::{
    Capability::*, ColorControl, Compare, EnvMode, FogMode, FogSource, Hint, HintTarget,
    ShadeModel, TexGenMode, TextureTarget,
};
use crate::retro::objects::BaseFormat;
use crate::retro::state::{self, Combination, Slots, State, UNITS};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    /// Whether the CPU has done the vertex shader's work.
    pub is_finished: bool,
    pub is_points: bool,
    pub is_flat: bool,
    pub normalizes: bool,
    pub lights: Option<Lights>,
    pub clip_planes: u8,
    pub stages: [Option<Stage>; UNITS],
    pub color_sum: bool,
    pub fog: Option<FogKind>,
    pub coverage: Coverage,
    pub alpha_test: Option<Compare>,
    /// How many color buffers are drawn at once.
    pub buffers: u8,
}

/// The enabled lights, numbered without gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lights {
    pub count: u8,
    /// A bit for each.
    pub positional: u8,
    pub spots: u8,
    pub two_sided: bool,
    pub local_viewer: bool,
    /// The material colors that are the vertex's color.
    pub tracked: Slots,
}

/// A texture unit with a complete texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stage {
    pub target: TextureTarget,
    /// Of a depth texture, what its depths are used as.
    pub format: BaseFormat,
    pub is_depth: bool,
    pub compares: bool,
    pub is_biased: bool,
    pub has_border: bool,
    /// For each axis, whether the shader has to make up for `GL_CLAMP`.
    pub clamps: [bool; 3],
    pub generated: [Option<TexGenMode>; 4],
    pub has_matrix: bool,
    /// `None` if a combiner reads a disabled unit, which switches this one's blending off.
    pub env_mode: Option<EnvMode>,
    pub combiners: Option<[Combination; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FogKind {
    pub mode: FogMode,
    pub from_coord: bool,
    pub per_vertex: bool,
}

/// What decides which pixels of a triangle get fragments, or where their values come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Coverage {
    Whole,
    PolygonStipple,
    Line { stipple: bool, smooth: bool },
    SmoothPoint,
    Bitmap,
    ColorPixels,
    DepthPixels,
    StencilPixels,
}

impl Key {
    pub const PLAIN: Self = Self {
        is_finished: true,
        is_points: false,
        is_flat: false,
        normalizes: false,
        lights: None,
        clip_planes: 0,
        stages: [None; UNITS],
        color_sum: false,
        fog: None,
        coverage: Coverage::Whole,
        alpha_test: None,
        buffers: 1,
    };

    pub fn new(
        state: &State,
        route: Route,
        stages: [Option<Stage>; UNITS],
        multisamples: bool,
    ) -> Self {
        let on = |capability| state.enabled.has(capability);
        let coverage = Coverage::new(state, route, multisamples);
        if !route.makes_fragments() {
            return Self { coverage, ..Self::PLAIN };
        }
        let separate = state.lighting.color_control == ColorControl::SeparateSpecularColor;
        let fog = FogKind {
            mode: state.fog.mode,
            from_coord: state.fog.source == FogSource::FogCoord,
            per_vertex: state.hints[HintTarget::FogHint as usize] == Hint::Fastest,
        };
        let mut key = Self {
            stages,
            coverage,
            color_sum: if on(Lighting) { separate } else { on(ColorSum) },
            fog: on(Fog).then_some(fog),
            alpha_test: Some(state.color.alpha_func)
                .filter(|&f| on(AlphaTest) && f != Compare::Always),
            ..Self::PLAIN
        };
        match route {
            Route::Finished(_) => {
                for stage in key.stages.iter_mut().flatten() {
                    (stage.generated, stage.has_matrix) = ([None; 4], false);
                }
            }
            Route::Shaded(kind) => {
                (key.is_finished, key.is_points) = (false, kind == Kind::Points);
                key.is_flat = state.lighting.shade_model == ShadeModel::Flat;
                key.lights = on(Lighting).then(|| Lights::new(state, kind));
                key.normalizes = on(Normalize) && key.reads_normal();
                key.clip_planes = state.enabled_clip_planes().count() as u8;
            }
        }
        key
    }

    pub fn generated(&self) -> impl Iterator<Item = TexGenMode> {
        self.stages.iter().flatten().flat_map(|stage| stage.generated).flatten()
    }

    pub fn any_stage(&self, test: impl Fn(&Stage) -> bool) -> bool {
        self.stages.iter().flatten().any(test)
    }

    pub fn reads_normal(&self) -> bool {
        self.lights.is_some() || self.generated().any(TexGenMode::reads_normal)
    }

    /// The slots that its vertex shader reads.
    pub fn inputs(&self) -> Slots {
        use state::*;
        let textures = (0..UNITS).filter(|&unit| self.stages[unit].is_some());
        let mut inputs = textures
            .fold(Slots::of(POSITION), |all, unit| all | Slots::of(TEX_COORD + unit))
            | Slots::of(FOG_COORD)
                .only_if(self.fog.is_some_and(|fog| fog.from_coord || self.is_finished))
            | Slots::of(PLACE).only_if(self.coverage.reads_place())
            | Slots::run(MODELVIEW, 4).only_if(!self.is_finished)
            | (Slots::of(NORMAL) | Slots::run(NORMAL_MATRIX, 3)).only_if(self.reads_normal());
        let Some(lights) = self.lights else {
            return inputs | Slots::of(COLOR) | Slots::of(SECONDARY_COLOR).only_if(self.color_sum);
        };
        for side in 0..1 + usize::from(lights.two_sided) {
            // The specular slot also carries the shininess, which no color stands in for.
            let own = Slots::run(MATERIAL + 4 * side, 4) - lights.tracked;
            inputs = inputs | own | Slots::of(specular_slot(side));
        }
        inputs | Slots::of(COLOR).only_if(!lights.tracked.is_empty())
    }
}

impl Lights {
    fn new(state: &State, kind: Kind) -> Self {
        let bits = |test: fn(&state::Light) -> bool| {
            state.enabled_lights().enumerate().map(|(n, light)| u8::from(test(light)) << n).sum()
        };
        // Points and lines have only a front.
        let two_sided = state.lighting.two_side && kind == Kind::Triangles;
        Self {
            count: state.enabled_lights().count() as u8,
            positional: bits(|light| light.is_positional()),
            spots: bits(|light| light.spot_cosine().is_some()),
            two_sided,
            local_viewer: state.lighting.local_viewer,
            tracked: state.tracked_materials()
                & Slots::run(state::MATERIAL, if two_sided { 8 } else { 4 }),
        }
    }
}

impl Coverage {
    fn new(state: &State, route: Route, multisamples: bool) -> Self {
        let on = |capability| state.enabled.has(capability);
        // Multisampling takes the place of smoothing.
        let (stipple, smooth) = (on(LineStipple), on(LineSmooth) && !multisamples);
        match route {
            Route::Shaded(Kind::Triangles) | Route::Finished(Part::Polygon)
                if on(PolygonStipple) =>
            {
                Self::PolygonStipple
            }
            Route::Finished(Part::ThinLine | Part::WideLine) if stipple || smooth => {
                Self::Line { stipple, smooth }
            }
            Route::Finished(Part::Point) if on(PointSmooth) && !multisamples => Self::SmoothPoint,
            Route::Finished(Part::Bitmap) => Self::Bitmap,
            Route::Finished(Part::Colors) => Self::ColorPixels,
            Route::Finished(Part::Depths | Part::OnlyDepths) => Self::DepthPixels,
            Route::Finished(Part::StencilBit(_)) => Self::StencilPixels,
            _ => Self::Whole,
        }
    }

    pub fn reads_place(self) -> bool {
        !matches!(self, Self::Whole | Self::PolygonStipple)
    }
}

impl TexGenMode {
    pub(crate) fn reads_normal(self) -> bool {
        !matches!(self, Self::ObjectLinear | Self::EyeLinear)
    }
}
