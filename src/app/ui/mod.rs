//! The imgui panels, one to a file, and what they share.

pub mod browser;
mod chooser;
mod comparison;
pub mod fonts;
mod game_mouse;
mod handles;
pub mod lab_page;
mod lab_ui;
mod layout;
mod lesson;
mod listings;
mod markdown;
mod options;
mod picture;
mod readouts;
mod snapshots;
mod status;
mod steps;
mod task;
pub mod theme;
mod toolbar;
mod verdict;

use std::ops::Deref;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use imgui::{Condition, StyleColor, StyleVar, Ui, WindowFlags};

use crate::exercises::Exercise;
use fonts::Fonts;
use layout::Area;

/// What a button or a key asks for.
#[derive(Clone, Copy)]
pub enum Action {
    /// Open the lab of this name.
    Open(&'static str),
    /// Open the next lab or exercise, or with −1 the one before.
    Step(isize),
    Browse,
    /// From the browser to the lab behind it.
    Back,
    Reset,
    TogglePause,
    ToggleLesson,
    ToggleInspector,
    /// Inspect the next step of the frame, or with −1 the one before.
    Inspect(isize),
    Watch(&'static Exercise),
    /// From an exercise that has passed, to the next open one.
    GoOn,
    Hint,
    ShowFailedView,
    Screenshot,
    CopyRun,
    CopyRender,
    /// Enlarge the panels by a step, shrink them with −1, or with 0 undo both.
    Zoom(i32),
}

/// A message below the picture.
pub struct Notice {
    text: String,
    /// A problem stays until it is dismissed.
    pub expires: Option<Instant>,
}

impl Notice {
    pub fn done(text: String) -> Self {
        Self { text, expires: Some(Instant::now() + Duration::from_secs(5)) }
    }

    pub fn saved(path: PathBuf) -> Self {
        Self::done(format!("Saved {}", std::path::absolute(&path).unwrap_or(path).display()))
    }

    pub fn problem(text: String) -> Self {
        Self { text, expires: None }
    }

    /// The first few of a file's warnings, if it has any.
    pub fn of_warnings<'a>(warnings: impl IntoIterator<Item = &'a String>) -> Option<Self> {
        const SHOWN: usize = 3;
        let mut lines = Vec::from_iter(warnings.into_iter().map(|own| format!("warning: {own}")));
        if lines.len() > SHOWN + 1 {
            let more = lines.split_off(SHOWN).len();
            lines.push(format!("There are {more} more, which `render` prints."));
        }
        (!lines.is_empty()).then(|| Self::problem(lines.join("\n")))
    }
}

/// imgui's frame, with our fonts and a few widgets of our own.
pub struct Widgets<'a> {
    pub ui: &'a Ui,
    pub fonts: Fonts,
    /// Pixels for each unit that the panels are designed in.
    pub scale: f32,
    pub pointer_rests: bool,
}

impl Deref for Widgets<'_> {
    type Target = Ui;

    fn deref(&self) -> &Ui {
        self.ui
    }
}

impl Widgets<'_> {
    /// A designed length in whole pixels.
    fn px(&self, length: f32) -> f32 {
        (length * self.scale).round()
    }

    /// A fixed, borderless window over `area`, with `padding` inside.
    fn panel<T>(
        &self,
        name: &str,
        area: Area,
        padding: [f32; 2],
        flags: WindowFlags,
        contents: impl FnOnce() -> T,
    ) -> Option<T> {
        if area.is_empty() {
            return None;
        }
        let fixed = WindowFlags::NO_TITLE_BAR
            | WindowFlags::NO_RESIZE
            | WindowFlags::NO_MOVE
            | WindowFlags::NO_BACKGROUND
            | WindowFlags::NO_FOCUS_ON_APPEARING;
        let padding =
            self.push_style_var(StyleVar::WindowPadding(padding.map(|length| self.px(length))));
        let window = self
            .window(name)
            .position(area.min, Condition::Always)
            .size(area.size(), Condition::Always);
        let window = window.flags(fixed | flags).begin();
        // Tooltips and pop-ups inside keep the usual padding.
        padding.pop();
        window.map(|_open| contents())
    }

    /// Explains the last item, once the pointer rests on it.
    fn explain(&self, contents: impl FnOnce()) {
        if self.pointer_rests && self.is_item_hovered() && !self.is_any_item_active() {
            let _opaque = self.push_style_var(StyleVar::Alpha(1.0));
            self.tooltip(|| {
                let width = self.px(380.0).min(self.io().display_size[0] - self.px(16.0));
                let _wrap = self.push_text_wrap_pos_with_pos(width.max(1.0));
                contents();
            });
        }
    }

    fn heading(&self, text: &str) {
        let _font = self.push_font(self.fonts.bold);
        self.text_colored(theme::ACCENT_TEXT, text);
    }

    fn wrapped(&self, color: [f32; 4], text: &str) {
        let _color = self.push_style_color(StyleColor::Text, color);
        self.text_wrapped(text);
    }

    /// A button that is lit while `is_on`.
    fn toggle(&self, label: &str, is_on: bool, width: f32) -> bool {
        let colors = [StyleColor::Button, StyleColor::ButtonHovered];
        let _lit = is_on.then(|| colors.map(|part| self.push_style_color(part, theme::ACCENT)));
        self.button_with_size(label, [width, 0.0])
    }

    fn text_width(&self, text: &str) -> f32 {
        self.calc_text_size(text)[0]
    }
}
