//! The order of imports, and the blank lines between their groups.

mod collation;
mod fit;
mod habit;
mod order;
mod place;
mod read;

pub use habit::Habit;
pub use place::mends;
pub use read::{Entry, observe, runs};
