//! What the hook says of its work.

use anstyle::AnsiColor;
use style_daemon::Message;
use style_hooks::{Event, Formatted, NotFixed, SKIP_VARIABLE};
use style_repo::RepoPath;

use crate::failure::explain;
use crate::terminal::{self, count, escape, shell_word};

/// More files than this are counted, not named, so that the message stays one line.
const MOST_NAMES: usize = 3;

const FIX_BY_HAND: &str = "run `style format --staged`, and commit again";

pub fn tell(event: Event<anyhow::Error>) {
    match event {
        Event::LeftIncomingLines(operation) => terminal::say(format_args!(
            "style: {operation} is under way, so the lines that it brings were left alone"
        )),
        Event::NotFixed(why) => {
            let (cause, hint) = why_not_fixed(why);
            let text = format!("staged lines do not fit the house style, and {cause}");
            terminal::error(&Message::new(text).with_hint(hint));
        }
        Event::Formatted(formatted) => summarize(formatted),
        Event::GaveUp(error) => {
            let trouble = error.map_or_else(|| Message::new("it has a bug"), |it| explain(&it));
            let text = format!("style could not format the staged lines: {}", trouble.text);
            warn(&Message { text, ..trouble });
        }
        Event::PassedToSaveEdits(error) => {
            error.iter().for_each(|error| warn(&explain(error)));
            warn(&Message::new(
                "going on all the same: with these flags, a failure makes lint-staged drop unstaged edits",
            ));
        }
        _ => {}
    }
}

/// The cause, and the way out.
fn why_not_fixed(why: NotFixed) -> (String, String) {
    let cause = match why {
        NotFixed::EditsTaken { tool, patch } => {
            let patch = shell_word(&patch.to_string_lossy());
            let hint = format!(
                "if it is no longer running, put them back with `git apply --unidiff-zero {patch}`, or \
                 delete that file; then {FIX_BY_HAND}"
            );
            return (
                format!("{tool} has taken their file's unstaged edits away"),
                hint,
            );
        }
        NotFixed::Inside(tool) => format!("style cannot safely fix them from inside {tool}"),
        _ => "the hook is set only to check".to_owned(),
    };
    (cause, FIX_BY_HAND.to_owned())
}

fn summarize(formatted: &Formatted) {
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
    }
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
