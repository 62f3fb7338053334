//! The bar along the top: which lab this is, and what can be done with it.

use imgui::WindowFlags;

use super::layout::Area;
use super::{Action, Kit, theme};
use crate::lab::Entry;

/// A label, what it does, and its tooltip.
type Tool = (&'static str, Action, &'static str);

const NAVIGATION: [Tool; 3] = [
    ("All labs", Action::Browse, "Browse and search the labs (Ctrl+L)"),
    ("←", Action::Step(-1), "The previous lab (Page Up)"),
    ("→", Action::Step(1), "The next lab (Page Down)"),
];
const TOOLS: [Tool; 3] = [
    ("Reset", Action::Reset, "Put the options, the camera and the clock back (Ctrl+R)"),
    (
        "Screenshot",
        Action::Screenshot,
        "Save the picture as a new PNG in the current folder (Ctrl+S)",
    ),
    (
        "Copy command",
        Action::CopyRun,
        "Copy the command line that opens this very view (Ctrl+C). With Shift, the one that renders it to a file.",
    ),
];
const LESSON: Tool =
    ("Lesson", Action::ToggleLesson, "Hide the lesson for a larger picture, or show it (F1)");

/// `lesson_is_shown` is `None` where the lesson has a tab and needs no button.
pub fn show(kit: &Kit, area: Area, lab: Entry, lesson_is_shown: Option<bool>) -> Option<Action> {
    let flags = WindowFlags::NO_SCROLLBAR | WindowFlags::NO_SCROLL_WITH_MOUSE;
    let action = kit.panel("toolbar", area, [14.0, 10.0], flags, || {
        let floor = area.max[1] - 1.0;
        kit.get_background_draw_list()
            .add_rect([0.0, floor], area.max, theme::CONTROL)
            .filled(true)
            .build();

        let title = format!("{:02}  {}", lab.number(), lab.about.title);
        let title_width = {
            let _font = kit.push_font(kit.fonts.title);
            kit.text_width(&title) + kit.px(24.0)
        };
        let tools: Vec<Tool> = TOOLS.into_iter().chain(lesson_is_shown.map(|_| LESSON)).collect();
        let fits = width_of(kit, &NAVIGATION) + title_width + width_of(kit, &tools)
            <= kit.content_region_avail()[0];

        let left = if fits {
            buttons(kit, &NAVIGATION, false)
        } else {
            menu(kit, &[&NAVIGATION[..], &tools].concat())
        };
        let [x, y] = kit.cursor_screen_pos();
        {
            let _font = kit.push_font(if fits { kit.fonts.title } else { kit.fonts.bold });
            let top = y + ((kit.px(26.0) - kit.text_line_height()) / 2.0).round();
            kit.get_window_draw_list().add_text([x + kit.px(8.0), top], theme::TEXT, &title);
        }
        let right = fits.then(|| {
            kit.set_cursor_screen_pos([area.max[0] - kit.px(6.0) - width_of(kit, &tools), y]);
            buttons(kit, &tools, lesson_is_shown == Some(true))
        });
        left.or(right.flatten())
    });
    match action.flatten() {
        Some(Action::CopyRun) if kit.io().key_shift => Some(Action::CopyRender),
        action => action,
    }
}

fn width_of(kit: &Kit, tools: &[Tool]) -> f32 {
    tools.iter().map(|(label, ..)| kit.text_width(label) + kit.px(24.0)).sum()
}

fn buttons(kit: &Kit, tools: &[Tool], lesson_is_shown: bool) -> Option<Action> {
    let mut clicked = None;
    for &(label, action, help) in tools {
        if kit.toggle(label, lesson_is_shown && matches!(action, Action::ToggleLesson), 0.0) {
            clicked = Some(action);
        }
        kit.explain(|| kit.text(help));
        kit.same_line();
    }
    clicked
}

/// For a window too narrow for the buttons.
fn menu(kit: &Kit, tools: &[Tool]) -> Option<Action> {
    if kit.button("Menu") {
        kit.open_popup("menu");
    }
    kit.same_line();
    let _popup = kit.begin_popup("menu")?;
    let mut clicked = None;
    for &(label, action, _) in tools {
        let label = match action {
            Action::Step(..0) => "Previous lab",
            Action::Step(_) => "Next lab",
            _ => label,
        };
        if kit.menu_item(label) {
            clicked = Some(action);
        }
    }
    clicked
}
