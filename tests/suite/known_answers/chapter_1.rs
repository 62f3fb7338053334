//! Labs 02 and 04 to 09.

use rasterlab::glm::{self, Mat3, Vec3, vec3};

use crate::support::pictures::{differing, middle_of, pixel};
use crate::support::{Bench, matrix, number, readout, vector};

#[test]
fn the_three_layouts_give_one_picture_above_their_diagram() {
    let mut bench = Bench::open("primitives", 240, 184);
    for (primitive, count) in [
        ("points", 6),
        ("lines", 3),
        ("line-strip", 5),
        ("line-loop", 6),
        ("triangles", 2),
        ("triangle-strip", 4),
        ("triangle-fan", 4),
    ] {
        let [separate, blocked, interleaved] = ["separate", "blocked", "interleaved"]
            .map(|layout| bench.set(&format!("primitive={primitive} layout={layout}")).render());
        assert_eq!(number(&separate, "primitives"), count as f32);
        for other in [blocked, interleaved] {
            assert!(other.pixels[..240 * 128] == separate.pixels[..240 * 128], "{primitive}");
            assert_ne!(other.pixels, separate.pixels);
        }
    }
}

#[test]
fn culling_takes_the_triangle_that_turns_clockwise() {
    let mut bench = Bench::open("primitives", 240, 184);
    let mut are_drawn = |settings| {
        let picture = bench.set("primitive=triangles").set(settings).render();
        [(72, 64), (166, 108)].map(|(x, y)| pixel(&picture, x, y) != pixel(&picture, 0, 100))
    };
    assert_eq!(are_drawn("cull=none"), [true, true]);
    assert_eq!(are_drawn("cull=back"), [true, false]);
    assert_eq!(are_drawn("cull=front"), [false, true]);
    assert_eq!(are_drawn("cull=back front-face=cw"), [false, true]);
}

#[test]
fn the_stack_acts_in_its_order_and_normals_go_by_the_inverse_transpose() {
    let mut bench = Bench::open("transforms", 16, 16);
    bench.set("first=scale second=shear third=rotate fourth=translate factors=2,3,1 slant=0.5 angle=90 offset=1,0,0 point=1,1,1");
    let picture = bench.render();
    // (1, 1, 1) → (2, 3, 1) → (3.5, 3, 1) → (1, 3, −3.5) → (2, 3, −3.5)
    assert_eq!(readout(&picture, "point").to_string(), "2, 3, -3.5, 1");
    assert_eq!(readout(&picture, "vector").to_string(), "1, 3, -3.5, 0");
    let (linear, for_normals) = (matrix(&picture, "matrix"), matrix(&picture, "normal-matrix"));
    assert!((for_normals.transpose() * linear - Mat3::identity()).norm() < 1e-5);
}

#[test]
fn the_shader_puts_the_house_where_the_readout_says() {
    let mut bench = Bench::open("transforms", 400, 400);
    bench.camera("0,90,5,0,0,5").set("show=point first=translate second=reflect third=rotate offset=5,0,0 mirror=1,0,0 angle=90 pivot=0,0,0");
    let is_roof = |[red, green, blue]: [u8; 3]| red > 100 && green < red / 5 * 2 && blue < green;
    // Moved to (5, 0, 0), mirrored to (−5, 0, 0), and turned to (0, 0, 5), below the eye.
    let [x, y] = middle_of(&bench.render(), is_roof);
    assert!((x - 200.0).abs() < 8.0 && (y - 200.0).abs() < 8.0, "{x}, {y}");
}

#[test]
fn the_three_forms_of_a_rotation_give_one_matrix_and_one_picture() {
    let mut bench = Bench::open("rotations", 200, 150);
    for settings in
        ["yaw=40 pitch=-20 roll=130", "yaw=10 pitch=90 roll=50", "given=axis axis=1,1,1 angle=120"]
    {
        let euler = bench.set(settings).set("form=euler").render();
        for form in ["form=axis-angle", "form=quaternion"] {
            let other = bench.set(form).render();
            assert!((matrix(&other, "matrix") - matrix(&euler, "matrix")).norm() < 1e-4);
            assert!(differing(&other, &euler, 2) < 0.001, "{settings} {form}");
        }
    }
    // A third of a turn about the diagonal passes the axes on.
    let cycle = Mat3::from_columns(&[Vec3::y(), Vec3::z(), Vec3::x()]);
    assert!((matrix(&bench.render(), "matrix") - cycle).norm() < 1e-4);
    let blend = bench.set("blend=slerp start=0,0,0").render();
    assert_eq!((number(&blend, "slerp-turn"), number(&blend, "angle")), (120.0, 60.0));
    assert!(number(&blend, "angles-turn") > 120.0);
}

