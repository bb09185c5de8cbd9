//! From a model and a source file to the formatted file.

mod blank_lines;
mod breaks;
mod carry;
mod conventions;
mod cost;
mod decide;
mod displace;
mod facts;
#[cfg(debug_assertions)]
mod fault;
mod guard;
mod indent;
mod intent;
mod levels;
mod operator;
mod overlong;
mod padding;
mod pass;
mod preferences;
mod record;
mod render;
mod rounds;
mod scope;
mod search;
mod selection;
mod spacing;
mod statement;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

pub use carry::line_indents;
pub use conventions::{Mended, mends};
pub use decide::Plan;
pub use guard::reparse;
pub use operator::{break_sides, is_infix};
pub use overlong::{Overlong, overlong_lines};
pub use preferences::{Preferences, Rules, Strictness};
pub use record::{Bound, Choice, Reason, Record, Records, Weighing};
pub use render::{Draft, render};
pub use rounds::{Formatting, read, run};
pub use selection::{Freedom, Selection};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// Keeps what the author typed unless it is implausible.
    Conform,
    /// The same with more confidence demanded, so that it accepts whatever `Conform` gave. A file
    /// that it does not accept gets what `Conform` gives.
    Check,
    /// Takes the likeliest choice everywhere.
    FromScratch,
}

pub struct Request<'a> {
    pub source: &'a [u8],
    /// From the root of the corpus, with `/` between folders. It chooses a new file's style.
    pub path: &'a str,
    /// The file's committed version, which chooses the style of an edited file.
    pub committed: Option<&'a [u8]>,
    /// The lines that may change, counted from 1, or `None` for all.
    pub lines: Option<&'a [RangeInclusive<usize>]>,
    pub mode: Mode,
    pub preferences: Preferences,
}
