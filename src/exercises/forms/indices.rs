//! An index list, as `triangles` or as `strips`.

use super::{Form, Reading, Value, count, wrong};
use crate::helpers::props::strips::triangles_of;

/// The indices of each triangle strip. A strip of three is one triangle.
pub type Strips = Vec<Vec<u16>>;

const MAX_INDICES: usize = 3000;

impl Form for Strips {
    fn show(&self, key: &str) -> Option<(String, String)> {
        let (help, lists) = match key {
            "triangles" => {
                ("Three indices for each triangle.", triangles_of(self).map(Vec::from).collect())
            }
            "strips" => ("Three or more indices for each strip.", self.clone()),
            _ => return None,
        };
        let rows: String = lists.iter().map(|list| format!("    {list:?},\n")).collect();
        Some((help.into(), format!("[\n{rows}]")))
    }

    fn set(&mut self, key: &str, value: &Value) -> Reading<()> {
        let last = self.iter().flatten().copied().max().unwrap_or(0);
        let index = |value: &Value| match count(value, u32::MAX as usize) {
            Ok(index) if index <= last.into() => Ok(index as u16),
            Ok(index) => wrong(
                value,
                format!(
                    "index {index} is past the end of the buffer, whose vertices are 0 to {last}"
                ),
            ),
            Err(_) => wrong(value, format!("an index is a whole number from 0 to {last}")),
        };
        let (lengths, rule) = match key {
            "triangles" => (3..=3, "a triangle is three indices in brackets, such as [0, 1, 2]"),
            _ => (
                3..=MAX_INDICES,
                "a strip is three or more indices in brackets, such as [0, 1, 2, 3]",
            ),
        };
        let Some(lists) = value.get_ref().as_array() else {
            return wrong(value, format!("`{key}` is a list; {rule}"));
        };
        // An index buffer is really one flat list, so triangles may be written as one.
        let is_flat = key == "triangles" && lists.iter().all(|item| item.get_ref().is_integer());
        let lists: Vec<(&Value, &[Value])> = match is_flat {
            true => lists.chunks(3).map(|list| (&list[0], list)).collect(),
            false => lists
                .iter()
                .map(|list| (list, list.get_ref().as_array().map_or(&[][..], |own| own)))
                .collect(),
        };
        if lists.iter().map(|(_, list)| list.len()).sum::<usize>() > MAX_INDICES {
            return wrong(value, format!("there can be at most {MAX_INDICES} indices"));
        }
        let read = |(place, list): (&Value, &[Value])| match lengths.contains(&list.len()) {
            true => list.iter().map(index).collect(),
            false => wrong(place, rule),
        };
        *self = lists.into_iter().map(read).collect::<Reading<_>>()?;
        Ok(())
    }
}
