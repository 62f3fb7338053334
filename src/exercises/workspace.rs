//! A student's exercise folder. Nothing here ever loses a text that the student wrote.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::progress::Record;
use super::{Catalog, Error, Exercise, Progress, Result, Setup, USUAL_MEMORY_MIB, Verdict};
use crate::gl::shader::{SourceFolder, decode};
use crate::storage;

pub(super) const FORMAT: i64 = 1;
pub(super) const MARKER: &str = "rasterlab-exercises.toml";
const PROGRESS: &str = "progress.toml";

pub struct Workspace {
    root: PathBuf,
    /// Those that the folder has.
    pub exercises: Catalog,
    warnings: RefCell<Vec<String>>,
}

impl Workspace {
    pub(super) fn at(root: PathBuf) -> Self {
        Self { root, exercises: Catalog::course(), warnings: RefCell::default() }
    }

    pub(super) fn is_marked(folder: &Path) -> bool {
        folder.join(MARKER).symlink_metadata().is_ok()
    }

    /// The exercise folder `named`, or else the one that the current folder is in.
    pub fn open(named: Option<&Path>) -> Result<Self> {
        let has_marker = |folder: &&Path| Self::is_marked(folder);
        let root = match named {
            // Not a parent: a teacher's own folder must not answer for a student's.
            Some(named) => {
                Some(named).filter(has_marker).ok_or(Error::NoFolder(named.into()))?.into()
            }
            None => {
                let here = std::env::current_dir().map_err(Error::at(Path::new(".")))?;
                let found =
                    here.ancestors().find(has_marker).ok_or(Error::NoFolder(here.clone()))?;
                if found == here { PathBuf::from(".") } else { found.into() }
            }
        };
        let workspace = Self::at(root);
        workspace.check_format()?;
        Ok(Self { exercises: workspace.read_exercises()?, ..workspace })
    }

    /// Reads a folder that is being graded, and writes nothing. Only a later format is an error,
    /// since a damaged marker or progress file changes no answer.
    pub(super) fn handed_in_progress(root: &Path) -> std::result::Result<Progress, String> {
        let workspace = Self::at(root.into());
        match workspace.format() {
            Ok(Some(later)) if later > FORMAT => Err(too_new(later)),
            _ => Ok(workspace.read_toml(PROGRESS).ok().flatten().unwrap_or_default()),
        }
    }

