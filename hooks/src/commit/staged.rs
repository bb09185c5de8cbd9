//! Formats the staged lines, and only checks those that must not be rewritten.

use std::ffi::OsString;
use std::path::Path;

use style_repo::{HookMode, Repo, RepoPath};

use super::event::{Event, NotFixed, ScopeError, Verdict};
use super::formatter::Formatter;
use super::named;
use super::names::Names;
use crate::hidden::Hidden;
use crate::invocation::Invocation;
use crate::operation::operation_under_way;
use crate::staged::Staged;
use crate::staged_file::StagedFile;

pub struct Run<'a, F: Formatter> {
    pub repo: &'a Repo,
    pub formatter: &'a F,
    pub invocation: &'a Invocation,
    pub is_commit: bool,
    pub tell: &'a dyn Fn(Event<F::Error>),
}

impl<F: Formatter> Run<'_, F> {
    pub fn attempt(&self, dir: &Path, typed: &[OsString]) -> Result<Verdict, F::Error> {
        let (repo, formatter) = (self.repo, self.formatter);
        let names = Names::resolve(repo, dir, typed)?;
        let mut staged =
            Staged::read(repo, |path| formatter.covers(path), || formatter.base(repo))?;
        staged.keep_only(|path| names.cover(path));
        let unstaged = self.named_but_not_staged(names, &staged)?;
        if let Some(operation) = operation_under_way(repo)
            && staged.has_lines_of_others()
        {
            (self.tell)(Event::LeftIncomingLines(operation));
        }

        let mut verdict = Verdict::Passed;
        // Run by hand, the command is how findings get fixed.
        let is_hook = self.is_commit || self.invocation.is_hook();
        if is_hook && formatter.settings().hook == HookMode::Check {
            verdict = self.check(&mut staged, |_| true, NotFixed::OnlyChecks)?;
        }
        for hidden in Hidden::find(repo, self.invocation) {
            let tool = hidden.tool;
            let why = match &hidden.orphaned_patch {
                Some(patch) => NotFixed::EditsTaken { tool, patch },
                None => NotFixed::Inside(tool),
            };
            verdict = verdict.max(self.check(&mut staged, |file| hidden.is_in(file), why)?);
        }
        let formatted = staged.format(
            |files| formatter.format(files),
            |files| formatter.mend(files),
            &F::same_code,
        )?;
        (self.tell)(Event::Formatted(&formatted));
        if formatted.nothing_left {
            verdict = Verdict::Failed;
        }
        Ok(verdict.max(named::whole_files(repo, formatter, unstaged)?))
    }

    /// In a commit, names only narrow the staged files. Otherwise whoever names a file wants it looked at.
    fn named_but_not_staged(
        &self,
        names: Names,
        staged: &Staged,
    ) -> Result<Vec<RepoPath>, ScopeError> {
        let mut paths = Vec::from_iter(names.0);
        paths.retain(|path| !self.is_commit && !staged.has(path));
        let is_missing = |path: &&RepoPath| self.repo.work_path(path).symlink_metadata().is_err();
        match paths.iter().find(is_missing) {
            // A runner may well name a file whose deletion is staged.
            Some(path) if !self.invocation.is_hook() => Err(ScopeError::NoSuchFile(path.clone())),
            _ => Ok(paths),
        }
    }

    /// Takes the `chosen` files out of `staged`, and has their findings shown.
    fn check(
        &self,
        staged: &mut Staged,
        chosen: impl Fn(&StagedFile) -> bool,
        why_not_fixed: NotFixed,
    ) -> Result<Verdict, F::Error> {
        let files = staged.take_to_check(chosen, |files| self.formatter.mend(files))?;
        if files.is_empty() || !self.formatter.has_findings(&files)? {
            return Ok(Verdict::Passed);
        }
        (self.tell)(Event::NotFixed(why_not_fixed));
        Ok(Verdict::Failed)
    }
}
