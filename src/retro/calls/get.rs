//! `glGet`: every variable of the context's own state.

use nalgebra_glm::Mat4;

use super::answer::Answer;
use super::prelude::*;
use super::{attributes, lists};
use crate::retro::cpu;
use crate::retro::names::*;
use crate::retro::state::{self, MAX_WIDTH, MIN_SMOOTH_WIDTH, Source};
use crate::retro::{record, state::Stack};

/// # Queries
///
/// A query names what it wants by one of [`names`](crate::retro::names).
impl Gl {
    /// `glGetFloatv`, `glGetIntegerv` and their like.
    pub fn get(&mut self, name: u32) -> Answer {
        let list = self.compiling.as_ref().map_or([0; 2], |list| [list.name, list.mode.code()]);
        self.immediate(call!(glGetDoublev, name, Omitted), |machine| {
            let finders = [
                Machine::of_enums,
                Machine::of_vertices,
                Machine::of_transforms,
                Machine::of_rasterizing,
                Machine::of_fragments,
                Machine::of_arrays,
                Machine::of_limits,
            ];
            match name {
                LIST_INDEX => Ok(list[0].into()),
                LIST_MODE => Ok(list[1].into()),
                _ => finders.iter().find_map(|find| find(machine, name)).ok_or(Error::InvalidEnum),
            }
        })
    }
}

impl Machine {
    /// The names that are also the first argument of the call that sets them.
    fn of_enums(&mut self, name: u32) -> Option<Answer> {
        let state = &self.state;
        let size_of_map = name
            .checked_sub(PIXEL_MAP_I_TO_I_SIZE)
            .and_then(|map| self.pixel_maps.0.get(map as usize));
        None.or(Capability::from_code(name).map(|own| state.is_on(own).into()))
            .or(HintTarget::from_code(name).map(|own| Answer::code(state.hints[own as usize])))
            .or(PointScalar::from_code(name).map(|own| state.point.scalars[own as usize].into()))
            .or(PixelTransfer::from_code(name).map(|own| state.pixel.transfer[own as usize].into()))
            .or(PixelStore::from_code(name)
                .map(|own| self.client.stores[own as usize / 8].get(own).into()))
            .or(size_of_map.map(|map| map.len().into()))
            .or(Array::from_code(name).map(|own| self.client.arrays.get(own).enabled.into()))
    }

    fn of_vertices(&mut self, name: u32) -> Option<Answer> {
        let state = &self.state;
        let (current, raster, lighting, grids) =
            (&state.current, &state.raster, &state.lighting, state.grids);
        Some(match name {
            CURRENT_COLOR => Answer::color(current[state::COLOR]),
            CURRENT_SECONDARY_COLOR => Answer::color(current[state::SECONDARY_COLOR]),
            CURRENT_NORMAL => Answer::color(current[state::NORMAL].xyz()),
            CURRENT_TEXTURE_COORDS => current[state::TEX_COORD + state.active_unit].into(),
            CURRENT_FOG_COORD => current[state::FOG_COORD].x.into(),
            CURRENT_INDEX => state.current_index.into(),
            EDGE_FLAG => (current[state::EDGE_FLAG].x != 0.0).into(),
            CURRENT_RASTER_POSITION => raster.position.into(),
            CURRENT_RASTER_POSITION_VALID => raster.is_valid.into(),
            CURRENT_RASTER_DISTANCE => raster.distance.into(),
            CURRENT_RASTER_COLOR => Answer::color(raster.colors[0]),
            CURRENT_RASTER_TEXTURE_COORDS => raster.tex_coords[state.active_unit].into(),
            CURRENT_RASTER_INDEX => 1.into(),
            LIGHT_MODEL_AMBIENT => Answer::color(lighting.ambient),
            LIGHT_MODEL_LOCAL_VIEWER => lighting.local_viewer.into(),
            LIGHT_MODEL_TWO_SIDE => lighting.two_side.into(),
            LIGHT_MODEL_COLOR_CONTROL => Answer::code(lighting.color_control),
            SHADE_MODEL => Answer::code(lighting.shade_model),
            COLOR_MATERIAL_FACE => Answer::code(lighting.color_material.0),
            COLOR_MATERIAL_PARAMETER => Answer::code(lighting.color_material.1),
            MAP1_GRID_DOMAIN => [grids.curve.start, grids.curve.end].into(),
            MAP1_GRID_SEGMENTS => grids.curve.steps.into(),
            MAP2_GRID_DOMAIN => {
                grids.surface.map(|grid| [grid.start, grid.end]).as_flattened().into()
            }
            MAP2_GRID_SEGMENTS => grids.surface.map(|grid| grid.steps).into(),
            LIST_BASE => state.list_base.into(),
            RENDER_MODE => Answer::code(self.render_mode),
            NAME_STACK_DEPTH => self.selection.names.len().into(),
            SELECTION_BUFFER_SIZE => self.selection.capacity.unwrap_or(0).into(),
            FEEDBACK_BUFFER_SIZE => self.feedback.capacity.unwrap_or(0).into(),
            FEEDBACK_BUFFER_TYPE => Answer::code(self.feedback.kind),
            ATTRIB_STACK_DEPTH => self.attribute_stack.len().into(),
            CLIENT_ATTRIB_STACK_DEPTH => self.client_stack.len().into(),
            _ => return None,
        })
    }

