//! Turns a request's target into the files and lines to format.

use std::collections::HashSet;
use std::fs;

use style_corpus::language_of;
use style_repo::{
    ATTRIBUTES_FILE, Change, Extent, ObjectId, Repo, RepoPath, SETTINGS_FILE, changed_lines,
};

use crate::editorconfig::EDITORCONFIG_FILE;
use crate::input::{Input, Lines, Source};
use crate::project::Project;
use crate::{Comparison, Message, Target, Text, paths};

const CHECK_OUT: &str =
    "check out the files, as with `git checkout HEAD -- :/`, which overwrites uncommitted changes";

#[derive(Default)]
pub(crate) struct Selection {
    pub inputs: Vec<Input>,
    pub comparison: Option<Comparison>,
    pub notices: Vec<Message>,
}

/// Git's attributes may yet exclude some of the inputs: see [`excluded_by_git`].
pub(crate) fn select(project: &Project, target: Target) -> Result<Selection, Message> {
    let mut selection = Selection::default();
    selection.inputs = match target {
        Target::Uncommitted => uncommitted(project, project.head)?,
        Target::Branch => branch(project, &mut selection)?,
        Target::Staged => {
            let repo = project.repo()?;
            let changes =
                repo.staged_changes(project.head, |path| project.coverage.covers(path))?;
            changes
                .into_iter()
                .map(|change| changed_file(repo, change))
                .collect()
        }
        Target::Paths { paths, lines } => paths::expand(
            project,
            &paths,
            &Lines::given(lines),
            &mut selection.notices,
        )?,
        Target::Buffer {
            name,
            source,
            lines,
        } => {
            let name = project.dir().join(name);
            vec![paths::locate(
                project,
                &name,
                Source::Given(source),
                Lines::given(lines),
            )]
        }
        Target::Texts(texts) => {
            let repo = project.repo()?;
            let input = |Text {
                             path,
                             source,
                             lines,
                         }| {
                Input::in_repo(repo, path, Source::Given(source), Lines::Given(lines))
            };
            selection.inputs = texts.into_iter().map(input).collect();
            return Ok(selection);
        }
    };
    mark_excluded(&mut selection.inputs, |path| {
        !project.coverage.settings.formats(path)
    });
    Ok(selection)
}

/// Like [`select`]. A check writes nothing, so it also takes the files that a sparse checkout leaves out.
pub(crate) fn select_for_check(project: &Project, target: Target) -> Result<Selection, Message> {
    let (is_branch, is_staged) = (
        matches!(target, Target::Branch),
        matches!(target, Target::Staged),
    );
    let is_paths = matches!(target, Target::Paths { .. });
    let mut selection = select(project, target)?;
    if is_branch {
        let repo = project.repo()?;
        let commit = (selection.comparison.as_ref()).and_then(|it| ObjectId::from_hex(&it.commit));
        let changes =
            repo.changes_outside_checkout(commit, |path| project.coverage.covers(path))?;
        let mut inputs: Vec<_> = changes
            .into_iter()
            .map(|it| changed_file(repo, it))
            .collect();
        mark_excluded(&mut inputs, |path| !project.coverage.settings.formats(path));
        selection.inputs.extend(inputs);
        require_checkout(project, commit, &selection.inputs)?;
        if selection.inputs.is_empty() {
            selection
                .notices
                .extend(only_languages_that_are_off(project, commit)?);
        }
    } else if is_staged && selection.inputs.is_empty() && project.origin.ci.is_some() {
        let notice = Message::new("nothing is staged, so nothing was checked");
        let hint = "in CI, run `style check` without `--staged`";
        selection.notices.push(notice.with_hint(hint));
    } else if is_paths
        && selection.inputs.is_empty()
        && let Some(repo) = &project.repo
        && repo.has_nothing_checked_out()?
    {
        return Err(Message::new("nothing is checked out").with_hint(CHECK_OUT));
    }
    Ok(selection)
}

/// Fails if the branch has committed code that `inputs` leave out. Outside CI, that is an edit in progress, unless
/// the work tree is empty.
fn require_checkout(
    project: &Project,
    commit: Option<ObjectId>,
    inputs: &[Input],
) -> Result<(), Message> {
    let (repo, coverage) = (project.repo()?, &project.coverage);
    if project.origin.ci.is_none() && !(inputs.is_empty() && repo.has_nothing_checked_out()?) {
        return Ok(());
    }
    let taken: HashSet<_> = inputs.iter().filter_map(|it| it.path.as_ref()).collect();
    let lacking = repo.changes_not_checked_out(commit, |path| {
        coverage.covers(path) && coverage.settings.formats(path) && !taken.contains(path)
    })?;
    let excluded = repo.excluded(&lacking)?;
    match lacking.iter().find(|path| !excluded.contains(path)) {
        Some(path) => {
            let text = format!("the work tree lacks what this branch has committed to {path}");
            Err(Message::new(text).with_hint(CHECK_OUT))
        }
        None => Ok(()),
    }
}

