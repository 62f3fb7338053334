//! Keeps each of the driver's contexts together with its layer, as they become current and go.

use std::collections::BTreeMap;
use std::ffi::{c_int, c_ulong};
use std::ptr::null_mut;
use std::rc::Rc;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rasterlab::gl::{Context, Shaders, Surface};
use rasterlab::retro::{Bits, Gl, Shared};

use super::Drawables;
use super::system::{self, Display, Handle, XID};
use crate::layer::{Layer, replace_current, with_current};
use crate::messages::say_once;

struct Known {
    format: Surface,
    shared: Shared,
    /// From a `Box`. Null until the context is first current, since making it takes the driver.
    layer: *mut Layer,
    is_current: bool,
    /// GLX destroys a current context only when it stops being so.
    is_doomed: bool,
}

// SAFETY: a layer is used only by the one thread that GLX lets have its context current, or, while
// none has, under the lock. None of its `Rc`s is shared with anything outside it.
unsafe impl Send for Known {}

/// By the driver's handle, which is also the program's.
fn contexts() -> MutexGuard<'static, BTreeMap<usize, Known>> {
    static ALL: Mutex<BTreeMap<usize, Known>> = Mutex::new(BTreeMap::new());
    ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn register(context: Handle, format: Surface, shares_with: Handle) {
    let mut all = contexts();
    let shared = all.get(&shares_with.addr()).map(|other| other.shared.clone()).unwrap_or_default();
    all.insert(
        context.addr(),
        Known { format, shared, layer: null_mut(), is_current: false, is_doomed: false },
    );
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXMakeCurrent(
    display: *mut Display,
    drawable: XID,
    context: Handle,
) -> c_int {
    // SAFETY: GLX defines the one by the other.
    unsafe { glXMakeContextCurrent(display, drawable, drawable, context) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXMakeCurrentReadSGI(
    display: *mut Display,
    draw: XID,
    read: XID,
    context: Handle,
) -> c_int {
    // SAFETY: it is the same function.
    unsafe { glXMakeContextCurrent(display, draw, read, context) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXMakeContextCurrent(
    display: *mut Display,
    draw: XID,
    read: XID,
    context: Handle,
) -> c_int {
    with_current(Layer::hand_over);
    // SAFETY: the arguments are the program's. A layer is current exactly while its context is.
    unsafe {
        let old = system::glXGetCurrentContext();
        if old != context {
            bury_if_doomed(display, old);
        }
        if system::glXMakeContextCurrent(display, draw, read, context) == 0 {
            return 0;
        }
        let mut all = contexts();
        all.entry(old.addr()).and_modify(|old| old.is_current = false);
        let layer =
            all.get_mut(&context.addr()).map(|known| known.become_current(display, [draw, read]));
        replace_current(layer.unwrap_or(null_mut()));
    }
    with_current(Layer::measure_drawables);
    1
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXDestroyContext(display: *mut Display, context: Handle) {
    let mut all = contexts();
    if let Some(current) = all.get_mut(&context.addr()).filter(|known| known.is_current) {
        current.is_doomed = true;
        return;
    }
    let layer = all.remove(&context.addr()).map_or(null_mut(), |known| known.layer);
    drop(all);
    // SAFETY: no thread has the layer, and the arguments are the program's.
    unsafe {
        if !layer.is_null() {
            // Its objects delete themselves by name, which must not reach another context.
            let (own, drawables) =
                (system::glXGetCurrentContext(), with_current(|own| own.drawables));
            drawables
                .inspect(|own| _ = system::glXMakeContextCurrent(own.display, 0, 0, null_mut()));
            free(layer);
            drawables.inspect(|at| {
                _ = system::glXMakeContextCurrent(at.display, at.ids[0], at.ids[1], own)
            });
        }
        system::glXDestroyContext(display, context);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXCopyContext(_: *mut Display, from: Handle, to: Handle, mask: c_ulong) {
    let all = contexts();
    let (Some(from), Some(to)) = (all.get(&from.addr()), all.get(&to.addr())) else { return };
    if to.is_current || from.layer == to.layer && !to.layer.is_null() {
        return;
    }
    // SAFETY: they are two; no thread has the target, and GLX has the source be this thread's or none's.
    match unsafe { (from.layer.as_mut(), to.layer.as_mut()) } {
        (Some(from), Some(to)) => to.gl.copy_state_from(&mut from.gl, Bits(mask as u32)),
        _ => {
            say_once("glXCopyContext copies nothing unless both contexts have been current before")
        }
    }
}

impl Known {
    /// # Safety
    ///
    /// Its context must have just become current on this thread.
    unsafe fn become_current(&mut self, display: *mut Display, ids: [XID; 2]) -> *mut Layer {
        self.is_current = true;
        let drawables = Drawables::new(display, ids, self.format);
        // SAFETY: only this thread has the layer now.
        if let Some(layer) = unsafe { self.layer.as_mut() } {
            layer.drawables = drawables;
            return self.layer;
        }
        // SAFETY: the context is fresh, and the layer is entered only while it is current.
        let context = unsafe { Context::load(system::address_of, Rc::new(())) };
        let made = context
            .map_err(|version| format!("the driver has only OpenGL {version}"))
            .and_then(|context| {
                let gl = Gl::sharing(&context, &Shaders::default(), self.shared.clone());
                Ok(Layer::new(
                    gl.map_err(|error| error.to_string())?,
                    &context.driver().renderer,
                    drawables,
                ))
            });
        match made {
            Ok(layer) => self.layer = Box::into_raw(Box::new(layer)),
            Err(why) => say_once(&format!("nothing can be drawn: {why}")),
        }
        self.layer
    }
}

/// Carries out the `glXDestroyContext` that `context` got while it was current.
///
/// # Safety
///
/// It must be null or this thread's, and about to be replaced.
unsafe fn bury_if_doomed(display: *mut Display, context: Handle) {
    let doomed =
        contexts().extract_if(context.addr()..=context.addr(), |_, known| known.is_doomed).next();
    if doomed.is_some() {
        // SAFETY: the caller's promise.
        unsafe {
            free(replace_current(null_mut()));
            system::glXDestroyContext(display, context);
        }
    }
}

/// # Safety
///
/// Nothing may use `layer` any more, and its own context or none must be current.
unsafe fn free(layer: *mut Layer) {
    if !layer.is_null() {
        // SAFETY: the caller's promise.
        unsafe { Box::from_raw(layer) }.finish_trace();
    }
}
