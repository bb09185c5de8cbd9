//! The scripts that git runs.
//!
//! A script outlives the release that wrote it, so it knows as little as it can: it runs
//! `style hook NAME ARGS`, and stops git on [`STOP_STATUS`] alone. Those two things must never change.

use std::path::Path;
use std::{fs, io};

use style_repo::Repo;

use crate::environment::commands_folder;

/// The status with which `style hook` stops git. It is not 1 or 2, which a broken program gives too.
pub const STOP_STATUS: u8 = 3;

/// Set to `1`, this variable turns the hooks off.
pub const SKIP_VARIABLE: &str = "STYLE_SKIP";

/// A git hook from which `style` can be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hook {
    PreCommit,
    /// This and the next two come when the base may have moved, and start retraining if no daemon will.
    /// `style init` of version 0.1 installed them.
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

/// A script is known as ours by this very text, so a change to it must go on knowing the old one.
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

/// A script's text, before and after the path of the binary.
pub(crate) struct Template {
    head: String,
    tail: String,
}

impl Template {
    pub fn new(text: &str) -> Self {
        // It may have been checked out with CRLF, which no shell accepts.
        let text = text.replace('\r', "");
        let (head, tail) = text
            .split_once(BINARY_SLOT)
            .expect("the template has a slot for the binary");
        Self {
            head: head.to_owned(),
            tail: tail.to_owned(),
        }
    }

    pub fn of(hook: Hook) -> Self {
        let text = TEMPLATE.replace("@HOOK@", hook.name());
        Self::new(&text.replace("@KEPT@", &hook.kept_folder()))
    }

    pub fn script(&self, repo: &Repo, binary: &Path) -> Vec<u8> {
        // It goes into the slot, so that every release knows the script as ours.
        let second_choice = commands_folder(repo, binary)
            .map(|folder| format!("'\n[ -x \"$style\" ] || style='./{folder}/style"))
            .unwrap_or_default();
        let mut binary = binary.as_os_str().as_encoded_bytes().to_vec();
        if cfg!(windows) {
            // The shell of Git for Windows takes a word without a slash for a command to look up.
            (binary.iter_mut().filter(|byte| **byte == b'\\')).for_each(|byte| *byte = b'/');
        }
        let pieces: Vec<_> = binary.split(|&byte| byte == b'\'').collect();
        let (head, tail) = (self.head.as_bytes(), self.tail.as_bytes());
        [head, &pieces.join(QUOTE), second_choice.as_bytes(), tail].concat()
    }

    pub fn author(&self, text: &[u8]) -> Author {
        let binary = text
            .strip_prefix(self.head.as_bytes())
            .and_then(|rest| rest.strip_suffix(self.tail.as_bytes()));
        if binary.is_some() {
            Author::Style
        } else if mentions(text, MARK) {
            Author::Edited
        } else {
            Author::Other
        }
    }
}

/// A single quote, inside single quotes.
const QUOTE: &[u8] = br"'\''";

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
