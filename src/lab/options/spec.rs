//! An option's description, and its values to and from text.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use nalgebra_glm::Vec3;

use super::{Color, File, FileKind, OptionType};
use crate::lab::{Error, Result, names};

const MOST_CHARACTERS: usize = 200;

#[derive(Clone, Debug)]
pub struct Spec {
    pub(crate) name: String,
    pub(crate) help: String,
    pub(crate) kind: Kind,
    pub(crate) default: Value,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Bool,
    Choice(Vec<Choice>),
    Int(RangeInclusive<i64>),
    Float(RangeInclusive<f32>),
    Color,
    /// The range holds for each of x, y and z.
    Vector(RangeInclusive<f32>),
    Text,
    File(FileKind),
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub(crate) name: String,
    pub(crate) help: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Choice(usize),
    Int(i64),
    Float(f32),
    Color(Color),
    Vector(Vec3),
    Text(String),
    File(File),
}

impl Choice {
    pub fn new(variant: &str, doc_lines: &[&str]) -> Self {
        Self { name: names::from_rust(variant), help: paragraph(doc_lines) }
    }
}

impl Spec {
    pub fn new<T: OptionType>(
        field: &str,
        doc_lines: &[&str],
        default: T,
        range: T::Range,
    ) -> Self {
        Self {
            name: names::from_rust(field),
            help: paragraph(doc_lines),
            kind: T::kind(range),
            default: default.into_value(),
        }
    }

    pub(crate) fn parse(&self, text: &str) -> Result<Value> {
        let word = names::normalize(text);
        let value = match &self.kind {
            Kind::Bool => match &*word {
                "true" | "on" | "yes" | "1" => Some(Value::Bool(true)),
                "false" | "off" | "no" | "0" => Some(Value::Bool(false)),
                _ => None,
            },
            Kind::Choice(choices) => {
                choices.iter().position(|choice| choice.name == word).map(Value::Choice)
            }
            Kind::Int(range) => whole_number(text).filter(|n| range.contains(n)).map(Value::Int),
            Kind::Float(range) => number(text, range).map(Value::Float),
            Kind::Vector(range) => three_numbers(text, range).map(Value::Vector),
            Kind::Color => (hex_color(text).or_else(|| three_numbers(text, &(0.0..=1.0))))
                .map(|rgb| Value::Color(Color { rgb })),
            Kind::Text => {
                (text.chars().count() <= MOST_CHARACTERS).then(|| Value::Text(text.into()))
            }
            Kind::File(_) if word.is_empty() => Some(Value::File(File::None)),
            Kind::File(kind) => Some(Value::File(kind.open(&path(text), &Default::default())?)),
        };
        value.ok_or_else(|| {
            Error::bad_value(&self.name, text, format!("it takes {}", self.kind.takes()))
        })
    }

    /// The text that [`parse`](Self::parse) turns back into exactly `value`.
    pub(crate) fn text_of(&self, value: &Value) -> String {
        match (value, &self.kind) {
            (Value::Bool(on), _) => on.to_string(),
            (Value::Choice(index), Kind::Choice(choices)) => choices[*index].name.clone(),
            (Value::Choice(index), _) => index.to_string(),
            (Value::Int(number), _) => number.to_string(),
            (Value::Float(number), _) => number.to_string(),
            (Value::Color(Color { rgb: v }) | Value::Vector(v), _) => {
                format!("{},{},{}", v.x, v.y, v.z)
            }
            (Value::Text(text), _) => text.clone(),
            (Value::File(file), _) => {
                file.path().map(|path| path.display().to_string()).unwrap_or_default()
            }
        }
    }
}

impl Kind {
    /// What it accepts, in words.
    pub(crate) fn takes(&self) -> String {
        match self {
            Self::Bool => "true or false".into(),
            Self::Choice(choices) => {
                let names: Vec<&str> = choices.iter().map(|choice| &*choice.name).collect();
                format!("one of {}", names.join(", "))
            }
            Self::Int(range) => format!("a whole number from {} to {}", range.start(), range.end()),
            Self::Float(range) => format!("a number from {} to {}", range.start(), range.end()),
            Self::Color => "R,G,B from 0 to 1, or #RRGGBB".into(),
            Self::Vector(range) => format!("X,Y,Z from {} to {}", range.start(), range.end()),
            Self::Text => format!("up to {MOST_CHARACTERS} characters"),
            Self::File(kind) => format!("{} file", kind.formats()),
        }
    }
}

fn paragraph(doc_lines: &[&str]) -> String {
    doc_lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ")
}

/// `8.0` counts too, since that is how many scripts print 8.
fn whole_number(text: &str) -> Option<i64> {
    text.trim()
        .parse::<f64>()
        .ok()
        .filter(|number| number.fract() == 0.0)
        .map(|number| number as i64)
}

/// NaN is in no range.
fn number(text: &str, range: &RangeInclusive<f32>) -> Option<f32> {
    text.trim().parse().ok().filter(|number| range.contains(number))
}

fn three_numbers(text: &str, range: &RangeInclusive<f32>) -> Option<Vec3> {
    let parts = text.trim().trim_matches(['[', ']', '(', ')']).split(',');
    let numbers: Vec<f32> = parts.map(|part| number(part, range)).collect::<Option<_>>()?;
    <[f32; 3]>::try_from(numbers).ok().map(Vec3::from)
}

fn hex_color(text: &str) -> Option<Vec3> {
    let digits = text.trim().trim_start_matches('#');
    if digits.len() != 6 || !digits.chars().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some(Vec3::from([red, green, blue].map(|byte| f32::from(byte) / 255.0)))
}

/// A shell leaves the `~` of `--set map=~/a.png` alone, and file managers copy paths in quotes.
pub(crate) fn path(text: &str) -> PathBuf {
    let text = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
