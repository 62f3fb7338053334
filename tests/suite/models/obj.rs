use rasterlab::glm::{Vec2, Vec3};

use super::{BOX, colors, facings, open, png, read};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n";

#[test]
fn a_box_reads_the_same_however_it_was_saved() {
    let clean = read(BOX).unwrap().mesh();
    assert_eq!((clean.triangles.len(), clean.vertices.len()), (12, 24));
    assert!(facings(&clean).zip(&clean.triangles).all(|(facing, [a, ..])| {
        let corner = clean.vertices[*a as usize];
        (facing.normalize() - corner.normal).norm() < 1e-5
            && corner.normal.dot(&corner.position) > 0.0
    }));

    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        Vec::from_iter(format!("{mark}{BOX}").encode_utf16().flat_map(bytes))
    };
    let backward = BOX.lines().map(|line| match line.strip_prefix("f ") {
        Some(corners) => corners.split(' ').fold("f".into(), |line: String, own| {
            format!("{line} {}", own.parse::<i32>().unwrap() - 9)
        }),
        None => line.into(),
    });
    for (way, bytes) in [
        ("CRLF", BOX.replace('\n', "\r\n").into()),
        ("CR", BOX.replace('\n', "\r").into()),
        ("a mark", format!("\u{FEFF}{BOX}").into()),
        ("UTF-16", utf16(u16::to_le_bytes, "\u{FEFF}")),
        ("UTF-16BE", utf16(u16::to_be_bytes, "\u{FEFF}")),
        ("unmarked UTF-16", utf16(u16::to_le_bytes, "")),
        ("a code page", [b"# W\xFCrfel\n", BOX.as_bytes()].concat()),
        ("tabs", BOX.replace(' ', "\t").into()),
        ("continued lines", BOX.replace(" 0.5", " \\\n 0.5").into()),
        ("no last newline", BOX.trim_end().into()),
        ("decimal commas", BOX.replace('.', ",").into()),
        ("comments", BOX.replace('\n', " # here\n\n").into()),
        ("negative indices", Vec::from_iter(backward).join("\n").into()),
        ("tiny", BOX.replace("0.5", "0.5e-6").into()),
        ("huge", BOX.replace("0.5", "5000000").into()),
        ("far away", BOX.replace("v -0.5", "v 123456789").replace("v 0.5", "v 123456790").into()),
    ] {
        let own = read(bytes).unwrap_or_else(|error| panic!("{way}: {error}")).mesh();
        assert_eq!(own.triangles, clean.triangles, "{way}");
        let off = own
            .vertices
            .iter()
            .zip(&clean.vertices)
            .map(|(a, b)| (a.position - b.position).norm() + (a.normal - b.normal).norm());
        assert!(off.sum::<f32>() < 1e-4, "{way}");
    }
}

#[test]
fn a_concave_face_does_not_spill() {
    let mesh =
        read("v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6").unwrap().mesh();
    assert!(facings(&mesh).all(|facing| facing.z >= 0.0));
    // Its area of 3, once the radius is 1 instead of √2.
    assert!((facings(&mesh).sum::<Vec3>().z / 2.0 - 1.5).abs() < 1e-5);
}

#[test]
fn faces_and_vertices_may_differ_in_what_they_have() {
    let text = "v 0 0 0 1 0 0\nv 1 0 0\nv 0 1 0 0 0 1\nv 1 1 0\nvt 0.25 0.75\nvn 0 0 1\nf 1/1 2/1 3/1\nf 2//1 4//1 3//1\nl 1 2\np 3";
    let model = read(text).unwrap();
    let mesh = model.mesh();
    let uvs = Vec::from_iter(mesh.triangles.iter().map(|[a, ..]| mesh.vertices[*a as usize].uv));
    assert_eq!(uvs, [Vec2::new(0.25, 0.75), Vec2::zeros()]);
    assert!(mesh.vertices.iter().all(|own| own.normal == Vec3::z()));
    assert_eq!(colors(&model), [[0, 0, 217], [217, 0, 0], [217, 217, 217]]);
    assert_mentions(&model.warnings()[0], &["model.any", "2 lines and points"]);
}

#[test]
fn materials_and_textures_are_found_by_the_names_of_another_computer() {
    for name in [
        r"textures\Wood.PNG",
        r"C:\Users\me\art\textures\wood.png",
        "/home/me/wood.png",
        "-s 2 2 1 -clamp on textures/wood.png",
    ] {
        let folder = Folder::new();
        std::fs::create_dir(folder.path("textures")).unwrap();
        folder.write("textures/wood.png", png([200, 100, 50]));
        folder.write("n.png", png([128, 128, 255]));
        folder.write(
            "my cube.mtl",
            format!("newmtl old oak\nKd 1\nmap_Kd {name}\nmap_Bump -bm 1.0 n.png\n"),
        );
        folder
            .write("a.obj", format!("mtllib my cube.mtl\nusemtl old oak\n{TRIANGLE}f 1/1 2/2 3/3"));
        let model = open(&folder, "a.obj");
        assert_eq!((colors(&model), model.warnings()), (vec![[200, 100, 50]], &[][..]), "{name}");
        assert!((model.mesh().vertices[0].tangent.xyz() - Vec3::x()).norm() < 1e-5);
    }
}

