//! A panorama with the blurred copies that image-based lighting looks up.

use std::sync::{Arc, OnceLock};

use rasterlab::gl::{Context, Filter, Result, Sampling, Texture, Wrap};
use rasterlab::scene::Panorama;

use crate::helpers::algorithms::convolution::convolved;

/// The roughness of level n is n/7.
pub const LEVELS: usize = 8;
/// The rows of level 0. As in any mipmap, each next level has half as many.
const FIRST_HEIGHT: usize = 512;

/// Clones share the blurred copies, which take long to make.
#[derive(Clone)]
pub struct PrefilteredSky {
    pub panorama: Panorama,
    /// The levels and then the irradiance, each made when it is first asked for.
    blurred: Arc<[OnceLock<Panorama>; LEVELS + 1]>,
}

impl PrefilteredSky {
    pub fn new(panorama: &Panorama) -> Self {
        Self { panorama: panorama.clone(), blurred: Arc::default() }
    }

    /// Level `number`, or past the last one the irradiance.
    pub fn blur(&self, number: usize) -> &Panorama {
        self.blurred[number].get_or_init(|| match number {
            0 => self.panorama.resized(FIRST_HEIGHT),
            LEVELS => convolved(&self.blur(0).resized(32), 0.0, 32),
            _ => {
                // The inverse of roughness = √√(2/(s + 2)).
                let shininess = 2.0 / (number as f32 / (LEVELS - 1) as f32).powi(4) - 2.0;
                let height = FIRST_HEIGHT >> number;
                convolved(&self.blur(0).resized(height.max(32)), shininess.max(0.0), height)
            }
        })
    }

    /// Whether all levels have been made.
    pub fn is_blurred(&self) -> bool {
        self.blurred.iter().all(|level| level.get().is_some())
    }

    pub fn irradiance(&self, gl: &Context) -> Result<Texture> {
        self.blur(LEVELS).texture(gl)
    }

    /// A texture with the blurred levels as its mipmaps.
    pub fn reflections(&self, gl: &Context) -> Result<Texture> {
        let texture = self.blur(0).texture(gl)?;
        let sampling = Sampling::new(Filter::Linear, Wrap::Repeat).mipmaps(Filter::Linear);
        texture.set_sampling(Sampling { wrap: [Wrap::Repeat, Wrap::ClampToEdge], ..sampling })?;
        for level in 1..LEVELS {
            texture.write_level(level as u32, self.blur(level).texels())?;
        }
        Ok(texture)
    }
}
