//! Formats the selected files on all cores, each by the model of its language.

use std::collections::HashMap;

use rayon::prelude::*;
use style_corpus::language_of;
use style_engine::{Language, Preferences, is_generated};
use style_repo::{ObjectId, RepoPath, removes_header};

use crate::background::Resources;
use crate::batch::{Batch, Work};
use crate::committed::Side;
use crate::formatter::{Seen, refused};
use crate::input::{Input, Lines};
use crate::panics::guarded;
use crate::project::Project;
use crate::selection::{Selection, select, select_for_check};
use crate::{
    ChangeRequest, CheckAnswer, FileAnswer, FormatAnswer, FormatRequest, Message, Mode, Outcome,
    Target,
};

/// Reading a file either leaves work to do, or settles it without a model.
pub(crate) enum Read<'a> {
    Work(Work<'a>),
    Settled(Outcome),
}

pub(crate) fn answer(
    ChangeRequest { request, earlier }: ChangeRequest,
    resources: &Resources,
    wants_findings: bool,
) -> Result<CheckAnswer, Message> {
    let FormatRequest {
        origin,
        target,
        mode,
    } = request;
    if mode == Mode::Paper && origin.model.is_some() {
        let message = Message::new("a saved style holds only the default classifier");
        return Err(message.with_hint("give the paper's a folder to learn from, with `--corpus`"));
    }
    let project = Project::of(&origin)?;
    project.examples()?;
    let mut link = (resources.link)(&project);
    let mut commits = project.commits();
    if let (Target::Branch, Ok(found)) = (&target, &project.base) {
        commits[0] = found.judged_by;
        commits.extend(project.head);
        commits.dedup();
    }
    let is_staged = matches!(target, Target::Staged | Target::Texts(_));
    let has_own_ranges = matches!(target, Target::Paths { .. } | Target::Buffer { .. });
    let is_check = mode == Mode::Check && !is_staged;
    if is_check {
        if project.learns_from_git() {
            project.require_base()?;
        }
        // A branch must not be judged by what it has itself taught.
        commits.truncate(1);
    }
    let Selection {
        mut inputs,
        comparison,
        mut notices,
    } = match mode {
        Mode::Check => select_for_check(&project, target),
        _ => select(&project, target),
    }
    .map_err(|error| project.fetch_failure.clone().unwrap_or(error))?;
    notices.extend(project.fetch_failure.clone());
    notices.extend(project.coverage.other_version());
    for (input, versions) in inputs.iter_mut().zip(earlier) {
        input.compare_with(versions);
    }

    let mut editor = project.editor_configs();
    let preferences: Vec<_> = (inputs.iter())
        .map(|input| project.preferences(editor.of(&input.location)))
        .collect();
    notices.append(&mut editor.notices);
    let read_one = |(input, preferences)| {
        guarded(|| read(&project, input, preferences)).unwrap_or_else(|e| Read::Settled(refused(e)))
    };
    let reads: Vec<Read> = inputs.par_iter().zip(preferences).map(read_one).collect();
    if has_own_ranges && !is_check {
        notices.extend(reads.iter().filter_map(past_the_end));
    }

    let mut results = HashMap::new();
    for language in Language::all() {
        let works = reads.iter().filter_map(|read| match read {
            Read::Work(work) if work.language == language => Some(work),
            _ => None,
        });
        let works: Vec<_> = works.collect();
        if works.is_empty() {
            continue;
        }
        let mut batch = Batch {
            project: &project,
            language,
            commits: &commits,
            // Nothing is left running in CI, so no newer model would ever come.
            learn_later: resources.learn_later.filter(|_| {
                project.learns_from_git()
                    && origin.ci.is_none()
                    && project.coverage.languages.contains(&language)
            }),
            mode,
            wants_findings,
            side: if is_staged {
                Side::Index
            } else {
                Side::WorkTree
            },
            progress: resources.progress,
            model: None,
            paper_model: None,
        };
        let done = batch.run(&works, &mut link, &mut notices)?;
        if done.is_none() {
            if is_check {
                require_corpus(&project, language, &commits)?;
            }
            notices.push(project.too_little(language.name(), &commits));
        }
        results.insert(language.name(), done.unwrap_or_default().into_iter());
    }

    notices.extend(project.linter_notices());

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
        comparison,
        notices,
    };
    Ok(CheckAnswer {
        answer,
        unread,
        overlong,
    })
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
