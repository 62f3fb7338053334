//! The side panel while an exercise is watched: its task, verdict and hints, and all the others.

use imgui::{ProgressBar, WindowFlags};

use super::layout::Area;
use super::markdown::{self, Block};
use super::{Action, Widgets, lesson, theme, verdict};
use crate::app::watch::ExerciseWatch;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Task,
    Lesson,
    All,
}

pub fn show(
    widgets: &Widgets,
    mut area: Area,
    watch: &ExerciseWatch,
    tab: &mut Tab,
    lesson: &[Block],
) -> Option<Action> {
    widgets.panel(
        "progress",
        area.cut_top(widgets.px(74.0)),
        [14.0, 8.0],
        WindowFlags::NO_SCROLLBAR,
        || {
            let width = ((widgets.content_region_avail()[0] - widgets.px(16.0)) / 3.0).max(1.0);
            for (own, label) in
                [(Tab::Task, "Task"), (Tab::Lesson, "Lesson"), (Tab::All, "Exercises")]
            {
                if widgets.toggle(label, *tab == own, width) {
                    *tab = own;
                }
                widgets.same_line();
            }
            widgets.new_line();
            let exercises = &watch.workspace.exercises;
            let (done, all) = (watch.progress.count_done(exercises), exercises.len());
            let bar = ProgressBar::new(done as f32 / all as f32)
                .overlay_text(format!("{done} of {all} done"));
            bar.size([-1.0, widgets.px(22.0)]).build(widgets);
        },
    );
    let name = format!("tab {} of {}", *tab as u8, watch.exercise.id);
    let action = widgets.panel(
        &name,
        area,
        [14.0, 6.0],
        WindowFlags::ALWAYS_VERTICAL_SCROLLBAR,
        || match tab {
            Tab::Task => task(widgets, watch),
            Tab::All => all(widgets, watch),
            Tab::Lesson => {
                lesson::show(widgets, lesson);
                None
            }
        },
    );
    action.flatten()
}

fn task(widgets: &Widgets, watch: &ExerciseWatch) -> Option<Action> {
    let ExerciseWatch { exercise, workspace, progress, .. } = watch;
    let prose = |text: &str| lesson::show(widgets, &markdown::parse(text));
    prose(&exercise.task);

    widgets.heading("Edit and save");
    let path = workspace.path_of(&exercise.path());
    let mono = widgets.push_font(widgets.fonts.mono);
    widgets.wrapped(theme::CODE, &exercise.path());
    mono.pop();
    if widgets.button("Copy its path") {
        widgets.set_clipboard_text(std::path::absolute(&path).unwrap_or(path).to_string_lossy());
    }
    let (hints, mut action) = (progress.hints(exercise), None);
    if hints.len() < exercise.hints.len() {
        widgets.same_line();
        action = widgets
            .button(format!("Hint {} of {}", hints.len() + 1, exercise.hints.len()))
            .then_some(Action::Hint);
    }
    widgets.dummy([0.0, widgets.px(4.0)]);
    action = verdict::show(widgets, watch).or(action);

    if !hints.is_empty() {
        widgets.dummy([0.0, widgets.px(4.0)]);
        widgets.heading("Hints");
        prose(
            &(1..)
                .zip(hints)
                .map(|(number, hint)| format!("{number}. {hint}\n"))
                .collect::<String>(),
        );
    }
    action
}

fn all(widgets: &Widgets, watch: &ExerciseWatch) -> Option<Action> {
    let mut action = None;
    for of_lab in watch.workspace.exercises.by_lab() {
        let lab = of_lab[0].lab();
        widgets.heading(&format!("{:02}  {}", lab.number(), lab.about.title));
        for exercise in of_lab {
            let row = widgets.selectable_config(format!("{}##{}", exercise.title, exercise.id));
            if row.selected(exercise.id == watch.exercise.id).build() {
                action = Some(Action::Watch(exercise));
            }
            if watch.progress.is_done(exercise) {
                widgets.same_line_with_pos(
                    widgets.content_region_max()[0] - widgets.text_width("done"),
                );
                widgets.text_colored(theme::GOOD, "done");
            }
        }
        widgets.dummy([0.0, widgets.px(4.0)]);
    }
    action
}
