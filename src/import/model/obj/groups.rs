//! The objects (`o`) and groups (`g`) of an OBJ file, as nodes. A group is a child of its object.

use std::collections::HashMap;

use nalgebra_glm::Mat4;

use crate::import::model::limits;
use crate::import::model::nodes::{FoundNode, shortened};

#[derive(Default)]
pub struct Groups {
    /// A node is made when a face first needs it. Its mesh has the same number as the node.
    pub nodes: Vec<FoundNode>,
    /// The number of each node, by its parent and its name. A file may return to a group.
    numbers: HashMap<(Option<usize>, String), usize>,
    object: Option<String>,
    group: Option<String>,
    /// The node for `object` and `group`, once a face has asked for it.
    current: Option<usize>,
}

impl Groups {
    pub fn begin_object(&mut self, words: &str) {
        (self.object, self.group, self.current) = (name_in(words), None, None);
    }

    pub fn begin_group(&mut self, words: &str) {
        (self.group, self.current) = (name_in(words), None);
    }

    /// The node that holds the next face.
    #[inline]
    pub fn current_node(&mut self) -> Result<usize, String> {
        if let Some(node) = self.current {
            return Ok(node);
        }
        let object = self.object.clone().map(|name| self.node(None, name));
        let node = match (object, self.group.clone()) {
            (object, Some(group)) => self.node(object, group),
            (Some(object), None) => object,
            (None, None) => self.node(None, "default".into()),
        };
        limits::check_nodes(self.nodes.len())?;
        Ok(*self.current.insert(node))
    }

    fn node(&mut self, parent: Option<usize>, name: String) -> usize {
        *self.numbers.entry((parent, name.clone())).or_insert_with(|| {
            let number = self.nodes.len();
            let transform = Mat4::identity();
            self.nodes.push(FoundNode { name, parent, transform, mesh: Some(number) });
            number
        })
    }
}

/// A name may have spaces and a `#` in it, but a `#` at the start of a word begins a comment.
fn name_in(words: &str) -> Option<String> {
    let words = words.split_whitespace().take_while(|word| !word.starts_with('#'));
    Some(shortened(&Vec::from_iter(words).join(" "))).filter(|name| !name.is_empty())
}
