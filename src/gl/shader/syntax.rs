//! Reads GLSL with the preprocessor and the parser of `glsl-lang`.

use std::ops::Range;

use glsl_lang::ast::{Expr, Node, NodeContent, TranslationUnit};
use glsl_lang::parse::{DefaultParse, ParseOptions};
use glsl_lang::visitor::{Host, Visit, Visitor};
use glsl_lang_pp::processor::event::{DirectiveKind, Event};
use glsl_lang_pp::processor::{self, ProcessorState};

/// In GLSL 3.30 they are ordinary names, and `sample` is a popular one.
const LATER_KEYWORDS: [&str; 10] = [
    "buffer",
    "coherent",
    "patch",
    "precise",
    "readonly",
    "restrict",
    "sample",
    "shared",
    "subroutine",
    "writeonly",
];

/// Why some code could not be read.
#[derive(Debug)]
pub(crate) struct SyntaxError {
    /// In bytes, from the start of the code.
    pub offset: usize,
    pub message: String,
}

/// The lines of `code` with all macros expanded, and with no directive left but `#version`.
pub(super) fn preprocess(code: &str) -> Result<Vec<String>, SyntaxError> {
    let ends = Vec::from_iter(code.match_indices('\n').map(|(offset, _)| offset));
    let line_at = |offset: usize| ends.partition_point(|&end| end < offset);
    let mut lines = vec![String::new(); ends.len() + 1];
    let mut line = 0;
    for event in processor::str::process(code, ProcessorState::default()).flatten() {
        let error = match event {
            Event::Token { token, masked: false } if !token.text().trim().is_empty() => {
                line = line.max(line_at(token.text_range().range().start().into()));
                lines[line].extend([token.text(), " "]);
                None
            }
            Event::Directive { directive, masked: false } => {
                if let DirectiveKind::Version(_) = directive.kind() {
                    lines[0] = "#version 330 core".into();
                    line = line.max(1).min(ends.len());
                }
                directive.into_errors().into_iter().next()
            }
            Event::Error { error, masked: false } => Some(error),
            _ => None,
        };
        if let Some(error) = error {
            let (offset, message) = (error.pos().start().into(), error.inner().to_string());
            return Err(SyntaxError { offset, message });
        }
    }
    Ok(lines)
}

/// `code` has been through [`preprocess`], or has no macros.
pub(crate) fn parse(code: &str) -> Result<TranslationUnit, SyntaxError> {
    // Spaces in place of `#version` keep every offset as it is.
    let blank = |line: &str| match line.trim_start().starts_with('#') {
        true => " ".repeat(line.len()),
        false => line.into(),
    };
    let code: String = code.split_inclusive('\n').map(blank).collect();
    let code = without_misread_words(code);
    let options = ParseOptions { default_version: 330, ..ParseOptions::default() };
    match TranslationUnit::parse_with_options(&code, &options) {
        Ok((tree, ..)) => Ok(tree),
        Err(error) => Err(SyntaxError {
            offset: error.pos().start().into(),
            message: error.inner().to_string(),
        }),
    }
}

/// The parser refuses some words that GLSL 3.30 allows. Each becomes another of the same length, so
/// a name must be read from the code and not from the tree.
fn without_misread_words(code: String) -> String {
    let mut bytes = code.clone().into_bytes();
    for word in super::words(&code) {
        let start = word.as_ptr() as usize - code.as_ptr() as usize;
        let digits = word.strip_prefix("0x").or(word.strip_prefix("0X"));
        let number = digits.map_or_else(|| word.parse(), |own| u32::from_str_radix(own, 16));
        let is_in_float =
            code[..start].ends_with('.') || code[start + word.len()..].starts_with('.');
        if LATER_KEYWORDS.contains(&word) {
            bytes[start] = b'_';
        } else if number.is_ok_and(|number| i32::try_from(number).is_err()) && !is_in_float {
            bytes[start..][..word.len()].fill(b'0');
        }
    }
    String::from_utf8(bytes).unwrap_or(code)
}

/// The bytes of the code that a node stands for. Parentheses around it are not part of it.
pub(crate) fn span_of<T: NodeContent>(node: &Node<T>) -> Range<usize> {
    node.span.map(|span| span.range().into()).unwrap_or_default()
}

/// Calls `visit` for each expression in `tree`, the outer ones first.
pub(crate) fn for_each_expression(tree: &impl Host, visit: impl FnMut(&Expr)) {
    struct Expressions<F>(F);
    impl<F: FnMut(&Expr)> Visitor for Expressions<F> {
        fn visit_expr(&mut self, expression: &Expr) -> Visit {
            self.0(expression);
            Visit::Children
        }
    }
    tree.visit(&mut Expressions(visit));
}

/// `code` with each range replaced by its text. The ranges do not overlap.
pub(crate) fn with_edits(code: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut edited, mut done) = (String::with_capacity(code.len()), 0);
    for (range, text) in edits {
        edited.extend([&code[done..range.start], &text]);
        done = range.end;
    }
    edited + &code[done..]
}
