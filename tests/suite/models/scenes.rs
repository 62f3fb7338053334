//! Files read as scenes: their real size, their nodes and their materials.

use rasterlab::glm::{self, Mat4, Vec3, vec3};
use rasterlab::scene::{Bounds, Model, Scene};
use serde_json::{Value as Json, json};

use super::gltf::{edited, packed};
use super::{BOX, facings, png};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

fn read(contents: impl AsRef<[u8]>) -> Result<Scene, String> {
    Scene::from_bytes("scene.any", contents.as_ref()).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_box(bounds: Bounds, min: [f32; 3], max: [f32; 3]) {
    let error = (bounds.min - Vec3::from(min)).norm() + (bounds.max - Vec3::from(max)).norm();
    assert!(error < 1e-4, "{bounds:?}");
}

/// Each node as `parent/name`.
fn outline(scene: &Scene) -> Vec<String> {
    let paths = scene.nodes().map(|(_, node)| {
        let parent = node.parent.map_or("", |parent| &scene.node(parent).name);
        format!("{parent}/{}", node.name)
    });
    paths.collect()
}

#[test]
fn nodes_keep_their_transforms_share_meshes_and_carry_their_children() {
    let quarter_turn = [0.0, 0.0, 0.5f32.sqrt(), 0.5f32.sqrt()];
    let nodes = json!([
        { "name": "cart", "translation": [100, 0, 0], "children": [3, 1] },
        { "name": "arm", "rotation": quarter_turn, "children": [2] },
        { "name": "hand", "translation": [10, 0, 0], "scale": [2, 3, 1], "mesh": 0 },
        { "mesh": 0 },
        { "name": "in no scene", "mesh": 0 },
    ]);
    let mut scene = read(edited(&[("/nodes", nodes)])).unwrap();
    assert_eq!(outline(&scene), ["/cart", "cart/node 3", "cart/arm", "arm/hand"]);
    let [cart, arm, hand] = ["cart", "arm", "hand"].map(|name| scene.find(name).unwrap());
    assert_eq!((scene.meshes().len(), &scene.node(arm).children[..]), (1, &[hand][..]));
    assert_eq!(scene.meshes()[0][0].mesh.triangles.len(), 2);
    assert_box(scene.bounds_of(arm).unwrap(), [97.0, 10.0, 0.0], [100.0, 12.0, 0.0]);
    assert_box(scene.bounds(), [97.0, 0.0, 0.0], [101.0, 12.0, 0.0]);

    let local = scene.node(hand).transform;
    scene.set_transform(arm, Mat4::identity());
    scene.set_transform(cart, glm::translation(&vec3(0.0, 0.0, 5.0)));
    assert_box(scene.bounds_of(hand).unwrap(), [10.0, 0.0, 5.0], [12.0, 3.0, 5.0]);
    assert_eq!(scene.node(hand).transform, local);
    let missing = scene.find("foot").unwrap_err().to_string();
    assert_mentions(&missing, &["scene.any", "no node `foot`", "`hand`"]);
}

#[test]
fn meshes_stand_where_they_were_modeled_if_they_have_a_skin_or_no_node() {
    let skinned = [("/nodes/0/scale", json!([4, 4, 4])), ("/nodes/1/skin", json!(0))];
    let no_nodes = ["/nodes", "/scene", "/scenes"].map(|field| (field, Json::Null));
    for bytes in [edited(&skinned).into(), edited(&no_nodes).into(), packed()] {
        assert_box(read(bytes).unwrap().bounds(), [0.0; 3], [1.0, 1.0, 0.0]);
    }
}

#[test]
fn objects_and_groups_of_an_obj_are_nodes() {
    let text = "v 0 0 0\nv 30 0 0\nv 0 20 0\nv 0 0 10\nf 1 2 3\no my car # red\nf 1 2 3\n\
        g wheel#1\nf 1 3 4\ng door\nf 1 2 4\ng wheel#1\nf 1 3 4\ng unused\no van\ng door\nf 2 3 4\n";
    let scene = read(text).unwrap();
    let expected = ["/default", "/my car", "my car/wheel#1", "my car/door", "/van", "van/door"];
    assert_eq!(outline(&scene), expected);
    let triangles = scene
        .nodes()
        .map(|(_, node)| node.mesh.map_or(0, |mesh| scene.meshes()[mesh][0].mesh.triangles.len()));
    assert_eq!(Vec::from_iter(triangles), [1, 1, 2, 1, 0, 1]);
    assert_box(
        scene.bounds_of(scene.find("wheel#1").unwrap()).unwrap(),
        [0.0; 3],
        [0.0, 20.0, 10.0],
    );
}

#[test]
fn a_scene_of_any_size_keeps_its_coordinates_and_gets_normals() {
    for size in [1e-20f32, 0.3, 1e30] {
        let scene = read(format!("v 0 0 0\nv {size:e} 0 0\nv 0 0 {size:e}\nf 1 3 2")).unwrap();
        assert_eq!(scene.bounds().size(), vec3(size, 0.0, size));
        let vertices = &scene.meshes()[0][0].mesh.vertices;
        assert!(vertices.iter().all(|vertex| vertex.normal == Vec3::y()), "{size}");
    }
    let far = read("v 5e6 0 0\nv 5000001 0 0\nv 5e6 1 0\nf 1 2 3").unwrap();
    assert_eq!(facings(&far.meshes()[0][0].mesh).sum::<Vec3>(), Vec3::z());
    assert_mentions(&far.warnings()[0], &["far from the origin"]);
}

#[test]
fn an_mtl_file_gives_a_scene_its_highlights_and_a_model_is_spared_their_maps() {
    let folder = Folder::new();
    folder.write("a.obj", format!("mtllib a.mtl\nusemtl a\n{BOX}"));
    folder.write(
        "a.mtl",
        "newmtl a\nKs 0.5 0.25 0\nNs 30\nmap_Ks s.png\nmap_Ns gone.png\nmap_Pm s.png",
    );
    folder.write("s.png", png([51, 51, 51]));
    let scene = Scene::open(&folder.path("a.obj")).unwrap();
    let material = &scene.meshes()[0][0].material;
    assert_eq!((material.specular, material.shininess), (vec3(0.5, 0.25, 0.0), 30.0));
    assert_eq!((material.roughness, material.metallic), (0.5, 1.0));
    assert!(material.specular_map.is_some() && material.metallic_roughness_map.is_some());
    assert_mentions(&scene.warnings().concat(), &["a.mtl:5", "`gone.png` was not found"]);

    let model = Model::open(&folder.path("a.obj")).unwrap();
    assert!(model.parts()[0].material.specular_map.is_none() && model.warnings().is_empty());
}

#[test]
fn what_is_wrong_or_endless_in_a_scene_is_named() {
    let huge = json!([{ "scale": [1e30, 1, 1], "children": [1] }, { "name": "b", "scale": [1e30, 1, 1], "mesh": 0 }]);
    for (pointer, value, cause) in [
        ("/nodes/1/children", json!([0]), "cycle"),
        ("/nodes", huge, "the transform of `b` is too large"),
        ("/nodes/1/mesh", json!(5), "no mesh 5"),
        ("/buffers/0/uri", json!("Cargo.toml"), "`Cargo.toml` cannot be read from memory"),
    ] {
        assert_mentions(&read(edited(&[(pointer, value)])).unwrap_err(), &["scene.any", cause]);
    }
    assert_mentions(&read(super::gltf::repeated()).unwrap_err(), &["than the limit of"]);

    let second_set = ("/materials/0/occlusionTexture", json!({ "index": 0, "texCoord": 1 }));
    let warnings = read(edited(&[second_set])).unwrap().warnings().concat();
    assert_mentions(&warnings, &["occlusion map", "other texture coordinates"]);
}

#[test]
fn the_end_of_a_long_chain_of_nodes_follows_its_start() {
    let chain =
        (1..=20_000).map(|next| json!({ "children": [next] })).chain([json!({ "mesh": 0 })]);
    let mut scene = read(edited(&[("/nodes", chain.collect())])).unwrap();
    scene.set_transform(scene.find("node 0").unwrap(), glm::scaling(&Vec3::repeat(2.0)));
    assert_box(scene.bounds(), [0.0; 3], [2.0, 2.0, 0.0]);
}
