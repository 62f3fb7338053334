//! Which keys were held, and when. A lab works out its picture from this log, so the clock can be
//! scrubbed and a drive can be repeated from the command line.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::names;

const NAMES: [&str; 4] = ["up", "down", "left", "right"];

/// An arrow key, or W, S, A or D.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Key {
    Up,
    Down,
    Left,
    Right,
}

/// Each press with its span on the lab's clock. As text it is `up:0-2.5,left:1-1.4`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Keys(Vec<(Key, Range<f32>)>);

#[allow(missing_docs)]
impl Keys {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_held(&self, key: Key, time: f32) -> bool {
        self.0.iter().any(|(own, span)| *own == key && span.contains(&time))
    }

    /// The times before `end` at which a key went down or up, in their order.
    pub fn changes(&self, end: f32) -> Vec<f32> {
        let all = self.0.iter().flat_map(|(_, span)| [span.start, span.end]);
        let mut times = Vec::from_iter(all.filter(|&time| time < end));
        times.sort_by(f32::total_cmp);
        times.dedup();
        times
    }

    /// After the clock was turned back, a press replaces what came later.
    pub fn press(&mut self, key: Key, time: f32) {
        self.0.retain(|(_, span)| span.start <= time);
        for (_, span) in self.0.iter_mut().filter(|(_, span)| span.end.is_finite()) {
            span.end = span.end.min(time);
        }
        if !self.is_held(key, time) {
            self.0.push((key, time..f32::INFINITY));
        }
    }

    pub fn release(&mut self, key: Key, time: f32) {
        for (_, span) in
            self.0.iter_mut().filter(|(own, span)| *own == key && span.end.is_infinite())
        {
            span.end = time.max(span.start);
        }
    }

    pub fn release_all(&mut self, time: f32) {
        Key::ALL.into_iter().for_each(|key| self.release(key, time));
    }
}

impl Key {
    const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];
}

impl fmt::Display for Keys {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let press = |(key, span): &(Key, Range<f32>)| {
            let end = if span.end.is_finite() { span.end.to_string() } else { String::new() };
            format!("{}:{}-{end}", NAMES[*key as usize], span.start)
        };
        write!(f, "{}", Vec::from_iter(self.0.iter().map(press)).join(","))
    }
}

impl FromStr for Keys {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let press = |press: &str| {
            let (name, (start, end)) = press
                .split_once(':')
                .and_then(|(name, span)| Some((name, span.split_once('-')?)))?;
            let name = names::normalize(name);
            let place = NAMES.iter().chain(&["w", "s", "a", "d"]).position(|own| *own == name)?;
            let start: f32 = start.trim().parse().ok()?;
            let end =
                if end.trim().is_empty() { f32::INFINITY } else { end.trim().parse().ok()? };
            (start.is_finite() && start <= end).then_some((Key::ALL[place % 4], start..end))
        };
        let presses: Option<_> = text.split(',').map(press).collect();
        presses.map(Self).ok_or(
            "write each as KEY:FROM-TO in seconds, such as up:0-3,left:1-2; the keys are up, down, left and right",
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_press_after_turning_the_clock_back_replaces_what_came_later() {
        let mut keys: Keys = "up:0-5,left:3-4".parse().unwrap();
        keys.press(Key::Right, 2.0);
        keys.press(Key::Right, 2.5);
        assert_eq!(keys.to_string(), "up:0-2,right:2-");
        assert_eq!(keys.to_string().parse(), Ok(keys.clone()));
        keys.release_all(3.0);
        assert_eq!(keys.changes(9.0), [0.0, 2.0, 3.0]);
    }
}
