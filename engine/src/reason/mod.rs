//! Says why: the precedent behind an edit, the choices behind a line, and a style as a guide.
//! Every count here is a count of real gaps in the corpus.

mod describe;
mod difference;
mod edit;
mod explain;
mod folders;
mod mistake;
mod neighbours;
mod precedent;
mod why;

pub use describe::StyleGuide;
pub use edit::{Edit, edits, edits_between};
pub use explain::{Alternative, Decision, Explanation};
pub use folders::FolderShare;
pub use neighbours::Neighbour;
pub use precedent::{Precedent, replay};
