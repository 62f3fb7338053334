//! A cube map from the user's pictures: six faces, or one picture of a cross.

use std::path::{Path, PathBuf};

use image::{RgbaImage, imageops};

use super::{Image, ImageError};
use crate::gl::{Context, CubeFace, Format, Sampling, Size, Texture, Wrap};

/// The six square pictures of a cube map, such as a skybox.
pub struct CubeMap {
    /// For messages.
    path: PathBuf,
    /// In the order of [`CubeFace::ALL`]. Unlike a 2D texture, a face starts with its top row.
    faces: [RgbaImage; 6],
}

impl CubeMap {
    /// Reads six files, in the order +x, −x, +y, −y, +z, −z. Skyboxes often call them right, left,
    /// top, bottom, front and back.
    pub fn open_faces(paths: [impl AsRef<Path>; 6]) -> Result<Self, ImageError> {
        let [a, b, c, d, e, f] = paths.each_ref().map(|path| || Image::open(path.as_ref()));
        Self::from_faces(&[a()?, b()?, c()?, d()?, e()?, f()?])
    }

    /// Reads one file that shows the cube unfolded; see [`from_cross`](Self::from_cross).
    pub fn open_cross(path: &Path) -> Result<Self, ImageError> {
        Self::from_cross(&Image::open(path)?)
    }

    /// Takes six square pictures of one size, in the order +x, −x, +y, −y, +z, −z.
    pub fn from_faces(faces: &[Image; 6]) -> Result<Self, ImageError> {
        let first = faces[0].size();
        for (face, name) in faces.iter().zip(["+x", "-x", "+y", "-y", "+z", "-z"]) {
            let size = face.size();
            let rule = if size.width != size.height {
                "the faces of a cube map must be square".into()
            } else if size != first {
                format!("it must have the size of the +x face, {first}")
            } else {
                continue;
            };
            let cause = format!("the {name} face has {size} pixels, but {rule}");
            return Err(ImageError::new(face.path(), cause));
        }
        Ok(Self { path: faces[0].path().into(), faces: faces.each_ref().map(Image::top_row_first) })
    }

    /// Cuts the faces out of a horizontal or a vertical cross. In the vertical one, −z is upside down.
    ///
    /// ```text
    ///     +y                +y
    /// -x  +z  +x  -z    -x  +z  +x
    ///     -y                -y
    ///                       -z
    /// ```
    pub fn from_cross(cross: &Image) -> Result<Self, ImageError> {
        let size @ Size { width, height } = cross.size();
        let side = width.max(height) / 4;
        let is_vertical = size == Size::new(3 * side, 4 * side);
        if !is_vertical && size != Size::new(4 * side, 3 * side) {
            let hint = if width == 2 * height { "; this may be a panorama" } else { "" };
            let cause = format!(
                "it has {size} pixels, but the cross of a cube map is 4 by 3 or 3 by 4 squares{hint}"
            );
            return Err(ImageError::new(cross.path(), cause));
        }
        let pixels = cross.top_row_first();
        let square = |column: u32, row: u32| {
            imageops::crop_imm(&pixels, column * side, row * side, side, side).to_image()
        };
        let faces = CubeFace::ALL.map(|face| match face {
            CubeFace::PositiveX => square(2, 1),
            CubeFace::NegativeX => square(0, 1),
            CubeFace::PositiveY => square(1, 0),
            CubeFace::NegativeY => square(1, 2),
            CubeFace::PositiveZ => square(1, 1),
            CubeFace::NegativeZ if is_vertical => imageops::rotate180(&square(1, 3)),
            CubeFace::NegativeZ => square(3, 1),
        });
        Ok(Self { path: cross.path().into(), faces })
    }

    /// A texture with mipmaps for a `samplerCube`, which sees the colors as they are stored.
    pub fn data_texture(&self, gl: &Context) -> Result<Texture, ImageError> {
        self.texture(gl, Format::Rgba8)
    }

    /// The same in the format `GL_SRGB8_ALPHA8`, whose colors a shader sees decoded to linear light.
    pub fn srgb_texture(&self, gl: &Context) -> Result<Texture, ImageError> {
        self.texture(gl, Format::Srgb8Alpha8)
    }

    fn texture(&self, gl: &Context, format: Format) -> Result<Texture, ImageError> {
        let texels = |face| self.faces[face as usize - CubeFace::PositiveX as usize].to_vec();
        let upload = || -> crate::gl::Result<Texture> {
            let texture = Texture::cube(gl, self.faces[0].width(), format, texels)?;
            texture.set_sampling(Sampling::trilinear(Wrap::ClampToEdge))?;
            Ok(texture)
        };
        upload().map_err(|error| ImageError::new(&self.path, error.to_string()))
    }
}

impl std::fmt::Debug for CubeMap {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "CubeMap({:?}, {} pixels a side)", self.path, self.faces[0].width())
    }
}
