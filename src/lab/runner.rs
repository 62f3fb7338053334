//! Runs one lab: keeps its framebuffers, and draws only when its picture would change.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use super::frame::Report;
use super::input::Asked;
use super::open::AnyLab;
use super::simulation::Simulation;
use super::{
    CallLog, DrawnHandle, Entry, Error, Frame, Picture, Pixel, Readout, Result, Variation, View,
};
use crate::gl::inspect::{self, Inspection};
use crate::gl::{self, Context, Format, Framebuffer, Shaders, Size};

/// How long a frame of the window may spend on the steps of a long picture.
const FRAME_BUDGET: Duration = Duration::from_millis(40);
/// How long a frame of the window may spend on catching up with a game's clock.
const UPDATE_BUDGET: Duration = Duration::from_millis(100);

/// An open lab.
pub struct Runner {
    gl: Context,
    lab: Entry,
    open: Box<dyn AnyLab>,
    variation: Variation,
    simulation: Simulation,
    /// Whether the lab's state has changed since the last frame, by a step or a widget.
    has_new_state: bool,
    canvas: Option<Canvas>,
    click: Option<Pixel>,
    last: Option<LastFrame>,
    steps_per_frame: u32,
}

struct Canvas {
    /// What the lab draws into. A window's own framebuffer might lack stencil bits or samples.
    drawn: Framebuffer,
    /// A copy with the samples averaged.
    shown: Framebuffer,
}

struct LastFrame {
    view: View,
    report: Report,
    steps_done: u32,
    /// Whether `shown` keeps the previous picture until this one is complete.
    held_back: bool,
}

impl Runner {
    /// Opens `lab`. If its code panics, here or later, that is returned as an error.
    pub fn open(gl: &Context, shaders: &Shaders, lab: Entry) -> Result<Self> {
        Self::open_varied(gl, shaders.clone().into(), lab)
    }

    pub(crate) fn open_varied(gl: &Context, variation: Variation, lab: Entry) -> Result<Self> {
        let open = without_panic(|| lab.open(gl, &variation))?;
        Ok(Self {
            gl: gl.clone(),
            lab,
            open,
            variation,
            simulation: Simulation::default(),
            has_new_state: false,
            canvas: None,
            click: None,
            last: None,
            steps_per_frame: 1,
        })
    }

    /// Hands the next frame a click.
    pub fn click(&mut self, pixel: Pixel) {
        self.click = Some(pixel);
    }

    /// Draws all of `view`, which must be of this lab, and reads it back.
    ///
    /// A game is first played up to the view's time. If the view has an earlier time than the last
    /// one, or other input or options before it, the lab is opened again and played from its start.
    pub fn render(&mut self, view: &View) -> Result<Picture> {
        self.simulate(view, None)?;
        self.advance(view, u32::MAX)?;
        let shown = self.shown().ok_or(gl::Error::Misuse("nothing was drawn"))?;
        let bottom_up = shown.read_color(0, view.size.into())?;
        let rows = bottom_up.chunks(view.size.width as usize).rev();
        let pixels = rows.flatten().map(|&[red, green, blue, _]| [red, green, blue]).collect();
        Ok(Picture { size: view.size, pixels, readouts: self.readouts().to_vec() })
    }

    /// Brings what is shown nearer to `view`, by one frame's worth of work. Says whether
    /// there was any to do.
    #[doc(hidden)]
    pub fn update(&mut self, view: &View) -> Result<bool> {
        self.simulate(view, Some(UPDATE_BUDGET))?;
        if self.simulation.progress().is_some() {
            // The last picture stays until the game has caught up, if it still fits.
            self.canvas.take_if(|canvas| canvas.drawn.size() != view.size);
            return Ok(true);
        }
        let start = Instant::now();
        let drawn = self.advance(view, self.steps_per_frame)?;
        if let Some(steps @ 1..) = drawn {
            self.gl.finish();
            let fitting = FRAME_BUDGET.div_duration_f32(start.elapsed() / steps);
            self.steps_per_frame = (fitting as u32).max(1);
        }
        Ok(drawn.is_some())
    }

    /// Draws the finished picture of `view` again, to see what goes into it and what its step number
    /// `chosen` leaves behind. What is [`shown`](Self::shown) stays as it is.
    pub(crate) fn inspect(&mut self, view: &View, chosen: usize) -> Result<Inspection> {
        let Self { gl, open, variation, canvas, .. } = self;
        let canvas = &canvas.as_ref().ok_or(gl::Error::Misuse("nothing was drawn"))?.drawn;
        inspect::frame(gl, canvas, chosen, |target| {
            let (allowed_steps, report) = (0..u32::MAX, Default::default());
            let frame = Frame { gl, target, view, variation, click: None, allowed_steps, report };
            without_panic(|| open.draw(&frame))
        })
    }

    pub(crate) fn call_log(&self) -> Option<&CallLog> {
        self.variation.call_log.as_ref()
    }

    /// Lets the lab lay out its widgets. `is_in_use` says whether the user may be changing one.
    pub(crate) fn ui(&mut self, ui: &imgui::Ui, is_in_use: bool) -> Result<()> {
        // Before its first frame, a lab may not have been configured.
        if self.last.is_some() {
            let has_widgets = without_panic(|| Ok(self.open.ui(ui)))?;
            self.has_new_state |= has_widgets && is_in_use;
        }
        Ok(())
    }

