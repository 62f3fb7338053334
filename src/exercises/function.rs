//! An exercise on one function of a shader.

use std::ops::Range;
use std::rc::Rc;

use super::exercise::Task;
use super::outline::{Kind, Outline, Signature};
use crate::gl::shader::{BUILT_IN, Overrun, Source, SourceFolder, words};
use crate::gl::{self, Diagnostic, Shaders};
use crate::lab::Variation;

/// The student's files are included from here, so that none can stand in for one of the lab's.
const STUDENTS: &str = "your folder/";
/// Includes a file that no shader of the course includes.
const MADE_UP_HOST: &str = "exercise.frag";

/// An assignment's own GLSL files, by their paths.
pub(super) type OwnFiles = std::sync::Arc<Vec<(String, String)>>;

#[derive(Clone)]
pub(super) struct Function {
    pub name: String,
    pub signature: Signature,
    /// The solution, without comments.
    pub body: String,
    /// Such as `float fade(float age)`.
    heading: String,
    file: String,
    own_files: OwnFiles,
    /// Of `file`.
    lines: Vec<String>,
    /// Those that the function stands on.
    place: Range<usize>,
    /// The first line of each declaration above it that it uses.
    pub uses: Vec<String>,
}

impl Function {
    pub fn find(name: &str, file: &str, own_files: &OwnFiles) -> Result<Self, Diagnostic> {
        let shaders = shaders_with(own_files);
        let outline = Outline::read(&shaders, file)?;
        let (all, lines) = (&outline.declarations, &outline.source.lines);
        let found = all.iter().enumerate().find_map(|(index, own)| match &own.kind {
            Kind::Function(signature) if own.names == [name] => {
                let is_in_file = lines[outline.lines_of(own).start].is_in(&outline.source.file);
                is_in_file.then_some((index, signature.clone()))
            }
            _ => None,
        });
        let missing = || Diagnostic::in_file(file, format!("it has no function `{name}`"));
        let (index, signature) = found.ok_or_else(missing)?;
        let (own, Range { start, end }) = (&all[index], outline.lines_of(&all[index]));
        if String::from_iter(lines[start..end].iter().flat_map(|line| [&line.code, "\n"])).trim()
            != outline.text(own)
        {
            return Err(lines[start].diagnostic("the function must have its lines to itself"));
        }

        let used = Vec::from_iter(words(&outline.code[signature.body.clone()]));
        let uses =
            all[..index].iter().filter(|own| own.names.iter().any(|name| used.contains(&&**name)));
        let uses = uses.map(|own| match &own.kind {
            Kind::Function(other) => {
                let heading = outline.code[own.span.start..other.body.start].trim_end();
                let written = &lines[outline.lines_of(own).start].written;
                let comment = written.find("//").map(|start| format!("  {}", &written[start..]));
                format!("{heading};{}", comment.unwrap_or_default())
            }
            _ => lines[outline.lines_of(own).start].written.clone(),
        });
        Ok(Self {
            name: name.into(),
            heading: outline.code[own.span.start..signature.body.start].trim().into(),
            body: outline.code[signature.body.clone()].into(),
            uses: uses.collect(),
            signature,
            file: file.into(),
            own_files: own_files.clone(),
            lines: shaders.text_of(file).lines().map(String::from).collect(),
            place: lines[start].number - 1..lines[end - 1].number,
        })
    }

    /// Of its file, with the solution.
    pub fn outline(&self) -> Result<Outline, Diagnostic> {
        Outline::read(&self.shaders(), &self.file)
    }

    /// A whole shader that has the function: one of the lab in `lab_folder`, if there is one.
    pub fn host(&self, lab_folder: &str) -> String {
        let is_stage =
            |path: &str| [".vert", ".geom", ".frag"].iter().any(|end| path.ends_with(end));
        if is_stage(&self.file) {
            return self.file.clone();
        }
        let folders =
            [lab_folder, "common"].into_iter().filter_map(|folder| BUILT_IN.get_dir(folder));
        let mut paths =
            folders.flat_map(|folder| folder.files()).map(|file| file.path().to_string_lossy());
        let shaders = self.shaders();
        let host = paths.find(|path| is_stage(path) && shaders.paths_in(path).contains(&self.file));
        host.map_or(MADE_UP_HOST.into(), Into::into)
    }

    /// The files as they are, with the solution.
    pub fn shaders(&self) -> Shaders {
        let host = format!("#version 330 core\n#include \"{}\"\nvoid main() {{}}\n", self.file);
        shaders_with(&self.own_files).with(MADE_UP_HOST, host)
    }

    /// The text of its file, with `code` in place of the function.
    pub fn file_with(&self, code: &str) -> String {
        let mut lines = self.lines.clone();
        lines.splice(self.place.clone(), [code.trim_end().into()]);
        lines.join("\n") + "\n"
    }
}

fn shaders_with(own_files: &OwnFiles) -> Shaders {
    own_files.iter().fold(Shaders::default(), |shaders, (path, text)| shaders.with(path, &**text))
}

impl Task for &Function {
    fn code(&self, instead: Option<&str>) -> String {
        let Some(body) = instead else {
            return self.lines[self.place.clone()].join("\n") + "\n";
        };
        let body: String = body.lines().map(|line| format!("    {line}\n")).collect();
        format!("{} {{\n{body}}}\n", self.heading)
    }

    fn notes(&self) -> Vec<String> {
        let heading = ["", "The shader around your function has declared:"].map(String::from);
        let uses = self.uses.iter().flat_map(|text| text.lines()).map(|line| format!("    {line}"));
        heading.into_iter().filter(|_| !self.uses.is_empty()).chain(uses).collect()
    }

    fn fit(
        &self,
        folder: &Rc<SourceFolder>,
        path: &str,
        overrun: Overrun,
    ) -> gl::Result<Variation> {
        // The empty lines keep the numbers of the lab's lines below.
        let mut lines = self.lines.clone();
        lines[self.place.clone()].fill(String::new());
        lines[self.place.start] = format!("#include \"{STUDENTS}{path}\"");
        let shaders = self.shaders().with(&self.file, lines.join("\n"));
        let shaders = shaders.with_folder(STUDENTS, folder.clone(), overrun);
        let source = Source::expand(&shaders, &self.file).map_err(Diagnostic::into_error)?;
        Ok(Variation { may_loop: source.may_loop, ..shaders.into() })
    }

    fn rule(&self) -> String {
        format!(
            "The file must define `{}` and close every brace. It needs no `main`.",
            self.heading
        )
    }
}
