//! The commands and their flags.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};

use super::input_flags::{Eye, eye, text_or_file};
use crate::app::Loading;
use crate::exercises;
use crate::gl::Size;
use crate::lab::options::{self, Kind, Value};
use crate::lab::{self, Entry, Pixel, View};
use crate::scene::Orbit;

/// A computer graphics course that runs. With no command, opens the lab browser.
#[derive(Parser)]
#[command(name = "rasterlab", version)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the labs by chapter
    List {
        /// Print them, with their options, as JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a lab's options, controls and lesson
    Describe {
        /// A number or a name: 21, fog or 21-fog
        lab: String,
    },
    /// Open a lab in a window; with no display, draw it to a new PNG
    Run(ViewArgs),
    /// Draw one frame to a PNG, with no display, and print the readouts
    Render {
        #[command(flatten)]
        view: ViewArgs,
        /// The picture to write
        #[arg(short, long, value_name = "FILE.png", value_parser = PathBufValueParser::new().try_map(png_path))]
        output: PathBuf,
        /// Write a readout to a file, such as the feedback lab's svg
        #[arg(long, value_name = "READOUT=FILE", value_parser = readout_file)]
        save: Vec<(String, PathBuf)>,
        /// Write the OpenGL calls of the lab's set-up and of this frame to a text file
        #[arg(long, value_name = "FILE")]
        calls: Option<PathBuf>,
        /// Print the readouts as JSON
        #[arg(long)]
        json: bool,
    },
    /// Do exercises that check themselves
    Exercises {
        /// The exercise folder [default: the current folder, or the nearest above it]
        #[arg(long, global = true, value_name = "DIR")]
        dir: Option<PathBuf>,
        #[command(subcommand)]
        command: super::exercises::Command,
    },
    /// Write a small crate with a lab of your own
    New {
        /// The folder to make
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// Start from a copy of one of the course's labs: 21, fog or 21-fog
        #[arg(long, value_name = "LAB")]
        from: Option<String>,
    },
    /// Run an unmodified OpenGL 1.x program on the retro layer (Linux)
    Retro {
        /// Write each frame's calls, and the core draws and shaders that they became
        #[arg(long, value_name = "FILE")]
        trace: Option<PathBuf>,
        /// The program and its arguments, after `--`
        #[arg(required = true, trailing_var_arg = true, value_name = "PROGRAM", value_hint = clap::ValueHint::CommandWithArguments)]
        program: Vec<OsString>,
    },
    /// Report what the graphics driver offers, and what to install if something is missing
    Doctor,
    /// Print a completion script for a shell
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct ViewArgs {
    /// A number or a name: 21, fog or 21-fog
    lab: String,
    /// Set an option; `describe LAB` lists them
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = setting)]
    settings: Vec<(String, String)>,
    /// The size of the window or picture [a picture's default: 1280x720]
    #[arg(long, value_name = "WxH", value_parser = size, allow_hyphen_values = true)]
    pub size: Option<Size>,
    /// Stop the lab's clock at this time
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true)]
    pub time: Option<f32>,
    /// Degrees around and above the target, the distance to it, and where it is
    #[arg(long, value_name = "YAW,PITCH,DISTANCE[,X,Y,Z]", allow_hyphen_values = true)]
    camera: Option<Orbit>,
    /// Where a fly camera is, and its degrees to the left and upward
    #[arg(long, value_name = "X,Y,Z[,YAW,PITCH]", value_parser = eye, allow_hyphen_values = true, conflicts_with = "camera")]
    eye: Option<Eye>,
    /// Click this pixel, counted from the picture's top left
    #[arg(long, value_name = "X,Y", value_parser = pixel, allow_hyphen_values = true)]
    pub click: Option<Pixel>,
    /// Hold keys or mouse buttons between these times, as in up:0-3,left:1-2; @FILE reads them
    #[arg(long, value_name = "KEY:FROM-TO,...", value_parser = text_or_file)]
    keys: Option<String>,
    /// Use the mouse in a game, as in 0.5:move:40:-3,1:at:320:200,2:wheel:1; @FILE reads them
    #[arg(long, value_name = "TIME:EVENT,...", value_parser = text_or_file)]
    mouse: Option<String>,
    /// Change an option in the middle of a game
    #[arg(long = "set-at", value_name = "TIME:NAME=VALUE", value_parser = timed_setting)]
    timed_settings: Vec<(f32, (String, String))>,
    /// Take shaders from this folder, reloading them when saved; a new one gets the course's
    #[arg(long, value_name = "DIR")]
    pub glsl: Option<PathBuf>,
}

impl ViewArgs {
    /// With all of its files read.
    pub fn to_view(&self, labs: &[Entry]) -> lab::Result<View> {
        Ok(self.to_view_within(labs, Duration::MAX)?.0)
    }

