//! A panorama with the prefiltered (blurred) copies that image-based lighting looks up.

use std::sync::{Arc, OnceLock};

use rasterlab::gl::{Context, Filter, Format, Result, Sampling, Size, Texture, Wrap};
use rasterlab::lab::Frame;
use rasterlab::scene::Panorama;

use crate::helpers::algorithms::convolution::convolved;

/// The levels of the reflection map. Level n is for the roughness n/7.
pub const LEVELS: usize = 8;
/// The rows of level 0. As in any mipmap, each next level has half as many.
const FIRST_HEIGHT: usize = 512;
const IRRADIANCE_HEIGHT: usize = 32;

/// Each map takes long to compute. So it is computed when it is first asked for, and clones share it.
#[derive(Clone)]
pub struct PrefilteredSky {
    pub panorama: Panorama,
    levels: Arc<[OnceLock<Panorama>; LEVELS]>,
    irradiance: Arc<OnceLock<Panorama>>,
}

impl PrefilteredSky {
    pub fn new(panorama: &Panorama) -> Self {
        Self { panorama: panorama.clone(), levels: Arc::default(), irradiance: Arc::default() }
    }

    fn level(&self, level: usize) -> &Panorama {
        self.levels[level].get_or_init(|| {
            if level == 0 {
                return self.panorama.resized(FIRST_HEIGHT);
            }
            // This is the inverse of roughness = √√(2/(s + 2)).
            let roughness = level as f32 / (LEVELS - 1) as f32;
            let shininess = (2.0 / roughness.powi(4) - 2.0).max(0.0);
            let height = FIRST_HEIGHT >> level;
            convolved(&self.level(0).resized(height.max(32)), shininess, height)
        })
    }

    fn irradiance(&self) -> &Panorama {
        self.irradiance.get_or_init(|| {
            convolved(&self.level(0).resized(IRRADIANCE_HEIGHT), 0.0, IRRADIANCE_HEIGHT)
        })
    }

    /// Computes as many maps as `frame` has time for, and says whether all are done.
    fn continue_computing(&self, frame: &Frame) -> bool {
        // The irradiance is the last step.
        if self.irradiance.get().is_none() {
            for step in 0..frame.steps(LEVELS as u32 + 1).end as usize {
                if step < LEVELS {
                    self.level(step)
                } else {
                    self.irradiance()
                };
            }
        }
        self.irradiance.get().is_some()
    }
}

/// A [`PrefilteredSky`] on the GPU.
pub struct SkyTextures {
    pub background: Texture,
    pub irradiance: Texture,
    /// Its mipmap levels are the prefiltered levels.
    pub reflections: Texture,
    /// The sky whose prefiltered maps have yet to be uploaded.
    pending: Option<PrefilteredSky>,
}

impl SkyTextures {
    /// The textures are black until they are given a sky.
    pub fn new(gl: &Context) -> Result<Self> {
        // Longitude wraps around, and latitude ends at the poles.
        let sampling = Sampling::new(Filter::Linear, Wrap::Repeat).wrap_t(Wrap::ClampToEdge);
        let texture = |sampling| -> Result<Texture> {
            let texture = Texture::new(gl, Size::new(1, 1), Format::Rgba32F, &[[0f32; 4]])?;
            texture.set_sampling(sampling)?;
            Ok(texture)
        };
        Ok(Self {
            background: texture(sampling)?,
            irradiance: texture(sampling)?,
            reflections: texture(sampling.mipmaps(Filter::Linear))?,
            pending: None,
        })
    }

    /// Uploads the background at once. [`Self::continue_prefiltering`] does the other two.
    pub fn set_sky(&mut self, sky: PrefilteredSky) -> Result<()> {
        upload(&self.background, &sky.panorama)?;
        self.pending = Some(sky);
        Ok(())
    }

    /// Does one frame's share of the prefiltering, so that the window stays responsive. Says whether
    /// `irradiance` and `reflections` are ready.
    pub fn continue_prefiltering(&mut self, frame: &Frame) -> Result<bool> {
        if let Some(sky) = &self.pending
            && sky.continue_computing(frame)
        {
            upload(&self.irradiance, sky.irradiance())?;
            upload(&self.reflections, sky.level(0))?;
            for level in 1..LEVELS {
                self.reflections.write_level(level as u32, sky.level(level).texels())?;
            }
            self.pending = None;
        }
        Ok(self.pending.is_none())
    }
}

fn upload(texture: &Texture, panorama: &Panorama) -> Result<()> {
    let height = panorama.height() as u32;
    texture.set_image(Size::new(2 * height, height), panorama.texels())
}
