//! A texture is a picture that each fragment looks up, by coordinates that its vertices give it.

use rasterlab::gl::{Face, Filter, Sampling, Texture};
use rasterlab::lab::{ImageFile, Setting};
use rasterlab::prelude::*;
use rasterlab::scene::Lens;

use crate::helpers::cached::Cached;
use crate::helpers::props::highway::{self, Highway};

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

const REPEATED: Setting<Sampling> =
    Setting::new("repeated", || Sampling::trilinear(gl::Wrap::Repeat));
const SMOOTH: Setting<Sampling> = Setting::new("smooth", || Sampling::trilinear(gl::Wrap::Repeat));
const SEE_THROUGH: Setting<DrawState> = Setting::new("see-through", DrawState::blended);
const ONE_SIDED: Setting<DrawState> =
    Setting::new("one-sided", || DrawState::blended().cull(Face::Back));

impl Options {
    fn sampling(&self, frame: &Frame) -> Sampling {
        let (filters, smooth) = ([Filter::Nearest, Filter::Linear], frame.setting(&SMOOTH));
        let (minify, mipmap) = match self.minify as usize {
            5 => (smooth.minify, smooth.mipmap),
            number => {
                (filters[number % 2], (number / 2).checked_sub(1).map(|between| filters[between]))
            }
        };
        let wrap = match self.wrap {
            Wrap::Repeat => frame.setting(&REPEATED).wrap,
            Wrap::Mirror => [gl::Wrap::MirroredRepeat; 2],
            Wrap::Clamp => [gl::Wrap::ClampToEdge; 2],
        };
        Sampling {
            magnify: if self.magnify == Magnify::Linear { smooth.magnify } else { Filter::Nearest },
            minify,
            mipmap,
            wrap,
            ..smooth
        }
    }
}

pub struct Texturing {
    studio: Studio,
    road: Program,
    picture: Program,
    scene: Highway,
    asphalt: Cached<(ImageFile, Sampling), Texture>,
    tints: Cached<(gl::Size, Sampling), Texture>,
}

impl Lab for Texturing {
    const ABOUT: About = About::new(25, "texturing", "Texturing")
        .summary("A road to the horizon: coordinates, wrapping, filters, mipmaps and transparency.")
        .lesson(include_str!("../../assets/lessons/25-texturing.md"))
        .orbit(Orbit::new(0.0, 2.0, 7.0).around(0.6, 1.3, -4.0))
        .settings(&[&REPEATED, &SMOOTH, &SEE_THROUGH, &ONE_SIDED]);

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
            asphalt: Cached::default(),
            tints: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { studio, road, picture, scene, asphalt, tints } = self;
        let (gl, sampling) = (frame.gl(), options.sampling(frame));
        let asphalt = asphalt.get((options.image.clone(), sampling), || {
            Ok(options.image.image().unwrap_or(&highway::ASPHALT).srgb_texture(gl, sampling)?)
        })?;
        let tints = tints.get((asphalt.size(), sampling), || {
            Ok(highway::tinted_levels(gl, asphalt.size(), sampling)?)
        })?;
        let most = gl.driver().max_anisotropy;
        if most > 1.0 {
            [&*asphalt, &*tints]
                .iter()
                .try_for_each(|own| own.set_anisotropy(options.anisotropy.min(most)))?;
        }

        let camera = frame.camera_with(Lens { field_of_view: 45.0, near: 0.1, far: 1000.0 });
        camera.set_on(road)?;
        camera.set_on(picture)?;
        road.set("u_show", options.show as i32)?.set("u_tints", &*tints)?;
        road.set("u_driven", if options.animate { 3.0 * frame.time() % 96.0 } else { 0.0 })?;
        frame.pass("road", |pass| {
            studio.backdrop(pass, vec3(0.3, 0.52, 0.86), vec3(1.45, 1.2, 0.9))?;
            studio.draw(
                pass,
                &camera,
                [&scene.desert],
                &DrawState::opaque().polygon_offset(2.0, 2.0),
            )?;
            scene.road.textured(asphalt).draw(pass, road, &DrawState::opaque())
        })?;

        let state = match (options.blend, options.cull) {
            (true, true) => frame.setting(&ONE_SIDED),
            (true, false) => frame.setting(&SEE_THROUGH),
            (false, true) => DrawState::opaque().cull(Face::Back),
            (false, false) => DrawState::opaque(),
        };
        frame.pass("explosion", |pass| scene.explosion.draw(pass, picture, &state))?;

        frame.readout("size", asphalt.size().to_string());
        frame.readout("levels", if sampling.mipmap.is_some() { asphalt.levels() } else { 1 });
        frame.readout("anisotropy", options.anisotropy.min(most));
        Ok(())
    }
}
