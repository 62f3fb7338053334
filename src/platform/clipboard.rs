//! The system's clipboard.

use copypasta::{ClipboardContext, ClipboardProvider};

use super::Window;
use crate::gl::Context;

pub(crate) struct Clipboard {
    provider: Box<dyn ClipboardProvider>,
    /// Keeps the window's connection to the display open until the provider is gone.
    _window: Context,
}

impl Clipboard {
    pub fn of(window: &Window) -> Option<Self> {
        Some(Self { provider: provider(window)?, _window: window.gl().clone() })
    }

    pub fn get(&mut self) -> Option<String> {
        self.provider.get_contents().ok()
    }

    /// Says whether the text was taken.
    pub fn set(&mut self, text: &str) -> bool {
        self.provider.set_contents(text.into()).is_ok()
    }
}

fn provider(_window: &Window) -> Option<Box<dyn ClipboardProvider>> {
    #[cfg(target_os = "linux")]
    {
        use copypasta::wayland_clipboard::create_clipboards_from_external;
        use raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
        if let RawDisplayHandle::Wayland(handle) = _window.winit().display_handle().ok()?.as_raw() {
            // SAFETY: `Clipboard` keeps the display connected for as long as it is used.
            let (_, clipboard) =
                unsafe { create_clipboards_from_external(handle.display.as_ptr()) };
            return Some(Box::new(clipboard));
        }
    }
    Some(Box::new(ClipboardContext::new().ok()?))
}
