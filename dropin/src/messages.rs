//! What the library has to tell the user. It goes to standard error, each thing once.

use std::collections::BTreeSet;
use std::io::Write;
use std::sync::{Mutex, PoisonError};

#[cold]
pub fn say_once(message: &str) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if SAID.lock().unwrap_or_else(PoisonError::into_inner).insert(message.into()) {
        // With standard error closed there is nobody to tell.
        let _ = writeln!(std::io::stderr(), "rasterlab retro: {message}");
    }
}

pub const RUN_WITHOUT: &str = "Run this program without `rasterlab retro`.";

/// The body of each function that is not OpenGL 1.5's.
#[inline(never)]
pub fn unsupported(name: &str) -> usize {
    say_once(&format!(
        "{name} does nothing here: it is from a newer OpenGL, an extension or the imaging subset, \
         and the layer is OpenGL 1.5. {RUN_WITHOUT}"
    ));
    crate::layer::enter("an unsupported function", rasterlab::retro::CallKind::Immediate, |_| {
        Err(rasterlab::retro::Error::InvalidOperation)
    })
}
