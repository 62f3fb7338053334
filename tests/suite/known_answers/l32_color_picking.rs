use rasterlab::helpers::props::snowmen::{pieces, placement};
use rasterlab::lab::Readout;
use rasterlab::prelude::*;

use super::rays::{Eye, triangles_of};
use crate::support::{Bench, number, readout};

/// Pixels with the part that a ray finds there. Those that an outline passes through are left out.
fn by_ray(bench: &Bench, snowmen: u16, columns: u32, rows: u32) -> Vec<(u32, u32, Readout)> {
    let pieces = pieces();
    let parts: Vec<(String, Vec<[Vec3; 3]>)> = (0..snowmen)
        .flat_map(|snowman| pieces.iter().map(move |piece| (snowman, piece)))
        .map(|(snowman, (name, mesh, _))| {
            (
                format!("snowman {} {name}", snowman + 1),
                triangles_of(&mesh.clone().transformed(&placement(snowman))),
            )
        })
        .collect();
    let (eye, size) = (Eye::of(&bench.view), bench.view.size);
    let nearest = |x: f32, y: f32| {
        let hits = parts
            .iter()
            .filter_map(|(name, triangles)| Some((eye.cast(eye.through(x, y), triangles)?, name)));
        Readout::from(hits.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, name)| name.clone()))
    };
    let grid = (0..columns).flat_map(|column| {
        (0..rows).map(move |row| (column * size.width / columns, row * size.height / rows))
    });
    grid.filter_map(|(x, y)| {
        let [a, b] = [0.45, 0.55].map(|inside| nearest(x as f32 + inside, y as f32 + inside));
        (a == b).then_some((x, y, a))
    })
    .collect()
}

fn wrong_picks(bench: &mut Bench, expected: &[(u32, u32, Readout)]) -> usize {
    expected
        .iter()
        .filter(|(x, y, part)| readout(&bench.click(*x, *y).render(), "picked") != part)
        .count()
}

#[test]
fn a_pick_agrees_with_a_ray_at_any_scale() {
    for (width, height, one_pixel) in [(96, 54, "on"), (144, 81, "off"), (192, 108, "on")] {
        let mut bench = Bench::open("color-picking", width, height);
        bench.set(&format!("snowmen=3 reveal=0 one-pixel={one_pixel}")).camera("15,12,5,0,1.3,0");
        let expected = by_ray(&bench, 3, 16, 11);
        assert!(expected.iter().filter(|(.., part)| *part != Readout::None).count() > 35);
        assert_eq!(wrong_picks(&mut bench, &expected), 0);
    }
}

#[test]
fn each_mistake_in_the_id_pass_picks_wrongly() {
    for mistake in ["id-lighting=on", "id-blending=on", "id-multisampling=on"] {
        let mut bench = Bench::open("color-picking", 48, 27);
        bench.set("snowmen=3 reveal=0").camera("15,12,5,0,1.3,0");
        let mut expected = by_ray(&bench, 3, 16, 9);
        expected.retain(|(.., part)| *part != Readout::None);
        assert!(wrong_picks(bench.set(mistake), &expected) >= 5, "{mistake}");
    }
}

#[test]
fn ids_past_255_need_more_than_the_red_channel() {
    let hat = placement(54).transform_point(&[0.0, 2.5, 0.0].into());
    let mut bench = Bench::open("color-picking", 31, 21);
    bench.set("snowmen=55").camera(&format!("0,60,3,{},{},{}", hat.x, hat.y, hat.z));
    let picture = bench.click(15, 10).render();
    assert_eq!(readout(&picture, "picked").to_string(), "snowman 55 hat");
    assert_eq!(number(&picture, "id"), 54.0 * 9.0 + 4.0);
    assert_eq!(number(&bench.set("encoding=red").click(15, 10).render(), "id"), 490.0 - 256.0);
}
