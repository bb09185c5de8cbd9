//! What the model is told about a gap. Learning and formatting share this code: both lay a file
//! out token by token, and ask for each gap's context from what has been placed so far.

mod anchor;
mod capture;
mod feature;
mod keys;
mod layout;
mod role;
mod values;
mod widths;

pub use anchor::{ANCHORS, Anchor, Position, is_regular};
pub use feature::{FEATURES, Feature, HINTS, KEYWORD, PUNCTUATION, Scale};
pub use keys::KEYS;
pub use layout::Layout;
pub use role::{Role, mirrored_gap};
pub use values::{Context, PackedContext};
pub use widths::Widths;
