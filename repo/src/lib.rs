//! One repository as git sees it: its base, blobs, changed lines, attributes and settings.
//!
//! Objects and history are read through git2. The index, attributes and discovery go through git's own
//! plumbing, because git2 cannot read every index and does not apply every rule that git does.

mod cat_file;
mod error;
mod git;
mod id;
mod lines;
mod objects;
mod path;
mod repository;

pub use error::Error;
pub use git::Git;
pub use id::ObjectId;
pub use lines::{changed_lines, line_count};
pub use path::RepoPath;
pub use repository::Repo;
