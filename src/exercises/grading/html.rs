//! A gradebook as one web page: what the class struggled with, and each folder's results.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::gradebook::{Gradebook, Row, rounded};
use super::reports::markup_text;
use crate::exercises::{Status, Verdict};

const STYLE: &str = include_str!("../../../assets/exercises/report.css");
const MOST_MISTAKES_SHOWN: usize = 4;

impl Gradebook<'_> {
    pub(super) fn write_html(&self, title: &str, out: &mut impl Write) -> io::Result<()> {
        let (title, folders) = (markup_text(title), self.submissions.len());
        let mean = self.rows().map(Row::total).sum::<f64>() / folders as f64;
        writeln!(
            out,
            r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{STYLE}</style>
<h1>{title}</h1>
<p>Folders: {folders}. Exercises: {}. The mean is {mean:.1} of {} points.</p>"#,
            self.exercises.len(),
            rounded(self.exercises.points()),
        )?;
        self.write_exercises(out)?;
        writeln!(out, "<h2>Folders</h2>\n<p>Click on a folder to see its failures and remarks.")?;
        writeln!(out, "A short right answer is often the solution's own text by chance.</p>")?;
        self.rows().try_for_each(|row| self.write_folder(row, out))?;
        writeln!(out, "</html>")
    }

    fn write_exercises(&self, out: &mut impl Write) -> io::Result<()> {
        let graded = || self.rows().filter(|row| row.submission.root.is_ok());
        let count = |column: usize, status| {
            graded().filter(|row| row.marks[column].status == status).count()
        };
        let counts = |column| {
            let failed = count(column, Status::WrongPicture) + count(column, Status::Error);
            [count(column, Status::Passed), failed, count(column, Status::NotStarted)]
        };
        let mut columns =
            Vec::from_iter((0..self.exercises.len()).map(|column| (column, counts(column))));
        columns.sort_by_key(|&(_, [passed, failed, _])| (std::cmp::Reverse(failed), passed));

        writeln!(
            out,
            r#"<h2>Exercises, the most often failed first</h2>
<table>
<tr><th>Exercise<th><th class="number"><i class="passed"></i>Passed<th class="number"><i class="failed"></i>Failed<th class="number"><i class="open"></i>Not started<th>The most frequent mistakes"#
        )?;
        for (column, [passed, failed, open]) in columns {
            let exercise = self.exercises[column];
            write!(
                out,
                "<tr><td>{}<br><code>{}</code>",
                markup_text(&exercise.title),
                exercise.id
            )?;
            write!(out, r#"<td><div class="bar">"#)?;
            for (class, count) in [("passed", passed), ("failed", failed), ("open", open)] {
                write!(out, r#"<span class="{class}" style="flex: {count}"></span>"#)?;
            }
            write!(
                out,
                r#"</div><td class="number">{passed}<td class="number">{failed}<td class="number">{open}<td>"#
            )?;

            let mut mistakes = BTreeMap::<String, usize>::new();
            for mark in graded().map(|row| row.marks[column]) {
                if matches!(mark.status, Status::WrongPicture | Status::Error) {
                    *mistakes.entry(mistake_of(self.verdict(&mark)?)).or_default() += 1;
                }
            }
            let mut mistakes = Vec::from_iter(mistakes);
            mistakes.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
            for (mistake, count) in mistakes.iter().take(MOST_MISTAKES_SHOWN) {
                write!(
                    out,
                    r#"<p><span class="count">{count} ×</span> {}</p>"#,
                    with_code(mistake)
                )?;
            }
            writeln!(out)?;
        }
        writeln!(out, "</table>")
    }

    fn write_folder(&self, row: Row, out: &mut impl Write) -> io::Result<()> {
        writeln!(
            out,
            r#"<details><summary><span class="name">{}</span> <span class="points">{} / {}</span> <span class="remark">{}</span></summary>"#,
            markup_text(&row.submission.name),
            row.total(),
            rounded(self.exercises.points()),
            markup_text(&row.remarks()),
        )?;
        let (mut passed, mut open) = (Vec::new(), Vec::new());
        for (exercise, mark) in row.entries().filter(|_| row.submission.root.is_ok()) {
            let remarks = row.remarks_on(exercise, mark).join(", ");
            let remarks = Some(format!(r#" <span class="remark">({remarks})</span>"#))
                .filter(|_| !remarks.is_empty());
            let name = format!("<code>{}</code>{}", exercise.id, remarks.unwrap_or_default());
            match mark.status {
                Status::Passed => passed.push(name),
                Status::NotStarted => open.push(name),
                Status::WrongPicture | Status::Error => {
                    let explanation = markup_text(&self.verdict(mark)?.explanation());
                    writeln!(out, "<p>Failed: {name}</p><pre>{explanation}</pre>")?;
                }
            }
        }
        for (label, names) in [("Passed", passed), ("Not started", open)] {
            if !names.is_empty() {
                writeln!(out, "<p>{label}: {}</p>", names.join(", "))?;
            }
        }
        writeln!(out, "</details>")
    }
}

fn mistake_of(verdict: Verdict) -> String {
    verdict.diagnosis.unwrap_or_else(|| match verdict.status {
        Status::Error => "The file cannot be read, compiled or run.".into(),
        _ => "The result is wrong in a way that has no diagnosis.".into(),
    })
}

/// Of Markdown, a diagnosis uses only backticks. All else stays text, since it may quote a student.
fn with_code(text: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => markup_text(part),
        _ => format!("<code>{}</code>", markup_text(part)),
    };
    text.split('`').enumerate().map(part).collect()
}
