//! Formats the selected files on all cores, each by the model of its language.

use std::collections::HashMap;

use rayon::prelude::*;
use style_corpus::language_of;
use style_engine::{Language, Preferences, is_generated};
use style_repo::{ObjectId, RepoPath, removes_header};

use crate::background::{Link, Resources};
use crate::batch::{Batch, Work};
use crate::committed::Side;
use crate::formatter::{Done, Seen, refused};
use crate::input::{Input, Lines};
use crate::panics::guarded;
use crate::project::Project;
use crate::{CheckAnswer, FileAnswer, FormatAnswer, Message, Mode, Outcome};

/// Work that takes so little time that it may as well be wasted.
const FEW_FILES: usize = 16;
const FEW_BYTES: usize = 256 << 10;

/// A request, but for its files.
pub(crate) struct Job<'a> {
    pub project: &'a Project<'a>,
    pub resources: &'a Resources<'a>,
    /// The commits to learn from, best first.
    pub commits: &'a [ObjectId],
    pub mode: Mode,
    pub wants_findings: bool,
    pub is_staged: bool,
    /// Whether it must fail rather than pass what it could not look at.
    pub is_check: bool,
    /// Whether the user has typed its lines.
    pub has_own_ranges: bool,
}

/// Reading a file either leaves work to do, or settles it without a model.
pub(crate) enum Read<'a> {
    Work(Work<'a>),
    Settled(Outcome),
}

/// The results of each language's files, in their order.
type Results = HashMap<&'static str, std::vec::IntoIter<Done>>;

impl Job<'_> {
    pub fn run(&self, inputs: &[Input], link: &mut Link) -> Result<CheckAnswer, Message> {
        let (reads, mut notices) = self.read_all(inputs);
        let mut results = Results::new();
        for (language, works) in by_language(&reads) {
            let done = self.batch(language, true).run(&works, link, &mut notices)?;
            if done.is_none() {
                if self.is_check {
                    require_corpus(self.project, language, self.commits)?;
                }
                notices.push(self.project.too_little(language.name(), self.commits));
            }
            results.insert(language.name(), done.unwrap_or_default().into_iter());
        }
        Ok(answer(inputs, reads, results, notices))
    }

    /// The same answer, if it takes little time, no learning and no trouble.
    pub fn try_at_once(&self, inputs: &[Input], link: &mut Link) -> Option<CheckAnswer> {
        if inputs.len() > FEW_FILES || self.mode == Mode::Paper || !self.project.learns_from_git() {
            return None;
        }
        let (reads, mut notices) = self.read_all(inputs);
        let batches = Vec::from_iter(by_language(&reads));
        let works = batches.iter().flat_map(|(_, works)| works);
        if works.map(|work| work.text.len()).sum::<usize>() > FEW_BYTES {
            return None;
        }
        let mut results = Results::new();
        for (language, works) in batches {
            let done = self.batch(language, false).run(&works, link, &mut notices);
            results.insert(language.name(), done.ok()??.into_iter());
        }
        Some(answer(inputs, reads, results, notices))
    }

    fn read_all<'i>(&self, inputs: &'i [Input]) -> (Vec<Read<'i>>, Vec<Message>) {
        let (project, mut editor) = (self.project, self.project.editor_configs());
        let preferences: Vec<_> = (inputs.iter())
            .map(|input| project.preferences(editor.of(&input.location)))
            .collect();
        let read_one = |(input, preferences)| {
            guarded(|| read(project, input, preferences))
                .unwrap_or_else(|e| Read::Settled(refused(e)))
        };
        let reads: Vec<Read> = match inputs {
            // Threads take longer to start.
            [_] => inputs.iter().zip(preferences).map(read_one).collect(),
            _ => inputs.par_iter().zip(preferences).map(read_one).collect(),
        };
        if self.has_own_ranges && !self.is_check {
            editor.notices.extend(reads.iter().filter_map(past_the_end));
        }
        (reads, editor.notices)
    }

    fn batch(&self, language: &'static Language, may_learn: bool) -> Batch<'_> {
        let project = self.project;
        Batch {
            project,
            language,
            commits: self.commits,
            may_learn,
            // Nothing is left running in CI, so no newer model would ever come.
            learn_later: self.resources.learn_later.filter(|_| {
                project.learns_from_git()
                    && project.origin.ci.is_none()
                    && project.coverage.languages.contains(&language)
            }),
            mode: self.mode,
            wants_findings: self.wants_findings,
            side: if self.is_staged {
                Side::Index
            } else {
                Side::WorkTree
            },
            progress: self.resources.progress,
            model: None,
            paper_model: None,
        }
    }
}

