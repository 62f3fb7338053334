//! Recording: gathers primitives into as few draws as their order allows.
//!
//! A state change only marks the cached [`Setup`]s as stale. The next primitive works out the setup
//! that it needs, and joins the waiting [`Batch`] if that is equal to the batch's. So a change that
//! is undone, or that nothing looks at, ends no batch.

mod batch;
mod key;
mod merging;
mod raster;
mod reason;
mod routing;
mod setup;
mod shape;
mod sheet;
mod topology;
mod uniforms;
mod vertices;

use std::rc::Rc;

pub use batch::Batch;
pub use key::{Coverage, Key, Stage};
pub use reason::Reason;
pub use setup::{Part, Route, Setup};
pub use shape::{Kept, Origin, Shape};
pub use topology::{Kind, fan};
pub use uniforms::{MAX_LOD_BIAS, Uniforms};
pub use vertices::Vertices;

use super::calls::ArrayCache;
use super::state::Slots;

#[derive(Default)]
pub struct Recorder {
    /// The vertices since `glBegin`, or those of an array draw.
    pub shape: Shape,
    pub batch: Batch,
    sheet: sheet::Sheet,
    pub array_cache: ArrayCache,
    /// What the present state makes of each kind of primitive that has been drawn under it.
    setups: Vec<(Route, Rc<Setup>)>,
    /// The attributes that the present state can read.
    inputs: Option<Slots>,
}

impl Recorder {
    #[inline]
    pub fn forget_setups(&mut self) {
        self.setups.clear();
        self.inputs = None;
    }
}
