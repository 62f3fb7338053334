//! A pane is a part of the picture with a camera of its own: a viewport, and what is seen in it.

use rasterlab::gl::{Pass, Rect, Result, Size};
use rasterlab::glm::{self, Mat4, Vec2, Vec3, vec2};
use rasterlab::lab::Frame;
use rasterlab::scene::{Camera, Lens, Orbit};

/// Diagrams are composed for panes at least this wide for their height.
const NARROWEST_ASPECT: f32 = 1.2;

#[derive(Clone, Copy)]
pub struct Pane {
    pub rect: Rect,
    pub camera: Camera,
}

impl Pane {
    /// The whole picture, seen by the camera that the mouse moves.
    pub fn whole(frame: &Frame) -> Self {
        Self::orbiting(frame.size().into(), frame.orbit())
    }

    /// A pane with the mouse's camera that takes this `share` of the picture, and the area beside it.
    pub fn beside(frame: &Frame, share: f32) -> (Self, Rect) {
        let [first, second] = Self::split(frame.size(), share);
        (Self::orbiting(first, frame.orbit()), second)
    }

    /// A pane that is seen from `orbit`, through the standard lens.
    pub fn orbiting(rect: Rect, orbit: Orbit) -> Self {
        let projection = Lens::STANDARD.projection_widened(rect.size.aspect(), NARROWEST_ASPECT);
        Self { rect, camera: Camera { view: orbit.view(), projection } }
    }

    /// Like [`orbiting`](Self::orbiting), for a round object, which needs no more width than height.
    pub fn close_up(rect: Rect, orbit: Orbit) -> Self {
        let projection = Lens::STANDARD.projection_widened(rect.size.aspect(), 1.0);
        Self { rect, camera: Camera { view: orbit.view(), projection } }
    }

    /// An orthographic view of the xy plane, which just holds the rectangle from `low` to `high`.
    pub fn board(rect: Rect, low: Vec2, high: Vec2) -> Self {
        let (middle, half, aspect) = ((low + high) / 2.0, (high - low) / 2.0, rect.size.aspect());
        let half = vec2(aspect, 1.0) * half.y.max(half.x / aspect);
        let (low, high) = (middle - half, middle + half);
        let projection = glm::ortho(low.x, high.x, low.y, high.y, -100.0, 100.0);
        Self { rect, camera: Camera { view: Mat4::identity(), projection } }
    }

    /// An orthographic view whose units are the pixels of the whole picture, from its bottom left.
    pub fn of_pixels(rect: Rect) -> Self {
        let low = vec2(rect.x, rect.y);
        Self::board(
            rect,
            low.cast(),
            (low + vec2(rect.size.width.max(1), rect.size.height.max(1))).cast(),
        )
    }

    /// Two parts of a picture with a gap between them, the first taking this `share`: side by side,
    /// or in a narrow picture one above the other.
    pub fn split(Size { width, height }: Size, share: f32) -> [Rect; 2] {
        let cut = |side: u32| {
            let (first, gap) = ((side as f32 * share) as u32, side / 200);
            (first.saturating_sub(gap), first + gap, side.saturating_sub(first + gap))
        };
        if width as f32 >= 1.4 * height as f32 {
            let (first, start, second) = cut(width);
            [Rect::new(0, 0, first, height), Rect::new(start, 0, second, height)]
        } else {
            let (first, _, second) = cut(height);
            [Rect::new(0, height - first, width, first), Rect::new(0, 0, width, second)]
        }
    }

    /// Equal parts, side by side.
    pub fn columns<const N: usize>(Rect { x, y, size }: Rect) -> [Rect; N] {
        let width = size.width / N as u32;
        std::array::from_fn(|column| Rect::new(x + column as u32 * width, y, width, size.height))
    }

    /// Three equal parts: in a row, or in a narrow picture one above two.
    pub fn trio(size: Size) -> [Rect; 3] {
        let (width, height) = (size.width / 2, size.height / 2);
        match size.aspect() > 1.5 {
            true => Self::columns(size.into()),
            false => [(width / 2, height), (0, 0), (width, 0)]
                .map(|(x, y)| Rect::new(x, y, width, height)),
        }
    }

    /// The largest rectangle of this `aspect` in the middle of `area`.
    pub fn fitted(area: Rect, aspect: f32) -> Rect {
        let Size { width, height } = area.size;
        let new_width = width.min((height as f32 * aspect).round() as u32);
        let new_height = height.min((width as f32 / aspect).round() as u32);
        let (x, y) = (area.x + (width - new_width) / 2, area.y + (height - new_height) / 2);
        Rect::new(x, y, new_width, new_height)
    }

    /// A pass of `frame` whose viewport is this pane.
    pub fn pass(
        &self,
        frame: &Frame,
        name: &str,
        draws: impl FnOnce(&Pass) -> Result<()>,
    ) -> Result<()> {
        frame.pass(name, |pass| draws(&pass.viewport(self.rect)))
    }

    /// Its width and height in pixels.
    pub fn size(&self) -> Vec2 {
        vec2(self.rect.size.width, self.rect.size.height).cast()
    }

    /// Where `point` is drawn, in pixels from the whole picture's bottom left. `None` behind the eye.
    pub fn project(&self, point: Vec3) -> Option<Vec2> {
        self.camera.project(self.rect, point)
    }

    /// Whether the pixel position `at` is inside it.
    pub fn contains(&self, at: Vec2) -> bool {
        let inside = at - self.corner();
        inside.min() >= 0.0 && (self.size() - inside).min() > 0.0
    }

    /// The ray through the pixel position `at`: its origin on the near plane, and its unit direction.
    pub fn ray(&self, at: Vec2) -> (Vec3, Vec3) {
        self.camera.ray(self.rect, at)
    }

    /// Its bottom left corner, in pixels from the whole picture's.
    pub fn corner(&self) -> Vec2 {
        vec2(self.rect.x, self.rect.y).cast()
    }
}
