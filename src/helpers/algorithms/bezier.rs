//! Cubic Bézier curves and patches, and the Utah teapot that is made of them.

use std::sync::LazyLock;

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{Vec3, vec3};

use super::surfaces::SurfacePoint;

/// Four rows of control points. u runs along a row, and v from row to row.
pub type Patch = [[Vec3; 4]; 4];

/// The point at `t` and the derivative there, by de Casteljau's repeated linear interpolation.
pub fn curve([a, b, c, d]: [Vec3; 4], t: f32) -> (Vec3, Vec3) {
    let mix = |from: Vec3, to: Vec3| from.lerp(&to, t);
    let (ab, bc, cd) = (mix(a, b), mix(b, c), mix(c, d));
    let (early, late) = (mix(ab, bc), mix(bc, cd));
    (mix(early, late), 3.0 * (late - early))
}

/// A patch is a curve whose control points each move along a curve.
pub fn point_of(patch: &Patch, u: f32, v: f32) -> SurfacePoint {
    let rows = patch.map(|row| curve(row, u));
    let (position, along_v) = curve(rows.map(|(point, _)| point), v);
    SurfacePoint { position, along_u: curve(rows.map(|(_, slope)| slope), v).0, along_v }
}

/// Its 32 patches, standing on y = 0 with the spout toward +x.
pub static TEAPOT: LazyLock<Vec<Patch>> = LazyLock::new(|| {
    let patches_of = |block: &str| {
        let (heading, numbers) = block.split_once('\n').unwrap_or_default();
        let numbers = Vec::from_iter(numbers.split_whitespace().flat_map(str::parse::<f32>));
        let points = numbers.as_chunks().0.iter().map(|&[x, y, z]| vec3(x, z, -y));
        let patch: Patch =
            Vec::from_iter(points).as_chunks().0.try_into().expect("a patch has 16 points");
        let turn = |patch: &Patch| Some(patch.map(|row| row.map(|p| vec3(-p.z, p.y, p.x))));
        // Reversing each row keeps the outside of a mirrored patch outside.
        let mirrored = patch.map(|[a, b, c, d]| [d, c, b, a].map(|p| vec3(p.x, p.y, -p.z)));
        match heading.ends_with("turned") {
            true => std::iter::successors(Some(patch), turn).take(4).collect(),
            false => vec![patch, mirrored],
        }
    };
    let text = include_str!("../../../assets/teapot.txt").replace('\r', "");
    text.split("\n\n").skip(1).flat_map(patches_of).collect()
});

/// With `steps` × `steps` quads for each patch, and the whole texture on each.
pub fn teapot(steps: u32) -> MeshData {
    TEAPOT
        .iter()
        .map(|patch| shapes::surface(steps, steps, |u, v| point_of(patch, u, v).position))
        .collect()
}
