//! A knot, hoops and balls that circle over a round floor.

use std::f32::consts::{PI, TAU};

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Context, Result};
use rasterlab::glm::{self, Vec3, vec2, vec3};
use rasterlab::retro::Gl;
use rasterlab::scene::Object;

const FLOOR_RADIUS: f32 = 2.7;

pub struct Carousel {
    /// A disk in the plane y = 0.
    pub floor: Object,
    /// The floor's rim and underside.
    pub frame: Object,
    knot: Object,
    hoop: Object,
    ball: Object,
}

impl Carousel {
    pub fn new(gl: &Context) -> Result<Self> {
        let side = shapes::lathe(96, 1, |v| vec2(FLOOR_RADIUS, 0.2 * (v - 1.0)));
        let underside = shapes::disk(FLOOR_RADIUS, 96).scaled(1.0, -1.0, 1.0).moved(0.0, -0.2, 0.0);
        let rim = shapes::torus(FLOOR_RADIUS, 0.045, 96, 16);
        let frame = MeshData::from_iter([side, underside, rim]);
        let knot = shapes::knot(0.3, 160, 28).scaled(0.62, 0.62, 0.62).turned(60.0, Vec3::z());
        Ok(Self {
            floor: Object::new(gl, &shapes::disk(FLOOR_RADIUS, 96))?,
            frame: Object::new(gl, &frame)?.colored(vec3(0.85, 0.87, 0.93)).glossy(0.5),
            knot: Object::new(gl, &knot)?.colored(vec3(1.0, 0.72, 0.2)).glossy(0.7),
            hoop: Object::new(gl, &shapes::torus(0.5, 0.1, 48, 20))?
                .colored(vec3(1.0, 0.35, 0.35))
                .glossy(0.6),
            ball: Object::new(gl, &shapes::sphere(0.3, 36))?
                .colored(vec3(0.3, 0.9, 0.78))
                .glossy(0.7),
        })
    }

    /// The floor of 17-stencil-reflection/floor.frag, from a texture and generated coordinates.
    pub fn draw_checkered_floor(&self, gl: &mut Gl) {
        use rasterlab::retro::{Bits, Capability::*, Coord, EnvMode, ImageTarget, InternalFormat};
        use rasterlab::retro::{PixelFormat, PixelType, TexGenMode, TexParameter, TextureTarget};
        const SIDE: usize = 256;
        gl.push_attrib(Bits::TEXTURE);
        let is_new = !gl.is_texture(1);
        gl.bind_texture(TextureTarget::Texture2D, 1);
        if is_new {
            let is_light = |n: usize| (n % SIDE < SIDE / 2) == (n / SIDE < SIDE / 2);
            let texels = Vec::from_iter(
                (0..SIDE * SIDE).map(|n| if is_light(n) { [36u8, 46, 77] } else { [5, 8, 26] }),
            );
            gl.tex_parameter(TextureTarget::Texture2D, TexParameter::GenerateMipmap(true));
            let layout = (PixelFormat::Rgb, PixelType::UnsignedByte);
            gl.tex_image(
                ImageTarget::Image2D,
                0,
                InternalFormat::Rgb,
                [SIDE as u32; 2],
                0,
                layout,
                texels,
            );
        }
        for (coord, z) in [(Coord::S, 3.0), (Coord::T, -3.0)] {
            gl.tex_gen_mode(coord, TexGenMode::ObjectLinear);
            gl.tex_gen_object_plane(coord, [3.0 / TAU, 0.0, z / TAU, 0.0]);
        }
        gl.tex_env_mode(EnvMode::Replace);
        [Texture2D, TextureGenS, TextureGenT].into_iter().for_each(|switch| gl.enable(switch));
        self.floor.draw_retro(gl);
        gl.pop_attrib();
    }

    /// What there is to reflect. The hoops lean, half sunk into the floor.
    pub fn objects(
        &self,
        time: f32,
        instead_of_the_knot: Option<&Object>,
        knot_height: f32,
    ) -> Vec<Object> {
        let about_y = |angle| glm::rotation(angle, &Vec3::y());
        let raised = |x, y| glm::translation(&vec3(x, y, 0.0));
        let mut objects = vec![
            instead_of_the_knot
                .unwrap_or(&self.knot)
                .placed(raised(0.0, knot_height) * about_y(0.35 + 0.5 * time)),
        ];
        for side in [0.0, PI] {
            let angle = side + 0.45 - 0.3 * time;
            let lean = about_y(0.6) * glm::rotation(0.8, &Vec3::x());
            objects.push(self.hoop.placed(about_y(angle) * raised(1.9, 0.16) * lean));
            let egg = glm::scaling(&vec3(0.9, 1.3, 0.9));
            let bounce = 0.39 + 0.5 * (2.0 * time + side / 2.0 + 0.3).sin().abs();
            objects.push(self.ball.placed(about_y(angle - TAU / 5.5) * raised(2.25, bounce) * egg));
        }
        objects
    }
}
