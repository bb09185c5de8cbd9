//! Formats the staged lines, and only checks those that must not be rewritten.

use std::cell::RefCell;
use std::collections::HashSet;
use std::ffi::OsString;
use std::path::Path;

use anyhow::bail;
use style_daemon::{
    ChangeRequest, Coverage, FormatAnswer, FormatRequest, Message, Mode, Origin, Outcome, Target,
    Text, same_code,
};
use style_hooks::{Hidden, Invocation, Staged, StagedFile};
use style_repo::{HookMode, Repo, RepoPath};

use super::named;
use super::names::Names;
use super::summary::{summarize, warn};
use crate::commands::Exit;
use crate::report::{self, Flagged};
use crate::terminal::{self, escape, shell_word};
use crate::{client, files};

const FIX_BY_HAND: &str = "run `style format --staged`, and commit again";

pub struct Run<'a> {
    origin: Origin,
    repo: Repo,
    coverage: Coverage,
    mode: Mode,
    invocation: &'a Invocation,
    is_commit: bool,
    /// A file goes to the service several times, and its trouble is told once.
    said: RefCell<HashSet<String>>,
}

impl<'a> Run<'a> {
    pub fn new(
        origin: &Origin,
        mode: Mode,
        invocation: &'a Invocation,
        is_commit: bool,
    ) -> anyhow::Result<Self> {
        let repo = origin.repo()?;
        Ok(Self {
            origin: Origin {
                place: Some(repo.place().clone()),
                ..origin.clone()
            },
            coverage: Coverage::of(Some(&repo))?,
            repo,
            mode,
            invocation,
            is_commit,
            said: RefCell::default(),
        })
    }

    pub fn attempt(&self, typed: &[OsString]) -> anyhow::Result<Exit> {
        let (repo, origin) = (&self.repo, &self.origin);
        let names = Names::resolve(repo, Path::new(&origin.dir), typed)?;
        let base = || {
            let base = || repo.base(origin.base.as_deref(), origin.ci.as_ref()).ok();
            Some((self.mode == Mode::Conform).then(base)??.compare_with)
        };
        let mut staged = Staged::read(repo, |path| self.coverage.covers(path), base)?;
        staged.keep_only(|path| names.cover(path));
        let unstaged = self.named_but_not_staged(names, &staged)?;
        if let Some(operation) = style_hooks::operation_under_way(repo)
            && staged.has_lines_of_others()
        {
            terminal::say(format_args!(
                "style: {operation} is under way, so the lines that it brings were left alone"
            ));
        }

        let mut exit = Exit::Done;
        // Run by hand, the command is how findings get fixed.
        let is_hook = self.is_commit || self.invocation.is_hook();
        if is_hook && self.coverage.settings.hook == HookMode::Check {
            let why = Message::new("the hook is set only to check").with_hint(FIX_BY_HAND);
            exit = self.check(&mut staged, |_| true, why)?;
        }
        for hidden in Hidden::find(repo, self.invocation) {
            let why = why_not_fixed(&hidden);
            exit = exit.max(self.check(&mut staged, |file| hidden.is_in(file), why)?);
        }
        let formatted = staged.format(
            |files| self.format(files),
            |files| self.mend(files),
            &same_code,
        )?;
        exit = exit.max(summarize(&formatted));
        Ok(exit.max(named::whole_files(origin, repo, &self.coverage, unstaged)?))
    }

    /// In a commit, names only narrow the staged files. Otherwise whoever names a file wants it looked at.
    fn named_but_not_staged(&self, names: Names, staged: &Staged) -> anyhow::Result<Vec<RepoPath>> {
        let mut paths = Vec::from_iter(names.0);
        paths.retain(|path| !self.is_commit && !staged.has(path));
        let is_missing = |path: &&RepoPath| self.repo.work_path(path).symlink_metadata().is_err();
        match paths.iter().find(is_missing) {
            // A runner may well name a file whose deletion is staged.
            Some(path) if !self.invocation.is_hook() => bail!("{path}: there is no such file"),
            _ => Ok(paths),
        }
    }

