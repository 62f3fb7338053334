//! A draw's state, with keys named after the OpenGL calls that set it.

use toml::de::DeValue;

use super::{Form, Reading, Substitute, Value, count, wrong};
use crate::gl::{
    BlendEquation, BlendFactor, Compare, DrawState, Face, PolygonMode, StencilOp, Winding,
};

macro_rules! keys {
    ($($key:ident: $call:literal, $state:ident => $field:expr;)*) => {
        impl Form for DrawState {
            fn show(&self, key: &str) -> Option<(String, String)> {
                match key {
                    $(stringify!($key) => {
                        let $state = self;
                        Some((format!("{}: {}", $call, $field.takes()), $field.text()))
                    })*
                    _ => None,
                }
            }

            fn set(&mut self, key: &str, value: &Value) -> Reading<()> {
                match key {
                    $(stringify!($key) => {
                        let $state = self;
                        match Field::read(value) {
                            Some(read) => $field = read,
                            None => return wrong(value, format!("`{key}` takes {}", $field.takes())),
                        }
                    })*
                    _ => {}
                }
                Ok(())
            }
        }

        impl Substitute for DrawState {
            fn substituted(&self, keys: &[String], solution: &Self, answer: &Self) -> Option<Self> {
                let mut result = *self;
                for key in keys {
                    match key.as_str() {
                        $(stringify!($key) => {
                            let field = |$state: &Self| $field;
                            let value = field(self).substituted(field(solution), field(answer))?;
                            let $state = &mut result;
                            $field = value;
                        })*
                        _ => {}
                    }
                }
                Some(result)
            }
        }
    };
}

keys! {
    depth_test: "glEnable(GL_DEPTH_TEST)", state => state.enabled.depth_test;
    depth_func: "glDepthFunc", state => state.depth_func;
    depth_mask: "glDepthMask, whether depth is written", state => state.depth_mask;
    color_mask: "glColorMask, whether color is written", state => state.color_mask;
    cull: "glEnable(GL_CULL_FACE)", state => state.enabled.cull_face;
    cull_face: "glCullFace", state => state.cull_face;
    front_face: "glFrontFace", state => state.front_face;
    polygon_mode: "glPolygonMode", state => state.polygon_mode;
    polygon_offset: "glEnable(GL_POLYGON_OFFSET_FILL)", state => state.enabled.polygon_offset;
    offset_factor: "glPolygonOffset, first argument", state => state.polygon_offset[0];
    offset_units: "glPolygonOffset, second argument", state => state.polygon_offset[1];
    stencil_test: "glEnable(GL_STENCIL_TEST)", state => state.enabled.stencil_test;
    stencil_func: "glStencilFunc", state => state.stencil.compare;
    stencil_ref: "glStencilFunc, the value that is compared and written", state => state.stencil.reference;
    stencil_fail: "glStencilOp, where the stencil test fails", state => state.stencil.fail;
    stencil_depth_fail: "glStencilOp, where the depth test fails", state => state.stencil.depth_fail;
    stencil_pass: "glStencilOp, where both tests pass", state => state.stencil.pass;
    blend: "glEnable(GL_BLEND)", state => state.enabled.blend;
    blend_source: "glBlendFunc, the new color's factor", state => state.blend.source;
    blend_destination: "glBlendFunc, the stored color's factor", state => state.blend.destination;
    blend_equation: "glBlendEquation", state => state.blend.equation;
}

/// The type of a key's value.
trait Field: Copy + PartialEq {
    fn read(value: &Value) -> Option<Self>;
    fn text(&self) -> String;
    fn takes(&self) -> String;

    /// What takes the place of the lab's value, as in [`Substitute`].
    fn substituted(self, solution: Self, answer: Self) -> Option<Self> {
        (self == solution).then_some(answer)
    }
}

/// A string as OpenGL would name it, without `GL_`, in lower case.
pub(super) fn name_in(value: &Value) -> Option<String> {
    let name = value.get_ref().as_str()?.trim().to_lowercase().replace(['-', ' '], "_");
    Some(name.trim_start_matches("gl_").into())
}

macro_rules! fields {
    ($($type:ty: $takes:literal, $own:ident => $shown:expr, $value:ident => $read:expr;)*) => {$(
        impl Field for $type {
            fn read($value: &Value) -> Option<Self> {
                $read
            }

            fn text(&self) -> String {
                let $own = self;
                format!("{:?}", $shown)
            }

            fn takes(&self) -> String {
                $takes.into()
            }
        }
    )*};
}

fields! {
    bool: "true or false", on => on,
        value => value.get_ref().as_bool().or_else(|| name_in(value)?.parse().ok());
    [u8; 4]: "true or false", mask => mask[0] != 0,
        value => bool::read(value).map(|on| [on.into(); 4]);
    u16: "a whole number from 0 to 255", whole => whole,
        value => count(value, 255).ok().map(|whole| whole as u16);
}

impl Field for f32 {
    fn read(value: &Value) -> Option<Self> {
        let number: f32 = match value.get_ref() {
            DeValue::Integer(whole) if whole.radix() == 10 => whole.as_str().parse().ok()?,
            other => other.as_float()?.as_str().parse().ok()?,
        };
        number.is_finite().then_some(number)
    }

    fn text(&self) -> String {
        format!("{self:?}")
    }

    fn takes(&self) -> String {
        "a number".into()
    }

    /// A lab's options may have scaled the solution's number. They scale the answer's alike.
    fn substituted(self, solution: Self, answer: Self) -> Option<Self> {
        Some(if solution == 0.0 { answer } else { self / solution * answer })
    }
}

macro_rules! choices {
    ($($type:ident { $($variant:ident $name:literal)* })*) => {$(
        impl Field for $type {
            fn read(value: &Value) -> Option<Self> {
                match name_in(value)?.as_str() {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            fn text(&self) -> String {
                format!("{:?}", match self { $(Self::$variant => $name,)* })
            }

            fn takes(&self) -> String {
                format!("one of {}", [$(concat!('"', $name, '"')),*].join(", "))
            }
        }
    )*};
}

choices! {
    Compare {
        Never "never" Less "less" Equal "equal" LessOrEqual "lequal" Greater "greater"
        NotEqual "notequal" GreaterOrEqual "gequal" Always "always"
    }
    Face { Front "front" Back "back" FrontAndBack "front_and_back" }
    Winding { CounterClockwise "ccw" Clockwise "cw" }
    PolygonMode { Fill "fill" Line "line" Point "point" }
    StencilOp {
        Keep "keep" Zero "zero" Replace "replace" Increment "incr" IncrementWrap "incr_wrap"
        Decrement "decr" DecrementWrap "decr_wrap" Invert "invert"
    }
    BlendFactor {
        Zero "zero" One "one" SourceColor "src_color" OneMinusSourceColor "one_minus_src_color"
        SourceAlpha "src_alpha" OneMinusSourceAlpha "one_minus_src_alpha"
        DestinationColor "dst_color" OneMinusDestinationColor "one_minus_dst_color"
        DestinationAlpha "dst_alpha" OneMinusDestinationAlpha "one_minus_dst_alpha"
    }
    BlendEquation {
        Add "func_add" Subtract "func_subtract" ReverseSubtract "func_reverse_subtract"
        Min "min" Max "max"
    }
}
