//! How the lab's clock is divided into the steps of [`Lab::update`](crate::lab::Lab::update).
//!
//! Step 0 is at time 0, and has no length. Step `n` ends at `n / 120` seconds, and sees the input
//! since the end of the step before it.

pub const STEPS_A_SECOND: u32 = 120;

/// The number of the last step that has ended at `time`.
pub fn steps_until(time: f32) -> u32 {
    // Times are rounded to milliseconds, so half of one is forgiven.
    ((f64::from(time) + 0.00049) * f64::from(STEPS_A_SECOND)) as u32
}

/// Whether `step`, or one before it, sees what happened at `time`.
pub fn is_seen_by(step: u32, time: f32) -> bool {
    steps_until(time) < step
}

/// The first whole millisecond that falls into a later step than `time` does.
pub fn in_next_step(time: f32) -> f32 {
    let seconds = (f64::from(steps_until(time)) + 1.0) / f64::from(STEPS_A_SECOND);
    ((seconds * 1e3).ceil() / 1e3) as f32
}
