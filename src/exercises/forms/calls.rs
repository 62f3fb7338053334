//! The order of some OpenGL 1.x calls.

use super::{Form, Reading, Value, wrong};

/// The names of the calls.
pub type Calls = Vec<&'static str>;

impl Form for Calls {
    fn show(&self, key: &str) -> Option<(String, String)> {
        let rows: String = self.iter().map(|call| format!("    {call:?},\n")).collect();
        (key == "calls").then(|| {
            (
                "Each of these once, in the order in which the program makes them.".into(),
                format!("[\n{rows}]"),
            )
        })
    }

    fn set(&mut self, _: &str, value: &Value) -> Reading<()> {
        let Some(written) = value.get_ref().as_array() else {
            return wrong(value, "`calls` is a list of names in quotes");
        };
        let mut left = std::mem::take(self);
        for own in written.iter() {
            let name = own.get_ref().as_str().unwrap_or_default().trim();
            let Some(place) = left.iter().position(|call| call.eq_ignore_ascii_case(name)) else {
                return wrong(own, format!("this is none of the calls that are left: {left:?}"));
            };
            self.push(left.remove(place));
        }
        left.first().map_or(Ok(()), |missing| wrong(value, format!("{missing:?} is missing")))
    }

    fn why_refused(&self) -> &'static str {
        "OpenGL refuses the calls in this order."
    }
}
