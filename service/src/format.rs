//! Answers a request to format or to check: finds its base and its files, and has them formatted.

use crate::background::Resources;
use crate::beside::beside;
use crate::job::Job;
use crate::project::Project;
use crate::selection::{Selection, excluded_by_git, mark_excluded, select, select_for_check};
use crate::{ChangeRequest, CheckAnswer, FormatRequest, Message, Mode, Target};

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
    let mut project = Project::of(&origin)?;
    project.memory = resources.memory;
    project.examples()?;
    let mut link = (resources.link)(&project);
    let mut commits = project.commits();
    if let (Target::Branch, Ok(found)) = (&target, &project.base) {
        commits[0] = found.judged_by;
        commits.extend(project.head);
        commits.dedup();
    }
    let is_staged = matches!(target, Target::Staged | Target::Texts(_));
    // The hook has asked already.
    let asks_git = !matches!(target, Target::Texts(_));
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

    let job = Job {
        project: &project,
        resources,
        commits: &commits,
        mode,
        wants_findings,
        is_staged,
        is_check,
        has_own_ranges,
    };
    let mut done = None;
    if asks_git {
        // Git takes as long to answer as a file takes to format, and it seldom excludes one.
        let excluded = beside(
            || excluded_by_git(&project, &inputs),
            || done = job.try_at_once(&inputs, &mut link),
        )?;
        done = done.filter(|_| excluded.is_empty());
        if done.is_none() {
            project.forget_linters();
        }
        mark_excluded(&mut inputs, |path| excluded.contains(path));
    }
    let mut answer = done.map_or_else(|| job.run(&inputs, &mut link), Ok)?;
    answer.answer.comparison = comparison;
    answer.answer.notices.splice(..0, notices);
    answer.answer.notices.extend(project.linter_notices());
    Ok(answer)
}
