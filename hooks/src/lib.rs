//! All that a commit does, which starts at [`PreCommit`], and everything else that writes to a user's
//! repository: git hooks, the index and the work tree.
//!
//! Three rules hold throughout. What undo needs is on disk before anything changes. Every write names
//! the content that it expects to replace, and yields to any other. Every write is one rename, so a
//! file is whole, old or new, at any instant.

mod apply;
mod callers;
mod carry;
mod commit;
mod encoding;
mod environment;
mod error;
mod hidden;
mod index;
mod install;
mod installed;
mod invocation;
mod listing;
mod manager;
mod operation;
mod patch;
mod pieces;
mod record;
mod replace;
mod retrain;
mod rewrite;
mod rounds;
mod runner;
mod script;
mod site;
mod staged;
mod staged_file;
mod state;
mod undo;
mod work_copy;

pub use apply::Formatted;
pub use commit::{Event, Formatter, Named, NotFixed, PreCommit, ScopeError, Verdict};
pub use environment::commands_folder;
pub use error::{Error, FileError};
pub use hidden::{Hidden, hider_of_unstaged_edits};
pub use install::{caller, install, is_installed, manager_to_come, uninstall};
pub use installed::{Installed, Uninstalled};
pub use invocation::{Invocation, Scope};
pub use listing::{changes_in_range, tracked_files};
pub use manager::Manager;
pub use operation::operation_under_way;
pub use retrain::retrain_from_hook;
pub use rewrite::{Rewrite, rewrite_files};
pub use script::{Hook, SKIP_VARIABLE, STOP_STATUS};
pub use staged::{Staged, format_staged};
pub use staged_file::StagedFile;
pub use state::{allow_daemon, remove_state};
pub use undo::{Committed, Undone, undo};
pub use work_copy::SameCode;
