//! Bitmaps, and drawing, reading and copying pixels.

use nalgebra_glm::{Vec2, vec2};

use super::prelude::*;
use crate::gl::device::{Image, Texels};
use crate::gl::{Format, Rect};
use crate::retro::cpu::Corner;
use crate::retro::error::within_limit;
use crate::retro::memory::{Memory, MemoryMut};
use crate::retro::names;
use crate::retro::pixels::{Bitmap, Layout, Pixels};
use crate::retro::record::{Part, Reason, Route};

/// Keeps a position that rounding has left just short of a pixel's edge from falling back a pixel.
const HAIR: f32 = 1e-4;

/// # Pixel rectangles
impl Gl {
    /// `glBitmap`: draws the set bits in the raster color, with `origin` on the raster position,
    /// then moves that by `advance`.
    #[inline]
    pub fn bitmap(
        &mut self,
        size: [u32; 2],
        origin: [f32; 2],
        advance: [f32; 2],
        bits: impl Memory,
    ) {
        let drawn = if bits.is_null() { [0; 2] } else { size };
        let bitmap = Bitmap::unpack(&self.machine.client.stores[0], drawn, &bits);
        let call = call!(
            glBitmap, size[0], size[1], origin[0], origin[1], advance[0], advance[1], Omitted
        );
        self.command(call, move |machine| {
            let bitmap = bitmap.as_ref().map_err(|error| *error)?;
            if machine.is_drawn_at_raster(names::BITMAP_TOKEN) && !bitmap.bits.is_empty() {
                let corner = machine.state.raster.position.xy() - Vec2::from(origin);
                machine
                    .draw_bitmap(bitmap, [corner.x, corner.y].map(|n| (n + HAIR).floor() as i32))?;
            }
            if machine.state.raster.is_valid {
                machine.state.raster.position += Vec2::from(advance).push(0.0).push(0.0);
            }
            Ok(())
        });
    }

    /// `glDrawPixels`, at the raster position.
    pub fn draw_pixels(
        &mut self,
        width: u32,
        height: u32,
        format: PixelFormat,
        kind: PixelType,
        pixels: impl Memory,
    ) {
        let size = if pixels.is_null() { [0; 2] } else { [width, height] };
        let extent = ([size[0], size[1], 1], false);
        let pixels = Layout::new(format, kind)
            .and_then(|own| own.unpack(&self.machine.client.stores[0], extent, &pixels));
        self.command(call!(glDrawPixels, width, height, format, kind, Omitted), move |machine| {
            let pixels = pixels.as_ref().map_err(|error| *error)?;
            machine.require_buffer(CopyType::holding(format))?;
            if machine.is_drawn_at_raster(names::DRAW_PIXEL_TOKEN) {
                machine.draw_pixels(pixels, size)
            } else {
                Ok(())
            }
        });
    }

    /// `glCopyPixels`, to the raster position.
    pub fn copy_pixels(&mut self, x: i32, y: i32, width: u32, height: u32, buffer: CopyType) {
        self.command(call!(glCopyPixels, x, y, width, height, buffer), move |machine| {
            machine.require_buffer(buffer)?;
            if !machine.is_drawn_at_raster(names::COPY_PIXEL_TOKEN) {
                return Ok(());
            }
            // What lies outside the framebuffer is not copied, and the rest keeps its place.
            let Some((rect, skipped)) = machine.visible([x, y], [width, height])? else {
                return Ok(());
            };
            let size = [rect.size.width, rect.size.height];
            let pixels = machine.copy_of(buffer, [rect.x as i32, rect.y as i32], size)?;
            let raster = machine.state.raster;
            (0..2).for_each(|n| {
                machine.state.raster.position[n] += skipped[n] as f32 * machine.state.pixel.zoom[n]
            });
            let drawn = machine.draw_pixels(&pixels, size);
            machine.state.raster = raster;
            drawn
        });
    }

    /// `glReadPixels`, bottom row first. Pixels outside the framebuffer are left as they are.
    pub fn read_pixels(
        &mut self,
        from: [i32; 2],
        size: [u32; 2],
        format: PixelFormat,
        kind: PixelType,
        mut pixels: impl MemoryMut,
    ) {
        let call = call!(glReadPixels, from[0], from[1], size[0], size[1], format, kind, Omitted);
        self.immediate(call, |machine| {
            let (layout, buffer) = (Layout::new(format, kind)?, CopyType::holding(format));
            require(format != PixelFormat::ColorIndex, Error::InvalidOperation)?;
            machine.require_readable(buffer)?;
            let Some((rect, [x, y])) = machine.visible(from, size)? else { return Ok(()) };
            let read = machine.read(buffer, rect)?;
            let transfer = machine.transfer();
            let bytes = match buffer {
                CopyType::Color => transfer.colors_out(read.as_chunks().0.to_vec(), layout),
                CopyType::Stencil => transfer.stencil_out(&read, layout),
                _ => transfer.depths_out(&Pixels { layout: buffer.layout(), bytes: read }, layout),
            };
            let (extent, part) =
                (([size[0], size[1], 1], false), [x, y, rect.size.width, rect.size.height]);
            layout.pack(&machine.client.stores[1], extent, part, bytes, &mut pixels)
        });
    }
}

