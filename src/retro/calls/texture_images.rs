//! The images of textures.

use super::prelude::*;
use crate::retro::error::within_limit;
use crate::retro::memory::{Memory, MemoryMut};
use crate::retro::objects::{BaseFormat, Level, Patch, TextureRef};
use crate::retro::pixels::{Layout, Pixels};
use crate::retro::trace::{Call, Show};

/// # Texture images
///
/// `N` is the number of dimensions in the C function's name: `glTexImage2D` takes a `[u32; 2]`.
/// `layout` is the format and the type of the pixels in memory.
impl Gl {
    /// `glTexImage1D`, `2D` or `3D`. `size` counts the border in. With `()` as `pixels`, the image
    /// is blank.
    #[allow(clippy::too_many_arguments, reason = "as in C")]
    pub fn tex_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        size: [u32; N],
        border: u32,
        layout: (PixelFormat, PixelType),
        pixels: impl Memory,
    ) {
        let empty = self.machine.empty_level(target, level, format, size, border);
        let layout = Layout::new(layout.0, layout.1);
        let reads = !pixels.is_null() && !target.is_proxy() && matches!(empty, Ok(Some(_)));
        let data = layout.and_then(|layout| {
            reads.then(|| self.machine.unpack(layout, size, &pixels)).transpose()
        });
        let shown = self
            .machine
            .submitter
            .trace
            .as_ref()
            .and(data.as_ref().ok())
            .and_then(|own| Some(own.as_ref()?.bytes.show()));
        let arguments = || {
            let mut all = vec![target.show(), level.show(), format.show()];
            all.extend(size.iter().chain([&border]).map(u32::show));
            all.extend(layout.iter().flat_map(|layout| [layout.format.show(), layout.kind.show()]));
            all.into_iter().chain([shown.clone().unwrap_or(Omitted.show())]).collect()
        };
        let call = Call {
            name: ["glTexImage1D", "glTexImage2D", "glTexImage3D"][N.clamp(1, 3) - 1],
            arguments,
        };
        let define = move |machine: &mut Machine| {
            let (empty, data) = (empty.clone()?, data.as_ref().map_err(|error| *error)?);
            require_same_kind(BaseFormat::of(format), layout?)?;
            let texels = data.as_ref().map(|pixels| machine.texels(pixels));
            machine.define(target, level, empty, texels)
        };
        if target.is_proxy() { self.immediate(call, define) } else { self.command(call, define) }
    }

    /// `glTexSubImage1D`, `2D` or `3D`. A border is at the offset −1.
    pub fn tex_sub_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; N],
        size: [u32; N],
        layout: (PixelFormat, PixelType),
        pixels: impl Memory,
    ) {
        let name = ["glTexSubImage1D", "glTexSubImage2D", "glTexSubImage3D"][N.clamp(1, 3) - 1];
        let call = Call {
            name,
            ..call!(glTexSubImage, target, level, offset, size, layout.0, layout.1, Omitted)
        };
        // A program's memory may be as small as the call is wrong, so it is read last.
        let fits = match self.compiling {
            None => self.machine.place_in_level(target, level, offset, padded(size, 1)).map(drop),
            Some(_) => require(
                size.iter().all(|&side| side <= self.machine.submitter.max_texture_sizes[0] + 2),
                Error::InvalidValue,
            ),
        };
        let data = Layout::new(layout.0, layout.1)
            .and_then(|layout| fits.and_then(|()| self.machine.unpack(layout, size, &pixels)));
        self.command(call, move |machine| {
            let pixels = data.as_ref().map_err(|error| *error)?;
            let (patch, base) = machine.place_in_level(target, level, offset, padded(size, 1))?;
            require_same_kind(base, pixels.layout)?;
            machine.replace(target, patch, machine.texels(pixels));
            Ok(())
        });
    }

    /// `glCopyTexImage1D` or `2D`: an image from the framebuffer, with its lower left corner `from`.
    pub fn copy_tex_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        from: [i32; 2],
        size: [u32; N],
        border: u32,
    ) {
        let name = if N == 1 { "glCopyTexImage1D" } else { "glCopyTexImage2D" };
        let call =
            Call { name, ..call!(glCopyTexImage, target, level, format, from, size, border) };
        self.command(call, move |machine| {
            require(!target.is_proxy() && N < 3 && format.code() > 4, Error::InvalidEnum)?;
            let empty = machine.empty_level(target, level, format, size, border)?;
            let [width, height, _] = empty.as_ref().ok_or(Error::InvalidValue)?.size;
            let texels = machine.copied_texels(BaseFormat::of(format), from, [width, height])?;
            machine.define(target, level, empty, Some(texels))
        });
    }

    /// `glCopyTexSubImage1D`, `2D` or `3D`. For a 1D texture the height is 1.
    pub fn copy_tex_sub_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; N],
        from: [i32; 2],
        size: [u32; 2],
    ) {
        let name = ["glCopyTexSubImage1D", "glCopyTexSubImage2D", "glCopyTexSubImage3D"]
            [N.clamp(1, 3) - 1];
        let call = Call { name, ..call!(glCopyTexSubImage, target, level, offset, from, size) };
        self.command(call, move |machine| {
            let (patch, base) = machine.place_in_level(target, level, offset, padded(size, 1))?;
            let texels = machine.copied_texels(base, from, size)?;
            machine.replace(target, patch, texels);
            Ok(())
        });
    }

    /// `glGetTexImage`.
    pub fn get_tex_image(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: PixelFormat,
        kind: PixelType,
        mut pixels: impl MemoryMut,
    ) {
        self.immediate(call!(glGetTexImage, target, level, format, kind, Omitted), |machine| {
            require(!target.is_proxy() && format != PixelFormat::ColorIndex, Error::InvalidEnum)?;
            let layout = Layout::new(format, kind)?;
            let texture = machine.texture_for(target, level)?.lock();
            let Some(image) = texture.levels.get(&(level as usize, target.face())) else {
                return Ok(());
            };
            require_same_kind(image.base(), layout)?;
            let (transfer, texels) = (machine.transfer().plain(), image.texels.iter());
            let bytes = match image.base() {
                BaseFormat::Depth => {
                    let bytes = image.texels.as_flattened().to_vec();
                    transfer.depths_out(
                        &Pixels { layout: CopyType::DepthAndStencil.layout(), bytes },
                        layout,
                    )
                }
                // Here a luminance is the red alone, not the sum that glReadPixels takes.
                _ if matches!(format, PixelFormat::Luminance | PixelFormat::LuminanceAlpha) => {
                    let red_and_alpha =
                        |&own: &[u8; 4]| [own[0], 0, 0, image.base().read_back(own)[3]];
                    transfer.colors_out(texels.map(red_and_alpha).collect(), layout)
                }
                base => {
                    transfer.colors_out(texels.map(|&own| base.read_back(own)).collect(), layout)
                }
            };
            let (extent, whole) =
                ((image.size, target.dimensions() == 3), [0, 0, image.size[0], image.size[1]]);
            layout.pack(&machine.client.stores[1], extent, whole, bytes, &mut pixels)
        });
    }
}

