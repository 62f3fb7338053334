//! Counts the samples of the layer's own draws, and of no core draw between them.

use crate::gl::{self, Context, Query, QueryKind};

/// Past so many draws, their counts are fetched, so that memory stays flat.
const MAX_WAITING: usize = 256;

#[derive(Default)]
pub struct Counter {
    /// One for each draw whose count has not been fetched.
    waiting: Vec<Query>,
    fetched: u64,
}

impl Counter {
    /// `spare` holds the query objects that are not in use, so that a frame need not create any.
    pub fn count(
        &mut self,
        gl: &Context,
        spare: &mut Vec<Query>,
        draw: impl FnOnce() -> gl::Result<()>,
    ) -> gl::Result<()> {
        if self.waiting.len() == MAX_WAITING {
            self.total(spare)?;
        }
        let mut query = spare.pop().map_or_else(|| Query::new(gl, QueryKind::SamplesPassed), Ok)?;
        query.measure(draw)?;
        self.waiting.push(query);
        Ok(())
    }

    /// Waits for the GPU.
    pub fn total(&mut self, spare: &mut Vec<Query>) -> gl::Result<u64> {
        for query in self.waiting.drain(..) {
            self.fetched += query.result()?;
            spare.push(query);
        }
        Ok(self.fetched)
    }
}
