//! The mutants of a TOML solution: each key with other values.

use toml::{Table, Value};

use super::Mutant;

/// In `solution`, the comment above a key lists in quotes the names that it takes.
pub(super) fn mutants(solution: &str) -> Vec<Mutant> {
    let table: Table = solution.parse().unwrap_or_default();
    let mut mutants = Vec::new();
    for ((key, value), paragraph) in table.iter().zip(solution.split("\n\n")) {
        let comment = String::from_iter(paragraph.lines().filter(|line| line.starts_with('#')));
        let choices = Vec::from_iter(comment.split('"').skip(1).step_by(2));
        for (change, other) in changes(value, &choices) {
            let mut table = table.clone();
            table[key] = other;
            mutants.push(Mutant { name: format!("{key}{change}"), text: table.to_string() });
        }
    }
    mutants
}

/// Each with words that follow the key's name.
fn changes(value: &Value, choices: &[&str]) -> Vec<(String, Value)> {
    let others: Vec<Value> = match value {
        Value::Boolean(on) => vec![(!on).into()],
        Value::Integer(whole) => {
            [0, whole - 4, whole - 1, whole + 1, whole + 4].map(Value::from).into()
        }
        Value::Float(number) => [0.0, -number, 100.0 * number].map(Value::from).into(),
        Value::String(_) => choices.iter().map(|&choice| choice.into()).collect(),
        Value::Array(items) => return changes_of_list(items),
        Value::Table(fields) => {
            let of_field = |(field, own): (&String, &Value)| {
                Vec::from_iter(changes(own, choices).into_iter().map(|(change, other)| {
                    let mut fields = fields.clone();
                    fields[field] = other;
                    (format!(".{field}{change}"), fields.into())
                }))
            };
            return fields.iter().flat_map(of_field).collect();
        }
        Value::Datetime(_) => Vec::new(),
    };
    let is_new =
        |&(index, other): &(usize, &Value)| other != value && !others[..index].contains(other);
    let new = others.iter().enumerate().filter(is_new);
    new.map(|(_, other)| (format!(" = {other}"), other.clone())).collect()
}

/// A list of calls has an order. Of a list of triangles or strips, only each one has.
fn changes_of_list(items: &[Value]) -> Vec<(String, Value)> {
    let mut changes = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let mut add = |change: String, edit: &dyn Fn(&mut Vec<Value>)| {
            let mut items = items.to_vec();
            edit(&mut items);
            changes.push((change, items.into()));
        };
        match (item, items.get(index + 1)) {
            (Value::Array(indices), _) => {
                add(format!(" without {item}"), &|items| _ = items.remove(index));
                for (change, other) in changes_of_list(indices) {
                    add(format!(" in {item}{change}"), &|items| items[index] = other.clone());
                }
            }
            (_, Some(next)) if next != item => {
                add(format!(" with {next} before {item}"), &|items| items.swap(index, index + 1));
            }
            _ => {}
        }
    }
    changes
}
