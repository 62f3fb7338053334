//! The keyboard's shortcuts.
//!
//! They are read from winit, not from imgui, which knows the modifiers only once a frame: on a slow
//! machine Ctrl may be up again by then.

use std::collections::VecDeque;

use winit::event::KeyEvent;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey, PhysicalKey};

use super::ui::Action;

/// A key, with the modifiers that were down as it was pressed.
pub enum Chord {
    Plain(NamedKey),
    /// With Ctrl, or on macOS with Command.
    Control {
        letter: char,
        with_shift: bool,
    },
}

/// Where the keys go at the moment.
#[derive(Clone, Copy)]
pub enum Focus {
    Browser,
    Lab,
    TextField,
}

impl Chord {
    pub fn of(event: &KeyEvent, modifiers: ModifiersState) -> Option<Self> {
        if !event.state.is_pressed() || event.repeat || modifiers.alt_key() {
            return None;
        }
        let control =
            modifiers.control_key() || (cfg!(target_os = "macos") && modifiers.super_key());
        let letter = match &event.logical_key {
            Key::Named(key) if !control => return Some(Self::Plain(*key)),
            Key::Character(text) if control && text.is_ascii() => text.chars().next()?,
            Key::Character(_) if control => latin_letter_at(event.physical_key)?,
            _ => return None,
        };
        Some(Self::Control {
            letter: letter.to_ascii_lowercase(),
            with_shift: modifiers.shift_key(),
        })
    }

    pub fn is_quit(&self) -> bool {
        matches!(self, Self::Control { letter: 'q', .. })
    }

    fn action(&self, focus: Focus) -> Option<Action> {
        use Chord::{Control, Plain};
        Some(match (focus, self) {
            (_, Control { letter: '=' | '+', .. }) => Action::Zoom(1),
            (_, Control { letter: '-', .. }) => Action::Zoom(-1),
            (_, Control { letter: '0', .. }) => Action::Zoom(0),
            (Focus::Browser, Control { letter: 'l', .. } | Plain(NamedKey::Escape)) => Action::Back,
            (Focus::Browser | Focus::TextField, _) => return None,
            (_, Control { letter: 'l', .. }) => Action::Browse,
            (_, Control { letter: 'r', .. }) => Action::Reset,
            (_, Control { letter: 's', .. }) => Action::Screenshot,
            (_, Control { letter: 'c', with_shift: false }) => Action::CopyRun,
            (_, Control { letter: 'c', with_shift: true }) => Action::CopyRender,
            (_, Plain(NamedKey::Space) | Control { letter: 'p', .. }) => Action::TogglePause,
            (_, Plain(NamedKey::F1)) => Action::ToggleLesson,
            (_, Plain(NamedKey::F2)) => Action::ToggleInspector,
            (_, Plain(NamedKey::ArrowUp)) => Action::Inspect(-1),
            (_, Plain(NamedKey::ArrowDown)) => Action::Inspect(1),
            (_, Plain(NamedKey::Enter)) => Action::GoOn,
            (_, Plain(NamedKey::PageUp)) => Action::Step(-1),
            (_, Plain(NamedKey::PageDown)) => Action::Step(1),
            _ => return None,
        })
    }
}

/// Takes chords from `waiting` up to the first that does something. The rest wait for the next
/// frame, since the action may move the focus.
pub fn next_action(waiting: &mut VecDeque<Chord>, focus: Focus) -> Option<Action> {
    std::iter::from_fn(|| waiting.pop_front()).find_map(|chord| chord.action(focus))
}

/// On a keyboard without Latin letters, a shortcut is the key in its letter's usual place.
fn latin_letter_at(key: PhysicalKey) -> Option<char> {
    use KeyCode::{KeyC, KeyL, KeyP, KeyQ, KeyR, KeyS};
    let letters = [(KeyC, 'c'), (KeyL, 'l'), (KeyP, 'p'), (KeyQ, 'q'), (KeyR, 'r'), (KeyS, 's')];
    letters.into_iter().find(|&(place, _)| key == place).map(|(_, letter)| letter)
}
