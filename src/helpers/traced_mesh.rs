//! A mesh in a BVH, for rays on the CPU and in `common/bvh.glsl`.

use rasterlab::geometry::MeshData;
use rasterlab::gl::{Context, Filter, Format, Program, Result, Sampling, Size, Texture, Wrap};
use rasterlab::glm::{Vec3, Vec4};

use crate::helpers::algorithms::bvh::MeshBvh;
use crate::helpers::algorithms::rays::{Ray, normal_at};
use crate::helpers::algorithms::tree::Tree;

/// Texels are counted along rows of this length, as in the shader. A small mesh gets one short row.
const ROW: usize = 8192;

pub struct TracedMesh {
    pub mesh: MeshData,
    bvh: MeshBvh,
    /// Of the nodes, the corners, and the corners' normals with their colors.
    textures: [Texture; 3],
}

impl TracedMesh {
    pub fn new(gl: &Context, mesh: MeshData) -> Result<Self> {
        let bvh = MeshBvh::new(&Vec::from_iter(mesh.corners()));
        let vertices = || {
            bvh.tree
                .items
                .iter()
                .flat_map(|&own| mesh.triangles[own as usize])
                .map(|own| mesh.vertices[own as usize])
        };
        // A float holds three bytes exactly.
        let packed = |color: Vec3| {
            color
                .map(|own| (own.clamp(0.0, 1.0) * 255.0).round())
                .dot(&Vec3::new(65536.0, 256.0, 1.0))
        };
        let textures = [
            texture(gl, threaded(&bvh.tree))?,
            texture(gl, vertices().map(|own| own.position.push(0.0)).collect())?,
            texture(gl, vertices().map(|own| own.normal.push(packed(own.color.xyz()))).collect())?,
        ];
        Ok(Self { mesh, bvh, textures })
    }

    pub fn set_on(&self, program: &Program) -> Result<()> {
        ["u_nodes", "u_corners", "u_normals"]
            .iter()
            .zip(&self.textures)
            .try_for_each(|(name, own)| program.set(name, own).map(drop))
    }

    /// The nearest hit, and the unit normal there.
    pub fn hit(&self, ray: &Ray) -> Option<(f32, Vec3)> {
        let (t, triangle, weights) = self.bvh.hit(ray)?;
        Some((t, normal_at(&self.mesh, triangle, weights).try_normalize(0.0)?))
    }

    pub fn node_count(&self) -> usize {
        self.bvh.tree.nodes.len()
    }
}

/// A shader has no stack to spare. So each node says where to go on if it is missed, which is its
/// next sibling or else its parent's, and after the last, 0. Two texels hold its box, that node, and
/// its first child; or for a leaf, minus its first triangle with their count in eighths.
fn threaded(tree: &Tree) -> Vec<Vec4> {
    let (mut after, mut texels) = (vec![0; tree.nodes.len()], Vec::new());
    for (number, node) in tree.nodes.iter().enumerate() {
        let (children, places) = (node.children(), node.places());
        for child in children.clone() {
            after[child] = if child + 1 < children.end { child + 1 } else { after[number] };
        }
        let (first, count) =
            if children.is_empty() { (places.start, places.len()) } else { (children.start, 0) };
        // As bits, since a float would lose count in a large mesh. The offset keeps them normal floats.
        let [after, first] =
            [after[number], 8 * first + count].map(|own| f32::from_bits(own as u32 + (1 << 23)));
        texels.extend([node.bounds.low.push(after), node.bounds.high.push(first)]);
    }
    texels
}

fn texture(gl: &Context, mut texels: Vec<Vec4>) -> Result<Texture> {
    let (width, rows) = (texels.len().clamp(1, ROW), texels.len().div_ceil(ROW).max(1));
    texels.resize(width * rows, Vec4::zeros());
    let texture = Texture::new(gl, Size::new(width as u32, rows as u32), Format::Rgba32F, &texels)?;
    texture.set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge)).map(|()| texture)
}
