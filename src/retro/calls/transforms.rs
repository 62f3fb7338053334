//! Matrices, clip planes and the viewport.

use nalgebra_glm::{self as glm, Vec3, Vec4, vec3, vec4};

use super::prelude::*;
use crate::retro::math::{Columns, IDENTITY, multiply, transform, transform_plane};
use crate::retro::state::{CLIP_PLANES, MATRIX_STACK_DEPTH, Stack};
use crate::retro::trace::{Arguments, Call};

/// # Transforms
impl Gl {
    /// `glMatrixMode`: the stack that the following matrix calls act on.
    pub fn matrix_mode(&mut self, mode: MatrixMode) {
        self.command(call!(glMatrixMode, mode), move |machine| {
            machine.state.matrix_mode = mode;
            Ok(())
        });
    }

    /// `glPushMatrix`.
    #[inline]
    pub fn push_matrix(&mut self) {
        self.command(call!(glPushMatrix), |machine| {
            let stack = machine.matrices.selected_by(&machine.state);
            require(stack.below.len() + 1 < MATRIX_STACK_DEPTH, Error::StackOverflow)?;
            stack.below.push(stack.top);
            Ok(())
        });
    }

    /// `glPopMatrix`.
    #[inline]
    pub fn pop_matrix(&mut self) {
        self.command(call!(glPopMatrix), |machine| {
            let stack = machine.stack_to_change();
            stack.top = stack.below.pop().ok_or(Error::StackUnderflow)?;
            Ok(())
        });
    }

    /// `glLoadIdentity`.
    pub fn load_identity(&mut self) {
        self.edit_matrix(call!(glLoadIdentity), |top| *top = IDENTITY);
    }

    /// `glLoadMatrixf`, of four columns or a `Mat4`.
    pub fn load_matrix(&mut self, matrix: impl Into<[[f32; 4]; 4]>) {
        let matrix = matrix.into();
        self.edit_matrix(call!(glLoadMatrixf, *matrix.as_flattened()), move |top| {
            *top = matrix.map(Vec4::from)
        });
    }

    /// `glMultMatrixf`, of four columns or a `Mat4`.
    pub fn mult_matrix(&mut self, matrix: impl Into<[[f32; 4]; 4]>) {
        let matrix = matrix.into();
        let columns = matrix.map(Vec4::from);
        self.edit_matrix(call!(glMultMatrixf, *matrix.as_flattened()), move |top| {
            *top = multiply(top, &columns)
        });
    }

    /// `glTranslatef`.
    #[inline]
    pub fn translate(&mut self, x: f32, y: f32, z: f32) {
        self.edit_matrix(call!(glTranslatef, x, y, z), move |top| {
            top[3] = transform(top, &vec4(x, y, z, 1.0))
        });
    }

    /// `glScalef`.
    #[inline]
    pub fn scale(&mut self, x: f32, y: f32, z: f32) {
        self.edit_matrix(call!(glScalef, x, y, z), move |top| {
            *top = [top[0] * x, top[1] * y, top[2] * z, top[3]]
        });
    }

    /// `glRotatef`: by `degrees`, counterclockwise around the axis (`x`, `y`, `z`).
    #[inline]
    pub fn rotate(&mut self, degrees: f32, x: f32, y: f32, z: f32) {
        let turn = rotation(degrees, vec3(x, y, z));
        self.edit_matrix(call!(glRotatef, degrees, x, y, z), move |top| {
            *top = multiply(top, &turn)
        });
    }

    /// `glOrtho`.
    pub fn ortho(&mut self, left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64) {
        self.command(call!(glOrtho, left, right, bottom, top, near, far), move |machine| {
            require(left != right && bottom != top && near != far, Error::InvalidValue)?;
            machine.multiply_by(glm::ortho(left, right, bottom, top, near, far));
            Ok(())
        });
    }

    /// `glFrustum`.
    pub fn frustum(&mut self, left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64) {
        self.command(call!(glFrustum, left, right, bottom, top, near, far), move |machine| {
            let (width, height, depth) = (right - left, top - bottom, far - near);
            require(
                near > 0.0 && far > 0.0 && ![width, height, depth].contains(&0.0),
                Error::InvalidValue,
            )?;
            machine.multiply_by(glm::DMat4::from([
                [2.0 * near / width, 0.0, 0.0, 0.0],
                [0.0, 2.0 * near / height, 0.0, 0.0],
                [(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1.0],
                [0.0, 0.0, -2.0 * far * near / depth, 0.0],
            ]));
            Ok(())
        });
    }

    /// `glClipPlane(GL_CLIP_PLANE0 + plane, …)`: keeps the points whose dot product with `equation`
    /// is not negative. It is moved by the modelview matrix of this moment.
    pub fn clip_plane(&mut self, plane: usize, equation: [f32; 4]) {
        self.command(
            call!(glClipPlane, Name(format!("CLIP_PLANE{plane}")), equation),
            move |machine| {
                require(plane < CLIP_PLANES, Error::InvalidEnum)?;
                let in_eye_space =
                    transform_plane(&machine.matrices.modelview.top, equation.into());
                machine.change().clip_planes[plane] = in_eye_space;
                Ok(())
            },
        );
    }

    /// `glViewport`.
    pub fn viewport(&mut self, x: i32, y: i32, width: u32, height: u32) {
        self.command(call!(glViewport, x, y, width, height), move |machine| {
            let limit = machine.submitter.gl.driver().max_size;
            machine.change().viewport.rect =
                [x, y, width.min(limit) as i32, height.min(limit) as i32];
            Ok(())
        });
    }

    /// `glDepthRange`.
    pub fn depth_range(&mut self, near: f64, far: f64) {
        let range = [near, far].map(|depth| depth.clamp(0.0, 1.0));
        self.set(call!(glDepthRange, near, far), move |state| state.viewport.depth_range = range);
    }

    #[inline]
    fn edit_matrix(
        &mut self,
        call: Call<impl Arguments>,
        edit: impl Fn(&mut Columns) + Send + Sync + 'static,
    ) {
        self.command(call, move |machine| {
            edit(&mut machine.stack_to_change().top);
            Ok(())
        });
    }
}

impl Machine {
    #[inline]
    fn stack_to_change(&mut self) -> &mut Stack {
        // The modelview matrix goes with each primitive, and is no part of a setup.
        if self.state.matrix_mode != MatrixMode::Modelview {
            self.recorder.forget_setups();
        }
        self.matrices.selected_by(&self.state)
    }

    fn multiply_by(&mut self, matrix: glm::DMat4) {
        let top = &mut self.stack_to_change().top;
        *top = multiply(top, &<[[f32; 4]; 4]>::from(matrix.cast::<f32>()).map(Vec4::from));
    }
}

/// Rodrigues' formula. An axis of no length turns nothing.
#[inline]
fn rotation(degrees: f32, axis: Vec3) -> Columns {
    let Some(axis) = axis.try_normalize(0.0) else { return IDENTITY };
    let (sine, cosine) = degrees.to_radians().sin_cos();
    let column = |n: usize| {
        let from = IDENTITY[n].xyz();
        let along = axis * axis[n];
        (along + (from - along) * cosine + axis.cross(&from) * sine).push(0.0)
    };
    [column(0), column(1), column(2), IDENTITY[3]]
}
