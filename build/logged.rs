//! For the inspector: OpenGL 3.3's functions, a version of each that logs its calls, and the
//! names of enums.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;

use gl_generator::{Api, Binding, Cmd, Fallbacks, Profile, Registry, StructGenerator};

pub fn write(out: &Path) -> Result<(), Box<dyn Error>> {
    let registry = Registry::new(Api::Gl, (3, 3), Profile::Core, Fallbacks::None, []);
    let mut bindings = Vec::new();
    registry.write_bindings(StructGenerator, &mut bindings)?;
    // Its example would be listed as a skipped test of ours.
    let bindings = String::from_utf8(bindings)?.replace("~~~ignore", "~~~text");
    std::fs::write(out.join("core.rs"), bindings)?;

    let mut code = String::new();
    for command in &registry.cmds {
        code += &logging_function(command);
    }
    code += "pub fn address_of(name: &[u8]) -> *const std::ffi::c_void { match name {\n";
    for name in registry.cmds.iter().map(|command| &command.proto.ident) {
        writeln!(code, "b\"gl{name}\" => {name} as *const _,")?;
    }
    code += "_ => std::ptr::null() } }\n";

    let mut names = BTreeMap::<u32, &str>::new();
    for own in registry.enums.iter().filter(|own| !own.ident.ends_with("_BIT")) {
        if let Some(Ok(value)) =
            own.value.strip_prefix("0x").map(|hex| u32::from_str_radix(hex, 16))
        {
            let shortest = names.entry(value).or_insert(&own.ident);
            *shortest = std::cmp::min_by_key(*shortest, &own.ident, |name| name.len());
        }
    }
    writeln!(code, "pub static ENUMS: &[(u32, &str)] = &{:?};", Vec::from_iter(names))?;
    Ok(std::fs::write(out.join("logged.rs"), code)?)
}

fn logging_function(Cmd { proto, params, .. }: &Cmd) -> String {
    let list = |item: fn(&Binding) -> String| Vec::from_iter(params.iter().map(item)).join(", ");
    let (name, result) = (&proto.ident, proto.ty.replace("__gl_imports::", "std::os::"));
    let declared =
        list(|own| format!("{}: {}", own.ident, own.ty.replace("__gl_imports::", "std::os::")));
    let (logged, passed) = (list(argument), list(|own| own.ident.clone()));
    let returned = match result.trim_start_matches("types::") {
        "GLint" | "GLuint" => "Some(Argument::Whole(result.into()))",
        "GLenum" => "Some(Argument::Enum(result))",
        _ => "None",
    };
    let mut call = format!("call.real.{name}({passed})");
    if result == "()" {
        call = format!("if !call.is_skipped {{ {call} }}");
    }
    format!(
        "unsafe extern \"system\" fn {name}({declared}) -> {result} {{
            let arguments = [{logged}];
            let call = Call::begin(\"gl{name}\");
            let result = {call};
            call.end(&arguments, {returned});
            result
        }}\n"
    )
}

fn argument(Binding { ident, ty, .. }: &Binding) -> String {
    let value = match ty.trim_start_matches("types::") {
        "GLenum" => format!("Enum({ident})"),
        "GLint" if ["param", "internalformat"].contains(&ident.as_str()) => {
            format!("Enum({ident} as u32)")
        }
        "GLbitfield" => format!("Bits({ident})"),
        "GLboolean" => format!("Bool({ident} != 0)"),
        "GLfloat" | "GLdouble" => format!("Float({ident} as f32)"),
        "GLsync" => format!("Address({ident} as *const _)"),
        "*const types::GLchar" => format!("Text({ident})"),
        pointer if pointer.starts_with('*') => format!("Address({ident} as *const _)"),
        _ => format!("Whole({ident} as i64)"),
    };
    format!("({:?}, Argument::{value})", ident.trim_end_matches('_'))
}
