//! Copies of what a step drew into and read from. Every binding is put back afterwards.

use super::asked;
use super::calls::enum_name;
use super::core::*;
use super::uniforms::Uniform;
use crate::gl::Size;

/// As floats, so many take 256 MiB.
const MOST_TEXELS: u64 = 4096 * 4096;

/// A buffer or a texture, in main memory.
pub struct Snapshot {
    pub name: String,
    /// Its format, and how it was laid out flat.
    pub note: String,
    pub content: Content,
    pub is_attachment: bool,
    pub size: Size,
    /// Bottom row first. A depth or a stencil value is the first of its four.
    pub values: Vec<[f32; 4]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Color,
    /// One channel.
    Gray,
    Depth,
    Stencil,
}

impl Snapshot {
    pub(super) fn take_nans_of(&mut self, exact: &Self) {
        let pairs = self.values.as_flattened_mut().iter_mut().zip(exact.values.as_flattened());
        pairs.filter(|(_, exact)| exact.is_nan()).for_each(|(own, _)| *own = f32::NAN);
    }

    /// `read` is given the channels that it is to write as floats, and where.
    fn new(
        name: String,
        format: u32,
        content: Content,
        size: Size,
        read: impl FnOnce(u32, *mut f32),
    ) -> Self {
        let (channels, count) = match content {
            Content::Color => (RGBA, 4),
            Content::Gray => (RED, 1),
            Content::Depth => (DEPTH_COMPONENT, 1),
            Content::Stencil => (STENCIL_INDEX, 1),
        };
        let mut floats = vec![0.0; size.area() as usize * count];
        read(channels, floats.as_mut_ptr());
        let values = match count {
            4 => floats.as_chunks().0.into(),
            _ => floats.into_iter().map(|value| [value, 0.0, 0.0, 1.0]).collect(),
        };
        Self { name, note: enum_name(format), content, is_attachment: false, size, values }
    }
}

/// The attachments of the framebuffer that is drawn into.
pub(super) fn of_framebuffer(real: &Gl) -> Vec<Snapshot> {
    let colors = (0..real.integer(MAX_COLOR_ATTACHMENTS)).map(|index| {
        let name = if index == 0 { "color".into() } else { format!("color {index}") };
        (name, COLOR_ATTACHMENT0 + index, Content::Color)
    });
    let others = [
        ("depth".into(), DEPTH_ATTACHMENT, Content::Depth),
        ("stencil".into(), STENCIL_ATTACHMENT, Content::Stencil),
    ];
    let bindings = [DRAW_FRAMEBUFFER_BINDING, READ_FRAMEBUFFER_BINDING, RENDERBUFFER_BINDING];
    let [drawn, read, renderbuffer] = bindings.map(|binding| real.integer(binding));
    // SAFETY: only objects that were bound before are bound.
    unsafe {
        let had_scissor = real.IsEnabled(SCISSOR_TEST) != 0;
        real.Disable(SCISSOR_TEST);
        let copy = |(name, point, content)| of_attachment(real, drawn, name, point, content);
        let snapshots = colors.chain(others).filter_map(copy).collect();
        real.BindFramebuffer(DRAW_FRAMEBUFFER, drawn);
        real.BindFramebuffer(READ_FRAMEBUFFER, read);
        real.BindRenderbuffer(RENDERBUFFER, renderbuffer);
        if had_scissor {
            real.Enable(SCISSOR_TEST);
        }
        snapshots
    }
}

/// By way of a blit, which is the only way to read samples.
fn of_attachment(
    real: &Gl,
    framebuffer: u32,
    name: String,
    point: u32,
    content: Content,
) -> Option<Snapshot> {
    // SAFETY: each query has one value, and `Snapshot::new` has room for a rectangle of its size.
    unsafe {
        real.BindFramebuffer(READ_FRAMEBUFFER, framebuffer);
        let get = |what| {
            asked(|value| {
                real.GetFramebufferAttachmentParameteriv(READ_FRAMEBUFFER, point, what, value)
            })
        };
        let [width, height, format] = match get(FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) {
            RENDERBUFFER => {
                real.BindRenderbuffer(RENDERBUFFER, get(FRAMEBUFFER_ATTACHMENT_OBJECT_NAME));
                [RENDERBUFFER_WIDTH, RENDERBUFFER_HEIGHT, RENDERBUFFER_INTERNAL_FORMAT].map(
                    |what| {
                        asked(|value| real.GetRenderbufferParameteriv(RENDERBUFFER, what, value))
                    },
                )
            }
            TEXTURE => {
                let level = get(FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) as i32;
                size_and_format(real, get(FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), level)?
            }
            _ => return None,
        };
        let (size, right, top) = (Size::new(width, height), width as i32, height as i32);
        let (bit, source, place) = match content {
            Content::Depth => (DEPTH_BUFFER_BIT, NONE, point),
            Content::Stencil => (STENCIL_BUFFER_BIT, NONE, point),
            _ => (COLOR_BUFFER_BIT, point, COLOR_ATTACHMENT0),
        };
        let color = if source == NONE { NONE } else { place };
        let (mut copy, mut storage, old_source) = (0, 0, real.integer(READ_BUFFER));
        real.GenFramebuffers(1, &mut copy);
        real.GenRenderbuffers(1, &mut storage);
        real.BindRenderbuffer(RENDERBUFFER, storage);
        real.RenderbufferStorage(RENDERBUFFER, format, right, top);
        real.BindFramebuffer(DRAW_FRAMEBUFFER, copy);
        real.FramebufferRenderbuffer(DRAW_FRAMEBUFFER, place, RENDERBUFFER, storage);
        real.DrawBuffer(color);
        real.BindFramebuffer(READ_FRAMEBUFFER, copy);
        real.ReadBuffer(color);

        real.BindFramebuffer(READ_FRAMEBUFFER, framebuffer);
        real.ReadBuffer(source);
        real.BlitFramebuffer(0, 0, right, top, 0, 0, right, top, bit, NEAREST);
        real.ReadBuffer(old_source);

        real.BindFramebuffer(READ_FRAMEBUFFER, copy);
        let read = |channels, into: *mut f32| {
            real.ReadPixels(0, 0, right, top, channels, FLOAT, into.cast())
        };
        let snapshot = Snapshot::new(name, format, content, size, read);
        real.DeleteFramebuffers(1, &copy);
        real.DeleteRenderbuffers(1, &storage);
        Some(Snapshot { is_attachment: true, ..snapshot })
    }
}

