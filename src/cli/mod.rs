//! The command line, over any list of labs.

mod args;
mod doctor;
mod exercises;
mod input_flags;
mod json;
mod new_crate;
mod retro;
mod text;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::rc::Rc;
use std::time::Duration;

use clap::{CommandFactory, Parser};

use crate::app::{self, Failure, Launch, Source, Start, saving};
use crate::gl::Shaders;
use crate::gl::shader::{BUILT_IN, SourceFolder};
use crate::lab::{self, CallLog, Entry, Picture, Runner, Variation, View};
use crate::{platform, storage};
use args::{Args, Command, ViewArgs};

/// Runs the command in `args`, whose first is the program's name.
///
/// The exit status is 0 if it was done, 1 if the work could not be done, and 2 for a wrong call.
pub fn main(labs: &[Entry], args: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    if let [_, flag, setup] = &args[..]
        && flag == crate::exercises::CHECKER_FLAG
    {
        crate::exercises::serve(setup);
        return ExitCode::SUCCESS;
    }
    let program = args.first().and_then(|path| Path::new(path).file_stem());
    let program = program.map_or("rasterlab".into(), |name| name.to_string_lossy().into_owned());

    let command = match Args::try_parse_from(&args) {
        Ok(args) => args.command,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    match run(command, labs, &program) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::NotPassed) => ExitCode::FAILURE,
        Err(failure) => {
            tell(&format!("error: {failure}"));
            ExitCode::from(if failure.is_wrong_call() { 2 } else { 1 })
        }
    }
}

fn run(command: Option<Command>, labs: &[Entry], program: &str) -> Result<(), Failure> {
    match command {
        // With one lab, there is nothing to browse.
        None if labs.len() == 1 => {
            let args = Args::parse_from([program, "run", labs[0].name()]);
            run(args.command, labs, program)
        }
        None => match app::run(Launch {
            labs,
            program,
            size: None,
            start: None,
            source: Source::Course,
        }) {
            Err(Failure::Platform(platform::Error::NoDisplay)) => {
                tell(&format!(
                    "There is no display to browse the labs on. `{program} render LAB -o FILE.png` draws one without."
                ));
                print(&text::list(labs))
            }
            result => result,
        },
        Some(Command::List { json: true }) => print(&json::list(labs)),
        Some(Command::List { json: false }) => print(&text::list(labs)),
        Some(Command::Describe { lab }) => print(&text::describe(lab::find(labs, &lab)?)),
        Some(Command::Run(args)) => run_lab(labs, program, &args),
        Some(Command::Render { view, output, save, calls, json }) => {
            let log = calls.is_some().then(CallLog::of_set_up_and_frame);
            let picture = render(&view.to_view(labs)?, &view, log.clone())?;
            let texts = save.iter().map(|(name, _)| readout_text(&picture, name));
            let texts: Vec<String> = texts.collect::<Result<_, _>>()?;
            saving::save_picture(&picture, &output)?;
            texts
                .iter()
                .zip(&save)
                .try_for_each(|(text, (_, path))| saving::save(text.as_bytes(), path))?;
            if let Some((log, path)) = log.zip(calls) {
                saving::save(log.text().as_bytes(), &path)?;
            }
            print(&if json { json::readouts(&picture) } else { text::readouts(&picture) })
        }
        Some(Command::Exercises { dir, command }) => {
            exercises::run(&command, dir.as_deref(), program)
        }
        Some(Command::New { folder, from }) => {
            let from = from.map(|lab| crate::labs::find(&lab)).transpose()?;
            print(&new_crate::write(&folder, from)?)
        }
        Some(Command::Retro { trace, program }) => {
            retro::run(&program, trace.as_deref()).map_err(|error| Failure::Retro(error.into()))
        }
        Some(Command::Doctor) => {
            let (report, verdict) = doctor::examine(labs);
            print(&report).and(verdict)
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(
                shell,
                &mut args::offering(Args::command(), labs),
                program,
                &mut script,
            );
            print(&String::from_utf8_lossy(&script))
        }
    }
}

fn readout_text(picture: &Picture, name: &str) -> lab::Result<String> {
    let found = picture.readouts.iter().find(|(own, _)| own == name);
    found.map(|(_, value)| value.to_string()).ok_or_else(|| {
        let names: Vec<&str> = picture.readouts.iter().map(|(own, _)| own.as_str()).collect();
        lab::Error::bad_value(
            "--save",
            name,
            format!("the lab's readouts are: {}", names.join(", ")),
        )
    })
}

fn run_lab(labs: &[Entry], program: &str, args: &ViewArgs) -> Result<(), Failure> {
    // Most files are read by then, and a bad one is refused before a window opens.
    const PATIENCE: Duration = Duration::from_millis(500);
    if args.glsl.is_some() {
        platform::prefer_quick_compiling();
    }
    let (view, loading) = args.to_view_within(labs, PATIENCE)?;
    let whole = loading.is_empty().then(|| view.clone());
    let start = Start { view, click: args.click, paused: args.time.is_some(), loading };
    let source = shader_folder(args, start.view.lab)?.map_or(Source::Course, Source::Glsl);
    match app::run(Launch { labs, program, size: args.size, start: Some(start), source }) {
        Err(Failure::Platform(platform::Error::NoDisplay)) => {
            tell("There is no display for a window, so the lab is drawn to a picture.");
            let view = whole.map_or_else(|| args.to_view(labs), Ok)?;
            let path =
                saving::save_new_picture(&render(&view, args, None)?, &view.lab.about.slug())?;
            print(&format!("{}\n", path.display()))
        }
        result => result,
    }
}

/// The folder of `--glsl`. A new one is filled first, so that there is something to edit.
fn shader_folder(args: &ViewArgs, lab: Entry) -> Result<Option<Rc<SourceFolder>>, Failure> {
    let Some(folder) = &args.glsl else { return Ok(None) };
    if storage::is_vacant(folder) {
        for files in [&BUILT_IN].into_iter().chain(lab.shaders.map(|own| own.0)) {
            storage::unpack(files, folder).map_err(Failure::writing(folder))?;
        }
        tell(&format!("Wrote the course's shaders to {}.", folder.display()));
    } else if !folder.is_dir() {
        return Err(Failure::Folder { path: folder.clone(), cause: "it is not a folder" });
    }
    Ok(Some(SourceFolder::at(folder)))
}

fn render(view: &View, args: &ViewArgs, call_log: Option<CallLog>) -> Result<Picture, Failure> {
    let shaders =
        shader_folder(args, view.lab)?.map_or_else(Shaders::default, Shaders::overridden_by);
    let gl = platform::headless()?;
    let mut runner = Runner::open_varied(&gl, Variation { call_log, ..shaders.into() }, view.lab)?;
    if let Some(pixel) = args.click {
        runner.click(pixel);
    }
    let picture = runner.render(view);
    view.warnings()
        .chain(&gl.take_warnings())
        .for_each(|warning| tell(&format!("warning: {warning}")));
    Ok(picture?)
}

/// Writes a result. Unlike `print!`, it does not panic once the reader has gone, as `head` does.
fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Write { path: "standard output".into(), cause })
        }
        _ => Ok(()),
    }
}

/// Writes a message. If that fails, there is no one left to tell.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
