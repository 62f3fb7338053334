//! The arithmetic that the CPU does for vertices.

use nalgebra_glm::{Mat4, Vec3, Vec4, vec4};
use wide::f32x4;

/// A matrix as its columns.
pub type Columns = [Vec4; 4];

pub const IDENTITY: Columns = [
    Vec4::new(1.0, 0.0, 0.0, 0.0),
    Vec4::new(0.0, 1.0, 0.0, 0.0),
    Vec4::new(0.0, 0.0, 1.0, 0.0),
    Vec4::new(0.0, 0.0, 0.0, 1.0),
];

/// In the order of vertex.vert's sums, so that a vertex lands on the same bits on CPU and GPU.
#[inline]
pub fn transform([x, y, z, w]: &Columns, v: &Vec4) -> Vec4 {
    let [x, y, z, w] = [x, y, z, w].map(lanes);
    let sum = x * v.x + y * v.y + z * v.z + w * v.w;
    sum.to_array().into()
}

#[inline]
pub fn transform_normal([x, y, z]: &[Vec4; 3], v: &Vec4) -> Vec4 {
    (lanes(x) * v.x + lanes(y) * v.y + lanes(z) * v.z).to_array().into()
}

/// All four numbers in one register.
#[inline]
fn lanes(v: &Vec4) -> f32x4 {
    bytemuck::cast(*v)
}

#[inline]
pub fn multiply(left: &Columns, [x, y, z, w]: &Columns) -> Columns {
    [transform(left, x), transform(left, y), transform(left, z), transform(left, w)]
}

/// The inverse transpose of the modelview's upper 3×3, which keeps normals perpendicular.
#[inline]
pub fn normal_matrix(modelview: &Columns, rescale: bool) -> [Vec4; 3] {
    let cross = |a: &Vec4, b: &Vec4| {
        vec4(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0.0)
    };
    let [x, y, z, _] = modelview;
    let cofactors = [cross(y, z), cross(z, x), cross(x, y)];
    let determinant = x.dot(&cofactors[0]);
    let scale = if rescale { cofactors[2].norm().copysign(determinant) } else { determinant };
    if !(1.0 / determinant).is_finite() {
        // A flattening matrix leaves normals undefined; unchanged is the mildest choice.
        return [IDENTITY[0], IDENTITY[1], IDENTITY[2]];
    }
    let by = 1.0 / scale;
    [cofactors[0] * by, cofactors[1] * by, cofactors[2] * by]
}

/// A plane's equation in the coordinates that `modelview` leads to.
pub fn transform_plane(modelview: &Columns, plane: Vec4) -> Vec4 {
    let inverse = Mat4::from_columns(modelview).cast::<f64>().try_inverse();
    inverse.map_or(plane, |inverse| (inverse.transpose() * plane.cast::<f64>()).cast())
}

/// `v` with length 1, or with length 0 if it has no direction.
pub fn direction(v: Vec3) -> Vec3 {
    v.try_normalize(0.0).unwrap_or_default()
}

/// Into 0 to 1, with NaN as 0.
#[inline]
pub fn saturate(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}

#[inline]
pub fn saturate_color(color: impl Into<Vec4>) -> Vec4 {
    color.into().map(saturate)
}
