//! The lab that is open in the window: its view, its clock, and how it last failed.

mod controls;
mod recorder;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::command_line::{self, Verb};
use super::ui::Notice;
use super::{Failure, Loading, Start};
use crate::gl::inspect::Inspection;
use crate::gl::{Context, Framebuffer};
use crate::lab::input::{KeySet, OptionLog};
use crate::lab::options::{Kind, Spec, Value};
use crate::lab::{self, CallLog, DrawnHandle, Picture, Pixel, Readout, Runner, Variation, View};
use recorder::Recorder;

/// After a stall the clock goes on from where it was, rather than jump.
const LONGEST_TICK: f32 = 0.25;
/// The time slider grows by this many seconds whenever the clock reaches its end.
const TIMELINE_STEP: f32 = 20.0;

pub struct Player {
    pub view: View,
    pub paused: bool,
    /// The end of the time slider, in seconds.
    pub timeline: f32,
    /// Why the picture is not that of the files as they were last saved.
    pub complaint: Option<String>,
    pub loading: Vec<Loading>,
    /// Whether the mouse is captured.
    pub has_mouse: bool,
    /// Whether one of the lab's own widgets was used, which a command line cannot repeat.
    pub has_used_widgets: bool,
    recorder: Recorder,
    /// The keys that are moving the fly camera.
    fly_keys: KeySet,
    last_flown: Instant,
    gl: Context,
    /// The lab as it should be, during an exercise.
    expected: Option<Runner>,
    /// Whether the runner was replaced since the last update.
    is_varied: bool,
    /// Or why the lab did not open.
    runner: Result<Runner, String>,
    /// The view that the lab failed to draw. It is tried again once that changes.
    failure: Option<(View, String)>,
    pending_click: Option<Pixel>,
    /// With the view that it was made in.
    last_click: Option<(Pixel, View)>,
    last_tick: Instant,
}

impl Player {
    pub fn new(gl: &Context, start: Start, variation: Variation) -> Self {
        Self {
            complaint: None,
            loading: start.loading,
            has_mouse: false,
            has_used_widgets: false,
            recorder: Recorder::new(&start.view),
            fly_keys: KeySet::default(),
            last_flown: Instant::now(),
            gl: gl.clone(),
            expected: None,
            is_varied: false,
            runner: Runner::open_varied(gl, with_call_log(variation), start.view.lab)
                .map_err(|error| error.to_string()),
            view: start.view,
            paused: start.paused,
            timeline: TIMELINE_STEP,
            failure: None,
            pending_click: start.click,
            last_click: None,
            last_tick: Instant::now(),
        }
    }

    pub fn beside_the_expected(self) -> Self {
        let expected = Runner::open_varied(&self.gl, Variation::default(), self.view.lab).ok();
        Self { expected, ..self }
    }

    /// Goes on with other code, if that draws. Otherwise nothing changes.
    pub fn vary(&mut self, variation: Variation) -> lab::Result<()> {
        let mut runner = Runner::open_varied(&self.gl, with_call_log(variation), self.view.lab)?;
        self.click_to_repeat().inspect(|&pixel| runner.click(pixel));
        runner.update(&self.view)?;
        (self.runner, self.failure, self.complaint, self.is_varied) =
            (Ok(runner), None, None, true);
        Ok(())
    }

    /// Lets the clock run and the lab draw. Says whether that changed anything.
    pub fn update(&mut self) -> bool {
        // `vary` has drawn already, and more work would only keep that off the screen.
        if std::mem::take(&mut self.is_varied) {
            return true;
        }
        self.fly();
        if self.failure.as_ref().is_some_and(|(failed, _)| failed.values != self.view.values) {
            // The game failed before this change, so it is tried again with it from the start.
            self.view.option_log = OptionLog::default();
        }
        let is_game = self.is_game();
        self.recorder.start_frame(&mut self.view, is_game);
        // The clock waits for a long picture, which would otherwise never be finished.
        if self.progress().is_none() {
            let elapsed = std::mem::replace(&mut self.last_tick, Instant::now()).elapsed();
            if self.is_playing() {
                self.view.advance(elapsed.as_secs_f32().min(LONGEST_TICK));
            }
        }
        self.recorder.finish_frame(&mut self.view);
        self.timeline = self.timeline.max((self.view.time / TIMELINE_STEP).ceil() * TIMELINE_STEP);

        if self.failure.is_some() {
            self.release_all();
        }
        let view = &self.view;
        self.failure
            .take_if(|(failed, _)| !failed.has_settings_of(view) || failed.time != view.time);
        let (Ok(runner), None) = (&mut self.runner, &self.failure) else { return false };
        if let Some(pixel) = self.pending_click.take().filter(|pixel| pixel.is_inside(view.size)) {
            runner.click(pixel);
            self.expected.iter_mut().for_each(|expected| expected.click(pixel));
            self.last_click = Some((pixel, view.clone()));
        }
        let mut both = [runner].into_iter().chain(&mut self.expected);
        both.try_fold(false, |any, runner| runner.update(view).map(|drew| any | drew))
            .unwrap_or_else(|error| {
                self.failure = Some((view.clone(), error.to_string()));
                true
            })
    }

    pub fn show_paused(&mut self, view: View) {
        (self.recorder, self.view, self.paused) = (Recorder::new(&view), view, true);
    }

    pub fn click(&mut self, pixel: Pixel) {
        self.pending_click = Some(pixel);
    }

    /// Lets the lab lay out its own widgets. `is_in_use` says whether the user may be changing one.
    pub fn show_lab_ui(&mut self, ui: &imgui::Ui, is_in_use: bool) {
        let (Ok(runner), None) = (&mut self.runner, &self.failure) else { return };
        if let Err(error) = runner.ui(ui, is_in_use) {
            self.failure = Some((self.view.clone(), error.to_string()));
        }
    }

