//! The rules of docs/architecture.md that the compiler does not hold us to.

use std::path::{Path, PathBuf};

use crate::support::in_repository;

/// Each module may import only from those after it.
const LAYERS: [&str; 12] = [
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

/// Each file below `folder`, with its code but not its comments or its tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let read = |path: PathBuf| {
        if path.file_stem().is_some_and(|name| name == "tests") {
            return Vec::new();
        }
        if path.is_dir() {
            return sources(&path);
        }
        let text = std::fs::read_to_string(&path).unwrap().replace('\r', "");
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
        vec![(path, Vec::from_iter(lines).join("\n"))]
    };
    let all = std::fs::read_dir(folder).unwrap().flat_map(|entry| read(entry.unwrap().path()));
    all.collect()
}

/// Words, `::`, and all other signs one by one.
fn tokens(code: &str) -> Vec<&str> {
    let (mut found, mut rest) = (Vec::new(), code.trim_start());
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let length = if rest.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
        found.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    found
}

/// Reads `a::{b, c::d}` from the start of `tokens`, and adds `a::b` and `a::c::d` to `paths`.
fn read_tree<'a>(tokens: &mut &[&'a str], mut path: Vec<&'a str>, paths: &mut Vec<Vec<&'a str>>) {
    while let Some(&token) = tokens.split_off_first() {
        match token {
            "{" => {
                while tokens.first().is_some_and(|&next| next != "}") {
                    read_tree(tokens, path.clone(), paths);
                    // Past `as name`, and the comma.
                    let end = tokens.iter().position(|token| [",", "}"].contains(token)).unwrap();
                    *tokens = &tokens[end + usize::from(tokens[end] == ",")..];
                }
                tokens.split_off_first();
                return;
            }
            "super" => _ = path.pop(),
            "self" => {}
            name => path.push(name),
        }
        match *tokens {
            ["::", rest @ ..] => *tokens = rest,
            _ => break,
        }
    }
    paths.push(path);
}

/// Each path into our own crate that the code of `module` has, from `crate` or `rasterlab` on.
fn paths_in(module: &[&str], code: &str) -> Vec<String> {
    let (all, mut paths) = (tokens(code), Vec::new());
    let mut rest = &all[..];
    while !rest.is_empty() {
        match rest {
            ["crate" | "rasterlab", "::" | "as", ..] => {
                read_tree(&mut rest, Vec::new(), &mut paths)
            }
            ["super", "::", ..] => read_tree(&mut rest, [&["crate"], module].concat(), &mut paths),
            _ => rest = &rest[1..],
        }
    }
    paths.iter().map(|path| path.join("::")).collect()
}

/// Fails if a path in the folder `src/{layer}` breaks the `rule`, which is given its names.
fn assert_paths(layer: &str, rule: impl Fn(&[&str]) -> bool) {
    let (top, mut faults, mut count) = (in_repository("src"), Vec::new(), 0);
    for (file, code) in sources(&top.join(layer)) {
        let stem = file.strip_prefix(&top).unwrap().with_extension("");
        let names = stem.iter().map(|name| name.to_str().unwrap());
        for path in paths_in(&Vec::from_iter(names.filter(|&name| name != "mod")), &code) {
            count += 1;
            if !rule(&Vec::from_iter(path.split("::"))) {
                faults.push(format!("{} uses {path}", file.display()));
            }
        }
    }
    assert!(count > 0 && faults.is_empty(), "{layer}:\n{}", faults.join("\n"));
}

fn assert_avoids(layer: &str, forbidden: &[&str]) {
    for (file, code) in sources(&in_repository(&format!("src/{layer}"))) {
        for word in forbidden {
            assert!(!code.contains(word), "{} uses {word}", file.display());
        }
    }
}

#[test]
fn a_path_is_found_however_it_is_written() {
    let code = "use crate::{labs, gl::{self as g, Pass},\n app::*};
        use super::super::cli; fn f() { crate :: scene::draw(super::Size::new()); }
        pub(crate) use rasterlab as library;";
    let expected = [
        "crate::labs",
        "crate::gl",
        "crate::gl::Pass",
        "crate::app::*",
        "crate::cli",
        "crate::scene::draw",
        "crate::gl::Size::new",
        "rasterlab",
    ];
    assert_eq!(paths_in(&["gl", "pass"], code), expected);
}

#[test]
fn imports_point_one_way() {
    for (level, layer) in LAYERS.iter().enumerate() {
        // With the whole crate under another name, or all its names, nothing could be checked.
        assert_paths(layer, |path| {
            path.get(1).is_some_and(|&name| name != "*" && !LAYERS[..level].contains(&name))
        });
    }
    for folder in std::fs::read_dir(in_repository("src")).unwrap().map(|entry| entry.unwrap()) {
        let name = folder.file_name().into_string().unwrap();
        assert!(name.ends_with(".rs") || LAYERS.contains(&&*name), "{name} is in no layer");
    }
}

/// `tests/boundary` has the compiler refuse what is private. These rules cover the rest.
#[test]
fn labs_and_helpers_name_only_what_a_copy_of_them_can_rely_on() {
    for layer in ["labs", "helpers"] {
        assert_paths(layer, |path| match path {
            ["crate", rest @ ..] => rest.first() == Some(&"helpers"),
            // These are hidden from the documentation, and may change.
            [_, "helpers" | "labs", ..] | [_, "lab", "options", ..] => false,
            [_, "gl", "Surface", ..] | [_, "scene", "Tangents", ..] => false,
            _ => true,
        });
    }
}

#[test]
fn a_lab_uses_neither_raw_opengl_nor_glsl_in_strings() {
    assert_avoids("labs", &["glow", "#version"]);
}

#[test]
fn only_the_wrappers_and_the_platform_are_unsafe() {
    for layer in LAYERS.into_iter().filter(|layer| !["gl", "platform"].contains(layer)) {
        assert_avoids(layer, &["unsafe"]);
    }
}
