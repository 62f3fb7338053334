//! What a lab sets from the host, under a name, so that an exercise can put another value there.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

use crate::gl::shader::Loops;
use crate::gl::{Attribute, Shaders};

/// A lab lists its settings in [`About::settings`](super::About::settings), and asks
/// [`Frame::setting`](super::Frame::setting) for their values.
#[derive(Debug)]
pub(crate) struct Setting<T> {
    pub(super) name: &'static str,
    pub(super) own: fn() -> T,
}

/// The indices of each triangle strip. A strip of three is one triangle.
pub(crate) type Strips = Vec<Vec<u16>>;
/// The names of some OpenGL 1.x calls, in their order.
pub(crate) type Calls = Vec<&'static str>;

/// A vertex shader's inputs, each with its name.
pub(crate) type Layout = Vec<(&'static str, Attribute)>;

impl<T> Setting<T> {
    pub const fn new(name: &'static str, own: fn() -> T) -> Self {
        Self { name, own }
    }
}

/// A [`Setting`] with its type forgotten.
pub(crate) trait AnySetting: Debug + Sync {
    fn name(&self) -> &'static str;
    fn own_value(&self) -> Box<dyn Any>;
}

impl<T: Any + Debug> AnySetting for Setting<T> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn own_value(&self) -> Box<dyn Any> {
        Box::new((self.own)())
    }
}

/// The ways in which an open lab differs from its source. By default there are none.
#[derive(Clone, Default)]
pub(crate) struct Variation {
    pub shaders: Shaders,
    /// Those of the user's GLSL, which could be endless.
    pub loops: Loops,
    /// A setting's name, and the value that stands in for its own.
    pub stand_in: Option<(&'static str, Rc<dyn Any>)>,
}

impl From<Shaders> for Variation {
    fn from(shaders: Shaders) -> Self {
        Self { shaders, ..Self::default() }
    }
}
