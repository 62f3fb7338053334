//! A widget and a tooltip for each of the lab's options.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use imgui::{SliderFlags, StyleVar};

use super::chooser::{Chooser, Outcome};
use super::{Widgets, theme};
use crate::app::player::Player;
use crate::lab::View;
use crate::lab::options::{self, Choice, File, FileKind, Kind, Spec, Value};

const LABEL_WIDTH: f32 = 100.0;

#[derive(Default)]
pub struct OptionsPanel {
    /// Paths that are being typed, by option.
    typed: HashMap<usize, String>,
    /// With the option that it is open for.
    chooser: Option<(usize, Chooser)>,
}

impl OptionsPanel {
    /// If the user changed an option, says how that went.
    pub fn show(&mut self, widgets: &Widgets, player: &mut Player) -> Option<Result<(), String>> {
        let View { lab, options, values, .. } = &mut player.view;
        let in_effect = (lab.in_effect)(values);
        let (mut outcome, mut file) = (None, None);
        for (place, (option, value)) in options.iter().zip(values).enumerate() {
            let _id = widgets.push_id(&option.name);
            let _dimmed =
                (!in_effect[place]).then(|| widgets.push_style_var(StyleVar::Alpha(0.45)));
            match (widgets.group(|| self.widget(widgets, place, option, value)), &option.kind) {
                (Some(text), Kind::File(_)) => {
                    file = Some((place, (!text.trim().is_empty()).then(|| options::path(&text))));
                }
                // The same check as on the command line, since a slider can be typed into.
                (Some(text), _) => {
                    outcome = Some(
                        option
                            .parse(&text)
                            .map(|new| *value = new)
                            .map_err(|error| error.to_string()),
                    );
                }
                (None, _) => {}
            }
            widgets.explain(|| tooltip(widgets, option, value, in_effect[place]));
        }
        if let Some((place, path)) = file.or_else(|| self.chosen_file(widgets)) {
            player.load(place, path);
            outcome = Some(Ok(()));
        }
        outcome
    }

    pub fn is_choosing(&self) -> bool {
        self.chooser.is_some()
    }

    fn chosen_file(&mut self, widgets: &Widgets) -> Option<(usize, Option<PathBuf>)> {
        let outcome = self.chooser.as_mut()?.1.show(widgets)?;
        let (place, _) = self.chooser.take()?;
        if let Outcome::Chosen(path) = outcome { Some((place, Some(path))) } else { None }
    }

    /// Returns the option's new value as text, if the user changed it.
    fn widget(
        &mut self,
        widgets: &Widgets,
        place: usize,
        option: &Spec,
        value: &Value,
    ) -> Option<String> {
        if !matches!(value, Value::Bool(_)) {
            label(widgets, &option.name);
        }
        let mut value = value.clone();
        let changed = match (&mut value, &option.kind) {
            (Value::Bool(on), _) => widgets.checkbox(&option.name, on),
            (Value::Choice(index), Kind::Choice(choices)) => choose(widgets, choices, index),
            (Value::Int(number), Kind::Int(range)) => {
                let slider = widgets.slider_config("##int", *range.start(), *range.end());
                slider.display_format("%lld").flags(SliderFlags::ALWAYS_CLAMP).build(number)
            }
            (Value::Float(number), Kind::Float(range)) => {
                let slider = widgets.slider_config("##float", *range.start(), *range.end());
                slider.display_format(digits(range)).flags(scale_of(option, range)).build(number)
            }
            (Value::Vector(vector), Kind::Vector(range)) => {
                let slider = widgets.slider_config("##vector", *range.start(), *range.end());
                slider
                    .display_format("%.2f")
                    .flags(SliderFlags::ALWAYS_CLAMP)
                    .build_array(vector.as_mut_slice())
            }
            (Value::Color(color), _) => {
                let mut rgb: [f32; 3] = color.rgb.into();
                let changed =
                    widgets.color_edit3_config("##color", &mut rgb).tooltip(false).build();
                color.rgb = rgb.map(|channel| (channel.clamp(0.0, 1.0) * 1e3).round() / 1e3).into();
                changed
            }
            (Value::Text(text), _) => widgets.input_text("##text", text).build(),
            (Value::File(file), Kind::File(kind)) => {
                return self.path_field(widgets, place, *kind, file);
            }
            _ => false,
        };
        changed.then(|| option.text_of(&value))
    }