/// The width, height and format of a texture's level.
fn size_and_format(real: &Gl, texture: u32, level: i32) -> Option<[u32; 3]> {
    let kinds = [
        (TEXTURE_2D, TEXTURE_BINDING_2D, TEXTURE_2D),
        (TEXTURE_CUBE_MAP, TEXTURE_BINDING_CUBE_MAP, TEXTURE_CUBE_MAP_POSITIVE_X),
        (TEXTURE_2D_ARRAY, TEXTURE_BINDING_2D_ARRAY, TEXTURE_2D_ARRAY),
        (TEXTURE_3D, TEXTURE_BINDING_3D, TEXTURE_3D),
    ];
    // OpenGL 3.3 cannot be asked for a texture's kind, but it refuses to bind it as another kind.
    kinds.into_iter().find_map(|(target, binding, image)| {
        let old_texture = real.integer(binding);
        // SAFETY: these take plain values, and the old binding is put back.
        unsafe {
            real.BindTexture(target, texture);
            let found = (real.GetError() == NO_ERROR).then(|| {
                [TEXTURE_WIDTH, TEXTURE_HEIGHT, TEXTURE_INTERNAL_FORMAT]
                    .map(|what| of_level(real, image, level, what))
            });
            real.BindTexture(target, old_texture);
            found
        }
    })
}

/// The texture that `uniform` reads, if it is a sampler. Faces and slices lie one above the other.
pub(super) fn of_sampler(real: &Gl, uniform: &Uniform) -> Option<Snapshot> {
    let targets = match uniform.gl_type {
        SAMPLER_1D | SAMPLER_1D_SHADOW => TEXTURE_1D..=TEXTURE_1D,
        SAMPLER_2D | SAMPLER_2D_SHADOW => TEXTURE_2D..=TEXTURE_2D,
        SAMPLER_3D => TEXTURE_3D..=TEXTURE_3D,
        SAMPLER_2D_ARRAY | SAMPLER_2D_ARRAY_SHADOW => TEXTURE_2D_ARRAY..=TEXTURE_2D_ARRAY,
        SAMPLER_CUBE | SAMPLER_CUBE_SHADOW => {
            TEXTURE_CUBE_MAP_POSITIVE_X..=TEXTURE_CUBE_MAP_NEGATIVE_Z
        }
        _ => return None,
    };
    let old_unit = real.integer(ACTIVE_TEXTURE);
    // SAFETY: it takes a plain value.
    unsafe { real.ActiveTexture(TEXTURE0 + uniform.values[0] as u32) };
    let (first, faces) = (*targets.start(), targets.clone().count() as u32);
    let size_at = |level| {
        let [width, height, depth] = [TEXTURE_WIDTH, TEXTURE_HEIGHT, TEXTURE_DEPTH]
            .map(|what| of_level(real, first, level, what));
        (level, Size::new(width, height * depth * faces))
    };
    let mut levels = (0..).map(size_at).take_while(|(_, size)| size.area() > 0);
    let snapshot = levels.find(|(_, size)| size.area() <= MOST_TEXELS).map(|(level, size)| {
        let content = match [TEXTURE_DEPTH_SIZE, TEXTURE_GREEN_SIZE]
            .map(|what| of_level(real, first, level, what))
        {
            [(1..), _] => Content::Depth,
            [0, 0] => Content::Gray,
            _ => Content::Color,
        };
        let read = |channels, into: *mut f32| {
            let each = size.area() as usize / faces as usize * if channels == RGBA { 4 } else { 1 };
            for (place, target) in targets.rev().enumerate() {
                // SAFETY: the faces are of one size, and `Snapshot::new` has room for them all.
                unsafe {
                    real.GetTexImage(target, level, channels, FLOAT, into.add(place * each).cast())
                }
            }
        };
        let format = of_level(real, first, level, TEXTURE_INTERNAL_FORMAT);
        let mut snapshot = Snapshot::new(uniform.name.clone(), format, content, size, read);
        snapshot.note.extend((level > 0).then(|| format!(", mipmap level {level}")));
        snapshot.note.extend((faces > 1).then_some(", faces +x −x +y −y +z −z from the top"));
        snapshot
    });
    // SAFETY: it takes a plain value.
    unsafe { real.ActiveTexture(old_unit) };
    snapshot
}

fn of_level(real: &Gl, target: u32, level: i32, what: u32) -> u32 {
    // SAFETY: each of these has one value.
    asked(|value| unsafe { real.GetTexLevelParameteriv(target, level, what, value) })
}