    /// With the files that take longer than `patience` still being read.
    pub fn to_view_within(
        &self,
        labs: &[Entry],
        patience: Duration,
    ) -> lab::Result<(View, Vec<Loading>)> {
        let mut view = View::of(lab::find(labs, &self.lab)?);
        view.size = self.size.unwrap_or(view.size);
        view.time = self.time.unwrap_or(view.time);
        view.orbit = self.camera.unwrap_or(view.orbit);
        self.place_fly_camera(&mut view)?;
        view.set_keys(self.keys.as_deref().unwrap_or_default())?;
        view.set_mouse(self.mouse.as_deref().unwrap_or_default())?;
        view.check()?;

        let mut started: Vec<Loading> = Vec::new();
        for (name, value) in &self.settings {
            let place = view.place_of(name)?;
            started.retain(|earlier| earlier.option != place);
            match view.options[place].kind {
                Kind::File(kind) if !value.trim().is_empty() => {
                    started.push(Loading::start(place, kind, options::path(value)));
                }
                _ => view.set(name, value)?,
            }
        }
        // A later change needs all of the first values.
        let patience = if self.timed_settings.is_empty() { patience } else { Duration::MAX };
        let mut unfinished = Vec::new();
        for loading in started {
            match loading.wait(patience) {
                Some(file) => view.values[loading.option] = Value::File(file?),
                None => unfinished.push(loading),
            }
        }
        let mut timed_settings = Vec::from_iter(&self.timed_settings);
        timed_settings.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (time, (name, value)) in timed_settings {
            view.set_at(*time, name, value)?;
        }
        Ok((view, unfinished))
    }

    fn place_fly_camera(&self, view: &mut View) -> lab::Result<()> {
        match (&mut view.fly_camera, self.eye, self.camera) {
            (Some(camera), Some(Eye { position, angles }), _) => {
                camera.position = position;
                (camera.yaw, camera.pitch) = angles.unwrap_or((camera.yaw, camera.pitch));
            }
            (Some(camera), None, Some(orbit)) => *camera = camera.placed_like(orbit),
            (None, Some(Eye { position: at, .. }), _) => {
                let value = format!("{},{},{}", at.x, at.y, at.z);
                return Err(lab::Error::bad_value(
                    "eye",
                    value,
                    "this lab's view has no fly camera",
                ));
            }
            (_, None, _) => {}
        }
        Ok(())
    }
}

/// For completion scripts only: `command` with the labs' names as the values of `LAB`, and
/// the exercises' as those of `ID`.
pub fn offering(command: clap::Command, labs: &[Entry]) -> clap::Command {
    let names = PossibleValuesParser::new(labs.iter().map(Entry::name));
    let ids = PossibleValuesParser::new(exercises::all().iter().map(|own| own.id.as_str()));
    let command = command.mut_subcommand("exercises", |command| {
        ["check", "hint", "solve", "reset", "watch"].into_iter().fold(command, |command, name| {
            command.mut_subcommand(name, |sub| sub.mut_arg("id", |id| id.value_parser(ids.clone())))
        })
    });
    let course = PossibleValuesParser::new(crate::labs::ALL.iter().map(Entry::name));
    let command =
        command.mut_subcommand("new", |sub| sub.mut_arg("from", |lab| lab.value_parser(course)));
    ["describe", "run", "render"].into_iter().fold(command, |command, name| {
        command
            .mut_subcommand(name, |sub| sub.mut_arg("lab", |lab| lab.value_parser(names.clone())))
    })
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) =
        text.split_once('=').ok_or("write it as NAME=VALUE, such as density=0.2")?;
    Ok((name.into(), value.into()))
}

fn timed_setting(text: &str) -> Result<(f32, (String, String)), &'static str> {
    const FORM: &str = "write it as TIME:NAME=VALUE, with seconds from 0, such as 1.5:speed=8";
    let (time, rest) = text.split_once(':').ok_or(FORM)?;
    let time = time.trim().parse().ok().filter(|time: &f32| time.is_finite() && *time >= 0.0);
    Ok((time.ok_or(FORM)?, setting(rest).or(Err(FORM))?))
}

fn readout_file(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (name, path) =
        text.split_once('=').ok_or("write it as READOUT=FILE, such as svg=knot.svg")?;
    Ok((name.into(), path.into()))
}

fn size(text: &str) -> Result<Size, &'static str> {
    let (width, height) =
        pair(text, &['x', 'X', '×']).ok_or("write it as WIDTHxHEIGHT, such as 800x600")?;
    Ok(Size::new(width, height))
}

fn pixel(text: &str) -> Result<Pixel, &'static str> {
    let (x, y) =
        pair(text, &[',']).ok_or("write it as two whole numbers from 0, such as 400,300")?;
    Ok(Pixel { x, y })
}

fn pair(text: &str, separators: &[char]) -> Option<(u32, u32)> {
    let (first, second) = text.split_once(separators)?;
    Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
}

fn png_path(path: PathBuf) -> Result<PathBuf, &'static str> {
    match image::ImageFormat::from_path(&path) {
        Ok(image::ImageFormat::Png) | Err(_) => Ok(path),
        Ok(_) => Err("the picture is a PNG, so end its name in .png"),
    }
}
