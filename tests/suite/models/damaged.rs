//! Whatever is done to a file, reading it ends in a sound model or in a message.

use proptest::prelude::*;
use proptest::sample::Index;
use rasterlab::scene::Model;

use super::{BOX, gltf, png};
use crate::support::cli::Folder;
use crate::support::seeded;

const MATERIALS: &str = "newmtl a\nKd 1 0.5 0\nd 0.5\nmap_Kd -s 2 2 a.png\nbump -bm 2 a.png\n";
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

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_damage_panics_or_leaves_an_unsound_mesh(kind in 0..4usize, damages in damages()) {
        let obj = format!("mtllib a.mtl\nusemtl a\nvt 0 0\nvt 1 1\nvn 0 1 0\n{BOX}f 1/1/1 2/2/1 7/2/1 -1/1/1 5/1/1\n");
        let mut files = [obj.into(), gltf::square().to_string().into(), gltf::packed(), MATERIALS.into()];
        files[kind] = damaged(std::mem::take(&mut files[kind]), &damages);
        let folder = Folder::new();
        folder.write("model", &files[kind % 3]);
        folder.write("a.mtl", &files[3]);
        folder.write("a.png", png([9, 99, 199]));
        match Model::open(&folder.path("model")) {
            Err(error) => prop_assert!(error.to_string().contains("model:")),
            Ok(model) => {
                let mesh = model.mesh();
                prop_assert!(bytemuck::cast_slice::<_, f32>(&mesh.vertices).iter().all(|own| own.is_finite()));
                prop_assert!(mesh.triangles.as_flattened().iter().all(|&index| (index as usize) < mesh.vertices.len()));
                prop_assert!(mesh.vertices.iter().all(|own| own.position.norm() < 1.001 && (own.normal.norm() - 1.0).abs() < 1e-3));
            }
        }
    }
}
