//! A file as its author built it: a tree of nodes, with meshes at their real size.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nalgebra_glm::{Mat4, Vec3};

use super::assembly::{self, Assembly, FoundPart, Goal};
use super::error::{self, Fault, quoted};
use super::{Bounds, Material, ModelError, Node, NodeId, Part, Tangents, formats, limits, nodes};
use crate::geometry::MeshData;
use crate::import::{Progress, files};

/// An OBJ, glTF or GLB file in its own coordinates and units, with its nodes and all its maps.
/// [`upload`](Self::upload) makes it ready to draw. Clones share the meshes and the pictures.
///
/// ```
/// use rasterlab::glm::{self, vec3};
/// use rasterlab::scene::Scene;
///
/// let file = "o door\nv 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3";
/// let mut scene = Scene::from_bytes("house.obj", file.as_bytes())?;
/// let door = scene.find("door")?;
/// scene.set_transform(door, glm::translation(&vec3(0.0, 1.0, 0.0)));
/// assert_eq!(scene.bounds().max, vec3(1.0, 3.0, 0.0));
/// # Ok::<(), rasterlab::scene::ModelError>(())
/// ```
#[derive(Clone)]
pub struct Scene {
    path: PathBuf,
    /// A parent comes before its children.
    nodes: Vec<Node>,
    meshes: Vec<Vec<Part>>,
    /// Of each mesh, in its own space.
    mesh_bounds: Vec<Option<Bounds>>,
    warnings: Vec<String>,
}

impl Scene {
    /// Reads the same files as [`Model::open`](super::Model::open), within the same limits.
    pub fn open(path: &Path) -> Result<Self, ModelError> {
        let progress = Progress::default();
        let bytes = files::read(path, limits::MEBIBYTES);
        Self::read(bytes, Assembly::new(path, Goal::Scene, &progress))
            .map_err(|fault| fault.in_file(path))
    }

