//! An OpenGL function's body: it converts its arguments and calls the method of its own name.
//!
//! `glDepthFunc` calls `depth_func`. Twins that differ only in types share a method: `glFogf` and
//! `glFogiv` call `fog`. The method is the retro layer's, unless src/gl has one that adapts it.

use std::collections::BTreeSet;

use gl_generator::{Api, Binding, Cmd, Fallbacks, Profile, Registry};

use super::{Export, extensions};

/// Their arguments are gathered into an array: `glColor3ub` and `glColor4fv` call `set_color`.
const VECTORS: &str = "Vertex Normal Color SecondaryColor TexCoord MultiTexCoord FogCoord Index \
    RasterPos WindowPos EvalCoord";
/// Their last argument is one value or a pointer to some, of any type.
const PARAMETERS: &str = "Fog Light LightModel Material TexEnv TexGen TexParameter PixelStore \
    PixelTransfer PointParameter";
/// Their last argument takes the `Answer` of their method.
const QUERIES: &str = "GetLight GetMaterial GetTexEnv GetTexGen GetTexParameter GetMap GetQuery \
    GetTexLevelParameter GetBufferParameter GetQueryObject GetClipPlane";
const OTHER_TWINS: &str = "Rotate Translate Scale LoadMatrix MultMatrix LoadTransposeMatrix \
    MultTransposeMatrix Map1 Map2 MapGrid1 MapGrid2 Rect PixelMap GetPixelMap ClearIndex";
/// Display lists do not hold the functions whose names start so, nor those that set a pointer.
const IMMEDIATE: &str = "Get Is Gen Delete NewList EndList RenderMode SelectBuffer FeedbackBuffer \
    ReadPixels PixelStore EnableClient DisableClient ClientActive PushClient PopClient \
    Interleaved AreTextures BindBuffer Buffer MapBuffer UnmapBuffer Flush Finish";
/// These may stand between `glBegin` and `glEnd`.
const ANYWHERE: &str = "Vertex Normal Color SecondaryColor TexCoord MultiTexCoord FogCoord Index \
    EvalCoord Material CallLists ArrayElement EdgeFlagv";

fn has(list: &str, family: &str) -> bool {
    list.split_whitespace().any(|own| own == family)
}

/// All of OpenGL 1.5, and the functions of the extensions that it absorbed.
pub fn offered() -> Vec<Export> {
    let (version, profile) = ((1, 5), Profile::Compatibility);
    let registry = Registry::new(Api::Gl, version, profile, Fallbacks::None, extensions::OFFERED);
    let export = |cmd: &Cmd| Export { name: format!("gl{}", cmd.proto.ident), code: code(cmd) };
    registry.cmds.iter().map(export).collect()
}

/// Every other function of the registry, so that a program that names one still starts. Calling
/// it gives a message.
pub fn refused(offered: &[Export]) -> Vec<Export> {
    let registry = String::from_utf8_lossy(khronos_api::GL_XML);
    let before_ends = registry.split("</name></proto>");
    let mut names: BTreeSet<&str> =
        before_ends.filter_map(|text| text.rsplit('>').next()).collect();
    names.retain(|name| name.starts_with("gl") && offered.iter().all(|own| own.name != *name));
    let export = |name| Export {
        name: String::from(name),
        code: format!("() -> usize {{ unsupported(\"{name}\") }}"),
    };
    names.into_iter().map(export).collect()
}

