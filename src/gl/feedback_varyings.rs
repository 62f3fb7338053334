//! Which outputs of a program transform feedback stores: `glTransformFeedbackVaryings`.

use glow::HasContext;

use super::error::require;
use super::glsl_type::components;
use super::{Context, Program, Result, Shaders};

/// The outputs of the vertex or geometry shader that [`Pass::capture`](super::Pass::capture)
/// stores, by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Varyings<'a> {
    /// All in one buffer, in this order and without padding (`GL_INTERLEAVED_ATTRIBS`).
    Interleaved(&'a [&'a str]),
    /// Each in a buffer of its own (`GL_SEPARATE_ATTRIBS`). There can be at most four.
    Separate(&'a [&'a str]),
}

/// What a program writes during transform feedback.
pub(super) struct FeedbackLayout {
    /// For each buffer, the bytes of one vertex.
    pub strides: Vec<usize>,
    /// What its geometry shader emits, if it has one.
    pub geometry_output: Option<u32>,
}

impl Program {
    /// A program whose outputs [`Pass::capture`](super::Pass::capture) can store in buffers
    /// (`glTransformFeedbackVaryings`, then `glLinkProgram`). It needs no `.frag` file if it is only
    /// drawn with [`rasterizer_discard`](super::DrawState::rasterizer_discard).
    pub fn with_feedback(
        gl: &Context,
        shaders: &Shaders,
        files: &[&str],
        varyings: Varyings,
    ) -> Result<Self> {
        let (Varyings::Interleaved(names) | Varyings::Separate(names)) = varyings;
        require(!names.is_empty(), "transform feedback needs at least one varying")?;
        require(
            names.len() <= 4 || matches!(varyings, Varyings::Interleaved(_)),
            "transform feedback can store at most 4 separate varyings",
        )?;
        require(
            names.iter().all(|name| !name.contains('\0')),
            "a varying's name cannot contain a zero byte",
        )?;
        Self::build(gl, shaders, files, Some(varyings))
    }

    /// This has an effect only if the program is linked afterwards.
    pub(super) fn set_varyings(&self, varyings: Varyings) {
        let (names, mode) = match varyings {
            Varyings::Interleaved(names) => (names, glow::INTERLEAVED_ATTRIBS),
            Varyings::Separate(names) => (names, glow::SEPARATE_ATTRIBS),
        };
        // SAFETY: the program is alive, and the driver copies the names.
        unsafe { self.gl.raw().transform_feedback_varyings(self.name, names, mode) }
    }

    /// Asks the linked program how large its varyings are.
    pub(super) fn feedback_layout(
        &self,
        varyings: Varyings,
        has_geometry_shader: bool,
    ) -> Result<FeedbackLayout> {
        let indices = 0..self.parameter(glow::TRANSFORM_FEEDBACK_VARYINGS);
        let sizes: Option<Vec<usize>> = indices.map(|index| self.varying_bytes(index)).collect();
        let sizes = sizes.ok_or_else(|| {
            self.link_error("a varying must be a number, a vector, a matrix or an array of them")
        })?;
        Ok(FeedbackLayout {
            strides: match varyings {
                Varyings::Interleaved(_) => vec![sizes.iter().sum()],
                Varyings::Separate(_) => sizes,
            },
            geometry_output: has_geometry_shader
                .then(|| self.parameter(glow::GEOMETRY_OUTPUT_TYPE)),
        })
    }

    /// `glGetTransformFeedbackVarying`.
    fn varying_bytes(&self, index: u32) -> Option<usize> {
        let get_varying = self.gl.more_functions().get_transform_feedback_varying?;
        let (mut name, mut name_length, mut count, mut gl_type) = (0, 0, 0, 0);
        let program = self.name.0.get();
        // SAFETY: the driver writes one value through each pointer; the name is cut to 1 byte.
        unsafe {
            get_varying(program, index, 1, &mut name_length, &mut count, &mut gl_type, &mut name)
        }
        Some(4 * components(gl_type)? * count as usize)
    }
}
