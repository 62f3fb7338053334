use crate::support::pictures::differing;
use crate::support::{Bench, number};

#[test]
fn the_counts_are_the_textbooks() {
    for (settings, expected) in [
        ("submit=arrays", [12, 36, 0, 36 * 36]),
        ("submit=elements", [12, 8, 36, 8 * 36 + 36 * 2]),
        ("hard-edges=on", [12, 24, 36, 24 * 36 + 36 * 2]),
        ("shape=grid points=8 submit=arrays", [98, 294, 0, 294 * 36]),
        ("shape=grid points=7 submit=arrays primitive=strips", [72, 84, 0, 84 * 36]),
        ("shape=grid points=7 primitive=strips", [72, 49, 84, 49 * 36 + 84 * 2]),
    ] {
        let picture = Bench::open("indexed-mesh", 8, 8).set(settings).render();
        let counts =
            ["triangles", "vertices", "indices", "bytes"].map(|name| number(&picture, name) as u32);
        assert_eq!(counts, expected, "{settings}");
    }
}

#[test]
fn all_four_ways_give_one_picture() {
    for mesh in ["shape=cube", "hard-edges=on", "shape=grid"] {
        let mut bench = Bench::open("indexed-mesh", 160, 90);
        let first = bench.set(mesh).set("show-vertices=off lighting=on").render();
        for way in ["submit=arrays", "primitive=strips", "submit=elements"] {
            assert_eq!(differing(&bench.set(way).render(), &first, 1), 0.0, "{mesh} {way}");
        }
    }
}
