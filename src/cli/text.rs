//! What the commands print for people.

use crate::lab::options::{Kind, Spec};
use crate::lab::{Entry, Picture, Readout};
use crate::wrap;

const COLUMNS: usize = 100;

pub fn list(labs: &[Entry]) -> String {
    let width = labs.iter().map(|lab| lab.name().len()).max().unwrap_or(0);
    let chapters = labs.chunk_by(|a, b| a.about.chapter() == b.about.chapter()).map(|labs| {
        let (number, title) = labs[0].about.chapter();
        let line = |lab: &Entry| {
            wrap(&format!("  {:02}  {:width$}  ", lab.number(), lab.name()), lab.about.summary)
        };
        format!("{number} {title}\n{}", labs.iter().map(line).collect::<String>())
    });
    chapters.collect::<Vec<_>>().join("\n")
}

pub fn describe(lab: Entry) -> String {
    let about = lab.about;
    let mut text = format!("{}: {}\n{}\n", about.slug(), about.title, about.summary);
    text += "\nOptions, for --set NAME=VALUE\n";
    text.extend((lab.options)().iter().map(option));

    text += "\nControls\n";
    let everywhere =
        [(about.pause_key(), "pause, if the lab moves"), ("Ctrl+R", "reset"), ("Ctrl+Q", "quit")];
    for (gesture, effect) in about.controls().into_iter().chain(everywhere) {
        text += &format!("  {gesture:16}{effect}\n");
    }
    format!("{text}\nLesson\n\n{}\n", about.lesson.trim_end())
}

pub fn readouts(picture: &Picture) -> String {
    const MOST_LINES: usize = 30;
    let line =
        |(name, value): &(String, Readout)| match value.as_listing().map(|own| own.text.lines()) {
            None => match value.to_string() {
                rows if rows.contains('\n') => {
                    format!("{name}:\n    {}\n", rows.replace('\n', "\n    "))
                }
                value => format!("{name}: {value}\n"),
            },
            Some(lines) => match lines.clone().count() {
                ..=MOST_LINES => {
                    lines.fold(format!("{name}:\n"), |text, line| text + "    " + line + "\n")
                }
                count => format!("{name}: {count} lines, which `--save {name}=FILE` writes\n"),
            },
        };
    picture.readouts.iter().map(line).collect()
}

fn option(option: &Spec) -> String {
    let default = option.text_of(&option.default);
    let default = if default.is_empty() { "none" } else { &default };
    let mut text = format!("  {} ({}; default {default})\n", option.name, option.kind.takes());
    text += &wrap("      ", &option.help);
    if let Kind::Choice(choices) = &option.kind {
        let width = choices.iter().map(|choice| choice.name.len()).max().unwrap_or(0);
        text.extend(
            choices
                .iter()
                .map(|choice| wrap(&format!("        {:width$}  ", choice.name), &choice.help)),
        );
    }
    text
}

/// `lead` and then `words`, with later lines indented as far as the lead reaches.
pub fn wrap(lead: &str, words: &str) -> String {
    let lines = wrap::lines(lead, words, COLUMNS, lead.len());
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}