    /// Takes the `chosen` files out of `staged`, and reports their findings.
    fn check(
        &self,
        staged: &mut Staged,
        chosen: impl Fn(&StagedFile) -> bool,
        why_not_fixed: Message,
    ) -> anyhow::Result<Exit> {
        let files = staged.take_to_check(chosen, |files| self.mend(files))?;
        if files.is_empty() {
            return Ok(Exit::Done);
        }
        let request = self.request(&files, Mode::Check);
        let answer = client::ask_for(self.is_commit, |service| service.format_change(request))?;
        self.report_trouble(&answer);
        if files::changed(&answer).next().is_none() {
            return Ok(Exit::Done);
        }
        report::print_snippets(files::changed(&answer).map(Flagged::mendable))?;
        let cause = &why_not_fixed.text;
        terminal::error(&Message {
            text: format!("staged lines do not fit the house style, and {cause}"),
            ..why_not_fixed
        });
        Ok(Exit::Found)
    }

    fn format(&self, files: &[StagedFile]) -> anyhow::Result<Vec<Option<Vec<u8>>>> {
        let answer = self.rewrite(files, self.mode)?;
        self.report_trouble(&answer);
        Ok(new_texts(answer))
    }

    /// Says nothing, as it is also asked about versions and lines that this commit does not hold.
    fn mend(&self, files: &[StagedFile]) -> anyhow::Result<Vec<Option<Vec<u8>>>> {
        Ok(new_texts(self.rewrite(files, Mode::Check)?))
    }

    fn rewrite(&self, files: &[StagedFile], mode: Mode) -> Result<FormatAnswer, Message> {
        let request = self.request(files, mode);
        client::ask_for(self.is_commit, |service| service.rewrite_change(request))
    }

    fn request(&self, files: &[StagedFile], mode: Mode) -> ChangeRequest {
        let text = |file: &StagedFile| Text {
            path: file.path.clone(),
            source: file.content.clone(),
            lines: file.lines.clone(),
        };
        let request = FormatRequest {
            origin: self.origin.clone(),
            target: Target::Texts(files.iter().map(text).collect()),
            mode,
        };
        let earlier = |file: &StagedFile| file.earlier_versions().to_vec();
        request.since(files.iter().map(earlier).collect())
    }

    fn report_trouble(&self, answer: &FormatAnswer) {
        let is_new = |message: &Message| self.said.borrow_mut().insert(message.text.clone());
        for notice in answer.notices.iter().filter(|notice| is_new(notice)) {
            terminal::say(format_args!("style: {}", escape(&notice.text)));
        }
        for refusal in (answer.files.iter().filter_map(files::refusal)).filter(is_new) {
            warn(&Message::new(format!(
                "style did not format {}",
                refusal.text
            )));
        }
    }
}

fn new_texts(answer: FormatAnswer) -> Vec<Option<Vec<u8>>> {
    let outcomes = answer.files.into_iter().map(|file| file.outcome);
    outcomes
        .map(|outcome| match outcome {
            Outcome::Changed { new, .. } => Some(new),
            _ => None,
        })
        .collect()
}

fn why_not_fixed(hidden: &Hidden) -> Message {
    let tool = hidden.tool;
    let Some(patch) = &hidden.orphaned_patch else {
        return Message::new(format!("style cannot safely fix them from inside {tool}"))
            .with_hint(FIX_BY_HAND);
    };
    let patch = shell_word(&patch.to_string_lossy());
    Message::new(format!("{tool} has taken their file's unstaged edits away")).with_hint(format!(
        "if it is no longer running, put them back with `git apply --unidiff-zero {patch}`, or delete \
         that file; then {FIX_BY_HAND}"
    ))
}
