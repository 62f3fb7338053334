//! Labs 41 to 50.

use rasterlab::lab::{Picture, Readout};

use crate::support::cli::Folder;
use crate::support::models;
use crate::support::pictures::{differing, distance, linear, pixel};
use crate::support::{Bench, number, readout, vector};

#[test]
fn one_draw_and_a_draw_each_give_one_picture() {
    let mut bench = Bench::open("instancing", 240, 135);
    let (instanced, each) =
        (bench.set("count=700").render(), bench.set("method=one-each").render());
    assert_eq!([number(&instanced, "draws"), number(&each, "draws")], [1.0, 700.0]);
    assert_eq!(differing(&instanced, &each, 0), 0.0);
}

#[test]
fn a_drop_is_drawn_at_the_height_that_gravity_gives_it() {
    let mut bench = Bench::open("particles", 65, 65);
    for time in [0.5, 0.8, 1.2] {
        let height: f32 = 8.0 * time - 0.5 * 9.81 * time * time;
        bench.view.time = time;
        let picture = bench.camera(&format!("0,0,3,0,{height},0")).set("count=1 width=2").render();
        assert!((number(&picture, "height") - height).abs() < 1e-4);
        assert!(pixel(&picture, 32, 32)[2] > pixel(&picture, 32, 28)[2] + 60, "{time}");
    }
}

#[test]
fn all_culling_but_that_of_detail_leaves_the_picture_unchanged() {
    let mut bench = Bench::open("culling", 480, 200);
    let seen = |picture: &Picture| {
        Vec::from_iter(picture.pixels.chunks(480).flat_map(|row| &row[..245]).copied())
    };
    for (position, yaw) in
        [("-9.3,0,11.2", -17), ("3,0,-2", 120), ("0.4,0,8.8", 70), ("-8,0,-3.2", -100)]
    {
        bench.camera(&format!("{yaw},0,5")).set(&format!("position={position} detail=0"));
        let whole = bench.set("back-face=off frustum=off portals=off occlusion=off").render();
        assert_eq!(number(&whole, "drawn"), 192.0);
        for method in ["frustum", "portals", "occlusion"] {
            let culled = bench.set(&format!("{method}=on")).render();
            assert!(
                seen(&culled) == seen(&whole) && number(&culled, "drawn") < 170.0,
                "{position}: {method}"
            );
            bench.set("frustum=off portals=off");
        }
        // A back shows only through the gap around a lid.
        let fronts = seen(&bench.set("back-face=on").render());
        assert!(
            fronts.iter().zip(seen(&whole)).filter(|(a, b)| distance(**a, *b) > 8).count()
                < fronts.len() / 200,
            "{position}"
        );
    }
    let mut bench = Bench::open("culling", 480, 200);
    assert!(seen(&bench.set("detail=0").render()) != seen(&bench.set("detail=40").render()));
}

#[test]
fn levels_save_triangles_for_nearly_the_same_picture_and_hysteresis_saves_pops() {
    let mut bench = Bench::open("lod", 320, 180);
    let coarse = bench.set("tint=off").render();
    assert!(number(&coarse, "triangles") < 0.1 * number(&coarse, "without"));
    assert!(differing(&coarse, &bench.set("by=off").render(), 40) < 0.03);
    let mut pops = |settings| number(&bench.set(settings).render(), "pops");
    assert!(pops("by=distance animate=on") > 20.0 && pops("hysteresis=0.5") == 0.0);
}

#[test]
fn the_known_spheres_are_apart_and_a_ray_meets_one_where_it_must() {
    let mut bench = Bench::open("intersections", 16, 16);
    let mut of = |settings, name| number(&bench.set(settings).render(), name);
    assert_eq!(
        of("first=sphere second=sphere a=2,0,0 b=5,0,0 radius-a=1 radius-b=1.5", "touch"),
        0.0
    );
    assert_eq!(of("a=2.5,0,0", "touch"), 1.0);
    // 0.9 beside the center, half the chord is 1.2.
    assert!((of("first=ray a=0,0.9,0 aim=1,0.9,0", "t") - 3.8).abs() < 1e-5);
    assert!((of("second=box", "t") - (5.0 - 0.7 * 1.5)).abs() < 1e-5);
}

#[test]
fn each_tree_finds_what_brute_force_finds_with_few_tests() {
    let mut bench = Bench::open("spatial-trees", 16, 16);
    for tree in ["top-down", "bottom-up", "bsp", "quadtree", "octree", "voxels"] {
        for ray in
            ["from=-1.3,0.6,0.7 to=1.2,-0.25,-0.1", "from=0,0,0 to=0,1,0", "from=2,2,2 to=2,0,0"]
        {
            let picture = bench.set(&format!("tree={tree} {ray}")).render();
            assert_eq!(
                readout(&picture, "t").to_string(),
                readout(&picture, "brute-force-t").to_string(),
                "{tree}"
            );
            assert!(number(&picture, "tested") < 0.2 * number(&picture, "triangles"), "{tree}");
        }
    }
}

