//! Looks into a frame from below the wrappers, so that no lab needs code for it.
//!
//! The frame is drawn again through a second table of OpenGL's functions. Each of them logs its call
//! and passes it on to the driver. After the chosen step, the state and the buffers are read back
//! from the driver, so what is shown is what it really had.

mod calls;
mod recording;
mod snapshots;
mod state;
#[cfg(test)]
mod tests;
mod uniforms;
mod vertices;

#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]
mod core {
    include!(concat!(env!("OUT_DIR"), "/core.rs"));
}

#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]
mod logged {
    use super::calls::Argument;
    use super::core::types;
    use super::recording::Call;
    include!(concat!(env!("OUT_DIR"), "/logged.rs"));
}

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::ffi::{CStr, CString, c_void};
use std::rc::Rc;

pub use recording::log_calls;
pub(super) use recording::{name_pass, paragraph};
pub use snapshots::{Content, Snapshot};

use self::core::Gl;
use super::context::Functions;
use super::{Context, Format, Framebuffer};

pub struct Inspection {
    pub steps: Vec<Step>,
    /// `None` if the frame has no step at all.
    pub capture: Option<Capture>,
}

/// A call that writes pixels: a draw, a clear or a blit.
pub struct Step {
    /// The pass's number in the frame, and its name.
    pub pass: (usize, Rc<str>),
    pub summary: String,
    framebuffer: u32,
}

/// One step, closely. Its texts are tables, to be shown in a fixed-width font.
#[derive(Default)]
pub struct Capture {
    /// Its place in [`Inspection::steps`].
    pub step: usize,
    /// All since the step before.
    pub calls: String,
    pub state: String,
    pub uniforms: String,
    pub vertices: String,
    /// Each file's name, and its text.
    pub shaders: Vec<(String, String)>,
    /// The buffers as the step left them, and then the textures that it read.
    pub snapshots: Vec<Snapshot>,
}

/// Stands between the wrappers and the driver during a recording. Each context has one.
pub(super) struct Interceptor {
    real: Rc<Gl>,
    logging: OnceCell<Functions>,
    shaders: RefCell<HashMap<u32, Vec<(String, String)>>>,
}

impl Interceptor {
    pub fn new(address_of: impl Fn(&CStr) -> *const c_void) -> Self {
        let real = Gl::load_with(|name| address_of(&CString::new(name).unwrap_or_default()));
        Self { real: real.into(), logging: OnceCell::new(), shaders: RefCell::default() }
    }

    /// These work only during a recording.
    pub fn functions(&self) -> &Functions {
        // SAFETY: each logging function passes its call on to the driver's of that name.
        self.logging
            .get_or_init(|| unsafe { Functions::load(|name| logged::address_of(name.to_bytes())) })
    }

    pub fn note_shaders(&self, program: glow::Program, shaders: Vec<(String, String)>) {
        self.shaders.borrow_mut().insert(program.0.get(), shaders);
    }

    pub fn forget_shaders(&self, program: glow::Program) {
        self.shaders.borrow_mut().remove(&program.0.get());
    }
}

/// Has `draw` draw a frame into `canvas`, up to step number `chosen`. If there is no such step,
/// up to the last that changes the canvas.
pub fn frame<E: From<super::Error>>(
    gl: &Context,
    canvas: &Framebuffer,
    chosen: usize,
    mut draw: impl FnMut(&Framebuffer) -> Result<(), E>,
) -> Result<Inspection, E> {
    let is_on_canvas =
        |step: &Step| canvas.name.is_some_and(|name| name.0.get() == step.framebuffer);
    let mut found = recording::record(gl, chosen, || draw(canvas))?;
    if found.capture.is_none() {
        let last = found.steps.iter().rposition(is_on_canvas).unwrap_or(0);
        found = recording::record(gl, last, || draw(canvas))?;
    }
    if let Some(capture) = found.capture.as_mut().filter(|own| is_on_canvas(&found.steps[own.step]))
    {
        // Bytes cannot hold a NaN, so it shows only if the same is drawn into floats.
        let floats =
            Framebuffer::new(gl, canvas.size(), &[Format::Rgba32F, Format::Depth24Stencil8])?;
        let again = recording::record(gl, capture.step, || draw(&floats)).ok();
        let again = again
            .filter(|again| again.steps.len() == found.steps.len())
            .and_then(|again| again.capture);
        if let Some((own, exact)) = capture
            .snapshots
            .first_mut()
            .zip(again.as_ref().and_then(|again| again.snapshots.first()))
        {
            own.take_nans_of(exact);
        }
    }
    gl.check("the inspector")?;
    Ok(found)
}

impl Gl {
    /// `glGetIntegerv`, of a variable with up to four values.
    fn integers(&self, name: u32) -> [i32; 4] {
        let mut values = [0; 4];
        // SAFETY: this module asks for no variable with more.
        unsafe { self.GetIntegerv(name, values.as_mut_ptr()) };
        values
    }

    fn integer(&self, name: u32) -> u32 {
        self.integers(name)[0] as u32
    }
}

/// What `get` writes through its pointer.
fn asked(get: impl FnOnce(*mut i32)) -> u32 {
    let mut value = 0;
    get(&raw mut value);
    value as u32
}

/// `rows` with their columns lined up.
fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        let cells =
            rows.iter().filter(|row| row.len() > column + 1).map(|row| row[column].chars().count());
        cells.max().unwrap_or(0)
    };
    let widths = Vec::from_iter((0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width));
    let line = |row: &Vec<String>| {
        let cells: String =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}   ")).collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}

/// With as many digits as are worth reading.
fn short(number: f64) -> String {
    match number.abs() {
        0.0 => "0".into(),
        1e-4..1e10 => format!("{number:.4}").trim_end_matches('0').trim_end_matches('.').into(),
        _ => format!("{number:.2e}"),
    }
}

fn listed(numbers: impl IntoIterator<Item = impl Into<f64>>) -> String {
    numbers.into_iter().map(|number| short(number.into())).collect::<Vec<_>>().join(", ")
}
