//! Habits beyond whitespace. Each is learned from the files that layout is, changes code only where a
//! team has turned it on, and must pass a guard of its own.

mod commas;
mod guard;
mod habits;
mod imports;
mod mend;
mod modifiers;
mod name;
mod poll;
mod quotes;

pub use guard::same_meaning;
pub use habits::{Habits, Observed};
pub use imports::runs as import_runs;
pub use mend::{Mend, Scope, apply};
pub use name::Convention;
pub use poll::{Evidence, FAMILIAR_FILES, Ruling};
