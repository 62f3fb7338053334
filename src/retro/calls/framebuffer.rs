//! What acts on the whole framebuffer: choosing buffers, clearing, accumulating and waiting.

use nalgebra_glm::vec4;

use super::prelude::*;
use crate::retro::math::saturate_color;
use crate::retro::record::Reason;

/// # The framebuffer
impl Gl {
    /// `glClear`.
    pub fn clear(&mut self, bits: Bits) {
        self.command(call!(glClear, bits), move |machine| machine.clear(bits));
    }

    /// `glClearColor`.
    pub fn clear_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = saturate_color([red, green, blue, alpha]);
        self.set(call!(glClearColor, red, green, blue, alpha), move |state| {
            state.color.clear = color
        });
    }

    /// `glClearDepth`.
    pub fn clear_depth(&mut self, depth: f64) {
        self.set(call!(glClearDepth, depth), move |state| {
            state.depth.clear = depth.clamp(0.0, 1.0)
        });
    }

    /// `glClearStencil`.
    pub fn clear_stencil(&mut self, value: i32) {
        self.set(call!(glClearStencil, value), move |state| state.stencil.clear = value);
    }

    /// `glClearAccum`.
    pub fn clear_accum(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = vec4(red, green, blue, alpha).map(|share| share.clamp(-1.0, 1.0));
        self.set(call!(glClearAccum, red, green, blue, alpha), move |state| {
            state.clear_accum = color
        });
    }

    /// `glClearIndex`. In RGBA mode only a query reads it.
    pub fn clear_index(&mut self, index: f32) {
        self.set(call!(glClearIndex, index), move |state| state.color.clear_index = index);
    }

    /// `glAccum`. In a pass the buffer is always there, and lasts while the pass's size does.
    pub fn accum(&mut self, op: AccumOp, value: f32) {
        self.command(call!(glAccum, op, value), move |machine| {
            let target = machine.target()?;
            require(machine.has_accumulation(), Error::InvalidOperation)?;
            if machine.render_mode != RenderMode::Render {
                return Ok(());
            }
            machine.end_batch(Reason::Call("glAccum"));
            let (masks, read_buffer) =
                (machine.masks_for(&target), machine.state.pixel.read_buffer);
            let done = machine.submitter.accumulate(&target, masks, read_buffer.code(), op, value);
            machine.driven(done)
        });
    }

    /// `glDrawBuffer`. In a pass, the front and the back are the same picture.
    pub fn draw_buffer(&mut self, buffer: ColorBuffer) {
        self.command(call!(glDrawBuffer, buffer), move |machine| {
            require(machine.has_buffer(buffer), Error::InvalidOperation)?;
            machine.change().color.draw_buffer = buffer;
            Ok(())
        });
    }

    /// `glReadBuffer`.
    pub fn read_buffer(&mut self, buffer: ColorBuffer) {
        self.command(call!(glReadBuffer, buffer), move |machine| {
            require(machine.has_buffer(buffer), Error::InvalidOperation)?;
            machine.state.pixel.read_buffer = buffer;
            Ok(())
        });
    }

    /// `glFlush`: draws the waiting batch.
    pub fn flush(&mut self) {
        self.immediate(call!(glFlush), |machine| {
            machine.end_batch(Reason::Call("glFlush"));
            machine.submitter.device.flush();
            Ok(())
        });
    }

    /// `glFinish`: draws the waiting batch, and waits until it is on the screen.
    pub fn finish(&mut self) {
        self.immediate(call!(glFinish), |machine| {
            machine.end_batch(Reason::Call("glFinish"));
            machine.submitter.gl.finish();
            Ok(())
        });
    }

    /// Frees what the layer has kept for a surface that is gone.
    #[doc(hidden)]
    pub fn forget_surface(&mut self, id: u64) {
        self.machine.submitter.forget_surface(id);
    }
}

impl Machine {
    pub(super) fn has_accumulation(&self) -> bool {
        self.target.and_then(|target| target.surface).is_none_or(|surface| surface.accumulates)
    }

    /// Whether there is a back buffer, and whether there are right ones.
    pub(super) fn double_and_stereo(&self) -> [bool; 2] {
        let surface = self.target.and_then(|target| target.surface);
        surface.map_or([true, false], |surface| [surface.double_buffered, surface.stereo])
    }

    fn has_buffer(&self, buffer: ColorBuffer) -> bool {
        use ColorBuffer::*;
        let [double, stereo] = self.double_and_stereo();
        match buffer {
            NoBuffer | Front | FrontLeft | Left | FrontAndBack => true,
            Back | BackLeft => double,
            Right | FrontRight => stereo,
            BackRight => double && stereo,
            Aux0 | Aux1 | Aux2 | Aux3 => false,
        }
    }

    fn clear(&mut self, bits: Bits) -> Outcome {
        let core = Bits::COLOR_BUFFER | Bits::DEPTH_BUFFER | Bits::STENCIL_BUFFER;
        require(bits.0 & !(core | Bits::ACCUM_BUFFER).0 == 0, Error::InvalidValue)?;
        if self.render_mode != RenderMode::Render {
            return Ok(());
        }
        let target = self.target()?;
        self.end_batch(Reason::Call("glClear"));
        let (masks, state) = (self.masks_for(&target), &self.state);
        if bits.has(core) {
            let values = (state.color.clear, state.depth.clear, state.stencil.clear);
            self.submitter.device.clear(&target, &masks, bits.0 & core.0, values);
        }
        if bits.has(Bits::ACCUM_BUFFER) && self.has_accumulation() {
            let cleared =
                self.submitter.clear_accumulation(&target, masks.scissor, state.clear_accum);
            self.driven(cleared)?;
        }
        Ok(())
    }
}
