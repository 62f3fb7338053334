//! Runs checks in another process, so that a hang or a crash in the driver ends only that.
//!
//! The process is this program again. It reads an exercise's ID, and answers in lines of JSON, with
//! the picture's bytes after the last. At [`CheckEvent::Compiled`] it waits for an empty line.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::judge::Judge;
use super::{Error, Exercise, Result, Status, Verdict};
use crate::gl::shader::SourceFolder;
use crate::platform;

/// With a folder, the arguments that make this program [`serve`].
pub const CHECKER_FLAG: &str = "--be-a-checker";
const TIME_LIMIT: Duration = Duration::from_secs(10);

/// How far a check has come.
#[derive(Serialize, Deserialize)]
pub enum CheckEvent {
    /// The student's file has compiled.
    Compiled,
    Done(Verdict),
    /// The machine is at fault, not the file.
    Unable(String),
}

/// A process that does one check at a time. A second check of an exercise is much quicker.
pub struct Checker {
    process: Child,
    events: Receiver<CheckEvent>,
    /// The file being checked, and since when.
    task: Option<(String, Instant)>,
}

impl Checker {
    pub fn start(folder: &Path) -> Result<Self> {
        let spawn = || {
            let mut command = Command::new(std::env::current_exe()?);
            command.arg(CHECKER_FLAG).arg(folder);
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()
        };
        let mut process = spawn()
            .map_err(|cause| Error::Unchecked(format!("its process did not start: {cause}")))?;
        let (sender, events) = mpsc::channel();
        if let Some(output) = process.stdout.take() {
            std::thread::spawn(move || {
                let mut output = BufReader::new(output);
                while let Some(event) = read_stage(&mut output) {
                    let _ = sender.send(event);
                }
            });
        }
        Ok(Self { process, events, task: None })
    }

    /// Whether it has answered all that it was asked, and is still there.
    pub fn is_free(&mut self) -> bool {
        self.task.is_none() && matches!(self.process.try_wait(), Ok(None))
    }

    pub fn ask(&mut self, exercise: &Exercise) {
        self.task = Some((exercise.path(), Instant::now()));
        self.send(&exercise.id);
    }

    /// Lets it go on from [`CheckEvent::Compiled`]. Until then, the processor is free for the window.
    pub fn resume(&mut self) {
        self.task.iter_mut().for_each(|(_, since)| *since = Instant::now());
        self.send("");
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
                self.task.take_if(|_| matches!(event, CheckEvent::Done(_)));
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
        Some(CheckEvent::Done(Verdict::new(Status::Error, format!("{file}: {cause}"))))
    }

    /// Waits for the verdict.
    pub fn check(mut self, exercise: &Exercise) -> Result<Verdict> {
        self.ask(exercise);
        self.resume();
        loop {
            match self.next(TIME_LIMIT) {
                Some(CheckEvent::Done(verdict)) => return Ok(verdict),
                Some(CheckEvent::Unable(cause)) => return Err(Error::Unchecked(cause)),
                Some(CheckEvent::Compiled) | None => {}
            }
        }
    }
}

impl Drop for Checker {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// A driver may print too, so other lines are skipped.
fn read_stage(output: &mut impl BufRead) -> Option<CheckEvent> {
    let mut lines = output.by_ref().split(b'\n').map_while(io::Result::ok);
    let (mut event, length): (CheckEvent, usize) =
        lines.find_map(|line| serde_json::from_slice(&line).ok())?;
    if let CheckEvent::Done(verdict) = &mut event {
        output.take(length as u64).read_to_end(&mut verdict.picture).ok()?;
    }
    Some(event)
}

fn write_stage(event: &CheckEvent) {
    let picture = if let CheckEvent::Done(verdict) = event { &verdict.picture[..] } else { &[] };
    let line = format!("\n{}\n", serde_json::json!([event, picture.len()]));
    let mut output = io::stdout().lock();
    let _ = output.write_all(&[line.as_bytes(), picture].concat()).and_then(|()| output.flush());
}

/// The other end: does the checks that it is asked for, in `folder`.
pub fn serve(folder: &Path) {
    platform::prefer_quick_compiling();
    limit_memory();
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        io::stdin().lines().map_while(io::Result::ok).for_each(|line| _ = sender.send(line));
        // Whoever asked is gone, and can no longer end a check that hangs.
        std::process::exit(1);
    });
    if let Err(error) = answer(folder, &lines) {
        write_stage(&CheckEvent::Unable(error.to_string()));
    }
}

fn answer(
    folder: &Path,
    lines: &Receiver<String>,
) -> std::result::Result<(), Box<dyn std::error::Error>> {
    let gl = platform::headless()?;
    let mut last: Option<(String, Judge)> = None;
    // A check that ends early leaves the line behind that would have let it go on.
    for id in lines.iter().filter(|line| !line.is_empty()) {
        // A judge remembers the pictures of the solution and of the usual mistakes.
        let mut judge = match last.take().filter(|(earlier, _)| *earlier == id) {
            Some((_, judge)) => judge,
            None => Judge::new(&gl, super::find(&id)?),
        };
        let verdict = judge.judge(&SourceFolder::at(folder), || {
            write_stage(&CheckEvent::Compiled);
            let _ = lines.recv();
        })?;
        write_stage(&CheckEvent::Done(verdict));
        last = Some((id, judge));
    }
    Ok(())
}

/// A few lines of macros can make a compiler ask for all the memory there is.
fn limit_memory() {
    #[cfg(target_os = "linux")]
    for (resource, bytes) in
        [(rustix::process::Resource::Data, 4 << 30), (rustix::process::Resource::Core, 0)]
    {
        let limit = rustix::process::Rlimit { current: Some(bytes), maximum: Some(bytes) };
        let _ = rustix::process::setrlimit(resource, limit);
    }
}
