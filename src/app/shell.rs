//! What the window shows, and what its buttons and keys do.

use std::collections::VecDeque;
use std::path::Path;
use std::time::{Duration, Instant};

use super::command_line::Verb;
use super::compositor::{Compositor, Showing};
use super::gui::SharedClipboard;
use super::player::Player;
use super::reloader::Reloader;
use super::shortcuts::{self, Chord, Focus};
use super::ui::browser::Browser;
use super::ui::lab_page::LabPage;
use super::ui::{Action, Notice, Widgets};
use super::watch::ExerciseWatch;
use super::{Launch, Source, Start, saving};
use crate::exercises::{Exercise, Status};
use crate::gl::{self, Context, Framebuffer, Shaders, Size};
use crate::lab::{Entry, Variation};

const WHILE_LOADING: Duration = Duration::from_millis(20);
/// More frames of a progress bar would only take time from the reading.
const PROGRESS_TICK: Duration = Duration::from_millis(150);

pub struct Shell<'a> {
    gl: Context,
    labs: &'a [Entry],
    program: &'a str,
    clipboard: SharedClipboard,
    /// While this is open, it covers the lab.
    browser: Option<Browser>,
    lab: Option<(Player, LabPage)>,
    /// Keys that no frame has seen yet.
    chords: VecDeque<Chord>,
    focus: Focus,
    /// The user's shaders, for `--glsl`.
    glsl: Option<Reloader>,
    watch: Option<ExerciseWatch>,
    compositor: Compositor,
    /// What is on the compositor in this frame.
    showing: Option<Showing>,
    /// Steps by which the user has enlarged the panels.
    zoom_steps: i32,
    last_frame: Instant,
}

pub fn title(lab: Option<Entry>) -> String {
    match lab {
        Some(lab) => format!("rasterlab - {} ({})", lab.about.title, lab.about.slug()),
        None => "rasterlab - all labs".into(),
    }
}

impl<'a> Shell<'a> {
    pub fn new(gl: &Context, launch: Launch<'a>, clipboard: SharedClipboard) -> Self {
        let Launch { labs, program, start, source, .. } = launch;
        let mut shell = Self {
            gl: gl.clone(),
            labs,
            program,
            clipboard,
            browser: None,
            lab: None,
            chords: VecDeque::new(),
            focus: Focus::Lab,
            glsl: None,
            watch: None,
            compositor: Compositor::default(),
            showing: None,
            zoom_steps: 0,
            last_frame: Instant::now(),
        };
        match source {
            Source::Course => {}
            Source::Glsl(folder) => shell.glsl = Some(Reloader::new(folder)),
            Source::Exercises(workspace, first) => {
                shell.watch = Some(ExerciseWatch::new(workspace, first));
                shell.watch(first);
            }
        }
        match start {
            Some(start) => shell.start(start),
            None => shell.browser = shell.lab.is_none().then(|| Browser::new(gl, labs)),
        }
        shell
    }

    pub fn title(&self) -> String {
        let Some(watch) = &self.watch else {
            return title(self.visible_lab().map(|(player, _)| player.view.lab));
        };
        let status = watch.verdict.as_ref().map_or("checking", |verdict| match verdict.status {
            Status::Passed => "passed",
            Status::NotStarted => "not started",
            Status::WrongPicture => "not yet",
            Status::Error => "error",
        });
        format!(
            "rasterlab - {} ({}): {status}",
            watch.exercise.id,
            watch.exercise.lab().about.slug()
        )
    }

    /// When to [`look_at_files`](Self::look_at_files) next.
    pub fn next_look(&self) -> Option<Instant> {
        let saved = self.watch.as_ref().map(ExerciseWatch::next_look);
        let saved = saved.or(self.glsl.as_ref().map(|glsl| glsl.next_look));
        let is_loading = self.lab.iter().any(|(player, _)| !player.loading.is_empty());
        saved.into_iter().chain(is_loading.then(|| Instant::now() + WHILE_LOADING)).min()
    }

    /// Takes up what the user has saved, and says whether there is anything new to show.
    pub fn look_at_files(&mut self) -> bool {
        let Some((player, page)) = &mut self.lab else { return false };
        if let Some(notice) = player.take_loaded() {
            page.notice = Some(notice);
            return true;
        }
        if let Some(watch) = &mut self.watch {
            let warning = watch.workspace.take_warnings().pop().map(Notice::problem);
            let is_new = watch.look(player) || warning.is_some();
            page.notice = warning.or(page.notice.take());
            return is_new;
        }
        let has_changed = self.glsl.as_mut().is_some_and(Reloader::has_changed);
        if has_changed && let Err(error) = player.vary(variation_of(self.glsl.as_ref())) {
            player.complaint = Some(error.to_string());
        }
        has_changed
    }

