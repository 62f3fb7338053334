//! Ready-made meshes: white, about the origin, with y up. `segments` is the number of steps
//! around a full circle.

use std::f32::consts::{PI, TAU};

use nalgebra_glm::{Vec2, Vec3, vec2, vec3};

use super::{MeshData, Vertex};

/// The surface `point(u, v)` for u and v from 0 to 1, which are also its texture coordinates.
/// Its outside is the side from which v is a left turn from u.
pub fn surface(columns: u32, rows: u32, point: impl Fn(f32, f32) -> Vec3) -> MeshData {
    const STEP: f32 = 1e-3;
    let (columns, rows) = (columns.max(1), rows.max(1));
    let vertex = |u: f32, v: f32| {
        // A pole has no derivative in u, so look just beside it.
        let near_v = v.clamp(STEP, 1.0 - STEP);
        let along_u = point(u + STEP, near_v) - point(u - STEP, near_v);
        let along_v = point(u, near_v + STEP) - point(u, near_v - STEP);
        let normal = along_u.cross(&along_v).try_normalize(0.0).unwrap_or(Vec3::y());
        Vertex::new(point(u, v), normal, vec2(u, v))
    };

    let mut mesh = MeshData::default();
    for row in 0..=rows {
        for column in 0..=columns {
            mesh.vertices.push(vertex(column as f32 / columns as f32, row as f32 / rows as f32));
            if row < rows && column < columns {
                let here = row * (columns + 1) + column;
                let above = here + columns + 1;
                mesh.triangles.extend([[here, here + 1, above + 1], [here, above + 1, above]]);
            }
        }
    }
    mesh
}

/// Spins `profile(v)` = (radius, height) about the y axis. The seam is at the back, toward −z.
pub fn lathe(segments: u32, rows: u32, profile: impl Fn(f32) -> Vec2) -> MeshData {
    surface(segments, rows, |u, v| {
        let (sin, cos) = ((u - 0.5) * TAU).sin_cos();
        let point = profile(v);
        vec3(point.x * sin, point.y, point.x * cos)
    })
}

/// A sphere.
pub fn sphere(radius: f32, segments: u32) -> MeshData {
    lathe(segments, segments / 2, |v| vec2((v * PI).sin(), -(v * PI).cos()) * radius)
}

/// A ring that lies flat: a tube of radius `tube`, whose middle is `radius` from the y axis.
pub fn torus(radius: f32, tube: f32, segments: u32, sides: u32) -> MeshData {
    lathe(segments, sides, |v| vec2(radius + tube * (v * TAU).cos(), tube * (v * TAU).sin()))
}

/// A tube that follows a trefoil knot in the xy plane, out to a distance of 1.5.
pub fn knot(tube: f32, segments: u32, sides: u32) -> MeshData {
    surface(segments, sides, |u, v| {
        let t = u * TAU;
        let center = vec3(
            t.sin() + 2.0 * (2.0 * t).sin(),
            2.0 * (2.0 * t).cos() - t.cos(),
            1.2 * (3.0 * t).sin(),
        );
        let heading = vec3(
            t.cos() + 4.0 * (2.0 * t).cos(),
            t.sin() - 4.0 * (2.0 * t).sin(),
            3.6 * (3.0 * t).cos(),
        );
        // The curve never heads along z, so z gives the tube a frame that does not twist.
        let side = Vec3::z().cross(&heading).normalize();
        let front = heading.cross(&side).normalize();
        -center / 2.0 + (side * (v * TAU).cos() + front * (v * TAU).sin()) * tube
    })
}

/// A disk that faces up.
pub fn disk(radius: f32, segments: u32) -> MeshData {
    lathe(segments, 1, |v| vec2(radius * (1.0 - v), 0.0))
}

/// A closed cone that stands on y = 0. With equal radii it is a cylinder.
pub fn cone(bottom_radius: f32, top_radius: f32, height: f32, segments: u32) -> MeshData {
    let radius = |v: f32| bottom_radius + (top_radius - bottom_radius) * v;
    let side = lathe(segments, 1, |v| vec2(radius(v), height * v));
    let bottom = disk(bottom_radius, segments).scaled(1.0, -1.0, 1.0);
    let top = (top_radius > 0.0).then(|| disk(top_radius, segments).moved(0.0, height, 0.0));
    [side, bottom].into_iter().chain(top).collect()
}

/// A rectangle that faces up, cut into `cells` × `cells` quads.
pub fn plane(width: f32, depth: f32, cells: u32) -> MeshData {
    surface(cells, cells, |u, v| vec3((u - 0.5) * width, 0.0, (0.5 - v) * depth))
}

/// A box with hard edges, and the whole texture on each face.
pub fn cuboid(width: f32, height: f32, depth: f32) -> MeshData {
    let top = plane(1.0, 1.0, 1).moved(0.0, 0.5, 0.0);
    let front = top.clone().turned(90.0, Vec3::x());
    let sides = [0.0, 90.0, 180.0, 270.0].map(|degrees| front.clone().turned(degrees, Vec3::y()));
    let ends = [top.clone().turned(180.0, Vec3::x()), top];
    sides.into_iter().chain(ends).collect::<MeshData>().scaled(width, height, depth)
}
