//! What goes into an exercise's function and what comes out, as rows of floats.

use std::ops::Range;

use crate::exercises::exercise::Domain;
use crate::exercises::function::Function;
use crate::exercises::outline::{Outline, Variable};
use crate::gl::shader::words;

/// OpenGL 3.3 promises 16 vertex attributes of 4 floats.
const MAX_INPUT_FLOATS: usize = 64;

pub(super) struct Interface<'a> {
    pub function: &'a Function,
    pub domain: &'a Domain,
    /// The parameters, and then the shader's variables that the domain assigns.
    pub inputs: Vec<Input>,
    /// A function without a result gives whether it discards.
    pub result: Type,
    /// The names of all uniforms, inputs and outputs that the check gives a value.
    pub assigned: Vec<String>,
}

pub(super) struct Input {
    pub name: String,
    pub of: Type,
    pub is_parameter: bool,
    /// Its place in a row of inputs.
    pub columns: Range<usize>,
}

/// A scalar, a vector or a square matrix.
#[derive(Clone, PartialEq)]
pub(super) struct Type {
    pub name: String,
    /// Of a vector, or of one column of a matrix.
    pub size: usize,
    pub is_matrix: bool,
    pub is_float: bool,
}

impl Type {
    fn named(name: &str) -> Option<Self> {
        let (family, size) = match name.strip_suffix(['2', '3', '4']) {
            Some(family @ ("vec" | "ivec" | "uvec" | "bvec" | "mat")) => {
                (family, name[family.len()..].parse().ok()?)
            }
            None if matches!(name, "float" | "int" | "uint" | "bool") => (name, 1),
            _ => return None,
        };
        let is_float = matches!(family, "float" | "vec" | "mat");
        Some(Self { name: name.into(), size, is_matrix: family == "mat", is_float })
    }

    pub fn floats(&self) -> usize {
        if self.is_matrix { self.size * self.size } else { self.size }
    }

    pub fn is_bool(&self) -> bool {
        self.name.starts_with('b')
    }

    /// GLSL for each of the floats in the variable `name`. A matrix goes column by column.
    pub fn split(&self, name: &str) -> Vec<String> {
        let part = |index: usize| match (self.is_matrix, self.size) {
            (true, size) => format!("{name}[{}][{}]", index / size, index % size),
            (false, 1) => format!("float({name})"),
            (false, _) => format!("float({name}[{index}])"),
        };
        (0..self.floats()).map(part).collect()
    }
}

pub(super) fn is_sampler(variable: &Variable) -> bool {
    matches!(&*variable.type_name, "sampler2D" | "samplerCube") && variable.array.is_empty()
}

impl<'a> Interface<'a> {
    /// `outline` is that of the shader with the solution.
    pub fn of(
        function: &'a Function,
        domain: &'a Domain,
        outline: &Outline,
    ) -> Result<Self, String> {
        let unsupported = |name: &str| {
            format!(
                "values of the type `{name}` cannot be judged; use scalars, vectors and square matrices"
            )
        };
        let parameters = &function.signature.parameters;
        let mentions = |code: &str, variable: &Variable| {
            let is_hidden = parameters.iter().any(|parameter| parameter.name == variable.name);
            !is_hidden && words(code).any(|word| word == variable.name)
        };
        let globals = outline.interface().filter(|own| mentions(&domain.inputs, own));
        let variables =
            parameters.iter().map(|own| (own, true)).chain(globals.map(|own| (own, false)));

        let (mut inputs, mut width) = (Vec::new(), 0);
        for (variable, is_parameter) in variables.filter(|(own, _)| !is_sampler(own)) {
            let (name, type_name) =
                (variable.name.clone(), variable.type_name.clone() + &variable.array);
            let of = Type::named(&type_name).ok_or_else(|| unsupported(&type_name))?;
            if !words(&domain.inputs).any(|word| word == name) {
                return Err(format!("`inputs` does not assign the parameter `{name}`"));
            }
            let columns = width..width + of.floats();
            width = columns.end;
            inputs.push(Input { name, of, is_parameter, columns });
        }
        if !(1..=MAX_INPUT_FLOATS).contains(&width) {
            return Err(format!(
                "its inputs must have 1 to {MAX_INPUT_FLOATS} numbers, not {width}"
            ));
        }
        if let Some(name) = domain.plot.as_ref()
            && !inputs.iter().any(|input| input.name == *name && input.of.is_float)
        {
            return Err(format!("`plot` must name an input of floats, and `{name}` is none"));
        }
        let returns = &function.signature.returns;
        let result = Type::named(if returns == "void" { "bool" } else { returns });
        let assigned = outline.interface().filter(|own| {
            !is_sampler(own) && (mentions(&domain.inputs, own) || mentions(&domain.setup, own))
        });
        let assigned = assigned.map(|variable| variable.name.clone()).collect();
        Ok(Self {
            function,
            domain,
            inputs,
            result: result.ok_or_else(|| unsupported(returns))?,
            assigned,
        })
    }

    pub fn is_void(&self) -> bool {
        self.function.signature.returns == "void"
    }

    pub fn input_width(&self) -> usize {
        self.inputs.last().map_or(0, |input| input.columns.end)
    }

    /// In a row of results, the function's own value. Any compared value follows it.
    pub fn returned(&self) -> Range<usize> {
        0..self.result.floats()
    }

    /// In a row of results, what decides whether it is right.
    pub fn compared(&self) -> Range<usize> {
        let start = if self.domain.compare.is_some() { self.result.floats() } else { 0 };
        start..start + self.result.floats()
    }
}