    fn of_transforms(&mut self, name: u32) -> Option<Answer> {
        let (state, matrices) = (&self.state, &self.matrices);
        let of_stack = |stack: &Stack, [matrix, transposed, depth]: [u32; 3]| {
            let top = Mat4::from_columns(&stack.top);
            None.or((name == matrix).then(|| top.as_slice().into()))
                .or((name == transposed).then(|| top.transpose().as_slice().into()))
                .or((name == depth).then(|| (stack.below.len() + 1).into()))
        };
        let texture = &matrices.texture[state.active_unit];
        match name {
            MATRIX_MODE => Some(Answer::code(state.matrix_mode)),
            VIEWPORT => Some(state.viewport.rect.into()),
            DEPTH_RANGE => Some(Answer::color(state.viewport.depth_range)),
            _ => of_stack(
                &matrices.modelview,
                [MODELVIEW_MATRIX, TRANSPOSE_MODELVIEW_MATRIX, MODELVIEW_STACK_DEPTH],
            )
            .or(of_stack(
                &matrices.projection,
                [PROJECTION_MATRIX, TRANSPOSE_PROJECTION_MATRIX, PROJECTION_STACK_DEPTH],
            ))
            .or(of_stack(texture, [TEXTURE_MATRIX, TRANSPOSE_TEXTURE_MATRIX, TEXTURE_STACK_DEPTH])),
        }
    }

    fn of_rasterizing(&mut self, name: u32) -> Option<Answer> {
        let state = &self.state;
        let binding = |target| self.bound_texture(target).lock().name.into();
        Some(match name {
            POINT_SIZE => state.point.size.into(),
            POINT_DISTANCE_ATTENUATION => state.point.attenuation.into(),
            LINE_WIDTH => state.line.width.into(),
            LINE_STIPPLE_PATTERN => u32::from(state.line.stipple_pattern).into(),
            LINE_STIPPLE_REPEAT => state.line.stipple_factor.into(),
            CULL_FACE_MODE => Answer::code(state.polygon.cull_face),
            FRONT_FACE => Answer::code(state.polygon.front_face),
            POLYGON_MODE => state.polygon.modes.map(Enum::code).into(),
            POLYGON_OFFSET_FACTOR => state.polygon.offset[0].into(),
            POLYGON_OFFSET_UNITS => state.polygon.offset[1].into(),
            SAMPLE_COVERAGE_VALUE => state.sample_coverage.0.into(),
            SAMPLE_COVERAGE_INVERT => state.sample_coverage.1.into(),
            ZOOM_X => state.pixel.zoom[0].into(),
            ZOOM_Y => state.pixel.zoom[1].into(),
            ACTIVE_TEXTURE => Answer::code(Unit::ALL[state.active_unit]),
            TEXTURE_BINDING_1D => binding(TextureTarget::Texture1D),
            TEXTURE_BINDING_2D => binding(TextureTarget::Texture2D),
            TEXTURE_BINDING_3D => binding(TextureTarget::Texture3D),
            TEXTURE_BINDING_CUBE_MAP => binding(TextureTarget::TextureCubeMap),
            _ => return None,
        })
    }

