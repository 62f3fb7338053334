//! Divides the window among the picture and the panels, which never overlap.

/// A rectangle of the window in pixels, from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub min: [f32; 2],
    pub max: [f32; 2],
}

const X: usize = 0;
const Y: usize = 1;

impl Area {
    pub fn of(size: [f32; 2]) -> Self {
        Self { min: [0.0; 2], max: size }
    }

    pub fn size(self) -> [f32; 2] {
        [self.max[X] - self.min[X], self.max[Y] - self.min[Y]]
    }

    pub fn is_empty(self) -> bool {
        self.size().iter().any(|&side| side < 1.0)
    }

    /// Takes `height` off the top, or as much as there is.
    pub fn cut_top(&mut self, height: f32) -> Self {
        self.cut_start(Y, height)
    }

    pub fn cut_bottom(&mut self, height: f32) -> Self {
        self.cut_end(Y, height)
    }

    /// Two of one size with a `gap` between: side by side, unless that would leave them narrow.
    pub fn halves(mut self, gap: f32) -> [Self; 2] {
        let axis = if self.size()[X] >= 1.5 * self.size()[Y] { X } else { Y };
        let length = ((self.size()[axis] - gap) / 2.0).floor().max(0.0);
        [self.cut_start(axis, length), self.cut_end(axis, length)]
    }

    /// The largest part in its middle with the shape of `size`.
    pub fn fitting(self, size: [f32; 2]) -> Self {
        let room = self.size();
        let scale = (room[X] / size[X]).min(room[Y] / size[Y]);
        let sides = [X, Y].map(|axis| (size[axis] * scale).round().max(1.0).min(room[axis]));
        let min = [X, Y].map(|axis| self.min[axis] + ((room[axis] - sides[axis]) / 2.0).floor());
        Self { min, max: [X, Y].map(|axis| min[axis] + sides[axis]) }
    }

    fn cut_start(&mut self, axis: usize, length: f32) -> Self {
        let mut piece = *self;
        self.min[axis] = (self.min[axis] + length.round()).min(self.max[axis]);
        piece.max[axis] = self.min[axis];
        piece
    }

    fn cut_end(&mut self, axis: usize, length: f32) -> Self {
        let mut piece = *self;
        self.max[axis] = (self.max[axis] - length.round()).max(self.min[axis]);
        piece.min[axis] = self.max[axis];
        piece
    }
}

pub struct Layout {
    pub toolbar: Area,
    /// The picture, with the status bar below it.
    pub picture_area: Area,
    pub panels: Panels,
}

pub enum Panels {
    /// On either side of the picture. The lesson's area is empty while it is hidden.
    Apart { options: Area, lesson: Area },
    /// Taking turns in one area, since the window is small.
    Tabbed(Area),
}

impl Layout {
    pub fn new(window: [f32; 2], scale: f32, with_lesson: bool) -> Self {
        let [width, height] = window.map(|side| side / scale);
        let mut picture_area = Area::of(window);
        let toolbar = picture_area.cut_top(46.0 * scale);
        let panels = if width >= 1200.0 {
            let lesson = if with_lesson { (0.28 * width).clamp(370.0, 560.0) } else { 0.0 };
            Panels::Apart {
                options: picture_area.cut_start(X, 320.0 * scale),
                lesson: picture_area.cut_end(X, lesson * scale),
            }
        } else if width >= 700.0 || width > 1.2 * height {
            Panels::Tabbed(picture_area.cut_start(X, (0.48 * width).min(350.0) * scale))
        } else {
            Panels::Tabbed(picture_area.cut_end(Y, 0.45 * window[Y]))
        };
        Self { toolbar, picture_area, panels }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_tile_the_window_at_any_size_and_scale() {
        let sides = [1.0, 37.0, 320.0, 699.0, 700.0, 1199.0, 1200.0, 2401.0, 3840.0];
        for (width, height) in sides.iter().flat_map(|&width| sides.map(|height| (width, height))) {
            for scale in [1.0, 1.25, 1.5, 2.0, 3.0] {
                let Layout { toolbar, picture_area, panels } =
                    Layout::new([width, height], scale, true);
                let parts = match panels {
                    Panels::Apart { options, lesson } => {
                        vec![toolbar, picture_area, options, lesson]
                    }
                    Panels::Tabbed(both) => vec![toolbar, picture_area, both],
                };
                let covered: f32 = parts.iter().map(|part| part.size()[X] * part.size()[Y]).sum();
                assert_eq!(covered, width * height);
                for (index, a) in parts.iter().enumerate() {
                    for b in &parts[..index] {
                        assert!(
                            [X, Y]
                                .iter()
                                .any(|&i| a.max[i].min(b.max[i]) <= a.min[i].max(b.min[i]))
                        );
                    }
                }
                let is_usable = width / scale >= 320.0 && height / scale >= 320.0;
                assert!(!is_usable || picture_area.size().iter().all(|side| side / scale >= 130.0));
            }
        }
    }
}
