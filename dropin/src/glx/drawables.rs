//! The windows that a context draws into: their sizes, and showing what was drawn.

use std::ffi::c_int;

use rasterlab::gl::{Size, Surface};
use x11_dl::glx::{GLX_HEIGHT, GLX_WIDTH};

use super::system::{self, Display, XID};
use crate::layer::{Layer, with_current};

#[derive(Clone, Copy)]
pub struct Drawables {
    pub display: *mut Display,
    /// The one drawn into, and the one read from.
    pub ids: [XID; 2],
    pub format: Surface,
    /// Whether the sizes have been asked for since the last frame was shown.
    is_fresh: bool,
}

impl Drawables {
    pub fn new(display: *mut Display, ids: [XID; 2], format: Surface) -> Self {
        Self { display, ids, format, is_fresh: false }
    }

    /// Whether a viewport that reaches so far is a reason to ask for the size, which takes a round
    /// trip to the X server. Once a frame, any other size is; after that, only a larger one.
    pub fn may_have_grown(&mut self, right: i32, top: i32) -> bool {
        let [width, height] =
            [self.format.size.width, self.format.size.height].map(|side| side as i32);
        let is_other = [right, top] != [width, height];
        right > width || top > height || is_other && !std::mem::replace(&mut self.is_fresh, true)
    }

    fn size_of(&self, drawable: XID) -> Size {
        let [width, height] = [GLX_WIDTH, GLX_HEIGHT].map(|name| {
            let mut side = 0;
            // SAFETY: the drawable is current on that display.
            unsafe { system::glXQueryDrawable(self.display, drawable, name, &mut side) };
            side.max(1)
        });
        Size::new(width, height)
    }
}

impl Layer {
    pub fn measure_drawables(&mut self) {
        let own = &mut self.drawables;
        let [draw, read] = own.ids;
        if draw != 0 {
            let size = own.size_of(draw);
            let read_size = if read == draw { size } else { own.size_of(read) };
            #[allow(clippy::useless_conversion, reason = "an XID has 32 bits on some machines")]
            let id = draw.into();
            own.format = Surface { id, size, read_size, ..own.format };
        }
        self.gl.set_surface((draw != 0).then_some(own.format));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXSwapBuffers(display: *mut Display, drawable: XID) {
    with_current(Layer::frame_shown);
    // SAFETY: the arguments are the program's.
    unsafe { system::glXSwapBuffers(display, drawable) };
    with_current(|layer| {
        layer.drawables.is_fresh = false;
        if layer.drawables.ids[0] == drawable {
            layer.measure_drawables();
        }
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXCopySubBufferMESA(
    display: *mut Display,
    drawable: XID,
    x: c_int,
    y: c_int,
    width: c_int,
    height: c_int,
) {
    with_current(Layer::frame_shown);
    // SAFETY: the arguments are the program's.
    unsafe { system::glXCopySubBufferMESA(display, drawable, x, y, width, height) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXWaitGL() {
    with_current(Layer::hand_over);
    // SAFETY: it takes nothing.
    unsafe { system::glXWaitGL() }
}
