//! Whatever is done to a file, reading it ends in a sound model or in a message.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rasterlab::geometry::MeshData;
use rasterlab::scene::{Model, ModelError, Scene};

use super::{BOX, gltf, png};
use crate::support::cli::Folder;
use crate::support::seeded;

const MATERIALS: &str = "newmtl a\nKd 1 0.5 0\nd 0.5\nmap_Kd -s 2 2 a.png\nbump -bm 2 a.png\nNs 20\nmap_Ks a.png\nmap_Pr a.png\n";
const WORDS: [&str; 14] = [
    "0",
    "1",
    "2",
    "-1",
    "7",
    "5125",
    "4294967295",
    "1e38",
    "1e-44",
    "nan",
    "/",
    "\\\n",
    "\n",
    "null",
];

#[derive(Clone, Debug)]
enum Damage {
    Cut,
    Byte(u8),
    /// In place of the next number.
    Word(&'static str),
    Repeat,
}

fn damages() -> impl Strategy<Value = Vec<(Index, Damage)>> {
    let word = prop::sample::select(&WORDS[..]).prop_map(Damage::Word);
    let any_of = prop_oneof![1 => Just(Damage::Cut), 2 => any::<u8>().prop_map(Damage::Byte), 8 => word, 1 => Just(Damage::Repeat)];
    prop::collection::vec((any::<Index>(), any_of), 1..4)
}

fn damaged(mut bytes: Vec<u8>, damages: &[(Index, Damage)]) -> Vec<u8> {
    for (place, damage) in damages {
        let at = place.index(bytes.len() + 1);
        let run = |from: usize, is_digit: bool| {
            from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit() == is_digit).count()
        };
        let (span, new) = match damage {
            Damage::Cut => (at..bytes.len(), Vec::new()),
            Damage::Byte(byte) => (at..bytes.len().min(at + 1), vec![*byte]),
            Damage::Word(word) => {
                (run(at, false)..run(run(at, false), true), word.as_bytes().into())
            }
            Damage::Repeat => (at..at, bytes[at / 2..at].into()),
        };
        bytes.splice(span, new);
    }
    bytes
}

const CASES: usize = 600;

#[derive(Clone, Copy)]
enum Kind {
    Obj,
    Gltf,
    Glb,
    Mtl,
}

fn assert_sound(mesh: &MeshData) {
    assert!(bytemuck::cast_slice::<_, f32>(&mesh.vertices).iter().all(|number| number.is_finite()));
    assert!(!mesh.triangles.is_empty());
    assert!(
        mesh.triangles.as_flattened().iter().all(|&index| (index as usize) < mesh.vertices.len())
    );
    assert!(mesh.vertices.iter().all(|vertex| (vertex.normal.norm() - 1.0).abs() < 1e-3));
}

/// How many triangles a file has, and how many warnings.
type Counts = Result<(usize, usize), ModelError>;

fn as_model(folder: &Folder) -> Counts {
    let model = Model::open(&folder.path("model"))?;
    let mesh = model.mesh();
    assert_sound(&mesh);
    assert!(mesh.vertices.iter().all(|vertex| vertex.position.norm() < 1.001));
    Ok((model.triangle_count(), model.warnings().len()))
}

fn as_scene(folder: &Folder) -> Counts {
    let scene = Scene::open(&folder.path("model"))?;
    let bounds = scene.bounds();
    assert!(bounds.min.iter().chain(&bounds.max).all(|number| number.is_finite()));
    let parts =
        scene.nodes().flat_map(|(_, node)| node.mesh).flat_map(|mesh| &scene.meshes()[mesh]);
    let triangles =
        parts.inspect(|part| assert_sound(&part.mesh)).map(|part| part.mesh.triangles.len());
    Ok((triangles.sum(), scene.warnings().len()))
}

/// Reads damaged files of one kind both as models and as scenes. Returns the shares that were read
/// without a word, read with a warning, and refused.
fn outcomes(kind: Kind) -> [f32; 3] {
    let obj = format!(
        "mtllib a.mtl\nusemtl a\nvt 0 0\nvt 1 1\nvn 0 1 0\no a\n{BOX}g b\nf 1/1/1 2/2/1 7/2/1 -1/1/1 5/1/1\n"
    );
    let folder = Folder::new();
    folder.write("model", &obj);
    folder.write("a.mtl", MATERIALS);
    folder.write("a.png", png([9, 99, 199]));
    let (name, whole, triangles): (_, Vec<u8>, _) = match kind {
        Kind::Obj => ("model", obj.into(), 15),
        Kind::Gltf => ("model", gltf::square().to_string().into(), 2),
        Kind::Glb => ("model", gltf::packed(), 2),
        Kind::Mtl => ("a.mtl", MATERIALS.into(), 15),
    };
    folder.write(name, &whole);
    assert_eq!([as_model(&folder).unwrap(), as_scene(&folder).unwrap()], [(triangles, 0); 2]);

    let (mut runner, mut counts) = (TestRunner::new(seeded(1)), [0; 3]);
    for _ in 0..CASES {
        let damages = damages().new_tree(&mut runner).unwrap().current();
        folder.write(name, damaged(whole.clone(), &damages));
        let outcome = match (as_model(&folder), as_scene(&folder)) {
            (Ok(model), Ok(scene)) => {
                assert_eq!(model.0, scene.0, "{damages:?}");
                usize::from(model.1 + scene.1 > 0)
            }
            (Err(model), Err(scene)) => {
                assert_eq!(model.to_string(), scene.to_string());
                assert!(model.to_string().contains("model:"), "{model}");
                2
            }
            // Only a model is scaled, which needs a size.
            (Err(model), Ok(_)) if model.to_string().contains("in one place") => 2,
            different => panic!("{damages:?}: {different:?}"),
        };
        counts[outcome] += 1;
    }
    counts.map(|count| count as f32 / CASES as f32)
}

#[test]
fn a_damaged_obj_is_read_soundly_or_refused() {
    let shares @ [clean, _, refused] = outcomes(Kind::Obj);
    assert!(clean > 0.1 && refused > 0.3, "{shares:?}");
}

#[test]
fn a_damaged_gltf_is_read_soundly_or_refused() {
    let shares @ [clean, warned, refused] = outcomes(Kind::Gltf);
    assert!(clean > 0.02 && warned > 0.02 && refused > 0.3, "{shares:?}");
}

#[test]
fn a_damaged_glb_is_read_soundly_or_refused() {
    let shares @ [clean, warned, refused] = outcomes(Kind::Glb);
    assert!(clean > 0.02 && warned > 0.01 && refused > 0.3, "{shares:?}");
}

#[test]
fn a_damaged_mtl_file_is_at_most_a_warning() {
    let shares @ [clean, warned, refused] = outcomes(Kind::Mtl);
    assert!(clean > 0.2 && warned > 0.2 && refused == 0.0, "{shares:?}");
}
