//! What can this driver do? Ask before using a feature, and have something to fall back on.

use rasterlab::gl::{Format, Rect, Sampling, Size, Texture, Wrap};
use rasterlab::lab::Listing;
use rasterlab::prelude::*;

options! {
    /// How many texels the filter may take along a slanted surface. At 1 it is plain trilinear.
    anisotropy: f32 = 16.0, in 1.0..=64.0;
    /// Act as on a driver without the extension.
    pretend_missing: bool = false;
    /// Look for the extension and its limit first. Off, the lab just tries, and may be refused.
    ask_first: bool = true;
}

/// The feature has two names: it was an EXT for twenty years before it became an ARB.
const NAMES: [&str; 2] = ["GL_EXT_texture_filter_anisotropic", "GL_ARB_texture_filter_anisotropic"];

pub struct Capabilities {
    studio: Studio,
    runway: Object,
    meadow: Object,
    markings: Texture,
}

impl Lab for Capabilities {
    const ABOUT: About = About::new(40, "capabilities", "Capabilities")
        .summary(
            "Version, limits and extensions: ask first, fall back, and know what core removed.",
        )
        .lesson(include_str!("../../assets/lessons/40-capabilities.md"))
        .orbit(Orbit::new(0.0, 6.0, 9.0).around(0.0, 0.3, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let markings = markings(gl)?;
        // Trilinear is the best filter that needs no extension.
        markings.set_sampling(Sampling::trilinear(Wrap::Repeat))?;
        let runway =
            shapes::plane(12.0, 240.0, 1).edited(|vertex| vertex.uv = vertex.position.xz() / 3.0);
        let verge =
            |x| shapes::plane(200.0, 240.0, 1).moved(x, 0.0, 0.0).colored(vec3(0.45, 0.68, 0.36));
        Ok(Self {
            studio: Studio::new(gl, shaders)?,
            runway: Object::new(gl, &runway)?.textured(&markings),
            meadow: Object::new(gl, &MeshData::from_iter([verge(-106.0), verge(106.0)]))?,
            markings,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let driver = frame.gl().driver();
        // Compare whole names. Searching one long string would also find those that start alike.
        let is_offered = !options.pretend_missing
            && driver.extensions.iter().any(|name| NAMES.contains(&name.as_str()));
        let limit = if is_offered { driver.max_anisotropy } else { 1.0 };

        let (used, outcome) = match options.ask_first {
            true if is_offered => (options.anisotropy.min(limit), "anisotropic"),
            true => (1.0, "trilinear, as the fallback"),
            false if is_offered => (options.anisotropy.min(limit), "anisotropic, by luck"),
            false => (1.0, "GL_INVALID_ENUM: the driver does not know the parameter"),
        };

        // The left half always shows the fallback.
        let Size { width, height } = frame.size();
        frame.pass("runway", |pass| {
            self.studio.backdrop(pass, vec3(0.4, 0.62, 0.94), vec3(1.0, 1.0, 1.0))?;
            for (left, anisotropy) in [(0, 1.0), (width / 2 + 1, used)] {
                if driver.max_anisotropy > 1.0 {
                    self.markings.set_anisotropy(anisotropy)?;
                }
                let half =
                    DrawState::opaque().scissor(Rect::new(left, 0, (width / 2).max(2) - 1, height));
                self.studio.draw(pass, &frame.camera(), [&self.runway, &self.meadow], &half)?;
            }
            Ok(())
        })?;

        frame.readout("filter", outcome);
        frame.readout("used", used);
        frame.readout("version", driver.version.as_str());
        frame.readout("glsl", driver.glsl_version.as_str());
        frame.readout("renderer", driver.renderer.as_str());
        frame.readout("extensions", Listing::new(driver.extensions.join("\n") + "\n", "txt"));
        frame.readout("limits", limits_table(frame.gl()));
        let removed = include_str!("../../assets/removed-from-core.txt");
        frame.readout("removed", Listing::new(removed, "txt"));
        Ok(())
    }
}

fn limits_table(gl: &Context) -> Listing {
    let mut table = format!("{:36}{:>8}{:>10}\n", "// limit", "here", "3.3 asks");
    for limit in gl.limits() {
        table += &format!("{:36}{:>8}{:>10}\n", limit.name, limit.value, limit.minimum);
    }
    Listing::new(table, "txt")
}

/// Fine stripes along the runway, which are the first thing that a trilinear filter blurs away.
fn markings(gl: &Context) -> gl::Result<Texture> {
    const SIDE: u32 = 128;
    let texel = |index: u32| match (index % SIDE, index / SIDE) {
        (60..68, 0..80) => [255, 205, 60, 255],
        (x, y) if x % 32 < 3 || y < 3 => [245, 245, 250, 255],
        _ => [78u8, 84, 104, 255],
    };
    let texels: Vec<[u8; 4]> = (0..SIDE * SIDE).map(texel).collect();
    Texture::new(gl, Size::new(SIDE, SIDE), Format::Rgba8, &texels)
}
