//! Which keys were held, and when.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::{Key, clock};

/// Each press of a key, with the time on the lab's clock for which it lasted.
/// [`Frame::key_log`](crate::lab::Frame::key_log) gives it.
///
/// As text it is `up:0-2.5,left:1-1.4`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct KeyLog(Vec<(Key, Range<f32>)>);

impl KeyLog {
    pub(crate) const EMPTY: &Self = &Self(Vec::new());

    /// Whether no key was ever pressed.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `key` is down at `time`.
    pub fn is_down(&self, key: Key, time: f32) -> bool {
        self.0.iter().any(|(pressed, span)| *pressed == key && span.contains(&time))
    }

    /// The times before `end` at which a key went down or up, in their order.
    pub fn changes(&self, end: f32) -> Vec<f32> {
        let mut times = Vec::from_iter(self.events().iter().map(|event| event.time));
        times.retain(|&time| time < end);
        times.dedup();
        times
    }

    /// Each time that a key went down or up, in their order.
    pub(super) fn events(&self) -> Vec<KeyEvent> {
        let mut events = Vec::new();
        for &(key, ref span) in &self.0 {
            events.push(KeyEvent { time: span.start, key, is_down: true });
            if span.end.is_finite() {
                events.push(KeyEvent { time: span.end, key, is_down: false });
            }
        }
        events.sort_by(|a, b| a.time.total_cmp(&b.time));
        events
    }

    /// Whether any key is down at `time` or later.
    pub(crate) fn reaches_past(&self, time: f32) -> bool {
        self.0.iter().any(|(_, span)| span.end > time)
    }

    pub(crate) fn press(&mut self, key: Key, time: f32) {
        let presses = self.0.iter().filter(|(pressed, _)| *pressed == key);
        let start = match presses.map(|(_, span)| span.end).reduce(f32::max) {
            Some(f32::INFINITY) => return,
            // A slow window can get two presses at once. Each gets a step, so that both count.
            Some(released) => time.max(clock::in_next_step(released)),
            None => time,
        };
        self.0.push((key, start..f32::INFINITY));
    }

    pub(crate) fn release(&mut self, key: Key, time: f32) {
        for (pressed, span) in &mut self.0 {
            if *pressed == key && span.end.is_infinite() {
                span.end = time.max(span.start);
            }
        }
    }

    /// Forgets what comes after `time`, and releases the keys that are down then.
    pub(crate) fn truncate(&mut self, time: f32) {
        self.0.retain(|(_, span)| span.start < time);
        for (_, span) in &mut self.0 {
            span.end = span.end.min(time);
        }
    }

    /// Replaces each key by what `replace` returns for it, and leaves it out if that is `None`.
    pub(crate) fn filter_map(&self, replace: impl Fn(Key) -> Option<Key>) -> Self {
        Self(self.0.iter().filter_map(|(key, span)| Some((replace(*key)?, span.clone()))).collect())
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = Key> {
        self.0.iter().map(|(key, _)| *key)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct KeyEvent {
    pub time: f32,
    pub key: Key,
    pub is_down: bool,
}

impl fmt::Display for KeyLog {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let press = |(key, span): &(Key, Range<f32>)| {
            let end = if span.end.is_finite() { span.end.to_string() } else { String::new() };
            format!("{key}:{}-{end}", span.start)
        };
        write!(f, "{}", Vec::from_iter(self.0.iter().map(press)).join(","))
    }
}

impl FromStr for KeyLog {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FORM: &str = "write each as KEY:FROM-TO in seconds, such as up:0-3,left:1-2";
        let press = |press: &str| {
            let (name, span) = press.split_once(':').ok_or(FORM)?;
            Ok((name.parse()?, parse_span(span).ok_or(FORM)?))
        };
        text.split(',').map(press).collect::<Result<_, String>>().map(Self)
    }
}

/// `1-2`, or `1-` for a key that stays down.
fn parse_span(text: &str) -> Option<Range<f32>> {
    let (start, end) = text.split_once('-')?;
    let start: f32 = start.trim().parse().ok()?;
    let end = if end.trim().is_empty() { f32::INFINITY } else { end.trim().parse().ok()? };
    (start.is_finite() && start <= end).then_some(start..end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_press_after_turning_the_clock_back_replaces_what_came_later() {
        let mut keys: KeyLog = "up:0-5,left:3-4".parse().unwrap();
        keys.truncate(2.0);
        keys.press(Key::Right, 2.0);
        keys.press(Key::Right, 2.5);
        assert_eq!(keys.to_string(), "up:0-2,right:2-");
        assert_eq!(keys.to_string().parse(), Ok(keys.clone()));
        keys.release(Key::Right, 3.0);
        assert_eq!(keys.changes(9.0), [0.0, 2.0, 3.0]);
    }

    #[test]
    fn presses_that_arrive_together_fall_into_different_steps() {
        let mut keys = KeyLog::default();
        for _ in 0..3 {
            keys.press(Key::Space, 1.0);
            keys.release(Key::Space, 1.0);
        }
        assert_eq!(
            Vec::from_iter(keys.changes(9.0).into_iter().map(clock::steps_until)),
            [120, 121, 122]
        );
    }
}
