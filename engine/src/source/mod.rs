//! From bytes to tokens, their tree, and the gaps that the author typed between them.

mod alignment;
pub mod constraint;
mod directives;
mod encoding;
mod file;
mod flatten;
mod frozen;
mod gap;
mod generated;
mod grammar;
mod lines;
mod macros;
mod markers;
mod nesting;
mod offside;
mod parse;
mod peers;
mod suppressions;
mod syntax;
mod tabs;
mod unread;

pub use constraint::{Constraint, Keep};
pub use encoding::{Decoded, decode};
pub use file::SourceFile;
pub use gap::{Gap, Typed, width_from};
pub use generated::is_generated;
pub use grammar::{Grammar, Kind};
pub use lines::{count_breaks, indent_of, line_ending, line_start, place_of, split_lines};
pub use macros::{Macro, quoting_macros};
pub use markers::markers;
pub use nesting::Quotation;
pub use offside::Level;
pub use peers::{Between, Peers, Place};
pub use syntax::{Junction, Node, NodeId, Syntax, Token};
pub use tabs::{USUAL_TAB, WIDE_TAB, expand_tabs, guess_tab_width, wide_tab_lead};
pub use unread::{StandIns, Unread};
