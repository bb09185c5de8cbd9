//! What the hook says of its work.

use anstyle::AnsiColor;
use style_daemon::Message;
use style_hooks::{Formatted, SKIP_VARIABLE};
use style_repo::RepoPath;

use crate::commands::Exit;
use crate::terminal::{self, count, escape};

/// More files than this are counted, not named, so that the message stays one line.
const MOST_NAMES: usize = 3;

pub fn summarize(formatted: &Formatted) -> Exit {
    for (path, cause) in &formatted.skipped {
        warn(&Message::new(format!(
            "style did not format {path}: {cause}"
        )));
    }
    for (path, cause) in &formatted.index_only {
        warn(&Message::new(format!(
            "{path} is formatted as staged, but not in the work tree: {cause}"
        )));
    }
    if !formatted.files.is_empty() {
        let names = name_or_count(&formatted.files);
        terminal::say(format_args!(
            "style: formatted {names}; `style undo` takes it back"
        ));
    }
    if formatted.nothing_left {
        let message = Message::new(
            "only layout was changed, and formatting put it back: nothing is left to commit",
        );
        let hint =
            format!("to commit it as typed, run `style undo`, and commit with {SKIP_VARIABLE}=1");
        terminal::error(&message.with_hint(hint));
        return Exit::Found;
    }
    Exit::Done
}

/// The names of a few files, ready for a terminal, or the number of many.
pub fn name_or_count(paths: &[RepoPath]) -> String {
    if paths.len() > MOST_NAMES {
        return count(paths.len(), "file");
    }
    let names: Vec<_> = paths.iter().map(RepoPath::to_string_lossy).collect();
    escape(&names.join(", "))
}

pub fn warn(message: &Message) {
    terminal::labelled("warning", AnsiColor::Yellow, message);
}
