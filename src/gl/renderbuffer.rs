//! Renderbuffer objects: attachments that cannot be sampled, but can be multisampled.

use glow::HasContext;

use super::{Context, Error, Format, Result, Size};

pub(super) struct Renderbuffer {
    gl: Context,
    pub name: glow::Renderbuffer,
}

impl Renderbuffer {
    /// `glGenRenderbuffers`, `glRenderbufferStorageMultisample`.
    pub fn new(gl: &Context, size: Size, samples: u32, format: Format) -> Result<Self> {
        let raw = gl.raw();
        let [samples, width, height] = [samples, size.width, size.height].map(|n| n as i32);
        // SAFETY: the context is current, and the driver checks the sizes.
        let name = unsafe {
            let name = raw.create_renderbuffer().map_err(Error::Create)?;
            let target = glow::RENDERBUFFER;
            raw.bind_renderbuffer(target, Some(name));
            raw.renderbuffer_storage_multisample(target, samples, format as u32, width, height);
            name
        };
        let renderbuffer = Self { gl: gl.clone(), name };
        gl.check("glRenderbufferStorageMultisample")?;
        Ok(renderbuffer)
    }
}

impl Drop for Renderbuffer {
    fn drop(&mut self) {
        // SAFETY: the renderbuffer is ours.
        unsafe { self.gl.raw().delete_renderbuffer(self.name) }
    }
}
