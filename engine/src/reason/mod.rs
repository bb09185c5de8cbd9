//! Says why: the precedent behind an edit, the choices behind a line, and a style as a guide.
//! Every count here is a count of real gaps in the corpus.

mod columns;
mod describe;
mod explain;
mod precedent;

pub use columns::cells;
pub use describe::StyleGuide;
pub use explain::{Alternative, Decision, Neighbour};
pub use precedent::{Choice, Precedent, replay};
