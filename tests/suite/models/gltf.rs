use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rasterlab::glm::Vec3;
use serde_json::{Value as Json, json};

use super::{colors, facings, open, png, read};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

/// The four corners of a square that faces +z, and then six indices.
fn bytes() -> Vec<u8> {
    let corners = [0f32, 0., 0., 1., 0., 0., 0., 1., 0., 1., 1., 0.];
    [bytemuck::cast_slice(&corners), &[0u8, 1, 2, 2, 1, 3, 0, 0][..]].concat()
}

pub fn square() -> Json {
    json!({
        "asset": { "version": "2.0" },
        "scene": 0,
        "scenes": [{ "nodes": [0] }],
        "nodes": [{ "children": [1] }, { "mesh": 0 }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "TEXCOORD_0": 0 }, "indices": 1, "material": 0 }] }],
        "materials": [{ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } }, "normalTexture": { "index": 0 } }],
        "textures": [{ "source": 0 }],
        "images": [{ "uri": format!("data:image/png;base64,{}", STANDARD.encode(png([10, 200, 30]))) }],
        "accessors": [
            { "bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 4 },
            { "bufferView": 0, "byteOffset": 48, "componentType": 5121, "type": "SCALAR", "count": 6 },
        ],
        "bufferViews": [{ "buffer": 0, "byteLength": 56 }],
        "buffers": [{ "byteLength": 56, "uri": format!("data:application/octet-stream;base64,{}", STANDARD.encode(bytes())) }],
    })
}

pub fn packed() -> Vec<u8> {
    let mut text = edited(&[("/buffers/0/uri", Json::Null)]).into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let chunk =
        |kind: &[u8], data: &[u8]| [&(data.len() as u32).to_le_bytes(), kind, data].concat();
    let chunks = [chunk(b"JSON", &text), chunk(b"BIN\0", &bytes())].concat();
    [b"glTF", &2u32.to_le_bytes()[..], &(chunks.len() as u32 + 12).to_le_bytes(), &chunks].concat()
}

/// The square, with these fields set. `null` removes one.
pub fn edited(edits: &[(&str, Json)]) -> String {
    let mut root = square();
    for (pointer, value) in edits {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        let fields = root.pointer_mut(parent).unwrap().as_object_mut().unwrap();
        if value.is_null() {
            fields.remove(key)
        } else {
            fields.insert(key.into(), value.clone())
        };
    }
    root.to_string()
}

#[test]
fn a_square_faces_forward_in_every_form() {
    let unindexed = ("/meshes/0/primitives/0/indices", Json::Null);
    let mode = |number: u8| ("/meshes/0/primitives/0/mode", json!(number));
    for (way, bytes) in [
        ("data URIs", edited(&[]).into()),
        ("GLB", packed()),
        ("a mark", format!("\u{FEFF} {}", edited(&[])).into()),
        ("a strip", edited(&[unindexed, mode(5)]).into()),
        (
            "a fan",
            edited(&[
                mode(6),
                ("/accessors/1/byteOffset", json!(51)),
                ("/accessors/1/count", json!(3)),
            ])
            .into(),
        ),
        ("mirrored", edited(&[("/nodes/0/scale", json!([-1, 1, 1]))]).into()),
        (
            "mirrored twice",
            edited(&[("/nodes/0/scale", json!([-1, 1, 1])), ("/nodes/1/scale", json!([1, -1, 1]))])
                .into(),
        ),
        ("no default scene", edited(&[("/scene", Json::Null)]).into()),
        ("no scene", edited(&[("/scene", Json::Null), ("/scenes", Json::Null)]).into()),
        ("far away", edited(&[("/nodes/0/translation", json!([1e9, 0, 0]))]).into()),
    ] {
        let model = read(bytes).unwrap_or_else(|error| panic!("{way}: {error}"));
        let (mesh, twice_area) = (model.mesh(), if way == "a fan" { 2.0 } else { 4.0 });
        assert!((facings(&mesh).sum::<Vec3>() - Vec3::z() * twice_area).norm() < 1e-4, "{way}");
        assert!(mesh.vertices.iter().all(|own| (own.normal - Vec3::z()).norm() < 1e-5), "{way}");
        assert_eq!((colors(&model), model.warnings()), (vec![[10, 200, 30]], &[][..]), "{way}");
    }
}

