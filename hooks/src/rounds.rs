//! Formats again until `check` will accept the result.
//!
//! The hook is given the lines that differ from `HEAD`, but `check` takes all that differ from the base. A
//! commit can put those out of place without touching them: it deletes the blank line between two of them,
//! or the `if` around them.

use style_repo::uncovers_lines;

use crate::StagedFile;

/// Bounds how often a file is formatted again for the lines that the last time uncovered.
const MAX_ROUNDS: usize = 6;

/// For each file, its new content or `None`.
pub(crate) type Texts = Vec<Option<Vec<u8>>>;

/// A version of a file, with that file's place in the list.
type Job = (usize, StagedFile);

pub(crate) fn format_staged_lines<E>(
    files: &[StagedFile],
    format: impl Fn(&[StagedFile]) -> Result<Texts, E>,
) -> Result<Texts, E> {
    let staged = |at: usize, text: &[u8]| files[at].since(files[at].committed.as_deref(), text);
    let mut results = vec![None; files.len()];
    let mut jobs: Vec<_> = (0..files.len())
        .map(|at| (at, staged(at, &files[at].content)))
        .collect();
    for _ in 0..MAX_ROUNDS {
        for ((at, typed), new) in changed(std::mem::take(&mut jobs), &format)? {
            let mut earlier = files[at].earlier(files[at].committed.as_deref());
            if earlier.any(|old| uncovers_lines(old, &typed.content, &new)) {
                jobs.push((at, staged(at, &new)));
            }
            results[at] = Some(new);
        }
    }
    Ok(results)
}

/// Mends the findings that `results` would give the branch.
pub(crate) fn mend_branch<E>(
    files: &[StagedFile],
    results: &mut Texts,
    check: impl Fn(&[StagedFile]) -> Result<Texts, E>,
) -> Result<(), E> {
    let mut mended = newly_failing(files, results, &check)?;
    for _ in 1..MAX_ROUNDS {
        let mut jobs = Vec::new();
        for ((at, _), new) in mended {
            jobs.extend(on_branch(files, at, &new));
            results[at] = Some(new);
        }
        mended = changed(jobs, &check)?;
    }
    Ok(())
}

/// Gives all its lines on the branch to each file that is about to get its first findings there.
pub(crate) fn widen_to_branch<E>(
    files: &mut [StagedFile],
    check: impl Fn(&[StagedFile]) -> Result<Texts, E>,
) -> Result<(), E> {
    for ((at, version), _) in newly_failing(files, &vec![None; files.len()], check)? {
        (files[at].lines, files[at].compared_with) = (version.lines, version.compared_with);
    }
    Ok(())
}

/// The files that `check` accepts in `HEAD` and would not after this commit, each with its mended text. One
/// that has findings already was committed past the hook, and that choice stands.
fn newly_failing<E>(
    files: &[StagedFile],
    results: &Texts,
    check: impl Fn(&[StagedFile]) -> Result<Texts, E>,
) -> Result<Vec<(Job, Vec<u8>)>, E> {
    let after = |at: usize| {
        on_branch(
            files,
            at,
            results[at].as_ref().unwrap_or(&files[at].content),
        )
    };
    let mut failing = changed((0..files.len()).filter_map(after).collect(), &check)?;
    let before = |&((at, _), _): &(Job, _)| {
        let (_, mut version) = on_branch(files, at, files[at].committed.as_ref()?)?;
        version.path = files[at].moved_from.clone().unwrap_or(version.path);
        Some((at, version))
    };
    let failed = changed(failing.iter().filter_map(before).collect(), &check)?;
    failing.retain(|((at, _), _)| failed.iter().all(|((other, _), _)| other != at));
    Ok(failing)
}

fn on_branch(files: &[StagedFile], at: usize, text: &[u8]) -> Option<Job> {
    let file = &files[at];
    Some((at, file.since(Some(file.at_base.as_ref()?), text)))
}

/// The jobs whose text `format` changes, each with its new text. It is not called for nothing.
fn changed<E>(
    mut jobs: Vec<Job>,
    format: impl Fn(&[StagedFile]) -> Result<Texts, E>,
) -> Result<Vec<(Job, Vec<u8>)>, E> {
    jobs.retain(|(_, file)| file.has_work());
    if jobs.is_empty() {
        return Ok(Vec::new());
    }
    let (places, files): (Vec<_>, Vec<_>) = jobs.into_iter().unzip();
    let texts = format(&files)?;
    let results = places.into_iter().zip(files).zip(texts);
    Ok(results.filter_map(|(job, new)| Some((job, new?))).collect())
}
