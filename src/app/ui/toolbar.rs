//! The bar along the top: which lab this is, and what can be done with it.

use imgui::WindowFlags;

use super::layout::Area;
use super::{Action, Widgets, theme};

/// A label, what it does, and its tooltip.
type Tool = (&'static str, Action, &'static str);

const NAVIGATION: [Tool; 3] = [
    ("All labs", Action::Browse, "Browse and search the labs (Ctrl+L)"),
    ("←", Action::Step(-1), "The previous lab (Page Up)"),
    ("→", Action::Step(1), "The next lab (Page Down)"),
];
const AMONG_EXERCISES: [Tool; 3] = [
    ("All exercises", Action::Browse, "List the exercises (Ctrl+L)"),
    ("←", Action::Step(-1), "The previous exercise (Page Up)"),
    ("→", Action::Step(1), "The next exercise (Page Down)"),
];
const TOOLS: [Tool; 4] = [
    (
        "Inspect",
        Action::ToggleInspector,
        "Step through the frame's draws, and see what each was given (F2)",
    ),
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

/// What the bar is about.
pub struct Subject {
    pub title: String,
    pub is_exercise: bool,
    pub is_inspected: bool,
    /// `None` where the lesson needs no button.
    pub lesson_is_shown: Option<bool>,
}

pub fn show(widgets: &Widgets, area: Area, subject: &Subject) -> Option<Action> {
    let Subject { title, is_exercise, lesson_is_shown, .. } = subject;
    let navigation = if *is_exercise { AMONG_EXERCISES } else { NAVIGATION };
    let flags = WindowFlags::NO_SCROLLBAR | WindowFlags::NO_SCROLL_WITH_MOUSE;
    let action = widgets.panel("toolbar", area, [14.0, 10.0], flags, || {
        let floor = area.max[1] - 1.0;
        widgets
            .get_background_draw_list()
            .add_rect([0.0, floor], area.max, theme::CONTROL)
            .filled(true)
            .build();

        let title_width = {
            let _font = widgets.push_font(widgets.fonts.title);
            widgets.text_width(title) + widgets.px(24.0)
        };
        let tools: Vec<Tool> = TOOLS
            .into_iter()
            .filter(|(_, action, _)| !(*is_exercise && matches!(action, Action::CopyRun)))
            .chain(lesson_is_shown.map(|_| LESSON))
            .collect();
        let fits = width_of(widgets, &navigation) + title_width + width_of(widgets, &tools)
            <= widgets.content_region_avail()[0];

        let left = if fits {
            buttons(widgets, &navigation, subject)
        } else {
            menu(widgets, &[&navigation[..], &tools].concat())
        };
        let [x, y] = widgets.cursor_screen_pos();
        {
            let _font =
                widgets.push_font(if fits { widgets.fonts.title } else { widgets.fonts.bold });
            let top = y + ((widgets.px(26.0) - widgets.text_line_height()) / 2.0).round();
            widgets.get_window_draw_list().add_text([x + widgets.px(8.0), top], theme::TEXT, title);
        }
        let right = fits.then(|| {
            widgets.set_cursor_screen_pos([
                area.max[0] - widgets.px(6.0) - width_of(widgets, &tools),
                y,
            ]);
            buttons(widgets, &tools, subject)
        });
        left.or(right.flatten())
    });
    match action.flatten() {
        Some(Action::CopyRun) if widgets.io().key_shift => Some(Action::CopyRender),
        action => action,
    }
}

fn width_of(widgets: &Widgets, tools: &[Tool]) -> f32 {
    tools.iter().map(|(label, ..)| widgets.text_width(label) + widgets.px(24.0)).sum()
}

fn buttons(widgets: &Widgets, tools: &[Tool], subject: &Subject) -> Option<Action> {
    let mut clicked = None;
    for &(label, action, help) in tools {
        let is_on = match action {
            Action::ToggleLesson => subject.lesson_is_shown == Some(true),
            Action::ToggleInspector => subject.is_inspected,
            _ => false,
        };
        if widgets.toggle(label, is_on, 0.0) {
            clicked = Some(action);
        }
        widgets.explain(|| widgets.text(help));
        widgets.same_line();
    }
    clicked
}

/// For a window too narrow for the buttons.
fn menu(widgets: &Widgets, tools: &[Tool]) -> Option<Action> {
    if widgets.button("Menu") {
        widgets.open_popup("menu");
    }
    widgets.same_line();
    let _popup = widgets.begin_popup("menu")?;
    let mut clicked = None;
    for &(label, action, _) in tools {
        let label = match action {
            Action::Step(..0) => "Previous",
            Action::Step(_) => "Next",
            _ => label,
        };
        if widgets.menu_item(label) {
            clicked = Some(action);
        }
    }
    clicked
}
