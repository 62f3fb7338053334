//! The functions that are about the context itself, or need something of it that only C has.

use std::ffi::{CStr, c_void};

use rasterlab::retro::names::*;
use rasterlab::retro::{Answer, Array, Capability, Enum, Error, FeedbackType, RenderMode};

use super::convert::{Code, enumerant};
use super::pointers::{In, Out};
use crate::layer::{Layer, Outcome};

/// Of GL_EXT_vertex_array, which kept a count for each array. The layer has no use for them.
const ARRAY_COUNTS: [u32; 6] = [0x807D, 0x8080, 0x8084, 0x8087, 0x808B, 0x808D];
const POLYGON_OFFSET_BIAS_EXT: u32 = 0x8039;

impl Layer {
    pub fn get_error(&mut self) -> u32 {
        self.gl.get_error().map_or(NO_ERROR, Error::code)
    }

    pub fn get_string(&mut self, name: u32) -> Outcome<*const u8> {
        const OWN_VERSION: &str = concat!("1.5 rasterlab ", env!("CARGO_PKG_VERSION"), "\0");
        let text: &CStr = match name {
            VENDOR => c"rasterlab",
            RENDERER => &self.renderer,
            VERSION => CStr::from_bytes_until_nul(OWN_VERSION.as_bytes()).unwrap_or_default(),
            EXTENSIONS => crate::exports::EXTENSIONS,
            _ => return Err(Error::InvalidEnum),
        };
        self.gl.check_outside_begin().map(|()| text.as_ptr().cast())
    }

    pub fn get(&mut self, name: u32) -> Answer {
        match name {
            POLYGON_OFFSET_BIAS_EXT => {
                let units = self.gl.get(POLYGON_OFFSET_UNITS).floats();
                units.first().map(|units| (units / self.depth_steps()).into()).unwrap_or_default()
            }
            _ if ARRAY_COUNTS.contains(&name) => 0.into(),
            _ => self.gl.get(name),
        }
    }

    /// `glPolygonOffsetEXT`, whose bias is a share of the whole range of depths.
    pub fn polygon_offset_otherwise(&mut self, factor: f32, bias: f32) {
        self.gl.polygon_offset(factor, bias * self.depth_steps());
    }

    fn depth_steps(&self) -> f32 {
        (self.drawables.format.bits[4] as f32).exp2()
    }

    /// GL_EXT_vertex_array enabled its arrays this way.
    pub fn enable(&mut self, Code(code): Code) -> Outcome {
        match Capability::from_code(code) {
            Some(capability) => self.gl.enable(capability),
            None => self.gl.enable_client_state(enumerant(code)?),
        }
        Ok(())
    }

    pub fn disable(&mut self, Code(code): Code) -> Outcome {
        match Capability::from_code(code) {
            Some(capability) => self.gl.disable(capability),
            None => self.gl.disable_client_state(enumerant(code)?),
        }
        Ok(())
    }

    pub fn is_enabled(&mut self, Code(code): Code) -> Outcome<bool> {
        match Array::from_code(code) {
            Some(_) => Ok(self.gl.get(code).booleans() == [true]),
            None => Ok(self.gl.is_enabled(enumerant(code)?)),
        }
    }

    pub fn get_pointerv(&mut self, name: u32, into: In<*mut c_void>) -> Outcome {
        let array = match name {
            VERTEX_ARRAY_POINTER => Array::VertexArray,
            NORMAL_ARRAY_POINTER => Array::NormalArray,
            COLOR_ARRAY_POINTER => Array::ColorArray,
            SECONDARY_COLOR_ARRAY_POINTER => Array::SecondaryColorArray,
            FOG_COORD_ARRAY_POINTER => Array::FogCoordArray,
            INDEX_ARRAY_POINTER => Array::IndexArray,
            EDGE_FLAG_ARRAY_POINTER => Array::EdgeFlagArray,
            TEXTURE_COORD_ARRAY_POINTER => Array::TextureCoordArray,
            SELECTION_BUFFER_POINTER | FEEDBACK_BUFFER_POINTER => {
                self.gl.check_outside_begin()?;
                let buffers = [self.feedback_buffer.0.cast(), self.select_buffer.0.cast()];
                Out(into.0.cast_mut())
                    .write(&[buffers[usize::from(name == SELECTION_BUFFER_POINTER)]]);
                return Ok(());
            }
            _ => return Err(Error::InvalidEnum),
        };
        let address = self.gl.array_address(array).map(std::ptr::with_exposed_provenance_mut);
        Out(into.0.cast_mut()).write(address.as_slice());
        Ok(())
    }

    pub fn select_buffer(&mut self, size: u32, buffer: Out<u32>) {
        if self.gl.select_buffer(size) {
            self.select_buffer = buffer;
        }
    }

    pub fn feedback_buffer(&mut self, size: u32, kind: FeedbackType, buffer: Out<f32>) -> Outcome {
        if buffer.0.is_null() && size > 0 {
            return Err(Error::InvalidValue);
        }
        if self.gl.feedback_buffer(size, kind) {
            self.feedback_buffer = buffer;
        }
        Ok(())
    }

    /// The specification lets a buffer stay unwritten until its mode ends.
    pub fn render_mode(&mut self, mode: RenderMode) -> i32 {
        let ending = self.gl.present_render_mode();
        let result = self.gl.render_mode(mode);
        match ending {
            RenderMode::Select if result != 0 => self.select_buffer.write(self.gl.hit_records()),
            RenderMode::Feedback if result != 0 => {
                self.feedback_buffer.write(self.gl.feedback_values())
            }
            _ => {}
        }
        result
    }

    /// A program sets the viewport when its window has a new size, and tells OpenGL in no other way.
    pub fn viewport(&mut self, x: i32, y: i32, width: u32, height: u32) {
        if self
            .drawables
            .may_have_grown(x.saturating_add_unsigned(width), y.saturating_add_unsigned(height))
        {
            self.measure_drawables();
        }
        self.gl.viewport(x, y, width, height);
    }

    pub fn flush(&mut self) {
        self.gl.flush();
        self.after_flush();
    }

    pub fn finish(&mut self) {
        self.gl.finish();
        self.after_flush();
    }

    /// Without a back buffer there is no swap, and this is the end of a frame.
    fn after_flush(&mut self) {
        if !self.drawables.format.double_buffered && self.gl.check_outside_begin().is_ok() {
            self.frame_shown();
            self.measure_drawables();
        }
    }
}
