//! How commands name files, and what `format` and `check` both say about those of an answer.

use std::env;
use std::path::{Path, PathBuf};

use style_daemon::{FileAnswer, FormatAnswer, Message, Outcome};
use style_repo::Repo;

use crate::exit::Exit;
use crate::terminal;

/// The path by which the user can open a file from the current folder.
pub fn name(file: &FileAnswer) -> PathBuf {
    let location = Path::new(&file.location);
    let here = env::current_dir().ok();
    let is_near = |here: &PathBuf| file.path.is_some() || location.starts_with(here);
    let relative = here
        .filter(is_near)
        .and_then(|here| pathdiff::diff_paths(location, here));
    relative.unwrap_or_else(|| location.to_owned())
}

/// `FILE:LINE:COLUMN: reason`, if the file could not be handled.
pub fn refusal(file: &FileAnswer) -> Option<Message> {
    let Outcome::Refused { reason, place } = &file.outcome else {
        return None;
    };
    let place = place
        .map(|(line, column)| format!(":{line}:{column}"))
        .unwrap_or_default();
    Some(Message::new(format!(
        "{}{place}: {reason}",
        name(file).display()
    )))
}

/// Prints the notices, and names each file that could not be handled.
pub fn report_trouble(answer: &FormatAnswer) -> Exit {
    answer.notices.iter().for_each(terminal::notice);
    let excluded: Vec<_> = answer
        .files
        .iter()
        .filter(|file| matches!(file.outcome, Outcome::Excluded))
        .collect();
    let subject = match excluded[..] {
        [] => None,
        [file] => Some(format!("{} is", name(file).display())),
        _ => Some(format!("{} files are", excluded.len())),
    };
    if let Some(subject) = subject {
        terminal::notice(&Message::new(format!(
            "{subject} generated, vendored, filtered or excluded, and left alone"
        )));
    }

    let mut exit = Exit::Done;
    for refusal in answer.files.iter().filter_map(refusal) {
        terminal::error(&refusal);
        exit = Exit::Trouble;
    }
    exit
}

/// The files that do not fit.
pub fn changed(answer: &FormatAnswer) -> impl Iterator<Item = &FileAnswer> {
    answer
        .files
        .iter()
        .filter(|file| matches!(file.outcome, Outcome::Changed { .. }))
}

/// A path from the top of the work tree where possible, ready for a terminal.
pub fn show(repo: &Repo, path: &Path) -> String {
    terminal::escape(
        &path
            .strip_prefix(repo.work_dir())
            .unwrap_or(path)
            .to_string_lossy(),
    )
}
