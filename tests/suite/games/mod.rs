//! Labs that are games: their steps, their input, their cameras and their widgets.

mod in_window;
mod lanterns;
mod probe;
mod program;
mod replay;
