//! Calls a GLSL function on the GPU for many inputs.

mod cases;
mod interface;
mod probe;
mod shader_text;
mod table;
mod textures;
