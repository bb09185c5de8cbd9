//! Windows, where a named pipe takes the place of the socket, and another that of a signal.

mod pipe;
mod process;

use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::io;
use std::os::windows::fs::MetadataExt;
use std::path::Path;

pub use pipe::{Accepted, Listener, Stream, connect, end_process, request_to_end};
pub use process::{give_way, set_apart};

/// A lock belongs to the process that took it, and ends with it.
pub const INHERITS_LOCKS: bool = false;

/// A folder inherits its rights, and a user's local data is closed to others. Even in a folder that is not,
/// the pipe is safe: see [`pipe`].
pub fn create_private_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}

/// Tells a folder from one that has replaced it.
pub fn file_number(metadata: &Metadata) -> u64 {
    metadata.creation_time()
}

/// Git for Windows writes UTF-8.
pub fn os_string(bytes: Vec<u8>) -> OsString {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

/// [`set_apart`] has seen to it.
pub fn leave_terminal() {}

pub fn unlock_input() {}
