//! Labs 36 to 40 and the twin labs, against answers from elsewhere.

use rasterlab::glm::{self, Mat4};
use rasterlab::helpers::props::snowmen;
use rasterlab::lab::{Picture, Readout};
use rasterlab::scene::Lens;

use crate::oracle::{Oracle, PLAYER, Player, compile};
use crate::support::c_programs::Side;
use crate::support::cli::Folder;
use crate::support::desktop::Desktop;
use crate::support::pictures::{differing, distance};
use crate::support::{Bench, assert_mentions, number, readout};

fn listing<'a>(picture: &'a Picture, name: &str) -> &'a str {
    let Readout::Listing(listing) = readout(picture, name) else { panic!("{name} is no listing") };
    listing.text()
}

#[test]
fn the_two_pipelines_draw_one_picture() {
    let twins: [(&str, &[&str]); 6] = [
        ("indexed-mesh", &["", "lighting=on", "shape=grid submit=arrays primitive=strips"]),
        ("polygon-offset", &["", "mode=line", "mode=point", "mode=fill factor=100"]),
        (
            "stencil-reflection",
            &["", "stop-after=reflection stencil=off clip-plane=off", "stop-after=mark"],
        ),
        ("fog", &["", "mode=linear", "mode=exp per=vertex", "fog=off"]),
        ("color-picking", &["", "reveal=1 snowmen=40 encoding=red"]),
        ("accumulation", &["", "effect=motion-blur samples=4 add=0.1", "effect=trails gain=0.8"]),
    ];
    for (lab, settings) in twins {
        let mut bench = Bench::open(lab, 400, 260);
        bench.view.time = 0.6;
        for setting in settings {
            let [core, retro] = ["core", "retro"]
                .map(|way| bench.set(&format!("{setting} pipeline={way}")).render());
            let share = differing(&core, &retro, 8);
            println!("{lab} {setting}: {:.2} %", 100.0 * share);
            assert!(share <= 0.02, "{lab} {setting}: {share}");
        }
    }
}

#[test]
fn both_pipelines_pick_the_same_part() {
    let mut bench = Bench::open("color-picking", 160, 90);
    for (x, y) in [(80, 40), (80, 70), (55, 50), (3, 3)] {
        let [core, retro] =
            ["core", "retro"].map(|way| bench.set(&format!("pipeline={way}")).click(x, y).render());
        assert_eq!(readout(&core, "picked"), readout(&retro, "picked"));
    }
}

#[test]
fn the_car_is_what_mesa_draws_of_its_trace() {
    let picture =
        Bench::open("immediate-mode", 320, 180).set("all-calls=on multisample=off").render();
    let calls = ["set-up", "trace"]
        .into_iter()
        .flat_map(|name| listing(&picture, name).lines())
        .filter(|line| line.starts_with("gl"));
    let script = calls.collect::<Vec<_>>().join(";")
        + "; ReadPixels 0 0 320 180 RGB UNSIGNED_BYTE out:172800";
    let desktop = Desktop::start();
    let mut findings = Player::start(Side::Mesa, &PLAYER, &desktop.display, [320, 180])
        .play(&compile(&script))
        .unwrap();
    let bytes: Vec<u8> = findings.pop().unwrap().values.iter().map(|&value| value as u8).collect();
    let top_down = bytes.as_chunks::<3>().0.chunks(320).rev().flatten();
    let unlike =
        top_down.zip(&picture.pixels).filter(|(mesa, ours)| distance(**mesa, **ours) > 8).count();
    assert!(unlike < 320 * 180 / 100, "{unlike} pixels differ");
    assert_eq!(listing(&picture, "trace").matches("glCallList(1)").count(), 4);
    assert_mentions(listing(&picture, "trace"), &["glDrawElementsInstanced(GL_TRIANGLES"]);
}

#[test]
fn all_six_ways_give_one_picture_at_their_own_cost() {
    let mut bench = Bench::open("submission", 160, 90);
    let (corners, vertices) = (3.0 * 4000.0, 101.0 * 21.0);
    let costs = [
        ("immediate", 3.0 * corners + 2.0, 48.0 * corners),
        ("display-list", 1.0, 0.0),
        ("vertex-array", 7.0, 48.0 * corners),
        ("indexed-array", 7.0, 48.0 * vertices + 4.0 * corners),
        ("buffer-object", 7.0, 0.0),
        ("mapped-buffer", 9.0, 48.0 * vertices + 4.0 * corners),
    ];
    let first = bench.set("detail=2").render();
    for (way, calls, bytes) in costs {
        let picture = bench.set(&format!("method={way}")).render();
        assert!(picture.pixels == first.pixels, "{way}");
        assert_eq!([number(&picture, "calls"), number(&picture, "bytes")], [calls, bytes], "{way}");
    }
}

