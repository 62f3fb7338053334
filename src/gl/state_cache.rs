//! Remembers what the driver was last told, so that it is told only what changes.

use std::cell::{Cell, RefCell};

use glow::HasContext;

use super::{DrawState, Rect, Stencil};

/// The least that every driver gives a fragment shader.
pub(super) const TEXTURE_UNITS: usize = 16;
const CLIP_PLANES: u8 = 8;

/// In each field, `None` is "not known".
#[derive(Default)]
pub(super) struct StateCache {
    state: RefCell<Option<DrawState>>,
    target: Cell<Option<(Option<glow::Framebuffer>, Rect)>>,
    program: Cell<Option<glow::Program>>,
    vertex_array: Cell<Option<glow::VertexArray>>,
    active_unit: Cell<Option<usize>>,
    textures: [Cell<Option<glow::Texture>>; TEXTURE_UNITS],
    /// The kinds of query that have begun and not ended.
    pub running_queries: RefCell<Vec<u32>>,
}

/// Notes `value` in `slot`, and says whether the driver has yet to hear of it.
#[inline]
fn is_news<T: Copy + PartialEq>(slot: &Cell<Option<T>>, value: T) -> bool {
    let news = slot.get() != Some(value);
    if news {
        slot.set(Some(value));
    }
    news
}

impl StateCache {
    pub fn forget(&self) {
        self.state.take();
        self.forget_bindings();
    }

    /// A deleted object's name can be given to a new one, which would then seem bound already.
    pub fn forget_bindings(&self) {
        self.target.take();
        self.program.take();
        self.vertex_array.take();
        self.active_unit.take();
        self.textures.iter().for_each(|unit| unit.set(None));
    }

    #[inline]
    pub fn bind_target(
        &self,
        raw: &glow::Context,
        name: Option<glow::Framebuffer>,
        viewport: Rect,
    ) {
        if is_news(&self.target, (name, viewport)) {
            let [x, y, width, height] = viewport.to_gl();
            // SAFETY: the caller owns the framebuffer; drawing is clipped to it.
            unsafe {
                raw.bind_framebuffer(glow::DRAW_FRAMEBUFFER, name);
                raw.viewport(x, y, width, height);
            }
        }
    }

    #[inline]
    pub fn use_program(&self, raw: &glow::Context, name: glow::Program) {
        if is_news(&self.program, name) {
            // SAFETY: the caller owns the program.
            unsafe { raw.use_program(Some(name)) }
        }
    }

    #[inline]
    pub fn bind_vertex_array(&self, raw: &glow::Context, name: glow::VertexArray) {
        if is_news(&self.vertex_array, name) {
            // SAFETY: the caller owns the array.
            unsafe { raw.bind_vertex_array(Some(name)) }
        }
    }

    /// Binds a texture, and leaves its unit the active one.
    pub fn bind_texture(&self, raw: &glow::Context, unit: usize, target: u32, name: glow::Texture) {
        // SAFETY: the caller owns the texture, and every driver has this unit.
        unsafe {
            if is_news(&self.active_unit, unit) {
                raw.active_texture(glow::TEXTURE0 + unit as u32);
            }
            if is_news(&self.textures[unit], name) {
                raw.bind_texture(target, Some(name));
            }
        }
    }

    #[inline]
    pub fn apply(&self, raw: &glow::Context, state: &DrawState) {
        let mut known = self.state.borrow_mut();
        if known.as_ref() != Some(state) {
            apply_changes(raw, known.as_ref(), state);
            *known = Some(*state);
        }
    }
}

/// The OpenGL calls behind each field of a [`DrawState`].
fn apply_changes(raw: &glow::Context, old: Option<&DrawState>, new: &DrawState) {
    macro_rules! changed {
        ($field:ident) => {
            old.is_none_or(|old| old.$field != new.$field)
        };
    }
    // SAFETY: the context is current, and these calls take only plain values.
    unsafe {
        let switch = |capability, on: bool| match on {
            true => raw.enable(capability),
            false => raw.disable(capability),
        };

        if changed!(depth_test) {
            switch(glow::DEPTH_TEST, new.depth_test.is_some());
            if let Some(compare) = new.depth_test {
                raw.depth_func(compare as u32);
            }
        }
        if changed!(depth_mask) {
            raw.depth_mask(new.depth_mask);
        }
        if changed!(color_mask) {
            let [red, green, blue, alpha] = new.color_mask;
            raw.color_mask(red, green, blue, alpha);
        }
        if changed!(stencil) {
            switch(glow::STENCIL_TEST, new.stencil.is_some());
            // The write mask holds for clears even while the test is off.
            raw.stencil_mask(new.stencil.map_or(!0, |stencil| stencil.write_mask.into()));
            if let Some(Stencil { compare, reference, read_mask, ops, .. }) = new.stencil {
                raw.stencil_func(compare as u32, reference.into(), read_mask.into());
                raw.stencil_op(ops[0] as u32, ops[1] as u32, ops[2] as u32);
            }
        }
        if changed!(blend) {
            switch(glow::BLEND, new.blend.is_some());
            if let Some(blend) = new.blend {
                raw.blend_func(blend.source as u32, blend.destination as u32);
                raw.blend_equation(blend.equation as u32);
            }
        }
        if changed!(cull) {
            switch(glow::CULL_FACE, new.cull.is_some());
            if let Some(face) = new.cull {
                raw.cull_face(face as u32);
            }
        }
        if changed!(front_face) {
            raw.front_face(new.front_face as u32);
        }
        if changed!(polygon_mode) {
            raw.polygon_mode(glow::FRONT_AND_BACK, new.polygon_mode as u32);
        }
        if changed!(polygon_offset) {
            switch(glow::POLYGON_OFFSET_FILL, new.polygon_offset.is_some());
            switch(glow::POLYGON_OFFSET_LINE, new.polygon_offset.is_some());
            switch(glow::POLYGON_OFFSET_POINT, new.polygon_offset.is_some());
            if let Some([factor, units]) = new.polygon_offset {
                raw.polygon_offset(factor, units);
            }
        }
        if changed!(sized_points) {
            switch(glow::PROGRAM_POINT_SIZE, new.sized_points);
        }
        if changed!(clip_planes) {
            for plane in 0..CLIP_PLANES {
                switch(glow::CLIP_DISTANCE0 + u32::from(plane), plane < new.clip_planes);
            }
        }
        if changed!(scissor) {
            switch(glow::SCISSOR_TEST, new.scissor.is_some());
            if let Some([x, y, width, height]) = new.scissor.map(Rect::to_gl) {
                raw.scissor(x, y, width, height);
            }
        }
    }
}
