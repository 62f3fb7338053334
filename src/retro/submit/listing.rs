//! A specialized shader as text to read: the files of glsl/retro without what is switched off.

use crate::gl::Shaders;
use crate::retro::trace::Shader;

pub fn as_glsl(defines: &[(String, String)]) -> String {
    defines
        .iter()
        .map(|(name, value)| format!("{}\n", format!("#define {name} {value}").trim_end()))
        .collect()
}

/// `files` are the vertex and the fragment shader.
pub fn of(shaders: &Shaders, files: [&str; 2], defines: &[(String, String)]) -> Shader {
    let shaders = shaders.clone().with("retro/state.glsl", "");
    let [vertex, fragment] = files.map(|file| specialize(&shaders.expanded(file), defines));
    let of_state: Vec<_> =
        defines.iter().filter(|(name, _)| !name.starts_with("A_")).cloned().collect();
    Shader { defines: as_glsl(&of_state), vertex, fragment }
}

/// Those files use no conditions but `#ifdef` and `#ifndef`.
fn specialize(source: &str, defines: &[(String, String)]) -> String {
    let value_of = |wanted: &str| {
        let found = defines.iter().find(|(name, _)| name.split('(').next() == Some(wanted));
        found.map(|(_, value)| value.as_str())
    };
    let (mut conditions, mut between, mut lines) = (Vec::new(), "", Vec::new());
    for line in source.lines() {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("#ifdef", name) => conditions.push(value_of(name).is_some()),
            ("#ifndef", name) => conditions.push(value_of(name).is_none()),
            ("#else", _) => conditions.last_mut().into_iter().for_each(|holds| *holds = !*holds),
            ("#endif", _) => _ = conditions.pop(),
            ("#define", rest) => between = rest.trim_start_matches("BETWEEN "),
            _ if conditions.contains(&false) => {}
            _ if line.starts_with("//") => lines.push(line.to_string()),
            _ => {
                let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
                let pieces = line.split_inclusive(|c| !is_word(c)).map(|piece| {
                    let word = piece.trim_end_matches(|c| !is_word(c));
                    let value = match word {
                        "BETWEEN" => between,
                        _ => value_of(word).filter(|_| !piece.ends_with('(')).unwrap_or(word),
                    };
                    format!("{value}{}", &piece[word.len()..])
                });
                lines.push(pieces.collect());
            }
        }
    }
    let text = lines.join("\n");
    let is_unused = |line: &str| {
        let name =
            line.strip_prefix("uniform vec4 ").and_then(|rest| rest.split([';', '[']).next());
        name.is_some_and(|name| text.matches(name).count() == 1)
    };
    lines.retain(|line| !is_unused(line));
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    lines.join("\n") + "\n"
}
