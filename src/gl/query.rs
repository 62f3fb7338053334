//! Query objects: counting and timing what draws do.

use glow::HasContext;

use super::error::require;
use super::{Context, Error, Result};

/// What a [`Query`] measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
#[non_exhaustive]
pub enum QueryKind {
    /// Samples that pass the stencil and depth tests.
    SamplesPassed = glow::SAMPLES_PASSED,
    /// Points, lines and triangles sent on to be clipped.
    PrimitivesGenerated = glow::PRIMITIVES_GENERATED,
    /// Nanoseconds on the GPU.
    TimeElapsed = glow::TIME_ELAPSED,
    /// Points, lines and triangles that [transform feedback](super::Pass::capture) has stored.
    PrimitivesWritten = glow::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
    /// 1 if any sample passes the stencil and depth tests, and else 0.
    AnySamplesPassed = glow::ANY_SAMPLES_PASSED,
}

/// A query object.
pub struct Query {
    gl: Context,
    name: glow::Query,
    kind: u32,
    has_measured: bool,
}

impl Query {
    /// `glGenQueries`.
    pub fn new(gl: &Context, kind: QueryKind) -> Result<Self> {
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_query() }.map_err(Error::Create)?;
        Ok(Self { gl: gl.clone(), name, kind: kind as u32, has_measured: false })
    }

    /// Runs `draws` between `glBeginQuery` and `glEndQuery`.
    pub fn measure<T>(&mut self, draws: impl FnOnce() -> Result<T>) -> Result<T> {
        let _running = Running::begin(&self.gl, self.kind, self.name)?;
        self.has_measured = true;
        draws()
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::Query {
        self.name
    }

    /// The last measurement. Waits for the GPU to get that far (`glGetQueryObjectui64v`).
    pub fn result(&self) -> Result<u64> {
        require(self.has_measured, "the query has not measured anything yet")?;
        let mut result = 0u64;
        let address = (&raw mut result).expose_provenance();
        // SAFETY: no query buffer is ever bound, so the "offset" is where one u64 is written.
        unsafe {
            self.gl.raw().get_query_parameter_u64_with_offset(
                self.name,
                glow::QUERY_RESULT,
                address,
            )
        }
        Ok(result)
    }
}

impl Drop for Query {
    fn drop(&mut self) {
        // SAFETY: the query is ours.
        unsafe { self.gl.raw().delete_query(self.name) }
    }
}

/// Ends the query when dropped, so also if the draws panic.
struct Running<'a> {
    gl: &'a Context,
    kind: u32,
}

impl<'a> Running<'a> {
    fn begin(gl: &'a Context, kind: u32, name: glow::Query) -> Result<Self> {
        let mut running = gl.cache().running_queries.borrow_mut();
        require(!running.contains(&kind), "two queries of one kind cannot run at once")?;
        let counts_samples =
            |kind: &u32| matches!(*kind, glow::SAMPLES_PASSED | glow::ANY_SAMPLES_PASSED);
        require(
            !(counts_samples(&kind) && running.iter().any(counts_samples)),
            "two queries that count samples cannot run at once",
        )?;
        running.push(kind);
        // SAFETY: the query is alive, and none of its kind is running.
        unsafe { gl.raw().begin_query(kind, name) }
        Ok(Self { gl, kind })
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.gl.cache().running_queries.borrow_mut().retain(|&kind| kind != self.kind);
        // SAFETY: `begin` started a query of this kind.
        unsafe { self.gl.raw().end_query(self.kind) }
    }
}
