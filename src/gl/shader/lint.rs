//! Finds GLSL of other versions. Some drivers let it pass, and the shader then fails on others.

use super::Diagnostic;
use super::source::{Line, Source, words};

/// What older tutorials write, and what 3.30 has instead.
const RENAMED: [(&[&str], &str); 9] = [
    (&["attribute"], "`in`"),
    (&["varying"], "`out` in the vertex shader and `in` in the fragment shader"),
    (&["texture1D", "texture2D", "texture3D", "textureCube", "shadow2D"], "`texture`"),
    (&["texture2DLod", "textureCubeLod"], "`textureLod`"),
    (&["texture2DProj", "shadow2DProj"], "`textureProj`"),
    (&["gl_FragColor", "gl_FragData"], "an output of your own, such as `out vec4 frag_color;`"),
    (&["gl_Vertex", "gl_Normal", "gl_Color", "gl_MultiTexCoord0"], "an `in` variable of your own"),
    (&["gl_TexCoord", "gl_FrontColor"], "an `out` and an `in` variable of your own"),
    (
        &[
            "gl_ModelViewMatrix",
            "gl_ProjectionMatrix",
            "gl_ModelViewProjectionMatrix",
            "gl_NormalMatrix",
            "gl_LightSource",
            "ftransform",
        ],
        "a `uniform` of your own",
    ),
];

pub(super) fn check(source: &Source) -> Vec<Diagnostic> {
    let mut problems = Vec::from_iter(check_version(source));
    let code = source.lines.iter().skip_while(|line| line.code.trim().is_empty());
    for stray in code.skip(1).filter(|line| line.directive("version").is_some()) {
        problems
            .push(stray.diagnostic("the shader already has its `#version`; leave this one out"));
    }
    for line in &source.lines {
        problems.extend(problem_in(line).map(|message| line.diagnostic(message)));
    }
    problems
}

fn check_version(source: &Source) -> Option<Diagnostic> {
    const RULE: &str = "a shader starts with `#version 330 core`";
    let Some(first) = source.lines.iter().find(|line| !line.code.trim().is_empty()) else {
        return Some(Diagnostic::in_file(&source.file, format!("the file is empty; {RULE}")));
    };
    let version: Vec<&str> = words(first.directive("version").unwrap_or_default()).collect();
    (!matches!(version[..], ["330"] | ["330", "core"])).then(|| first.diagnostic(RULE))
}

fn problem_in(line: &Line) -> Option<String> {
    let is_foreign = |c: &char| !c.is_ascii_graphic() && !c.is_ascii_whitespace();
    if let Some(foreign) = line.code.chars().find(is_foreign) {
        let code = u32::from(foreign);
        return Some(format!("{foreign:?} (U+{code:04X}) is not a character of GLSL"));
    }
    if line.directive("extension").is_some() {
        return Some("extensions differ from driver to driver; keep to plain GLSL 3.30".into());
    }
    if line.directive("line").is_some() {
        return Some("`#line` is not needed: errors already name the file and the line".into());
    }
    let has = |wanted| words(&line.code).any(|word| word == wanted);
    if has("layout") && has("binding") {
        return Some(
            "`layout(binding = …)` came with GLSL 4.20; in 3.30, leave it out and set the sampler or block by name"
                .into(),
        );
    }
    words(&line.code).find_map(|word| {
        let (_, new) = RENAMED.iter().find(|(old, _)| old.contains(&word))?;
        Some(format!("`{word}` is from an older GLSL; 3.30 has {new}"))
    })
}
