//! What a query returns.

use nalgebra_glm::{Vec3, Vec4};

use crate::retro::enums::Enum;

/// The values of a `glGet` call, which can be taken as any of C's types. Empty after an error.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    values: Vec<f64>,
    is_color: bool,
}

impl Answer {
    /// As `glGetDoublev` gives them.
    pub fn doubles(&self) -> &[f64] {
        &self.values
    }

    /// As `glGetFloatv` gives them.
    pub fn floats(&self) -> Vec<f32> {
        self.values.iter().map(|&value| value as f32).collect()
    }

    /// As `glGetIntegerv` gives them: rounded, but colors, normals and depths with 1 as `i32::MAX`.
    pub fn integers(&self) -> Vec<i32> {
        let scale = if self.is_color { f64::from(i32::MAX) } else { 1.0 };
        self.values.iter().map(|value| (value * scale).round() as i32).collect()
    }

    /// As `glGetBooleanv` gives them.
    pub fn booleans(&self) -> Vec<bool> {
        self.values.iter().map(|&value| value != 0.0).collect()
    }

    #[doc(hidden)]
    pub fn is_color(&self) -> bool {
        self.is_color
    }

    pub(super) fn into_color(self) -> Self {
        Self { is_color: true, ..self }
    }

    pub(super) fn color(values: impl Into<Self>) -> Self {
        values.into().into_color()
    }

    pub(super) fn code(value: impl Enum) -> Self {
        value.code().into()
    }
}

macro_rules! answers {
    ($($type:ty => |$value:ident| $double:expr),*) => {$(
        #[doc(hidden)]
        impl From<&[$type]> for Answer {
            fn from(values: &[$type]) -> Self {
                Self { values: values.iter().map(|&$value| $double).collect(), is_color: false }
            }
        }

        #[doc(hidden)]
        impl<const N: usize> From<[$type; N]> for Answer {
            fn from(values: [$type; N]) -> Self {
                values[..].into()
            }
        }

        #[doc(hidden)]
        impl From<$type> for Answer {
            fn from(value: $type) -> Self {
                [value].into()
            }
        }
    )*};
}

answers!(f64 => |n| n, f32 => |n| n.into(), i32 => |n| n.into(), u32 => |n| n.into(), usize => |n| n as f64, bool => |n| n.into());

#[doc(hidden)]
impl From<Vec3> for Answer {
    fn from(vector: Vec3) -> Self {
        vector.as_slice().into()
    }
}

#[doc(hidden)]
impl From<Vec4> for Answer {
    fn from(vector: Vec4) -> Self {
        vector.as_slice().into()
    }
}
