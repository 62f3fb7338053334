use proptest::prelude::*;
use rasterlab::glm::{Vec3, vec3};
use rasterlab::scene::Panorama;

use super::{direction, seeded};
use crate::helpers::algorithms::convolution::{self, convolved, panorama_from_fn};
use crate::helpers::algorithms::{color, cube_map};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn hsv_and_hsl_give_the_color_back(rgb in prop::array::uniform3(0f32..=1.0).prop_map(Vec3::from)) {
        let (hsv, hsl) = (color::hsv(rgb), color::hsl(rgb));
        let pure = vec3(0.0, 4.0, 2.0).map(|start| (((hsv.x / 60.0 + start) % 6.0 - 3.0).abs() - 1.0).clamp(0.0, 1.0));
        let chroma = hsl.y * (1.0 - (2.0 * hsl.z - 1.0).abs());
        prop_assert!((Vec3::repeat(1.0).lerp(&pure, hsv.y) * hsv.z - rgb).norm() < 1e-4);
        prop_assert!(((pure.add_scalar(-0.5) * chroma).add_scalar(hsl.z) - rgb).norm() < 1e-4);
        prop_assert!((rgb.map(color::decode).map(color::encode) - rgb).norm() < 1e-5);
    }

    #[test]
    fn a_cube_maps_texel_lies_in_the_direction_that_found_it(wanted in direction()) {
        let (face, at) = cube_map::look_up(wanted);
        prop_assert!(at.min() >= 0.0 && at.max() <= 1.0);
        prop_assert!(((cube_map::axes_of(face) * (2.0 * at).add_scalar(-1.0).push(1.0)).normalize() - wanted).norm() < 1e-5);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_sky_that_brightens_evenly_to_one_side_gives_two_thirds_of_that(side in direction(), shininess in 0f32..5000.0) {
        let sky = |slope: f32| move |longitude, latitude| Vec3::repeat(1.0 + slope * side.dot(&convolution::direction(longitude, latitude)));
        let worst = |a: Panorama, b: Panorama| a.texels().iter().zip(b.texels()).map(|(a, b)| (a[0] - b[0]).abs()).fold(0.0, f32::max);
        prop_assert!(worst(convolved(&panorama_from_fn(24, sky(1.0)), 0.0, 8), panorama_from_fn(8, sky(2.0 / 3.0))) < 0.01);
        prop_assert!(worst(convolved(&panorama_from_fn(16, sky(0.0)), shininess, 16), panorama_from_fn(16, sky(0.0))) < 1e-4);
    }
}