impl CopyType {
    fn holding(format: PixelFormat) -> Self {
        match format {
            PixelFormat::DepthComponent => Self::Depth,
            PixelFormat::StencilIndex => Self::Stencil,
            PixelFormat::DepthStencil => Self::DepthAndStencil,
            _ => Self::Color,
        }
    }

    /// How the driver hands its pixels over.
    pub(super) fn layout(self) -> Layout {
        let (format, kind) = match self {
            Self::Color => (PixelFormat::Rgba, PixelType::UnsignedByte),
            Self::Depth => (PixelFormat::DepthComponent, PixelType::UnsignedInt),
            Self::Stencil => (PixelFormat::StencilIndex, PixelType::UnsignedByte),
            Self::DepthAndStencil => (PixelFormat::DepthStencil, PixelType::UnsignedInt248),
        };
        Layout { format, kind }
    }
}

/// Reading.
impl Machine {
    fn require_buffer(&self, buffer: CopyType) -> Outcome {
        let [.., depth, stencil] = self.target.map_or([1; 6], |target| target.bits);
        let bits = [1, depth, stencil, depth.min(stencil)][buffer as usize];
        require(bits > 0, Error::InvalidOperation)
    }

    fn require_readable(&self, buffer: CopyType) -> Outcome {
        let has_color = self.state.pixel.read_buffer != ColorBuffer::NoBuffer;
        require(buffer != CopyType::Color || has_color, Error::InvalidOperation)?;
        self.require_buffer(buffer)
    }

    /// The part of a rectangle that is inside the framebuffer, and how far in that starts.
    fn visible(&self, from: [i32; 2], size: [u32; 2]) -> Outcome<Option<(Rect, [u32; 2])>> {
        let limit = self.target()?.read_size();
        let span = |axis: usize, limit: u32| {
            let start = i64::from(from[axis]);
            let [low, high] =
                [start, start + i64::from(size[axis])].map(|n| n.clamp(0, limit.into()));
            (low < high).then_some([low, high - low, low - start].map(|n| n as u32))
        };
        let both = span(0, limit.width).zip(span(1, limit.height));
        Ok(both.map(|([x, width, left], [y, height, below])| {
            (Rect::new(x, y, width, height), [left, below])
        }))
    }

    fn read(&mut self, buffer: CopyType, rect: Rect) -> Outcome<Vec<u8>> {
        self.end_batch(Reason::Call("a read of the framebuffer"));
        let (target, gl) = (self.target()?, &self.submitter.gl);
        let bytes = match buffer {
            CopyType::Color => target
                .read_colors(gl, self.state.pixel.read_buffer.code(), rect)
                .map(Vec::into_flattened),
            CopyType::Depth => {
                target.read_depths(gl, rect).map(|depths| bytemuck::cast_slice(&depths).to_vec())
            }
            CopyType::Stencil => target.read_stencil(gl, rect),
            CopyType::DepthAndStencil => target.read_depths(gl, rect).and_then(|depths| {
                let both = depths.into_iter().zip(target.read_stencil(gl, rect)?);
                Ok(both
                    .flat_map(|(depth, stencil)| (depth & !0xFF | u32::from(stencil)).to_ne_bytes())
                    .collect())
            }),
        };
        self.driven(bytes)
    }

    /// A rectangle of the framebuffer, with zeros for what lies outside it.
    pub(super) fn copy_of(
        &mut self,
        buffer: CopyType,
        from: [i32; 2],
        size: [u32; 2],
    ) -> Outcome<Pixels> {
        self.require_readable(buffer)?;
        let (layout, each) = (buffer.layout(), buffer.layout().pixel_bytes());
        let mut bytes = vec![0; within_limit(&size, each)? * each];
        if let Some((rect, [x, y])) = self.visible(from, size)? {
            let (read, rows) =
                (self.read(buffer, rect)?, bytes.chunks_mut(size[0] as usize * each));
            for (to, row) in rows.skip(y as usize).zip(read.chunks(rect.size.width as usize * each))
            {
                to[x as usize * each..][..row.len()].copy_from_slice(row);
            }
        }
        Ok(Pixels { layout, bytes })
    }
}