    pub fn zoom(&self) -> f32 {
        1.1f32.powi(self.zoom_steps)
    }

    /// When the window's contents next change without any input.
    pub fn next_change(&self) -> Option<Instant> {
        let (player, page) = self.visible_lab()?;
        let is_busy = player.is_playing() || player.is_flying() || player.progress().is_some();
        match (is_busy, player.loading.is_empty()) {
            (true, _) => Some(Instant::now()),
            (false, false) => Some(self.last_frame + PROGRESS_TICK),
            (false, true) => page.notice.as_ref()?.expires,
        }
    }

    /// Lays out the panels and lets the lab draw. Returns what the user asked for, and whether the
    /// lab drew.
    pub fn frame(&mut self, widgets: &Widgets) -> (Option<Action>, bool) {
        let current = self.lab.as_ref().map(|(player, _)| player.view.lab);
        let mut has_drawn = false;
        (self.showing, self.last_frame) = (None, Instant::now());
        let clicked = match (&mut self.browser, &mut self.lab) {
            (Some(browser), _) => browser.show(widgets, self.labs, current),
            (None, Some((player, page))) => {
                let (action, showing) = page.show(widgets, player, self.watch.as_ref());
                self.showing = showing;
                has_drawn = showing.is_some() && player.update();
                let inspector = page.inspector.as_mut().filter(|_| showing.is_some());
                match inspector.map(|inspector| inspector.update(&self.gl, player, has_drawn)) {
                    Some(Ok(has_changed)) => has_drawn |= has_changed,
                    Some(Err(error)) => {
                        (page.inspector, page.notice) = (None, Some(Notice::problem(error)))
                    }
                    None => {}
                }
                if let Some(warning) = self.gl.take_warnings().pop() {
                    page.notice = Some(Notice::problem(warning));
                }
                action
            }
            (None, None) => None,
        };
        self.focus = match self.browser {
            Some(_) => Focus::Browser,
            // The click that captured the mouse has also ended any typing.
            None if self.lab.iter().any(|(player, _)| player.has_mouse) => Focus::Lab,
            None if widgets.io().want_text_input
                || self.lab.iter().any(|(_, page)| page.is_choosing()) =>
            {
                Focus::TextField
            }
            None => Focus::Lab,
        };
        (clicked.or_else(|| shortcuts::next_action(&mut self.chords, self.focus)), has_drawn)
    }

    pub fn show_picture(&mut self, screen: &Framebuffer) -> gl::Result<()> {
        let Some((showing, (player, page))) = self.showing.zip(self.lab.as_ref()) else {
            return Ok(());
        };
        self.compositor.draw(&self.gl, screen, showing, player, page.inspector.as_ref())
    }

    pub fn press(&mut self, chord: Chord) {
        self.chords.push_back(chord);
    }

    pub fn drop_file(&mut self, path: &Path) {
        let Some((player, page)) = &mut self.lab else { return };
        self.browser = None;
        page.notice = player.drop_file(path).err().map(Notice::problem);
    }

    pub fn player(&mut self) -> Option<&mut Player> {
        self.lab.as_mut().map(|(player, _)| player)
    }

    /// The player, unless the keys are meant for the browser, a text field or the inspector.
    pub fn focused_player(&mut self) -> Option<&mut Player> {
        let (player, page) = self.lab.as_mut().filter(|_| self.browser.is_none())?;
        (matches!(self.focus, Focus::Lab) && page.inspector.is_none()).then_some(player)
    }

    pub fn tell_problem(&mut self, text: String) {
        if let Some((_, page)) = &mut self.lab {
            page.notice = Some(Notice::problem(text));
        }
    }

    fn visible_lab(&self) -> Option<&(Player, LabPage)> {
        self.lab.as_ref().filter(|_| self.browser.is_none())
    }

    fn open(&mut self, lab: Entry) {
        self.start(Start::of(lab));
    }

    fn start(&mut self, start: Start) {
        self.replace_player(|shell| {
            Some(Player::new(&shell.gl, start, variation_of(shell.glsl.as_ref())))
        });
    }

    fn watch(&mut self, exercise: &'static Exercise) {
        self.replace_player(|shell| Some(shell.watch.as_mut()?.open(&shell.gl, exercise)));
        self.lab.iter_mut().for_each(|(_, page)| page.reveal_side());
    }

    fn replace_player(&mut self, open: impl FnOnce(&mut Self) -> Option<Player>) {
        // The old lab goes first, so that two are never in memory at once.
        let old_page = self.lab.take().map(|(_, page)| page);
        self.lab = open(self).map(|player| {
            let mut page = LabPage::new(player.view.lab, old_page);
            page.notice = Notice::of_warnings(player.view.warnings());
            (player, page)
        });
        self.browser = None;
    }

