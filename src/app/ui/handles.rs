//! Dragging a point in the picture, which sets a vector option.

use nalgebra_glm::Vec2;

use crate::lab::View;
use crate::lab::options::{Kind, Value};
use crate::scene::{Handle, Pane};

/// A handle as it was when the pointer took hold of it.
pub struct Grip {
    pane: Pane,
    handle: Handle,
    /// From the pointer to the handle's middle.
    offset: Vec2,
}

impl Grip {
    /// On the nearest of `handles` within `reach` of the `pointer`.
    pub fn near(handles: &[(Pane, Handle)], pointer: Vec2, reach: f32) -> Option<Self> {
        let grip = |&(pane, handle): &(Pane, Handle)| {
            let offset = pane.project(handle.position())? - pointer;
            (pane.contains(pointer) && offset.norm() <= reach).then_some(Self {
                pane,
                handle,
                offset,
            })
        };
        handles.iter().filter_map(grip).min_by(|a, b| a.offset.norm().total_cmp(&b.offset.norm()))
    }

    pub fn follow(&self, pointer: Vec2, view: &mut View) {
        let Some(dragged) = self.handle.dragged(&self.pane, pointer + self.offset) else { return };
        for (option, value) in view.options.iter().zip(&mut view.values) {
            if let (true, Kind::Vector(range)) = (option.name == self.handle.option, &option.kind) {
                // Few digits keep the copied command line short.
                let tidy =
                    |part: f32| ((part * 1e3).round() / 1e3).clamp(*range.start(), *range.end());
                *value = Value::Vector(dragged.map(tidy));
            }
        }
    }
}
