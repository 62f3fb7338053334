use rasterlab::lab::Picture;

use super::rays::Eye;
use crate::support::Bench;
use crate::support::pictures::{differing, pixel, to_image};

const MIRROR_RADIUS: f32 = 2.7;

/// The pixels that pass 2 changed, inside and outside the disk by the ray through each.
fn reflected(bench: &mut Bench) -> (usize, usize) {
    let eye = Eye::of(&bench.view);
    let picture = bench.set("stop-after=reflection").render();
    let is_outside = |x: f32, y: f32| {
        let direction = eye.through(x, y);
        let steps = -eye.position.y / direction.y;
        steps < 0.0 || (eye.position + direction * steps).norm() > MIRROR_RADIUS
    };
    let image = to_image(&picture);
    // The backdrop is the same all along a row, and the leftmost column shows only it.
    let changed =
        image.enumerate_pixels().filter(|&(_, y, color)| color.0 != pixel(&picture, 0, y));
    let (outside, inside): (Vec<_>, Vec<_>) = changed.partition(|&(x, y, _)| {
        [(0, 0), (1, 0), (0, 1), (1, 1)]
            .iter()
            .all(|(right, down)| is_outside((x + right) as f32, (y + down) as f32))
    });
    (inside.len(), outside.len())
}

#[test]
fn no_reflected_pixel_is_outside_the_disk_unless_the_stencil_is_off() {
    for (camera, time) in [("0,22,7.8,0,0.2,0", 0.0), ("70,10,9", 3.0), ("-130,30,10", 7.5)] {
        let mut bench = Bench::open("stencil-reflection", 480, 270);
        bench.camera(camera).view.time = time;
        let (inside, outside) = reflected(bench.set("height=2"));
        assert!(inside > 500 && outside == 0, "{camera}: {inside} inside, {outside} outside");
        assert!(reflected(bench.set("stencil=off")).1 > 100, "{camera}");
    }
}

#[test]
fn the_reflection_is_what_an_eye_below_the_floor_sees() {
    // Gold is the knot's color alone.
    let knot = |picture: &Picture, upside_down: bool| {
        let image = to_image(picture);
        let image = if upside_down { image::imageops::flip_vertical(&image) } else { image };
        image
            .pixels()
            .map(|&image::Rgb([red, green, blue])| red > green && green / 2 > blue)
            .collect::<Vec<_>>()
    };
    let mut bench = Bench::open("stencil-reflection", 300, 200);
    // From this low, the floor hides nothing of a knot this high.
    let mirrored =
        bench.set("height=2 stencil=off stop-after=reflection").camera("30,4,12").render();
    let direct = bench.set("stop-after=scene stencil=on").camera("30,-4,12").render();
    let (mirrored, direct) = (knot(&mirrored, true), knot(&direct, false));
    let size = direct.iter().filter(|&&is_knot| is_knot).count();
    assert!(size > 500 && mirrored.iter().zip(&direct).filter(|(a, b)| a != b).count() < size / 12);
}

#[test]
fn the_clip_plane_keeps_the_reflection_below_the_floor() {
    // Seen edge on, the floor is the picture's middle row.
    let mut bench = Bench::open("stencil-reflection", 300, 200);
    bench.camera("0,0,9").set("height=0.3 stencil=off");
    let upper_half = |mut picture: Picture| {
        picture.size.height = 99;
        picture.pixels.truncate(300 * 99);
        picture
    };
    let backdrop = upper_half(bench.set("stop-after=mark").render());
    assert_eq!(
        differing(&upper_half(bench.set("stop-after=reflection").render()), &backdrop, 0),
        0.0
    );
    assert!(differing(&upper_half(bench.set("clip-plane=off").render()), &backdrop, 0) > 0.01);
}
