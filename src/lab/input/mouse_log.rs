//! What the mouse did, and when. Its buttons are in the log of the keys.

use std::fmt;
use std::str::FromStr;

use nalgebra_glm::{Vec2, vec2};

use super::clock;
use crate::gl::Size;
use crate::lab::Pixel;

/// No mouse moves this far at once, and sums of such numbers stay finite.
const LARGEST_AMOUNT: f32 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MouseEvent {
    /// The mouse moved by this much, to the right and down.
    Move(Vec2),
    /// The pointer came to this pixel, or left the picture.
    Point(Option<Pixel>),
    /// The wheel turned by this many notches.
    Wheel(f32),
    /// The picture, in whose pixels the pointer is given, got this size.
    Resize(Size),
}

/// As text it is `0.5:move:40:-3,1:at:320:200,1.2:wheel:1,2:away`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MouseLog {
    /// The picture's size at the start. If it is `None`, that is the size of the view.
    pub first_size: Option<Size>,
    /// In the order of their times.
    pub(super) events: Vec<(f32, MouseEvent)>,
}

impl MouseLog {
    pub fn has_events(&self) -> bool {
        !self.events.is_empty()
    }

    /// The time of the last event.
    pub fn end(&self) -> f32 {
        self.events.last().map_or(0.0, |(time, _)| *time)
    }

    /// Events of one kind within one step are joined, which keeps the log short.
    pub fn push(&mut self, time: f32, event: MouseEvent) {
        use MouseEvent::{Move, Point, Resize, Wheel};
        let time = time.max(self.end());
        let in_this_step = (self.events.iter_mut().rev())
            .take_while(|(earlier, _)| clock::steps_until(*earlier) == clock::steps_until(time));
        for (_, earlier) in in_this_step {
            *earlier = match (*earlier, event) {
                (Move(sum), Move(motion)) => Move(sum + motion),
                (Wheel(sum), Wheel(notches)) => Wheel(sum + notches),
                (Point(_), Point(_)) | (Resize(_), Resize(_)) => event,
                _ => continue,
            };
            return;
        }
        self.events.push((time, event));
    }

    pub fn retain(&mut self, keep: impl Fn(f32, MouseEvent) -> bool) {
        self.events.retain(|&(time, event)| keep(time, event));
    }
}

impl fmt::Display for MouseLog {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let first = self.first_size.map(|size| (0.0, MouseEvent::Resize(size)));
        let texts = first.iter().chain(&self.events).map(|(time, event)| match event {
            MouseEvent::Move(motion) => format!("{time}:move:{}:{}", motion.x, motion.y),
            MouseEvent::Point(Some(pixel)) => format!("{time}:at:{}:{}", pixel.x, pixel.y),
            MouseEvent::Point(None) => format!("{time}:away"),
            MouseEvent::Wheel(notches) => format!("{time}:wheel:{notches}"),
            MouseEvent::Resize(size) => format!("{time}:size:{}:{}", size.width, size.height),
        });
        f.write_str(&Vec::from_iter(texts).join(","))
    }
}

impl FromStr for MouseLog {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let event = |text: &str| {
            parse_event(text).ok_or_else(|| {
                format!(
                    "`{}` is none of TIME:move:RIGHT:DOWN, TIME:at:X:Y, TIME:away, TIME:wheel:NOTCHES and TIME:size:W:H",
                    String::from_iter(text.chars().take(40))
                )
            })
        };
        let mut events: Vec<_> = text.split(',').map(event).collect::<Result<_, _>>()?;
        events.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(match events[..] {
            [(0.0, MouseEvent::Resize(size)), ..] => {
                Self { first_size: Some(size), events: events.split_off(1) }
            }
            _ => Self { first_size: None, events },
        })
    }
}

fn parse_event(text: &str) -> Option<(f32, MouseEvent)> {
    let amount = |text: &str| text.parse().ok().filter(|n: &f32| n.abs() <= LARGEST_AMOUNT);
    let side = |text: &str| text.parse().ok().filter(|&pixels| pixels > 0);
    let parts = Vec::from_iter(text.split(':').map(str::trim));
    let event = match parts[1..] {
        ["move", right, down] => MouseEvent::Move(vec2(amount(right)?, amount(down)?)),
        ["at", x, y] => MouseEvent::Point(Some(Pixel { x: x.parse().ok()?, y: y.parse().ok()? })),
        ["away"] => MouseEvent::Point(None),
        ["wheel", notches] => MouseEvent::Wheel(amount(notches)?),
        ["size", width, height] => MouseEvent::Resize(Size::new(side(width)?, side(height)?)),
        _ => return None,
    };
    Some((amount(parts[0]).filter(|&time| time >= 0.0)?, event))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn motions_within_a_step_are_added_and_the_text_reads_back() {
        let mut log: MouseLog = "0:size:64:48,0.5:at:3:4,0.7:away".parse().unwrap();
        log.push(1.001, MouseEvent::Move(vec2(1.0, -2.0)));
        log.push(1.002, MouseEvent::Wheel(-1.0));
        log.push(1.003, MouseEvent::Move(vec2(0.5, 0.0)));
        log.push(1.009, MouseEvent::Move(vec2(7.0, 0.0)));
        let text =
            "0:size:64:48,0.5:at:3:4,0.7:away,1.001:move:1.5:-2,1.002:wheel:-1,1.009:move:7:0";
        assert_eq!(log.to_string(), text);
        assert_eq!(text.parse(), Ok(log));
    }
}
