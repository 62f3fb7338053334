//! Says what to write where a line of TOML has a habit from C or Rust.

/// For a `line` that could not be read.
pub(super) fn for_line(line: &str) -> Option<String> {
    let code = line.split('#').next().unwrap_or_default().trim();
    let value = code.split_once('=').map(|(_, value)| value.trim());
    let text = if let Some((written, result)) = first_calculation(code) {
        return Some(format!("TOML cannot calculate. Write `{result}` instead of `{written}`."));
    } else if code.contains("sizeof") || code.contains("size_of") {
        "TOML cannot calculate. Write the number of bytes itself; a float has 4."
    } else if code.contains("//") {
        "A comment starts with `#` in TOML."
    } else if code.ends_with(';') {
        "A line of TOML ends without a semicolon."
    } else if value.is_some_and(|own| ["True", "False", "GL_TRUE", "GL_FALSE"].contains(&own)) {
        "Write `true` or `false` in small letters."
    } else if value
        .is_some_and(|own| own.starts_with(char::is_alphabetic) && !matches!(own, "true" | "false"))
    {
        return value.map(|name| format!("A name stands in quotes in TOML: write `\"{name}\"`."));
    } else {
        return None;
    };
    Some(text.into())
}

/// The first value that is a sum or a product of whole numbers, with its result.
fn first_calculation(code: &str) -> Option<(&str, u64)> {
    fn evaluate(text: &str) -> Option<u64> {
        if let Some((before, rest)) = text.split_once(')') {
            let (before, inside) = before.rsplit_once('(')?;
            return evaluate(&format!("{before}{}{rest}", evaluate(inside)?));
        }
        let product = |term: &str| {
            term.split('*')
                .try_fold(1u64, |all, factor| all.checked_mul(factor.trim().parse().ok()?))
        };
        text.split('+').try_fold(0u64, |sum, term| sum.checked_add(product(term)?))
    }
    let values = code.split(['=', ',', '}', '[', ']']).map(|value| value.trim().trim_matches('"'));
    values.filter(|value| value.contains(['*', '+'])).find_map(|own| Some((own, evaluate(own)?)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_habit_is_told_what_to_write() {
        for (line, part) in [
            ("color = { size = 3, stride = 5 * 4, offset = 8 }", "`20` instead of `5 * 4`"),
            ("a = { stride = (2+3)*4 }", "`20` instead of `(2+3)*4`"),
            ("a = { stride = 5 * sizeof(float) }", "a float has 4"),
            ("depth_func = GL_LESS", "`\"GL_LESS\"`"),
            ("depth_test = true;", "semicolon"),
            ("depth_test = True", "small letters"),
        ] {
            assert!(super::for_line(line).unwrap().contains(part), "{line}");
        }
        assert_eq!(super::for_line("blend = true # 5 * 4"), None);
    }
}
