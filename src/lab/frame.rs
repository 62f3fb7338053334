//! What a lab is handed to draw one frame.

use std::cell::RefCell;
use std::ops::Range;

use super::{DrawnHandle, Handle, KeyLog, Pixel, Readout, Variation, View};
use crate::gl::{self, Context, Framebuffer, Pass, Rect, Size};
use crate::retro::{Bits, ClientBits, Gl};
use crate::scene::{Camera, Lens, Orbit};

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
    pub handles: Vec<DrawnHandle>,
}

impl Frame<'_> {
    /// The context.
    pub fn gl(&self) -> &Context {
        self.gl
    }

    /// The picture's size in pixels.
    pub fn size(&self) -> Size {
        self.view.size
    }

    /// The framebuffer that holds the picture, for blits from it and to it.
    pub fn framebuffer(&self) -> &Framebuffer {
        self.target
    }

    /// Draws into the picture. `name` says what the pass is for.
    pub fn pass(&self, name: &str, draws: impl FnOnce(&Pass) -> gl::Result<()>) -> gl::Result<()> {
        self.target.pass(name, draws)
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

    /// The camera that the mouse moves, with the standard lens. A fly camera has its own lens.
    pub fn camera(&self) -> Camera {
        match self.view.fly_camera {
            Some(fly_camera) => fly_camera.camera(self.size()),
            None => self.camera_with(Lens::STANDARD),
        }
    }

    /// The camera that the mouse moves, with another lens.
    pub fn camera_with(&self, lens: Lens) -> Camera {
        Camera { view: self.orbit().view(), projection: lens.projection(self.size().aspect()) }
    }

    /// Where the mouse has moved the camera. A fly camera is an orbit at distance 0.
    pub fn orbit(&self) -> Orbit {
        self.view.fly_camera.map_or(self.view.orbit, |fly_camera| fly_camera.to_orbit())
    }

    /// Lets the user drag `handle`, which the lab has drawn into `viewport` with `camera`.
    pub fn handle(&self, viewport: Rect, camera: &Camera, handle: Handle) {
        self.report.borrow_mut().handles.push(DrawnHandle { handle, viewport, camera: *camera });
    }

    /// Which keys were held, and when. It is empty unless the lab has
    /// [`About::arrow_keys`](super::About::arrow_keys).
    pub fn key_log(&self) -> &KeyLog {
        if self.view.lab.about.arrow_keys.is_some() { &self.view.keys } else { KeyLog::EMPTY }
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

    /// Reports a value to the panel and to `render`. `name` is in lower case with hyphens.
    pub fn readout(&self, name: &str, value: impl Into<Readout>) {
        let value = value.into();
        let readouts = &mut self.report.borrow_mut().readouts;
        readouts.retain(|(earlier, _)| earlier != name);
        readouts.push((name.into(), value));
    }
}
