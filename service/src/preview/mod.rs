//! Replays the last commits as the hook would have seen them. It writes nothing, not even to the store.

mod answer;
mod history;
mod models;

use std::collections::HashSet;

use rayon::prelude::*;
use style_corpus::OnProgress;
use style_engine::Language;
use style_repo::{HookMode, changed_lines};

pub use self::answer::{PreviewAnswer, ReplayedCommit, ReplayedFile, Skipped};

use self::history::Step;
use self::models::Models;
use crate::batch::{Batch, Work};
use crate::committed::Side;
use crate::editorconfig::EditorConfigs;
use crate::formatter::{Done, refused};
use crate::input::Input;
use crate::job::{Read, read};
use crate::panics::guarded;
use crate::project::{FoundModel, Project};
use crate::{Message, Mode, Outcome, verdict};

struct Replay<'a> {
    project: &'a Project<'a>,
    progress: OnProgress<'a>,
    models: Models<'a>,
    editor: EditorConfigs<'a>,
    /// How the hook is set to format.
    mode: Mode,
    /// The files that were refused, each with the reason.
    refusals: Vec<String>,
    notices: Vec<Message>,
}

/// `replayed` hears how many commits are done, and how many there are.
pub(crate) fn answer(
    project: &Project,
    count: Option<u32>,
    progress: OnProgress,
    replayed: &dyn Fn(usize, usize),
) -> Result<PreviewAnswer, Message> {
    let head = project.head.ok_or_else(|| {
        Message::new("there is no commit to replay yet").with_hint("commit some code first")
    })?;
    let steps = history::steps(project, head, count)?;
    let only_checks = project.coverage.settings.hook == HookMode::Check;
    let mut replay = Replay {
        project,
        progress,
        models: Models::new(project, progress),
        editor: project.editor_configs(),
        mode: if only_checks {
            Mode::Check
        } else {
            Mode::Conform
        },
        refusals: Vec::new(),
        notices: Vec::new(),
    };
    let mut commits = Vec::new();
    for step in &steps {
        replayed(commits.len(), steps.len());
        commits.push(replay.commit(step)?);
    }
    commits.reverse();
    Ok(PreviewAnswer {
        verdict: verdict::of_commits(project, &commits)?,
        notices: replay.into_notices(&commits),
        commits,
        only_checks,
    })
}

