//! Names as users type them.

/// Lower case, with hyphens for underscores and spaces.
pub fn normalize(typed: &str) -> String {
    typed.trim().to_lowercase().replace(['_', ' '], "-")
}

/// What users call a Rust field or variant: `normal_map` is `normal-map`, and `TangentSpace` is
/// `tangent-space`.
pub fn from_rust(identifier: &str) -> String {
    let mut name = String::new();
    for letter in identifier.trim_start_matches("r#").chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('-');
        }
        name.push(letter);
    }
    normalize(&name)
}

/// The item whose name was most likely meant. A part of a name beats a similar spelling.
pub fn nearest<'a, T>(typed: &str, items: &'a [T], name: impl Fn(&T) -> &str) -> Option<&'a T> {
    let likeness = |item: &T| {
        let is_part = typed.len() >= 3 && name(item).contains(typed);
        f64::from(is_part) + strsim::normalized_damerau_levenshtein(typed, name(item))
    };
    items.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
}
