//! The commands, when they are called rightly.

use serde_json::json;

use crate::support::cli::{Folder, PROGRAM, course};
use crate::support::pictures::to_image;
use crate::support::{Bench, assert_mentions};

#[test]
fn list_shows_the_labs_by_chapter() {
    let list = Folder::new().output("rasterlab list");
    assert_mentions(&list, &["1 Geometry and transforms\n  01  triangle", "3 Light\n  18  color"]);
}

#[test]
fn list_json_keeps_its_labs_and_fields() {
    let course = course();
    let lab = |number: u32| course.iter().find(|lab| lab["number"] == number).unwrap();
    for (number, name) in [
        (1, "triangle"),
        (3, "indexed-mesh"),
        (14, "polygon-offset"),
        (17, "stencil-reflection"),
        (21, "fog"),
        (28, "normal-mapping"),
        (32, "color-picking"),
        (33, "accumulation"),
    ] {
        assert_eq!(lab(number)["name"], name);
    }
    assert_eq!((&lab(21)["title"], &lab(21)["chapter"]), (&json!("Fog"), &json!("Light")));

    for (number, expected) in [
        (17, json!({"name": "stencil", "kind": "bool", "default": true})),
        (
            21,
            json!({"name": "mode", "kind": "choice", "default": "exp2", "choices": ["linear", "exp", "exp2"]}),
        ),
        (21, json!({"name": "density", "kind": "float", "default": 0.05, "min": 0.0, "max": 2.0})),
        (21, json!({"name": "color", "kind": "color", "default": [0.87, 0.89, 0.9]})),
        (28, json!({"name": "normal-map", "kind": "file", "default": null, "accepts": "image"})),
        (33, json!({"name": "samples", "kind": "int", "default": 16, "min": 1, "max": 64})),
    ] {
        let options = lab(number)["options"].as_array().unwrap();
        let mut option =
            options.iter().find(|option| option["name"] == expected["name"]).unwrap().clone();
        let help = option.as_object_mut().unwrap().remove("help").unwrap();
        assert!(help.as_str().unwrap().ends_with('.'));
        assert_eq!(option, expected);
    }
}

#[test]
fn a_lab_is_named_by_number_or_name_in_any_case() {
    for name in ["3", "03", "indexed-mesh", "Indexed_Mesh", "03-indexed-mesh", "3_INDEXED_mesh"] {
        assert_eq!(rasterlab::labs::find(name).unwrap().number(), 3);
    }
}

#[test]
fn describe_gives_options_controls_and_lesson() {
    let parts = [
        "density (a number from 0 to 2; default 0.05)",
        "one of linear, exp, exp2",
        "orbit",
        "# Try this",
    ];
    assert_mentions(&Folder::new().output("rasterlab describe fog"), &parts);
}

#[test]
fn render_applies_every_flag_and_gives_the_same_file_every_time() {
    let folder = Folder::new();
    let line =
        "rasterlab render 17 --size 120x80 --time 2.5 --camera -40,30,9 --set Clip_Plane=no -o";
    assert_mentions(&folder.output(&format!("{line} a.png")), &["reflected-samples: "]);
    folder.output(&format!("{line} b.png"));
    assert_eq!(
        std::fs::read(folder.path("a.png")).unwrap(),
        std::fs::read(folder.path("b.png")).unwrap()
    );

    let mut bench = Bench::open("17", 120, 80);
    bench.view.time = 2.5;
    assert_eq!(
        folder.image("a.png"),
        to_image(&bench.camera("-40,30,9").set("clip-plane=false").render())
    );
    assert!(
        !image::open(folder.path("a.png")).unwrap().color().has_alpha(),
        "nothing can show through it"
    );
}

#[test]
fn render_json_has_numbers_as_numbers_and_null_for_the_background() {
    let folder = Folder::new();
    let readouts = |args| {
        folder.json(&format!("rasterlab render -o a.png --size 160x90 --json {args}"))["readouts"]
            .clone()
    };
    assert_eq!(readouts("triangle"), json!({"draw-calls": 2, "vertices": 9}));
    assert_eq!(
        readouts("fog --set mode=linear --set start=1 --set end=10 --set probe=5.5")["factor"],
        0.5
    );
    assert_eq!(readouts("32 --click 80,70")["picked"], "snowman 1 base");
    assert_eq!(readouts("32 --click 80,2").get("picked"), Some(&json!(null)));
}

#[test]
fn render_writes_through_a_link_and_into_a_pipe() {
    let folder = Folder::new();
    folder.output("echo old > real.png && ln -s real.png link.png && rasterlab render 1 --size 8x8 -o link.png");
    assert!(folder.path("link.png").is_symlink());
    folder.output(
        "mkfifo pipe && (cat pipe > copy.png & rasterlab render 1 --size 8x8 -o pipe && wait)",
    );
    assert_eq!(folder.image("real.png"), folder.image("copy.png"));
}

#[test]
fn with_no_display_run_draws_to_a_new_picture() {
    let folder = Folder::new();
    for (display, name) in
        [("", "21-fog.png"), ("WAYLAND_DISPLAY=gone XDG_RUNTIME_DIR=$PWD", "21-fog-2.png")]
    {
        let outcome = folder.run(&format!("{display} rasterlab run fog --size 64x48"));
        assert_eq!((outcome.status, outcome.stdout.trim()), (0, name), "{outcome:?}");
        assert_mentions(&outcome.stderr, &["no display"]);
        assert_eq!(folder.image(name), to_image(&Bench::open("fog", 64, 48).render()));
    }
    let browser = folder.run("rasterlab");
    assert_eq!((browser.status, browser.stdout), (0, folder.output("rasterlab list")));
}

#[test]
fn doctor_reports_the_driver_and_tries_every_lab() {
    let labs = rasterlab::labs::ALL.len();
    let parts = ["OpenGL    3.3", "no display", &format!("{labs} of {labs} draw")];
    assert_mentions(&Folder::new().output("rasterlab doctor"), &parts);
}

#[test]
fn completions_offer_commands_and_labs() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_mentions(
            &folder.output(&format!("rasterlab completions {shell}")),
            &["render", "doctor"],
        );
    }
    let press_tab = "source <(rasterlab completions bash); COMP_WORDS=(rasterlab run sten); COMP_CWORD=2; _rasterlab rasterlab sten run; echo $COMPREPLY";
    assert_eq!(folder.output(&format!("bash -c '{press_tab}'")), "stencil-reflection\n");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder = Folder::new();
    for (args, status) in [
        ("list", 0),
        ("list --json", 0),
        ("describe fog", 0),
        ("completions zsh", 0),
        ("--help", 0),
        ("doctor", 0),
        ("render 1 --size 8x8 -o a.png --json", 0),
        ("run 1 --size 8x8", 0),
        ("describe nothing", 2),
        ("nonsense", 2),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(PROGRAM);
        command.args(args.split(' ')).stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status), "{args}");
    }
}
