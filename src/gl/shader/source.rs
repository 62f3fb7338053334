//! Expands `#include`s, remembering where each line came from.

use std::rc::Rc;

use super::{Diagnostic, Shaders, text};

const MAX_FILE_BYTES: usize = 1 << 20;
const MAX_INCLUDE_DEPTH: usize = 32;

/// A shader as the driver gets it. Drivers disagree on `#line`, so we keep the map ourselves.
pub(super) struct Source {
    /// The name of the outermost file.
    pub file: String,
    pub lines: Vec<Line>,
}

pub(super) struct Line {
    file: Rc<str>,
    number: usize,
    /// As it stands in the file.
    written: String,
    /// Without comments.
    pub code: String,
}

impl Line {
    pub fn diagnostic(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            file: self.file.to_string(),
            line: Some(self.number),
            source: self.written.trim().into(),
            message: message.into(),
        }
    }

    /// What follows `#name`, if the line is that directive.
    pub fn directive(&self, name: &str) -> Option<&str> {
        let after_hash = self.code.trim_start().strip_prefix('#')?;
        after_hash.trim_start().strip_prefix(name).map(str::trim)
    }
}

impl Source {
    pub fn load(shaders: &Shaders, path: &str) -> Result<Self, Diagnostic> {
        let mut expander =
            Expander { shaders, open: Vec::new(), done: Vec::new(), lines: Vec::new() };
        let file = expander.expand(path)?;
        Ok(Self { file, lines: expander.lines })
    }

    /// With its comments.
    pub fn written(&self) -> String {
        self.lines.iter().flat_map(|line| [&line.written, "\n"]).collect()
    }

    pub fn code(&self) -> String {
        self.lines.iter().flat_map(|line| [&line.code, "\n"]).collect()
    }
}

/// The identifiers and numbers in `code`.
pub(super) fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

struct Expander<'a> {
    shaders: &'a Shaders,
    /// The files being expanded, outermost first.
    open: Vec<String>,
    done: Vec<String>,
    lines: Vec<Line>,
}

impl Expander<'_> {
    /// Appends the file's lines, and returns its name for messages.
    fn expand(&mut self, path: &str) -> Result<String, Diagnostic> {
        let missing = || Diagnostic::in_file(path, "there is no such shader file");
        let (file, bytes) = self.shaders.get(path).ok_or_else(missing)?;
        self.open.push(path.into());
        for line in read_lines(&file, bytes)? {
            match line.directive("include") {
                Some(quoted) => self.include(quoted, path, &line)?,
                None => self.lines.push(line),
            }
        }
        self.done.extend(self.open.pop());
        Ok(file)
    }

    fn include(&mut self, quoted: &str, from: &str, line: &Line) -> Result<(), Diagnostic> {
        let name = quoted.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let name = name.ok_or_else(|| line.diagnostic("write it as #include \"file.glsl\""))?;
        let path = [join(&format!("{from}/.."), name), join("", name)]
            .into_iter()
            .flatten()
            .find(|path| self.shaders.get(path).is_some())
            .ok_or_else(|| {
                line.diagnostic(format!("there is no shader file `{name}` to include"))
            })?;

        if self.open.contains(&path) {
            let chain = self.open.join(" → ");
            return Err(line.diagnostic(format!("the includes go in a circle: {chain} → {path}")));
        }
        if self.open.len() > MAX_INCLUDE_DEPTH {
            return Err(line.diagnostic(format!("includes nest at most {MAX_INCLUDE_DEPTH} deep")));
        }
        if !self.done.contains(&path) {
            self.expand(&path)?;
        }
        Ok(())
    }
}

fn read_lines(file: &str, bytes: &[u8]) -> Result<Vec<Line>, Diagnostic> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Diagnostic::in_file(file, "a shader file can be at most 1 MiB"));
    }
    let file: Rc<str> = file.into();
    let written = text::decode(bytes);
    let line = |number, written: &str, code: &str| Line {
        file: file.clone(),
        number,
        written: written.into(),
        code: code.into(),
    };
    let code = text::strip_comments(&written).map_err(|comment| {
        let written = written.lines().nth(comment.line - 1).unwrap_or_default();
        line(comment.line, written, "").diagnostic("this comment is never closed with */")
    })?;
    let pairs = written.lines().zip(code.lines());
    Ok((1..).zip(pairs).map(|(number, (written, code))| line(number, written, code)).collect())
}

/// `folder/name` without `.` and `..`, or `None` if that is above the top folder.
fn join(folder: &str, name: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in folder.split('/').chain(name.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