impl ImageTarget {
    fn is_proxy(self) -> bool {
        self as u8 >= Self::Proxy1D as u8
    }

    pub(super) fn texture_target(self) -> TextureTarget {
        let place =
            if self.is_proxy() { self as usize - Self::Proxy1D as usize } else { self as usize };
        TextureTarget::ALL[place.min(3)]
    }

    pub(super) fn face(self) -> usize {
        if self.is_proxy() { 0 } else { (self as usize).saturating_sub(Self::PositiveX as usize) }
    }

    fn dimensions(self) -> usize {
        [1, 2, 3, 2][self.texture_target() as usize]
    }
}

impl PixelFormat {
    fn has_depth(self) -> bool {
        matches!(self, Self::DepthComponent | Self::DepthStencil)
    }
}

fn padded<T: Copy, const N: usize>(given: [T; N], otherwise: T) -> [T; 3] {
    std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(otherwise))
}

/// Depths go only into a depth texture, and nothing else does.
fn require_same_kind(base: BaseFormat, layout: Layout) -> Outcome {
    require((base == BaseFormat::Depth) == layout.format.has_depth(), Error::InvalidOperation)?;
    require(layout.format != PixelFormat::StencilIndex, Error::InvalidEnum)
}

impl Machine {
    /// The texture that `target` means, if it can have such a level.
    pub(super) fn texture_for(&self, target: ImageTarget, level: u32) -> Outcome<&TextureRef> {
        let kind = target.texture_target();
        require(
            level <= self.submitter.max_texture_sizes[kind as usize].ilog2(),
            Error::InvalidValue,
        )?;
        Ok(if target.is_proxy() {
            &self.textures.proxies[kind as usize]
        } else {
            self.bound_texture(kind)
        })
    }

