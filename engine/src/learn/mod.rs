//! From a corpus to a model: samples of exemplars, sorted into styles, each with its classifiers.

mod classifier;
mod forest;
mod grouping;
mod grow;
mod guide;
mod margins;
mod model;
mod positions;
mod sample;
mod style;

pub use classifier::Odds;
pub use margins::{Fill, Margins, rail_of};
pub use model::{CorpusFile, Model, StyleSummary};
pub use sample::Sample;
pub use style::{MAX_BLANK_LINES, MAX_SPACES, Style};
