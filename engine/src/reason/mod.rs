//! Says why: the precedent behind an edit, the choices behind a line, and a style as a guide.
//! Every count here is a count of real gaps in the corpus.

mod conventions;
mod decision;
mod describe;
mod difference;
mod edit;
mod explain;
mod folders;
mod mistake;
mod neighbours;
mod precedent;
mod unweighed;
mod why;

pub use conventions::{ConventionHabit, with_mends};
pub use decision::{Alternative, Decision, Explanation};
pub use describe::StyleGuide;
pub use edit::{Edit, edits, edits_between};
pub use folders::FolderShare;
pub use neighbours::Neighbour;
pub use precedent::{Precedent, replay};
