//! The rules of docs/architecture.md that the compiler does not hold us to.

use std::path::Path;

use crate::support::in_repository;

/// Each file below `folder`, with its code but not its comments or its tests.
fn sources(folder: &Path) -> Vec<(String, String)> {
    let read = |path: std::path::PathBuf| {
        if path.file_stem().is_some_and(|name| name == "tests") {
            return Vec::new();
        }
        if path.is_dir() {
            return sources(&path);
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code: Vec<&str> =
            text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        vec![(path.display().to_string(), code.join("\n"))]
    };
    std::fs::read_dir(folder).unwrap().flat_map(|entry| read(entry.unwrap().path())).collect()
}

fn assert_avoids(module: &str, forbidden: &[&str]) {
    for (file, code) in sources(&in_repository(&format!("src/{module}"))) {
        for word in forbidden {
            assert!(!code.contains(word), "{file} uses {word}");
        }
    }
}

#[test]
fn imports_point_one_way() {
    let top_down = [
        "cli",
        "app",
        "exercises",
        "labs",
        "helpers",
        "lab",
        "scene",
        "import",
        "retro",
        "platform",
        "gl",
        "geometry",
    ];
    for (level, module) in top_down.iter().enumerate() {
        let above: Vec<String> =
            top_down[..level].iter().map(|above| format!("crate::{above}::")).collect();
        assert_avoids(module, &above.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

#[test]
fn a_lab_uses_neither_another_lab_nor_raw_opengl_nor_glsl_in_strings() {
    assert_avoids(
        "labs",
        &["super::", "crate::labs", "glow::", ".with_external_renderer(", "#version"],
    );
}

#[test]
fn only_the_wrappers_and_the_platform_are_unsafe() {
    for module in [
        "cli",
        "app",
        "exercises",
        "labs",
        "helpers",
        "lab",
        "scene",
        "import",
        "retro",
        "geometry",
    ] {
        assert_avoids(module, &["unsafe"]);
    }
}
