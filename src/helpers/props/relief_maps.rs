//! The textures of a surface with relief, from a built-in pattern or from the user's files.

use rasterlab::gl::{Context, Format, Sampling, Size, Texture, Wrap};
use rasterlab::lab::Result;
use rasterlab::scene::Image;

use super::patterns::{self, Relief};

pub struct ReliefMaps {
    pub colors: Texture,
    pub heights: Texture,
    pub user_normals: Option<Texture>,
    has_user_heights: bool,
}

impl ReliefMaps {
    /// The textures are empty until they are [loaded](Self::load).
    pub fn new(gl: &Context) -> Result<Self> {
        // Colors are sRGB and get decoded. Heights and normals are data, and must not be.
        let colors = Texture::empty(gl, Size::new(1, 1), Format::Srgb8Alpha8)?;
        colors.set_sampling(Sampling::trilinear(Wrap::Repeat))?;
        let heights = Texture::empty(gl, Size::new(1, 1), Format::R32F)?;
        Ok(Self { colors, heights, user_normals: None, has_user_heights: false })
    }

    /// Uploads the user's maps, on plain clay. If there are none, it uploads `pattern`.
    pub fn load(
        &mut self,
        gl: &Context,
        pattern: &Relief,
        normal_map: Option<&Image>,
        height_map: Option<&Image>,
    ) -> Result<()> {
        // A gray picture cannot be a normal map, so it is taken as heights.
        let (normal_map, height_map) = match normal_map {
            Some(image) if image.is_gray() => (None, Some(image)),
            _ => (normal_map, height_map),
        };
        self.has_user_heights = height_map.is_some();
        self.user_normals = match normal_map {
            Some(image) => Some(image.sampled_texture(gl, Sampling::trilinear(Wrap::Repeat))?),
            None => None,
        };

        let relief: &Relief = if self.has_user_map() { &patterns::CLAY } else { pattern };
        self.colors.set_image(relief.size, &relief.colors)?;
        match height_map {
            Some(image) => self.heights = image.height_texture(gl)?,
            None => self.heights.set_image(relief.size, &relief.heights)?,
        }
        Ok(())
    }

    pub fn has_user_map(&self) -> bool {
        self.has_user_heights || self.user_normals.is_some()
    }

    /// Where the heights come from, in words.
    pub fn heights_from(&self) -> &'static str {
        if self.has_user_heights {
            "your file"
        } else if self.user_normals.is_some() {
            "none, so bump is flat"
        } else {
            "the pattern"
        }
    }

    /// Where the normals come from, in words.
    pub fn normals_from(&self) -> &'static str {
        if self.user_normals.is_some() { "your file" } else { "the heights" }
    }
}
