//! Remembers what the driver was last told, so that it is told only what changes.

use std::cell::{Cell, RefCell};
use std::rc::Weak;

use bytemuck::cast_ref;
use glow::HasContext;

use super::device::{Raster, restore_core_defaults};
use super::{DrawState, Rect, Stencil, VertexArray};

/// The least that every driver gives a fragment shader.
pub(super) const TEXTURE_UNITS: usize = 16;
/// The least that every driver has for uniform buffers.
pub(super) const BINDING_POINTS: usize = 36;
const CLIP_PLANES: u8 = 8;

/// A framebuffer and a surface.
type TargetId = (u32, u64);

/// In each field, `None` is "not known".
#[derive(Default)]
pub(super) struct StateCache {
    state: Cell<Option<DrawState>>,
    /// What the retro layer set, and for which target. Of this and `state`, one at most is known.
    raster: RefCell<Option<(TargetId, Raster)>>,
    /// The framebuffer, of which 0 is the window's, and the viewport.
    target: Cell<Option<(u32, Rect)>>,
    program: Cell<Option<glow::Program>>,
    vertex_array: Cell<Option<glow::VertexArray>>,
    active_unit: Cell<Option<usize>>,
    textures: [Cell<Option<glow::Texture>>; TEXTURE_UNITS],
    /// By binding point. It is empty while none is known.
    uniform_buffers: RefCell<Vec<Option<glow::Buffer>>>,
    /// The kinds of query that have begun and not ended.
    pub running_queries: RefCell<Vec<u32>>,
    /// The vertex array that is bound while an index buffer is filled.
    pub index_upload_array: RefCell<Weak<VertexArray>>,
}

/// Stores `value` in `slot`. Returns whether that changed it, so that the driver must be told.
#[inline]
fn update<T: Copy + PartialEq>(slot: &Cell<Option<T>>, value: T) -> bool {
    let has_changed = slot.get() != Some(value);
    if has_changed {
        slot.set(Some(value));
    }
    has_changed
}

impl StateCache {
    pub fn forget(&self) {
        self.state.take();
        self.raster.take();
        self.forget_bindings();
    }

    /// A deleted object's name can be given to a new one, which would then seem bound already.
    pub fn forget_bindings(&self) {
        self.target.take();
        if let Some((target, _)) = &mut *self.raster.borrow_mut() {
            *target = (u32::MAX, 0);
        }
        self.program.take();
        self.vertex_array.take();
        self.active_unit.take();
        self.textures.iter().for_each(|unit| unit.set(None));
        self.forget_uniform_buffers();
    }

    pub fn forget_uniform_buffers(&self) {
        self.uniform_buffers.borrow_mut().clear();
    }

    #[inline]
    pub fn bind_target(
        &self,
        raw: &glow::Context,
        name: Option<glow::Framebuffer>,
        viewport: Rect,
    ) {
        if update(&self.target, (name.map_or(0, |name| name.0.get()), viewport)) {
            let [x, y, width, height] = viewport.to_gl();
            self.raster.take();
            // SAFETY: the caller owns the framebuffer; drawing is clipped to it.
            unsafe {
                raw.bind_framebuffer(glow::DRAW_FRAMEBUFFER, name);
                raw.viewport(x, y, width, height);
            }
        }
    }

    #[inline]
    pub fn use_program(&self, raw: &glow::Context, name: glow::Program) {
        if update(&self.program, name) {
            // SAFETY: the caller owns the program.
            unsafe { raw.use_program(Some(name)) }
        }
    }

    #[inline]
    pub fn bind_vertex_array(&self, raw: &glow::Context, name: glow::VertexArray) {
        if update(&self.vertex_array, name) {
            // SAFETY: the caller owns the array.
            unsafe { raw.bind_vertex_array(Some(name)) }
        }
    }

    /// Binds a texture, and leaves its unit the active one.
    pub fn bind_texture(&self, raw: &glow::Context, unit: usize, target: u32, name: glow::Texture) {
        // SAFETY: the caller owns the texture, and every driver has this unit.
        unsafe {
            if update(&self.active_unit, unit) {
                raw.active_texture(glow::TEXTURE0 + unit as u32);
            }
            if update(&self.textures[unit], name) {
                raw.bind_texture(target, Some(name));
            }
        }
    }

