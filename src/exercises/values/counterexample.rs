//! Chooses the failing case that is easiest to follow, and writes it out.

use super::interface::{Interface, Type};
use super::probe::{Event, Results};
use super::reference::Reference;
use super::table::Table;
use crate::gl::shader::words;

/// The one of `cases` whose inputs have the fewest digits. 0 is simpler than 1, and 1 than -1.
pub(super) fn simplest(inputs: &Table, cases: &[usize]) -> Option<usize> {
    let cost = |value: &f32| match &*number(*value) {
        "0" => 0,
        "1" => 1,
        text => 1 + text.len(),
    };
    cases.iter().copied().min_by_key(|&case| inputs.row(case).iter().map(cost).sum::<usize>())
}

pub(super) fn describe(
    interface: &Interface,
    reference: &Reference,
    results: &Results,
    case: usize,
) -> String {
    let mut lines = vec!["For this input:".to_string()];
    for input in &interface.inputs {
        let floats = &reference.inputs.row(case)[input.columns.clone()];
        lines.push(format!("  {} ={}", input.name, value(&input.of, floats, "    ")));
    }
    let is_needed = |line: &&str| {
        let target = line.rsplit_once(" = ").map_or("", |(before, _)| before);
        words(target).any(|word| reference.needed.iter().any(|name| name == word))
    };
    lines.extend(
        interface.domain.setup.lines().filter(is_needed).map(|line| format!("  {}", line.trim())),
    );
    if interface.function.signature.parameters.iter().any(super::interface::is_sampler) {
        lines.push("  and a test picture in each texture".into());
    }

    let result = |row: &[f32]| match (interface.is_void(), row[0] != 0.0) {
        (true, true) => " the fragment is discarded".into(),
        (true, false) => " the fragment is kept".into(),
        (false, _) => value(&interface.result, &row[interface.returned()], "    "),
    };
    let yours = if results.has(case, Event::EndlessLoop) {
        " a loop does not end".into()
    } else if results.has(case, Event::NoReturn) {
        " no `return` is reached".into()
    } else if results.has(case, Event::Discarded) {
        " the fragment is discarded".into()
    } else {
        result(results.values.row(case))
    };
    let expected = match reference.is_open(case) {
        true => " any number, but not NaN or infinity".into(),
        false => result(reference.expected.row(case)),
    };
    lines.extend([format!("Yours:   {yours}"), format!("Expected:{expected}")]);
    Vec::from_iter(lines.join("\n").lines().map(str::trim_end)).join("\n")
}

/// It starts with a space. A matrix is written as on paper, on lines of its own with this `indent`.
pub(super) fn value(of: &Type, floats: &[f32], indent: &str) -> String {
    let text = |&value: &f32| match (of.is_bool(), of.is_float) {
        (true, _) => (value != 0.0).to_string(),
        (false, false) => format!("{value:.0}"),
        (false, true) => number(value),
    };
    let texts = Vec::from_iter(floats.iter().map(text));
    if !of.is_matrix {
        return if of.size == 1 {
            format!(" {}", texts[0])
        } else {
            format!(" ({})", texts.join(", "))
        };
    }
    let row = |row: usize| {
        let cells = texts.chunks(of.size).map(|column| {
            let width = column.iter().map(String::len).max().unwrap_or(0);
            format!("{:>width$}", column[row])
        });
        format!("\n{indent}[ {} ]", Vec::from_iter(cells).join("  "))
    };
    (0..of.size).map(row).collect()
}

/// With four significant digits, and without the noise of rounding.
pub(super) fn number(value: f32) -> String {
    let size = value.abs();
    if value.is_nan() {
        "NaN".into()
    } else if value.is_infinite() {
        if value > 0.0 { "infinity" } else { "-infinity" }.into()
    } else if size < 5e-6 {
        "0".into()
    } else {
        let rounded: f32 = format!("{value:.3e}").parse().unwrap_or(value);
        if size < 1e7 { rounded.to_string() } else { format!("{rounded:e}") }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_short() {
        let values = [0.999999, -1e-7, 0.6000001, 1234.56, -0.00123456, 1e20, f32::NEG_INFINITY];
        let texts = ["1", "0", "0.6", "1235", "-0.001235", "1e20", "-infinity"];
        assert_eq!(values.map(super::number), texts);
    }
}