/// The notice that a branch changes code, but none in a language that is on. A team that has listed its
/// languages knows.
fn only_languages_that_are_off(
    project: &Project,
    commit: Option<ObjectId>,
) -> Result<Option<Message>, Message> {
    let coverage = &project.coverage;
    if coverage.settings.languages.is_some() {
        return Ok(None);
    }
    let off = |path: &RepoPath| {
        language_of(path).filter(|language| {
            !coverage.languages.contains(language) && coverage.settings.formats(path)
        })
    };
    let changes = (project.repo()?).staged_changes(commit, |path| off(path).is_some())?;
    let language = changes.iter().find_map(|change| off(&change.path));
    Ok(language.map(|language| coverage.is_off(language)))
}

fn uncommitted(project: &Project, head: Option<ObjectId>) -> Result<Vec<Input>, Message> {
    let repo = project.repo()?;
    let merging = repo.resolve("MERGE_HEAD")?;
    let mut inputs = Vec::new();
    for change in repo.work_tree_changes(head, |path| project.coverage.covers(path))? {
        // What a merge brings in is other people's work.
        let theirs = merging
            .map(|commit| repo.blob_at(commit, &change.path))
            .transpose()?;
        let versions = change.old.into_iter().chain(theirs.flatten()).collect();
        inputs.push(Input::in_repo(
            repo,
            change.path,
            Source::Disk,
            Lines::NewSince(versions),
        ));
    }
    Ok(inputs)
}

fn branch(project: &Project, selection: &mut Selection) -> Result<Vec<Input>, Message> {
    let repo = project.repo()?;
    project.require_base()?;
    let found = match &project.base {
        Ok(found) => found,
        Err(cause) => {
            let mut notice = Message::from(style_repo::Error::from(cause.clone()));
            notice.text.push_str(", so every line counts as changed");
            selection.notices.push(notice);
            return uncommitted(project, None);
        }
    };
    if let Some(cause) = &found.unreliable {
        return Err(
            Message::new(cause.to_string()).with_hint(cause.hint(project.origin.ci.as_ref()))
        );
    }
    let base = &found.base;
    if found.extent == Extent::Everything {
        let text = "nothing came before this push, so every line counts as changed";
        selection.notices.push(Message::new(text));
        return uncommitted(project, None);
    } else if found.extent == Extent::LastCommit {
        let notice =
            Message::new("CI does not say what was pushed, so only the last commit counts");
        let hint = "to take in more, name the commit before them with `--base REV`";
        selection.notices.push(notice.with_hint(hint));
    }
    selection.comparison = Some(Comparison {
        revision: found.revision.clone(),
        commit: base.compare_with.to_string(),
    });

    let wanted = |path: &RepoPath| project.coverage.covers(path) || sets_rules(path);
    let mut inputs = Vec::new();
    for change in repo.work_tree_changes(Some(base.compare_with), wanted)? {
        if !sets_rules(&change.path) {
            inputs.push(changed_file(repo, change));
        } else if differs(repo, &change) {
            let text = format!(
                "this branch changes {}, which bears on what is checked",
                change.path
            );
            selection.notices.push(Message::new(text));
        }
    }
    Ok(inputs)
}

fn sets_rules(path: &RepoPath) -> bool {
    path.as_bytes() == SETTINGS_FILE.as_bytes()
        || [ATTRIBUTES_FILE, EDITORCONFIG_FILE]
            .map(str::as_bytes)
            .contains(&path.file_name())
}

/// A file may differ from its blob in nothing but line endings.
fn differs(repo: &Repo, change: &Change) -> bool {
    let old = change
        .old
        .and_then(|blob| repo.read_blob(blob).ok())
        .unwrap_or_default();
    let new = fs::read(repo.work_path(&change.path)).unwrap_or_default();
    !changed_lines(&old, &new).is_empty() || !changed_lines(&new, &old).is_empty()
}

fn changed_file(repo: &Repo, change: Change) -> Input {
    let source = change.staged.map_or(Source::Disk, Source::Blob);
    Input::in_repo(
        repo,
        change.path,
        source,
        Lines::NewSince(Vec::from_iter(change.old)),
    )
}

/// Those of the inputs that are generated, vendored or filtered.
pub(crate) fn excluded_by_git(
    project: &Project,
    inputs: &[Input],
) -> Result<HashSet<RepoPath>, Message> {
    let is_open = |input: &&Input| !matches!(input.source, Source::Barred(_));
    let paths = inputs.iter().filter(is_open).flat_map(|input| &input.path);
    let excluded = project.repo.as_ref().map(|repo| repo.excluded(paths));
    Ok(excluded.transpose()?.unwrap_or_default())
}

pub(crate) fn mark_excluded(inputs: &mut [Input], is_excluded: impl Fn(&RepoPath) -> bool) {
    for input in inputs
        .iter_mut()
        .filter(|it| it.path.as_ref().is_some_and(&is_excluded))
    {
        input.source = Source::Excluded;
    }
}
