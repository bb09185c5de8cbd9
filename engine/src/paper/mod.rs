//! The classifier of Parr and Vinju's "Towards a Universal Code Formatter through Machine
//! Learning", as published. It is here to be measured against. It shares the parser, the writer
//! and the guard with the default one, and nothing that decides.

mod directive;
mod feature;
mod format;
mod lists;
mod model;
mod neighbours;
mod outline;
mod pairs;
mod placement;
mod sample;

pub use directive::{IndentSteps, misclassified};
pub use model::PaperModel;
pub use sample::PaperSample;
