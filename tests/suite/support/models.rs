//! Models to read.

use std::fmt::Write;

pub const BOX: &str = "\
v -0.5 -0.5 -0.5\nv 0.5 -0.5 -0.5\nv 0.5 0.5 -0.5\nv -0.5 0.5 -0.5
v -0.5 -0.5 0.5\nv 0.5 -0.5 0.5\nv 0.5 0.5 0.5\nv -0.5 0.5 0.5
f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

/// A knot of about so many `triangles`, as an OBJ with texture coordinates and perhaps normals.
pub fn knot(triangles: u32, has_normals: bool) -> String {
    let sides = (triangles / 10).isqrt();
    let (mesh, mut text) =
        (rasterlab::geometry::shapes::knot(0.3, triangles / 2 / sides, sides), String::new());
    for vertex in &mesh.vertices {
        let (p, n, uv) = (vertex.position, vertex.normal, vertex.uv);
        writeln!(text, "v {:.6} {:.6} {:.6}\nvt {:.6} {:.6}", p.x, p.y, p.z, uv.x, uv.y).unwrap();
        if has_normals {
            writeln!(text, "vn {:.4} {:.4} {:.4}", n.x, n.y, n.z).unwrap();
        }
    }
    let corner =
        |index: u32| vec![(index + 1).to_string(); if has_normals { 3 } else { 2 }].join("/");
    mesh.triangles
        .iter()
        .for_each(|own| writeln!(text, "f {}", own.map(corner).join(" ")).unwrap());
    text
}
