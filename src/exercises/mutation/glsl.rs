//! The mutants of a GLSL function: other operators, constants and arguments, and a call or a
//! condition left out.

use std::ops::Range;

use glsl_lang::ast::{BinaryOp, Expr, ExprData, SelectionStatement, UnaryOpData};
use glsl_lang::visitor::{Host, Visit, Visitor};

use super::Mutant;
use crate::exercises::function::Function;
use crate::gl::Diagnostic;
use crate::gl::shader::syntax::{span_of, with_edits};
use crate::gl::shader::words;

const OPERATORS: [(&str, &[&str]); 17] = [
    ("+", &["-"]),
    ("-", &["+"]),
    ("*", &["/"]),
    ("/", &["*"]),
    ("%", &["/"]),
    ("<", &[">", "<="]),
    ("<=", &[">=", "<"]),
    (">", &["<", ">="]),
    (">=", &["<=", ">"]),
    ("==", &["!="]),
    ("!=", &["=="]),
    ("&&", &["||"]),
    ("||", &["&&"]),
    ("&", &["|"]),
    ("|", &["&"]),
    ("<<", &[">>"]),
    (">>", &["<<"]),
];
/// Each of a pair is replaced by the other, be it a function or a component.
const OPPOSITES: [[&str; 2]; 11] = [
    ["sin", "cos"],
    ["asin", "acos"],
    ["min", "max"],
    ["floor", "ceil"],
    ["round", "trunc"],
    ["all", "any"],
    ["exp", "exp2"],
    ["log", "log2"],
    ["x", "y"],
    ["z", "w"],
    ["r", "g"],
];
const COMMUTATIVE: [&str; 4] = ["dot", "min", "max", "distance"];

pub(super) fn mutants(function: &Function) -> Result<Vec<Mutant>, Diagnostic> {
    let outline = function.outline()?;
    let Some(own) =
        outline.declarations.iter().rfind(|own| own.span.contains(&function.signature.body.start))
    else {
        return Ok(Vec::new());
    };
    let code = &outline.code;
    let declarations = ["mat2 ", "mat3 ", "mat4 "].iter().flat_map(|kind| code.split(kind).skip(1));
    let matrices = declarations.filter_map(|rest| words(rest).next()).collect();
    let mut mutator =
        Mutator { code, function, matrices, expressions: Vec::new(), changes: Vec::new() };
    own.tree.visit(&mut mutator);

    let short = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    let mutant = |(range, new): &(Range<usize>, String)| {
        let is_around = |outer: &&Range<usize>| {
            outer.start <= range.start && range.end <= outer.end && *outer != range
        };
        let old = &code[range.clone()];
        // A lone operator, number or name would not tell where it is.
        let around =
            mutator.expressions.iter().rfind(is_around).filter(|_| !old.contains([' ', '(']));
        let place = around.map(|outer| format!(" in {}", short(&code[outer.clone()])));
        let inside = range.start - own.span.start..range.end - own.span.start;
        Mutant {
            name: format!("{} → {}{}", short(old), short(new), place.unwrap_or_default()),
            text: with_edits(outline.text(own), vec![(inside, format!(" {new} "))]),
        }
    };
    Ok(mutator.changes.iter().map(mutant).collect())
}

fn is_matrix_type(word: &str) -> bool {
    matches!(word, "mat2" | "mat3" | "mat4")
}

struct Mutator<'a> {
    code: &'a str,
    function: &'a Function,
    /// The names of the variables and functions that are matrices.
    matrices: Vec<&'a str>,
    /// All of them, each before those inside it.
    expressions: Vec<Range<usize>>,
    changes: Vec<(Range<usize>, String)>,
}

