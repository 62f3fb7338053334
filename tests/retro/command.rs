//! `rasterlab retro`, and the library that it finds.

use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};

use gl_generator::{Api, Fallbacks, Profile, Registry};

use crate::support::assert_mentions;
use crate::support::cli::{Folder, PROGRAM};

fn library() -> PathBuf {
    Path::new(PROGRAM).with_file_name("deps/librasterlab_dropin.so")
}

#[test]
fn arguments_input_output_and_status_are_the_programs_own() {
    let outcome = Folder::new().run(r#"echo in | rasterlab retro -- sh -c 'cat; printf "[%s]" "$@"; exit 42' sh 'a b' --trace '' -h"#);
    assert_eq!(
        (outcome.status, &*outcome.stdout, &*outcome.stderr),
        (42, "in\n[a b][--trace][][-h]", "")
    );
}

#[test]
fn a_signal_reaches_the_program_and_its_death_is_seen() {
    let folder = Folder::new();
    let script = "rasterlab retro -- sh -c 'trap \"exit 9\" TERM; touch ready; while :; do sleep 0.02; done' &
        until [ -e ready ]; do sleep 0.02; done; kill $!; wait $!";
    assert_eq!(folder.run(script).status, 9);
    let killed = folder
        .command(PROGRAM)
        .args(["retro", "--", "sh", "-c", "kill -USR1 $$"])
        .status()
        .unwrap();
    assert_eq!(killed.signal(), Some(10));
}

#[test]
fn what_is_missing_is_named_with_what_to_do() {
    let folder = Folder::new();
    folder.output(&format!("echo kept > trace; touch demo; mkdir bin; cp {PROGRAM} bin"));
    let cases: [(&str, i32, &[&str]); 6] = [
        ("rasterlab retro", 2, &["PROGRAM"]),
        ("rasterlab retro --trace trace -- ./nothing", 1, &["./nothing", "compiled"]),
        ("rasterlab retro -- demo", 1, &["write ./demo"]),
        ("rasterlab retro -- ./demo", 1, &["cannot run `./demo`", "ermission"]),
        ("rasterlab retro --trace no/folder -- true", 1, &["cannot write no/folder"]),
        (
            "bin/rasterlab retro -- true",
            1,
            &["librasterlab_dropin.so", "lib/rasterlab", "scripts/install", "cargo build"],
        ),
    ];
    for (line, status, parts) in cases {
        let outcome = folder.run(line);
        assert_eq!((outcome.status, &*outcome.stdout), (status, ""), "{line}");
        assert_mentions(&outcome.stderr, parts);
    }
    assert_eq!(folder.output("cat trace"), "kept\n");
}

#[test]
fn an_installed_library_is_found_even_where_no_links_can_be_made() {
    let folder = Folder::new();
    let (library, ask) =
        (library(), "retro -- sh -c 'readlink -f ${LD_LIBRARY_PATH%%:*}/libGL.so.1'");
    folder.output(&format!(
        "mkdir -p a/bin a/lib/rasterlab; cp {PROGRAM} a/bin; cp {} a/lib/rasterlab; cp -r a 'b:c'",
        library.display()
    ));
    for prefix in ["a", "b:c"] {
        let found =
            folder.output(&format!("XDG_CACHE_HOME=$PWD/cache '{prefix}/bin/rasterlab' {ask}"));
        assert!(
            found.ends_with(&format!("/{prefix}/lib/rasterlab/librasterlab_dropin.so\n")),
            "{found}"
        );
    }
}

#[test]
fn the_library_exports_all_of_opengl_1_5_and_glx_1_4_and_nothing_of_the_window() {
    let folder = Folder::new();
    let exported = folder
        .output(&format!("nm --dynamic --defined-only --just-symbols {}", library().display()));
    let exported: Vec<&str> = exported.lines().collect();
    let extensions = [
        "GL_ARB_multitexture",
        "GL_ARB_vertex_buffer_object",
        "GL_EXT_vertex_array",
        "GL_EXT_secondary_color",
    ];
    let gl = Registry::new(Api::Gl, (1, 5), Profile::Compatibility, Fallbacks::None, extensions);
    let glx = Registry::new(
        Api::Glx,
        (1, 4),
        Profile::Core,
        Fallbacks::None,
        ["GLX_ARB_get_proc_address"],
    );
    assert!(gl.cmds.len() > 450);
    for (prefix, registry) in [("gl", gl), ("glX", glx)] {
        let names = registry.cmds.iter().map(|cmd| format!("{prefix}{}", cmd.proto.ident));
        assert_eq!(
            names.filter(|name| !exported.contains(&name.as_str())).collect::<Vec<_>>(),
            [""; 0]
        );
    }
    let symbols = folder.output(&format!("nm {0}; readelf --dynamic {0}", library().display()));
    assert!(["imgui", "ImGui", "winit", "libstdc++"].iter().all(|part| !symbols.contains(part)));
}
