//! A texture is a picture that each fragment looks up, by coordinates that its vertices give it.

use rasterlab::gl::{Face, Filter, Sampling, Texture};
use rasterlab::lab::ImageFile;
use rasterlab::prelude::*;
use rasterlab::scene::Lens;

use crate::helpers::props::highway::{self, Highway};
use crate::helpers::user_model::white_texture;

choices! {
    enum Wrap {
        /// The texture again.
        Repeat,
        /// The texture again, mirrored every other time.
        Mirror,
        /// Its last texel, drawn out.
        Clamp,
    }

    enum Magnify {
        /// Take the nearest texel.
        Nearest,
        /// Mix the four around.
        Linear,
    }

    enum Minify {
        /// One texel of the many that the pixel covers. It flickers.
        Nearest,
        /// Four of them, which is hardly better.
        Linear,
        /// One texel of the nearest level.
        NearestMipmapNearest,
        /// Four of the nearest level.
        LinearMipmapNearest,
        /// One of each of two levels.
        NearestMipmapLinear,
        /// Four of each of two levels: trilinear filtering.
        LinearMipmapLinear,
    }

    enum Show {
        /// The texture.
        Texture,
        /// The coordinates: s as red, and t as green.
        Coordinates,
        /// The texture, with each mipmap level in a tint of its own.
        Levels,
    }
}

options! {
    /// What the road shows.
    show: Show = Show::Texture;
    /// What a coordinate beyond 0 to 1 finds.
    wrap: Wrap = Wrap::Repeat;
    /// The filter where a texel is larger than a pixel.
    magnify: Magnify = Magnify::Linear;
    /// The filter where it is smaller.
    minify: Minify = Minify::LinearMipmapLinear;
    /// The most samples along a slanted surface. It takes a driver that has the extension.
    anisotropy: f32 = 1.0, in 1.0..=16.0;
    /// Drive along the road.
    animate: bool = false;
    /// Blend the explosion by its alpha.
    blend: bool = true;
    /// Leave out the explosion's back.
    cull: bool = false;
    /// Your PNG or JPEG, in place of the road's.
    image: ImageFile = ImageFile::NONE;
}

impl Options {
    /// The parameters of glTexParameteri.
    fn sampling(&self) -> Sampling {
        use Filter::{Linear, Nearest};
        let wrap = match self.wrap {
            Wrap::Repeat => gl::Wrap::Repeat,
            Wrap::Mirror => gl::Wrap::MirroredRepeat,
            Wrap::Clamp => gl::Wrap::ClampToEdge,
        };
        // The first filter works within a level, and the second between two levels.
        let minified = match self.minify {
            Minify::Nearest => Sampling::new(Nearest, wrap),
            Minify::Linear => Sampling::new(Linear, wrap),
            Minify::NearestMipmapNearest => Sampling::new(Nearest, wrap).mipmaps(Nearest),
            Minify::LinearMipmapNearest => Sampling::new(Linear, wrap).mipmaps(Nearest),
            Minify::NearestMipmapLinear => Sampling::new(Nearest, wrap).mipmaps(Linear),
            Minify::LinearMipmapLinear => Sampling::new(Linear, wrap).mipmaps(Linear),
        };
        minified.mag_filter(match self.magnify {
            Magnify::Nearest => Nearest,
            Magnify::Linear => Linear,
        })
    }

    /// As much as was asked for, or the most that the driver offers.
    fn anisotropy_on(&self, gl: &Context) -> f32 {
        self.anisotropy.min(gl.driver().max_anisotropy)
    }

    fn explosion_state(&self) -> DrawState {
        let state = if self.blend { DrawState::blended() } else { DrawState::opaque() };
        if self.cull { state.cull(Face::Back) } else { state }
    }
}

pub struct Texturing {
    studio: Studio,
    road: Program,
    picture: Program,
    scene: Highway,
    asphalt: Texture,
    /// As large as the asphalt, with another color in each mipmap level.
    tints: Texture,
}

impl Lab for Texturing {
    const ABOUT: About = About::new(25, "texturing", "Texturing")
        .summary("A road to the horizon: coordinates, wrapping, filters, mipmaps and transparency.")
        .lesson(include_str!("../../assets/lessons/25-texturing.md"))
        .orbit(Orbit::new(0.0, 2.0, 7.0).around(0.6, 1.3, -4.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            studio: Studio::new(gl, shaders)?,
            road: Program::new(gl, shaders, &["25-texturing/road.vert", "25-texturing/road.frag"])?,
            picture: Program::new(
                gl,
                shaders,
                &["common/object.vert", "25-texturing/picture.frag"],
            )?,
            scene: Highway::new(gl)?,
            asphalt: white_texture(gl)?,
            tints: white_texture(gl)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let (gl, options) = (config.gl(), config.options());
        if config.changed(|options| &options.image) {
            let image = options.image.image().unwrap_or(&highway::ASPHALT);
            self.asphalt = image.srgb_texture(gl, options.sampling())?;
        } else if config.changed(Options::sampling) {
            self.asphalt.set_sampling(options.sampling())?;
        }
        if config.changed(|options| (&options.image, options.sampling())) {
            highway::tint_levels(&self.tints, self.asphalt.size(), options.sampling())?;
        }
        if gl.driver().max_anisotropy > 1.0 {
            self.asphalt.set_anisotropy(options.anisotropy_on(gl))?;
            self.tints.set_anisotropy(options.anisotropy_on(gl))?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { studio, road, picture, scene, asphalt, tints } = &*self;
        let camera = frame.camera_with(Lens { field_of_view: 45.0, near: 0.1, far: 1000.0 });
        frame.pass("desert", |pass| {
            studio.backdrop(pass, vec3(0.3, 0.52, 0.86), vec3(1.45, 1.2, 0.9))?;
            let below_the_road = DrawState::opaque().polygon_offset(2.0, 2.0);
            studio.draw(pass, &camera, [&scene.desert], &below_the_road)
        })?;

        let driven = if options.animate { 3.0 * frame.time() % 96.0 } else { 0.0 };
        camera.set_on(road)?;
        road.set("u_show", options.show as i32)?.set("u_tints", tints)?.set("u_driven", driven)?;
        frame.pass("road", |pass| {
            scene.road.textured(asphalt).draw(pass, road, &DrawState::opaque())
        })?;

        camera.set_on(picture)?;
        frame.pass("explosion", |pass| {
            scene.explosion.draw(pass, picture, &options.explosion_state())
        })?;

        let has_mipmaps = options.minify >= Minify::NearestMipmapNearest;
        frame.readout("size", asphalt.size().to_string());
        frame.readout("levels", if has_mipmaps { asphalt.levels() } else { 1 });
        frame.readout("anisotropy", options.anisotropy_on(frame.gl()));
        Ok(())
    }
}
