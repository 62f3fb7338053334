//! What a frame's OpenGL 1.x calls became.

use std::fmt;

use super::enums::Enum;

/// The calls between [`start_trace`](super::Gl::start_trace) and
/// [`take_trace`](super::Gl::take_trace), among the core draws that they became.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Trace {
    /// In the order in which they happened.
    pub events: Vec<Event>,
    /// The shaders that the draws used.
    pub shaders: Vec<Shader>,
    /// All calls, with those past the limit that are not among the events.
    pub calls: usize,
    /// Vertices, indices and texels sent to the GPU, in bytes.
    pub bytes: usize,
    pub(super) limit: usize,
}

/// One line of a [`Trace`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// An OpenGL 1.x call, as C would write it.
    Call(String),
    /// A batch has ended and was drawn.
    Draw(Draw),
}

/// One draw on the core context.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Draw {
    /// The core call, as C would write it.
    pub call: String,
    /// How many primitives, from `glBegin`, arrays, lists or bitmaps, were merged into it.
    pub merged: usize,
    /// Its place in [`Trace::shaders`].
    pub shader: usize,
    /// Why the batch could take no more.
    pub ended_by: String,
}

/// The files of `glsl/retro`, cut down to what one combination of state needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shader {
    /// The `#define`s that stand for the state.
    pub defines: String,
    /// What they leave of the vertex shader.
    pub vertex: String,
    /// What they leave of the fragment shader.
    pub fragment: String,
}

impl Trace {
    /// The core draws.
    pub fn draws(&self) -> impl Iterator<Item = &Draw> {
        self.events.iter().filter_map(|event| match event {
            Event::Draw(draw) => Some(draw),
            Event::Call(_) => None,
        })
    }

    #[cold]
    pub(super) fn note_call(&mut self, name: &str, arguments: &dyn Fn() -> Vec<String>) {
        self.calls += 1;
        if self.calls <= self.limit {
            self.events.push(Event::Call(format!("{name}({})", arguments().join(", "))));
        }
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Call(call) => write!(f, "{call}"),
            Self::Draw(Draw { call, merged, shader, ended_by }) => {
                write!(f, "=> {call}: {merged} merged, shader {shader}; ended by {ended_by}")
            }
        }
    }
}

/// A call's name, and a way to write its arguments that runs only while there is a trace.
pub(super) struct Call<F> {
    pub name: &'static str,
    pub arguments: F,
}

/// `call!(glFogi, Name("FOG_MODE"), mode)`
macro_rules! call {
    // Taking the arguments by value lets them stay in registers while there is no trace.
    (move $name:ident $(, $argument:expr)*) => {
        $crate::retro::trace::Call {
            name: stringify!($name),
            arguments: move || Vec::<String>::from([$($crate::retro::trace::Show::show(&$argument)),*]),
        }
    };
    ($name:ident $(, $argument:expr)*) => {
        $crate::retro::trace::Call {
            name: stringify!($name),
            arguments: || Vec::<String>::from([$($crate::retro::trace::Show::show(&$argument)),*]),
        }
    };
}
pub(super) use call;

/// What [`Call::arguments`] is.
pub(super) trait Arguments: Fn() -> Vec<String> {}

impl<F: Fn() -> Vec<String>> Arguments for F {}

/// An argument as C would write it.
pub(super) trait Show {
    fn show(&self) -> String;
}

/// An enum that a method's name stands for, without `GL_`.
pub(super) struct Name<T>(pub T);

impl<T: fmt::Display> Show for Name<T> {
    fn show(&self) -> String {
        format!("GL_{}", self.0)
    }
}

/// Data that is too long to list, or an address.
pub(super) struct Omitted;

impl Show for Omitted {
    fn show(&self) -> String {
        "...".into()
    }
}

impl<E: Enum> Show for E {
    fn show(&self) -> String {
        let name = self.name();
        if name.parse::<u32>().is_ok() { name.into() } else { Name(name).show() }
    }
}

impl Show for bool {
    fn show(&self) -> String {
        Name(if *self { "TRUE" } else { "FALSE" }).show()
    }
}

impl<T: Show> Show for [T] {
    fn show(&self) -> String {
        const MOST_LISTED: usize = 256;
        if self.len() > MOST_LISTED {
            return Omitted.show();
        }
        format!("{{{}}}", self.iter().map(T::show).collect::<Vec<_>>().join(", "))
    }
}

impl<T: Show, const N: usize> Show for [T; N] {
    fn show(&self) -> String {
        self[..].show()
    }
}

macro_rules! show_numbers {
    ($($number:ty),*) => {$(
        impl Show for $number {
            fn show(&self) -> String {
                self.to_string()
            }
        }
    )*};
}
show_numbers!(u8, u16, i32, u32, usize, f32, f64);
