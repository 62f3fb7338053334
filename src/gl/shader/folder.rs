//! A user's folder of source files, as it was when each was first read.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub(super) const MAX_FILE_BYTES: usize = 1 << 20;

/// A file's bytes, or why it cannot be used. `None` if there is no such file.
type Reading = Option<Result<Rc<[u8]>, String>>;

/// Reads each file once, so that all shaders get the same text however often it is saved. Two are
/// equal if they have read the same.
#[derive(Debug, PartialEq)]
pub(crate) struct SourceFolder {
    /// `None` for files that are only in memory.
    root: Option<PathBuf>,
    seen: RefCell<BTreeMap<String, Reading>>,
}

impl SourceFolder {
    pub fn at(root: &Path) -> Rc<Self> {
        Rc::new(Self { root: Some(root.into()), seen: RefCell::default() })
    }

    /// One file, which is not on any disk.
    pub fn holding(path: &str, text: &str) -> Rc<Self> {
        let seen = BTreeMap::from([(path.into(), Some(Ok(text.as_bytes().into())))]);
        Rc::new(Self { root: None, seen: seen.into() })
    }

    pub fn root(&self) -> Option<&Path> {
        self.root.as_deref()
    }

    pub fn read(&self, path: &str) -> Reading {
        let from_disk = || match read_inside(self.root()?, path) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            result => Some(result.map(Rc::from).map_err(|cause| cause.to_string())),
        };
        self.seen.borrow_mut().entry(path.into()).or_insert_with(from_disk).clone()
    }

    pub fn has_read(&self, path: &str) -> bool {
        self.seen.borrow().get(path).is_some_and(Option::is_some)
    }

    /// The same files, as they are now.
    pub fn read_again(&self) -> Rc<Self> {
        let fresh = Self { root: self.root.clone(), seen: RefCell::default() };
        self.seen.borrow().keys().for_each(|path| _ = fresh.read(path));
        Rc::new(fresh)
    }
}

fn read_inside(root: &Path, path: &str) -> io::Result<Vec<u8>> {
    let real = root.join(path).canonicalize()?;
    if !real.starts_with(root.canonicalize()?) {
        return Err(io::Error::other("it is a link that leads outside the folder"));
    }
    // Opening a pipe would wait for ever.
    if !real.metadata()?.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(real)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(io::Error::other("the file is too large: it can be at most 1 MiB"));
    }
    Ok(bytes)
}
