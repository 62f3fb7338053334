//! The two macros that declare options.

/// Declares a lab's options, as a struct named `Options`.
///
/// Each is a doc comment, which becomes its help, then a name, a type and a default. Numbers and
/// vectors go on with their range after `in`. An option that matters only sometimes says when after
/// `if`, and the panel dims it at other times.
///
/// The types are `bool`, `i32`, `u16`, `u32`, `f32`, `Vec3`, `String`, [`Color`](crate::lab::Color),
/// [`ImageFile`](crate::lab::ImageFile), [`ModelFile`](crate::lab::ModelFile) and the enums of
/// [`choices!`](crate::choices).
///
/// ```
/// use rasterlab::prelude::*;
///
/// options! {
///     /// Draw the floor.
///     floor: bool = true;
///     /// How much of the reflection shows through it.
///     reflectivity: f32 = 0.6, in 0.0..=1.0, if floor;
/// }
/// ```
#[macro_export]
macro_rules! options {
    ($(
        $(#[doc = $help:literal])+
        $name:ident: $type:ty = $default:expr $(, in $range:expr)? $(, if $condition:expr)?;
    )*) => {
        /// The lab's options.
        #[derive(Clone, Debug)]
        pub struct Options {
            $($(#[doc = $help])+ $name: $type,)*
        }

        #[allow(unused_variables, unused_mut)]
        impl $crate::lab::options::OptionSet for Options {
            fn specs() -> Vec<$crate::lab::options::Spec> {
                vec![$(
                    $crate::lab::options::Spec::new::<$type>(
                        stringify!($name),
                        &[$($help),+],
                        $default,
                        ($($range,)?),
                    )
                ),*]
            }

            fn from_values(values: &[$crate::lab::options::Value]) -> Self {
                let mut values = values.iter();
                Self {$(
                    $name: values
                        .next()
                        .and_then($crate::lab::options::OptionType::from_value)
                        .unwrap_or_else(|| $default),
                )*}
            }

            fn in_effect(self) -> Vec<bool> {
                let Self { $($name),* } = self;
                vec![$([$($condition)?].iter().all(|holds: &bool| *holds)),*]
            }
        }
    };
}

/// Declares enums for options that are one of several. `TangentSpace` is typed as `tangent-space`,
/// and a variant's doc comment is its tooltip.
///
/// ```
/// use rasterlab::prelude::*;
///
/// choices! {
///     enum Shape {
///         /// Six faces.
///         Cube,
///         /// No corners at all.
///         Sphere,
///     }
/// }
///
/// options! {
///     /// What to draw.
///     shape: Shape = Shape::Cube;
/// }
/// ```
#[macro_export]
macro_rules! choices {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident { $($(#[doc = $help:literal])+ $variant:ident),+ $(,)? }
    )+) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        $visibility enum $name {
            $($(#[doc = $help])+ $variant,)+
        }

        impl $crate::lab::options::OptionType for $name {
            type Range = ();

            fn kind((): ()) -> $crate::lab::options::Kind {
                $crate::lab::options::Kind::Choice(vec![$(
                    $crate::lab::options::Choice::new(stringify!($variant), &[$($help),+])
                ),+])
            }

            fn into_value(self) -> $crate::lab::options::Value {
                $crate::lab::options::Value::Choice(self as usize)
            }

            fn from_value(value: &$crate::lab::options::Value) -> Option<Self> {
                match value {
                    $crate::lab::options::Value::Choice(index) => [$(Self::$variant),+].get(*index).copied(),
                    _ => None,
                }
            }
        }
    )+};
}
