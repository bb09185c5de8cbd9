//! From bytes to tokens, their tree, and the gaps that the author typed between them.

mod alignment;
mod attributes;
mod cache;
mod comments;
mod constraint;
mod directives;
mod encoding;
mod file;
mod flatten;
mod frozen;
mod gap;
mod generated;
mod lines;
mod macros;
mod markers;
mod markup;
mod mask;
mod mistakes;
mod nesting;
mod offside;
mod parse;
mod peers;
mod suppressions;
mod syntax;
mod tabs;
mod unread;
mod walk;

pub use cache::{ParseCache, Reuse};
pub use comments::{CommentLine, has_plain_rail, rail_of};
pub use encoding::{Decoded, decode};
pub use file::SourceFile;
pub use gap::{Gap, Typed, width_from};
pub use generated::is_generated;
pub use lines::{
    count_breaks, has_break, indent_of, line_ending, line_start, place_of, split_lines,
};
pub use macros::{Macro, keep_arguments, macros_in, quoting_macros};
pub use markers::markers;
pub use peers::{Between, Peers, Place};
pub use suppressions::{bounds_a_region, has_word};
pub use syntax::{Junction, Level, Node, NodeId, Syntax, Token};
pub use tabs::{USUAL_TAB, WIDE_TAB, expand_tabs, guess_tab_width, wide_tab_lead};
pub use unread::Unread;
