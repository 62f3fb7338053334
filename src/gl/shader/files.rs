//! Where shader files come from.

use std::collections::HashMap;
use std::rc::Rc;

use include_dir::{Dir, include_dir};

use super::source::Source;
use super::{Overrun, SourceFolder};

/// Embedded, so that the program runs from any folder.
pub(crate) static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/glsl");

/// A folder of GLSL files inside the program. [`shader_folder!`](crate::shader_folder) makes one.
#[derive(Clone, Copy, Debug)]
pub struct ShaderFolder(#[doc(hidden)] pub &'static Dir<'static>);

/// Puts a folder of GLSL files into the program, for
/// [`Entry::with_shaders`](crate::lab::Entry::with_shaders). `$CARGO_MANIFEST_DIR` in its path is
/// the folder of your `Cargo.toml`.
///
/// ```
/// let shaders = rasterlab::shader_folder!("$CARGO_MANIFEST_DIR/glsl");
/// ```
#[cfg(feature = "course")]
#[macro_export]
macro_rules! shader_folder {
    ($path:tt) => {{
        use $crate::__include_dir as include_dir;
        static FILES: include_dir::Dir = include_dir::include_dir!($path);
        $crate::gl::ShaderFolder(&FILES)
    }};
}

/// The GLSL files that programs and `#include`s can name. By default, the course's own, by their
/// paths below its `glsl` folder.
///
/// A file may be in UTF-8 or UTF-16, or have comments in any code page, with any line endings.
/// `#include "name"` looks beside the including file and then from the top, and takes each file
/// once.
#[derive(Clone, Debug, Default)]
pub struct Shaders {
    added: HashMap<String, Rc<[u8]>>,
    /// Its files go before the course's.
    embedded: Option<ShaderFolder>,
    mount: Option<Mount>,
}

/// A user's folder, whose files go before all others.
#[derive(Clone, Debug)]
struct Mount {
    /// What their paths start with: nothing, or a name and a slash.
    prefix: &'static str,
    folder: Rc<SourceFolder>,
    overrun: Overrun,
}

pub(super) struct File {
    /// For messages.
    pub name: String,
    pub contents: Result<Rc<[u8]>, String>,
    /// Whether it is from the user's folder, and no mere copy of the course's.
    pub is_users: bool,
}

impl Shaders {
    /// Adds a file, or replaces the course's file of that path.
    #[must_use]
    pub fn with(mut self, path: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.added.insert(path.into(), contents.into().into());
        self
    }

    pub(crate) fn with_embedded(self, embedded: Option<ShaderFolder>) -> Self {
        Self { embedded, ..self }
    }

    /// The course's files, but those of `folder` where it has one of the same path.
    pub(crate) fn overridden_by(folder: Rc<SourceFolder>) -> Self {
        Self::default().with_folder("", folder, Overrun::LeftOut)
    }

    /// Adds the files of `folder`, with `prefix` before their paths.
    pub(crate) fn with_folder(
        self,
        prefix: &'static str,
        folder: Rc<SourceFolder>,
        overrun: Overrun,
    ) -> Self {
        Self { mount: Some(Mount { prefix, folder, overrun }), ..self }
    }

    /// One file. Empty if it cannot be read.
    pub(crate) fn text_of(&self, path: &str) -> String {
        let bytes = self.get(path).and_then(|file| file.contents.ok());
        bytes.map(|bytes| super::decode(&bytes)).unwrap_or_default()
    }

    /// A file with all that it includes, as written. Empty if it cannot be read.
    pub(crate) fn expanded(&self, path: &str) -> String {
        Source::expand(self, path).map(|source| source.written()).unwrap_or_default()
    }

    /// The paths of a file and of all that it includes. Empty if it cannot be read.
    pub(crate) fn paths_in(&self, path: &str) -> Vec<String> {
        Source::expand(self, path).map(|source| source.paths).unwrap_or_default()
    }

    /// `None` if no file is a user's.
    pub(super) fn overrun(&self) -> Option<Overrun> {
        self.mount.as_ref().map(|mount| mount.overrun)
    }

    /// What a path must start with to be in the same tree of files as `path`.
    pub(super) fn top_of(&self, path: &str) -> &'static str {
        let prefix = self.mount.as_ref().map(|mount| mount.prefix);
        prefix.filter(|prefix| path.starts_with(prefix)).unwrap_or_default()
    }

    pub(super) fn get(&self, path: &str) -> Option<File> {
        let own = |name, contents| File { name, contents: Ok(contents), is_users: false };
        let built_in = || {
            let embedded = self.embedded.and_then(|folder| folder.0.get_file(path));
            embedded.or_else(|| BUILT_IN.get_file(path)).map(|file| file.contents())
        };
        let mounted = self.mount.as_ref().and_then(|Mount { prefix, folder, .. }| {
            let inside = path.strip_prefix(prefix)?;
            let contents = folder.read(inside)?;
            let name = match folder.root() {
                Some(root) if prefix.is_empty() => root.join(inside).display().to_string(),
                _ => inside.into(),
            };
            Some(File { name, is_users: contents.as_deref().ok() != built_in(), contents })
        });
        mounted
            .or_else(|| Some(own(path.into(), self.added.get(path)?.clone())))
            .or_else(|| Some(own(format!("glsl/{path}"), built_in()?.into())))
    }
}
