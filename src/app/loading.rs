//! Reads a file for an option on a thread of its own, so that the window stays live.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use crate::import::Progress;
use crate::lab::options::{File, FileKind};
use crate::lab::{Error, Result};

/// Dropping it stops the reading.
pub(crate) struct Loading {
    /// The option's place among the lab's.
    pub option: usize,
    pub path: PathBuf,
    progress: Arc<Progress>,
    result: Receiver<Result<File>>,
}

impl Loading {
    pub fn start(option: usize, kind: FileKind, path: PathBuf) -> Self {
        let (progress, (sender, result)) = (Arc::new(Progress::default()), mpsc::channel());
        let (own_progress, own_path) = (progress.clone(), path.clone());
        std::thread::spawn(move || sender.send(kind.open(&own_path, &own_progress)));
        Self { option, path, progress, result }
    }

    /// From 0 to 1.
    pub fn share(&self) -> f32 {
        self.progress.share()
    }

    /// `None` if it is still unfinished after `patience`.
    pub fn wait(&self, patience: Duration) -> Option<Result<File>> {
        match self.result.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => {
                Some(Err(Error::Panicked(format!("while reading {}", self.path.display()))))
            }
        }
    }
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
