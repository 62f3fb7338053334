//! The state that the wrappers rely on, but that no draw sets and the cache does not follow.

use glow::*;

use super::attribute::MAX_LOCATIONS;
use super::state_cache::TEXTURE_UNITS;

/// Sets that state in a new context, and again after raw code may have changed it.
pub(super) fn reset_uncached_state(raw: &Context) {
    // SAFETY: the context is current, and these calls take only plain values.
    unsafe {
        // By default rows are padded to 4 bytes, which would overrun a 3×3 RGB image.
        raw.pixel_store_i32(UNPACK_ALIGNMENT, 1);
        raw.pixel_store_i32(PACK_ALIGNMENT, 1);
        for parameters in [
            [UNPACK_ROW_LENGTH, PACK_ROW_LENGTH],
            [UNPACK_IMAGE_HEIGHT, PACK_IMAGE_HEIGHT],
            [UNPACK_SKIP_PIXELS, PACK_SKIP_PIXELS],
            [UNPACK_SKIP_ROWS, PACK_SKIP_ROWS],
            [UNPACK_SKIP_IMAGES, PACK_SKIP_IMAGES],
            [UNPACK_SWAP_BYTES, PACK_SWAP_BYTES],
            [UNPACK_LSB_FIRST, PACK_LSB_FIRST],
        ] {
            parameters.into_iter().for_each(|parameter| raw.pixel_store_i32(parameter, 0));
        }
        // With a buffer bound here, OpenGL would take a pointer to pixels for an offset.
        raw.bind_buffer(PIXEL_UNPACK_BUFFER, None);
        raw.bind_buffer(PIXEL_PACK_BUFFER, None);
        // A sampler object would replace the sampling of the unit's texture.
        (0..TEXTURE_UNITS as u32).for_each(|unit| raw.bind_sampler(unit, None));
        // This is what a shader's input reads when no buffer feeds it.
        (0..MAX_LOCATIONS)
            .for_each(|location| raw.vertex_attrib_4_f32(location, 0.0, 0.0, 0.0, 1.0));
        // Dithering may change a color's last bit, and a color may be an ID.
        raw.disable(DITHER);
        for capability in
            [PRIMITIVE_RESTART, FRAMEBUFFER_SRGB, DEPTH_CLAMP, LINE_SMOOTH, SAMPLE_MASK]
        {
            raw.disable(capability);
        }
        raw.line_width(1.0);
    }
}
