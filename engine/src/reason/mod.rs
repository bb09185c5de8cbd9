//! Says why: the precedent behind an edit, the choices behind a line, and a style as a guide.
//! Every count here is a count of real gaps in the corpus.

mod columns;
mod describe;
mod explain;
mod habits;
mod lines;
mod poll;
mod precedent;
mod roles;
mod sentence;
mod words;

pub use columns::cells;
pub use describe::{Habit, Rival, StyleGuide, Topic};
pub use explain::{Alternative, Decision, Neighbour};
pub use habits::habits;
pub use precedent::{Choice, Example, Precedent, replay};
pub use words::{counted, quote};
