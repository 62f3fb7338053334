//! How pixels are stored, changed and zoomed, and where they are drawn.

use nalgebra_glm::vec4;

use super::answer::Answer;
use super::prelude::*;
use crate::retro::math::saturate;
use crate::retro::state::MAX_PIXEL_MAP;

/// # Pixel modes
impl Gl {
    /// `glRasterPos4f`: where bitmaps and pixels go. It is transformed and lit like a vertex, and if
    /// it is clipped, they are not drawn at all.
    pub fn raster_pos4(&mut self, x: f32, y: f32, z: f32, w: f32) {
        self.command(call!(glRasterPos4f, x, y, z, w), move |machine| {
            machine.set_raster_position(vec4(x, y, z, w));
            Ok(())
        });
    }

    /// `glRasterPos3f`.
    pub fn raster_pos3(&mut self, x: f32, y: f32, z: f32) {
        self.raster_pos4(x, y, z, 1.0);
    }

    /// `glWindowPos3f`: the raster position, in pixels and a depth.
    pub fn window_pos3(&mut self, x: f32, y: f32, z: f32) {
        self.command(call!(glWindowPos3f, x, y, z), move |machine| {
            machine.set_window_position([x, y, z]);
            Ok(())
        });
    }

    /// `glPixelStorei`. Rows start out aligned to 4 bytes.
    #[inline]
    pub fn pixel_store(&mut self, parameter: PixelStore, value: i32) {
        self.immediate(call!(glPixelStorei, parameter, value), |machine| {
            let (direction, place) = (parameter as usize / 8, parameter as usize % 8);
            machine.client.stores[direction].0[place] = match PixelStore::ALL[place] {
                PixelStore::UnpackSwapBytes | PixelStore::UnpackLsbFirst => (value != 0).into(),
                PixelStore::UnpackAlignment if ![1, 2, 4, 8].contains(&value) => {
                    return Err(Error::InvalidValue);
                }
                _ => value.try_into().map_err(|_| Error::InvalidValue)?,
            };
            Ok(())
        });
    }

    /// `glPixelTransferf`.
    pub fn pixel_transfer(&mut self, parameter: PixelTransfer, value: f32) {
        let kept = match parameter {
            PixelTransfer::MapColor | PixelTransfer::MapStencil => f32::from(value != 0.0),
            PixelTransfer::IndexShift | PixelTransfer::IndexOffset => value.round(),
            _ => value,
        };
        self.set(call!(glPixelTransferf, parameter, value), move |state| {
            state.pixel.transfer[parameter as usize] = kept
        });
    }

    /// `glPixelMapfv`. A map of indices has a power of two of entries.
    pub fn pixel_map(&mut self, map: PixelMap, entries: &[f32]) {
        let kept: Vec<f32> = match map {
            PixelMap::IToI => entries.to_vec(),
            PixelMap::SToS => entries.iter().map(|entry| entry.round()).collect(),
            _ => entries.iter().copied().map(saturate).collect(),
        };
        self.command(call!(glPixelMapfv, map, entries.len(), *entries), move |machine| {
            let is_of_indices = (map as u8) < PixelMap::RToR as u8;
            require((1..=MAX_PIXEL_MAP).contains(&kept.len()), Error::InvalidValue)?;
            require(!is_of_indices || kept.len().is_power_of_two(), Error::InvalidValue)?;
            machine.pixel_maps.0[map as usize].clone_from(&kept);
            Ok(())
        });
    }

    /// `glGetPixelMapfv`.
    pub fn get_pixel_map(&mut self, map: PixelMap) -> Answer {
        self.immediate(call!(glGetPixelMapfv, map, Omitted), |machine| {
            let entries = Answer::from(&machine.pixel_maps.0[map as usize][..]);
            Ok(if matches!(map, PixelMap::IToI | PixelMap::SToS) {
                entries
            } else {
                entries.into_color()
            })
        })
    }

    /// `glPixelZoom`.
    pub fn pixel_zoom(&mut self, x: f32, y: f32) {
        self.set(call!(glPixelZoom, x, y), move |state| state.pixel.zoom = [x, y]);
    }
}
