//! Labs 18 to 20 and 22 to 24.

use rasterlab::glm::{Vec3, vec3};

use crate::support::pictures::{distance, encoded, linear, middle_of, pixel};
use crate::support::{Bench, number, readout, vector};

#[test]
fn half_the_light_encodes_to_188_and_white_is_where_the_cie_has_it() {
    let picture = Bench::open("color", 96, 70).set("topic=gamma color=1,1,1").render();
    assert_eq!((number(&picture, "encoded"), pixel(&picture, 78, 58)), (188.0, [188; 3]));
    assert_eq!(readout(&picture, "xy").to_string(), "0.3127, 0.329");
}

#[test]
fn a_lit_pixel_is_that_of_the_formula() {
    let mut bench = Bench::open("lighting", 201, 201);
    // From 3 above the floor at (3, 0, 0), with the light 2 above the floor at (1, 0, 0).
    bench
        .camera("0,90,3,3,0,0")
        .set("light=point position=1,2,0 attenuation=0.5,0.1,0.2 shininess=4");
    let (arriving, cos) = (1.0 / (0.5 + 0.1 * 8f32.sqrt() + 1.6), 0.5f32.sqrt());
    for (highlight, nearness) in [("phong", cos), ("blinn", 22.5f32.to_radians().cos())] {
        let light = vec3(0.68, 0.72, 0.8).map(|paint| {
            linear(255.0 * paint) * (0.09 + arriving * cos) + 0.6 * arriving * nearness.powi(4)
        });
        let picture = bench.set(&format!("highlight={highlight}")).click(0, 0).render();
        assert!(distance(pixel(&picture, 100, 100), light.map(encoded).into()) <= 1, "{highlight}");
        assert!((vector(&bench.click(100, 100).render(), "light") - light).norm() < 1e-3);
    }

    // On the teapot too, under a spot.
    let mut bench = Bench::open("lighting", 300, 200);
    let unmarked = bench.click(0, 199).render();
    for (x, y) in [(140, 115), (160, 130), (150, 160)] {
        let expected = vector(&bench.click(x, y).render(), "pixel").map(|own| own as u8);
        assert!(distance(pixel(&unmarked, x, y), expected.into()) <= 4, "{x}, {y}");
    }
}

#[test]
fn gouraud_nears_phong_as_the_mesh_grows() {
    let mut bench = Bench::open("shading", 450, 250);
    let [coarse, finer, finest] =
        [10, 40, 160].map(|segments| bench.set(&format!("segments={segments}")).render());
    let error = |picture| number(picture, "gouraud-error");
    assert!(
        error(&coarse) > 4.0 * error(&finer)
            && error(&finer) > 4.0 * error(&finest)
            && error(&finest) < 0.1
    );
    assert!(number(&finer, "flat-error") > 2.0 * error(&finer));
}

#[test]
fn the_distribution_times_its_cosine_integrates_to_1() {
    // With the light at the eye, ωh is the line of sight, and a pixel's area is (n·ωh) dω. The
    // sphere's disk has an area of π, so D must have a mean of 1/π over it.
    let mut bench = Bench::open("microfacet", 1000, 800);
    bench.camera("0,0,20").set("scene=sphere show=d light=0,0,20");
    let radius = 400.0 * (2.4f32 / 20.0).asin().tan() / 17.5f32.to_radians().tan();
    for shininess in [0, 1, 4] {
        let picture = bench.set(&format!("shininess={shininess}")).render();
        let rings = Vec::from_iter(
            (0..radius as u32)
                .map(|x| (x as f32 + 0.5, linear(pixel(&picture, 500 + x, 400)[0].into()))),
        );
        let integral: f32 =
            rings.iter().map(|(r, d)| d * std::f32::consts::TAU * r / radius.powi(2)).sum();
        assert!((integral - 1.0).abs() < 0.025, "s = {shininess}: {integral}");
    }
}

#[test]
fn under_a_uniform_sky_a_white_surface_is_as_bright_as_the_sky() {
    let mut bench = Bench::open("environment-lighting", 120, 80);
    bench.camera("30,20,2.5,0,1.2,0").set("sky=uniform color=1,1,1 stops=-1 tone-map=off");
    for settings in [
        "show=diffuse",
        "show=reflection shininess=3",
        "show=all metalness=0",
        "metalness=1 shininess=300",
    ] {
        let picture = bench.set(settings).render();
        assert!(
            picture.pixels[..120 * 55].iter().all(|&own| distance(own, [188; 3]) <= 1),
            "{settings}"
        );
    }
}

#[test]
fn the_shadow_of_the_square_falls_where_geometry_says() {
    // The square is 1 wide, and floats at (2.4, 1, 1.6). From eight times as high, its shadow is 8/7 as far out.
    let (light, square) = (vec3(3.0, 8.0, 2.0), vec3(2.4, 1.0, 1.6));
    let middle: Vec3 = light + (square - light) * 8.0 / 7.0;
    let mut bench = Bench::open("shadow-mapping", 240, 160);
    // From below the square, which so is out of sight.
    bench.set("light=3,8,2 show-map=off resolution=2048 filter=0");
    for (dx, dz) in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
        let edge = middle + vec3(dx, 0.0, dz) * 4.0 / 7.0;
        bench.camera(&format!("0,90,0.8,{},0,{}", edge.x, edge.z));
        let (lit, mut shaded) =
            (bench.set("shadows=off").render(), bench.set("shadows=on").render());
        shaded
            .pixels
            .iter_mut()
            .zip(&lit.pixels)
            .for_each(|(own, lit)| *own = [u8::from(own != lit); 3]);
        // Half of the picture is in shadow.
        let [x, y] = middle_of(&shaded, |own| own == [1; 3]);
        assert!(
            (x - (120.0 - 60.0 * dx)).abs() < 3.0 && (y - (80.0 - 40.0 * dz)).abs() < 3.0,
            "{x}, {y}"
        );
    }
}