#[test]
fn the_followed_vertex_lands_on_the_pixel_named() {
    for (width, height, settings) in [
        (900, 500, "vertex=0,0.7,0.5"),
        (600, 700, "vertex=-0.6,0.8,1 roll=30 pan=8 truck=0.4 dolly=0.5"),
        (900, 500, "vertex=0.5,0.9,0 projection=orthographic tilt=5 pedestal=-0.2"),
    ] {
        let picture = Bench::open("camera", width, height).set(settings).render();
        let [x, y] = middle_of(&picture, |color| color == [255, 0, 255]);
        let named = readout(&picture, "pixel").to_string();
        let named = Vec::from_iter(named.split(',').map(|part| part.parse::<f32>().unwrap() + 0.5));
        assert!(
            (x - named[0]).abs() <= 0.8 && (y - named[1]).abs() <= 0.8,
            "{settings}: {x}, {y} for {named:?}"
        );
    }
}

#[test]
fn the_tip_of_the_arm_is_where_trigonometry_says() {
    let mut bench = Bench::open("hierarchy", 16, 16);
    for [base, shoulder, elbow, wrist] in
        [[0f32, 0.0, 0.0, 0.0], [70.0, 30.0, -100.0, 45.0], [-120.0, -60.0, 140.0, 80.0]]
    {
        let picture = bench
            .set(&format!("base={base} shoulder={shoulder} elbow={elbow} wrist={wrist}"))
            .render();
        let links = [(1.7, shoulder), (1.4, shoulder + elbow), (0.9, shoulder + elbow + wrist)];
        let along = |part: fn(f32) -> f32| {
            links.iter().map(|(length, angle)| length * part(angle.to_radians())).sum::<f32>()
        };
        let expected = glm::rotate_y_vec3(
            &vec3(along(f32::sin), 0.7 + along(f32::cos), 0.0),
            base.to_radians(),
        );
        assert!((vector(&picture, "tip") - expected).norm() < 1e-4);
    }
}

#[test]
fn the_car_takes_the_same_path_at_30_and_240_frames_a_second() {
    let folder = crate::support::cli::Folder::new();
    let position = |settings: &str| {
        let drive = "--set autopilot=off --set speed=5 --keys up:0-3.37,left:1-9 --time 4";
        let json = folder.json(&format!(
            "rasterlab render driving -o a.png --size 8x8 --json {drive} {settings}"
        ));
        Vec3::from_fn(|axis, _| json["readouts"]["position"][axis].as_f64().unwrap() as f32)
    };
    // One second straight on from (−4.5, 5), and then 2.37 radians around a circle of radius 5.
    let expected = vec3(0.5 + 5.0 * 2.37f32.sin(), 0.0, 5.0 * 2.37f32.cos());
    for rate in ["--set frame-rate=30", "--set frame-rate=240"] {
        assert!((position(rate) - expected).norm() < 1e-4);
        assert!((position(&format!("{rate} --set stepping=per-frame")) - expected).norm() > 1.0);
    }
}

#[test]
fn the_bilinear_patch_has_the_known_normal_and_the_shader_agrees_with_the_faces() {
    let mut bench = Bench::open("surfaces", 240, 180);
    let picture = bench.set("surface=bilinear u=1 v=1").render();
    assert!((vector(&picture, "normal") - vec3(50.44, -16.49, -33.95)).norm() < 1e-3);
    for surface in ["sphere", "torus", "mobius", "wave", "bilinear"] {
        bench.set(&format!("surface={surface} columns=96 rows=96 show-edges=off"));
        let share = differing(
            &bench.set("normals=derivatives").render(),
            &bench.set("normals=faces").render(),
            12,
        );
        assert!(share < 0.01, "{surface}: {share}");
    }
}
