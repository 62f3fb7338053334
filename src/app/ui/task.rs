//! The side panel while an exercise is watched: its task, verdict and hints, and all the others.

use imgui::{ProgressBar, WindowFlags};

use super::layout::Area;
use super::markdown::{self, Block};
use super::{Action, Kit, lesson, theme};
use crate::app::study::Study;
use crate::exercises::{self, Status};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Task,
    Lesson,
    All,
}

pub fn show(
    kit: &Kit,
    mut area: Area,
    study: &Study,
    tab: &mut Tab,
    lesson: &[Block],
) -> Option<Action> {
    kit.panel(
        "progress",
        area.cut_top(kit.px(74.0)),
        [14.0, 8.0],
        WindowFlags::NO_SCROLLBAR,
        || {
            let width = ((kit.content_region_avail()[0] - kit.px(16.0)) / 3.0).max(1.0);
            for (own, label) in
                [(Tab::Task, "Task"), (Tab::Lesson, "Lesson"), (Tab::All, "Exercises")]
            {
                if kit.toggle(label, *tab == own, width) {
                    *tab = own;
                }
                kit.same_line();
            }
            kit.new_line();
            let (done, all) = (study.progress.count_done(), exercises::all().len());
            let bar = ProgressBar::new(done as f32 / all as f32)
                .overlay_text(format!("{done} of {all} done"));
            bar.size([-1.0, kit.px(22.0)]).build(kit);
        },
    );
    let name = format!("tab {} of {}", *tab as u8, study.exercise.id);
    let action =
        kit.panel(&name, area, [14.0, 6.0], WindowFlags::ALWAYS_VERTICAL_SCROLLBAR, || match tab {
            Tab::Task => task(kit, study),
            Tab::All => all(kit, study),
            Tab::Lesson => {
                lesson::show(kit, lesson);
                None
            }
        });
    action.flatten()
}

fn task(kit: &Kit, study: &Study) -> Option<Action> {
    let Study { exercise, workspace, progress, .. } = study;
    let prose = |text: &str| lesson::show(kit, &markdown::parse(text));
    prose(&exercise.task);

    kit.heading("Edit and save");
    let path = workspace.path_of(&exercise.path());
    let mono = kit.push_font(kit.fonts.mono);
    kit.wrapped(theme::CODE, &exercise.path());
    mono.pop();
    if kit.button("Copy its path") {
        kit.set_clipboard_text(std::path::absolute(&path).unwrap_or(path).to_string_lossy());
    }
    let (hints, mut action) = (progress.hints(exercise), None);
    if hints.len() < exercise.hints.len() {
        kit.same_line();
        action = kit
            .button(format!("Hint {} of {}", hints.len() + 1, exercise.hints.len()))
            .then_some(Action::Hint);
    }
    kit.dummy([0.0, kit.px(4.0)]);
    action = verdict(kit, study).or(action);

    if !hints.is_empty() {
        kit.dummy([0.0, kit.px(4.0)]);
        kit.heading("Hints");
        prose(
            &(1..)
                .zip(hints)
                .map(|(number, hint)| format!("{number}. {hint}\n"))
                .collect::<String>(),
        );
    }
    action
}

fn verdict(kit: &Kit, study: &Study) -> Option<Action> {
    let headline = |color, text| {
        let _font = kit.push_font(kit.fonts.title);
        kit.wrapped(color, text);
    };
    let Some(verdict) = study.verdict.as_ref().filter(|_| !study.is_checking()) else {
        headline(theme::MUTED, "Checking...");
        return None;
    };
    match verdict.status {
        Status::NotStarted => {
            kit.wrapped(theme::MUTED, "Each time you save the file, it is drawn and checked.")
        }
        Status::Error => {
            headline(theme::BAD, "It cannot be drawn");
            kit.wrapped(theme::MUTED, "The cause is shown over your last good picture.");
        }
        Status::WrongPicture => {
            headline(theme::CODE, "Not yet");
            lesson::show(kit, &markdown::parse(verdict.diagnosis.as_deref().unwrap_or_default()));
            kit.wrapped(theme::MUTED, &verdict.message);
            return kit.button("Show that view").then_some(Action::ShowFailedView);
        }
        Status::Passed => {
            headline(theme::GOOD, "Passed");
            let Some(next) = study.progress.next_open(Some(study.exercise)) else {
                kit.text_wrapped("That was the last one: all exercises are done.");
                return None;
            };
            return kit.toggle("Next exercise (Enter)", true, 0.0).then_some(Action::Watch(next));
        }
    }
    None
}

fn all(kit: &Kit, study: &Study) -> Option<Action> {
    let mut action = None;
    for of_lab in exercises::all().chunk_by(|a, b| a.lab().number() == b.lab().number()) {
        let lab = of_lab[0].lab();
        kit.heading(&format!("{:02}  {}", lab.number(), lab.about.title));
        for exercise in of_lab {
            let row = kit.selectable_config(format!("{}##{}", exercise.title, exercise.id));
            if row.selected(exercise.id == study.exercise.id).build() {
                action = Some(Action::Watch(exercise));
            }
            if study.progress.is_done(exercise) {
                kit.same_line_with_pos(kit.content_region_max()[0] - kit.text_width("done"));
                kit.text_colored(theme::GOOD, "done");
            }
        }
        kit.dummy([0.0, kit.px(4.0)]);
    }
    action
}
