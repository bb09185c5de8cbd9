//! Formats what is about to be committed.
//!
//! The staged blob is what gets formatted. Nothing is stashed and nothing is added from disk, so
//! unstaged text cannot reach the commit, and there is no moment at which it exists only in our hands.

use std::collections::{HashMap, HashSet};
use std::panic::resume_unwind;
use std::thread;

use rayon::prelude::*;
use style_repo::{Change, MAX_FILE_BYTES, ObjectId, Repo, RepoPath, changed_lines};

use crate::apply::apply;
use crate::index::Index;
use crate::operation::Incoming;
use crate::rounds::{self, Texts};
use crate::staged_file::StagedFile;
use crate::work_copy::{self, SameCode};
use crate::{Error, FileError, Formatted};

/// The staged files, as they were when they were read.
pub struct Staged<'a> {
    repo: &'a Repo,
    head: Option<ObjectId>,
    /// Also those that need no work.
    paths: HashSet<RepoPath>,
    files: Vec<StagedFile>,
    report: Formatted,
}

impl<'a> Staged<'a> {
    /// Reads the `wanted` files. `base` gives the commit that `check` will compare the branch with, and is
    /// called only if anything is staged.
    pub fn read(
        repo: &'a Repo,
        wanted: impl Fn(&RepoPath) -> bool,
        base: impl FnOnce() -> Option<ObjectId>,
    ) -> Result<Self, Error> {
        repo.expect_excluded();
        let head = repo.head()?;
        let mut changes = repo.staged_changes(head, &wanted)?;
        let mut staged = Self {
            repo,
            head,
            paths: changes.iter().map(|it| it.path.clone()).collect(),
            files: Vec::new(),
            report: Formatted::default(),
        };
        let excluded = repo.excluded(changes.iter().map(|change| &change.path))?;
        changes.retain(|change| !excluded.contains(&change.path));
        if changes.is_empty() {
            return Ok(staged);
        }
        let incoming = Incoming::find(repo, &wanted);
        // A base that cannot be read is for `check` to complain of.
        let on_branch = (base().filter(|&base| Some(base) != head))
            .and_then(|base| repo.staged_changes(Some(base), &wanted).ok());
        let at_base: HashMap<_, _> = (on_branch.into_iter().flatten())
            .map(|change| (change.path, change.old))
            .collect();
        // A file that is only moved has no new lines, but may have come under another style.
        let is_the_branchs = |it: &Change| at_base.get(&it.path).is_some_and(|&old| old != it.old);
        changes.retain(|change| change.staged != change.old || is_the_branchs(change));
        let reads: Vec<_> = (changes.par_iter())
            .map(|change| read(repo, head, change, at_base.get(&change.path), &incoming))
            .collect();
        for (change, read) in changes.into_iter().zip(reads) {
            match read {
                Ok(file) => staged.files.extend(file),
                Err(error) => staged.report.skipped.push((change.path, error)),
            }
        }
        Ok(staged)
    }

    /// Whether anything is staged for this file, even just its move.
    pub fn has(&self, path: &RepoPath) -> bool {
        self.paths.contains(path)
    }

    /// Whether some staged lines are left out because a merge, or the like, has brought them.
    pub fn has_lines_of_others(&self) -> bool {
        self.files.iter().any(|file| {
            let old = file.committed.as_deref().unwrap_or_default();
            !file.incoming.is_empty() && changed_lines(old, &file.content) != file.lines
        })
    }

    /// Forgets all files but the `named`.
    pub fn keep_only(&mut self, named: impl Fn(&RepoPath) -> bool) {
        self.files.retain(|file| named(&file.path));
        self.report.skipped.retain(|(path, _)| named(path));
    }

    /// Takes out the `chosen` files, each with the lines that a hook which only checks must look at.
    /// `check` gives each file's content with its findings mended, or `None`.
    pub fn take_to_check<E>(
        &mut self,
        chosen: impl Fn(&StagedFile) -> bool,
        check: impl Fn(&[StagedFile]) -> Result<Texts, E>,
    ) -> Result<Vec<StagedFile>, E> {
        let mut files: Vec<_> = self.files.extract_if(.., |file| chosen(file)).collect();
        rounds::widen_to_branch(&mut files, check)?;
        files.retain(StagedFile::has_work);
        Ok(files)
    }

