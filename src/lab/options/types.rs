//! The Rust types that an option can have.

use std::ops::RangeInclusive;

use nalgebra_glm::Vec3;

use super::{Kind, Value};

/// An option that is a color. It is typed as `1,0.5,0` or `#ff8000`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    /// Red, green and blue from 0 to 1, as the screen shows them.
    pub rgb: Vec3,
}

impl Color {
    /// Each part goes from 0 to 1.
    pub const fn new(red: f32, green: f32, blue: f32) -> Self {
        Self { rgb: Vec3::new(red, green, blue) }
    }
}

pub trait OptionType: Sized {
    /// What its declaration has after `in`: nothing, or one range.
    type Range;

    fn kind(range: Self::Range) -> Kind;
    fn into_value(self) -> Value;
    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! option_type {
    ($type:ty, $variant:ident, $range:ty, $kind:expr) => {
        impl OptionType for $type {
            type Range = $range;

            fn kind(range: $range) -> Kind {
                $kind(range)
            }

            fn into_value(self) -> Value {
                Value::$variant(self.into())
            }

            fn from_value(value: &Value) -> Option<Self> {
                match value {
                    Value::$variant(inner) => Clone::clone(inner).try_into().ok(),
                    _ => None,
                }
            }
        }
    };
}

fn int_kind<T: Copy + Into<i64>>((range,): (RangeInclusive<T>,)) -> Kind {
    Kind::Int((*range.start()).into()..=(*range.end()).into())
}

option_type!(bool, Bool, (), |()| Kind::Bool);
option_type!(i32, Int, (RangeInclusive<i32>,), int_kind);
option_type!(u16, Int, (RangeInclusive<u16>,), int_kind);
option_type!(u32, Int, (RangeInclusive<u32>,), int_kind);
option_type!(f32, Float, (RangeInclusive<f32>,), |(range,)| Kind::Float(range));
option_type!(Vec3, Vector, (RangeInclusive<f32>,), |(range,)| Kind::Vector(range));
option_type!(Color, Color, (), |()| Kind::Color);
option_type!(String, Text, (), |()| Kind::Text);
