//! Turns a request's target into the files and lines to format.

use std::fs;

use style_repo::{
    ATTRIBUTES_FILE, Change, ObjectId, Repo, RepoPath, SETTINGS_FILE, Settings, changed_lines,
};

use crate::editorconfig::EDITORCONFIG_FILE;
use crate::house::House;
use crate::input::{Input, Lines, Source};
use crate::{Comparison, Message, Target, Text, paths};

#[derive(Default)]
pub(crate) struct Selection {
    pub inputs: Vec<Input>,
    pub comparison: Option<Comparison>,
    pub notices: Vec<Message>,
}

pub(crate) fn select(house: &House, target: Target) -> Result<Selection, Message> {
    let mut selection = Selection::default();
    selection.inputs = match target {
        Target::Uncommitted => uncommitted(house, house.head)?,
        Target::Branch => branch(house, &mut selection)?,
        Target::Staged => {
            let repo = house.repo()?;
            let changes = repo.staged_changes(house.head, |path| house.coverage.covers(path))?;
            changes
                .into_iter()
                .map(|change| changed_file(repo, change))
                .collect()
        }
        Target::Paths { paths, lines } => {
            paths::expand(house, &paths, &Lines::given(lines), &mut selection.notices)?
        }
        Target::Buffer {
            name,
            source,
            lines,
        } => {
            let name = house.dir().join(name);
            vec![paths::locate(
                house,
                &name,
                Source::Given(source),
                Lines::given(lines),
            )]
        }
        Target::Texts(texts) => {
            let repo = house.repo()?;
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
    if let Some(repo) = &house.repo {
        mark_excluded(repo, &house.coverage.settings, &mut selection.inputs)?;
    }
    Ok(selection)
}

fn uncommitted(house: &House, head: Option<ObjectId>) -> Result<Vec<Input>, Message> {
    let repo = house.repo()?;
    let merging = repo.resolve("MERGE_HEAD")?;
    let mut inputs = Vec::new();
    for change in repo.work_tree_changes(head, |path| house.coverage.covers(path))? {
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

fn branch(house: &House, selection: &mut Selection) -> Result<Vec<Input>, Message> {
    let repo = house.repo()?;
    house.require_base()?;
    let base = match &house.base {
        Ok(base) => base,
        Err(cause) => {
            let mut notice = Message::from(style_repo::Error::from(cause.clone()));
            notice.text.push_str(", so every line counts as changed");
            selection.notices.push(notice);
            return uncommitted(house, None);
        }
    };
    selection.comparison = Some(Comparison {
        revision: if base.is_before_push {
            base.commit.to_string()
        } else {
            base.trunk.clone()
        },
        commit: base.compare_with.to_string(),
    });

    let wanted = |path: &RepoPath| house.coverage.covers(path) || sets_rules(path);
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

fn mark_excluded(repo: &Repo, settings: &Settings, inputs: &mut [Input]) -> Result<(), Message> {
    let is_open = |input: &Input| !matches!(input.source, Source::Barred(_));
    let paths = inputs
        .iter()
        .filter(|input| is_open(input))
        .filter_map(|input| input.path.as_ref());
    let excluded = repo.excluded(paths)?;
    for input in inputs {
        if input
            .path
            .as_ref()
            .is_some_and(|path| excluded.contains(path) || !settings.formats(path))
        {
            input.source = Source::Excluded;
        }
    }
    Ok(())
}
