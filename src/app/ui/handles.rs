//! Dragging a point in the picture, which sets a vector option.

use nalgebra_glm::Vec2;

use crate::lab::options::{Kind, Value};
use crate::lab::{DrawnHandle, View};

/// A handle as it was when the pointer took hold of it.
pub struct HandleDrag {
    drawn: DrawnHandle,
    /// From the pointer to the handle's middle.
    offset: Vec2,
}

impl HandleDrag {
    /// Of the nearest of `handles` within `reach` of the `pointer`.
    pub fn near(handles: &[DrawnHandle], pointer: Vec2, reach: f32) -> Option<Self> {
        let drag = |&drawn: &DrawnHandle| Some(Self { drawn, offset: drawn.offset_from(pointer)? });
        let within_reach =
            handles.iter().filter_map(drag).filter(|drag| drag.offset.norm() <= reach);
        within_reach.min_by(|a, b| a.offset.norm().total_cmp(&b.offset.norm()))
    }

    pub fn follow(&self, pointer: Vec2, view: &mut View) {
        let Some(dragged) = self.drawn.dragged(pointer + self.offset) else { return };
        for (option, value) in view.options.iter().zip(&mut view.values) {
            if let (true, Kind::Vector(range)) =
                (option.name == self.drawn.handle.option, &option.kind)
            {
                // Few digits keep the copied command line short.
                let tidy =
                    |part: f32| ((part * 1e3).round() / 1e3).clamp(*range.start(), *range.end());
                *value = Value::Vector(dragged.map(tidy));
            }
        }
    }
}
