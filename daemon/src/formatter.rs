//! Hands one file to the engine, with what it needs to choose among a repository's styles.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use style_engine::{Edit, Language, Request};
use style_repo::{ObjectId, Repo, RepoPath, line_count};

use crate::house::{House, HouseModel};
use crate::input::{Input, small_blob};
use crate::{Finding, Message, Mode, Outcome, is_supported};

/// A file that has been read, and has lines to format.
pub(crate) struct Work<'a> {
    pub input: &'a Input,
    pub language: &'static Language,
    pub text: Cow<'a, [u8]>,
    pub lines: Option<Vec<RangeInclusive<usize>>>,
}

/// A model, with what it needs to choose a style for each file.
pub(crate) struct Formatter<'a> {
    house: &'a House<'a>,
    model: HouseModel,
    mode: style_engine::Mode,
    committed: HashMap<RepoPath, ObjectId>,
}

impl<'a> Formatter<'a> {
    pub fn new(
        house: &'a House,
        model: HouseModel,
        mode: Mode,
        inputs: &[Input],
    ) -> Result<Self, Message> {
        // The commit that was learned from, and not `HEAD`, so that the hook, `format` and `check` all
        // choose the same style for a file.
        let committed = match (&house.repo, model.commit.or(house.head)) {
            (Some(repo), Some(commit)) if model.learned.model.styles().len() > 1 => {
                committed_versions(repo, commit, inputs)?
            }
            _ => HashMap::new(),
        };
        let mode = match mode {
            Mode::Conform => style_engine::Mode::Conform,
            Mode::Check => style_engine::Mode::Check,
            Mode::FromScratch => style_engine::Mode::FromScratch,
        };
        Ok(Self {
            house,
            model,
            mode,
            committed,
        })
    }

    /// The number of lines looked at, and the outcome.
    pub fn format(&self, work: Work) -> (usize, Outcome) {
        let committed = self.committed_text(work.input);
        let result = self.model.learned.model.format(&Request {
            source: &work.text,
            path: &self.name_in_corpus(work.input),
            committed: committed.as_deref(),
            lines: work.lines.as_deref(),
            mode: self.mode,
        });
        let lines = match &work.lines {
            Some(ranges) => ranges
                .iter()
                .map(|range| range.clone().count())
                .fold(0, usize::saturating_add),
            None => line_count(&work.text),
        };
        match result {
            Ok(formatted) if formatted.bytes == *work.text => (lines, Outcome::Fits),
            Ok(formatted) => {
                let findings = formatted.edits.into_iter().map(finding).collect();
                (
                    lines,
                    Outcome::Changed {
                        old: work.text.into_owned(),
                        new: formatted.bytes,
                        findings,
                    },
                )
            }
            Err(refusal) => (
                0,
                Outcome::Refused {
                    reason: refusal.to_string(),
                    place: refusal.place(),
                },
            ),
        }
    }

    /// A version that cannot be read, as in a partial clone, only makes the file count as new.
    fn committed_text(&self, input: &Input) -> Option<Vec<u8>> {
        let blob = *self.committed.get(input.path.as_ref()?)?;
        small_blob(self.house.repo.as_ref()?, blob).ok()?
    }

    /// The file's path as the model knows paths, by which it finds the file's neighbours.
    fn name_in_corpus(&self, input: &Input) -> String {
        let below = |root| RepoPath::from_relative(input.location.strip_prefix(root).ok()?);
        let in_corpus = self.house.corpus.as_deref().and_then(below);
        let path = in_corpus
            .or_else(|| input.path.clone())
            .or_else(|| below(self.house.dir()));
        path.unwrap_or_default().to_string()
    }
}

/// The blob that each file had in `commit`, under its present name or an earlier one.
fn committed_versions(
    repo: &Repo,
    commit: ObjectId,
    inputs: &[Input],
) -> Result<HashMap<RepoPath, ObjectId>, style_repo::Error> {
    let files = repo.files(commit)?.into_iter();
    let mut versions: HashMap<_, _> = files.map(|file| (file.path, file.blob)).collect();
    // Following renames means scanning the work tree, so it is done only for a name that is new.
    if inputs
        .iter()
        .flat_map(|input| &input.path)
        .any(|path| !versions.contains_key(path))
    {
        let changes = repo
            .work_tree_changes(Some(commit), is_supported)?
            .into_iter();
        versions.extend(changes.filter_map(|change| Some((change.path, change.old?))));
    }
    Ok(versions)
}

fn finding(edit: Edit) -> Finding {
    Finding {
        line: edit.line,
        column: edit.column,
        source_line: edit.source_line,
        expected: edit.expected,
    }
}
