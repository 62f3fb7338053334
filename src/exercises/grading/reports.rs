//! A gradebook as a table for the terminal, as CSV, as JUnit XML and for Gradescope.

use std::io::{self, Write};

use serde_json::json;

use super::gradebook::{Gradebook, rounded};
use crate::exercises::Status;

#[derive(Clone, Copy)]
pub enum Report {
    Csv,
    Junit,
    Gradescope,
    Html,
}

impl Gradebook<'_> {
    /// `title` is that of the assignment.
    pub fn write(&self, report: Report, title: &str, out: &mut impl Write) -> io::Result<()> {
        match report {
            Report::Csv => self.write_csv(out),
            Report::Junit => self.write_junit(title, out),
            Report::Gradescope => self.write_gradescope(out),
            Report::Html => self.write_html(title, out),
        }
    }

    pub fn table(&self) -> String {
        let width = self.rows().map(|row| row.submission.name.chars().count()).fold(6, usize::max);
        let line = |[name, passed, failed, open, points, remarks]: [String; 6]| {
            let line = format!(
                "{name:width$}  {passed:>6}  {failed:>6}  {open:>11}  {points:>11}  {remarks}"
            );
            printable(line.trim_end()) + "\n"
        };
        let mut text =
            line(["folder", "passed", "failed", "not started", "points", ""].map(String::from));
        for row in self.rows() {
            text += &line([
                row.submission.name.clone(),
                row.count(Status::Passed).to_string(),
                row.failed().to_string(),
                row.count(Status::NotStarted).to_string(),
                format!("{} / {}", row.total(), rounded(self.exercises.points())),
                row.remarks(),
            ]);
        }
        text
    }

    fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        // Without a byte-order mark, Excel reads the file in the system's code page.
        if self.submissions.iter().any(|submission| !submission.name.is_ascii()) {
            out.write_all("\u{FEFF}".as_bytes())?;
        }
        let mut csv = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
        let ids = self.exercises.iter().map(|exercise| &*exercise.id);
        csv.write_record(["folder"].into_iter().chain(ids).chain(["total"]))?;
        for row in self.rows() {
            csv.write_field(spreadsheet_text(&row.submission.name))?;
            let points = row.entries().map(|(exercise, mark)| mark.points(exercise));
            csv.write_record(points.chain([row.total()]).map(|points| points.to_string()))?;
        }
        csv.flush()
    }

    fn write_junit(&self, title: &str, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<testsuites name="{}">"#, markup_text(title))?;
        for row in self.rows() {
            let (name, tests) = (markup_text(&row.submission.name), self.exercises.len());
            let errors = row.count(Status::Error);
            let failures = tests - errors - row.count(Status::Passed);
            writeln!(
                out,
                r#"  <testsuite name="{name}" tests="{tests}" failures="{failures}" errors="{errors}">"#
            )?;
            for (exercise, mark) in row.entries() {
                write!(out, r#"    <testcase classname="{name}" name="{}""#, exercise.id)?;
                if mark.status == Status::Passed {
                    writeln!(out, "/>")?;
                    continue;
                }
                let tag = if mark.status == Status::Error { "error" } else { "failure" };
                let verdict = self.verdict(mark)?;
                let message = verdict.diagnosis.as_deref().or(verdict.message.lines().next());
                let [message, text] =
                    [message.unwrap_or_default(), &verdict.explanation()].map(markup_text);
                writeln!(out, r#"><{tag} message="{message}">{text}</{tag}></testcase>"#)?;
            }
            writeln!(out, "  </testsuite>")?;
        }
        writeln!(out, "</testsuites>")
    }

    /// The book has one row.
    fn write_gradescope(&self, out: &mut impl Write) -> io::Result<()> {
        let mut tests = Vec::new();
        for (exercise, mark) in self.rows().flat_map(|row| row.entries()) {
            tests.push(json!({
                "name": exercise.id,
                "score": mark.points(exercise),
                "max_score": exercise.points,
                "status": if mark.status == Status::Passed { "passed" } else { "failed" },
                "output": self.verdict(mark)?.explanation(),
            }));
        }
        writeln!(out, "{:#}", json!({ "tests": tests }))
    }
}

/// Without the characters that a terminal would obey instead of showing them.
pub fn printable(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || ('\u{202A}'..='\u{202E}').contains(&letter),
        "\u{FFFD}",
    )
}

/// A spreadsheet takes a cell that starts with one of these signs for a formula. Where its lists are
/// separated by semicolons, each of those starts a cell too.
fn spreadsheet_text(text: &str) -> String {
    let guarded =
        |cell: &str| match cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            true => format!("'{cell}"),
            false => cell.into(),
        };
    Vec::from_iter(printable(text).split(';').map(guarded)).join(";")
}

/// For the text or an attribute of XML and HTML.
pub(super) fn markup_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' => escaped += "&#39;",
            '\n' | '\t' => escaped.push(letter),
            // XML 1.0 has no way to write these.
            _ if letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}') => {
                escaped.push('\u{FFFD}')
            }
            _ => escaped.push(letter),
        }
    }
    escaped
}
