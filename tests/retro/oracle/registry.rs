//! OpenGL's functions and constants, from the Khronos registry.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::LazyLock;

use gl_generator::{Api, Binding, Fallbacks, Profile, Registry};

pub struct Function {
    /// Without `gl`.
    pub name: String,
    /// The C types of its result and its parameters.
    pub result: String,
    pub parameters: Vec<String>,
}

pub struct OpenGl {
    pub functions: Vec<Function>,
    /// Without `GL_`.
    pub constants: HashMap<String, u32>,
}

/// OpenGL 1.5, with the absorbed extensions that differ from it in more than their names.
pub static OPENGL: LazyLock<OpenGl> = LazyLock::new(|| {
    let extensions =
        ["GL_EXT_vertex_array", "GL_EXT_texture_env_dot3", "GL_EXT_packed_depth_stencil"];
    let registry =
        Registry::new(Api::Gl, (1, 5), Profile::Compatibility, Fallbacks::None, extensions);
    let c_type =
        |binding: &Binding| binding.ty.replace("types::", "").replace("__gl_imports::raw::c_", "");
    let functions = registry.cmds.iter().map(|cmd| Function {
        name: cmd.proto.ident.clone(),
        result: c_type(&cmd.proto),
        parameters: cmd.params.iter().map(c_type).collect(),
    });
    let mut constants: HashMap<_, _> = registry
        .enums
        .iter()
        .map(|own| (own.ident.clone(), integer(&own.value).unwrap()))
        .collect();
    // The registry's reader loses the names that start with a digit.
    let feedback =
        ["2D", "3D", "3D_COLOR", "3D_COLOR_TEXTURE", "4D_COLOR_TEXTURE"].into_iter().zip(0x600..);
    let lists = ["2_BYTES", "3_BYTES", "4_BYTES"].into_iter().zip(0x1407..);
    constants.extend(feedback.chain(lists).map(|(name, value)| (name.into(), value)));
    OpenGl { functions: functions.collect(), constants }
});

pub fn integer(text: &str) -> Option<u32> {
    text.strip_prefix("0x").map_or(text.parse(), |hex| u32::from_str_radix(hex, 16)).ok()
}

/// The player's `calls.inc`.
pub fn calls_in_c() -> String {
    let names: Vec<String> =
        OPENGL.functions.iter().map(|own| format!("\"gl{}\"", own.name)).collect();
    let mut code = format!("static const char *NAMES[] = {{{}}};\n", names.join(", "));
    code += "static double call(int number, void (*function)(void), Argument *a) {\nswitch (number) {\n";
    for (number, Function { result, parameters, .. }) in OPENGL.functions.iter().enumerate() {
        let declared = |own: &String| {
            if own.starts_with('*') { "void *".into() } else { own.replace("()", "void") }
        };
        let given = |(n, own): (usize, &String)| match own.as_str() {
            "GLfloat" | "GLdouble" | "GLclampf" => format!("a[{n}].n"),
            pointer if pointer.starts_with('*') => format!("a[{n}].p"),
            _ => format!("(int64_t)a[{n}].n"),
        };
        let types = parameters.iter().map(declared).collect::<Vec<_>>().join(", ");
        let arguments = parameters.iter().enumerate().map(given).collect::<Vec<_>>().join(", ");
        let call = format!("(({} (*)({types}))function)({arguments})", declared(result));
        let _ = match result.as_str() {
            "()" => writeln!(code, "case {number}: {call}; break;"),
            pointer if pointer.starts_with('*') => {
                writeln!(code, "case {number}: return (last_data = {call}) != NULL;")
            }
            _ => writeln!(code, "case {number}: return {call};"),
        };
    }
    code + "}\nreturn NAN;\n}\n"
}
