//! The user's models: OBJ and glTF files as programs and people write them, and as they get damaged.

mod damaged;
mod drawn_scenes;
mod gltf;
mod in_labs;
mod obj;
mod scenes;

use rasterlab::geometry::MeshData;
use rasterlab::glm::Vec3;
use rasterlab::scene::Model;

use crate::support::cli::Folder;
use crate::support::models::BOX;

fn open(folder: &Folder, name: &str) -> Model {
    Model::open(&folder.path(name)).unwrap()
}

fn read(contents: impl AsRef<[u8]>) -> Result<Model, String> {
    let folder = Folder::new();
    folder.write("model.any", contents);
    Model::open(&folder.path("model.any")).map_err(|error| error.to_string())
}

/// Each triangle's normal by its winding, as long as twice its area.
fn facings(mesh: &MeshData) -> impl Iterator<Item = Vec3> {
    mesh.triangles.iter().map(|triangle| {
        let [a, b, c] = triangle.map(|index| mesh.vertices[index as usize].position);
        (b - a).cross(&(c - a))
    })
}

fn colors(model: &Model) -> Vec<[u8; 3]> {
    let mut all = Vec::from_iter(
        model
            .mesh()
            .vertices
            .iter()
            .map(|own| own.color.xyz().map(|share| (share * 255.0).round() as u8).into()),
    );
    all.sort();
    all.dedup();
    all
}

fn png(color: [u8; 3]) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image::RgbImage::from_pixel(3, 3, color.into())
        .write_to(&mut bytes, image::ImageFormat::Png)
        .unwrap();
    bytes.into_inner()
}
