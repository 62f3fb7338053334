//! What `--json` prints. Scripts rely on these fields: add, but never rename or remove.

use serde_json::{Map, Value as Json, json};

use crate::lab::options::{Kind, Spec, Value};
use crate::lab::{Color, Entry, Picture, Readout};

pub fn list(labs: &[Entry]) -> String {
    let lab = |lab: &Entry| {
        json!({
            "number": lab.number(),
            "name": lab.name(),
            "title": lab.about.title,
            "chapter": lab.about.chapter().1,
            "summary": lab.about.summary,
            "options": (lab.options)().iter().map(option).collect::<Json>(),
        })
    };
    format!("{:#}\n", labs.iter().map(lab).collect::<Json>())
}

pub fn readouts(picture: &Picture) -> String {
    let readouts: Map<_, _> =
        picture.readouts.iter().map(|(name, value)| (name.clone(), readout(value))).collect();
    format!("{}\n", json!({ "readouts": readouts }))
}

fn option(option: &Spec) -> Json {
    let default = match &option.default {
        Value::Bool(on) => json!(on),
        Value::Choice(_) => json!(option.text_of(&option.default)),
        Value::Int(whole) => json!(whole),
        Value::Float(value) => number(*value),
        Value::Color(Color { rgb: vector }) | Value::Vector(vector) => numbers(vector.as_slice()),
        Value::Text(text) => json!(text),
        Value::File(_) => Json::Null,
    };
    let kind = match option.kind {
        Kind::Bool => "bool",
        Kind::Choice(_) => "choice",
        Kind::Int(_) => "int",
        Kind::Float(_) => "float",
        Kind::Color => "color",
        Kind::Vector(_) => "vector",
        Kind::Text => "text",
        Kind::File(_) => "file",
    };
    let mut fields =
        json!({ "name": option.name, "kind": kind, "default": default, "help": option.help });
    match &option.kind {
        Kind::Choice(choices) => {
            fields["choices"] = choices.iter().map(|choice| &*choice.name).collect()
        }
        Kind::Int(range) => {
            (fields["min"], fields["max"]) = (json!(range.start()), json!(range.end()))
        }
        Kind::Float(range) | Kind::Vector(range) => {
            (fields["min"], fields["max"]) = (number(*range.start()), number(*range.end()));
        }
        Kind::File(kind) => fields["accepts"] = json!(kind.name()),
        Kind::Bool | Kind::Color | Kind::Text => {}
    }
    fields
}

fn readout(readout: &Readout) -> Json {
    match readout {
        Readout::None => Json::Null,
        Readout::Integer(count) => json!(count),
        Readout::Number(value) => number(*value),
        Readout::Text(text) => json!(text),
        Readout::Vector(vector) => numbers(vector.as_slice()),
        Readout::Numbers(all) => numbers(all),
        Readout::Matrix(rows) => rows.iter().map(|row| numbers(row)).collect(),
        Readout::Listing(listing) => json!(listing.text),
        Readout::Timing(timing) => number(timing.milliseconds),
        Readout::Plot(plot) => plot.points.iter().map(|point| numbers(point)).collect(),
    }
}

/// By way of its shortest text: widened directly, 0.35 would print as 0.3499999940395355.
fn number(value: f32) -> Json {
    json!(value.to_string().parse::<f64>().ok())
}

fn numbers(values: &[f32]) -> Json {
    values.iter().copied().map(number).collect()
}
