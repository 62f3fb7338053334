//! How far a long reading has come, for another thread to show and to stop.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};

#[derive(Default)]
pub struct Progress {
    /// The bits of an `f32`.
    share: AtomicU32,
    is_cancelled: AtomicBool,
}

/// Nobody waits for the result any more.
pub struct Cancelled;

impl Progress {
    /// From 0 to 1.
    pub fn share(&self) -> f32 {
        f32::from_bits(self.share.load(Relaxed))
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Relaxed);
    }

    /// The share never goes back.
    pub fn reach(&self, share: f32) -> Result<(), Cancelled> {
        // The bits of positive floats are in the order of their values.
        self.share.fetch_max(share.to_bits(), Relaxed);
        if self.is_cancelled.load(Relaxed) { Err(Cancelled) } else { Ok(()) }
    }
}
