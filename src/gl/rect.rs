//! Sizes and rectangles, in pixels.

use std::fmt;

use bytemuck::NoUninit;

/// A width and a height in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(C)]
pub struct Size {
    /// Pixels across.
    pub width: u32,
    /// Pixels up.
    pub height: u32,
}

impl Size {
    /// `width` by `height` pixels.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// Width over height.
    pub fn aspect(self) -> f32 {
        self.width.max(1) as f32 / self.height.max(1) as f32
    }

    /// The size of a mipmap's `level`, if level 0 has this size. Each level is half as wide and
    /// high as the one before, rounded down, but at least 1.
    pub fn of_level(self, level: u32) -> Self {
        let halved = |side: u32| side.checked_shr(level).unwrap_or(0).max(1);
        Self::new(halved(self.width), halved(self.height))
    }

    /// The number of pixels.
    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

/// A rectangle of pixels. As everywhere in OpenGL, y counts from the bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(C)]
pub struct Rect {
    /// The leftmost column.
    pub x: u32,
    /// The lowest row.
    pub y: u32,
    /// How far it reaches to the right and up.
    pub size: Size,
}

impl Rect {
    /// The rectangle whose bottom left pixel is (`x`, `y`).
    pub const fn new(x: u32, y: u32, width: u32, height: u32) -> Self {
        let size = Size::new(width, height);
        Self { x, y, size }
    }

    pub(super) fn fits_in(self, size: Size) -> bool {
        let fits =
            |start: u32, length, limit| start.checked_add(length).is_some_and(|end| end <= limit);
        fits(self.x, self.size.width, size.width) && fits(self.y, self.size.height, size.height)
    }

    /// x, y, width and height as `GLint`s, capped so that the driver's own sums cannot overflow.
    pub(super) fn to_gl(self) -> [i32; 4] {
        [self.x, self.y, self.size.width, self.size.height].map(|n| n.min(1 << 29) as i32)
    }
}

impl From<Size> for Rect {
    fn from(size: Size) -> Self {
        Self { x: 0, y: 0, size }
    }
}

impl fmt::Display for Rect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} at ({}, {})", self.size, self.x, self.y)
    }
}