    pub fn bind_uniform_buffer(&self, raw: &glow::Context, point: usize, name: glow::Buffer) {
        let mut bound = self.uniform_buffers.borrow_mut();
        bound.resize(BINDING_POINTS, None);
        if bound[point].replace(name) != Some(name) {
            // SAFETY: the caller owns the buffer, and every driver has this binding point.
            unsafe { raw.bind_buffer_base(glow::UNIFORM_BUFFER, point as u32, Some(name)) }
        }
    }

    #[inline]
    pub fn apply(&self, raw: &glow::Context, state: &DrawState) {
        if self.state.get().is_none_or(|known| differ(&known, state)) {
            self.change_state(raw, state);
        }
    }

    #[inline(never)]
    fn change_state(&self, raw: &glow::Context, state: &DrawState) {
        let known = self.state.replace(Some(*state));
        if known.is_none() {
            self.raster.take();
            restore_core_defaults(raw);
        }
        apply_changes(raw, known.as_ref(), state);
    }

    /// Notes that the retro layer is about to set `raster`, and returns what it set last.
    pub fn replace_raster(&self, target: TargetId, raster: &Raster) -> Option<(TargetId, Raster)> {
        self.state.take();
        self.target.take();
        self.raster.replace(Some((target, *raster)))
    }
}

/// Runs for every draw, so it is written to compile to a few vector instructions with no branch.
#[inline]
fn differ(a: &DrawState, b: &DrawState) -> bool {
    let [a, b]: [&[u32; 16]; 2] = [cast_ref(a), cast_ref(b)];
    a.iter().zip(b).fold(0, |bits, (a, b)| bits | (a ^ b)) != 0
}

/// The OpenGL calls behind each field of a [`DrawState`].
fn apply_changes(raw: &glow::Context, old: Option<&DrawState>, new: &DrawState) {
    macro_rules! changed {
        ($($field:ident).+) => {
            old.is_none_or(|old| old.$($field).+ != new.$($field).+)
        };
    }
    // SAFETY: the context is current, and these calls take only plain values.
    unsafe {
        let switch = |capability, on: bool| match on {
            true => raw.enable(capability),
            false => raw.disable(capability),
        };
        macro_rules! switch {
            ($field:ident => $($capability:ident),+) => {
                if changed!(enabled.$field) {
                    $(switch(glow::$capability, new.enabled.$field);)+
                }
            };
        }
        switch!(depth_test => DEPTH_TEST);
        switch!(stencil_test => STENCIL_TEST);
        switch!(scissor_test => SCISSOR_TEST);
        switch!(blend => BLEND);
        switch!(cull_face => CULL_FACE);
        switch!(polygon_offset => POLYGON_OFFSET_FILL, POLYGON_OFFSET_LINE, POLYGON_OFFSET_POINT);
        switch!(program_point_size => PROGRAM_POINT_SIZE);
        switch!(rasterizer_discard => RASTERIZER_DISCARD);
        if changed!(clip_planes) {
            for plane in 0..CLIP_PLANES {
                switch(glow::CLIP_DISTANCE0 + u32::from(plane), plane < new.clip_planes);
            }
        }

        if changed!(depth_func) {
            raw.depth_func(new.depth_func as u32);
        }
        if changed!(depth_mask) {
            raw.depth_mask(new.depth_mask);
        }
        if changed!(color_mask) {
            let [red, green, blue, alpha] = new.color_mask.map(|on| on != 0);
            raw.color_mask(red, green, blue, alpha);
        }
        if changed!(stencil) {
            let Stencil { compare, reference, read_mask, write_mask, fail, depth_fail, pass } =
                new.stencil;
            raw.stencil_func(compare as u32, reference.into(), read_mask.into());
            raw.stencil_op(fail as u32, depth_fail as u32, pass as u32);
            raw.stencil_mask(write_mask.into());
        }
        if changed!(blend) {
            raw.blend_func(new.blend.source as u32, new.blend.destination as u32);
            raw.blend_equation(new.blend.equation as u32);
        }
        if changed!(cull_face) {
            raw.cull_face(new.cull_face as u32);
        }
        if changed!(front_face) {
            raw.front_face(new.front_face as u32);
        }
        if changed!(polygon_mode) {
            raw.polygon_mode(glow::FRONT_AND_BACK, new.polygon_mode as u32);
        }
        if changed!(polygon_offset) {
            raw.polygon_offset(new.polygon_offset[0], new.polygon_offset[1]);
        }
        if changed!(scissor) {
            let [x, y, width, height] = new.scissor.to_gl();
            raw.scissor(x, y, width, height);
        }
    }
}
