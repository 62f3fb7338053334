//! Writes the vertex shaders that make test cases and that call a function on them.

use std::ops::Range;

use super::interface::{Interface, is_sampler};
use crate::exercises::outline::{Declaration, Kind, Outline, Variable};
use crate::gl::shader::syntax::with_edits;

/// A change to `Outline::code`.
pub(super) type Edit = (Range<usize>, String);

pub(super) struct ShaderText {
    pub code: String,
    /// Its uniforms that need a texture, each with the name that the exercise knows it by.
    pub samplers: Vec<(Variable, String)>,
}

/// Each vertex gets the number of a case and of a part, and writes that part: one `vec4`. Part 0 says
/// whether the case is in the domain and whether any number will do. The others hold its inputs.
pub(super) fn generator(interface: &Interface, outline: &Outline) -> ShaderText {
    let floats = Vec::from_iter(interface.inputs.iter().flat_map(|own| own.of.split(&own.name)));
    let mut main = String::from("probe_begin(int(probe_in0.x));\n");
    for input in interface.inputs.iter().filter(|input| input.is_parameter) {
        main += &format!("{0} {1} = {0}(0);\n", input.of.name, input.name);
    }
    for sampler in interface.function.signature.parameters.iter().filter(|own| is_sampler(own)) {
        main += &format!("#define {} {}\n", sampler.name, uniform_for(sampler).name);
    }
    main += &format!("{{\n{}\n}}\n", interface.domain.inputs);
    main += "probe_out0 = vec4(probe_is_in_domain, probe_is_open, 0, 0);\n";
    for (part, four) in (1..).zip(floats.chunks(4)) {
        main += &format!("if (int(probe_in0.y) == {part}) probe_out0 = {};\n", vec4(four));
    }
    let head = "#include \"probe/inputs.glsl\"\nlayout(location = 0) in vec4 probe_in0;\nout vec4 probe_out0;\n";
    assemble(interface, outline, &[], head, &main)
}

/// Each vertex reads a case from its attributes. It writes the events and then a row of results.
pub(super) fn probe(interface: &Interface, outline: &Outline, edits: &[Edit]) -> ShaderText {
    let mut main = String::new();
    for input in &interface.inputs {
        let floats = input.columns.clone().map(|own| format!("probe_in{}[{}]", own / 4, own % 4));
        let declared = if input.is_parameter { &input.of.name } else { "" };
        let floats = Vec::from_iter(floats).join(", ");
        main += &format!("{declared} {} = {}({floats});\n", input.name, input.of.name);
    }
    main += &format!("{{\n{}\n}}\n", interface.domain.setup);

    let arguments =
        interface.function.signature.parameters.iter().map(|own| match is_sampler(own) {
            true => uniform_for(own).name,
            false => own.name.clone(),
        });
    let call = format!("{}({})", interface.function.name, Vec::from_iter(arguments).join(", "));
    let result = &interface.result;
    main += &match interface.is_void() {
        true => format!(
            "{call};\nbool result = (probe_events & PROBE_DISCARDED) != 0;\nprobe_events &= ~PROBE_DISCARDED;\n"
        ),
        false => format!("{} result = {call};\n", result.name),
    };
    let mut floats = [vec!["float(probe_events)".into()], result.split("result")].concat();
    if let Some(compare) = &interface.domain.compare {
        main += &format!("{} probe_compared = {compare};\n", result.name);
        floats.extend(result.split("probe_compared"));
    }

    let mut head = String::new();
    for location in 0..interface.input_width().div_ceil(4) {
        head += &format!("layout(location = {location}) in vec4 probe_in{location};\n");
    }
    for (number, four) in floats.chunks(4).enumerate() {
        head += &format!("out vec4 probe_out{number};\n");
        main += &format!("probe_out{number} = {};\n", vec4(four));
    }
    assemble(interface, outline, edits, &head, &main)
}

fn vec4(floats: &[String]) -> String {
    format!("vec4({}{})", floats.join(", "), ", 0.0".repeat(4 - floats.len()))
}

fn uniform_for(parameter: &Variable) -> Variable {
    Variable { name: format!("probe_sampler_{}", parameter.name), ..parameter.clone() }
}

/// Takes from the lab's shader only what `main` needs. The rest may belong to another stage.
fn assemble(
    interface: &Interface,
    outline: &Outline,
    edits: &[Edit],
    head: &str,
    main: &str,
) -> ShaderText {
    let mut code = format!("#version 330 core\n#include \"probe/start.glsl\"\n{head}");
    let mut samplers = Vec::new();
    for parameter in interface.function.signature.parameters.iter().filter(|own| is_sampler(own)) {
        let uniform = uniform_for(parameter);
        code += &format!("uniform {} {};\n", uniform.type_name, uniform.name);
        samplers.push((uniform, parameter.name.clone()));
    }
    for declaration in outline.needed_by(main) {
        let Kind::Interface { is_output, variables } = &declaration.kind else {
            code += &format!("{}\n", instrumented(outline, declaration, edits));
            continue;
        };
        for variable in variables {
            code +=
                &redeclared(variable, *is_output || interface.assigned.contains(&variable.name));
            samplers
                .extend(is_sampler(variable).then(|| (variable.clone(), variable.name.clone())));
        }
    }
    ShaderText { code: format!("{code}void main() {{\n{main}}}\n"), samplers }
}

/// What is written becomes a plain variable. All else becomes a uniform, which starts as zero.
fn redeclared(variable: &Variable, is_written: bool) -> String {
    let Variable { type_name, name, array, initializer } = variable;
    // A geometry shader's inputs are arrays without a size.
    let array = if array == "[]" && initializer.is_none() { "[3]" } else { array };
    let zero = (is_written && array.is_empty()).then(|| format!("{type_name}(0)"));
    let value = initializer.clone().or(zero).map(|value| format!(" = {value}")).unwrap_or_default();
    format!("{}{type_name} {name}{array}{value};\n", if is_written { "" } else { "uniform " })
}

/// A function that reaches its last brace has returned nothing. Its value is then up to the driver,
/// and may happen to be right, so the probe notes it.
fn instrumented(outline: &Outline, declaration: &Declaration, edits: &[Edit]) -> String {
    let Range { start, end } = declaration.span;
    let own = edits.iter().filter(|(range, _)| declaration.span.contains(&range.start));
    let mut own =
        Vec::from_iter(own.map(|(at, text)| (at.start - start..at.end - start, text.clone())));
    if let Kind::Function(signature) = &declaration.kind
        && signature.returns != "void"
        && outline.is_users(declaration)
    {
        let last = end - start - 1;
        own.push((last..last, "probe_events |= PROBE_NO_RETURN;\n".into()));
    }
    with_edits(outline.text(declaration), own)
}