/// Drawing.
impl Machine {
    /// Whether there are pixels to draw. In feedback there is a `token` instead.
    #[inline]
    fn is_drawn_at_raster(&mut self, token: u32) -> bool {
        let raster = &self.state.raster;
        if raster.is_valid && self.render_mode == RenderMode::Feedback {
            self.feedback.add(token, &[raster.into()]);
        }
        raster.is_valid && self.render_mode == RenderMode::Render
    }

    fn draw_pixels(&mut self, pixels: &Pixels, size: [u32; 2]) -> Outcome {
        let (buffer, transfer) = (CopyType::holding(pixels.layout.format), self.transfer());
        if buffer == CopyType::Color {
            let colors = transfer.colors_in(pixels);
            return self.draw_in_tiles(Format::Rgba8, colors.as_flattened(), size, &[Part::Colors]);
        }
        let stencil = (buffer != CopyType::Depth).then(|| transfer.stencil_in(pixels));
        if buffer != CopyType::Stencil {
            let depths = transfer.depths_in(pixels);
            let part = if stencil.is_some() { Part::OnlyDepths } else { Part::Depths };
            self.draw_in_tiles(Format::R32F, bytemuck::cast_slice(&depths), size, &[part])?;
        }
        let parts: Vec<Part> =
            [Part::StencilZeros].into_iter().chain((0..8).map(Part::StencilBit)).collect();
        stencil.map_or(Ok(()), |values| self.draw_in_tiles(Format::R8, &values, size, &parts))
    }

    fn draw_in_tiles(
        &mut self,
        format: Format,
        bytes: &[u8],
        size: [u32; 2],
        parts: &[Part],
    ) -> Outcome {
        let each = if format == Format::R8 { 1 } else { 4 };
        for (start, [width, height]) in tiles(size, self.submitter.max_texture_sizes[1]) {
            let rows =
                bytes.chunks(size[0] as usize * each).skip(start[1] as usize).take(height as usize);
            let piece = rows
                .map(|row| &row[start[0] as usize * each..][..width as usize * each])
                .collect::<Vec<_>>()
                .concat();
            let picture = Image::of_texels(
                &self.submitter.gl,
                &Texels { format, size: [width, height, 1], bytes: &piece },
            );
            self.submitter.picture = Some(self.driven(picture)?);
            let drawn =
                parts.iter().try_for_each(|&part| self.draw_picture(part, start, [width, height]));
            self.end_batch(Reason::Call("glDrawPixels"));
            self.submitter.picture = None;
            drawn?;
        }
        Ok(())
    }

    /// Draws the submitter's picture, which is the piece at `start` of a larger one.
    fn draw_picture(&mut self, part: Part, start: [u32; 2], size: [u32; 2]) -> Outcome {
        let (corner, zoom) = (Corner::from(&self.state.raster), Vec2::from(self.state.pixel.zoom));
        let zoomed = |pixels: [u32; 2]| Vec2::from(pixels.map(|n| n as f32)).component_mul(&zoom);
        let origin = corner.window.xy() + zoomed(start);
        let limit = self.target()?.size;
        // The pixels whose centers the rectangle holds.
        let to_pixels = |at: Vec2| {
            at.map(|n| (n - 0.5).ceil().max(0.0))
                .inf(&vec2(limit.width as f32, limit.height as f32))
        };
        let reach = [origin, origin + zoomed(size)].map(to_pixels);
        let bit = if let Part::StencilBit(bit) = part { bit } else { 0 };
        let place = |at: Vec2| {
            (at - origin).add_scalar(10.0 * HAIR).component_div(&zoom).push(bit.into()).push(0.0)
        };
        if reach[0].x != reach[1].x && reach[0].y != reach[1].y {
            let setup = self.setup(Route::Finished(part))?;
            self.draw_box(&setup, &corner, reach, place);
        }
        Ok(())
    }
}

/// The start and the size of each piece of a picture, when none may be longer than `side`.
fn tiles([width, height]: [u32; 2], side: u32) -> impl Iterator<Item = ([u32; 2], [u32; 2])> {
    let starts = move |length| (0..length).step_by(side as usize);
    let tile = move |x, y| ([x, y], [side.min(width - x), side.min(height - y)]);
    starts(height).flat_map(move |y| starts(width).map(move |x| tile(x, y)))
}
