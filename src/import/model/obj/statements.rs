//! The lines of an OBJ or MTL file, each as a keyword and the rest.

use std::borrow::Cow;

pub struct Statement<'a> {
    pub line: usize,
    /// How many bytes of the file come before it.
    pub offset: usize,
    pub keyword: &'a str,
    /// With its continued lines, and with its comment: names may hold a `#`.
    pub rest: Cow<'a, str>,
}

pub fn of(text: &str) -> impl Iterator<Item = Statement<'_>> {
    // DOS ended its files with the first of these.
    let lines = text.trim_end_matches(['\u{1A}', '\0']).split('\n');
    let mut lines = (1..).zip(lines.map(str::trim_ascii));
    std::iter::from_fn(move || {
        let (line, first) = lines.find(|(_, own)| !own.is_empty() && !own.starts_with('#'))?;
        let (keyword, rest) = first_word(first);
        let mut rest = Cow::Borrowed(rest);
        let mut last = first;
        // A backslash in a comment is the end of a Windows path.
        while last.ends_with('\\') && !last.contains('#') {
            last = lines.next().map_or("", |(_, next)| next);
            let joined = rest.to_mut();
            joined.pop();
            joined.extend([" ", last]);
        }
        Some(Statement {
            line,
            offset: first.as_ptr().addr() - text.as_ptr().addr(),
            keyword,
            rest,
        })
    })
}

impl Statement<'_> {
    pub fn without_comment(&self) -> &str {
        self.rest.split('#').next().unwrap_or_default()
    }
}

/// And what follows it.
pub fn first_word(text: &str) -> (&str, &str) {
    let end = text.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(text.len());
    (&text[..end], text[end..].trim_ascii_start())
}

/// A finite number, with a decimal point or a decimal comma.
pub fn number(word: &str) -> Option<f64> {
    let is_between_digits = !word.starts_with(',') && !word.ends_with(',');
    let with_comma = || word.replace(',', ".").parse().ok().filter(|_| is_between_digits);
    word.parse().ok().or_else(with_comma).filter(|number: &f64| number.is_finite())
}
