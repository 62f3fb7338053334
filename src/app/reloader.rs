//! Notices when a file that was read has been saved.
//!
//! It looks at the contents every so often. File events would miss saves on some mounts, and need
//! care for editors that save by renaming.

use std::rc::Rc;
use std::time::{Duration, Instant};

use crate::gl::shader::SourceFolder;

const BETWEEN_LOOKS: Duration = Duration::from_millis(15);
/// Some editors empty a file before they write it, so a change counts once it has stood this long.
const TO_SETTLE: Duration = Duration::from_millis(3);

pub struct Reloader {
    pub files: Rc<SourceFolder>,
    pub next_look: Instant,
    unsettled: Option<Rc<SourceFolder>>,
}

impl Reloader {
    pub fn new(files: Rc<SourceFolder>) -> Self {
        Self { files, next_look: Instant::now(), unsettled: None }
    }

    /// If so, [`files`](Self::files) now has the new texts.
    pub fn has_changed(&mut self) -> bool {
        if Instant::now() < self.next_look {
            return false;
        }
        let (now, before) = (self.files.read_again(), self.unsettled.take());
        let has_changed = now != self.files && before.as_ref() == Some(&now);
        if has_changed {
            self.files = now;
        } else if now != self.files {
            self.unsettled = Some(now);
        }
        self.next_look =
            Instant::now() + if self.unsettled.is_some() { TO_SETTLE } else { BETWEEN_LOOKS };
        has_changed
    }
}