    fn path_field(
        &mut self,
        widgets: &Widgets,
        place: usize,
        kind: FileKind,
        file: &File,
    ) -> Option<String> {
        let shown = || file.path().map(|path| path.display().to_string()).unwrap_or_default();
        let mut path = self.typed.remove(&place).unwrap_or_else(shown);
        let (side, gap) = (widgets.frame_height(), widgets.px(4.0));
        widgets.set_next_item_width(
            -(side + gap) * if file.path().is_some() { 2.0 } else { 1.0 } - 1.0,
        );
        widgets
            .input_text("##path", &mut path)
            .hint("path of a file")
            .auto_select_all(true)
            .build();
        let is_entered = widgets.is_item_deactivated_after_edit();
        if widgets.is_item_active() {
            self.typed.insert(place, path.clone());
        }
        let button = |label| {
            widgets.same_line_with_spacing(0.0, gap);
            let _tight = widgets.push_style_var(StyleVar::FramePadding([0.0; 2]));
            widgets.button_with_size(label, [side; 2])
        };
        if button("…") {
            self.chooser = Some((place, Chooser::new(kind, file.path())));
        }
        if file.path().is_some() && button("×") {
            return Some(String::new());
        }
        is_entered.then_some(path)
    }
}

/// Writes `name`, and gives the next widget the rest of the line; in a narrow panel, the next line.
fn label(widgets: &Widgets, name: &str) {
    let has_room = widgets.content_region_avail()[0] >= widgets.px(250.0);
    let indent = widgets.px(LABEL_WIDTH).max(widgets.text_width(name) + widgets.px(8.0));
    if has_room {
        widgets.align_text_to_frame_padding();
    }
    widgets.text(name);
    if has_room {
        widgets.same_line_with_pos(indent);
    }
    widgets.set_next_item_width(-1.0);
}

/// A row of buttons if they fit, or else a drop-down list; radio buttons for names too long for that.
fn choose(widgets: &Widgets, choices: &[Choice], index: &mut usize) -> bool {
    let gap = widgets.px(2.0);
    let text: f32 = choices.iter().map(|choice| widgets.text_width(&choice.name) + gap).sum();
    let spare = (widgets.content_region_avail()[0] + gap - 1.0 - text) / choices.len() as f32;
    let room = widgets.content_region_avail()[0] - widgets.frame_height() - widgets.px(16.0);
    if choices.iter().any(|choice| widgets.text_width(&choice.name) > room) {
        widgets.new_line();
        let radio =
            |(place, choice): (usize, &Choice)| widgets.radio_button(&choice.name, index, place);
        return choices.iter().enumerate().map(radio).filter(|&is_chosen| is_chosen).count() > 0;
    }
    if spare < widgets.px(10.0) {
        return widgets.combo("##choice", index, choices, |choice| choice.name.as_str().into());
    }
    let _tight = widgets
        .push_style_var(StyleVar::FramePadding([0.0, widgets.clone_style().frame_padding[1]]));
    let before = *index;
    for (position, choice) in choices.iter().enumerate() {
        if position > 0 {
            widgets.same_line_with_spacing(0.0, gap);
        }
        if widgets.toggle(
            &choice.name,
            position == before,
            (widgets.text_width(&choice.name) + spare).floor(),
        ) {
            *index = position;
        }
    }
    *index != before
}

fn digits(range: &RangeInclusive<f32>) -> &'static str {
    match range.end() - range.start() {
        ..=2.0 => "%.3f",
        ..=20.0 => "%.2f",
        _ => "%.1f",
    }
}

/// A default that is tiny for its range gets a logarithmic slider, which is fine near the default.
fn scale_of(option: &Spec, range: &RangeInclusive<f32>) -> SliderFlags {
    match option.default {
        Value::Float(default) if default > 0.0 && *range.end() >= 35.0 * default => {
            SliderFlags::ALWAYS_CLAMP | SliderFlags::LOGARITHMIC
        }
        _ => SliderFlags::ALWAYS_CLAMP,
    }
}

fn tooltip(widgets: &Widgets, option: &Spec, value: &Value, in_effect: bool) {
    widgets.text(&option.help);
    match &option.kind {
        Kind::Choice(choices) => {
            for choice in choices {
                widgets.heading(&choice.name);
                widgets.indent();
                widgets.text(&choice.help);
                widgets.unindent();
            }
        }
        Kind::Int(_) | Kind::Float(_) | Kind::Vector(_) => {
            widgets.text_disabled(format!("Ctrl+click to type {}.", option.kind.takes()))
        }
        Kind::File(kind) => widgets.text_disabled(format!(
            "Type the path of {}, choose one with …, or drop one on the window.",
            kind.formats()
        )),
        Kind::Bool | Kind::Color | Kind::Text => {}
    }
    if !in_effect {
        widgets.text_disabled("With the other options as they are, this one has no effect.");
    }
    let _mono = widgets.push_font(widgets.fonts.mono);
    widgets.text_colored(theme::CODE, format!("--set {}={}", option.name, option.text_of(value)));
}
