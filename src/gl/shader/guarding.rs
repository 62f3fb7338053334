//! Puts the loop guard into a whole shader.

use super::source::Source;
use super::syntax::{self, SyntaxError};
use super::{Diagnostic, Overrun, Shaders, guard, loops, words};

impl Source {
    /// Guards the user's loops, and adds the guard's own code around the shader `path`.
    pub(super) fn guard(&mut self, path: &str, overrun: Overrun) -> Result<(), Diagnostic> {
        self.expand_macros()?;
        self.guard_loops()?;
        let guards = Shaders::default().with("guard/limit.glsl", overrun.limit());
        let lines_of = |file| Self::expand(&guards, file).map(|guard| guard.lines);
        let version = self.lines.iter().position(|line| !line.code.trim().is_empty());
        let after = version.map_or(0, |index| index + 1);
        self.lines.splice(after..after, lines_of(overrun.start_for(path))?);
        self.lines.extend(lines_of(overrun.main_for(path))?);
        Ok(())
    }

    /// Leaves no macro in the code. A line that a user's macro changes counts as the user's.
    pub(crate) fn expand_macros(&mut self) -> Result<(), Diagnostic> {
        let mut others = self.lines.iter().filter(|line| line.directive("version").is_none());
        if !others.any(|line| line.code.contains(['#', '\\'])) {
            return Ok(());
        }
        let has_users_code = self.lines.iter().any(|line| line.is_users);
        let expanded = syntax::preprocess(&self.code()).map_err(|error| self.locate(&error))?;
        let packed = |code: &str| String::from_iter(code.split_whitespace());
        for (line, code) in self.lines.iter_mut().zip(expanded) {
            if packed(&line.code) != packed(&code) {
                line.is_users |= has_users_code;
                line.code = code;
            }
        }
        Ok(())
    }

    /// Makes each loop of the user's call `guard_allows_turn`. The code has no macros.
    pub(crate) fn guard_loops(&mut self) -> Result<(), Diagnostic> {
        for line in self.lines.iter().filter(|line| line.is_users) {
            if let Some(name) = words(&line.code).find(|word| guard::RESERVED.contains(word)) {
                return Err(line.diagnostic(format!("the name `{name}` is taken; choose another")));
            }
        }
        let starts = self.line_starts();
        let index_at = |offset: usize| starts.partition_point(|&start| start <= offset) - 1;
        let guarded = loops::guarded(&self.code(), |whole| {
            self.lines[index_at(whole.start)..=index_at(whole.end)].iter().any(|line| line.is_users)
        });
        let guarded = guarded.map_err(|error| self.locate(&error))?;
        for (line, code) in self.lines.iter_mut().zip(guarded.lines()) {
            line.code = code.into();
        }
        Ok(())
    }

    /// An error in [`code`](Self::code), with its file and line.
    pub(crate) fn locate(&self, error: &SyntaxError) -> Diagnostic {
        let message = format!("this cannot be read: {}", error.message);
        match self.lines.get(self.index_at(error.offset)) {
            Some(line) => line.diagnostic(message),
            None => Diagnostic::in_file(&self.file, message),
        }
    }

    /// Of the line that holds this byte of [`code`](Self::code).
    pub(crate) fn index_at(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset).saturating_sub(1)
    }

    fn line_starts(&self) -> Vec<usize> {
        let lengths = self.lines.iter().map(|line| line.code.len() + 1);
        lengths.scan(0, |next, length| Some(std::mem::replace(next, *next + length))).collect()
    }
}