    /// Says whether `action` has a meaning of its own among the exercises.
    fn act_on_exercise(&mut self, action: Action) -> bool {
        let (Some(watch), Some((player, page))) = (&mut self.watch, &mut self.lab) else {
            return false;
        };
        let (exercise, verdict) = (watch.exercise, watch.verdict.as_ref());
        match action {
            Action::Watch(other) => self.watch(other),
            Action::Step(by) => {
                let other = *step(&watch.workspace.exercises, by, |own| own.id == exercise.id);
                self.watch(other);
            }
            Action::GoOn if verdict.is_some_and(|verdict| verdict.has_passed()) => {
                watch.next_open().inspect(|next| self.watch(next));
            }
            Action::Browse => page.list_exercises(),
            Action::Hint => watch.give_hint(),
            Action::Reset => player.show_paused(exercise.view(0)),
            Action::ShowFailedView => {
                let view = verdict.and_then(|verdict| verdict.view).unwrap_or(0);
                player.show_paused(exercise.view(view));
            }
            _ => return false,
        }
        true
    }

    /// `window` is the window's size as `--size` gives it.
    pub fn act(&mut self, action: Action, window: Size) {
        if self.act_on_exercise(action) {
            return;
        }
        match (action, &mut self.lab) {
            (Action::Open(name), _) => {
                if let Some(&lab) = self.labs.iter().find(|lab| lab.name() == name) {
                    self.open(lab);
                }
            }
            (Action::Browse, _) => self.browser = Some(Browser::new(&self.gl, self.labs)),
            (Action::Zoom(0), _) => self.zoom_steps = 0,
            (Action::Zoom(steps), _) => self.zoom_steps = (self.zoom_steps + steps).clamp(-4, 10),
            (Action::Watch(_) | Action::GoOn | Action::Hint | Action::ShowFailedView, _)
            | (_, None) => {}
            (Action::Back, _) => self.browser = None,
            (Action::Step(by), Some((player, _))) => {
                let there = *step(self.labs, by, |lab| lab.number() == player.view.lab.number());
                self.open(there);
            }
            (Action::Reset, Some((player, page))) => {
                *player = Player::new(
                    &self.gl,
                    Start::of(player.view.lab),
                    variation_of(self.glsl.as_ref()),
                );
                page.notice = None;
            }
            (Action::TogglePause, Some((player, _))) => player.paused ^= player.is_animated(),
            (Action::ToggleLesson, Some((_, page))) => page.toggle_lesson(),
            (Action::ToggleInspector, Some((player, page))) => page.toggle_inspector(player),
            (Action::Inspect(by), Some((_, page))) => {
                page.inspector.iter_mut().for_each(|own| own.step_by(by))
            }
            (Action::Screenshot, Some((player, page))) => {
                let stem = player.view.lab.about.slug();
                let saved = player.picture().and_then(|picture| {
                    saving::save_new_picture(&picture, &stem).map_err(|failure| failure.to_string())
                });
                page.notice = Some(saved.map_or_else(Notice::problem, Notice::saved));
            }
            (Action::CopyRun | Action::CopyRender, Some((player, page))) => {
                let verb = if matches!(action, Action::CopyRun) {
                    Verb::Run(window)
                } else {
                    Verb::Render
                };
                let command = player.command_line(
                    self.program,
                    verb,
                    self.glsl.as_ref().and_then(|glsl| glsl.files.root()),
                );
                page.notice = Some(match command {
                    Ok(command) => copy(&self.clipboard, &command, player.has_used_widgets),
                    Err(failure) => Notice::problem(failure.to_string()),
                });
            }
        }
    }
}

fn copy(clipboard: &SharedClipboard, command: &str, has_used_widgets: bool) -> Notice {
    if !clipboard.copy(command) {
        Notice::problem(format!("There is no clipboard. The command is: {command}"))
    } else if has_used_widgets {
        Notice::done(format!("Copied, without what the lab's own widgets changed: {command}"))
    } else {
        Notice::done(format!("Copied: {command}"))
    }
}

fn variation_of(glsl: Option<&Reloader>) -> Variation {
    glsl.map(|glsl| Shaders::overridden_by(glsl.files.clone()).into()).unwrap_or_default()
}

/// The item `by` places on from the present one, going round at the ends.
fn step<T>(items: &[T], by: isize, is_present: impl Fn(&T) -> bool) -> &T {
    let here = items.iter().position(is_present).unwrap_or(0);
    &items[(here as isize + by).rem_euclid(items.len() as isize) as usize]
}
