//! What a lab is handed to draw one frame.

use std::cell::RefCell;
use std::ops::Range;

use super::{Keys, Pixel, Readout, Setting, Variation, View};
use crate::gl::{self, Context, Framebuffer, Pass, Rect, Size};
use crate::retro::{Bits, ClientBits, Gl};
use crate::scene::{Camera, Handle, Lens, Orbit, Pane};

/// One frame: the framebuffer to draw into, what the user did, and a place for readouts.
///
/// The framebuffer has 8-bit RGBA color, shown as it is, with depth and stencil. It still holds
/// the last frame.
pub struct Frame<'a> {
    pub(super) gl: &'a Context,
    pub(super) target: &'a Framebuffer,
    pub(super) view: &'a View,
    pub(super) variation: &'a Variation,
    pub(super) click: Option<Pixel>,
    /// The steps that this frame has time for.
    pub(super) allowed_steps: Range<u32>,
    pub(super) report: RefCell<Report>,
}

/// What a lab told and asked while it drew.
#[derive(Default)]
pub(super) struct Report {
    pub readouts: Vec<(String, Readout)>,
    pub reads_time: bool,
    pub reads_hover: bool,
    pub total_steps: u32,
    pub handles: Vec<(Pane, Handle)>,
}

impl Frame<'_> {
    /// The context, for objects that depend on the options or the size.
    pub fn gl(&self) -> &Context {
        self.gl
    }

    /// The picture's size in pixels.
    pub fn size(&self) -> Size {
        self.view.size
    }

    /// Draws into the picture. `name` says what the pass is for.
    pub fn pass(&self, name: &str, draws: impl FnOnce(&Pass) -> gl::Result<()>) -> gl::Result<()> {
        self.target.pass(name, draws)
    }

    /// The same, into one pane of it.
    pub(crate) fn pass_in(
        &self,
        pane: &Pane,
        name: &str,
        draws: impl FnOnce(&Pass) -> gl::Result<()>,
    ) -> gl::Result<()> {
        self.pass(name, |pass| draws(&pass.viewport(pane.rect)))
    }

    /// Draws into the picture by OpenGL 1.x calls. What they enable and set is undone afterwards, as
    /// by `glPushAttrib` and `glPushClientAttrib`, so that one frame does not depend on the last.
    pub fn retro_pass<T>(
        &self,
        name: &str,
        gl: &mut Gl,
        calls: impl FnOnce(&mut Gl) -> T,
    ) -> gl::Result<T> {
        self.target.pass(name, |pass| {
            gl.draw(pass, |gl| {
                gl.push_attrib(Bits::ALL);
                gl.push_client_attrib(ClientBits::ALL);
                let result = calls(gl);
                gl.pop_client_attrib();
                gl.pop_attrib();
                result
            })
        })
    }

    /// The camera that the mouse moves, with the standard lens.
    pub fn camera(&self) -> Camera {
        self.camera_with(Lens::STANDARD)
    }

    /// The camera that the mouse moves, with another lens.
    pub fn camera_with(&self, lens: Lens) -> Camera {
        Camera { view: self.view.orbit.view(), projection: lens.projection(self.size().aspect()) }
    }

    pub(crate) fn orbit(&self) -> Orbit {
        self.view.orbit
    }

    /// The whole picture, seen by the camera that the mouse moves.
    pub(crate) fn pane(&self) -> Pane {
        Pane::orbiting(self.size().into(), self.orbit())
    }

    /// A pane with that camera, which takes this `share` of the picture, and the rest.
    pub(crate) fn split(&self, share: f32) -> (Pane, Rect) {
        let [first, second] = Pane::split(self.size(), share);
        (Pane::orbiting(first, self.orbit()), second)
    }

    /// These parts of the picture so far, each with its bottom row first.
    pub(crate) fn read<const N: usize>(&self, parts: [Rect; N]) -> gl::Result<Vec<Vec<[u8; 4]>>> {
        let resolved = Framebuffer::new(self.gl, self.size(), &[gl::Format::Rgba8])?;
        self.target.blit(&resolved, self.size().into())?;
        parts.into_iter().map(|part| resolved.read_color(0, part)).collect()
    }

    /// For a single-sampled lab that has drawn its scene elsewhere.
    pub(crate) fn take_depth_of(&self, other: &Framebuffer) -> gl::Result<()> {
        other.blit_depth_stencil(self.target)
    }

    pub(super) fn offer(&self, pane: &Pane, handles: &[Handle]) {
        self.report.borrow_mut().handles.extend(handles.iter().map(|&handle| (*pane, handle)));
    }

    pub(crate) fn keys(&self) -> &Keys {
        &self.view.keys
    }

    /// The lab's clock, in seconds. Asking is what makes a lab animated: one that does not ask is
    /// drawn again only on input.
    pub fn time(&self) -> f32 {
        self.report.borrow_mut().reads_time = true;
        self.view.time
    }

    /// The pixel that was clicked since the last frame.
    pub fn click(&self) -> Option<Pixel> {
        self.click
    }

    /// The pixel under the pointer. A lab that asks is drawn again whenever the pointer moves.
    pub fn hover(&self) -> Option<Pixel> {
        self.report.borrow_mut().reads_hover = true;
        self.view.hover.filter(|pixel| pixel.is_inside(self.size()))
    }

    /// Spreads a picture of `total` steps over frames: returns the steps to do in this one.
    ///
    /// They start from 0 whenever the view has changed. The window asks for as many at a time as
    /// keep it responsive, and shows the progress; `render` asks for all at once.
    pub fn steps(&self, total: u32) -> Range<u32> {
        self.report.borrow_mut().total_steps = total;
        self.allowed_steps.start..self.allowed_steps.end.min(total)
    }

    /// The setting's own value, unless an exercise has put the student's in its place.
    pub(crate) fn setting<T: Clone + 'static>(&self, setting: &Setting<T>) -> T {
        let stand_in = self.variation.stand_in.as_ref().filter(|(name, _)| *name == setting.name);
        stand_in.and_then(|(_, value)| value.downcast_ref().cloned()).unwrap_or_else(setting.own)
    }

    /// Reports a value to the panel and to `render`. `name` is in lower case with hyphens.
    pub fn readout(&self, name: &str, value: impl Into<Readout>) {
        let value = value.into();
        let readouts = &mut self.report.borrow_mut().readouts;
        readouts.retain(|(earlier, _)| earlier != name);
        readouts.push((name.into(), value));
    }
}
