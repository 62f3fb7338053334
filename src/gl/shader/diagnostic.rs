//! A shader's errors, moved from the driver's line numbers back to the files.

use std::fmt;

use super::advice;
use super::source::Source;
use crate::gl::Error;

/// One error in a shader.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The file that holds the error, which may be an included one.
    pub file: String,
    /// The line in that file, from 1, if the error has one.
    pub line: Option<usize>,
    /// The text of that line.
    pub source: String,
    /// What is wrong.
    pub message: String,
    /// What to do about it, in plain words.
    pub(crate) advice: Option<String>,
}

impl Diagnostic {
    /// An error at byte `offset` of a file's `text`.
    pub(crate) fn at(file: &str, text: &str, offset: usize, message: impl Into<String>) -> Self {
        let above = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        let source = Self::quote(text.lines().nth(above).unwrap_or_default());
        Self { line: Some(above + 1), source, ..Self::in_file(file, message) }
    }

    pub(crate) fn into_error(self) -> Error {
        Error::Shader(vec![self])
    }

    /// As much of a line as is worth showing, without what would upset a terminal.
    pub(super) fn quote(line: &str) -> String {
        line.trim().chars().take(200).map(|c| if c.is_control() { ' ' } else { c }).collect()
    }

    pub(crate) fn in_file(file: &str, message: impl Into<String>) -> Self {
        let (file, message) = (file.into(), message.into());
        Self { file, line: None, source: String::new(), message, advice: None }
    }

    pub(crate) fn with_advice(self, advice: Option<String>) -> Self {
        Self { advice, ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { file, line, source, message, advice } = self;
        match line {
            Some(line) => write!(f, "{file}:{line}: {message}\n{line:>5} | {source}")?,
            None => write!(f, "{file}: {message}")?,
        }
        advice.iter().try_for_each(|advice| write!(f, "\n{advice}"))
    }
}

/// The errors in a compiler's log, one for each line. If none names a line, the whole log.
pub(super) fn from_log(log: &str, source: &Source) -> Vec<Diagnostic> {
    let last = source.lines.len().saturating_sub(1);
    let (numbers, messages): (Vec<usize>, Vec<&str>) = log.lines().filter_map(parse_error).unzip();
    let locate = |(index, number): (usize, &usize)| {
        // An error at the end of the file is reported one line past it.
        let line = source.lines.get(number.checked_sub(1)?.min(last))?;
        let message = messages[index];
        Some(match advice::wrong_overload(message, &messages[index + 1..]) {
            Some((message, advice)) => line.diagnostic(message).with_advice(Some(advice)),
            None => line.diagnostic(message).with_advice(advice::advise(message, &line.code)),
        })
    };
    let mut located = Vec::from_iter(numbers.iter().enumerate().filter_map(locate));
    // After a line's first error, the others follow from it.
    located.dedup_by(|later, first| (&later.file, later.line) == (&first.file, first.line));
    if located.is_empty() {
        return vec![Diagnostic::in_file(&source.file, log.trim())];
    }
    located
}

/// The line and message of a log entry, unless it is only a warning. Each maker has its own form:
///
/// ```text
/// 0:12(5): error: message          Mesa
/// 0(12) : error C1008: message     NVIDIA
/// ERROR: 0:12: message             AMD, Apple, Intel
/// ```
fn parse_error(entry: &str) -> Option<(usize, &str)> {
    if let Some(rest) = entry.strip_prefix("ERROR: ") {
        let (_, rest) = rest.split_once(':')?;
        let (line, message) = rest.split_once(':')?;
        return Some((line.parse().ok()?, message.trim()));
    }
    let (place, rest) = entry.split_once(": ")?;
    let (severity, message) = rest.split_once(':')?;
    let line = place.split([':', '(', ')']).nth(1)?.parse().ok()?;
    severity.contains("error").then_some((line, message.trim()))
}

#[cfg(test)]
mod tests {
    use super::parse_error;

    #[test]
    fn each_makers_log_gives_line_and_message() {
        for (entry, expected) in [
            ("0:12(5): error: `x' undeclared", Some((12, "`x' undeclared"))),
            ("0:3(1): preprocessor error: syntax error", Some((3, "syntax error"))),
            (
                "0(12) : error C1008: undefined variable \"x\"",
                Some((12, "undefined variable \"x\"")),
            ),
            ("ERROR: 0:12: 'x' : undeclared identifier", Some((12, "'x' : undeclared identifier"))),
            ("0:7(2): warning: `x' used uninitialized", None),
            ("0(7) : warning C7011: implicit cast", None),
            ("WARNING: 0:7: unused", None),
            ("ERROR: 1 compilation errors.  No code generated.", None),
        ] {
            assert_eq!(parse_error(entry), expected, "{entry}");
        }
    }
}
