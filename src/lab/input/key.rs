//! The keys of the keyboard and the buttons of the mouse, and their names on the command line.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use winit::keyboard::KeyCode;

use crate::lab::names;

/// Declares [`Key`]. Each key of the keyboard is followed by winit's name for it, if that differs.
macro_rules! keys {
    (keyboard: $($key:ident $(= $code:ident)?),*; mouse: $($button:ident),*;) => {
        /// A key of the keyboard, or a button of the mouse.
        ///
        /// A key is a place on the keyboard, named after what a US keyboard has there. So `W`, `A`,
        /// `S` and `D` are the same four keys on a French or a Russian keyboard.
        ///
        /// On the command line, `LeftShift` is `left-shift` and `Digit1` is `1`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum Key {
            $($key,)*
            $($button,)*
        }

        impl Key {
            const ALL: &[Self] = &[$(Self::$key,)* $(Self::$button,)*];

            pub(crate) fn at(code: KeyCode) -> Option<Self> {
                match code {
                    $(keys!(@code $key $($code)?) => Some(Self::$key),)*
                    _ => None,
                }
            }
        }
    };
    (@code $key:ident) => { KeyCode::$key };
    (@code $key:ident $code:ident) => { KeyCode::$code };
}

keys! {
    keyboard:
        Up = ArrowUp, Down = ArrowDown, Left = ArrowLeft, Right = ArrowRight,
        A = KeyA, B = KeyB, C = KeyC, D = KeyD, E = KeyE, F = KeyF, G = KeyG, H = KeyH, I = KeyI,
        J = KeyJ, K = KeyK, L = KeyL, M = KeyM, N = KeyN, O = KeyO, P = KeyP, Q = KeyQ, R = KeyR,
        S = KeyS, T = KeyT, U = KeyU, V = KeyV, W = KeyW, X = KeyX, Y = KeyY, Z = KeyZ,
        Digit0, Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9,
        Space, Enter, Escape, Tab, Backspace, Insert, Delete, Home, End, PageUp, PageDown,
        LeftShift = ShiftLeft, RightShift = ShiftRight,
        LeftCtrl = ControlLeft, RightCtrl = ControlRight,
        LeftAlt = AltLeft, RightAlt = AltRight,
        LeftSuper = SuperLeft, RightSuper = SuperRight,
        Minus, Equal, LeftBracket = BracketLeft, RightBracket = BracketRight, Backslash,
        IntlBackslash, Semicolon, Quote, Backquote, Comma, Period, Slash,
        CapsLock, NumLock, ScrollLock, PrintScreen, Pause, Menu = ContextMenu,
        F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
        Numpad0, Numpad1, Numpad2, Numpad3, Numpad4, Numpad5, Numpad6, Numpad7, Numpad8, Numpad9,
        NumpadAdd, NumpadSubtract, NumpadMultiply, NumpadDivide, NumpadDecimal, NumpadEnter;
    mouse:
        MouseLeft, MouseRight, MouseMiddle, MouseBack, MouseForward;
}

/// In the order of [`Key::ALL`].
static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let name = |key| names::from_rust(&format!("{key:?}")).replace("digit", "");
    Key::ALL.iter().map(name).collect()
});

impl Key {
    /// The arrow that this key stands for in a lab with [`About::arrow_keys`](crate::lab::About).
    pub(crate) fn as_arrow(self) -> Option<Self> {
        match self {
            Self::Up | Self::W => Some(Self::Up),
            Self::Down | Self::S => Some(Self::Down),
            Self::Left | Self::A => Some(Self::Left),
            Self::Right | Self::D => Some(Self::Right),
            _ => None,
        }
    }

    /// Whether it is Shift, Ctrl, Alt or Super.
    pub(crate) fn is_modifier(self) -> bool {
        (Self::LeftShift as u8..=Self::RightSuper as u8).contains(&(self as u8))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&NAMES[*self as usize])
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = names::normalize(text);
        let name = match name.as_str() {
            "shift" => "left-shift",
            "ctrl" => "left-ctrl",
            "alt" => "left-alt",
            "esc" => "escape",
            "return" => "enter",
            other => other,
        };
        let place = NAMES.iter().position(|known| known == name);
        place.map(|place| Self::ALL[place]).ok_or_else(|| {
            let nearest = names::nearest(name, &NAMES, String::as_str).map_or("", String::as_str);
            format!("there is no key `{text}`; did you mean `{nearest}`?")
        })
    }
}

/// A set of keys, with one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct KeySet(u128);

const _: () = assert!(Key::ALL.len() <= u128::BITS as usize);

impl KeySet {
    pub fn contains(self, key: Key) -> bool {
        self.0 & (1 << key as u8) != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn insert(&mut self, key: Key) {
        self.0 |= 1 << key as u8;
    }

    pub fn remove(&mut self, key: Key) {
        self.0 &= !(1 << key as u8);
    }

    pub fn iter(self) -> impl Iterator<Item = Key> {
        Key::ALL.iter().copied().filter(move |&key| self.contains(key))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_is_found_by_its_name_and_the_manual_lists_it() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/games.md");
        let manual = std::fs::read_to_string(manual).unwrap();
        for &key in Key::ALL {
            let name = key.to_string();
            assert_eq!(name.parse(), Ok(key));
            let is_in_a_range = name.len() == 1 || name.ends_with(|c: char| c.is_ascii_digit());
            assert!(is_in_a_range || manual.contains(&format!("`{name}`")), "{name}");
        }
        assert_eq!(
            ["7", "Page_Up", "F11", "shift"].map(|name| name.parse::<Key>().unwrap()),
            [Key::Digit7, Key::PageUp, Key::F11, Key::LeftShift]
        );
    }
}