    /// For the process that checks its exercises.
    pub fn checker_setup(&self) -> Setup {
        Setup::new(self.assignment_folder(), USUAL_MEMORY_MIB)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// A file of the folder, as the user can open it.
    pub fn path_of(&self, inside: &str) -> PathBuf {
        if self.root == Path::new(".") { inside.into() } else { self.root.join(inside) }
    }

    pub fn files(&self) -> Rc<SourceFolder> {
        SourceFolder::at(&self.root)
    }

    /// What went wrong without stopping anything, since the last call.
    pub fn take_warnings(&self) -> Vec<String> {
        self.warnings.take()
    }

    pub fn progress(&self) -> Progress {
        self.change_progress(|_| ())
    }

    /// Gives one more hint, if there is one.
    pub fn give_hint(&self, exercise: &Exercise) -> Progress {
        let most = exercise.hints.len();
        self.change_record(exercise, |record| {
            record.hints = record.hints.saturating_add(1).min(most)
        })
    }

    /// Notes the verdict and saves its picture. It stands even if the folder cannot be written to.
    pub fn record(&self, exercise: &Exercise, verdict: &Verdict) -> Option<PathBuf> {
        self.change_record(exercise, |record| record.done = verdict.has_passed());
        let picture = format!("results/{}.png", exercise.id);
        if verdict.picture.is_empty() {
            // An older one would show a mistake that is no longer there.
            if self.path_of(&picture).exists() {
                let _ = self.place_for(&picture).map(fs::remove_file);
            }
            return None;
        }
        self.write(&picture, &verdict.picture).map_err(|error| self.warn(error)).ok()
    }

    /// Writes the solution, and returns where the student's own text went.
    pub fn solve(&self, exercise: &Exercise) -> Result<Option<PathBuf>> {
        let solution = exercise.solution().ok_or_else(|| Error::NoSolution(exercise.id.clone()))?;
        let backup = self.replace(exercise, &solution)?;
        self.change_record(exercise, |record| record.used_solve = true);
        Ok(backup)
    }

    /// The same for the starter.
    pub fn reset(&self, exercise: &Exercise) -> Result<Option<PathBuf>> {
        self.replace(exercise, &exercise.starter())
    }

    fn replace(&self, exercise: &Exercise, text: &str) -> Result<Option<PathBuf>> {
        let (inside, lock) = (exercise.path(), self.lock());
        let path = self.place_for(&inside)?;
        let is_ours =
            |bytes: &[u8]| bytes == text.as_bytes() || bytes == exercise.starter().as_bytes();
        let backup = match self.files().read(&inside) {
            Some(Ok(bytes)) if is_ours(&bytes) => None,
            _ if path.symlink_metadata().is_err() => None,
            _ => Some(self.set_aside(&path)?),
        };
        self.write(&inside, text.as_bytes())?;
        drop(lock);
        self.change_record(exercise, |record| record.done = false);
        Ok(backup)
    }

    pub(super) fn check_format(&self) -> Result<()> {
        let cause = match self.format() {
            Ok(Some(FORMAT)) => return Ok(()),
            Ok(Some(later)) if later > FORMAT => too_new(later),
            Ok(_) => format!("it must have the line `format = {FORMAT}`"),
            Err(cause) => cause,
        };
        Err(Error::in_file(&self.path_of(MARKER), cause))
    }

    fn format(&self) -> std::result::Result<Option<i64>, String> {
        let table = self.read_toml::<toml::Table>(MARKER)?;
        Ok(table.and_then(|table| table.get("format")?.as_integer()))
    }

    pub(super) fn read_toml<T: serde::de::DeserializeOwned>(
        &self,
        inside: &str,
    ) -> std::result::Result<Option<T>, String> {
        let Some(bytes) = self.files().read(inside).transpose()? else { return Ok(None) };
        toml::from_str(&decode(&bytes)).map(Some).map_err(|error| error.message().into())
    }

    fn change_record(&self, exercise: &Exercise, change: impl FnOnce(&mut Record)) -> Progress {
        self.change_progress(|progress| progress.change(exercise, change))
    }

    /// Reads the file anew, since another process may have written it.
    fn change_progress(&self, change: impl FnOnce(&mut Progress)) -> Progress {
        let (_lock, path) = (self.lock(), self.path_of(PROGRESS));
        let (old, may_write) = match self.read_toml(PROGRESS) {
            Ok(progress) => (progress.unwrap_or_default(), true),
            Err(cause) => {
                let moved = self.set_aside(&path);
                let fate = match &moved {
                    Ok(backup) => format!("It was set aside as {}", backup.display()),
                    Err(error) => format!("It could not be set aside ({error})"),
                };
                let cure = "`rasterlab exercises check` finds again what is done";
                self.warn(format!("{} is damaged: {cause}. {fate}; {cure}.", path.display()));
                (Progress::default(), moved.is_ok())
            }
        };
        let mut new = old.clone();
        change(&mut new);
        if new != old && may_write {
            let text =
                toml::to_string(&new).map_err(|error| Error::in_file(&path, error.to_string()));
            if let Err(error) = text.and_then(|text| self.write(PROGRESS, text.as_bytes())) {
                self.warn(format!("the progress was not saved: {error}"));
            }
        }
        new
    }

    /// Keeps other processes out until it is dropped, where the file system has locks.
    fn lock(&self) -> Option<File> {
        File::open(&self.root).ok().filter(|folder| folder.lock().is_ok())
    }

    /// Moves it to a new name in `backups`, whatever it is and however large.
    fn set_aside(&self, path: &Path) -> Result<PathBuf> {
        let name = path.file_name().unwrap_or_default().display();
        let moved =
            storage::under_a_free_name(&self.place_for(&format!("backups/{name}"))?, |free| {
                let is_free = free.symlink_metadata().is_err();
                if is_free { fs::rename(path, free).map(|()| true) } else { Ok(false) }
            });
        moved.map_err(Error::at(path))
    }

    pub(super) fn add(&self, inside: &str, text: &str) -> Result<bool> {
        let path = self.place_for(inside)?;
        storage::add(&path, text.as_bytes()).map_err(Error::at(&path))
    }

    pub(super) fn write(&self, inside: &str, bytes: &[u8]) -> Result<PathBuf> {
        let path = self.place_for(inside)?;
        storage::replace(&path, bytes).map_err(Error::at(&path))?;
        Ok(path)
    }

    /// Makes the file's folder. A link there could lead into another student's, and is refused.
    fn place_for(&self, inside: &str) -> Result<PathBuf> {
        for (end, _) in inside.match_indices('/') {
            let folder = self.path_of(&inside[..end]);
            let make = || match folder.is_symlink() {
                true => {
                    Err(io::Error::other("it is a link, and nothing is written outside the folder"))
                }
                false => fs::create_dir_all(&folder),
            };
            make().map_err(Error::at(&folder))?;
        }
        Ok(self.path_of(inside))
    }

    fn warn(&self, warning: impl ToString) {
        self.warnings.borrow_mut().push(warning.to_string());
    }
}

fn too_new(format: i64) -> String {
    format!(
        "the folder has format {format}, and this rasterlab reads up to {FORMAT}; use a newer one"
    )
}