    /// Whether the lab has an `update`. That is known once it has been given a view.
    pub(crate) fn is_game(&self) -> bool {
        self.simulation.is_game()
    }

    pub(crate) fn asked(&self) -> Asked {
        self.simulation.asked
    }

    /// Refuses input that the lab does not take, without playing or drawing anything.
    pub(crate) fn check_input(&mut self, view: &View) -> Result<()> {
        self.simulate(&View { time: 0.0, ..view.clone() }, None)
    }

    pub(crate) fn shown(&self) -> Option<&Framebuffer> {
        self.canvas.as_ref().map(|canvas| &canvas.shown)
    }

    pub(crate) fn readouts(&self) -> &[(String, Readout)] {
        self.last.as_ref().map_or(&[], |last| &last.report.readouts)
    }

    pub(crate) fn handles(&self) -> &[DrawnHandle] {
        self.last.as_ref().map_or(&[], |last| &last.report.handles)
    }

    /// Whether the picture depends on the clock.
    pub(crate) fn is_animated(&self) -> bool {
        self.is_game() || self.last.as_ref().is_some_and(|last| last.report.reads_time)
    }

    /// From 0 to 1, while a long picture is unfinished or a game is catching up.
    pub(crate) fn progress(&self) -> Option<f32> {
        if let Some(progress) = self.simulation.progress() {
            return Some(progress);
        }
        let last = self.last.as_ref().filter(|last| !last.is_complete())?;
        Some(last.steps_done as f32 / last.report.total_steps as f32)
    }

    /// Brings a game to the state of `view`, or with a `budget` as near as that allows.
    fn simulate(&mut self, view: &View, budget: Option<Duration>) -> Result<()> {
        self.check(view)?;
        if !self.simulation.can_reach(view) {
            self.open = without_panic(|| self.lab.open(&self.gl, &self.variation))?;
            self.simulation.restart();
        }
        let Self { simulation, open, gl, .. } = self;
        self.has_new_state |= without_panic(|| simulation.run(open.as_mut(), gl, view, budget))?;
        if self.is_game() { Ok(()) } else { view.check_has_no_game_input() }
    }

    /// Draws a frame if one is due, and returns how many steps of a long picture that did.
    fn advance(&mut self, view: &View, most_steps: u32) -> Result<Option<u32>> {
        let click = self.click.take();
        if let Some(outside) = click.filter(|pixel| !pixel.is_inside(view.size)) {
            let rule = format!("the picture is {}", view.size);
            return Err(Error::bad_value("click", outside, rule));
        }
        let has_new_state = std::mem::take(&mut self.has_new_state);
        let (first_step, held_back) = match &self.last {
            Some(last) if click.is_none() && last.matches_but_for_time(view) => {
                if has_new_state || (last.report.reads_time && last.view.time != view.time) {
                    // Going back to step 1 at every tick of the clock would flicker.
                    (0, true)
                } else if last.is_complete() {
                    return Ok(None);
                } else {
                    (last.steps_done, last.held_back)
                }
            }
            _ => (0, false),
        };
        self.last = None;

        let canvas = match self.canvas.take().filter(|canvas| canvas.drawn.size() == view.size) {
            Some(canvas) => canvas,
            None => Canvas::new(&self.gl, view.size, self.lab.about.samples)?,
        };
        let canvas = self.canvas.insert(canvas);
        let allowed_steps = first_step..first_step.saturating_add(most_steps);
        let frame = Frame {
            gl: &self.gl,
            target: &canvas.drawn,
            view,
            variation: &self.variation,
            click,
            allowed_steps,
            report: Default::default(),
        };
        without_panic(|| self.open.draw(&frame))?;

        let report = frame.report.into_inner();
        let steps_done = frame.allowed_steps.end.min(report.total_steps);
        let last =
            self.last.insert(LastFrame { view: view.clone(), report, steps_done, held_back });
        if last.is_complete() || !held_back {
            canvas.drawn.blit(&canvas.shown, view.size.into())?;
        }
        Ok(Some(steps_done.saturating_sub(first_step)))
    }

    fn check(&self, view: &View) -> Result<()> {
        if view.lab.type_id != self.lab.type_id {
            return Err(gl::Error::Misuse("the view is of another lab than the runner").into());
        }
        view.check_against(self.gl.driver())?;
        view.check()
    }
}

impl Canvas {
    fn new(gl: &Context, size: Size, samples: u32) -> gl::Result<Self> {
        let formats = [Format::Rgba8, Format::Depth24Stencil8];
        let drawn = match samples {
            1 => Framebuffer::new(gl, size, &formats)?,
            _ => Framebuffer::multisampled(gl, size, samples, &formats)?,
        };
        Ok(Self { drawn, shown: Framebuffer::new(gl, size, &[Format::Rgba8])? })
    }
}

impl LastFrame {
    fn is_complete(&self) -> bool {
        self.steps_done >= self.report.total_steps
    }

    fn matches_but_for_time(&self, view: &View) -> bool {
        self.view.has_settings_of(view)
            && (self.view.hover == view.hover || !self.report.reads_hover)
    }
}

/// A student's own lab may well panic, and the window should say so rather than vanish.
fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(Error::Panicked(message.unwrap_or("no message").into()))
    })
}
