//! The service in the shape that the hook asks for, with its findings and notices printed.

use std::cell::RefCell;
use std::collections::HashSet;

use style_daemon::{
    ChangeRequest, Coverage, FormatAnswer, FormatRequest, Message, Mode, Origin, Outcome, Target,
    Text,
};
use style_hooks::{Formatter, Named, StagedFile, Verdict};
use style_repo::{ObjectId, Repo, RepoPath, Settings, changed_lines};

use super::summary::warn;
use crate::exit::Exit;
use crate::report::{self, Flagged};
use crate::terminal::{self, count, escape};
use crate::{client, files};

type Texts = Vec<Option<Vec<u8>>>;

pub struct ByService {
    origin: Origin,
    coverage: Coverage,
    mode: Mode,
    is_commit: bool,
    /// A file goes to the service several times, and its trouble is told once.
    said: RefCell<HashSet<String>>,
}

impl Formatter for ByService {
    type Error = anyhow::Error;

    fn settings(&self) -> &Settings {
        &self.coverage.settings
    }

    fn covers(&self, path: &RepoPath) -> bool {
        self.coverage.covers(path)
    }

    fn base(&self, repo: &Repo) -> Option<ObjectId> {
        let base = || {
            repo.base(self.origin.base.as_deref(), self.origin.ci.as_ref())
                .ok()
        };
        Some((self.mode == Mode::Conform).then(base)??.compare_with)
    }

    fn same_code(path: &RepoPath, one: &[u8], other: &[u8]) -> bool {
        style_daemon::same_meaning(path, one, other)
    }

    fn format(&self, files: &[StagedFile]) -> anyhow::Result<Texts> {
        let answer = self.rewrite(files, self.mode)?;
        self.report_trouble(&answer);
        Ok(new_texts(answer))
    }

    fn mend(&self, files: &[StagedFile]) -> anyhow::Result<Texts> {
        Ok(new_texts(self.rewrite(files, Mode::Check)?))
    }

    fn has_findings(&self, files: &[StagedFile]) -> anyhow::Result<bool> {
        let request = self.request(files, Mode::Check);
        let answer = client::ask_for(self.is_commit, |service| service.format_change(request))?;
        self.report_trouble(&answer);
        report::print_snippets(files::changed(&answer).map(Flagged::mendable))?;
        Ok(files::changed(&answer).next().is_some())
    }

    fn check(&self, named: Named) -> anyhow::Result<Verdict> {
        let mut origin = self.origin.clone();
        let (target, earlier, remedy) = match named {
            Named::Files(paths) => {
                let paths = paths.into_iter().map(Into::into).collect();
                let remedy = "run `style format` on those files".to_owned();
                (Target::Paths { paths, lines: None }, Vec::new(), remedy)
            }
            Named::Range { fork, files } => {
                origin.base.get_or_insert_with(|| fork.to_string());
                origin.ci = None;
                let text = |(path, [old, source]): (_, [Vec<u8>; 2])| {
                    let lines = changed_lines(&old, &source);
                    (
                        Text {
                            path,
                            source,
                            lines,
                        },
                        vec![old],
                    )
                };
                let (texts, earlier) = files.into_iter().map(text).unzip();
                (
                    Target::Texts(texts),
                    earlier,
                    format!("run `style format --base {fork}`"),
                )
            }
        };
        let request = FormatRequest {
            origin,
            target,
            mode: Mode::Check,
        };
        let answer = client::ask(|service| service.format_change(request.since(earlier)))?;
        print_check(&answer, &remedy)
    }
}

impl ByService {
    pub fn new(origin: &Origin, repo: &Repo, mode: Mode, is_commit: bool) -> anyhow::Result<Self> {
        Ok(Self {
            origin: Origin {
                place: Some(repo.place().clone()),
                ..origin.clone()
            },
            coverage: Coverage::of(Some(repo))?,
            mode,
            is_commit,
            said: RefCell::default(),
        })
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

fn new_texts(answer: FormatAnswer) -> Texts {
    let outcomes = answer.files.into_iter().map(|file| file.outcome);
    outcomes
        .map(|outcome| match outcome {
            Outcome::Changed { new, .. } => Some(new),
            _ => None,
        })
        .collect()
}

fn print_check(answer: &FormatAnswer, remedy: &str) -> anyhow::Result<Verdict> {
    report::print_snippets(files::changed(answer).map(Flagged::mendable))?;
    let exit = files::report_trouble(answer);
    let ((lines, files), failing) = (report::checked(answer), files::changed(answer).count());
    let checked = format!(
        "checked {} in {}",
        count(lines, "line"),
        count(files, "file")
    );
    if failing == 0 {
        terminal::say(format_args!("style: {checked}"));
    } else {
        let message = format!("{checked}, with findings in {}", count(failing, "file"));
        terminal::error(&Message::new(message).with_hint(remedy));
    }
    Ok(match (exit, failing) {
        (Exit::Done, 0) => Verdict::Passed,
        (Exit::Done, _) => Verdict::Failed,
        _ => Verdict::Unchecked,
    })
}
