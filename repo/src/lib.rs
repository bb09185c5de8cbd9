//! One repository as git sees it: its base, blobs, changed lines, attributes and settings.
//!
//! Objects and history are read through git2. The index, attributes and all but the plainest discovery go
//! through git's own plumbing, because git2 cannot read every index and does not apply every rule that git does.

mod attributes;
mod backend;
mod base;
mod cat_file;
mod change;
mod changes;
mod checkout;
mod ci;
mod error;
mod git;
mod history;
mod id;
mod lines;
mod log;
mod moves;
mod object;
mod objects;
mod old_git;
mod partial;
mod path;
mod patterns;
#[cfg(unix)]
mod plain;
mod questions;
mod renames;
mod repository;
mod settings;
mod version;

pub use attributes::ATTRIBUTES_FILE;
pub use base::{Base, Extent, FoundBase, NoBase, UnreliableBase};
pub use change::{Change, MAX_FILE_BYTES};
pub use ci::Ci;
pub use error::Error;
pub use git::Git;
pub use history::Ages;
pub use id::ObjectId;
pub use lines::{changed_lines, line_count, lines_new_to, removes_header, uncovers_lines};
pub use log::LogEntry;
pub use object::TreeFile;
pub use path::{RepoPath, real_location, real_path};
pub use repository::{Place, Repo};
pub use settings::{HookMode, SETTINGS_FILE, Settings, Strictness, nearest_word};