/// What follows the function's name.
fn code(cmd: &Cmd) -> String {
    let whole = cmd.proto.ident.as_str();
    let name =
        ["ARB", "EXT", "SGIS"].iter().find_map(|end| whole.strip_suffix(end)).unwrap_or(whole);
    let (family, count, is_by_pointer) = split(name);
    let mut parameters: Vec<&Binding> = cmd.params.iter().collect();
    if whole.ends_with("PointerEXT") {
        // GL_EXT_vertex_array was told the number of vertices too, as a hint.
        parameters.retain(|parameter| parameter.ident != "count");
    }
    let mut arguments: Vec<String> = parameters.iter().map(|own| argument(own)).collect();
    let last = parameters.last().map_or("", |last| last.ident.as_str());

    let mut method = snake_case(family);
    if has(VECTORS, family) {
        let first = parameters.len() - if is_by_pointer { 1 } else { count };
        let given: Vec<&str> = parameters[first..].iter().map(|own| own.ident.as_str()).collect();
        arguments.truncate(first);
        arguments.push(match is_by_pointer {
            true => format!("In({last}).array::<{count}>()?"),
            false => format!("[{}]", given.join(", ")),
        });
        method.insert_str(0, "set_");
    } else if has(PARAMETERS, family) && !is_by_pointer {
        arguments.pop();
        arguments.push(last.into());
    } else if family == "Rect" && is_by_pointer || whole == "PolygonOffsetEXT" {
        method += "_otherwise";
    }
    let is_get = matches!(name, "GetBooleanv" | "GetIntegerv" | "GetFloatv" | "GetDoublev");
    let call = match arguments.split_last().filter(|_| is_get || has(QUERIES, family)) {
        Some((into, rest)) => format!(
            "{into}.answer(&layer.{}({}))",
            if is_get { "get" } else { &method },
            rest.join(", ")
        ),
        None => format!("layer.{method}({})", arguments.join(", ")),
    };

    let is_immediate = name.ends_with("Pointer")
        || IMMEDIATE.split_whitespace().any(|start| name.starts_with(start));
    let kind = if is_immediate {
        "Immediate"
    } else if has(ANYWHERE, family) {
        "Anywhere"
    } else {
        "Command"
    };
    let declared: Vec<String> =
        cmd.params.iter().map(|own| format!("{}: {}", own.ident, rust_type(own))).collect();
    format!(
        "({}) -> {} {{ enter(\"gl{whole}\", CallKind::{kind}, |layer| {call}.returned()) }}",
        declared.join(", "),
        rust_type(&cmd.proto)
    )
}

/// A name without the letters for its types, the number of its values, and whether it ends in `v`.
fn split(name: &str) -> (&str, usize, bool) {
    let typed = name.strip_suffix('v').unwrap_or(name);
    for letters in ["ub", "us", "ui", "b", "s", "i", "f", "d"] {
        let Some(counted) = typed.strip_suffix(letters) else { continue };
        let bare = counted.trim_end_matches(['1', '2', '3', '4']);
        if has(VECTORS, bare) {
            return (bare, counted[bare.len()..].parse().unwrap_or(1), typed != name);
        } else if [PARAMETERS, QUERIES, OTHER_TWINS].iter().any(|list| has(list, counted)) {
            return (counted, 1, typed != name);
        }
    }
    (name, 1, false)
}

fn snake_case(name: &str) -> String {
    let word = |c: char| if c.is_uppercase() { format!("_{}", c.to_lowercase()) } else { c.into() };
    let name = ["1D", "2D", "3D"]
        .iter()
        .fold(name.to_string(), |name, end| name.replace(end, &format!("_{}", end.to_lowercase())));
    name.chars().map(word).collect::<String>()[1..].into()
}

/// An expression that converts a parameter to what its method takes.
fn argument(parameter: &Binding) -> String {
    let name = parameter.ident.as_str();
    match (name, rust_type(parameter).as_str()) {
        (_, pointer) if pointer.starts_with("*const") => format!("In({name})"),
        (_, pointer) if pointer.starts_with("*mut") => format!("Out({name})"),
        ("pname" | "query" | "name", _) => name.into(),
        ("internalformat", _) => format!("{name} as u32"),
        ("light", _) => "light.wrapping_sub(names::LIGHT0) as usize".into(),
        ("plane", _) => "plane.wrapping_sub(names::CLIP_PLANE0) as usize".into(),
        (_, "GLenum") => format!("enumerant({name})?"),
        (_, "GLboolean") => format!("{name} != 0"),
        _ => format!("Number::from_c({name})?"),
    }
}

fn rust_type(binding: &Binding) -> String {
    binding.ty.replace("types::", "").replace("__gl_imports::raw::", "").replace("ARB", "")
}
