//! The checker's own process: does the checks that it is asked for.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};

use super::{CheckEvent, Request, Setup};
use crate::exercises::judge::Judge;
use crate::exercises::{Assignment, Catalog, Purpose};
use crate::gl::shader::SourceFolder;
use crate::platform;

/// `setup` is a [`Setup`] in JSON.
pub fn serve(setup: &OsStr) {
    platform::prefer_quick_compiling();
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        io::stdin().lines().map_while(io::Result::ok).for_each(|line| _ = sender.send(line));
        // Whoever asked is gone, and can no longer end a check that hangs.
        std::process::exit(1);
    });
    if let Err(error) = answer(setup, &lines) {
        send(&CheckEvent::Unable(error.to_string()));
    }
}

fn answer(setup: &OsStr, lines: &Receiver<String>) -> Result<(), Box<dyn std::error::Error>> {
    let setup: Setup = serde_json::from_slice(setup.as_encoded_bytes())?;
    limit_memory(setup.memory_mib);
    let catalog = match &setup.assignment {
        Some(folder) => Assignment::load(folder.as_ref())?.with_course(),
        None => Catalog::course(),
    };
    let gl = platform::headless()?;
    let mut last: Option<(String, Judge)> = None;
    // A check that ends early leaves the line behind that would have let it go on.
    for line in lines.iter().filter(|line| !line.is_empty()) {
        let Request { folder, id, purpose } = serde_json::from_str(&line)?;
        let mut judge = match last.take().filter(|(earlier, _)| *earlier == id) {
            Some((_, judge)) => judge,
            None => Judge::new(&gl, catalog.find(&id)?)?,
        };
        if purpose == Purpose::Grade {
            judge.draw_solution()?;
        }
        send(&CheckEvent::Ready);
        let folder = SourceFolder::at(folder.as_ref());
        let mut verdict = judge.judge(&folder, purpose, || {
            if purpose == Purpose::Window {
                send(&CheckEvent::Compiled);
                let _ = lines.recv();
            }
        })?;
        if purpose != Purpose::Grade && judge.can_illustrate(&verdict) {
            send(&CheckEvent::Judged(Box::new(verdict.clone())));
            judge.illustrate(&mut verdict, &folder)?;
        }
        send(&CheckEvent::Done(Box::new(verdict)));
        last = Some((id, judge));
    }
    Ok(())
}

fn send(event: &CheckEvent) {
    let picture = if let CheckEvent::Done(verdict) = event { &verdict.picture[..] } else { &[] };
    let line = format!("\n{}\n", serde_json::json!([event, picture.len()]));
    let mut output = io::stdout().lock();
    let _ = output.write_all(&[line.as_bytes(), picture].concat()).and_then(|()| output.flush());
}

/// A few lines of macros can make a compiler ask for all the memory there is.
#[cfg(target_os = "linux")]
fn limit_memory(mebibytes: u64) {
    use rustix::process::{Resource, Rlimit, setrlimit};
    for (resource, bytes) in
        [(Resource::Data, mebibytes.saturating_mul(1 << 20)), (Resource::Core, 0)]
    {
        let _ = setrlimit(resource, Rlimit { current: Some(bytes), maximum: Some(bytes) });
    }
}

#[cfg(not(target_os = "linux"))]
fn limit_memory(_: u64) {}