fn by_language<'r, 'i>(
    reads: &'r [Read<'i>],
) -> impl Iterator<Item = (&'static Language, Vec<&'r Work<'i>>)> {
    Language::all().iter().filter_map(move |language| {
        let works = Vec::from_iter(reads.iter().filter_map(|read| match read {
            Read::Work(work) if work.language == language => Some(work),
            _ => None,
        }));
        (!works.is_empty()).then_some((language, works))
    })
}

fn answer(
    inputs: &[Input],
    reads: Vec<Read>,
    mut results: Results,
    notices: Vec<Message>,
) -> CheckAnswer {
    let finish = |(input, read): (&Input, Read)| {
        let (seen, outcome) = match read {
            Read::Settled(outcome) => (Seen::default(), outcome),
            Read::Work(work) => results
                .get_mut(work.language.name())
                .and_then(Iterator::next)
                .unwrap_or((Seen::default(), Outcome::NoModel)),
        };
        let file = FileAnswer {
            location: input.location.clone().into(),
            path: input.path.clone(),
            lines: seen.lines,
            outcome,
        };
        (file, seen.unread, seen.overlong)
    };
    let (files, unread, overlong) = inputs.iter().zip(reads).map(finish).collect();
    let answer = FormatAnswer {
        files,
        comparison: None,
        notices,
    };
    CheckAnswer {
        answer,
        unread,
        overlong,
    }
}

pub(crate) fn read<'a>(
    project: &Project,
    input: &'a Input,
    preferences: Preferences,
) -> Result<Read<'a>, Message> {
    let repo = project.repo.as_ref();
    let Some(text) = input.read(repo)? else {
        return Ok(Read::Settled(Outcome::Excluded));
    };
    let language = Language::for_path(&input.location).ok_or_else(unknown_language)?;
    crate::own_languages::require(language)?;
    let earlier = input.earlier(&text, repo)?;
    let lines = input.lines_of(&text, &earlier);
    let may_displace =
        || !earlier.is_empty() && earlier.iter().all(|old| removes_header(old, &text));
    Ok(
        if lines.as_ref().is_some_and(Vec::is_empty) && !may_displace() {
            Read::Settled(Outcome::Fits)
        } else if is_generated(&text) {
            Read::Settled(Outcome::Excluded)
        } else {
            Read::Work(Work {
                input,
                language,
                text,
                lines,
                earlier,
                preferences,
            })
        },
    )
}

/// Too little to learn from is no failure, unless the rest is there and the clone has not fetched it.
fn require_corpus(
    project: &Project,
    language: &Language,
    commits: &[ObjectId],
) -> Result<(), Message> {
    let (Some(repo), Some(&commit), None) = (&project.repo, commits.first(), &project.corpus)
    else {
        return Ok(());
    };
    let is_source = |path: &RepoPath| {
        language_of(path) == Some(language) && project.coverage.settings.learns_from(path)
    };
    if project.origin.model.is_some() || !repo.lacks_any(commit, is_source)? {
        return Ok(());
    }
    let name = language.name();
    Err(project.fetch_failure.clone().unwrap_or_else(|| {
        Message::new(format!("this partial clone lacks the {name} to learn from"))
            .with_hint("run `git fetch --refetch --no-filter`")
    }))
}

/// The notice that a range which the user asked for starts after the file's last line.
fn past_the_end(read: &Read) -> Option<Message> {
    let Read::Work(Work { input, text, .. }) = read else {
        return None;
    };
    let Lines::Given(ranges) = &input.lines else {
        return None;
    };
    let count = style_repo::line_count(text);
    let start = ranges
        .iter()
        .map(|range| *range.start())
        .find(|&start| start > count)?;
    Some(Message::new(format!(
        "there is no line {start}: the file ends at line {count}"
    )))
}

fn unknown_language() -> Message {
    let known: Vec<_> = Language::all().iter().map(Language::name).collect();
    Message::new(format!(
        "it is in no language that style knows ({})",
        known.join(", ")
    ))
}