    fn of_fragments(&mut self, name: u32) -> Option<Answer> {
        let state = &self.state;
        let (fog, stencil, color) = (&state.fog, &state.stencil, &state.color);
        Some(match name {
            FOG_MODE => Answer::code(fog.mode),
            FOG_COORD_SRC => Answer::code(fog.source),
            FOG_COLOR => Answer::color(fog.color),
            FOG_DENSITY => fog.density.into(),
            FOG_START => fog.start.into(),
            FOG_END => fog.end.into(),
            FOG_INDEX => fog.index.into(),
            SCISSOR_BOX => state.scissor.into(),
            ALPHA_TEST_FUNC => Answer::code(color.alpha_func),
            ALPHA_TEST_REF => Answer::color(color.alpha_reference),
            STENCIL_FUNC => Answer::code(stencil.func),
            STENCIL_REF => {
                let bits = self.target.map_or(8, |target| target.bits[5]);
                stencil.reference.clamp(0, (1 << bits) - 1).into()
            }
            STENCIL_VALUE_MASK => (stencil.value_mask as i32).into(),
            STENCIL_FAIL => Answer::code(stencil.ops[0]),
            STENCIL_PASS_DEPTH_FAIL => Answer::code(stencil.ops[1]),
            STENCIL_PASS_DEPTH_PASS => Answer::code(stencil.ops[2]),
            STENCIL_WRITEMASK => (stencil.write_mask as i32).into(),
            STENCIL_CLEAR_VALUE => stencil.clear.into(),
            DEPTH_FUNC => Answer::code(state.depth.func),
            DEPTH_WRITEMASK => state.depth.mask.into(),
            DEPTH_CLEAR_VALUE => Answer::color(state.depth.clear),
            BLEND_SRC | BLEND_SRC_RGB => Answer::code(color.blend_factors[0]),
            BLEND_DST | BLEND_DST_RGB => Answer::code(color.blend_factors[1]),
            BLEND_SRC_ALPHA => Answer::code(color.blend_factors[2]),
            BLEND_DST_ALPHA => Answer::code(color.blend_factors[3]),
            BLEND_EQUATION => Answer::code(color.blend_equation),
            BLEND_COLOR => Answer::color(color.blend_color),
            LOGIC_OP_MODE => Answer::code(color.logic_op),
            DRAW_BUFFER => Answer::code(color.draw_buffer),
            READ_BUFFER => Answer::code(state.pixel.read_buffer),
            COLOR_WRITEMASK => color.mask.into(),
            COLOR_CLEAR_VALUE => Answer::color(color.clear),
            INDEX_WRITEMASK => (color.index_mask as i32).into(),
            INDEX_CLEAR_VALUE => color.clear_index.into(),
            ACCUM_CLEAR_VALUE => Answer::color(state.clear_accum),
            _ => return None,
        })
    }

    fn of_arrays(&mut self, name: u32) -> Option<Answer> {
        /// By [`Array`]: the names of its size, type, stride and buffer, or 0 for one that it lacks.
        const NAMES: [[u32; 4]; 8] = [
            [
                VERTEX_ARRAY_SIZE,
                VERTEX_ARRAY_TYPE,
                VERTEX_ARRAY_STRIDE,
                VERTEX_ARRAY_BUFFER_BINDING,
            ],
            [0, NORMAL_ARRAY_TYPE, NORMAL_ARRAY_STRIDE, NORMAL_ARRAY_BUFFER_BINDING],
            [COLOR_ARRAY_SIZE, COLOR_ARRAY_TYPE, COLOR_ARRAY_STRIDE, COLOR_ARRAY_BUFFER_BINDING],
            [
                SECONDARY_COLOR_ARRAY_SIZE,
                SECONDARY_COLOR_ARRAY_TYPE,
                SECONDARY_COLOR_ARRAY_STRIDE,
                SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
            ],
            [0, FOG_COORD_ARRAY_TYPE, FOG_COORD_ARRAY_STRIDE, FOG_COORD_ARRAY_BUFFER_BINDING],
            [0, INDEX_ARRAY_TYPE, INDEX_ARRAY_STRIDE, INDEX_ARRAY_BUFFER_BINDING],
            [0, 0, EDGE_FLAG_ARRAY_STRIDE, EDGE_FLAG_ARRAY_BUFFER_BINDING],
            [
                TEXTURE_COORD_ARRAY_SIZE,
                TEXTURE_COORD_ARRAY_TYPE,
                TEXTURE_COORD_ARRAY_STRIDE,
                TEXTURE_COORD_ARRAY_BUFFER_BINDING,
            ],
        ];
        let binding =
            |target| Some(self.bound_buffer(target).map_or(0, |own| own.lock().name).into());
        match name {
            ARRAY_BUFFER_BINDING => return binding(BufferTarget::ArrayBuffer),
            ELEMENT_ARRAY_BUFFER_BINDING => return binding(BufferTarget::ElementArrayBuffer),
            CLIENT_ACTIVE_TEXTURE => {
                return Some(Answer::code(Unit::ALL[self.client.arrays.active_unit]));
            }
            _ => {}
        }
        let place = NAMES.as_flattened().iter().position(|&own| own == name && own != 0)?;
        let array = self.client.arrays.get(Array::ALL[place / 4]);
        let buffer = if let Source::Buffer(own) = &array.source { own.lock().name } else { 0 };
        Some(
            [array.size, array.data_type.code() as usize, array.stride, buffer as usize][place % 4]
                .into(),
        )
    }

