//! Names a style by the folders that it is found in.

use style_engine::FolderShare;

use crate::terminal::{count, listed};

/// The folders that a title names, and those that an introduction does.
const IN_TITLE: usize = 2;
const IN_INTRODUCTION: usize = 8;

/// "src/ and part of tests/".
pub(super) fn title(folders: &[FolderShare]) -> String {
    list(folders, IN_TITLE, |folder| {
        let share = match folder.files {
            files if files == folder.out_of => "",
            files if 2 * files > folder.out_of => "most of ",
            _ => "part of ",
        };
        format!("{share}{}", name(folder))
    })
}

/// "40 of 42 files in src/ and 3 of 9 in tests/".
pub(super) fn counts(folders: &[FolderShare]) -> String {
    list(folders, IN_INTRODUCTION, |folder| {
        let all = count(folder.out_of, "file");
        let is_shallow = !folder.is_recursive && !folder.path.is_empty();
        let place = if is_shallow { "directly in" } else { "in" };
        format!("{} of {all} {place} {}", folder.files, name(folder))
    })
}

fn name(folder: &FolderShare) -> String {
    match folder.path.as_str() {
        "" if folder.is_recursive => "the code".into(),
        "" => "the top folder".into(),
        path => format!("{path}/"),
    }
}

fn list(folders: &[FolderShare], most: usize, words: fn(&FolderShare) -> String) -> String {
    let mut items = Vec::from_iter(folders.iter().take(most).map(words));
    if folders.len() > most {
        items.push(count(folders.len() - most, "more folder"));
    }
    listed(&items)
}
