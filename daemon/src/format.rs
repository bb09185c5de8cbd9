//! Formats the selected files on all cores, each by the model of its language.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use rayon::prelude::*;
use style_engine::{Edit, Language, Request, is_generated};
use style_repo::{ObjectId, Repo, RepoPath, line_count};

use crate::house::{House, HouseModel};
use crate::input::{Input, small_blob};
use crate::selection::{Selection, select};
use crate::service::guarded;
use crate::{
    FileAnswer, Finding, FormatAnswer, FormatRequest, Message, Mode, OnProgress, Outcome, Target,
    is_supported,
};

/// A file that has been read, and has lines to format.
struct Work<'a> {
    input: &'a Input,
    language: &'static Language,
    text: Cow<'a, [u8]>,
    lines: Option<Vec<RangeInclusive<usize>>>,
}

/// Reading a file either leaves work to do, or settles it without a model.
enum Read<'a> {
    Work(Work<'a>),
    Settled(Outcome),
}

pub(crate) fn answer(
    request: FormatRequest,
    progress: OnProgress,
) -> Result<FormatAnswer, Message> {
    let FormatRequest {
        origin,
        target,
        mode,
    } = request;
    let house = House::of(&origin)?;
    let mut commits = house.commits();
    if mode == Mode::Check && !matches!(target, Target::Staged | Target::Texts(_)) {
        if house.corpus.is_none() {
            house.require_base()?;
        }
        // A branch must not be judged by what it has itself taught.
        commits.truncate(1);
    }
    let Selection {
        inputs,
        comparison,
        mut notices,
    } = select(&house, target)?;

    let read_one =
        |input| guarded(|| read(&house, input)).unwrap_or_else(|e| Read::Settled(refused(e)));
    let reads: Vec<Read> = inputs.par_iter().map(read_one).collect();

    let mut formatters = HashMap::new();
    for language in Language::all() {
        let is_needed = |read: &Read| matches!(read, Read::Work(work) if work.language == language);
        if reads.iter().any(is_needed) {
            match house.model(language, &commits, progress, &mut notices)? {
                Some(model) => {
                    formatters.insert(language.name(), Formatter::new(&house, model, mode)?);
                }
                None => notices.push(house.too_little(language.name(), &commits)),
            }
        }
    }

    let finish = |(input, read): (&Input, Read)| {
        let (lines, outcome) = match read {
            Read::Settled(outcome) => (0, outcome),
            Read::Work(work) => match formatters.get(work.language.name()) {
                Some(formatter) => {
                    guarded(|| Ok(formatter.format(work))).unwrap_or_else(|e| (0, refused(e)))
                }
                None => (0, Outcome::NoModel),
            },
        };
        FileAnswer {
            location: input.location.clone().into(),
            path: input.path.clone(),
            lines,
            outcome,
        }
    };
    let files = inputs.par_iter().zip(reads).map(finish).collect();
    Ok(FormatAnswer {
        files,
        comparison,
        notices,
    })
}

fn read<'a>(house: &House, input: &'a Input) -> Result<Read<'a>, Message> {
    let repo = house.repo.as_ref();
    let Some(text) = input.read(repo)? else {
        return Ok(Read::Settled(Outcome::Excluded));
    };
    let language = Language::for_path(&input.location).ok_or_else(unknown_language)?;
    let lines = input.lines_of(&text, repo)?;
    Ok(if lines.as_ref().is_some_and(Vec::is_empty) {
        Read::Settled(Outcome::Fits)
    } else if is_generated(&text) {
        Read::Settled(Outcome::Excluded)
    } else {
        Read::Work(Work {
            input,
            language,
            text,
            lines,
        })
    })
}

fn unknown_language() -> Message {
    let known: Vec<_> = Language::all().iter().map(Language::name).collect();
    Message::new(format!(
        "it is in no language that style knows ({})",
        known.join(", ")
    ))
}

fn refused(failure: Message) -> Outcome {
    let reason = match failure.hint {
        Some(hint) => format!("{}; {hint}", failure.text),
        None => failure.text,
    };
    Outcome::Refused {
        reason,
        place: None,
    }
}

/// A model, with what it needs to choose a style for each file.
struct Formatter<'a> {
    house: &'a House<'a>,
    model: HouseModel,
    mode: style_engine::Mode,
    /// Where the committed version of a file is looked for. It is the commit that was learned from, and
    /// not `HEAD`, so that the hook, `format` and `check` all choose the same style.
    commit: Option<ObjectId>,
    /// What the files that differ from `commit` were there, under any name.
    earlier: HashMap<RepoPath, ObjectId>,
}

impl<'a> Formatter<'a> {
    fn new(house: &'a House, model: HouseModel, mode: Mode) -> Result<Self, Message> {
        let commit = model.commit.or(house.head);
        let mut earlier = HashMap::new();
        // Following renames means scanning the work tree, which only a choice of styles is worth.
        if let Some(repo) = house
            .repo
            .as_ref()
            .filter(|_| model.learned.model.styles().len() > 1)
        {
            let changes = repo.work_tree_changes(commit, is_supported)?;
            earlier.extend(
                changes
                    .into_iter()
                    .filter_map(|change| Some((change.path, change.old?))),
            );
        }
        let mode = match mode {
            Mode::Conform => style_engine::Mode::Conform,
            Mode::Check => style_engine::Mode::Check,
            Mode::FromScratch => style_engine::Mode::FromScratch,
        };
        Ok(Self {
            house,
            model,
            mode,
            commit,
            earlier,
        })
    }

    /// The number of lines looked at, and the outcome.
    fn format(&self, work: Work) -> (usize, Outcome) {
        let repo_and_path = self.house.repo.as_ref().zip(work.input.path.as_ref());
        let committed = repo_and_path.and_then(|(repo, path)| self.committed(repo, path));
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
    fn committed(&self, repo: &Repo, path: &RepoPath) -> Option<Vec<u8>> {
        let blob = match self.earlier.get(path) {
            Some(&blob) => blob,
            None => repo.blob_at(self.commit?, path).ok()??,
        };
        small_blob(repo, blob).ok()?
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

fn finding(edit: Edit) -> Finding {
    Finding {
        line: edit.line,
        column: edit.column,
        source_line: edit.source_line,
        expected: edit.expected,
    }
}
