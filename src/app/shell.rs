//! What the window shows, and what its buttons and keys do.

use std::collections::VecDeque;
use std::path::Path;
use std::time::Instant;

use super::command_line::Verb;
use super::gui::SharedClipboard;
use super::player::Player;
use super::shortcuts::{self, Chord, Focus};
use super::ui::browser::Browser;
use super::ui::lab_page::LabPage;
use super::ui::{Action, Kit, Notice};
use super::{Launch, saving};
use crate::gl::{self, Context, Framebuffer, Rect, Size};
use crate::lab::Entry;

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
    /// Where the lab's picture goes in this frame.
    picture_rect: Option<Rect>,
    /// Steps by which the user has enlarged the panels.
    zoom_steps: i32,
}

pub fn title(lab: Option<Entry>) -> String {
    match lab {
        Some(lab) => format!("rasterlab - {} ({})", lab.about.title, lab.about.slug()),
        None => "rasterlab - all labs".into(),
    }
}

impl<'a> Shell<'a> {
    pub fn new(gl: &Context, launch: Launch<'a>, clipboard: SharedClipboard) -> Self {
        let Launch { labs, program, start, .. } = launch;
        let lab = start.map(|start| Player::new(gl, start)).map(|player| {
            let page = LabPage::new(player.view.lab, None);
            (player, page)
        });
        let browser = lab.is_none().then(|| Browser::new(gl, labs));
        Self {
            gl: gl.clone(),
            labs,
            program,
            clipboard,
            browser,
            lab,
            chords: VecDeque::new(),
            picture_rect: None,
            zoom_steps: 0,
        }
    }

    pub fn title(&self) -> String {
        title(self.visible_lab().map(|(player, _)| player.view.lab))
    }

    pub fn zoom(&self) -> f32 {
        1.1f32.powi(self.zoom_steps)
    }

    /// When the window's contents next change without any input.
    pub fn next_change(&self) -> Option<Instant> {
        let (player, page) = self.visible_lab()?;
        let is_busy = player.is_playing() || player.progress().is_some();
        if is_busy { Some(Instant::now()) } else { page.notice.as_ref()?.expires }
    }

    /// Lays out the panels and lets the lab draw. Returns what the user asked for, and whether the
    /// lab drew.
    pub fn frame(&mut self, kit: &Kit) -> (Option<Action>, bool) {
        let current = self.lab.as_ref().map(|(player, _)| player.view.lab);
        let mut has_drawn = false;
        self.picture_rect = None;
        let clicked = match (&mut self.browser, &mut self.lab) {
            (Some(browser), _) => browser.show(kit, self.labs, current),
            (None, Some((player, page))) => {
                let (action, rect) = page.show(kit, player);
                self.picture_rect = rect;
                has_drawn = rect.is_some() && player.update();
                if let Some(warning) = self.gl.take_warnings().pop() {
                    page.notice = Some(Notice::problem(warning));
                }
                action
            }
            (None, None) => None,
        };
        let focus = match self.browser {
            Some(_) => Focus::Browser,
            None if kit.io().want_text_input => Focus::TextField,
            None => Focus::Lab,
        };
        (clicked.or_else(|| shortcuts::next_action(&mut self.chords, focus)), has_drawn)
    }

    pub fn show_picture(&self, screen: &Framebuffer) -> gl::Result<()> {
        match (self.picture_rect, self.lab.as_ref().and_then(|(player, _)| player.shown())) {
            (Some(rect), Some(shown)) => shown.blit(screen, rect),
            _ => Ok(()),
        }
    }

    pub fn press(&mut self, chord: Chord) {
        self.chords.push_back(chord);
    }

    pub fn drop_file(&mut self, path: &Path) {
        let Some((player, page)) = &mut self.lab else { return };
        self.browser = None;
        page.notice = Some(match player.drop_file(path) {
            Ok(option) => Notice::done(format!("{option} is now {}", path.display())),
            Err(error) => Notice::problem(error),
        });
    }

    fn visible_lab(&self) -> Option<&(Player, LabPage)> {
        self.lab.as_ref().filter(|_| self.browser.is_none())
    }

    fn open(&mut self, lab: Entry) {
        // The old lab goes first, so that two are never in memory at once.
        let old_page = self.lab.take().map(|(_, page)| page);
        self.lab = Some((Player::of(&self.gl, lab), LabPage::new(lab, old_page)));
        self.browser = None;
    }

    /// `window` is the window's size as `--size` gives it.
    pub fn act(&mut self, action: Action, window: Size) {
        match (action, &mut self.lab) {
            (Action::Open(lab), _) => self.open(lab),
            (Action::Browse, _) => self.browser = Some(Browser::new(&self.gl, self.labs)),
            (Action::Zoom(0), _) => self.zoom_steps = 0,
            (Action::Zoom(steps), _) => self.zoom_steps = (self.zoom_steps + steps).clamp(-4, 10),
            (_, None) => {}
            (Action::Back, _) => self.browser = None,
            (Action::Step(by), Some((player, _))) => {
                let here =
                    self.labs.iter().position(|lab| lab.number() == player.view.lab.number());
                let there = (here.unwrap_or(0) as isize + by).rem_euclid(self.labs.len() as isize);
                self.open(self.labs[there as usize]);
            }
            (Action::Reset, Some((player, page))) => {
                *player = Player::of(&self.gl, player.view.lab);
                page.notice = None;
            }
            (Action::TogglePause, Some((player, _))) => player.paused ^= player.is_animated(),
            (Action::ToggleLesson, Some((_, page))) => page.toggle_lesson(),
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
                let command = player.command_line(self.program, verb);
                page.notice = Some(match self.clipboard.copy(&command) {
                    true => Notice::done(format!("Copied: {command}")),
                    false => {
                        Notice::problem(format!("There is no clipboard. The command is: {command}"))
                    }
                });
            }
        }
    }
}
