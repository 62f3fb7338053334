//! Each lab against an answer that comes from elsewhere: a formula, a ray, or a second method.

mod chapter_1;
mod chapter_2;
mod chapter_3;
mod chapters_4_and_5;
mod chapters_7_and_8;
mod l01_triangle;
mod l03_indexed_mesh;
mod l14_polygon_offset;
mod l17_stencil_reflection;
mod l21_fog;
mod l28_normal_mapping;
mod l32_color_picking;
mod l33_accumulation;
mod rays;
