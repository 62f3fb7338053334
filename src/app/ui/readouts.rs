//! The lab's live values and plots.

use super::{Widgets, theme};
use crate::lab::{Plot, Readout};

const PLOT_HEIGHT: f32 = 110.0;

pub fn show(widgets: &Widgets, readouts: &[(String, Readout)]) {
    let readouts =
        Vec::from_iter(readouts.iter().filter(|(_, value)| value.as_listing().is_none()));
    if readouts.is_empty() {
        return;
    }
    widgets.dummy([0.0, widgets.px(6.0)]);
    widgets.heading("Readouts");
    let left = widgets.cursor_pos()[0];
    let names = readouts
        .iter()
        .map(|(name, _)| widgets.text_width(name) + widgets.px(12.0))
        .fold(widgets.px(100.0), f32::max);
    for (name, value) in readouts {
        if let Readout::Plot(curve) = value {
            plot(widgets, name, curve);
            continue;
        }
        widgets.text(name);
        let text = value.to_string();
        if text.contains('\n') {
            let _mono = widgets.push_font(widgets.fonts.mono);
            widgets.text_colored(theme::CODE, text);
        } else {
            widgets.same_line_with_pos(left + names);
            let room = widgets.content_region_avail()[0];
            widgets.wrapped(
                theme::CODE,
                &broken_at_spaces(&text, |line| widgets.text_width(line) <= room),
            );
        }
    }
}

/// imgui also breaks a line after a full stop, which would cut a number in two.
fn broken_at_spaces(text: &str, fits: impl Fn(&str) -> bool) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if fits(&format!("{line} {word}")) => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}

fn plot(widgets: &Widgets, name: &str, plot: &Plot) {
    let [[x_low, y_low], [x_high, y_high]] = plot.bounds();
    let label = |value: f32| Readout::Number(value).to_string();
    let line = widgets.text_line_height();
    let [left, top] = widgets.cursor_screen_pos();
    let size = [
        widgets.content_region_avail()[0].max(1.0),
        widgets.px(PLOT_HEIGHT) + line + widgets.px(6.0),
    ];
    widgets.dummy(size);

    let y_labels = [label(y_high), name.into(), label(y_low)];
    let margin =
        y_labels.iter().map(|text| widgets.text_width(text)).fold(0.0, f32::max) + widgets.px(8.0);
    let (min, max) = ([left + margin, top], [left + size[0], top + widgets.px(PLOT_HEIGHT)]);
    let canvas = widgets.get_window_draw_list();
    canvas.add_rect(min, max, theme::RAISED).filled(true).rounding(widgets.px(4.0)).build();

    let mix = |a: f32, b: f32, share: f32| a + (b - a) * share;
    for (text, share) in y_labels.iter().zip([0.0, 0.5, 1.0]) {
        canvas.add_text([left, mix(top, max[1] - line, share).round()], theme::MUTED, text);
    }
    for (text, share) in
        [label(x_low), plot.x_label.into(), label(x_high)].iter().zip([0.0, 0.5, 1.0])
    {
        let x = mix(min[0], max[0] - widgets.text_width(text), share).round();
        canvas.add_text([x, max[1] + widgets.px(3.0)], theme::MUTED, text);
    }

    let inset = widgets.px(6.0);
    let place = |[x, y]: [f32; 2]| {
        [
            mix(min[0] + inset, max[0] - inset, (x - x_low) / (x_high - x_low)),
            mix(max[1] - inset, min[1] + inset, (y - y_low) / (y_high - y_low)),
        ]
    };
    let points: Vec<[f32; 2]> = plot.points.iter().copied().map(place).collect();
    canvas.add_polyline(points, theme::ACCENT_TEXT).thickness(widgets.px(2.0)).build();
    if let Some(marked) = plot.marked {
        canvas.add_circle(place(marked), widgets.px(4.0), theme::CODE).filled(true).build();
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_long_readout_is_broken_between_its_numbers() {
        let broken = super::broken_at_spaces("0.25, 0.75, -0.09, 0.61", |line| line.len() <= 14);
        assert_eq!(broken, "0.25, 0.75,\n-0.09, 0.61");
    }
}
