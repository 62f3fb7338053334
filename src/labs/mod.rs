//! The course's labs.

mod l01_triangle;
mod l03_indexed_mesh;
mod l14_polygon_offset;
mod l17_stencil_reflection;
mod l21_fog;
mod l28_normal_mapping;
mod l32_color_picking;
mod l33_accumulation;
mod l36_immediate_mode;
mod l37_submission;
mod l38_selection;
mod l39_feedback;
mod l40_capabilities;

use crate::lab::{self, Entry};

/// Every lab, by number.
pub const ALL: &[Entry] = &[
    Entry::of::<l01_triangle::Triangle>(),
    Entry::of::<l03_indexed_mesh::IndexedMesh>(),
    Entry::of::<l14_polygon_offset::PolygonOffset>(),
    Entry::of::<l17_stencil_reflection::StencilReflection>(),
    Entry::of::<l21_fog::Fog>(),
    Entry::of::<l28_normal_mapping::NormalMapping>(),
    Entry::of::<l32_color_picking::ColorPicking>(),
    Entry::of::<l33_accumulation::Accumulation>(),
    Entry::of::<l36_immediate_mode::ImmediateMode>(),
    Entry::of::<l37_submission::Submission>(),
    Entry::of::<l38_selection::Selection>(),
    Entry::of::<l39_feedback::Feedback>(),
    Entry::of::<l40_capabilities::Capabilities>(),
];

/// The lab that `wanted` names: `21`, `fog` or `21-fog`, in any letter case, with `_` or `-`.
pub fn find(wanted: &str) -> lab::Result<Entry> {
    lab::find(ALL, wanted)
}
