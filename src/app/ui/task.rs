//! The side panel while an exercise is watched: its task, verdict and hints, and all the others.

use imgui::{ProgressBar, WindowFlags};

use super::layout::Area;
use super::markdown::{self, Block};
use super::{Action, Widgets, lesson, theme};
use crate::app::watch::ExerciseWatch;
use crate::exercises::{self, Status};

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
            let (done, all) = (watch.progress.count_done(), exercises::all().len());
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
    action = verdict(widgets, watch).or(action);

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

fn verdict(widgets: &Widgets, watch: &ExerciseWatch) -> Option<Action> {
    let headline = |color, text| {
        let _font = widgets.push_font(widgets.fonts.title);
        widgets.wrapped(color, text);
    };
    let Some(verdict) = watch.verdict.as_ref().filter(|_| !watch.is_checking()) else {
        headline(theme::MUTED, "Checking...");
        return None;
    };
    match verdict.status {
        Status::NotStarted => {
            widgets.wrapped(theme::MUTED, "Each time you save the file, it is drawn and checked.")
        }
        Status::Error => {
            headline(theme::BAD, "It cannot be drawn");
            widgets.wrapped(theme::MUTED, "The cause is shown over your last good picture.");
        }
        Status::WrongPicture => {
            headline(theme::CODE, "Not yet");
            lesson::show(
                widgets,
                &markdown::parse(verdict.diagnosis.as_deref().unwrap_or_default()),
            );
            widgets.wrapped(theme::MUTED, &verdict.message);
            return widgets.button("Show that view").then_some(Action::ShowFailedView);
        }
        Status::Passed => {
            headline(theme::GOOD, "Passed");
            let Some(next) = watch.progress.next_open(Some(watch.exercise)) else {
                widgets.text_wrapped("That was the last one: all exercises are done.");
                return None;
            };
            return widgets
                .toggle("Next exercise (Enter)", true, 0.0)
                .then_some(Action::Watch(next));
        }
    }
    None
}

fn all(widgets: &Widgets, watch: &ExerciseWatch) -> Option<Action> {
    let mut action = None;
    for of_lab in exercises::all().chunk_by(|a, b| a.lab().number() == b.lab().number()) {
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