    /// Refuses a view with input that the lab does not take.
    pub fn check_input(&mut self) -> lab::Result<()> {
        let (Ok(runner), Err(_)) = (&mut self.runner, self.view.check_has_no_game_input()) else {
            return Ok(());
        };
        match runner.check_input(&self.view) {
            Err(error @ lab::Error::BadValue { .. }) => Err(error),
            // The window shows any other failure, once it draws.
            _ => Ok(()),
        }
    }

    /// Gives the file to the first option that its name suits, or else to the first file option.
    pub fn drop_file(&mut self, path: &Path) -> Result<(), String> {
        let kind =
            |option: &Spec| if let Kind::File(kind) = option.kind { Some(kind) } else { None };
        let kinds = || self.view.options.iter().map(kind);
        let suited = kinds().position(|kind| kind.is_some_and(|kind| kind.suits(path)));
        // A model is often dropped together with its materials and textures.
        if suited.is_none() && !self.loading.is_empty() {
            return Ok(());
        }
        let option = suited.or(kinds().position(|kind| kind.is_some()));
        self.load(
            option.ok_or_else(|| format!("{}: this lab takes no file", path.display()))?,
            Some(path.into()),
        );
        Ok(())
    }

    /// Starts to read a file for `option`, which keeps its value until then. `None` empties it.
    pub fn load(&mut self, option: usize, path: Option<PathBuf>) {
        self.loading.retain(|earlier| earlier.option != option);
        match (path, &self.view.options[option].kind) {
            (Some(path), &Kind::File(kind)) => {
                self.loading.push(Loading::start(option, kind, path))
            }
            _ => self.view.values[option] = self.view.options[option].default.clone(),
        }
    }

    /// Sets an option whose file has been read, and says how that went.
    pub fn take_loaded(&mut self) -> Option<Notice> {
        let mut all = self.loading.iter().enumerate();
        let (place, result) =
            all.find_map(|(place, own)| Some((place, own.wait(Duration::ZERO)?)))?;
        let loading = self.loading.remove(place);
        Some(match result {
            Ok(file) => {
                let name = &self.view.options[loading.option].name;
                let notice = Notice::of_warnings(file.warnings());
                self.view.values[loading.option] = Value::File(file);
                notice.unwrap_or_else(|| {
                    Notice::done(format!("{name} is now {}", loading.path.display()))
                })
            }
            Err(error) => Notice::problem(error.to_string()),
        })
    }

    pub fn handles(&self) -> &[DrawnHandle] {
        self.working().map_or(&[], Runner::handles)
    }

    /// The finished picture of the present view.
    pub fn picture(&mut self) -> Result<Picture, String> {
        let runner = self.runner.as_mut().map_err(|error| error.clone())?;
        runner.render(&self.view).map_err(|error| error.to_string())
    }

    /// `None` if the lab does not draw at all.
    pub fn inspect(&mut self, step: usize) -> Result<Option<Inspection>, String> {
        let runner = self.runner.as_mut().ok().filter(|_| self.failure.is_none());
        runner
            .map(|runner| runner.inspect(&self.view, step))
            .transpose()
            .map_err(|error| error.to_string())
    }

    /// The OpenGL calls of the lab's `new` and `configure`.
    pub fn set_up_calls(&self) -> String {
        self.working().and_then(Runner::call_log).map(CallLog::text).unwrap_or_default()
    }

    pub fn command_line(
        &self,
        program: &str,
        verb: Verb,
        glsl: Option<&Path>,
    ) -> Result<String, Failure> {
        let mut view = self.view.clone();
        view.keep_only(self.asked());
        // The command for a game that has failed repeats the failure.
        let is_animated = self.is_animated() || self.runner.as_ref().is_ok_and(Runner::is_game);
        command_line::reproducing(program, verb, &view, is_animated, self.click_to_repeat(), glsl)
    }

    fn click_to_repeat(&self) -> Option<Pixel> {
        // Once the camera has moved, the same pixel would be another thing.
        let still_there = |(_, then): &&(Pixel, View)| {
            (then.size, then.orbit) == (self.view.size, self.view.orbit)
        };
        self.last_click.as_ref().filter(still_there).map(|(pixel, _)| *pixel)
    }

    pub fn error(&self) -> Option<&str> {
        let failure = self.failure.as_ref().map(|(_, error)| error);
        self.runner.as_ref().err().or(failure).map(String::as_str)
    }

    pub fn shown(&self) -> Option<&Framebuffer> {
        self.working()?.shown()
    }

    pub fn expected(&self) -> Option<&Framebuffer> {
        self.working().and(self.expected.as_ref())?.shown()
    }

    pub fn readouts(&self) -> &[(String, Readout)] {
        self.working().map_or(&[], Runner::readouts)
    }

    pub fn progress(&self) -> Option<f32> {
        self.working()?.progress().or_else(|| self.expected.as_ref()?.progress())
    }

    pub fn is_animated(&self) -> bool {
        self.working().is_some_and(Runner::is_animated)
    }

    pub fn is_playing(&self) -> bool {
        self.is_animated() && !self.paused
    }

    fn working(&self) -> Option<&Runner> {
        self.runner.as_ref().ok().filter(|_| self.failure.is_none())
    }
}

/// The inspector may be opened at any time, and by then the lab's set-up is over.
fn with_call_log(variation: Variation) -> Variation {
    Variation { call_log: Some(CallLog::of_set_up()), ..variation }
}
