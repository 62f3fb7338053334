//! The panels' colors and spacing.

use imgui::{Style, StyleColor};

pub const PANEL_RGB: [f32; 3] = [0.125, 0.137, 0.169];
/// Behind text that lies over a picture.
pub const VEIL: [f32; 4] = [0.09, 0.1, 0.13, 0.9];
pub const RAISED: [f32; 4] = [0.17, 0.187, 0.23, 1.0];
pub const CONTROL: [f32; 4] = [0.215, 0.237, 0.29, 1.0];
pub const HOVERED: [f32; 4] = [0.28, 0.31, 0.38, 1.0];
pub const ACCENT: [f32; 4] = [0.2, 0.43, 0.78, 1.0];
pub const ACCENT_TEXT: [f32; 4] = [0.53, 0.75, 1.0, 1.0];
pub const TEXT: [f32; 4] = [0.91, 0.92, 0.94, 1.0];
pub const MUTED: [f32; 4] = [0.66, 0.69, 0.76, 1.0];
pub const CODE: [f32; 4] = [1.0, 0.83, 0.55, 1.0];
pub const GOOD: [f32; 4] = [0.55, 0.88, 0.62, 1.0];
pub const BAD: [f32; 4] = [1.0, 0.58, 0.54, 1.0];

pub fn apply(style: &mut Style) {
    style.window_padding = [10.0, 8.0];
    style.frame_padding = [8.0, 5.0];
    style.item_spacing = [8.0, 6.0];
    style.item_inner_spacing = [6.0, 4.0];
    style.window_min_size = [2.0, 2.0];
    style.window_border_size = 0.0;
    style.frame_rounding = 4.0;
    style.grab_rounding = 3.0;
    style.grab_min_size = 8.0;
    style.window_rounding = 4.0;
    style.popup_rounding = 4.0;
    style.scrollbar_size = 12.0;

    use StyleColor::*;
    let colors: [(_, &[StyleColor]); 8] = [
        (TEXT, &[Text]),
        (MUTED, &[TextDisabled]),
        (RAISED, &[PopupBg, WindowBg]),
        (CONTROL, &[FrameBg, Button, Separator, TitleBg, TitleBgActive, TitleBgCollapsed]),
        (
            HOVERED,
            &[FrameBgHovered, FrameBgActive, ButtonHovered, HeaderHovered, ScrollbarGrab, Border],
        ),
        (
            ACCENT,
            &[ButtonActive, Header, HeaderActive, SliderGrab, SliderGrabActive, PlotHistogram],
        ),
        (ACCENT_TEXT, &[CheckMark]),
        ([0.0; 4], &[ScrollbarBg, ModalWindowDimBg]),
    ];
    for (color, parts) in colors {
        parts.iter().for_each(|&part| style[part] = color);
    }
}
