//! The bar along the top: which lab this is, and what can be done with it.

use imgui::WindowFlags;

use super::layout::Area;
use super::{Action, Kit, theme};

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

pub fn show(kit: &Kit, area: Area, subject: &Subject) -> Option<Action> {
    let Subject { title, is_exercise, lesson_is_shown, .. } = subject;
    let navigation = if *is_exercise { AMONG_EXERCISES } else { NAVIGATION };
    let flags = WindowFlags::NO_SCROLLBAR | WindowFlags::NO_SCROLL_WITH_MOUSE;
    let action = kit.panel("toolbar", area, [14.0, 10.0], flags, || {
        let floor = area.max[1] - 1.0;
        kit.get_background_draw_list()
            .add_rect([0.0, floor], area.max, theme::CONTROL)
            .filled(true)
            .build();

        let title_width = {
            let _font = kit.push_font(kit.fonts.title);
            kit.text_width(title) + kit.px(24.0)
        };
        let tools: Vec<Tool> = TOOLS
            .into_iter()
            .filter(|(_, action, _)| !(*is_exercise && matches!(action, Action::CopyRun)))
            .chain(lesson_is_shown.map(|_| LESSON))
            .collect();
        let fits = width_of(kit, &navigation) + title_width + width_of(kit, &tools)
            <= kit.content_region_avail()[0];

        let left = if fits {
            buttons(kit, &navigation, subject)
        } else {
            menu(kit, &[&navigation[..], &tools].concat())
        };
        let [x, y] = kit.cursor_screen_pos();
        {
            let _font = kit.push_font(if fits { kit.fonts.title } else { kit.fonts.bold });
            let top = y + ((kit.px(26.0) - kit.text_line_height()) / 2.0).round();
            kit.get_window_draw_list().add_text([x + kit.px(8.0), top], theme::TEXT, title);
        }
        let right = fits.then(|| {
            kit.set_cursor_screen_pos([area.max[0] - kit.px(6.0) - width_of(kit, &tools), y]);
            buttons(kit, &tools, subject)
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

fn buttons(kit: &Kit, tools: &[Tool], subject: &Subject) -> Option<Action> {
    let mut clicked = None;
    for &(label, action, help) in tools {
        let is_on = match action {
            Action::ToggleLesson => subject.lesson_is_shown == Some(true),
            Action::ToggleInspector => subject.is_inspected,
            _ => false,
        };
        if kit.toggle(label, is_on, 0.0) {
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
            Action::Step(..0) => "Previous",
            Action::Step(_) => "Next",
            _ => label,
        };
        if kit.menu_item(label) {
            clicked = Some(action);
        }
    }
    clicked
}
