//! Checks what a hook runner was told to, when that is not what is staged. Nothing is written.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::Path;

use anyhow::Context;
use style_daemon::{Coverage, FormatRequest, Message, Mode, Origin, Target, Text};
use style_hooks::Scope;
use style_repo::{Change, Repo, RepoPath, changed_lines};

use super::names::Names;
use crate::commands::Exit;
use crate::report::{self, Flagged};
use crate::terminal::{self, count};
use crate::{client, files};

/// `typed` are the names that the runner has passed on, which its own filters have narrowed.
pub fn check(origin: &Origin, scope: Scope, typed: &[OsString]) -> anyhow::Result<Exit> {
    let repo = origin.repo()?;
    let coverage = Coverage::of(Some(&repo))?;
    let mut names = Names::resolve(&repo, Path::new(&origin.dir), typed)?;
    match scope {
        Scope::Range { from, to } => {
            let wanted = |path: &RepoPath| coverage.covers(path) && names.cover(path);
            return range(origin, &repo, [&from, &to], wanted);
        }
        Scope::Files(told) if typed.is_empty() => {
            names = Names::resolve(&repo, repo.work_dir(), &told)?;
            let is_there = |path| repo.work_path(path).exists();
            if told.is_empty() || !names.0.iter().all(is_there) {
                let message = Message::new("cannot tell which files the hook runner has chosen");
                let hint = "have it pass their names: `pass_filenames: true` for pre-commit and prek, \
                            `-- {staged_files}` for lefthook";
                return Err(message.with_hint(hint).into());
            }
        }
        _ => {}
    }
    let mut paths = BTreeSet::from_iter(style_hooks::tracked_files(&repo)?);
    paths.retain(|path| names.cover(path));
    paths.extend(names.0);
    whole_files(origin, &repo, &coverage, paths)
}

/// A runner passes files of every kind, so those that the hook would not take are passed over.
pub fn whole_files(
    origin: &Origin,
    repo: &Repo,
    coverage: &Coverage,
    paths: impl IntoIterator<Item = RepoPath>,
) -> anyhow::Result<Exit> {
    let paths: Vec<_> = (paths.into_iter())
        .filter(|path| coverage.covers(path))
        .map(|path| repo.work_path(&path))
        .filter(|file| file.is_file() && !file.is_symlink())
        .map(OsString::from)
        .collect();
    if paths.is_empty() {
        return Ok(Exit::Done);
    }
    let target = Target::Paths { paths, lines: None };
    judge(
        origin,
        target,
        Vec::new(),
        "run `style format` on those files",
    )
}

fn range(
    origin: &Origin,
    repo: &Repo,
    [from, to]: [&str; 2],
    wanted: impl Fn(&RepoPath) -> bool,
) -> anyhow::Result<Exit> {
    let resolve = |name| {
        let commit = repo.resolve(name)?;
        commit.with_context(|| format!("cannot find `{name}` in this clone"))
    };
    let found = style_hooks::changes_in_range(repo, [resolve(from)?, resolve(to)?])?;
    let (fork, mut changes) = found.ok_or_else(|| {
        Message::new(format!("cannot find where {to} left {from}"))
            .with_hint("if the clone is shallow, run `git fetch --unshallow`")
    })?;
    changes.retain(|change| wanted(&change.path));
    let excluded = repo.excluded(changes.iter().map(|change| &change.path))?;
    changes.retain(|change| !excluded.contains(&change.path));
    let text = |change: Change| {
        let read = |blob: Option<_>| blob.map_or(Ok(Vec::new()), |blob| repo.read_blob(blob));
        let (old, source) = (read(change.old)?, read(change.staged)?);
        let text = Text {
            lines: changed_lines(&old, &source),
            path: change.path,
            source,
        };
        anyhow::Ok((text, vec![old]))
    };
    let (texts, earlier) = changes.into_iter().map(text).collect::<Result<_, _>>()?;
    let origin = Origin {
        base: origin.base.clone().or_else(|| Some(fork.to_string())),
        ci: None,
        ..origin.clone()
    };
    let remedy = format!("run `style format --base {fork}`");
    judge(&origin, Target::Texts(texts), earlier, &remedy)
}

fn judge(
    origin: &Origin,
    target: Target,
    earlier: Vec<Vec<Vec<u8>>>,
    remedy: &str,
) -> anyhow::Result<Exit> {
    let request = FormatRequest {
        origin: origin.clone(),
        target,
        mode: Mode::Check,
    };
    let answer = client::ask(|service| service.format_change(request.since(earlier)))?;
    report::print_snippets(files::changed(&answer).map(Flagged::mendable))?;
    let exit = files::report_trouble(&answer);
    let ((lines, files), failing) = (report::checked(&answer), files::changed(&answer).count());
    let checked = format!(
        "checked {} in {}",
        count(lines, "line"),
        count(files, "file")
    );
    if failing == 0 {
        terminal::say(format_args!("style: {checked}"));
        return Ok(exit);
    }
    let message = format!("{checked}, with findings in {}", count(failing, "file"));
    terminal::error(&Message::new(message).with_hint(remedy));
    Ok(exit.max(Exit::Found))
}
