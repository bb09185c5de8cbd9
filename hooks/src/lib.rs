//! Everything that writes to a user's repository: git hooks, the index and the work tree.
//!
//! Three rules hold throughout. What undo needs is on disk before anything changes. Every write names
//! the content that it expects to replace, and yields to any other. Every write is one rename, so a
//! file is whole, old or new, at any instant.

mod carry;
mod encoding;
mod error;
mod index;
mod install;
mod manager;
mod operation;
mod record;
mod replace;
mod rewrite;
mod script;
mod staged;
mod state;
mod undo;
mod work_copy;

pub use error::{Error, FileError};
pub use install::{Installed, Uninstalled, install, is_installed, uninstall};
pub use manager::{Manager, hider_of_unstaged_edits};
pub use operation::operation_under_way;
pub use rewrite::{Rewrite, rewrite_files};
pub use script::{Hook, SKIP_VARIABLE, STOP_STATUS};
pub use staged::{Formatted, StagedFile, format_staged};
pub use state::{allow_daemon, remove_state};
pub use undo::{Committed, Undone, undo};
pub use work_copy::SameCode;
