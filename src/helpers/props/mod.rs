//! The models and textures of the labs' scenes, all made by code. They are kept here so that a
//! lab's file holds only its idea.

pub mod billiards;
pub mod buffer_diagram;
pub mod carousel;
pub mod cinema;
pub mod circuit;
pub mod color_diagrams;
pub mod color_solids;
pub mod conservatory;
pub mod courtyard;
pub mod crypt;
pub mod forest;
pub mod gallery;
pub mod highway;
pub mod machines;
pub mod maze;
pub mod meadow;
pub mod ornaments;
pub mod patterns;
pub mod primitive_diagram;
pub mod relief_maps;
pub mod room;
pub mod sampling_figure;
pub mod snowmen;
pub mod solids;
pub mod sparks;
pub mod strips;
pub mod tank;
pub mod tea_set;
pub mod terrace;
pub mod test_card;
pub mod toys;
pub mod unfolded_cube;
