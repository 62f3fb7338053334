//! A mesh with a place and a look.

use nalgebra_glm::{self as glm, Mat4, Vec3};

use super::Mesh;
use crate::geometry::MeshData;
use crate::gl::{Context, DrawState, Pass, Program, Result, Texture};
use crate::retro::{Face, Gl, MaterialColor};

/// Something to draw. Its methods return changed copies, which share the mesh.
#[derive(Clone)]
#[must_use]
pub struct Object {
    mesh: Mesh,
    model: Mat4,
    color: Vec3,
    gloss: f32,
    texture: Option<Texture>,
}

impl Object {
    /// A matte object at the origin, in the colors of its vertices.
    pub fn new(gl: &Context, data: &MeshData) -> Result<Self> {
        Mesh::new(gl, data).map(Self::of)
    }

    pub(super) fn of(mesh: Mesh) -> Self {
        Self { mesh, model: Mat4::identity(), color: Vec3::repeat(1.0), gloss: 0.0, texture: None }
    }

    /// With `transform` done after its model matrix.
    pub(crate) fn then(&self, transform: &Mat4) -> Self {
        self.placed(transform * self.model)
    }

    pub(crate) fn origin(&self) -> Vec3 {
        self.model.column(3).xyz()
    }

    /// The middles and normals of up to `count` triangles, spread evenly over its area.
    pub(crate) fn spread(&self, count: usize) -> Vec<(Vec3, Vec3)> {
        self.mesh.data().spread(count).into_iter().map(|own| self.in_world(own)).collect()
    }

    /// The positions and normals of up to `count` of its vertices.
    pub(crate) fn some_vertices(&self, count: usize) -> Vec<(Vec3, Vec3)> {
        let all = &self.mesh.data().vertices;
        let some = all.iter().step_by(all.len().div_ceil(count.max(1)).max(1));
        some.map(|own| self.in_world((own.position, own.normal))).collect()
    }

    fn in_world(&self, (position, normal): (Vec3, Vec3)) -> (Vec3, Vec3) {
        ((self.model * position.push(1.0)).xyz(), self.normal_matrix() * normal)
    }

    fn normal_matrix(&self) -> glm::Mat3 {
        glm::inverse_transpose(glm::mat4_to_mat3(&self.model))
    }

    /// With this model matrix.
    pub fn placed(&self, model: Mat4) -> Self {
        Self { model, ..self.clone() }
    }

    /// With its vertices' colors multiplied by `color`.
    pub fn colored(&self, color: Vec3) -> Self {
        Self { color, ..self.clone() }
    }

    /// With highlights, from 0 for none to 1.
    pub fn glossy(&self, gloss: f32) -> Self {
        Self { gloss, ..self.clone() }
    }

    /// With its colors multiplied by `texture`.
    pub fn textured(&self, texture: &Texture) -> Self {
        Self { texture: Some(texture.clone()), ..self.clone() }
    }

    pub(crate) fn has_texture(&self) -> bool {
        self.texture.is_some()
    }

    /// Draws it by OpenGL 1.x calls. A texture is the caller's to bind.
    pub(crate) fn draw_retro(&self, gl: &mut Gl) {
        gl.push_matrix();
        gl.mult_matrix(self.model);
        gl.material(Face::Front, MaterialColor::Specular, [self.gloss; 4]);
        self.mesh.draw_retro(gl, self.color);
        gl.pop_matrix();
    }

    /// The least t at which `origin` + t · `direction` is on it, and its unit normal there.
    pub(crate) fn hit(&self, origin: Vec3, direction: Vec3) -> Option<(f32, Vec3)> {
        let to_own = glm::inverse(&self.model);
        let (t, normal) = self
            .mesh
            .data()
            .hit((to_own * origin.push(1.0)).xyz(), to_own.transform_vector(&direction))?;
        Some((t, (self.normal_matrix() * normal).try_normalize(0.0)?))
    }

    pub(crate) fn data(&self) -> &MeshData {
        self.mesh.data()
    }

    pub(crate) fn color(&self) -> Vec3 {
        self.color
    }

    pub(crate) fn triangle_count(&self) -> usize {
        self.mesh.data().triangles.len()
    }

    /// Sets the uniforms of `common/object.glsl`, and draws.
    pub fn draw(&self, pass: &Pass, program: &Program, state: &DrawState) -> Result<()> {
        program
            .set("u_model", self.model)?
            .set("u_normal_matrix", self.normal_matrix())?
            .set("u_color", self.color)?
            .set("u_gloss", self.gloss)?;
        if let Some(texture) = &self.texture {
            program.set("u_texture", texture)?;
        }
        pass.draw(program, self.mesh.triangles(), state)
    }
}
