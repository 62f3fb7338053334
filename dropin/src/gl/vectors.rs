//! The functions that take a few numbers of any type: vertices, their attributes, and matrices.

use rasterlab::retro::{Capability, Scalar, Unit};

use super::pointers::In;
use crate::layer::{Layer, Outcome};

/// With the 0, 0 and 1 that OpenGL takes for components left out.
#[inline(always)]
fn padded<T: Scalar, const N: usize>(given: [T; N], convert: fn(T) -> f64) -> [f32; 4] {
    std::array::from_fn(|n| given.get(n).map_or(f32::from(n == 3), |&own| convert(own) as f32))
}

#[inline(always)]
pub fn plain<T: Scalar, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given, T::as_f64)
}

#[inline(always)]
pub fn normalized<T: Scalar, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given, T::normalized)
}

fn columns<T: Scalar>(matrix: In<T>, is_transposed: bool) -> Outcome<[[f32; 4]; 4]> {
    let (all, [across, down]) =
        (matrix.array::<16>()?, if is_transposed { [1, 4] } else { [4, 1] });
    Ok(std::array::from_fn(|column| {
        std::array::from_fn(|row| all[column * across + row * down].as_f64() as f32)
    }))
}

impl Layer {
    #[inline(always)]
    pub fn set_vertex<T: Scalar, const N: usize>(&mut self, given: [T; N]) {
        match (N, plain(given)) {
            (2, [x, y, ..]) => self.gl.vertex2(x, y),
            (3, [x, y, z, _]) => self.gl.vertex3(x, y, z),
            (_, [x, y, z, w]) => self.gl.vertex4(x, y, z, w),
        }
    }

    #[inline(always)]
    pub fn set_normal<T: Scalar>(&mut self, given: [T; 3]) {
        let [x, y, z, _] = normalized(given);
        self.gl.normal3(x, y, z);
    }

    #[inline(always)]
    pub fn set_color<T: Scalar, const N: usize>(&mut self, given: [T; N]) {
        match (N, normalized(given)) {
            (3, [red, green, blue, _]) => self.gl.color3(red, green, blue),
            (_, [red, green, blue, alpha]) => self.gl.color4(red, green, blue, alpha),
        }
    }

    pub fn set_secondary_color<T: Scalar>(&mut self, given: [T; 3]) {
        let [red, green, blue, _] = normalized(given);
        self.gl.secondary_color3(red, green, blue);
    }

    #[inline(always)]
    pub fn set_tex_coord<T: Scalar, const N: usize>(&mut self, given: [T; N]) {
        match (N, plain(given)) {
            (2, [s, t, ..]) => self.gl.tex_coord2(s, t),
            (_, [s, t, r, q]) => self.gl.tex_coord4(s, t, r, q),
        }
    }

    #[inline]
    pub fn set_multi_tex_coord<T: Scalar, const N: usize>(&mut self, unit: Unit, given: [T; N]) {
        let [s, t, r, q] = plain(given);
        self.gl.multi_tex_coord4(unit, s, t, r, q);
    }

    pub fn set_fog_coord<T: Scalar>(&mut self, given: [T; 1]) {
        self.gl.fog_coord(plain(given)[0]);
    }

    pub fn set_index<T: Scalar>(&mut self, given: [T; 1]) {
        self.gl.index(plain(given)[0]);
    }

    pub fn edge_flagv(&mut self, flag: In<u8>) -> Outcome {
        flag.array().map(|[flag]| self.gl.edge_flag(flag != 0))
    }

    pub fn set_raster_pos<T: Scalar, const N: usize>(&mut self, given: [T; N]) {
        let [x, y, z, w] = plain(given);
        self.gl.raster_pos4(x, y, z, w);
    }

    pub fn set_window_pos<T: Scalar, const N: usize>(&mut self, given: [T; N]) {
        let [x, y, z, _] = plain(given);
        self.gl.window_pos3(x, y, z);
    }

    pub fn set_eval_coord<T: Scalar, const N: usize>(&mut self, given: [T; N]) {
        match (N, plain(given)) {
            (1, [u, ..]) => self.gl.eval_coord1(u),
            (_, [u, v, ..]) => self.gl.eval_coord2(u, v),
        }
    }

    /// `glRectfv`.
    pub fn rect_otherwise<T: Scalar>(&mut self, first: In<T>, second: In<T>) -> Outcome {
        let ([x1, y1, ..], [x2, y2, ..]) =
            (plain(first.array::<2>()?), plain(second.array::<2>()?));
        self.gl.rect(x1, y1, x2, y2);
        Ok(())
    }

    pub fn load_matrix<T: Scalar>(&mut self, matrix: In<T>) -> Outcome {
        columns(matrix, false).map(|columns| self.gl.load_matrix(columns))
    }

    pub fn mult_matrix<T: Scalar>(&mut self, matrix: In<T>) -> Outcome {
        columns(matrix, false).map(|columns| self.gl.mult_matrix(columns))
    }

    pub fn load_transpose_matrix<T: Scalar>(&mut self, matrix: In<T>) -> Outcome {
        columns(matrix, true).map(|columns| self.gl.load_matrix(columns))
    }

    pub fn mult_transpose_matrix<T: Scalar>(&mut self, matrix: In<T>) -> Outcome {
        columns(matrix, true).map(|columns| self.gl.mult_matrix(columns))
    }

    pub fn clip_plane(&mut self, plane: usize, equation: In<f64>) -> Outcome {
        equation.array::<4>().map(|equation| self.gl.clip_plane(plane, plain(equation)))
    }

    pub fn map1<T: Scalar>(
        &mut self,
        target: Capability,
        u1: f32,
        u2: f32,
        stride: u32,
        order: u32,
        points: In<T>,
    ) {
        self.gl.map1::<T>(target, ([u1, u2], stride, order), points);
    }

    #[allow(clippy::too_many_arguments, reason = "as in C")]
    pub fn map2<T: Scalar>(
        &mut self,
        target: Capability,
        u1: f32,
        u2: f32,
        u_stride: u32,
        u_order: u32,
        v1: f32,
        v2: f32,
        v_stride: u32,
        v_order: u32,
        points: In<T>,
    ) {
        self.gl.map2::<T>(
            target,
            ([u1, u2], u_stride, u_order),
            ([v1, v2], v_stride, v_order),
            points,
        );
    }
}
