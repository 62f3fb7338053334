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
    pub fn count(&mut self, gl: &Context, draw: impl FnOnce() -> gl::Result<()>) -> gl::Result<()> {
        if self.waiting.len() == MAX_WAITING {
            self.total()?;
        }
        let mut query = Query::new(gl, QueryKind::SamplesPassed)?;
        query.measure(draw)?;
        self.waiting.push(query);
        Ok(())
    }

    /// Waits for the GPU.
    pub fn total(&mut self) -> gl::Result<u64> {
        for query in self.waiting.drain(..) {
            self.fetched += query.result()?;
        }
        Ok(self.fetched)
    }
}
