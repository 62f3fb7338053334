//! The area of the lab's picture: turns the mouse into camera moves, drags and clicks.
//!
//! It is an imgui button like any other, so a click on a panel or a pop-up never reaches it.

use imgui::{ButtonFlags, MouseButton, MouseCursor, WindowFlags};
use nalgebra_glm::vec2;

use super::handles::HandleDrag;
use super::layout::Area;
use super::{Widgets, game_mouse, theme};
use crate::app::player::Player;
use crate::gl::Rect;
use crate::lab::Pixel;

/// A press that moves less than this is a click.
const CLICK_SLACK: f32 = 4.0;
/// How near a handle the pointer takes hold of it.
const REACH: f32 = 16.0;
const DEGREES_A_UNIT: f32 = 0.35;
/// About the picture's height at distance 1, so that what is panned stays under the pointer.
const PAN_SPEED: f32 = 0.7;
const ZOOM_A_NOTCH: f32 = 1.12;

#[derive(Default)]
pub struct PicturePanel {
    /// It does not while the inspector shows the picture.
    pub takes_game_input: bool,
    press: Option<Press>,
}

struct Press {
    /// Where the camera last followed the pointer to.
    anchor: [f32; 2],
    is_left: bool,
    is_drag: bool,
    drag: Option<HandleDrag>,
}

impl PicturePanel {
    /// Sizes the view to `area`, and returns that area in OpenGL's terms.
    pub fn show(
        &mut self,
        widgets: &Widgets,
        name: &str,
        area: Area,
        player: &mut Player,
    ) -> Option<Rect> {
        if area.is_empty() {
            return None;
        }
        let rect = rect_of(widgets, area);
        player.view.size = rect.size;

        if let Some(error) = player.error() {
            widgets.panel(
                &format!("error of {name}"),
                area,
                [18.0, 14.0],
                WindowFlags::empty(),
                || show_error(widgets, error),
            );
        } else {
            let flags = WindowFlags::NO_SCROLLBAR
                | WindowFlags::NO_SCROLL_WITH_MOUSE
                | WindowFlags::NO_BRING_TO_FRONT_ON_FOCUS;
            widgets.panel(name, area, [0.0; 2], flags, || self.follow_mouse(widgets, area, player));
        }
        Some(rect)
    }

    fn follow_mouse(&mut self, widgets: &Widgets, area: Area, player: &mut Player) {
        let buttons = ButtonFlags::MOUSE_BUTTON_LEFT
            | ButtonFlags::MOUSE_BUTTON_RIGHT
            | ButtonFlags::MOUSE_BUTTON_MIDDLE;
        widgets.invisible_button_flags("picture", area.size(), buttons);
        let (io, about) = (widgets.io(), player.view.lab.about);
        let [x, y] = io.mouse_pos;
        let pixel = Pixel { x: (x - area.min[0]) as u32, y: (y - area.min[1]) as u32 };
        let hover = widgets.is_item_hovered().then_some(pixel);
        player.view.hover = hover.or(player.view.hover);
        if self.takes_game_input {
            game_mouse::follow(widgets, hover, player);
        }
        if about.captures_mouse {
            return;
        }

        let mut orbit = player.view.orbit;
        if hover.is_some() && io.mouse_wheel != 0.0 {
            orbit.zoom(ZOOM_A_NOTCH.powf(io.mouse_wheel));
        }
        let pointer = vec2(x - area.min[0], area.max[1] - y);
        let drag =
            hover.and_then(|_| HandleDrag::near(player.handles(), pointer, widgets.px(REACH)));
        if drag.is_some() {
            widgets.set_mouse_cursor(Some(MouseCursor::Hand));
        }
        if widgets.is_item_activated() {
            let is_left = widgets.is_mouse_down(MouseButton::Left);
            let drag = drag.filter(|_| is_left);
            self.press = Some(Press { anchor: [x, y], is_left, is_drag: false, drag });
        }
        // Also in the frame of the release, which on a slow machine may hold the whole drag.
        if let Some(press) = self.press.as_mut().filter(|_| widgets.is_current_mouse_pos_valid()) {
            let (right, down) = (x - press.anchor[0], y - press.anchor[1]);
            press.is_drag |= right.hypot(down) > widgets.px(CLICK_SLACK);
            if press.is_drag && press.anchor != [x, y] {
                press.anchor = [x, y];
                if let Some(drag) = &press.drag {
                    drag.follow(pointer, &mut player.view);
                } else if press.is_left && !io.key_shift {
                    let degrees = DEGREES_A_UNIT / widgets.scale;
                    orbit.turn(-right * degrees, down * degrees);
                } else {
                    let share = PAN_SPEED / area.size()[1];
                    orbit.pan(-right * share, down * share);
                }
            }
        }
        let released = self.press.take_if(|_| !widgets.is_item_active());
        let was_click = released.is_some_and(|press| press.is_left && !press.is_drag);
        if let Some(pixel) = hover.filter(|_| was_click && about.click.is_some()) {
            player.click(pixel);
        }
        if about.orbit.is_some() {
            player.view.orbit = orbit;
        }
    }
}

/// `area` in OpenGL's terms.
pub fn rect_of(widgets: &Widgets, area: Area) -> Rect {
    let [width, height] = area.size().map(|side| side as u32);
    Rect::new(
        area.min[0] as u32,
        (widgets.io().display_size[1] - area.max[1]) as u32,
        width,
        height,
    )
}

/// Why the last save is not shown, over the bottom of the last good picture. Returns the rest.
pub fn show_complaint(widgets: &Widgets, mut rest: Area, player: &Player) -> Area {
    const PADDING: [f32; 2] = [14.0, 10.0];
    let Some(complaint) = &player.complaint else { return rest };
    let _mono = widgets.push_font(widgets.fonts.mono);
    let room = rest.size()[0] - 2.0 * widgets.px(PADDING[0]);
    let height = widgets.calc_text_size_with_opts(complaint, false, room.max(1.0))[1];
    let area =
        rest.cut_bottom((height + 2.0 * widgets.px(PADDING[1]) + 1.0).min(0.7 * rest.size()[1]));
    widgets
        .get_background_draw_list()
        .add_rect(area.min, area.max, theme::VEIL)
        .filled(true)
        .build();
    widgets.panel("complaint", area, PADDING, WindowFlags::empty(), || {
        widgets.wrapped(theme::BAD, complaint)
    });
    rest
}

fn show_error(widgets: &Widgets, error: &str) {
    widgets.heading("This lab cannot be drawn");
    let mono = widgets.push_font(widgets.fonts.mono);
    widgets.wrapped(theme::BAD, error);
    mono.pop();
    widgets.wrapped(theme::MUTED, "Change an option, press Reset, or open another lab.");
    if widgets.button("Copy the message") {
        widgets.set_clipboard_text(error);
    }
}
