//! An exercise on one function of a lab's shader.

use std::ops::Range;
use std::rc::Rc;

use super::exercise::Task;
use crate::gl::shader::{BUILT_IN, Overrun, Source, SourceFolder, decode, words};
use crate::gl::{self, Shaders};
use crate::lab::Variation;

/// The student's files are included from here, so that none can stand in for one of the lab's.
const STUDENTS: &str = "your folder/";

pub(super) struct FunctionTask<'a> {
    file: &'a str,
    lines: Vec<String>,
    /// From the one that names it to the brace that closes it.
    function: Range<usize>,
}

impl<'a> FunctionTask<'a> {
    pub fn new(name: &str, file: &'a str) -> Self {
        let text = BUILT_IN.get_file(file).map(|file| decode(file.contents())).unwrap_or_default();
        let lines = Vec::from_iter(text.lines().map(String::from));
        let first =
            lines.iter().position(|line| line.ends_with('{') && declared(line) == Some(name));
        let first = first.unwrap_or_else(|| panic!("glsl/{file} has no function `{name}`"));
        let inside = lines[first..].iter().take_while(|line| *line != "}").count();
        Self { file, lines, function: first..first + inside + 1 }
    }

    fn first_line(&self) -> &str {
        &self.lines[self.function.start]
    }
}

impl Task for FunctionTask<'_> {
    fn code(&self, instead: Option<&str>) -> String {
        let Some(body) = instead else {
            return self.lines[self.function.clone()].join("\n") + "\n";
        };
        let body: String = body.lines().map(|line| format!("    {line}\n")).collect();
        format!("{}\n{body}}}\n", self.first_line())
    }

    /// What the solution uses of the shader around it.
    fn notes(&self) -> Vec<String> {
        let body = &self.lines[self.function.start + 1..self.function.end];
        let used = Vec::from_iter(body.iter().flat_map(|line| words(without_comment(line))));
        let shader = Shaders::default().expanded(self.file);
        let above = shader.lines().take_while(|line| *line != self.first_line());
        let mut notes: Vec<String> = above
            .filter(|line| declared(line).is_some_and(|name| used.contains(&name)))
            .map(|line| format!("    {}", line.replace(") {", ");")))
            .collect();
        if !notes.is_empty() {
            notes.splice(
                ..0,
                ["", "The shader around your function has declared:"].map(String::from),
            );
        }
        notes
    }

    fn fit(
        &self,
        folder: &Rc<SourceFolder>,
        path: &str,
        overrun: Overrun,
    ) -> gl::Result<Variation> {
        let mut lines = self.lines.clone();
        lines[self.function.clone()].fill(String::new());
        lines[self.function.start] = format!("#include \"{STUDENTS}{path}\"");
        let shaders = Shaders::default().with(self.file, lines.join("\n"));
        let shaders = shaders.with_folder(STUDENTS, folder.clone(), overrun);
        let source = Source::expand(&shaders, self.file).map_err(gl::Diagnostic::into_error)?;
        Ok(Variation { may_loop: source.may_loop, ..shaders.into() })
    }

    fn rule(&self) -> String {
        let signature = self.first_line().trim_end_matches([' ', '{']);
        format!("The file must define `{signature}` and close every brace. It needs no `main`.")
    }
}

/// The variable or function that a line outside all functions declares.
fn declared(line: &str) -> Option<&str> {
    let code = without_comment(line);
    let code =
        code.strip_prefix("layout").map_or(Some(code), |rest| Some(rest.split_once(") ")?.1))?;
    let (head, _) = code.split_once([';', '=', '('])?;
    words(head).last().filter(|_| !line.starts_with([' ', '#']))
}

fn without_comment(line: &str) -> &str {
    line.split_once("//").map_or(line, |(code, _)| code)
}
