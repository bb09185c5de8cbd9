//! From a corpus to a model: samples of exemplars, sorted into styles, each with its classifiers.

mod classifier;
mod cliff;
mod edges;
mod entropy;
mod example;
mod forest;
mod generalist;
mod grouping;
mod grow;
mod guide;
mod heap;
mod hints;
mod imports;
mod line_kind;
mod line_limit;
mod long_lines;
mod margins;
mod model;
mod padding;
mod positions;
mod sample;
mod style;
mod table;
mod tally;
mod thinning;

pub use classifier::{Classifier, Odds};
pub use line_kind::{Line, lines_wider_than};
pub use line_limit::Authority;
pub use margins::{FILLS, Fill, LineCounts, Margins};
pub use model::{CorpusFile, Model};
pub use padding::{Lining, Padding};
pub use sample::{Exemplar, Sample, unbroken_spaces};
pub use style::{MAX_BLANK_LINES, MAX_SPACES, Style, StyleSummary};
pub use tally::Record;