    /// Formats the staged lines, in the index and where possible in the work tree. Then it mends, by
    /// `check`, the branch's earlier lines that they have put out of place.
    pub fn format<E: From<Error>>(
        mut self,
        format: impl Fn(&[StagedFile]) -> Result<Texts, E>,
        check: impl Fn(&[StagedFile]) -> Result<Texts, E>,
        same_code: &SameCode,
    ) -> Result<Formatted, E> {
        let (repo, paths) = (
            self.repo,
            Vec::from_iter(self.files.iter().map(|it| &it.path)),
        );
        let (results, ordinary) = thread::scope(|beside| {
            // Reading a large index takes git as long as the formatting takes.
            let ordinary = beside.spawn(|| Index::current(repo).blobs(&paths));
            let results = rounds::format_staged_lines(&self.files, format);
            (
                results,
                ordinary.join().unwrap_or_else(|panic| resume_unwind(panic)),
            )
        });
        let mut results = results?;
        rounds::mend_branch(&self.files, &mut results, check)?;
        let mut edited: Vec<_> = (self.files.into_iter().zip(results))
            .filter_map(|(file, new)| {
                new.filter(|new| *new != file.content)
                    .map(|new| (file, new))
            })
            .collect();
        if !edited.is_empty() {
            let ordinary = ordinary?;
            edited.retain(|(file, _)| ordinary.contains_key(&file.path));
        }
        apply(self.repo, self.head, edited, same_code, &mut self.report)?;
        Ok(self.report)
    }
}

/// Formats the staged lines of the `wanted` files, in the index and where possible in the work tree.
///
/// `format` is called only if there is any work, and gives each file's new content or `None`.
/// `same_code` must confirm that a file with unstaged edits still means the same after its rewrite.
pub fn format_staged<E: From<Error>>(
    repo: &Repo,
    wanted: impl Fn(&RepoPath) -> bool,
    format: impl Fn(&[StagedFile]) -> Result<Vec<Option<Vec<u8>>>, E>,
    same_code: &SameCode,
) -> Result<Formatted, E> {
    Staged::read(repo, wanted, || None)?.format(&format, &format, same_code)
}

/// `None` if the change adds and displaces no line, and the branch has added none that it could bear on.
fn read(
    repo: &Repo,
    head: Option<ObjectId>,
    change: &Change,
    at_base: Option<&Option<ObjectId>>,
    incoming: &Incoming,
) -> Result<Option<StagedFile>, FileError> {
    let Some(blob) = change.staged else {
        return Ok(None);
    };
    let read_small = |blob| {
        let is_small = repo.blob_size(blob)? <= MAX_FILE_BYTES;
        is_small.then(|| repo.read_blob(blob)).transpose()
    };
    let content = read_small(blob)?.ok_or(FileError::TooLarge)?;
    // Without the old text there is no telling which lines are new.
    let read_old = |old| read_small(old)?.ok_or(FileError::WasTooLarge);
    let at_base = (at_base.filter(|&&old| old != change.old))
        .and_then(|old| old.map_or(Ok(Vec::new()), read_old).ok());
    let mut file = StagedFile {
        path: change.path.clone(),
        content,
        committed: change.old.map(read_old).transpose()?,
        moved_from: None,
        at_base,
        incoming: incoming.versions(repo, change),
        lines: Vec::new(),
        compared_with: Vec::new(),
        blob,
        work: work_copy::read(repo, &change.path),
    };
    let staged = file.since(file.committed.as_deref(), &file.content);
    (file.lines, file.compared_with) = (staged.lines, staged.compared_with);
    if let (Some(head), Some(old), Some(_)) = (head, change.old, &file.at_base)
        && repo.blob_at(head, &change.path)? != Some(old)
    {
        let files = repo.files(head)?;
        file.moved_from = (files.iter().find(|it| it.blob == old)).map(|it| it.path.clone());
    }
    let is_idle = !file.has_work() && file.at_base.is_none() && file.incoming.is_empty();
    Ok((!is_idle).then_some(file))
}