#[test]
fn files_beside_it_have_percent_encoded_names_and_v_counts_from_the_top() {
    let folder = Folder::new();
    folder.write("my data.bin", bytes());
    image::RgbImage::from_fn(1, 2, |_, y| [[255, 0, 0], [0, 0, 255]][y as usize].into())
        .save(folder.path("grün.png"))
        .unwrap();
    let into_the_middle =
        json!({ "KHR_texture_transform": { "offset": [0, 0.25], "scale": [1, 0.5] } });
    folder.write(
        "a.gltf",
        edited(&[
            ("/buffers/0/uri", json!("my%20data.bin")),
            ("/images/0/uri", json!("gr%C3%BCn.png")),
            ("/materials/0/pbrMetallicRoughness/baseColorTexture/extensions", into_the_middle),
        ]),
    );
    let mesh = open(&folder, "a.gltf").mesh();
    assert!(mesh.vertices.iter().all(|own| (own.color.x > 0.5) == (own.position.y < 0.0)));
}

#[test]
fn what_is_wrong_or_endless_is_named() {
    // Forty nodes, each twice the child of the one before, would be 2⁴⁰ squares.
    let doubling = Json::from_iter(
        (1..=40).map(|next| json!({ "children": [next, next] })).chain([json!({ "mesh": 0 })]),
    );
    for (pointer, value, cause) in [
        ("/nodes/1/children", json!([0]), "cycle"),
        ("/nodes", doubling, "two parents"),
        ("/nodes/1/mesh", json!(5), "no mesh 5"),
        ("/textures/0/source", json!(3), "no image 3"),
        ("/accessors/0/count", json!(3), "index 3 is out of range"),
        ("/accessors/0/count", json!(4_000_000_000u32), "claims 4000000000 elements"),
        ("/buffers/0/byteLength", json!(1u64 << 40), "cut off"),
        ("/bufferViews/0/byteOffset", json!(9), "past the end"),
        ("/buffers/0/uri", json!("https://models.invalid/a.bin"), "network"),
        ("/buffers/0/uri", json!("gone.bin"), "`gone.bin` was not found"),
        (
            "/extensionsRequired",
            json!(["KHR_draco_mesh_compression"]),
            "KHR_draco_mesh_compression",
        ),
        ("/asset/version", json!("1.0"), "export it as glTF 2.0"),
        ("/meshes/0/primitives/0/mode", json!(1), "only lines and points"),
    ] {
        assert_mentions(&read(edited(&[(pointer, value)])).unwrap_err(), &["model.any", cause]);
    }
    let nested =
        edited(&[]).replacen("\"scene\":0", &format!("\"scene\":{}", "[".repeat(1_000_000)), 1);
    assert_mentions(&read(nested).unwrap_err(), &["model.any:1", "not valid"]);
    assert_mentions(&read(&packed()[..200]).unwrap_err(), &["cut off"]);
}

#[test]
fn a_long_chain_of_nodes_opens_and_a_mesh_repeated_past_the_limit_does_not() {
    let chain =
        (1..=50_000).map(|next| json!({ "children": [next] })).chain([json!({ "mesh": 0 })]);
    assert_eq!(read(edited(&[("/nodes", chain.collect())])).unwrap().mesh().triangles.len(), 2);
    assert_mentions(&read(repeated()).unwrap_err(), &["than the limit of"]);
}

/// A small file whose nodes place 29 million triangles.
pub fn repeated() -> String {
    let zeros = format!("data:;base64,{}", "A".repeat(40_000));
    edited(&[
        ("/nodes", vec![json!({ "mesh": 0 }); 3000].into()),
        ("/scenes/0/nodes", (0..3000).collect()),
        ("/buffers/0/uri", json!(zeros)),
        ("/bufferViews/0/byteLength", json!(30_000)),
        ("/accessors/1/count", json!(29_000)),
    ])
}
