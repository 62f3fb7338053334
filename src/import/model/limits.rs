//! How large a model may be. Each limit is checked before the memory is taken.

/// Of the model's file; and of a glTF's buffers together.
pub const MEBIBYTES: u64 = 1024;
/// Of one polygon. Cutting a concave one up can take the square of this in steps.
pub const CORNERS: usize = 10_000;
/// Of all its pictures together.
pub const TEXELS: u64 = 32 * 4096 * 4096;
pub const MATERIALS: usize = 10_000;
/// Of a glTF, each counted as often as a node places it.
pub const PRIMITIVES: usize = 1_000_000;
/// Of a scene.
const NODES: usize = 1_000_000;
/// Of a scene. Each material of each mesh is one, and gets buffers of its own.
pub const PARTS: usize = 100_000;

const TRIANGLES: usize = 20_000_000;
/// So many still fit into one buffer of OpenGL's.
const VERTICES: usize = 30_000_000;

pub fn check(triangles: usize, vertices: usize) -> Result<(), String> {
    let past = |what: &str, limit: usize| {
        Err(format!("the model has more {what} than the limit of {} million", limit / 1_000_000))
    };
    if triangles > TRIANGLES {
        past("triangles", TRIANGLES)
    } else if vertices > VERTICES {
        past("vertices", VERTICES)
    } else {
        Ok(())
    }
}

pub fn check_nodes(count: usize) -> Result<(), String> {
    if count > NODES {
        return Err("the scene has more nodes than the limit of 1 million".into());
    }
    Ok(())
}
