//! Refuses an answer that calls the built-in function which the exercise asks it to write.

use std::rc::Rc;

use glsl_lang::ast::ExprData;

use super::Exercise;
use super::outline::Outline;
use crate::gl::shader::SourceFolder;
use crate::gl::shader::syntax::{for_each_expression, span_of};
use crate::gl::{Context, Diagnostic};
use crate::lab;

pub(super) fn refuse_calls(
    gl: &Context,
    exercise: &Exercise,
    folder: &Rc<SourceFolder>,
) -> lab::Result<()> {
    let Some(function) = exercise.function().filter(|_| !exercise.forbids.is_empty()) else {
        return Ok(());
    };
    let (shaders, host) =
        (exercise.read(folder)?.shaders, function.host(&exercise.lab().about.slug()));
    // The driver words a syntax error better than the parser does.
    shaders.check(gl, &host)?;
    let outline = Outline::read(&shaders, &host).map_err(Diagnostic::into_error)?;
    first_call(&outline, &exercise.forbids).map_or(Ok(()), |call| Err(call.into_error().into()))
}

fn first_call(outline: &Outline, names: &[String]) -> Option<Diagnostic> {
    let mut found = None;
    for declaration in outline.declarations.iter().filter(|own| outline.is_users(own)) {
        for_each_expression(&declaration.tree, |expression| {
            if let ExprData::FunCall(called, _) = &**expression
                && let name = outline.code[span_of(called)].trim()
                && names.iter().any(|forbidden| forbidden == name)
            {
                let line = &outline.source.lines[outline.source.index_at(span_of(called).start)];
                let advice =
                    format!("The task is to write what `{name}` does, so you cannot call it here.");
                let error = line.diagnostic(format!("`{name}` is not allowed in this exercise"));
                found.get_or_insert(error.with_advice(Some(advice)));
            }
        });
    }
    found
}
