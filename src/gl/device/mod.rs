//! The parts of OpenGL 3.3 that only the retro layer needs, behind the same safety checks.
//!
//! OpenGL 1.x can set nearly every switch that a core context has, streams new vertices for each
//! draw, and changes textures a level at a time. The labs' wrappers stay small by leaving that out.

mod image;
mod raster;
mod stream;
mod target;

use glow::HasContext;
use nalgebra_glm::Vec4;

pub use image::{Image, Region, Sampler, Texels};
pub(super) use raster::restore_core_defaults;
pub use raster::{Blending, Raster, StencilTest};
pub use stream::{Data, Elements, Inputs, Mesh};
pub use target::{Surface, Target};

use super::error::{check_bounds, require};
use super::{Context, Error, Program, Result};
use stream::Ring;

/// Everything that one draw uses.
pub struct Draw<'a> {
    pub program: &'a Program,
    pub raster: &'a Raster,
    /// By texture unit.
    pub images: &'a [Option<&'a Image>],
    /// `GL_POINTS`, `GL_LINES` or `GL_TRIANGLES`.
    pub mode: u32,
    pub vertices: Inputs<'a>,
    pub elements: Elements<'a>,
    pub instances: Option<Inputs<'a>>,
}

/// A vertex array whose layout changes from draw to draw, and the buffers that feed it.
pub struct Device {
    gl: Context,
    array: glow::VertexArray,
    /// A bit for each location.
    enabled: u32,
    per_instance: u32,
    vertices: Ring,
    instances: Ring,
    elements: Ring,
}

impl Device {
    pub fn new(gl: &Context) -> Result<Self> {
        let (vertices, instances, elements) = (Ring::new(gl)?, Ring::new(gl)?, Ring::new(gl)?);
        // SAFETY: the context is current.
        let array = unsafe { gl.raw().create_vertex_array() }.map_err(Error::Create)?;
        let gl = gl.clone();
        Ok(Self { gl, array, enabled: 0, per_instance: 0, vertices, instances, elements })
    }

    /// `glClear`, under the masks and the scissor of `raster`.
    pub fn clear(&self, target: &Target, raster: &Raster, bits: u32, to: (Vec4, f64, i32)) {
        raster.apply(&self.gl, target);
        let (raw, (color, depth, stencil)) = (self.gl.raw(), to);
        // SAFETY: these calls take only plain values.
        unsafe {
            raw.clear_color(color.x, color.y, color.z, color.w);
            raw.clear_depth_f64(depth);
            raw.clear_stencil(stencil);
            raw.clear(bits);
        }
    }

    /// `glDrawArrays` or `glDrawElements`, instanced if there are instances.
    pub fn draw(&mut self, target: &Target, draw: &Draw) -> Result<()> {
        let (count, needed) = draw.elements.count_and_vertices();
        check_bounds("vertices", needed, draw.vertices.count)?;
        require(i32::try_from(count).is_ok(), "a draw has fewer than 2³¹ vertices")?;
        let gl = self.gl.clone();
        let raw = gl.raw();
        draw.raster.apply(&gl, target);
        draw.program.bind();
        for (unit, image) in draw.images.iter().enumerate() {
            image.inspect(|image| image.bind(unit));
        }
        gl.cache().bind_vertex_array(raw, self.array);

        let mut wanted = draw.vertices.point_at(&gl, &mut self.vertices)?;
        let mut per_instance = 0;
        if let Some(instances) = &draw.instances {
            per_instance = instances.point_at(&gl, &mut self.instances)?;
            wanted |= per_instance;
        }
        self.switch_locations(wanted, per_instance);

        let offset = draw.elements.bind(&gl, &mut self.elements)?;
        let times = draw.instances.as_ref().map_or(1, |instances| instances.count as i32);
        let (mode, count) = (draw.mode, count as i32);
        // SAFETY: exactly the locations just pointed at are enabled, `point_at` checked their
        // buffers against the counts, and no index reaches the count of vertices.
        unsafe {
            if let Elements::Strips(ends) = draw.elements {
                for (&start, &end) in [0].iter().chain(ends).zip(ends) {
                    raw.draw_arrays(
                        glow::TRIANGLE_STRIP,
                        start as i32,
                        end.saturating_sub(start) as i32,
                    );
                }
                return Ok(());
            }
            match (offset, times) {
                (None, 1) => raw.draw_arrays(mode, 0, count),
                (None, _) => raw.draw_arrays_instanced(mode, 0, count, times),
                (Some(at), 1) => raw.draw_elements(mode, count, glow::UNSIGNED_INT, at),
                (Some(at), _) => {
                    raw.draw_elements_instanced(mode, count, glow::UNSIGNED_INT, at, times)
                }
            }
        }
        Ok(())
    }

    /// `glFlush`.
    pub fn flush(&self) {
        // SAFETY: the context is current.
        unsafe { self.gl.raw().flush() }
    }

    fn switch_locations(&mut self, wanted: u32, per_instance: u32) {
        let raw = self.gl.raw();
        let changed = (self.enabled ^ wanted) | (self.per_instance ^ per_instance);
        for location in (0..16).filter(|location| changed >> location & 1 == 1) {
            // SAFETY: our vertex array is bound, and every driver has 16 locations.
            unsafe {
                raw.vertex_attrib_divisor(location, per_instance >> location & 1);
                match wanted >> location & 1 {
                    1 => raw.enable_vertex_attrib_array(location),
                    _ => raw.disable_vertex_attrib_array(location),
                }
            }
        }
        (self.enabled, self.per_instance) = (wanted, per_instance);
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        // SAFETY: the array is ours.
        unsafe { self.gl.raw().delete_vertex_array(self.array) }
    }
}
