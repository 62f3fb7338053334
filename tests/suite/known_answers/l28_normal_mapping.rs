use image::{GrayImage, Luma, Rgb, RgbImage};
use rasterlab::prelude::*;

use crate::support::Bench;
use crate::support::cli::Folder;
use crate::support::pictures::{differing, pixel};

fn open() -> Bench {
    let mut bench = Bench::open("normal-mapping", 320, 180);
    bench.set("animate=off");
    bench
}

/// The world-space normals on the wall's left and right squares.
fn wall_normals(bench: &mut Bench) -> [Vec3; 2] {
    let picture = bench.set("show=normals").camera("0,0,8").render();
    [100, 250].map(|x| Vec3::from(pixel(&picture, x, 50).map(|byte| f32::from(byte) / 127.5 - 1.0)))
}

#[track_caller]
fn assert_near(found: [Vec3; 2], expected: [Vec3; 2]) {
    assert!(
        (0..2).all(|side| (found[side] - expected[side].normalize()).norm() < 0.02),
        "{found:?}"
    );
}

#[test]
fn a_flat_map_equals_no_map() {
    let mut bench = open();
    let plain = bench.set("pattern=flat mapping=none").render();
    for mapping in ["mapping=bump", "mapping=object-space", "mapping=tangent-space"] {
        assert!(differing(&bench.set(mapping).render(), &plain, 4) < 0.002, "{mapping}");
    }
}

#[test]
fn turning_object_light_and_eye_together_changes_nothing() {
    for mapping in ["mapping=bump", "mapping=object-space", "mapping=tangent-space"] {
        let mut bench = open();
        let before = bench.set(mapping).camera("-20,10,7").render();
        let all_but_the_light = bench.set("turn=65").camera("45,10,7").render();
        assert!(differing(&all_but_the_light, &before, 3) > 0.2);
        assert!(differing(&bench.set("light-angle=65").render(), &before, 3) < 0.002, "{mapping}");
    }
}

#[test]
fn the_three_mappings_give_the_same_normals() {
    let mut bench = Bench::open("normal-mapping", 1200, 800);
    let tangent_space = bench.set("pattern=tiles show=normals").render();
    for mapping in ["mapping=bump", "mapping=object-space"] {
        assert!(differing(&bench.set(mapping).render(), &tangent_space, 12) < 0.02, "{mapping}");
    }
    assert!(differing(&bench.set("mapping=none").render(), &tangent_space, 12) > 0.15);
}

#[test]
fn the_users_map_goes_through_the_tangent_frame() {
    let folder = Folder::new();
    // (0.6, 0.48, 0.64) as a color.
    RgbImage::from_pixel(3, 3, Rgb([204, 189, 209])).save(folder.path("lean.png")).unwrap();
    let mut bench = open();
    bench.view.set("normal-map", folder.path("lean.png").to_str().unwrap()).unwrap();
    let lean = |x: f32, y: f32| vec3(0.6 * x, 0.48 * y, 0.64);

    assert_near(wall_normals(&mut bench), [lean(1.0, 1.0); 2]);
    assert_near(wall_normals(bench.set("green=down")), [lean(1.0, -1.0); 2]);
    assert_near(
        wall_normals(bench.set("green=up mirror-uvs=on")),
        [lean(1.0, 1.0), lean(-1.0, 1.0)],
    );
    assert_near(wall_normals(bench.set("handedness=off")), [lean(1.0, 1.0), lean(-1.0, -1.0)]);
    assert_near(wall_normals(bench.set("mapping=object-space")), [lean(1.0, 1.0); 2]);
}

#[test]
fn a_ramp_of_heights_tilts_the_normal_by_its_slope() {
    let folder = Folder::new();
    // Rises toward the top by 1 across the texture, whose relief is 0.016 deep.
    GrayImage::from_fn(64, 64, |_, y| Luma([252 - 4 * y as u8]))
        .save(folder.path("ramp.png"))
        .unwrap();
    for option in ["height-map", "normal-map"] {
        let mut bench = open();
        bench.view.set(option, folder.path("ramp.png").to_str().unwrap()).unwrap();
        assert_near(
            wall_normals(bench.set("strength=3 mapping=bump")),
            [vec3(0.0, -3.0 * 0.016, 1.0); 2],
        );
        assert_near(
            wall_normals(bench.set("mapping=tangent-space")),
            [vec3(0.0, -3.0 * 0.016, 1.0); 2],
        );
    }
}

#[test]
fn an_object_space_map_is_baked_again_when_what_it_comes_from_changes() {
    let (mut bench, mut settings) = (open(), String::new());
    for change in ["mapping=object-space", "strength=2", "green=down", "pattern=tiles"] {
        settings += &format!(" {change}");
        assert!(bench.set(change).render() == open().set(&settings).render(), "{change}");
    }
}