    /// Reads a file that is in memory, as `include_bytes!` gives it. Messages call it `name`. No
    /// other file is read, so take a GLB, a glTF with data URIs, or an OBJ that needs no materials.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, ModelError> {
        let (path, progress) = (Path::new(name), Progress::default());
        let mut assembly = Assembly::new(path, Goal::Scene, &progress);
        assembly.folder = None;
        let bytes =
            files::check_length(bytes.len() as u64, limits::MEBIBYTES).map(|()| bytes.into());
        Self::read(bytes, assembly).map_err(|fault| fault.in_file(path))
    }

    /// The file that it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What was missing or left out, each with the name of its file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Its meshes, each with one part for each of its materials.
    pub fn meshes(&self) -> &[Vec<Part>] {
        &self.meshes
    }

    /// All its nodes. A parent comes before its children.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = (NodeId, &Node)> {
        self.nodes.iter().enumerate().map(|(number, node)| (NodeId(number), node))
    }

    /// One node.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    /// The first node of this name. If there is none, the error lists names that there are.
    pub fn find(&self, name: &str) -> Result<NodeId, ModelError> {
        const MOST_LISTED: usize = 20;
        self.nodes.iter().position(|node| node.name == name).map(NodeId).ok_or_else(|| {
            let names = self.nodes.iter().take(MOST_LISTED).map(|node| quoted(&node.name));
            let names = Vec::from_iter(names).join(", ");
            let more = if self.nodes.len() > MOST_LISTED { " and more" } else { "" };
            let cause = format!("there is no node {}; it has {names}{more}", quoted(name));
            Fault::from(cause).in_file(&self.path)
        })
    }

    /// Replaces a node's [`transform`](Node::transform). Its children, and theirs, follow it.
    pub fn set_transform(&mut self, id: NodeId, transform: Mat4) {
        self.nodes[id.0].transform = transform;
        for id in self.subtree(id) {
            let Node { parent, transform, .. } = *self.node(id);
            self.nodes[id.0].world_matrix =
                parent.map_or(transform, |parent| self.node(parent).world_matrix * transform);
        }
    }

    /// A box around all of it, as its nodes stand now. It is made from the boxes of the meshes, so it
    /// is quick, but larger than needed around a mesh that is turned.
    pub fn bounds(&self) -> Bounds {
        let empty = Bounds { min: Vec3::zeros(), max: Vec3::zeros() };
        Bounds::around(self.nodes.iter().flat_map(|node| self.corners_of(node))).unwrap_or(empty)
    }

    /// The same for one node with all that is below it, or `None` if that holds no mesh.
    pub fn bounds_of(&self, id: NodeId) -> Option<Bounds> {
        Bounds::around(self.subtree(id).into_iter().flat_map(|id| self.corners_of(self.node(id))))
    }

    /// A node and all that are below it, parents first.
    pub(crate) fn subtree(&self, top: NodeId) -> Vec<NodeId> {
        let (mut found, mut next) = (vec![top], 0);
        while let Some(&id) = found.get(next) {
            found.extend(&self.node(id).children);
            next += 1;
        }
        found
    }

    /// The corners of the box around a node's mesh, in the scene's space.
    fn corners_of(&self, node: &Node) -> impl Iterator<Item = Vec3> + use<> {
        let bounds = node.mesh.and_then(|mesh| self.mesh_bounds[mesh]);
        bounds.map(|bounds| bounds.corners(&node.world_matrix)).into_iter().flatten()
    }

    fn read(bytes: Result<Vec<u8>, String>, mut assembly: Assembly) -> error::Result<Self> {
        formats::read(bytes?, &mut assembly)?;
        let Assembly { path, mut materials, parts, nodes: mut found_nodes, warnings, .. } =
            assembly;
        for material in &mut materials {
            material.name = nodes::shortened(&material.name);
        }
        // Meshes without triangles are left out, so the others get new numbers.
        let (mut meshes, mut new_numbers) = (Vec::<Vec<Part>>::new(), HashMap::new());
        for FoundPart { mesh, material, data } in parts {
            if !data.triangles.is_empty() {
                let number = *new_numbers.entry(mesh).or_insert(meshes.len());
                meshes.resize_with(new_numbers.len(), Vec::new);
                meshes[number].push(completed(data, materials[material].clone())?);
            }
        }
        for node in &mut found_nodes {
            node.mesh = node.mesh.and_then(|mesh| new_numbers.get(&mesh).copied());
        }
        let bounds_of = |parts: &Vec<Part>| {
            let vertices = parts.iter().flat_map(|part| &part.mesh.vertices);
            Bounds::around(vertices.map(|vertex| vertex.position))
        };
        let mesh_bounds = meshes.iter().map(bounds_of).collect();
        let nodes = nodes::linked(found_nodes);
        Self { path: path.into(), nodes, meshes, mesh_bounds, warnings }.checked()
    }

    /// Refuses what an `f32` cannot hold at all, and warns of what it holds badly.
    fn checked(mut self) -> error::Result<Self> {
        for node in &self.nodes {
            let coordinates = self.corners_of(node).flat_map(<[f32; 3]>::from);
            if !coordinates.chain(node.world_matrix.iter().copied()).all(f32::is_finite) {
                return Err(format!("the transform of {} is too large", quoted(&node.name)).into());
            }
        }
        let bounds = self.bounds();
        if bounds.center().amax() > 10_000.0 * bounds.size().amax() {
            self.warnings.push(format!(
                "{}: it is so far from the origin that fine details are lost; export it nearer",
                self.path.display()
            ));
        }
        Ok(self)
    }
}

impl std::fmt::Debug for Scene {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Scene({:?}, {} nodes)", self.path, self.nodes.len())
    }
}

/// Normals and tangents are made at a size near 1, where no product overflows or becomes zero.
/// Scaling by a power of two and back again does not change a position.
fn completed(data: MeshData, material: Material) -> error::Result<Part> {
    let largest = data.vertices.iter().map(|vertex| vertex.position.amax()).fold(0.0, f32::max);
    let scale = 2f32.powi(largest.log2().clamp(-120.0, 120.0) as i32);
    let mut mesh = data.edited(|vertex| vertex.position /= scale);
    assembly::complete(&mut mesh, &material, Tangents::ForNormalMaps)?;
    Ok(Part { mesh: Arc::new(mesh.edited(|vertex| vertex.position *= scale)), material })
}
