//! A vertex layout: for each input, what `glVertexAttribPointer` is told.

use super::{Form, Reading, Value, count, wrong};
use crate::gl::overrides::AttributePointer;

/// Each input with its name.
pub type Layout = Vec<(String, AttributePointer)>;

const SHAPE: &str = "write it as { size = 3, stride = 12, offset = 0 }, with your own numbers";

impl Form for Layout {
    fn show(&self, key: &str) -> Option<(String, String)> {
        let (_, pointer) = self.iter().find(|(name, _)| *name == key)?;
        let AttributePointer { components: size, stride, offset, .. } = pointer;
        let value = format!("{{ size = {size}, stride = {stride}, offset = {offset} }}");
        Some((format!("The array of each {key}"), value))
    }

    fn set(&mut self, key: &str, value: &Value) -> Reading<()> {
        let field = |name: &str| match value.get_ref().as_table().filter(|all| all.len() == 3) {
            Some(fields) => fields.get(name).map_or_else(|| wrong(value, SHAPE), Ok),
            None => wrong(value, SHAPE),
        };
        let bytes = |name: &str| match count(field(name)?, 2048)? {
            bytes if bytes.is_multiple_of(4) => Ok(bytes),
            other => wrong(
                field(name)?,
                format!(
                    "`{name}` counts bytes, and a float has 4 of them, so it cannot be {other}"
                ),
            ),
        };
        let size = field("size")?;
        let Ok(components @ 1..) = count(size, 4) else {
            return wrong(size, "`size` counts floats, not bytes, and is 1 to 4");
        };
        for (_, pointer) in self.iter_mut().filter(|(name, _)| *name == key) {
            let (stride, offset) = (bytes("stride")?, bytes("offset")?);
            *pointer = AttributePointer { components, stride, offset, ..*pointer };
        }
        Ok(())
    }

    fn why_refused(&self) -> &'static str {
        "With these values, a draw would read outside its buffer."
    }
}