    fn of_limits(&mut self, name: u32) -> Option<Answer> {
        let (bits, samples) =
            self.target.map_or(([0; 6], 0), |target| (target.bits, target.samples));
        let sizes = self.submitter.max_texture_sizes;
        Some(match name {
            MAX_LIGHTS => state::LIGHTS.into(),
            MAX_CLIP_PLANES => state::CLIP_PLANES.into(),
            MAX_TEXTURE_UNITS => state::UNITS.into(),
            MAX_MODELVIEW_STACK_DEPTH | MAX_PROJECTION_STACK_DEPTH | MAX_TEXTURE_STACK_DEPTH => {
                state::MATRIX_STACK_DEPTH.into()
            }
            MAX_ATTRIB_STACK_DEPTH | MAX_CLIENT_ATTRIB_STACK_DEPTH => {
                attributes::ATTRIB_STACK_DEPTH.into()
            }
            MAX_NAME_STACK_DEPTH => cpu::NAME_STACK_DEPTH.into(),
            MAX_LIST_NESTING => lists::MAX_LIST_NESTING.into(),
            MAX_EVAL_ORDER => state::MAX_EVAL_ORDER.into(),
            MAX_PIXEL_MAP_TABLE => state::MAX_PIXEL_MAP.into(),
            MAX_TEXTURE_SIZE => sizes[1].into(),
            MAX_3D_TEXTURE_SIZE => sizes[2].into(),
            MAX_CUBE_MAP_TEXTURE_SIZE => sizes[3].into(),
            MAX_TEXTURE_LOD_BIAS => record::MAX_LOD_BIAS.into(),
            MAX_VIEWPORT_DIMS => [self.submitter.gl.driver().max_size; 2].into(),
            MAX_ELEMENTS_VERTICES | MAX_ELEMENTS_INDICES => (1 << 20).into(),
            ALIASED_POINT_SIZE_RANGE | ALIASED_LINE_WIDTH_RANGE => [1.0, MAX_WIDTH].into(),
            POINT_SIZE_RANGE | LINE_WIDTH_RANGE => [MIN_SMOOTH_WIDTH, MAX_WIDTH].into(),
            POINT_SIZE_GRANULARITY | LINE_WIDTH_GRANULARITY => 0.1.into(),
            // The least that any driver has.
            SUBPIXEL_BITS => 4.into(),
            COMPRESSED_TEXTURE_FORMATS => Answer::default(),
            NUM_COMPRESSED_TEXTURE_FORMATS | AUX_BUFFERS | INDEX_BITS | INDEX_MODE => 0.into(),
            RGBA_MODE => true.into(),
            DOUBLEBUFFER => self.double_and_stereo()[0].into(),
            STEREO => self.double_and_stereo()[1].into(),
            RED_BITS..=STENCIL_BITS => bits[(name - RED_BITS) as usize].into(),
            ACCUM_RED_BITS..=ACCUM_ALPHA_BITS => (16 * u32::from(self.has_accumulation())).into(),
            SAMPLES => samples.into(),
            SAMPLE_BUFFERS => (samples > 0).into(),
            _ => return None,
        })
    }
}