#[test]
fn sweeping_finds_the_same_pairs_and_swept_tests_stop_a_fast_body() {
    let mut bench = Bench::open("collision", 96, 54);
    let (swept, all) = (bench.set("count=600").render(), bench.set("broad=all-pairs").render());
    assert!(
        swept.pixels == all.pixels
            && number(&swept, "pairs") == number(&all, "pairs")
            && number(&all, "pairs") > 10.0
    );
    assert!(number(&swept, "tests") < 0.15 * number(&all, "tests"));
    assert_eq!(*readout(&bench.set("topic=tunneling").render(), "contact"), Readout::None);
    for shape in ["spheres", "boxes"] {
        // Its radius, and half the wall.
        assert!(
            (number(&bench.set(&format!("swept=on shape={shape}")).render(), "contact") + 0.24)
                .abs()
                < 1e-5
        );
    }
}

#[test]
fn rays_and_the_rasterizer_agree_also_on_the_users_model() {
    let folder = Folder::new();
    folder.write("knot.obj", models::knot(9000, true));
    let mut bench = Bench::open("ray-casting", 240, 135);
    for settings in
        ["segments=128 show-ray=off".into(), format!("model={}", folder.path("knot.obj").display())]
    {
        let (rays, rasterized) =
            (bench.set(&settings).set("split=1").render(), bench.set("split=0").render());
        // They sample edges in different places.
        assert!(
            differing(&rays, &rasterized, 6) < 0.05 && differing(&rays, &rasterized, 70) < 0.003,
            "{settings}"
        );
    }
}

#[test]
fn glass_follows_snells_law_and_reflects_totally_past_the_critical_angle() {
    let mut bench = Bench::open("ray-tracing", 161, 161);
    // Straight at the glass ball, from above.
    bench.camera("0,50,4,-0.3,0.8,1.3").set("samples=1");
    let mut checked = 0;
    for (x, y) in (55..105).step_by(9).flat_map(|x| (55..105).step_by(9).map(move |y| (x, y))) {
        let picture = bench.click(x, y).render();
        let [before, after] =
            ["angle-in", "angle-out"].map(|name| number(&picture, name).to_radians().sin());
        assert!((before - 1.5 * after).abs() < 2e-3);
        // The shader must have seen the same square of the floor through the ball.
        let lands = vector(&picture, "lands");
        if lands.y.abs() < 1e-3 && lands.xz().iter().all(|own| (own - own.round()).abs() > 0.05) {
            let ([red, green, _], is_red) =
                (pixel(&picture, x, y), (lands.x.floor() + lands.z.floor()).rem_euclid(2.0) == 0.0);
            assert_eq!(f32::from(green) < 0.8 * f32::from(red), is_red, "{x}, {y}");
            checked += 1;
        }
    }
    assert!(checked > 15);

    // Into the block's top, a ray meets its sides at more than the critical 41.8°.
    let picture = bench.camera("0,50,3,1.75,1.51,0").click(80, 80).render();
    assert!(
        number(&picture, "total-reflections") > 0.0
            && (number(&picture, "critical-angle") - 41.81).abs() < 0.01
    );
}

#[test]
fn a_white_furnace_stays_white() {
    let mut bench = Bench::open("path-tracing", 48, 48);
    bench.set("scene=furnace samples=64");
    assert!(
        bench
            .set("sampling=cosine")
            .render()
            .pixels
            .iter()
            .all(|&own| distance(own, [188; 3]) <= 1)
    );
    let noisy = bench.set("sampling=uniform").render();
    let mean = noisy.pixels.iter().map(|own| linear(own[0].into())).sum::<f32>() / (48.0 * 48.0);
    assert!((mean - 0.5).abs() < 0.004 && noisy.pixels.iter().any(|own| own[0] < 184), "{mean}");
}

#[test]
fn every_sampling_has_the_same_mean_and_the_error_falls_as_one_over_the_root() {
    let mut bench = Bench::open("path-tracing", 40, 40);
    let means = ["uniform", "cosine", "light"].map(|own| {
        number(&bench.set(&format!("lamp=1.4 samples=1 sampling={own}")).render(), "mean")
    });
    assert!(means.iter().all(|own| (own / means[2] - 1.0).abs() < 0.06), "{means:?}");

    // The lower half, which has neither the lamp nor anything too bright for a byte.
    let mut light = |samples: u32| {
        Vec::from_iter(
            bench.set(&format!("samples={samples}")).render().pixels[800..]
                .iter()
                .map(|own| linear(own[1].into())),
        )
    };
    let goal = light(256);
    let mut error = |samples: u32| {
        let squares: f32 =
            light(samples).iter().zip(&goal).map(|(own, right)| (own - right).powi(2)).sum();
        // The goal holds these same samples, which hides that share of their error.
        (squares / (1.0 - samples as f32 / 256.0)).sqrt()
    };
    let ratio = error(4) / error(64);
    assert!((3.3..5.0).contains(&ratio), "{ratio}");
}
