//! How a texture is sampled, with keys named after the parameters of `glTexParameteri`.

use super::state::name_in;
use super::{Form, Reading, Substitute, Value, wrong};
use crate::gl::Filter::{self, Linear, Nearest};
use crate::gl::{Sampling, Wrap};

const WRAPS: [(&str, Wrap); 3] = [
    ("repeat", Wrap::Repeat),
    ("mirrored_repeat", Wrap::MirroredRepeat),
    ("clamp_to_edge", Wrap::ClampToEdge),
];
const FILTERS: [(&str, (Filter, Option<Filter>)); 6] = [
    ("nearest", (Nearest, None)),
    ("linear", (Linear, None)),
    ("nearest_mipmap_nearest", (Nearest, Some(Nearest))),
    ("linear_mipmap_nearest", (Linear, Some(Nearest))),
    ("nearest_mipmap_linear", (Nearest, Some(Linear))),
    ("linear_mipmap_linear", (Linear, Some(Linear))),
];

impl Form for Sampling {
    fn show(&self, key: &str) -> Option<(String, String)> {
        match key {
            "wrap_s" => shown(key, &WRAPS, self.wrap[0]),
            "wrap_t" => shown(key, &WRAPS, self.wrap[1]),
            "mag_filter" => shown(key, &FILTERS[..2], (self.magnify, None)),
            "min_filter" => shown(key, &FILTERS, (self.minify, self.mipmap)),
            _ => None,
        }
    }

    fn set(&mut self, key: &str, value: &Value) -> Reading<()> {
        match key {
            "wrap_s" => self.wrap[0] = read(key, &WRAPS, value)?,
            "wrap_t" => self.wrap[1] = read(key, &WRAPS, value)?,
            "mag_filter" => (self.magnify, _) = read(key, &FILTERS[..2], value)?,
            _ => (self.minify, self.mipmap) = read(key, &FILTERS, value)?,
        }
        Ok(())
    }
}

impl Substitute for Sampling {
    fn substituted(&self, keys: &[String], solution: &Self, answer: &Self) -> Option<Self> {
        let mut result = *self;
        for key in keys {
            if self.show(key) != solution.show(key) {
                return None;
            }
            match key.as_str() {
                "wrap_s" => result.wrap[0] = answer.wrap[0],
                "wrap_t" => result.wrap[1] = answer.wrap[1],
                "mag_filter" => result.magnify = answer.magnify,
                _ => (result.minify, result.mipmap) = (answer.minify, answer.mipmap),
            }
        }
        Some(result)
    }
}

fn takes<T>(choices: &[(&str, T)]) -> String {
    format!(
        "one of {}",
        Vec::from_iter(choices.iter().map(|(name, _)| format!("{name:?}"))).join(", ")
    )
}

fn shown<T: PartialEq>(key: &str, choices: &[(&str, T)], own: T) -> Option<(String, String)> {
    let (name, _) = choices.iter().find(|(_, choice)| *choice == own)?;
    Some((format!("GL_TEXTURE_{}: {}", key.to_uppercase(), takes(choices)), format!("{name:?}")))
}

fn read<T: Copy>(key: &str, choices: &[(&str, T)], value: &Value) -> Reading<T> {
    let found = name_in(value).and_then(|wanted| choices.iter().find(|(name, _)| *name == wanted));
    found.map_or_else(
        || wrong(value, format!("`{key}` takes {}", takes(choices))),
        |(_, own)| Ok(*own),
    )
}
