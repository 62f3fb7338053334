//! Renderbuffer objects: attachments that cannot be sampled, but can be multisampled.

use glow::HasContext;

use super::{Context, Error, Format, Result, Size};

pub(super) struct Renderbuffer {
    gl: Context,
    pub name: glow::Renderbuffer,
    pub format: Format,
    samples: u32,
}

impl Renderbuffer {
    /// `glGenRenderbuffers`.
    pub fn new(gl: &Context, size: Size, samples: u32, format: Format) -> Result<Self> {
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_renderbuffer() }.map_err(Error::Create)?;
        let renderbuffer = Self { gl: gl.clone(), name, format, samples };
        renderbuffer.allocate(size)?;
        Ok(renderbuffer)
    }

    /// Gives it new memory (`glBindRenderbuffer`, `glRenderbufferStorageMultisample`).
    pub fn allocate(&self, size: Size) -> Result<()> {
        let (raw, target, format) = (self.gl.raw(), glow::RENDERBUFFER, self.format as u32);
        let [samples, width, height] = [self.samples, size.width, size.height].map(|n| n as i32);
        // SAFETY: the renderbuffer is alive, and the driver checks the sizes.
        unsafe {
            raw.bind_renderbuffer(target, Some(self.name));
            raw.renderbuffer_storage_multisample(target, samples, format, width, height);
        }
        self.gl.check("glRenderbufferStorageMultisample")
    }
}

impl Drop for Renderbuffer {
    fn drop(&mut self) {
        // SAFETY: the renderbuffer is ours.
        unsafe { self.gl.raw().delete_renderbuffer(self.name) }
    }
}
