//! What the last check of the watched exercise found.

use super::{Action, Widgets, lesson, markdown, theme};
use crate::app::watch::ExerciseWatch;
use crate::exercises::{Plot, Status, Verdict};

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
    if let Some(example) = verdict.further_example() {
        let _mono = widgets.push_font(widgets.fonts.mono);
        widgets.wrapped(theme::TEXT, example);
        widgets.dummy([0.0, widgets.px(2.0)]);
    }
    verdict.plot.iter().for_each(|own| plot(widgets, own));
}

fn plot(widgets: &Widgets, plot: &Plot) {
    widgets.wrapped(theme::MUTED, &plot.title);
    let [first, last, lowest, highest] = plot.labels();
    let ([x, top], line) = (widgets.cursor_screen_pos(), widgets.text_line_height());
    let (gap, height) = (widgets.px(6.0), widgets.px(130.0));
    let left = x + widgets.text_width(&lowest).max(widgets.text_width(&highest)) + gap;
    let (right, bottom) = (x + widgets.content_region_avail()[0], top + height);

    let list = widgets.get_window_draw_list();
    list.add_rect([left, top], [right, bottom], theme::RAISED).filled(true).build();
    let ending_at = |end: f32, text: &str| end - widgets.text_width(text);
    list.add_text([ending_at(left - gap, &highest), top], theme::MUTED, &highest);
    list.add_text([ending_at(left - gap, &lowest), bottom - line], theme::MUTED, &lowest);
    list.add_text([left, bottom], theme::MUTED, &first);
    list.add_text([ending_at(right, &last), bottom], theme::MUTED, &last);
    let middle = (left + right) / 2.0;
    list.add_text([ending_at(middle - 2.0 * gap, "yours"), bottom], theme::CODE, "yours");
    list.add_text([middle, bottom], theme::ACCENT_TEXT, "expected");

    // The wider line lies below, so both can be seen where they agree.
    let graphs = [(&plot.expected, theme::ACCENT_TEXT, 4.0), (&plot.yours, theme::CODE, 1.5)];
    list.with_clip_rect_intersect([left, top], [right, bottom], || {
        for (graph, color, thickness) in graphs {
            let point = |step: usize| {
                let up = (graph[step]? - plot.up[0]) / (plot.up[1] - plot.up[0]);
                let across = step as f32 / (graph.len() - 1) as f32;
                Some([
                    left + across * (right - left),
                    bottom - gap - up.clamp(-1.0, 2.0) * (height - 2.0 * gap),
                ])
            };
            for (from, to) in (1..graph.len()).filter_map(|step| point(step - 1).zip(point(step))) {
                list.add_line(from, to, color).thickness(widgets.px(thickness)).build();
            }
        }
    });
    widgets.dummy([0.0, height + line + gap]);
}
