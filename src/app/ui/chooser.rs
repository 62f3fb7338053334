//! A file chooser: one folder at a time, with the files that suit the option.

use std::path::{Path, PathBuf};

use imgui::{Key, ListClipper};

use super::{Widgets, theme};
use crate::lab::options::FileKind;

const TITLE: &str = "Choose a file";

pub struct Chooser {
    kind: FileKind,
    folder: PathBuf,
    /// The field above the list, which takes a folder or a file.
    typed: String,
    /// Folders first, each with whether it is a file; or why the folder cannot be read.
    entries: Result<Vec<(bool, PathBuf)>, String>,
    shows_all: bool,
    is_new: bool,
}

pub enum Outcome {
    Chosen(PathBuf),
    Cancelled,
}

impl Chooser {
    /// Starts in the folder of `file`, or else in the current one.
    pub fn new(kind: FileKind, file: Option<&Path>) -> Self {
        let (folder, typed) = Default::default();
        let mut chooser =
            Self { kind, folder, typed, entries: Ok(Vec::new()), shows_all: false, is_new: true };
        let file = file.and_then(|file| std::path::absolute(file).ok());
        let start = file.as_deref().and_then(Path::parent).map(Path::to_owned);
        chooser.enter(start.or_else(|| std::env::current_dir().ok()).unwrap_or_default());
        chooser
    }

    pub fn show(&mut self, widgets: &Widgets) -> Option<Outcome> {
        if std::mem::take(&mut self.is_new) {
            widgets.open_popup(TITLE);
        }
        let mut outcome = None;
        widgets
            .modal_popup_config(TITLE)
            .always_auto_resize(true)
            .movable(false)
            .title_bar(false)
            .build(|| {
                outcome = self.contents(widgets);
                if outcome.is_some() {
                    widgets.close_current_popup();
                }
            });
        outcome
    }

    fn contents(&mut self, widgets: &Widgets) -> Option<Outcome> {
        let [room_across, room_down] = widgets.io().display_size;
        let size =
            [widgets.px(620.0).min(0.85 * room_across), widgets.px(380.0).min(0.5 * room_down)]
                .map(|side| side.max(1.0));
        widgets.heading(&format!("Choose {}", self.kind.formats()));
        let mut wanted = None;
        for (label, folder) in
            [("Up", self.folder.parent().map(Path::to_owned)), ("Home", std::env::home_dir())]
        {
            let _dimmed = widgets.begin_disabled(folder.is_none());
            if widgets.button(label) {
                wanted = folder;
            }
            widgets.same_line();
        }
        widgets.set_next_item_width(
            (size[0] + widgets.cursor_start_pos()[0] - widgets.cursor_pos()[0]).max(1.0),
        );
        if widgets
            .input_text("##place", &mut self.typed)
            .enter_returns_true(true)
            .auto_select_all(true)
            .build()
        {
            wanted = Some(self.folder.join(crate::lab::options::path(&self.typed)));
        }
        widgets.child_window("entries").size(size).border(true).build(|| {
            wanted = self.list(widgets).or(wanted.take());
        });
        if widgets.button("Cancel") || widgets.is_key_pressed(Key::Escape) {
            return Some(Outcome::Cancelled);
        }
        widgets.same_line();
        if widgets.checkbox("show all files", &mut self.shows_all) {
            wanted = Some(self.folder.clone());
        }

        let path = wanted?;
        if !path.is_dir() {
            return Some(Outcome::Chosen(path));
        }
        self.enter(path);
        None
    }

    /// Returns the entry that was clicked.
    fn list(&self, widgets: &Widgets) -> Option<PathBuf> {
        let entries =
            self.entries.as_ref().inspect_err(|cause| widgets.wrapped(theme::BAD, cause)).ok()?;
        if entries.is_empty() {
            widgets.text_disabled("There is no such file in this folder.");
        }
        let mut clicked = None;
        for row in ListClipper::new(entries.len() as i32).begin(widgets).iter() {
            let (is_file, path) = &entries[row as usize];
            let (_id, start) = (widgets.push_id_int(row), widgets.cursor_pos());
            if widgets.selectable("##entry") {
                clicked = Some(path.clone());
            }
            // Written apart, since a label would hide whatever follows `##` in a name.
            widgets.set_cursor_pos(start);
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            match is_file {
                true => widgets.text(name),
                false => widgets.text_colored(theme::ACCENT_TEXT, format!("{name}/")),
            }
        }
        clicked
    }

    fn enter(&mut self, folder: PathBuf) {
        let is_hidden = |path: &Path| {
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        };
        let is_listed = |(is_file, path): &(bool, PathBuf)| {
            self.shows_all || (!is_hidden(path) && (!is_file || self.kind.suits(path)))
        };
        let listed = folder.read_dir().map(|all| {
            let all = all.flatten().map(|entry| entry.path()).map(|path| (!path.is_dir(), path));
            let mut entries = Vec::from_iter(all.filter(is_listed));
            entries.sort_by_cached_key(|(is_file, path)| {
                (*is_file, path.to_string_lossy().to_lowercase())
            });
            entries
        });
        self.entries = listed.map_err(|error| format!("{}: {error}", folder.display()));
        (self.typed, self.folder) = (folder.display().to_string(), folder);
    }
}
