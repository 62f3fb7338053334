//! Starts the checker's process, asks it, and notices when it hangs or dies.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use serde_json::json;

use super::{CHECKER_FLAG, CheckEvent, Request, Setup, TIME_LIMIT};
use crate::exercises::{Error, Exercise, Purpose, Result, Status, Verdict};

/// A process that does one check at a time. A second check of an exercise is much quicker.
pub struct CheckerProcess {
    process: Child,
    events: Receiver<CheckEvent>,
    /// The file being checked, and since when.
    task: Option<(String, Instant)>,
    /// Its verdict, while only the picture is missing.
    judged: Option<Box<Verdict>>,
}

impl CheckerProcess {
    pub fn start(setup: &Setup) -> Result<Self> {
        let spawn = || {
            let mut command = Command::new(std::env::current_exe()?);
            command.arg(CHECKER_FLAG).arg(json!(setup).to_string());
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()
        };
        let mut process = spawn()
            .map_err(|cause| Error::Unchecked(format!("its process did not start: {cause}")))?;
        let (sender, events) = mpsc::channel();
        if let Some(output) = process.stdout.take() {
            std::thread::spawn(move || {
                let mut output = BufReader::new(output);
                while let Some(event) = read_event(&mut output) {
                    let _ = sender.send(event);
                }
            });
        }
        Ok(Self { process, events, task: None, judged: None })
    }

    /// Whether it has answered all that it was asked, and is still there.
    pub fn is_free(&mut self) -> bool {
        self.task.is_none() && matches!(self.process.try_wait(), Ok(None))
    }

    pub fn ask(&mut self, exercise: &Exercise, folder: &Path, purpose: Purpose) {
        self.task = Some((exercise.path(), Instant::now()));
        self.send(
            &json!(Request { folder: folder.into(), id: exercise.id.clone(), purpose }).to_string(),
        );
    }

    /// Lets it go on from [`CheckEvent::Compiled`]. Until then, the processor is free for the window.
    pub fn resume(&mut self) {
        self.restart_clock();
        self.send("");
    }

    fn restart_clock(&mut self) {
        self.task.iter_mut().for_each(|(_, since)| *since = Instant::now());
    }

    fn send(&mut self, line: &str) {
        // If it has gone, `next` will say why.
        let _ = self.process.stdin.as_mut().map(|input| writeln!(input, "{line}"));
    }

    /// Waits for the next event, but no longer than `patience`.
    pub fn next(&mut self, patience: Duration) -> Option<CheckEvent> {
        let (file, since) = self.task.as_ref()?;
        let left = TIME_LIMIT.saturating_sub(since.elapsed());
        let cause = match self.events.recv_timeout(patience.min(left)) {
            Ok(event) => {
                match &event {
                    CheckEvent::Ready => self.restart_clock(),
                    CheckEvent::Judged(verdict) => self.judged = Some(verdict.clone()),
                    CheckEvent::Done(_) => (self.task, self.judged) = (None, None),
                    CheckEvent::Compiled | CheckEvent::Unable(_) => {}
                }
                return Some(event);
            }
            Err(RecvTimeoutError::Timeout) if patience < left => return None,
            Err(RecvTimeoutError::Timeout) => format!(
                "it timed out after {} seconds; look for an endless loop, or for macros that grow without end",
                TIME_LIMIT.as_secs()
            ),
            Err(RecvTimeoutError::Disconnected) => {
                let _ = self.process.kill();
                let end = self
                    .process
                    .wait()
                    .map_or_else(|error| error.to_string(), |end| end.to_string());
                format!("the graphics driver crashed on it, or ran out of memory ({end})")
            }
        };
        let failure = Box::new(Verdict::new(Status::Error, format!("{file}: {cause}")));
        Some(CheckEvent::Done(self.judged.take().unwrap_or(failure)))
    }
}

impl Drop for CheckerProcess {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// A driver may print too, so other lines are skipped.
fn read_event(output: &mut impl BufRead) -> Option<CheckEvent> {
    let mut lines = output.by_ref().split(b'\n').map_while(io::Result::ok);
    let (mut event, length): (CheckEvent, usize) =
        lines.find_map(|line| serde_json::from_slice(&line).ok())?;
    if let CheckEvent::Done(verdict) = &mut event {
        output.take(length as u64).read_to_end(&mut verdict.picture).ok()?;
    }
    Some(event)
}
