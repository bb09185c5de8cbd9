//! Reads the patches that git and the hook runners keep in the git directory.

use std::path::Path;

use style_repo::{Repo, RepoPath};

use crate::script::read;

/// What a patch does to one file.
pub(crate) struct Section {
    pub path: RepoPath,
    /// The start of the id of the blob that it applies to.
    pub old_id: Option<String>,
    /// The lines of its hunks, as they are afterwards.
    pub new_lines: Vec<u8>,
}

/// `None` if the file is missing, or is not a patch of git's.
pub(crate) fn sections(repo: &Repo, file: &Path) -> Option<Vec<Section>> {
    let text = read(file).ok()?;
    // Git has several ways of writing a name, so it is left to read them.
    let counts = repo.git("apply").args(["--numstat", "-z"]);
    let counts = counts.input(text.clone()).run().ok()?;
    let mut paths = (counts.split(|&byte| byte == 0))
        .filter_map(|entry| entry.splitn(3, |&byte| byte == b'\t').nth(2));

    let (mut sections, mut is_header) = (Vec::new(), true);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        if line.starts_with(b"diff --git ") {
            is_header = true;
            sections.push(Section {
                path: RepoPath::new(paths.next()?),
                old_id: None,
                new_lines: Vec::new(),
            });
        }
        is_header &= !line.starts_with(b"@@");
        let Some(section) = sections.last_mut() else {
            continue;
        };
        if let Some(ids) = line.strip_prefix(b"index ") {
            let ids = String::from_utf8_lossy(ids);
            section.old_id = ids.split_once("..").map(|(old, _)| old.to_owned());
        } else if let ([b'+' | b' ', rest @ ..], false) = (line, is_header) {
            section.new_lines.extend(rest);
        }
    }
    paths.next().is_none().then_some(sections)
}