#[test]
fn a_missing_material_or_texture_is_a_warning() {
    let folder = Folder::new();
    folder.write("a.obj", format!("mtllib gone.mtl\nusemtl red\n{TRIANGLE}f 1 2 3"));
    assert_mentions(
        &open(&folder, "a.obj").warnings().concat(),
        &["a.obj:1", "`gone.mtl` was not found"],
    );

    folder.write("gone.mtl", "newmtl red\nKd 1,0 0 0\nmap_Kd gone.png\nbump cut.png");
    folder.write("cut.png", &png([1; 3])[..40]);
    let model = open(&folder, "a.obj");
    assert_eq!(colors(&model), [[255, 0, 0]]);
    assert_mentions(
        &model.warnings().concat(),
        &["gone.mtl:3", "`gone.png` was not found", "gone.mtl:4", "cut off"],
    );
}

#[test]
fn what_cannot_be_read_is_named_with_its_line() {
    for (text, parts) in [
        (format!("{TRIANGLE}f 1 2 9"), ["model.any:7", "no vertex 9"]),
        (format!("{TRIANGLE}f 1 2 0"), ["model.any:7", "no vertex 0"]),
        (format!("{TRIANGLE}f 1/7 2/1 3/1"), ["model.any:7", "no texture coordinate 7"]),
        (format!("{TRIANGLE}f 1 2 x"), ["model.any:7", "`x` is not a corner"]),
        (format!("v 1 2\n{TRIANGLE}f 1 2 3"), ["model.any:1", "takes 3 numbers"]),
        (format!("{TRIANGLE}v 1 2 1.2.3\nf 1 2 4"), ["model.any:7", "`1.2.3`"]),
        (format!("{TRIANGLE}v 1 2 nan\nf 1 2 4"), ["model.any:7", "`nan`"]),
        (format!("{TRIANGLE}v 1 2 1e60\nf 1 2 4"), ["model.any:7", "`1e60`"]),
        (format!("{TRIANGLE}f{}", " 1 2 3".repeat(4000)), ["model.any:7", "limit of 10000"]),
        (format!("{TRIANGLE}l 1 2"), ["model.any", "only lines and points"]),
        ("v 1 1 1\nf 1 1 1".into(), ["model.any", "in one place"]),
        (String::new(), ["model.any", "empty"]),
        ("solid cube".into(), ["model.any", "STL"]),
    ] {
        assert_mentions(&read(text).unwrap_err(), &parts);
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("big.obj")).unwrap().set_len((1 << 30) + 1).unwrap();
    let outcome = folder.run("rasterlab render model-viewer -o a.png --set model=big.obj");
    assert_eq!(outcome.status, 1);
    assert_mentions(&outcome.stderr, &["big.obj", "limit of 1024 MiB"]);
}

#[test]
fn a_large_mesh_stays_smooth_and_shares_its_vertices_in_any_order_of_faces() {
    const SIDE: usize = 200;
    let corner = |at: usize| {
        let (x, z) = ((at % SIDE) as f32, (at / SIDE) as f32);
        format!("v {x} {} {z}\n", 9.0 * (z / 20.0).sin())
    };
    let corners: String = (0..SIDE * SIDE).map(corner).collect();
    let cells = (SIDE - 1) * (SIDE - 1);
    for stride in [1, 7919] {
        let quad = |number: usize| {
            let cell = number * stride % cells;
            let a = cell + cell / (SIDE - 1) + 1;
            format!("f {a} {} {} {}\n", a + SIDE, a + SIDE + 1, a + 1)
        };
        // Twice over, so that there are more faces than positions.
        let faces: String = (0..cells).flat_map(|number| [quad(number), quad(number)]).collect();
        let folder = Folder::new();
        std::fs::write(folder.path("hills.obj"), format!("{corners}{faces}")).unwrap();
        let mesh = rasterlab::scene::Model::open(&folder.path("hills.obj")).unwrap().mesh();
        assert_eq!(mesh.triangles.len(), 4 * cells);
        assert!(mesh.vertices.len() < 2 * SIDE * SIDE, "{stride}: {}", mesh.vertices.len());
        let mut normals = std::collections::HashMap::new();
        for vertex in &mesh.vertices {
            let place = <[f32; 3]>::from(vertex.position).map(f32::to_bits);
            assert_eq!(*normals.entry(place).or_insert(vertex.normal), vertex.normal);
        }
    }
}
