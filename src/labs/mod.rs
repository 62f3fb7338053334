//! The course's labs.

mod l01_triangle;
pub(crate) mod l02_primitives;
pub(crate) mod l03_indexed_mesh;
mod l04_transforms;
mod l05_rotations;
mod l06_camera;
mod l07_hierarchy;
mod l08_driving;
mod l09_surfaces;
mod l10_model_viewer;
mod l11_clipping;
mod l12_rasterizer;
mod l13_depth;
mod l14_polygon_offset;
mod l15_transparency;
mod l16_bsp;
mod l17_stencil_reflection;
mod l18_color;
mod l19_lighting;
mod l20_shading;
mod l21_fog;
mod l22_microfacet;
mod l23_environment_lighting;
mod l24_shadow_mapping;
mod l25_texturing;
mod l26_uv_mapping;
mod l27_cube_mapping;
mod l28_normal_mapping;
mod l29_billboards;
mod l30_text;
mod l31_render_to_texture;
mod l32_color_picking;
mod l33_accumulation;
mod l34_antialiasing;
mod l35_deferred;
pub(crate) mod l36_immediate_mode;
pub(crate) mod l37_submission;
pub(crate) mod l38_selection;
pub(crate) mod l39_feedback;
mod l40_capabilities;
mod l41_instancing;
mod l42_particles;
mod l43_culling;
mod l44_lod;
mod l45_intersections;
mod l46_spatial_trees;
mod l47_collision;
mod l48_ray_casting;
mod l49_ray_tracing;
mod l50_path_tracing;

use rasterlab::lab::{self, Entry};

/// Every lab, by number.
pub const ALL: &[Entry] = &[
    Entry::of::<l01_triangle::Triangle>(),
    Entry::of::<l02_primitives::Primitives>(),
    Entry::of::<l03_indexed_mesh::IndexedMesh>(),
    Entry::of::<l04_transforms::Transforms>(),
    Entry::of::<l05_rotations::Rotations>(),
    Entry::of::<l06_camera::CameraLab>(),
    Entry::of::<l07_hierarchy::Hierarchy>(),
    Entry::of::<l08_driving::Driving>(),
    Entry::of::<l09_surfaces::Surfaces>(),
    Entry::of::<l10_model_viewer::ModelViewer>(),
    Entry::of::<l11_clipping::Clipping>(),
    Entry::of::<l12_rasterizer::Rasterizer>(),
    Entry::of::<l13_depth::Depth>(),
    Entry::of::<l14_polygon_offset::PolygonOffset>(),
    Entry::of::<l15_transparency::Transparency>(),
    Entry::of::<l16_bsp::Bsp>(),
    Entry::of::<l17_stencil_reflection::StencilReflection>(),
    Entry::of::<l18_color::ColorLab>(),
    Entry::of::<l19_lighting::Lighting>(),
    Entry::of::<l20_shading::Shading>(),
    Entry::of::<l21_fog::Fog>(),
    Entry::of::<l22_microfacet::Microfacet>(),
    Entry::of::<l23_environment_lighting::EnvironmentLighting>(),
    Entry::of::<l24_shadow_mapping::ShadowMapping>(),
    Entry::of::<l25_texturing::Texturing>(),
    Entry::of::<l26_uv_mapping::UvMapping>(),
    Entry::of::<l27_cube_mapping::CubeMapping>(),
    Entry::of::<l28_normal_mapping::NormalMapping>(),
    Entry::of::<l29_billboards::Billboards>(),
    Entry::of::<l30_text::Text>(),
    Entry::of::<l31_render_to_texture::RenderToTexture>(),
    Entry::of::<l32_color_picking::ColorPicking>(),
    Entry::of::<l33_accumulation::Accumulation>(),
    Entry::of::<l34_antialiasing::Antialiasing>(),
    Entry::of::<l35_deferred::Deferred>(),
    Entry::of::<l36_immediate_mode::ImmediateMode>(),
    Entry::of::<l37_submission::Submission>(),
    Entry::of::<l38_selection::Selection>(),
    Entry::of::<l39_feedback::Feedback>(),
    Entry::of::<l40_capabilities::Capabilities>(),
    Entry::of::<l41_instancing::Instancing>(),
    Entry::of::<l42_particles::Particles>(),
    Entry::of::<l43_culling::Culling>(),
    Entry::of::<l44_lod::Lod>(),
    Entry::of::<l45_intersections::Intersections>(),
    Entry::of::<l46_spatial_trees::SpatialTrees>(),
    Entry::of::<l47_collision::Collision>(),
    Entry::of::<l48_ray_casting::RayCasting>(),
    Entry::of::<l49_ray_tracing::RayTracing>(),
    Entry::of::<l50_path_tracing::PathTracing>(),
];

/// The lab that `wanted` names: `21`, `fog` or `21-fog`, in any letter case, with `_` or `-`.
pub fn find(wanted: &str) -> lab::Result<Entry> {
    lab::find(ALL, wanted)
}