impl Replay<'_> {
    fn commit(&mut self, step: &Step) -> Result<ReplayedCommit, Message> {
        let project = self.project;
        let inputs = step.inputs.as_deref().unwrap_or_default();
        let preferences: Vec<_> = (inputs.iter())
            .map(|input| project.preferences(self.editor.of(&input.location)))
            .collect();
        let read_one = |(input, preferences)| {
            guarded(|| read(project, input, preferences))
                .unwrap_or_else(|failure| Read::Settled(refused(failure)))
        };
        let reads: Vec<Read> = inputs.par_iter().zip(preferences).map(read_one).collect();

        let (mut works, mut files) = (Vec::new(), Vec::new());
        let (mut has_models, mut fails_check) = (true, false);
        let refusals = self.refusals.len();
        for (input, read) in inputs.iter().zip(&reads) {
            match read {
                Read::Work(work) => works.push(work),
                Read::Settled(outcome) => self.refusals.extend(refusal(step, input, outcome)),
            }
        }
        for language in Language::all() {
            let works = Vec::from_iter(works.iter().copied().filter(|it| it.language == language));
            if works.is_empty() {
                continue;
            }
            let paths = Vec::from_iter(works.iter().flat_map(|work| &work.input.path));
            let Some(model) = (self.models).get(language, step.trunk, &paths, &mut self.notices)?
            else {
                has_models = false;
                continue;
            };
            let done = self.run(step, &works, &model, self.mode)?;
            fails_check = fails_check || self.fails_check(step, &works, &model, &done)?;
            files.extend(self.files(step, &works, &model, done));
        }
        files.sort_by(|one, other| one.path.cmp(&other.path));
        let skipped = files.is_empty().then_some(match step.inputs {
            None => Skipped::CutOff,
            _ if !has_models => Skipped::NoModel,
            _ if self.refusals.len() > refusals => Skipped::Unreadable,
            _ => Skipped::NoCode,
        });
        Ok(ReplayedCommit {
            commit: step.entry.commit.to_string(),
            subject: step.entry.subject.clone(),
            files,
            skipped,
            fails_check,
        })
    }

    /// The files of one language, less those that are refused.
    fn files(
        &mut self,
        step: &Step,
        works: &[&Work],
        model: &FoundModel,
        done: Vec<Done>,
    ) -> Vec<ReplayedFile> {
        let mut files = Vec::new();
        for (work, (seen, outcome)) in works.iter().zip(done) {
            self.refusals.extend(refusal(step, work.input, &outcome));
            let texts = match outcome {
                Outcome::Changed { old, new, .. } => Some([old, new]),
                Outcome::Fits => None,
                _ => continue,
            };
            files.push(ReplayedFile {
                path: work.input.path.clone().unwrap_or_default(),
                learned_from: model.commit.map(|commit| commit.to_string()),
                lines: seen.lines,
                changed_lines: texts.as_ref().map_or(0, lines_between),
                texts,
            });
        }
        files
    }

    /// `check` demands more confidence than the hook, so it finds nothing where the hook has `done` nothing.
    fn fails_check(
        &mut self,
        step: &Step,
        works: &[&Work],
        model: &FoundModel,
        done: &[Done],
    ) -> Result<bool, Message> {
        let is_faulty = |(seen, outcome): &Done| {
            !seen.overlong.is_empty() || matches!(outcome, Outcome::Changed { .. })
        };
        for (&work, _) in works.iter().zip(done).filter(|it| is_faulty(it.1)) {
            if self.mode == Mode::Check
                || self
                    .run(step, &[work], model, Mode::Check)?
                    .iter()
                    .any(is_faulty)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn run(
        &mut self,
        step: &Step,
        works: &[&Work],
        model: &FoundModel,
        mode: Mode,
    ) -> Result<Vec<Done>, Message> {
        let mut batch = Batch {
            project: self.project,
            language: model.learned.model.language(),
            commits: &[],
            may_learn: true,
            learn_later: None,
            mode,
            wants_findings: false,
            side: Side::Commit(step.entry.commit),
            progress: self.progress,
            model: Some(FoundModel {
                learned: model.learned.clone(),
                // A file's style goes by its version in the trunk of that day.
                commit: step.trunk,
            }),
            paper_model: None,
        };
        let done = batch.run(works, &mut None, &mut self.notices)?;
        Ok(done.unwrap_or_default())
    }

    fn into_notices(mut self, commits: &[ReplayedCommit]) -> Vec<Message> {
        let has = |why| commits.iter().any(|commit| commit.skipped == Some(why));
        let mut notices = self.notices;
        notices.append(&mut self.editor.notices);
        notices.extend(self.project.linter_notices());
        if let Some(last) = self.refusals.last() {
            notices.push(Message::new(match self.refusals.len() {
                1 => format!("left out {last}"),
                many => format!("left out {many} versions of files, such as {last}"),
            }));
        }
        if has(Skipped::CutOff) {
            let notice = Message::new("this clone lacks the history before some of the commits");
            notices
                .push(notice.with_hint("run `git fetch --unshallow`, or clone without `--filter`"));
        } else if has(Skipped::NoModel) && commits.iter().all(|it| it.skipped.is_some()) {
            let notice = Message::new("too little code came before these commits to learn from");
            notices.push(notice.with_hint("`style eval` needs no history"));
        } else if commits.iter().all(|it| it.skipped == Some(Skipped::NoCode)) {
            let notice = Message::new("none of these commits wrote code that style formats");
            notices.push(notice.with_hint(
                "replay more with `--commits N`, or see `languages` and `exclude` in .style.toml",
            ));
        }
        let mut said = HashSet::new();
        notices.retain(|notice| said.insert(notice.text.clone()));
        notices
    }
}

fn refusal(step: &Step, input: &Input, outcome: &Outcome) -> Option<String> {
    let Outcome::Refused { reason, .. } = outcome else {
        return None;
    };
    let (path, commit) = (input.path.as_ref()?, step.entry.commit.to_string());
    Some(format!("{path} in {commit:.12}: {reason}"))
}

/// The lines that differ, on the side that has more. A change to a line's ending alone counts too.
fn lines_between([old, new]: &[Vec<u8>; 2]) -> usize {
    let count = |old, new| -> usize {
        let ranges = changed_lines(old, new).into_iter();
        ranges.map(Iterator::count).sum()
    };
    count(old, new).max(count(new, old)).max(1)
}