#[test]
fn the_hit_records_are_mesas() {
    let matrix = |matrix: Mat4| {
        format!("{{{}}}", matrix.iter().map(f32::to_string).collect::<Vec<_>>().join(" "))
    };
    let mut lists = String::new();
    for (name, (_, mesh, _)) in snowmen::pieces().iter().enumerate() {
        let corners = mesh
            .triangles
            .as_flattened()
            .iter()
            .map(|&index| mesh.vertices[index as usize].position);
        let vertices: String =
            corners.map(|at| format!("Vertex3f {} {} {};", at.x, at.y, at.z)).collect();
        lists += &format!(
            "NewList {} COMPILE; PushName {name}; Begin TRIANGLES; {vertices} End; PopName; EndList;",
            name + 1
        );
    }
    let each_snowman = |n| {
        format!(
            "PushName {n}; PushMatrix; MultMatrixf {}; CallLists 9 BYTE {{1 2 3 4 5 6 7 8 9}}; PopMatrix; PopName;",
            matrix(snowmen::placement(n))
        )
    };
    let scene: String = (0..10).map(each_snowman).collect();

    let (mut bench, mut oracle) = (Bench::open("selection", 320, 180), Oracle::start());
    for (x, y) in [(160, 84), (100, 70), (160, 130), (5, 5)] {
        let picture = bench.click(x, y).render();
        // gluPickMatrix, for the default region of 11 pixels.
        let shift =
            glm::vec3(320.0 - 2.0 * (x as f32 + 0.5), 180.0 - 2.0 * (179.5 - y as f32), 0.0) / 11.0;
        let pick =
            glm::translation(&shift) * glm::scaling(&glm::vec3(320.0 / 11.0, 180.0 / 11.0, 1.0));
        let (projection, view) = (
            matrix(pick * Lens::STANDARD.projection(320.0 / 180.0)),
            matrix(bench.view.orbit.view()),
        );
        let script = format!("{lists} SelectBuffer 200 out:200; RenderMode SELECT; Enable CULL_FACE; MatrixMode PROJECTION
            LoadMatrixf {projection}; MatrixMode MODELVIEW; LoadMatrixf {view}; {scene} RenderMode RENDER");
        let outcome = oracle.play(Side::Mesa, &script).unwrap();
        let hits =
            outcome.findings.iter().find(|own| own.call == "RenderMode RENDER").unwrap().values[0];
        assert_eq!(f64::from(number(&picture, "hits")), hits);
        for (line, record) in listing(&picture, "records")
            .lines()
            .skip(1)
            .zip(outcome.array_of("SelectBuffer").chunks(5))
        {
            let ours = line.split_whitespace().map_while(|word| word.parse::<f64>().ok());
            assert!(
                ours.zip(record).all(|(a, b)| (a - b).abs() <= b * 2e-6),
                "{line} against {record:?}"
            );
        }
    }
}

#[test]
fn selection_color_and_ray_agree_on_a_small_region() {
    let mut bench = Bench::open("selection", 640, 360);
    for (x, y, expected) in [
        (320, 290, "snowman 1 base"),
        (320, 125, "snowman 1 hat"),
        (200, 235, "snowman 2 base"),
        (5, 5, "none"),
    ] {
        let picture = bench.set("region=1").click(x, y).render();
        assert_eq!(
            ["picked", "by-color", "by-ray"].map(|name| readout(&picture, name).to_string()),
            [expected; 3]
        );
    }
}

#[test]
fn feedback_gives_the_known_stream() {
    let picture = Bench::open("feedback", 320, 180).set("scene=textbook").render();
    let at = |x, y| format!("  at {x}.00 {y}.00 0.0000  color 0.84 0.84 0.84 1.00\n");
    let (a, b, c, point) = (at(30, 30), at(50, 60), at(70, 40), at(50, 50));
    assert_eq!(
        listing(&picture, "tokens"),
        format!("LINE_RESET\n{a}{b}LINE\n{b}{c}PASS_THROUGH 1\nPASS_THROUGH 2\nPOINT\n{point}")
    );
    assert_eq!(number(&picture, "values"), 42.0);
}

#[test]
fn the_drawing_is_saved_with_a_path_for_each_primitive() {
    let folder = Folder::new();
    let readouts = folder.json("rasterlab render feedback -o knot.png --save svg=knot.svg --json");
    let svg = std::fs::read_to_string(folder.path("knot.svg")).unwrap();
    assert!(svg.starts_with("<svg ") && svg.ends_with("</svg>\n"));
    assert_eq!(readouts["readouts"]["primitives"], svg.matches("<path ").count());

    let wrong = folder.run("rasterlab render feedback -o other.png --save sgv=other.svg");
    assert_mentions(&wrong.stderr, &["sgv", "tokens, svg"]);
    assert_eq!((wrong.status, folder.files().len()), (2, 2));
}

#[test]
fn without_the_extension_both_halves_are_the_fallback() {
    let mut bench = Bench::open("capabilities", 160, 90);
    let with = bench.render();
    let [fallback, pretended] = ["anisotropy=1", "anisotropy=16 pretend-missing=on"]
        .map(|setting| bench.set(setting).render());
    assert!(with.pixels != fallback.pixels && pretended.pixels == fallback.pixels);

    let folder = Folder::new();
    let hidden = "MESA_EXTENSION_OVERRIDE='-GL_EXT_texture_filter_anisotropic -GL_ARB_texture_filter_anisotropic'";
    let readouts = &folder.json(&format!(
        "{hidden} rasterlab render capabilities -o without.png --size 160x90 --json"
    ))["readouts"];
    assert_mentions(readouts["filter"].as_str().unwrap(), &["fallback"]);
    assert!(folder.image("without.png").into_raw() == fallback.pixels.as_flattened());
    assert_eq!(
        listing(&with, "extensions").lines().count() - 2,
        readouts["extensions"].as_str().unwrap().lines().count()
    );
}
