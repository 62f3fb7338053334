//! Cube maps from the user's pictures.

use image::{Rgb, RgbImage, imageops};
use rasterlab::gl::{DrawState, Format, Framebuffer, Shaders, Size, Texture};
use rasterlab::glm::{Vec3, vec3};
use rasterlab::scene::{CubeMap, Screen};

use crate::support::cli::Folder;
use crate::support::{assert_mentions, gl};

const SIDE: u32 = 32;

/// A face whose color is its direction. `toward` takes a pixel's place, from −1 to 1 to the right
/// and upward in the picture, to a point on the cube.
fn face(toward: impl Fn(f32, f32) -> Vec3) -> RgbImage {
    let place = |pixel: u32| (pixel as f32 + 0.5) / SIDE as f32 * 2.0 - 1.0;
    RgbImage::from_fn(SIDE, SIDE, |x, y| {
        Rgb(toward(place(x), -place(y)).normalize().map(|part| (127.5 * part + 128.0) as u8).into())
    })
}

/// Found by unfolding a paper cube around +z, so that they fit together along the cross's edges.
fn faces() -> [RgbImage; 6] {
    [
        face(|right, up| vec3(1.0, up, -right)),
        face(|right, up| vec3(-1.0, up, right)),
        face(|right, up| vec3(right, 1.0, -up)),
        face(|right, up| vec3(right, -1.0, up)),
        face(|right, up| vec3(right, up, 1.0)),
        face(|right, up| vec3(-right, up, -1.0)),
    ]
}

fn cross(is_vertical: bool) -> RgbImage {
    let (mut faces, mut places) = (faces(), [(2, 1), (0, 1), (1, 0), (1, 2), (1, 1), (3, 1)]);
    let mut cross = RgbImage::new(4 * SIDE, 3 * SIDE);
    if is_vertical {
        (faces[5], places[5]) = (face(|right, up| vec3(right, -up, -1.0)), (1, 3));
        cross = RgbImage::new(3 * SIDE, 4 * SIDE);
    }
    for (face, (column, row)) in faces.iter().zip(places) {
        imageops::replace(&mut cross, face, (column * SIDE).into(), (row * SIDE).into());
    }
    cross
}

/// How far, at most, the color in a direction is from that direction. The color is first raised to
/// `power`.
fn largest_error(cube: &Texture, power: f32) -> f32 {
    const COMPARE: &str = "#version 330 core
        uniform samplerCube u_cube; uniform float u_power; in vec2 v_uv; out vec4 error;
        void main() {
            float around = 6.2832 * v_uv.x, down = 3.1416 * v_uv.y;
            vec3 direction = vec3(sin(down) * cos(around), cos(down), sin(down) * sin(around));
            vec3 color = pow(textureLod(u_cube, direction, 0.0).rgb, vec3(u_power));
            error = vec4(distance(color, direction * 0.5 + 0.5));
        }";
    let gl = gl();
    let screen = Screen::new(&gl, &Shaders::default().with("a.frag", COMPARE), "a.frag").unwrap();
    screen.program.set("u_cube", cube).unwrap().set("u_power", power).unwrap();
    let target = Framebuffer::new(&gl, Size::new(32, 16), &[Format::Rgba32F]).unwrap();
    target.pass("compare", |pass| screen.draw(pass, &DrawState::overlay())).unwrap();
    let errors = target.read_color_floats(0, target.size().into()).unwrap();
    errors.iter().map(|error| error[0]).fold(0.0, f32::max)
}

fn open_faces(faces: &[RgbImage; 6]) -> Result<CubeMap, String> {
    let folder = Folder::new();
    let paths = ["right", "left", "top", "bottom", "front", "back"]
        .map(|name| folder.path(&format!("{name}.png")));
    faces.iter().zip(&paths).for_each(|(face, path)| face.save(path).unwrap());
    CubeMap::open_faces(paths).map_err(|error| error.to_string())
}

fn open_cross(cross: &RgbImage) -> Result<CubeMap, String> {
    let folder = Folder::new();
    cross.save(folder.path("sky.png")).unwrap();
    CubeMap::open_cross(&folder.path("sky.png")).map_err(|error| error.to_string())
}

#[test]
fn every_direction_finds_its_own_texel_in_each_layout() {
    for cube in [open_faces(&faces()), open_cross(&cross(false)), open_cross(&cross(true))] {
        let cube = cube.unwrap();
        assert!(largest_error(&cube.data_texture(&gl()).unwrap(), 1.0) < 0.02);
        // This power nearly undoes the sRGB decoding.
        assert!(largest_error(&cube.srgb_texture(&gl()).unwrap(), 1.0 / 2.2) < 0.06);
    }
    let mut one_upside_down = faces();
    imageops::flip_vertical_in_place(&mut one_upside_down[3]);
    let wrong = open_faces(&one_upside_down).unwrap().data_texture(&gl()).unwrap();
    assert!(largest_error(&wrong, 1.0) > 0.3);
}

#[test]
fn a_picture_of_the_wrong_shape_is_named() {
    for (width, height, cause) in [(32, 16, "must be square"), (8, 8, "size of the +x face, 32x32")]
    {
        let mut faces = faces();
        faces[2] = RgbImage::new(width, height);
        assert_mentions(&open_faces(&faces).unwrap_err(), &["top.png", "+y face", cause]);
    }
    for (width, height, cause) in [(1, 1, "1x1"), (17, 12, "4 by 3"), (64, 32, "panorama")] {
        assert_mentions(
            &open_cross(&RgbImage::new(width, height)).unwrap_err(),
            &["sky.png", cause],
        );
    }
    let missing = CubeMap::open_faces(["gone.png"; 6]).unwrap_err().to_string();
    assert_mentions(&missing, &["gone.png", "no such file"]);
}