impl<'a> Mutator<'a> {
    fn text(&self, expression: &Expr) -> &'a str {
        &self.code[span_of(expression)]
    }

    /// With parentheses, unless it is a single term.
    fn term(&self, expression: &Expr) -> String {
        let needs_them = matches!(**expression, ExprData::Binary(..) | ExprData::Ternary(..));
        if needs_them {
            format!("({})", self.text(expression))
        } else {
            self.text(expression).into()
        }
    }

    fn replace(&mut self, expression: &Expr, new: impl Into<String>) {
        self.changes.push((span_of(expression), new.into()));
    }

    fn oppose(&mut self, name: Range<usize>) {
        let old = self.code[name.clone()].trim();
        let pair = OPPOSITES.iter().find(|pair| pair.contains(&old));
        self.changes.extend(pair.map(|pair| (name, pair[usize::from(pair[0] == old)].into())));
    }

    fn condition(&mut self, test: &Expr) {
        self.replace(test, "true");
        self.replace(test, "false");
    }

    fn binary(&mut self, whole: &Expr, operator: &BinaryOp, left: &Expr, right: &Expr) {
        let old = self.code[span_of(operator)].trim();
        let others =
            OPERATORS.iter().filter(|(own, _)| *own == old).flat_map(|(_, others)| *others);
        self.changes.extend(others.map(|&new| (span_of(operator), new.into())));
        if matches!(old, "&&" | "||" | "+" | "-" | "*" | "/") {
            self.replace(whole, self.term(left));
        }
        if matches!(old, "&&" | "||" | "+" | "*") {
            self.replace(whole, self.term(right));
        }
        let is_matrix = |side: &Expr| {
            let mut names = words(self.text(side));
            !matches!(**side, ExprData::Bracket(..))
                && names.any(|name| is_matrix_type(name) || self.matrices.contains(&name))
        };
        if old == "*" && (is_matrix(left) || is_matrix(right)) {
            self.replace(whole, format!("{} * {}", self.term(right), self.term(left)));
        }
    }

    fn call(&mut self, whole: &Expr, called: Range<usize>, arguments: &[Expr]) {
        let name = self.code[called.clone()].trim();
        self.oppose(called);
        let is_constructor = name.contains("vec")
            || is_matrix_type(name)
            || matches!(name, "int" | "uint" | "float");
        let kept = if is_constructor {
            0
        } else if matches!(name, "min" | "max") {
            2
        } else {
            1
        };
        for argument in arguments.iter().take(kept) {
            self.replace(whole, self.term(argument));
        }
        let texts = Vec::from_iter(arguments.iter().map(|argument| self.text(argument)));
        for second in (1..texts.len())
            .filter(|&own| !COMMUTATIVE.contains(&name) && texts[own - 1] != texts[own])
        {
            let mut swapped = texts.clone();
            swapped.swap(second - 1, second);
            self.replace(whole, format!("{name}({})", swapped.join(", ")));
        }
    }

    /// The next parameter of the same type takes its place.
    fn variable(&mut self, whole: &Expr) {
        let parameters = &self.function.signature.parameters;
        let Some(index) = parameters.iter().position(|own| own.name == self.text(whole)) else {
            return;
        };
        let mut others = parameters[index + 1..].iter().chain(&parameters[..index]);
        if let Some(other) = others.find(|other| other.type_name == parameters[index].type_name) {
            self.replace(whole, &other.name);
        }
    }
}

impl Visitor for Mutator<'_> {
    fn visit_selection_statement(&mut self, statement: &SelectionStatement) -> Visit {
        self.condition(&statement.cond);
        Visit::Children
    }

    fn visit_expr(&mut self, whole: &Expr) -> Visit {
        self.expressions.push(span_of(whole));
        match &**whole {
            ExprData::FloatConst(value) => {
                self.replace(whole, format!("{:?}", value + 1.0));
                if *value != 0.0 {
                    self.replace(whole, format!("(1.1 * {})", self.text(whole)));
                }
            }
            ExprData::IntConst(value) => self.replace(whole, value.wrapping_add(1).to_string()),
            ExprData::UIntConst(value) => {
                self.replace(whole, format!("{}u", value.wrapping_add(1)))
            }
            ExprData::Unary(operator, operand)
                if matches!(**operator, UnaryOpData::Minus | UnaryOpData::Not) =>
            {
                self.replace(whole, self.term(operand));
            }
            ExprData::Binary(operator, left, right) => self.binary(whole, operator, left, right),
            ExprData::Ternary(test, ..) => self.condition(test),
            ExprData::FunCall(called, arguments) => self.call(whole, span_of(called), arguments),
            ExprData::Dot(_, component) => self.oppose(span_of(component)),
            ExprData::Variable(_) => self.variable(whole),
            _ => {}
        }
        Visit::Children
    }
}
