//! Finds the answers in what a student has handed in. Nothing is ever written there.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::archive;
use crate::exercises::{Catalog, Error, Exercise, Result, Workspace};
use crate::gl::shader::SourceFolder;
use crate::labs;

/// How many folders deep the answers are looked for.
const MAX_DEPTH: usize = 4;
/// A course platform may put a student's archive into another.
const MAX_ARCHIVE_DEPTH: usize = 2;

pub struct Submissions {
    pub(super) all: Vec<Submission>,
    /// Has the unpacked archives.
    scratch: TempDir,
}

pub(super) struct Submission {
    pub name: String,
    /// The exercise folder in it, or why there is none.
    pub root: std::result::Result<PathBuf, String>,
    /// The IDs for which its `progress.toml` has recorded `solve`.
    solved: Vec<&'static str>,
}

impl Submission {
    pub fn used_solve(&self, exercise: &Exercise) -> bool {
        self.solved.contains(&&*exercise.id)
    }
}

impl Submissions {
    /// One that cannot be used is no error, and gets no points. A path that does not exist is one.
    pub fn open(paths: &[PathBuf], exercises: &Catalog) -> Result<Self> {
        for path in paths {
            path.symlink_metadata().map_err(Error::at(path))?;
        }
        let scratch = tempfile::tempdir().map_err(Error::at(&std::env::temp_dir()))?;
        let mut submissions = Self { all: Vec::new(), scratch };
        for (path, name) in paths.iter().zip(names_of(paths)) {
            let root = submissions.find(path, exercises, 0).map_err(|cause| cause.to_string());
            let progress =
                root.as_deref().map_err(Clone::clone).and_then(Workspace::handed_in_progress);
            let used_solve =
                |own: &&Exercise| progress.as_ref().is_ok_and(|all| all.used_solve(own));
            let solved = exercises.iter().copied().filter(used_solve).map(|own| &*own.id).collect();
            submissions.all.push(Submission { name, root: progress.and(root), solved });
        }
        Ok(submissions)
    }

    /// The name of each one that cannot be graded, with the cause.
    pub fn problems(&self) -> impl Iterator<Item = (&str, &str)> {
        self.all.iter().filter_map(|own| Some((&*own.name, &**own.root.as_ref().err()?)))
    }

    /// Whether any of them has a student's copy of one.
    pub fn have_an_assignment(&self) -> bool {
        let mut roots = self.all.iter().flat_map(|own| own.root.clone());
        roots.any(|root| Workspace::at(root).assignment_folder().is_some())
    }

    fn find(&self, path: &Path, exercises: &Catalog, archives: usize) -> io::Result<PathBuf> {
        if !path.is_dir() {
            let folder = self.new_folder()?;
            archive::unpack(path, &folder)?;
            return self.find(&folder, exercises, archives + 1);
        }
        let (mut folders, mut files) = (vec![path.to_path_buf()], Vec::new());
        for _ in 0..=MAX_DEPTH {
            let roots = Vec::from_iter(folders.iter().filter(|folder| is_exercise_folder(folder)));
            if let Some(root) = only_one(&roots, path, "exercise folders")? {
                return Ok(root.into());
            }
            for entry in
                std::mem::take(&mut folders).iter().flat_map(fs::read_dir).flatten().flatten()
            {
                // A link could lead into another student's folder, and is neither of these.
                match entry.file_type()? {
                    _ if archive::is_clutter(&entry.file_name().to_string_lossy()) => {}
                    kind if kind.is_dir() => folders.push(entry.path()),
                    kind if kind.is_file() => files.push(entry.path()),
                    _ => {}
                }
            }
        }
        let zips = Vec::from_iter(files.iter().filter(|file| archive::is_zip(file)));
        match only_one(&zips, path, "archives")? {
            Some(zip) if archives < MAX_ARCHIVE_DEPTH => self.find(zip, exercises, archives),
            _ => self.gather(&files, path, exercises),
        }
    }

    /// Makes an exercise folder of answers that were uploaded without their folders.
    fn gather(&self, files: &[PathBuf], top: &Path, exercises: &Catalog) -> io::Result<PathBuf> {
        let (root, mut is_empty) = (self.new_folder()?, true);
        for exercise in exercises.iter() {
            let place = root.join(exercise.path());
            let same =
                Vec::from_iter(files.iter().filter(|file| file.file_name() == place.file_name()));
            if let Some(file) = only_one(&same, top, "answers to one exercise")? {
                let (folder, name) =
                    (file.parent().unwrap_or(top), file.file_name().unwrap_or_default());
                let bytes =
                    SourceFolder::at(folder).read(&name.to_string_lossy()).and_then(|own| own.ok());
                fs::create_dir_all(place.parent().unwrap_or(&root))?;
                fs::write(place, bytes.unwrap_or_default())?;
                is_empty = false;
            }
        }
        if is_empty {
            Err(io::Error::other("it has no exercise folder and no answer"))
        } else {
            Ok(root)
        }
    }

    fn new_folder(&self) -> io::Result<PathBuf> {
        Ok(tempfile::tempdir_in(&self.scratch)?.keep())
    }
}

/// Students leave the marker out when they pack only the labs' folders.
fn is_exercise_folder(folder: &Path) -> bool {
    Workspace::is_marked(folder)
        || labs::ALL.iter().any(|lab| folder.join(lab.about.slug()).is_dir())
}

/// Choosing among several could grade the wrong one without anybody noticing.
fn only_one<'a>(found: &[&'a PathBuf], top: &Path, what: &str) -> io::Result<Option<&'a PathBuf>> {
    if found.len() < 2 {
        return Ok(found.first().copied());
    }
    let mut names = Vec::from_iter(
        found.iter().map(|own| own.strip_prefix(top).unwrap_or(own).display().to_string()),
    );
    names.sort();
    Err(io::Error::other(format!(
        "it has {} {what}, such as `{}` and `{}`; name each one that is to be graded",
        names.len(),
        names[0],
        names[1]
    )))
}

/// The last part of each path, or all of it where two would get the same name.
fn names_of(paths: &[PathBuf]) -> Vec<String> {
    let short = |path: &PathBuf| {
        let whole = if path.file_name().is_some() {
            path.clone()
        } else {
            path.canonicalize().unwrap_or_default()
        };
        let name = if archive::is_zip(path) && !path.is_dir() {
            whole.file_stem()
        } else {
            whole.file_name()
        };
        name.unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
    };
    let names = Vec::from_iter(paths.iter().map(short));
    let name =
        |(path, name): (&PathBuf, &String)| match names.iter().filter(|own| *own == name).count() {
            1 => name.clone(),
            _ => path.display().to_string(),
        };
    paths.iter().zip(&names).map(name).collect()
}
