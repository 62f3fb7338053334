//! Finds out which keys of a wrong TOML answer have to change.

use toml::{Table, Value};

use crate::exercises::{Exercise, Result};

/// A key, and perhaps a field of its table, such as `color` and `stride`.
pub(super) type Key = (String, Option<String>);

/// An answer's values, spelled as the solution spells them, together with the solution's.
#[derive(PartialEq)]
pub(super) struct Settings {
    own: Table,
    solution: Table,
}

impl Settings {
    /// `None` for an exercise in GLSL. The `text` has been read without an error.
    pub fn of(exercise: &Exercise, text: &str) -> Option<Self> {
        let task = (!exercise.is_glsl()).then(|| exercise.kind())?;
        Some(Self {
            own: task.code(Some(text)).parse().ok()?,
            solution: task.code(None).parse().ok()?,
        })
    }

    pub fn differing_keys(&self) -> Vec<Key> {
        let keys = self.solution.iter().flat_map(|(key, value)| match value {
            Value::Table(fields) => {
                fields.keys().map(|own| (key.clone(), Some(own.clone()))).collect()
            }
            _ => vec![(key.clone(), None)],
        });
        keys.filter(|key| value_of(&self.own, key) != value_of(&self.solution, key)).collect()
    }

    /// Whether the keys with these `names` have the solution's values. Of a float, only the sign counts.
    pub fn matches_in(&self, names: &[String]) -> bool {
        names.iter().all(|name| {
            let mut parts = name.split('.').map(String::from);
            let key = (parts.next().unwrap_or_default(), parts.next());
            match (value_of(&self.own, &key), value_of(&self.solution, &key)) {
                (Some(Value::Float(own)), Some(Value::Float(right))) => own * right > 0.0,
                (own, right) => own.is_some() && own == right,
            }
        })
    }

    /// A key that differs from the solution's may be right too. So this gives only keys with which
    /// the answer `passes` once they are changed, and of which none can be left out.
    pub fn wrong_keys(&self, mut passes: impl FnMut(&str) -> Result<bool>) -> Result<Vec<Key>> {
        let mut wrong = self.differing_keys();
        for key in wrong.clone() {
            let others = Vec::from_iter(wrong.iter().filter(|other| **other != key).cloned());
            if !others.is_empty() && passes(&self.corrected(&others))? {
                wrong = others;
            }
        }
        Ok(wrong)
    }

    fn corrected(&self, keys: &[Key]) -> String {
        let mut table = self.own.clone();
        for (key, field) in keys {
            match field {
                Some(field) => table[key][field] = self.solution[key][field].clone(),
                None => table[key] = self.solution[key].clone(),
            }
        }
        table.to_string()
    }
}

fn value_of<'a>(table: &'a Table, (key, field): &Key) -> Option<&'a Value> {
    field.as_ref().map_or(table.get(key), |field| table.get(key)?.get(field))
}

/// A sentence that names the keys, but gives no value away.
pub(super) fn name(keys: &[Key]) -> Option<String> {
    let names = Vec::from_iter(keys.iter().map(|(key, field)| match field {
        Some(field) => format!("the `{field}` of `{key}`"),
        None => format!("`{key}`"),
    }));
    Some(match names.split_last()? {
        (only, []) => format!("Only {only} has to change."),
        (last, others) => format!("These have to change: {} and {last}.", others.join(", ")),
    })
}
