//! The student's copy of an assignment. It has the values of each new solution, but not its code.

use std::collections::BTreeMap;
use std::sync::Arc;

use toml::Value;

use super::{Assignment, FILE, FORMAT};
use crate::exercises::exercise::{Piece, Task};
use crate::exercises::function::Function;
use crate::exercises::values::ValueJudge;
use crate::exercises::{Error, Result};
use crate::gl::Context;

/// Only a student's copy has this field: the declarations that the missing solution uses.
pub(super) const USES: &str = "solution_uses";

pub(super) fn values_file(id: &str) -> String {
    format!("{id}.values.json")
}

impl Assignment {
    /// Each of its files, by its path. `gl` is only called if there are new exercises.
    pub(in crate::exercises) fn handout(
        &self,
        gl: impl FnOnce() -> Result<Context>,
    ) -> Result<BTreeMap<String, String>> {
        let mut files = self.glsl_with_starters()?;
        let gl = (!self.own.is_empty()).then(gl).transpose()?;
        for (exercise, gl) in self.own.iter().filter_map(|own| Some((own, gl.as_ref()?))) {
            let reference =
                ValueJudge::new(gl, exercise)?.map(ValueJudge::into_reference).transpose()?;
            files.insert(values_file(&exercise.id), serde_json::json!(reference).to_string());
        }

        let mut table = self.table.clone();
        table.insert("format".into(), FORMAT.into());
        let listed = table.get_mut("exercise").and_then(Value::as_array_mut).into_iter().flatten();
        for (fields, exercise) in listed.filter_map(Value::as_table_mut).zip(&self.own) {
            // Each of these shows the solution, or most of it.
            fields.retain(|name, _| !matches!(name, "also_right" | "equivalent"));
            let mistakes =
                fields.get_mut("mistake").and_then(Value::as_array_mut).into_iter().flatten();
            mistakes.for_each(|mistake| mistake["edit"] = "".into());
            let uses = exercise.function().map(|function| function.uses.clone());
            fields.insert(USES.into(), uses.unwrap_or_default().into());
        }
        files.insert(FILE.into(), table.to_string());
        Ok(files)
    }

    fn glsl_with_starters(&self) -> Result<BTreeMap<String, String>> {
        let all = self.own.iter().flat_map(|exercise| exercise.own_files.iter().cloned());
        let mut files = BTreeMap::from_iter(all);
        for exercise in &self.own {
            let Piece::Function { function, of } = &exercise.replaces else { continue };
            // It is looked for again, since an earlier starter may have moved its lines.
            let so_far = Arc::new(Vec::from_iter(files.clone()));
            let function = Function::find(function, of, &so_far).map_err(Error::Invalid)?;
            files
                .insert(of.clone(), function.file_with(&(&function).code(Some(&exercise.starter))));
        }
        Ok(files)
    }
}
