//! Turns the paths that a user typed into files, and says why where one must be left alone.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use style_engine::Language;
use style_repo::{Repo, RepoPath, real_location, real_path};

use crate::input::{Input, Lines, Source};
use crate::project::Project;
use crate::{Message, is_supported};

/// Each named file, and the covered files in each named folder, once.
pub(crate) fn expand(
    project: &Project,
    paths: &[OsString],
    lines: &Lines,
    notices: &mut Vec<Message>,
) -> Result<Vec<Input>, Message> {
    let mut inputs = Vec::new();
    for typed in paths {
        let typed = project.dir().join(typed);
        let mut input = locate(project, &typed, Source::Disk, lines.clone());
        if let Some(reason) = obstacle(project, &typed, &input) {
            input.source = Source::Barred(reason);
        } else if input.location.is_dir() {
            if matches!(lines, Lines::Given(_)) {
                return Err(Message::new("`--lines` needs a file, not a folder"));
            }
            let (covered, others): (Vec<_>, Vec<_>) = (files_in(project, &input)?.into_iter())
                .partition(|file| is_covered(project, file));
            if covered.is_empty() {
                let mut languages = others
                    .iter()
                    .filter_map(|file| Language::for_path(&file.location));
                let off = languages.find(|language| !project.coverage.languages.contains(language));
                notices.extend(off.map(|language| project.coverage.is_off(language)));
            }
            inputs.extend(covered);
            continue;
        }
        inputs.push(input);
    }
    let mut seen = HashSet::new();
    inputs.retain(|input| seen.insert(input.location.clone()));
    Ok(inputs)
}

/// Finds where an absolute path really is. A symlink at its end is not followed, unless it is to a folder.
pub(crate) fn locate(project: &Project, typed: &Path, source: Source, lines: Lines) -> Input {
    let real = if typed.is_dir() {
        real_path(typed).ok()
    } else {
        real_location(typed)
    };
    let location = real.unwrap_or_else(|| typed.to_owned());
    let path = project
        .repo
        .as_ref()
        .and_then(|repo| within(repo, &location));
    Input {
        location,
        path,
        source,
        lines,
    }
}

fn within(repo: &Repo, location: &Path) -> Option<RepoPath> {
    RepoPath::from_relative(location.strip_prefix(repo.work_dir()).ok()?)
}

fn obstacle(project: &Project, typed: &Path, input: &Input) -> Option<String> {
    let kind = match fs::symlink_metadata(&input.location) {
        Ok(found) => found.file_type(),
        Err(error) => return Some(format!("cannot read it: {error}")),
    };
    if !kind.is_file() && !kind.is_dir() {
        return Some("it is a symbolic link, or some other thing that is not a plain file".into());
    }
    let repo = project.repo.as_ref()?;
    let is_link_in_repo = |step: &Path| {
        step.is_symlink() && real_location(step).is_some_and(|link| within(repo, &link).is_some())
    };
    let mut folders = input
        .location
        .ancestors()
        .take_while(|&folder| folder != repo.work_dir());
    let reason = match input.path {
        None if typed.ancestors().any(is_link_in_repo) => {
            "it lies behind a symbolic link that leads out of the repository"
        }
        _ if project.origin.names_style() => return None,
        None => "it lies outside this repository; run style where it is, or add `--corpus DIR`",
        Some(_) if folders.any(|folder| folder.join(".git").exists()) => {
            "it belongs to another repository, which has its own style; run style there"
        }
        Some(_) => return None,
    };
    Some(reason.to_owned())
}

fn is_covered(project: &Project, file: &Input) -> bool {
    match &file.path {
        Some(path) => project.coverage.covers(path),
        None => Language::for_path(&file.location)
            .is_some_and(|language| project.coverage.languages.contains(&language)),
    }
}

fn files_in(project: &Project, folder: &Input) -> Result<Vec<Input>, Message> {
    Ok(match (&project.repo, &folder.path) {
        (Some(repo), Some(path)) => {
            let input = |path| Input::in_repo(repo, path, Source::Disk, Lines::All);
            repo.files_under(path, is_supported)?
                .into_iter()
                .map(input)
                .collect()
        }
        _ => {
            let input = |file: PathBuf| locate(project, &file, Source::Disk, Lines::All);
            style_corpus::files_in(&folder.location)?
                .into_iter()
                .map(input)
                .collect()
        }
    })
}
