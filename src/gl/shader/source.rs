//! Expands `#include`s, remembering where each line came from.

use std::rc::Rc;

use super::files::File;
use super::folder::MAX_FILE_BYTES;
use super::{Diagnostic, Shaders, guard, text};

/// With all that it includes.
const MAX_SHADER_BYTES: usize = 4 << 20;
const MAX_INCLUDE_DEPTH: usize = 32;

/// A shader as the driver gets it. Drivers disagree on `#line`, so we keep the map ourselves.
#[derive(Clone, Default)]
pub(crate) struct Source {
    /// The name of the outermost file.
    pub file: String,
    pub lines: Vec<Line>,
    /// Of the files whose lines are all in it.
    pub paths: Vec<String>,
    /// Whether one of the user's files may have a loop.
    pub may_loop: bool,
}

#[derive(Clone)]
pub(crate) struct Line {
    file: Rc<str>,
    pub number: usize,
    pub is_users: bool,
    /// As it stands in the file.
    pub written: String,
    /// Without comments.
    pub code: String,
}

impl Line {
    pub fn diagnostic(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            line: Some(self.number),
            source: Diagnostic::quote(&self.written),
            ..Diagnostic::in_file(&self.file, message)
        }
    }

    pub fn is_in(&self, file: &str) -> bool {
        *self.file == *file
    }

    /// What follows `#name`, if the line is that directive.
    pub fn directive(&self, name: &str) -> Option<&str> {
        let after_hash = self.code.trim_start().strip_prefix('#')?;
        after_hash.trim_start().strip_prefix(name).map(str::trim)
    }
}

impl Source {
    pub fn expand(shaders: &Shaders, path: &str) -> Result<Self, Diagnostic> {
        let mut expander =
            Expander { shaders, open: Vec::new(), bytes: 0, source: Self::default() };
        let file = expander.expand(path)?;
        Ok(Self { file, ..expander.source })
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
pub(crate) fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

struct Expander<'a> {
    shaders: &'a Shaders,
    /// The files being expanded, outermost first.
    open: Vec<String>,
    bytes: usize,
    source: Source,
}

impl Expander<'_> {
    /// Appends the file's lines, and returns its name for messages.
    fn expand(&mut self, path: &str) -> Result<String, Diagnostic> {
        let missing = || Diagnostic::in_file(path, "there is no such shader file");
        let file = self.shaders.get(path).ok_or_else(missing)?;
        self.open.push(path.into());
        for line in self.read_lines(&file)? {
            match line.directive("include") {
                Some(quoted) => self.include(quoted, path, &line)?,
                None => self.source.lines.push(line),
            }
        }
        self.source.paths.extend(self.open.pop());
        Ok(file.name)
    }

    fn include(&mut self, quoted: &str, from: &str, line: &Line) -> Result<(), Diagnostic> {
        let name = quoted.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let name = name.ok_or_else(|| line.diagnostic("write it as #include \"file.glsl\""))?;
        let top = self.shaders.top_of(from);
        let inside = |path: Option<String>| path.map(|path| format!("{top}{path}"));
        let beside = inside(join(&format!("{}/..", &from[top.len()..]), name));
        if beside.is_none() || name.starts_with(['/', '\\']) || name.contains(':') {
            let rule = "a shader can include only what is inside it";
            return Err(line.diagnostic(format!("`{name}` is outside the folder; {rule}")));
        }
        let path = [beside, inside(join("", name)), join("", name)]
            .into_iter()
            .flatten()
            .find(|path| self.shaders.get(path).is_some())
            .ok_or_else(|| {
                line.diagnostic(format!("there is no shader file `{name}` to include"))
            })?;

        if self.open.contains(&path) {
            let circle = self.open.iter().skip_while(|open| **open != path).chain([&path]);
            let names = Vec::from_iter(circle.map(|path| path.trim_start_matches(top)));
            let chain = names.join(" → ");
            return Err(line.diagnostic(format!("the includes form a cycle: {chain}")));
        }
        if self.open.len() > MAX_INCLUDE_DEPTH {
            return Err(line.diagnostic(format!("includes nest at most {MAX_INCLUDE_DEPTH} deep")));
        }
        if !self.source.paths.contains(&path) {
            self.expand(&path)?;
        }
        Ok(())
    }

    fn read_lines(&mut self, file: &File) -> Result<Vec<Line>, Diagnostic> {
        let refusal = |cause: &str| Diagnostic::in_file(&file.name, cause);
        let bytes = file.contents.as_ref().map_err(|cause| refusal(cause))?;
        self.bytes += bytes.len();
        if bytes.len() > MAX_FILE_BYTES {
            return Err(refusal("a shader file can be at most 1 MiB"));
        } else if self.bytes > MAX_SHADER_BYTES {
            return Err(refusal("with all that it includes, a shader can be at most 4 MiB"));
        }
        let name: Rc<str> = file.name.as_str().into();
        let written = text::decode(bytes);
        let line = |number, written: &str, code: &str| Line {
            file: name.clone(),
            number,
            is_users: file.is_users,
            written: written.into(),
            code: code.into(),
        };
        let code = text::strip_comments(&written).map_err(|comment| {
            let written = written.lines().nth(comment.line - 1).unwrap_or_default();
            line(comment.line, written, "").diagnostic("this comment is never closed with */")
        })?;
        self.source.may_loop |= file.is_users && guard::may_loop(&code);
        let pairs = written.lines().zip(code.lines());
        Ok((1..).zip(pairs).map(|(number, (written, code))| line(number, written, code)).collect())
    }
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
