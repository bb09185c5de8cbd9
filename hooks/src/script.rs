//! The scripts that git runs.
//!
//! A script outlives the release that wrote it, so it knows as little as it can: it runs
//! `style hook NAME ARGS`, and stops git on [`STOP_STATUS`] alone. Those two things must never change.

use std::path::Path;
use std::{fs, io};

/// The status with which `style hook` stops git. It is not 1 or 2, which a broken program gives too.
pub const STOP_STATUS: u8 = 3;

/// Set to `1`, this variable turns the hooks off.
pub const SKIP_VARIABLE: &str = "STYLE_SKIP";

/// A git hook that `style init` installs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hook {
    PreCommit,
    /// This and the next two come when the base may have moved, and start retraining if no daemon will.
    PostCommit,
    PostMerge,
    PostRewrite,
}

impl Hook {
    pub(crate) const ALL: [Self; 4] = [
        Self::PreCommit,
        Self::PostCommit,
        Self::PostMerge,
        Self::PostRewrite,
    ];

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|hook| hook.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::PreCommit => "pre-commit",
            Self::PostCommit => "post-commit",
            Self::PostMerge => "post-merge",
            Self::PostRewrite => "post-rewrite",
        }
    }

    /// What a hook that the user maintains should run.
    pub fn command(self) -> &'static str {
        match self {
            Self::PreCommit => "style format --staged",
            Self::PostCommit => "style hook post-commit",
            Self::PostMerge => "style hook post-merge",
            Self::PostRewrite => "style hook post-rewrite",
        }
    }

    /// The folder that keeps the hook which was there first. It stands beside the hooks folder, so the
    /// kept hook has its own name and depth, and relative paths lead where they led before.
    pub(crate) fn kept_folder(self) -> String {
        format!("style-kept.{}", self.name())
    }
}

const TEMPLATE: &str = include_str!("hook.sh");
const BINARY_SLOT: &str = "@BINARY@";
const MARK: &[u8] = b"# Written by `style init`.";

/// Who a hook file belongs to.
#[derive(PartialEq)]
pub(crate) enum Author {
    Style,
    /// It began as ours, so it runs `style`, but replacing or deleting it would lose somebody's work.
    Edited,
    Other,
}

pub(crate) fn script(hook: Hook, binary: &Path) -> Vec<u8> {
    let (head, tail) = around_binary(hook);
    let pieces: Vec<_> = binary
        .as_os_str()
        .as_encoded_bytes()
        .split(|&byte| byte == b'\'')
        .collect();
    [head.into_bytes(), pieces.join(QUOTE), tail.into_bytes()].concat()
}

/// A single quote, inside single quotes.
const QUOTE: &[u8] = br"'\''";

pub(crate) fn author(hook: Hook, text: &[u8]) -> Author {
    let (head, tail) = around_binary(hook);
    let binary = text
        .strip_prefix(head.as_bytes())
        .and_then(|rest| rest.strip_suffix(tail.as_bytes()));
    if binary.is_some() {
        Author::Style
    } else if mentions(text, MARK) {
        Author::Edited
    } else {
        Author::Other
    }
}

/// Reads a hook, or a manager's settings. These may come with a clone, as a link to a device that never
/// ends, so anything but a plain file counts as empty.
pub(crate) fn read(file: &Path) -> io::Result<Vec<u8>> {
    let found = fs::metadata(file)?;
    // A folder goes on to give the system's error.
    if found.is_file() || found.is_dir() {
        fs::read(file)
    } else {
        Ok(Vec::new())
    }
}

pub(crate) fn mentions(text: &[u8], word: &[u8]) -> bool {
    text.windows(word.len()).any(|window| window == word)
}

fn around_binary(hook: Hook) -> (String, String) {
    let text = TEMPLATE
        // The template may have been checked out with CRLF, which no shell accepts.
        .replace('\r', "")
        .replace("@HOOK@", hook.name())
        .replace("@KEPT@", &hook.kept_folder());
    let (head, tail) = text
        .split_once(BINARY_SLOT)
        .expect("the template has a slot for the binary");
    (head.to_owned(), tail.to_owned())
}
