//! Finds the files that one of the course's labs needs in a crate of its own.
//!
//! Each file keeps its path and its text, so what the lesson says of the code stays true.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use super::library;
use crate::gl::Shaders;
use crate::gl::shader::{BUILT_IN, words};
use crate::lab::Entry;

const MAIN: &str = include_str!("../../../assets/new-crate/copy-main.txt");
const README: &str = include_str!("../../../assets/new-crate/copy-README.md");
const HELPERS: &str = "src/helpers/mod.rs";

pub struct LabCopy {
    /// By their paths from the top of the crate.
    files: BTreeMap<String, String>,
}

impl LabCopy {
    pub fn of(lab: Entry) -> io::Result<Self> {
        let module = format!("l{}", lab.about.slug().replace('-', "_"));
        let lab_file = format!("src/labs/{module}.rs");
        let mut copy = Self { files: BTreeMap::new() };
        copy.add_module(&lab_file)?;
        copy.add_module(HELPERS)?;
        copy.drop_unused_declarations();
        let own_shaders =
            BUILT_IN.get_dir(lab.about.slug()).into_iter().flat_map(|own| own.files());
        for shader in own_shaders {
            copy.add_shader(&shader.path().to_string_lossy())?;
        }

        let after_impl = copy.files[&lab_file].split("impl Lab for ").nth(1).unwrap_or_default();
        let lab_type = words(after_impl).next().unwrap_or_default().to_owned();
        let fill_in = |template: &str| {
            template
                .replace("{slug}", &lab.about.slug())
                .replace("{name}", lab.name())
                .replace("{module}", &module)
                .replace("{type}", &lab_type)
        };
        copy.files.extend([
            ("src/main.rs".into(), fill_in(MAIN)),
            ("README.md".into(), fill_in(README)),
            // The folder must exist even if the lab has no shader, and git keeps no empty folder.
            ("glsl/.gitkeep".into(), String::new()),
        ]);
        Ok(copy)
    }

    pub fn write(&self, folder: &Path) -> io::Result<()> {
        self.files.iter().try_for_each(|(path, text)| {
            let path = folder.join(path);
            path.parent().map(fs::create_dir_all).transpose()?;
            fs::write(path, text)
        })
    }

    /// The lines of `Cargo.toml` for the other crates that its code names.
    pub fn dependencies(&self) -> io::Result<String> {
        let manifest: toml::Table = library::MANIFEST.parse().map_err(io::Error::other)?;
        let all = manifest.get("dependencies").and_then(toml::Value::as_table);
        let is_named = |name: &str| {
            let prefix = format!("{}::", name.replace('-', "_"));
            let starts_a_path = |code: &str, at: usize| {
                !code[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == ':')
            };
            let rust = self.files.iter().filter(|(path, _)| path.ends_with(".rs"));
            let mut lines = rust.flat_map(|(_, text)| code_lines(text));
            lines.any(|line| line.match_indices(&prefix).any(|(at, _)| starts_a_path(line, at)))
        };
        // Every new crate has bytemuck already.
        let used =
            all.into_iter().flatten().filter(|(name, _)| *name != "bytemuck" && is_named(name));
        let line = |(name, source): (&String, &toml::Value)| {
            let mut source = source.clone();
            source.as_table_mut().map(|keys| keys.remove("optional"));
            format!("{name} = {source}\n")
        };
        Ok(used.map(line).collect())
    }

    /// Says whether the file is new to the copy.
    fn add_file(&mut self, path: &str) -> io::Result<bool> {
        let missing = || io::Error::other(format!("the program does not contain {path}"));
        let text = library::text_of(path).ok_or_else(missing)?;
        Ok(self.files.insert(path.into(), text.into()).is_none())
    }

    fn add_shader(&mut self, path: &str) -> io::Result<()> {
        for path in Shaders::default().paths_in(&path.replace('\\', "/")) {
            self.add_file(&format!("glsl/{path}"))?;
        }
        Ok(())
    }

    /// Adds a Rust file, with the modules, shaders and other files that it names.
    fn add_module(&mut self, path: &str) -> io::Result<()> {
        if !self.add_file(path)? {
            return Ok(());
        }
        let code = Vec::from_iter(code_lines(&self.files[path])).join("\n");
        let folder = parent(path);
        let parent_module = if path.ends_with("/mod.rs") { parent(folder) } else { folder };
        for (prefix, base) in [("crate::helpers::", parent(HELPERS)), ("super::", parent_module)] {
            for rest in code.split(prefix).skip(1) {
                self.add_named_modules(base, &Vec::from_iter(words(rest_of_path(rest))))?;
            }
        }
        // A private module is a part of this one.
        for name in code.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')) {
            if name != "tests" {
                self.add_named_modules(folder, &[name])?;
            }
        }
        for rest in code.split(concat!("include_str", "!(\"")).skip(1) {
            let relative = rest.split('"').next().unwrap_or_default();
            let start = relative.matches("../").fold(folder, |folder, _| parent(folder));
            let joined = format!("{start}/{}", relative.trim_start_matches("../"));
            self.add_file(joined.trim_start_matches('/'))?;
        }
        // Whatever stands between two quotes may be the name of a shader.
        code.split('"').try_for_each(|text| self.add_shader(text))
    }

    /// Adds each module below `folder` whose name is among `names`.
    fn add_named_modules(&mut self, folder: &str, names: &[&str]) -> io::Result<()> {
        for name in names {
            let inner = format!("{folder}/{name}");
            let [file, list] = [format!("{inner}.rs"), format!("{inner}/mod.rs")];
            if library::text_of(&file).is_some() {
                self.add_module(&file)?;
            } else if library::text_of(&list).is_some() {
                self.add_module(&list)?;
                self.add_named_modules(&inner, names)?;
            }
        }
        Ok(())
    }

    /// Takes the modules that are not copied out of each `mod.rs`.
    fn drop_unused_declarations(&mut self) {
        let paths = Vec::from_iter(self.files.keys().cloned());
        for (path, text) in self.files.iter_mut().filter(|(path, _)| path.ends_with("/mod.rs")) {
            let is_kept = |line: &&str| {
                let declared = line.trim_start_matches("pub ").strip_prefix("mod ");
                match declared.and_then(|rest| rest.strip_suffix(';')) {
                    Some(name) => [".rs", "/mod.rs"]
                        .iter()
                        .any(|end| paths.contains(&format!("{}/{name}{end}", parent(path)))),
                    None => *line != "#[cfg(test)]",
                }
            };
            let kept = Vec::from_iter(text.lines().filter(is_kept)).join("\n");
            *text = format!("{}\n", kept.trim_end());
        }
    }
}

fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim_start().starts_with("//"))
}

fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(parent, _)| parent)
}

/// The start of `code`, as far as it continues a path such as `props::{toys, maze::doors}`.
fn rest_of_path(code: &str) -> &str {
    let mut depth = 0;
    let ends = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth <= 0 && !(c.is_alphanumeric() || c == '_' || c == ':')
    };
    code.split(ends).next().unwrap_or_default()
}
