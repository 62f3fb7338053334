//! A mesh in a BVH, for rays on the CPU and in `common/bvh.glsl`.

use rasterlab::geometry::MeshData;
use rasterlab::gl::{Context, Filter, Format, Program, Result, Sampling, Size, Texture, Wrap};
use rasterlab::glm::{Vec3, Vec4};

use crate::helpers::algorithms::bvh::MeshBvh;
use crate::helpers::algorithms::rays::{Ray, normal_at};
use crate::helpers::algorithms::tree::Tree;

/// The textures are arrays that are cut into rows of this length, as the shader expects.
const ROW_LENGTH: usize = 8192;

pub struct TracedMesh {
    mesh: MeshData,
    bvh: MeshBvh,
    nodes: Texture,
    /// Three texels for each triangle, in the order of the tree's leaves.
    positions: Texture,
    /// In the same order, with each vertex's color packed into w.
    normals: Texture,
}

impl TracedMesh {
    /// It has no triangles until it is given a [mesh](Self::set_mesh).
    pub fn new(gl: &Context) -> Result<Self> {
        let mut empty = Self {
            mesh: MeshData::default(),
            bvh: MeshBvh::new(&[]),
            nodes: array_texture(gl)?,
            positions: array_texture(gl)?,
            normals: array_texture(gl)?,
        };
        empty.set_mesh(MeshData::default())?;
        Ok(empty)
    }

    /// Builds the BVH of `mesh`, and uploads both.
    pub fn set_mesh(&mut self, mesh: MeshData) -> Result<()> {
        let bvh = MeshBvh::new(&Vec::from_iter(mesh.corners()));
        let (mut positions, mut normals) = (Vec::new(), Vec::new());
        for &triangle in &bvh.tree.items {
            for index in mesh.triangles[triangle as usize] {
                let vertex = &mesh.vertices[index as usize];
                positions.push(vertex.position.push(0.0));
                normals.push(vertex.normal.push(pack_color(vertex.color.xyz())));
            }
        }
        upload(&self.nodes, node_texels(&bvh.tree))?;
        upload(&self.positions, positions)?;
        upload(&self.normals, normals)?;
        (self.mesh, self.bvh) = (mesh, bvh);
        Ok(())
    }

    /// Sets the uniforms of `common/bvh.glsl`.
    pub fn set_on(&self, program: &Program) -> Result<()> {
        program
            .set("u_nodes", &self.nodes)?
            .set("u_corners", &self.positions)?
            .set("u_normals", &self.normals)?;
        Ok(())
    }

    /// The t of the nearest hit, and the unit normal there.
    pub fn hit(&self, ray: &Ray) -> Option<(f32, Vec3)> {
        let (t, triangle, weights) = self.bvh.hit(ray)?;
        Some((t, normal_at(&self.mesh, triangle, weights).try_normalize(0.0)?))
    }

    pub fn triangle_count(&self) -> usize {
        self.mesh.triangles.len()
    }

    pub fn node_count(&self) -> usize {
        self.bvh.tree.nodes.len()
    }
}

/// Two texels for each node, which let a shader walk the tree without a stack.
///
/// The first holds the low corner of the node's box, and its skip link: the node to go on with when
/// this one is missed or finished. That is its next sibling, or else its parent's skip link. A link
/// of 0 ends the walk.
///
/// The second holds the high corner, and 8 · first + count. For a leaf, these are its first
/// triangle and the number of its triangles. For any other node, they are its first child and 0.
fn node_texels(tree: &Tree) -> Vec<Vec4> {
    let mut skip_links = vec![0; tree.nodes.len()];
    let mut texels = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let (children, triangles) = (node.children(), node.places());
        for child in children.clone() {
            skip_links[child] =
                if child + 1 < children.end { child + 1 } else { skip_links[index] };
        }
        let (first, count) = if children.is_empty() {
            (triangles.start, triangles.len())
        } else {
            (children.start, 0)
        };
        texels.push(node.bounds.low.push(pack_index(skip_links[index])));
        texels.push(node.bounds.high.push(pack_index(8 * first + count)));
    }
    texels
}

/// Stores an index in the bits of a float, since its value would be rounded in a large mesh. The
/// offset avoids subnormal floats, which a GPU may replace by zero.
fn pack_index(index: usize) -> f32 {
    f32::from_bits(index as u32 + (1 << 23))
}

/// Stores a color as a whole number of three bytes, which a float holds exactly.
fn pack_color(color: Vec3) -> f32 {
    let bytes = color.map(|channel| (channel.clamp(0.0, 1.0) * 255.0).round());
    bytes.dot(&Vec3::new(65536.0, 256.0, 1.0))
}

fn array_texture(gl: &Context) -> Result<Texture> {
    let texture = Texture::empty(gl, Size::new(1, 1), Format::Rgba32F)?;
    texture.set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))?;
    Ok(texture)
}

/// A small array gets one short row. In a large one, the last row is filled up with zeros.
fn upload(texture: &Texture, mut texels: Vec<Vec4>) -> Result<()> {
    let width = texels.len().clamp(1, ROW_LENGTH);
    let rows = texels.len().div_ceil(ROW_LENGTH).max(1);
    texels.resize(width * rows, Vec4::zeros());
    texture.set_image(Size::new(width as u32, rows as u32), &texels)
}
