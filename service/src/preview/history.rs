//! Turns the last commits back into what was staged for each.

use std::collections::HashSet;

use style_repo::{Error, LogEntry, ObjectId, Repo, RepoPath};

use crate::Message;
use crate::input::{Input, Lines, Source};
use crate::project::Project;

/// The commits that are replayed unless the user says how many. Where bots and merges make most of them, it goes
/// on until enough have code for a verdict to rest on, but not for ever.
const USUAL_COMMITS: usize = 50;
const ENOUGH_WITH_CODE: usize = 20;
const MOST_COMMITS: u32 = 500;

/// One commit, as the hook was given it.
pub(super) struct Step {
    pub entry: LogEntry,
    /// The trunk as it was then. It holds neither this commit nor a later one.
    pub trunk: Option<ObjectId>,
    /// `None` if the clone lacks what came before.
    pub inputs: Option<Vec<Input>>,
}

/// Oldest first. Today's settings and attributes say which files count, as it is they that would be adopted.
pub(super) fn steps(
    project: &Project,
    head: ObjectId,
    count: Option<u32>,
) -> Result<Vec<Step>, Message> {
    let repo = project.repo()?;
    let (mut steps, mut with_code) = (Vec::new(), 0);
    for entry in repo.log(head, count.unwrap_or(MOST_COMMITS))? {
        if count.is_none() && steps.len() >= USUAL_COMMITS && with_code >= ENOUGH_WITH_CODE {
            break;
        }
        let inputs = match staged(repo, &entry, |path| project.coverage.covers(path)) {
            Err(Error::MissingObject(_)) => None,
            inputs => Some(inputs?),
        };
        with_code += usize::from(inputs.as_ref().is_some_and(|inputs| !inputs.is_empty()));
        steps.push(Step {
            entry,
            trunk: None,
            inputs,
        });
    }
    steps.reverse();
    find_trunks(repo, head, &mut steps);

    let inputs = steps.iter().flat_map(|step| step.inputs.iter().flatten());
    let excluded = repo.excluded(inputs.flat_map(|input| &input.path))?;
    for inputs in steps.iter_mut().flat_map(|step| &mut step.inputs) {
        inputs.retain(|input| input.path.iter().all(|path| !excluded.contains(path)));
    }
    Ok(steps)
}

/// The trunk is the line of first parents. Where the clone has none of it from before a commit, that commit's
/// parent stands in.
fn find_trunks(repo: &Repo, head: ObjectId, steps: &mut [Step]) {
    let (mut on_trunk, mut trunk) = (HashSet::new(), Some(head));
    for Step { entry, .. } in steps.iter().rev() {
        if trunk == Some(entry.commit) {
            on_trunk.insert(entry.commit);
            trunk = entry.parents.first().copied();
        }
    }
    trunk = trunk.filter(|&commit| repo.files(commit).is_ok());
    for step in steps {
        step.trunk = trunk.or(step.entry.parents.first().copied());
        if on_trunk.contains(&step.entry.commit) {
            trunk = Some(step.entry.commit);
        }
    }
}

/// Of a merge, only the lines that no parent has are its author's.
fn staged(
    repo: &Repo,
    entry: &LogEntry,
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<Vec<Input>, Error> {
    let changes = |parent| repo.commit_changes(parent, entry.commit, &wanted);
    let others = entry.parents.iter().skip(1).map(|&it| changes(Some(it)));
    let others = others.collect::<Result<Vec<_>, _>>()?;
    let inputs = changes(entry.parents.first().copied())?.into_iter();
    let inputs = inputs.filter_map(|change| {
        let mut versions = Vec::from_iter(change.old);
        for theirs in &others {
            let found = theirs.binary_search_by(|other| other.path.cmp(&change.path));
            versions.extend(theirs[found.ok()?].old);
        }
        let blob = change.staged.filter(|blob| !versions.contains(blob))?;
        let lines = Lines::NewSince(versions);
        Some(Input::in_repo(repo, change.path, Source::Blob(blob), lines))
    });
    Ok(inputs.collect())
}
