//! What the last check of the watched exercise found.

use super::{Action, Widgets, lesson, markdown, theme};
use crate::app::watch::ExerciseWatch;
use crate::exercises::{Status, Verdict};

pub fn show(widgets: &Widgets, watch: &ExerciseWatch) -> Option<Action> {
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
            explain(widgets, verdict);
            widgets.wrapped(theme::MUTED, "The cause is shown over your last good picture.");
        }
        Status::WrongPicture => {
            headline(theme::CODE, "Not yet");
            explain(widgets, verdict);
            widgets.wrapped(theme::MUTED, &verdict.message);
            if verdict.view.is_some() {
                return widgets.button("Show that view").then_some(Action::ShowFailedView);
            }
            widgets.wrapped(theme::MUTED, "The lab's picture may look right all the same.");
        }
        Status::Passed => {
            headline(theme::GOOD, "Passed");
            let Some(next) = watch.next_open() else {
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

fn explain(widgets: &Widgets, verdict: &Verdict) {
    lesson::show(widgets, &markdown::parse(verdict.further_diagnosis().unwrap_or_default()));
}