    fn unpack<const N: usize>(
        &self,
        layout: Layout,
        size: [u32; N],
        memory: &impl Memory,
    ) -> Outcome<Pixels> {
        layout.unpack(&self.client.stores[0], (padded(size, 1), N == 3), memory)
    }

    /// A level without texels yet. `None` if it is too large, which for a proxy is no error.
    fn empty_level<const N: usize>(
        &self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        size: [u32; N],
        border: u32,
    ) -> Outcome<Option<Level>> {
        require(target.dimensions() == N, Error::InvalidEnum)?;
        self.texture_for(target, level)?;
        let kind = target.texture_target();
        require(border <= 1 && size.iter().all(|&side| side >= 2 * border), Error::InvalidValue)?;
        require(
            kind != TextureTarget::TextureCubeMap || size.first() == size.last(),
            Error::InvalidValue,
        )?;
        let is_solid = kind == TextureTarget::Texture3D;
        require(!is_solid || BaseFormat::of(format) != BaseFormat::Depth, Error::InvalidOperation)?;
        let longest = self.submitter.max_texture_sizes[kind as usize] >> level;
        let fits = size.iter().all(|&side| side - 2 * border <= longest);
        let (size, border) = (padded(size, 1), padded([border; N], 0));
        Ok(fits.then_some(Level { format, size, border, texels: Vec::new() }))
    }

    fn define(
        &mut self,
        target: ImageTarget,
        level: u32,
        image: Option<Level>,
        texels: Option<Vec<[u8; 4]>>,
    ) -> Outcome {
        self.change();
        let (mut texture, place) =
            (self.texture_for(target, level)?.lock(), (level as usize, target.face()));
        if target.is_proxy() {
            texture.levels.remove(&place);
            texture.levels.extend(image.map(|image| (place, image)));
            return Ok(());
        }
        let mut image = image.ok_or(Error::InvalidValue)?;
        let (base, count) = (image.base(), within_limit(&image.size, 4)?);
        image.texels = texels.unwrap_or_else(|| vec![[0; 4]; count]);
        image.texels.iter_mut().for_each(|texel| *texel = base.sampled(*texel, 0, 255));
        texture.set_level(place.0, place.1, image);
        texture.update_mipmaps(place.0, place.1);
        Ok(())
    }

    /// Where a part of an existing level lies, and that level's format.
    fn place_in_level<const N: usize>(
        &self,
        target: ImageTarget,
        level: u32,
        offset: [i32; N],
        size: [u32; 3],
    ) -> Outcome<(Patch, BaseFormat)> {
        require(!target.is_proxy() && target.dimensions() == N, Error::InvalidEnum)?;
        let (texture, level, face) =
            (self.texture_for(target, level)?.lock(), level as usize, target.face());
        let image = texture.levels.get(&(level, face)).ok_or(Error::InvalidOperation)?;
        let mut at = [0; 3];
        for (axis, offset) in padded(offset, 0).into_iter().enumerate() {
            let start = image.border[axis].checked_add_signed(offset);
            let fits = |start: &u32| start.saturating_add(size[axis]) <= image.size[axis];
            at[axis] = start.filter(fits).ok_or(Error::InvalidValue)?;
        }
        Ok((Patch { level, face, at, size }, image.base()))
    }

    fn replace(&mut self, target: ImageTarget, patch: Patch, mut texels: Vec<[u8; 4]>) {
        self.change();
        let mut texture = self.bound_texture(target.texture_target()).lock();
        if let Some(image) =
            texture.levels.get_mut(&(patch.level, patch.face)).filter(|_| !texels.is_empty())
        {
            let base = image.base();
            texels.iter_mut().for_each(|texel| *texel = base.sampled(*texel, 0, 255));
            image.write(patch.at, patch.size, &texels);
            texture.note(patch);
            texture.update_mipmaps(patch.level, patch.face);
        }
    }

    fn texels(&self, pixels: &Pixels) -> Vec<[u8; 4]> {
        match pixels.layout.format.has_depth() {
            true => self.transfer().depths_and_stencil(pixels).as_chunks().0.to_vec(),
            false => self.transfer().colors_in(pixels),
        }
    }

    fn copied_texels(
        &mut self,
        base: BaseFormat,
        from: [i32; 2],
        size: [u32; 2],
    ) -> Outcome<Vec<[u8; 4]>> {
        let buffer = if base == BaseFormat::Depth { CopyType::Depth } else { CopyType::Color };
        let pixels = self.copy_of(buffer, from, size)?;
        Ok(self.texels(&pixels))
    }
}
