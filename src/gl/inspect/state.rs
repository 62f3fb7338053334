//! The fixed-function state, as `glIsEnabled` and `glGet` give it.

use super::calls::enum_name;
use super::core::*;
use super::{listed, table};

pub(super) fn describe(real: &Gl) -> String {
    let name = |variable| enum_name(real.integer(variable));
    let bits = |variable| format!("{:#04x}", real.integer(variable) & 0xFF);
    let flag = |value: i32| if value != 0 { "on" } else { "off" };
    let floats = |variable, count: usize| {
        let mut values = [0.0; 4];
        // SAFETY: none of the variables below has more than four values.
        unsafe { real.GetFloatv(variable, values.as_mut_ptr()) };
        listed(values.into_iter().take(count))
    };
    // SAFETY: it takes a plain value.
    let is_on = |switch| unsafe { real.IsEnabled(switch) } != 0;
    let when = |switch, text: String| if is_on(switch) { text } else { "off".into() };

    let [stencil_func, stencil_ref] = [name(STENCIL_FUNC), real.integer(STENCIL_REF).to_string()];
    let [fail, depth_fail, pass] =
        [STENCIL_FAIL, STENCIL_PASS_DEPTH_FAIL, STENCIL_PASS_DEPTH_PASS].map(name);
    let [source, destination, equation] =
        [BLEND_SRC_RGB, BLEND_DST_RGB, BLEND_EQUATION_RGB].map(name);
    let offset = format!(
        "factor {}, units {}",
        floats(POLYGON_OFFSET_FACTOR, 1),
        floats(POLYGON_OFFSET_UNITS, 1)
    );
    let planes = (0..8).filter(|plane| is_on(CLIP_DISTANCE0 + plane)).count();
    let rows = [
        (
            "framebuffer",
            format!(
                "{}, samples: {}",
                real.integer(DRAW_FRAMEBUFFER_BINDING),
                real.integer(SAMPLES).max(1)
            ),
        ),
        ("viewport", floats(VIEWPORT, 4)),
        ("depth test", when(DEPTH_TEST, name(DEPTH_FUNC))),
        ("depth mask", flag(real.integers(DEPTH_WRITEMASK)[0]).into()),
        ("color mask", real.integers(COLOR_WRITEMASK).map(flag).join(", ")),
        (
            "stencil test",
            when(
                STENCIL_TEST,
                format!("{stencil_func} {stencil_ref}, bits {}", bits(STENCIL_VALUE_MASK)),
            ),
        ),
        (
            "stencil writes",
            when(
                STENCIL_TEST,
                format!(
                    "fail {fail}, depth fail {depth_fail}, pass {pass}, bits {}",
                    bits(STENCIL_WRITEMASK)
                ),
            ),
        ),
        ("blend", when(BLEND, format!("{source}, {destination}, {equation}"))),
        ("cull face", when(CULL_FACE, name(CULL_FACE_MODE))),
        ("front face", name(FRONT_FACE)),
        ("polygon mode", name(POLYGON_MODE)),
        ("polygon offset", when(POLYGON_OFFSET_FILL, offset)),
        ("scissor", when(SCISSOR_TEST, floats(SCISSOR_BOX, 4))),
        ("clip distances", planes.to_string()),
        ("rasterizer discard", when(RASTERIZER_DISCARD, "on".into())),
        ("logic op", when(COLOR_LOGIC_OP, name(LOGIC_OP_MODE))),
        (
            "point size",
            if is_on(PROGRAM_POINT_SIZE) { "by the shader".into() } else { floats(POINT_SIZE, 1) },
        ),
    ];
    table(&rows.map(|(what, value)| vec![what.into(), value]))
}
