//! Formats a request's files of one language: by the daemon's model if it can, and otherwise by its own.
//!
//! The files, their lines and the base have been found by now, in the client's process and so with its git
//! variables, its index and its permissions. The daemon sees only text, and runs the same [`Task::run`].

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rayon::prelude::*;
use style_corpus::{OnProgress, language_of, selection_key};
use style_engine::{Disagreement, Language, PaperModel, Preferences};
use style_repo::{ObjectId, RepoPath};

use crate::background::{Link, ModelQuery, Remote, StartRetraining};
use crate::beside::beside;
use crate::committed::{self, Side};
use crate::example_files::Examples;
use crate::formatter::{Done, Task};
use crate::input::{Input, Lines};
use crate::panics::guarded;
use crate::project::{FoundModel, Project};
use crate::stored::Stored;
use crate::{Message, Mode, Outcome, examples, restyling};

/// The daemon saves only the loading of a model. With more source than this, that hardly counts, and the
/// answer might not come before the client gives up on it.
const MOST_BYTES_TO_SEND: usize = 256 << 10;

/// Bounds how often a file is formatted again for the lines that then count as changed.
const MAX_ROUNDS: usize = 6;

/// A file that has been read, and has lines to format.
pub(crate) struct Work<'a> {
    pub input: &'a Input,
    pub language: &'static Language,
    pub text: Cow<'a, [u8]>,
    pub lines: Option<Vec<RangeInclusive<usize>>>,
    /// The versions that `lines` are new to. With none, the lines are exact.
    pub earlier: Cow<'a, [Vec<u8>]>,
    pub preferences: Preferences,
}

pub(crate) struct Batch<'a> {
    pub project: &'a Project<'a>,
    pub language: &'static Language,
    /// The commits to learn from, best first.
    pub commits: &'a [ObjectId],
    /// Otherwise a model that is not at hand counts as too little to learn from.
    pub may_learn: bool,
    /// Set if the last finished model will do, once this has started a newer one.
    pub learn_later: Option<StartRetraining>,
    pub mode: Mode,
    pub wants_findings: bool,
    pub side: Side,
    pub progress: OnProgress<'a>,
    /// What this process has loaded, if the daemon has not done the work.
    pub model: Option<FoundModel>,
    /// The same for `Mode::Paper`.
    pub paper_model: Option<PaperModel>,
}

impl Batch<'_> {
    /// `None` if there is too little to learn from.
    ///
    /// Formatting can make more lines differ from the committed text, as a blank line or a lone brace pairs up
    /// anew. A second run would look at those, so it is made here. A check reports on the text as it is.
    pub fn run(
        &mut self,
        works: &[&Work],
        link: &mut Link,
        notices: &mut Vec<Message>,
    ) -> Result<Option<Vec<Done>>, Message> {
        let Some(mut done) = self.round(works, link, notices)? else {
            return Ok(None);
        };
        let is_open = |&at: &usize| {
            self.mode != Mode::Check && matches!(works[at].input.lines, Lines::NewSince(_))
        };
        let mut open: Vec<_> = (0..works.len()).filter(is_open).collect();
        for _ in 1..MAX_ROUNDS {
            if open.is_empty() {
                break;
            }
            let again = |&at: &usize| Some((at, self.again(works[at], &done[at].1)?));
            let (places, next): (Vec<_>, Vec<_>) = open.par_iter().filter_map(again).unzip();
            if next.is_empty() {
                break;
            }
            let results = self.round(&Vec::from_iter(&next), link, notices)?;
            open.clear();
            for (at, (_, result)) in places.into_iter().zip(results.into_iter().flatten()) {
                let outcome = &mut done[at].1;
                if let (Outcome::Changed { old, new, .. }, Outcome::Changed { new: newer, .. }) =
                    (&mut *outcome, result)
                {
                    *new = newer;
                    if new == old {
                        *outcome = Outcome::Fits;
                    }
                    open.push(at);
                }
            }
        }
        Ok(Some(done))
    }

    /// The work that a second run would find.
    fn again<'w>(&self, work: &'w Work, outcome: &Outcome) -> Option<Work<'w>> {
        let Outcome::Changed { new, .. } = outcome else {
            return None;
        };
        let lines = work.input.lines_of(new, &work.earlier)?;
        (!lines.is_empty()).then(|| Work {
            text: Cow::Owned(new.clone()),
            lines: Some(lines),
            earlier: Cow::Borrowed(&work.earlier),
            ..*work
        })
    }

    fn round(
        &mut self,
        works: &[&Work],
        link: &mut Link,
        notices: &mut Vec<Message>,
    ) -> Result<Option<Vec<Done>>, Message> {
        if self.mode == Mode::Paper {
            return self.by_paper(works);
        }
        let by_daemon = self
            .model
            .is_none()
            .then(|| self.by_daemon(works, link, notices));
        match by_daemon.flatten() {
            Some(done) => Ok(Some(done)),
            None => self.by_itself(works, notices),
        }
    }

    /// `None` if this process must do the work. A link that has failed is dropped.
    fn by_daemon(
        &self,
        works: &[&Work],
        link: &mut Link,
        notices: &mut Vec<Message>,
    ) -> Option<Vec<Done>> {
        let bytes: usize = works.iter().map(|work| work.text.len()).sum();
        if bytes > MOST_BYTES_TO_SEND || self.language.is_custom() {
            return None;
        }
        let outcome = self.ask(works, link.as_deref_mut()?);
        match &outcome {
            Ok(_) => tracing::info!("the daemon answered"),
            Err(cause) => {
                tracing::info!("working without the daemon: {cause}");
                *link = None;
            }
        }
        let (done, disagreements) = outcome.ok()?;
        examples::note(&disagreements, notices);
        Some(done)
    }

    fn by_itself(
        &mut self,
        works: &[&Work],
        notices: &mut Vec<Message>,
    ) -> Result<Option<Vec<Done>>, Message> {
        let mut parses = self.project.memory.map(|it| Arc::clone(&it.parses));
        if self.model.is_none() && parses.is_some() {
            self.model = self.load_model(works, notices)?;
        } else if let (None, [first, ..]) = (&self.model, works) {
            let parses = parses.insert(Arc::default());
            let parse = || {
                parses.prepare(self.language, &first.text);
                Ok(())
            };
            // If the parse panics, so will the file's task, which then says so.
            self.model = beside(|| self.load_model(works, notices), || _ = guarded(parse))?;
        }
        let Some(FoundModel { learned, commit }) = &self.model else {
            return Ok(None);
        };
        let tasks = self.tasks(works, *commit, learned.model.styles().len())?;
        let model = self.project.with_examples(&learned.model, notices)?.model;
        let for_first = parses.map(|parses| model.with_parse_cache(parses));
        let run = |(index, task): (usize, &Task)| {
            task.run(
                for_first.as_ref().filter(|_| index == 0).unwrap_or(&model),
                self.mode,
            )
        };
        // Files differ so much in size that equal shares would leave cores idle.
        let mut done: Vec<_> = tasks
            .par_iter()
            .enumerate()
            .with_max_len(1)
            .map(run)
            .collect();
        // Nobody need wait while a tree is freed.
        rayon::spawn(|| drop(for_first));
        if let (Some(borrowed), None) = (&self.project.borrowed, commit) {
            mark_as_borrowed(&mut done, &borrowed.name, self.project.examples()?);
        }
        Ok(Some(done))
    }

    fn load_model(
        &self,
        works: &[&Work],
        notices: &mut Vec<Message>,
    ) -> Result<Option<FoundModel>, Message> {
        match self.model_at_hand(works) {
            Some(model) => Ok(Some(model)),
            None if !self.may_learn => Ok(self.project.stored_model(self.language, self.commits)),
            None => (self.project).model(self.language, self.commits, self.progress, notices),
        }
    }

    fn ask(
        &self,
        works: &[&Work],
        link: &mut dyn Remote,
    ) -> Result<(Vec<Done>, Vec<Disagreement>), Message> {
        let repo = self.project.repo()?;
        let query = ModelQuery {
            work_dir: repo.work_dir().into(),
            git_dir: repo.git_dir().into(),
            language: self.language.name().to_owned(),
            commits: self.commits.iter().map(ToString::to_string).collect(),
            selection: selection_key(repo, &self.project.coverage.settings),
            accepts_older: self.learn_later.is_some(),
        };
        let model = link.model(query)?;
        let commit = ObjectId::from_hex(&model.commit);
        if commit.is_some_and(|commit| self.is_outdated(commit, works)) {
            return Err(Message::new("its model is from before a change of style"));
        }
        let tasks = self.tasks(works, commit, model.styles)?;
        let examples = self.project.examples()?.of(self.language);
        let conventions = self.project.coverage.conventions.clone();
        link.format(model.digest, self.mode, conventions, examples, tasks)
    }

    /// For a commit, the last finished model will do, provided that a newer one is on its way, and that the
    /// style has not changed in between.
    fn model_at_hand(&self, works: &[&Work]) -> Option<FoundModel> {
        let (repo, learn_later) = self.project.repo.as_ref().zip(self.learn_later)?;
        let (commit, learned) = match Stored::look_up(
            &mut self.project.learner().ok()?,
            self.language,
            self.commits,
        ) {
            Stored::Current(commit, learned) => (commit, learned),
            Stored::Older(commit, learned)
                if !self.is_outdated(commit, works) && learn_later(repo).is_ok() =>
            {
                (commit, learned)
            }
            _ => return None,
        };
        Some(FoundModel {
            learned,
            commit: Some(commit),
        })
    }

    /// Whether the model of an earlier commit would take these files back to a style that the team has left.
    fn is_outdated(&self, learned: ObjectId, works: &[&Work]) -> bool {
        let (Some(repo), Some(&base)) = (&self.project.repo, self.commits.first()) else {
            return false;
        };
        let paths: Vec<_> = works.iter().flat_map(|it| &it.input.path).collect();
        let is_source = |path: &RepoPath| {
            language_of(path) == Some(self.language) && self.project.coverage.covers(path)
        };
        !self.commits.contains(&learned)
            && restyling::has_happened(repo, [learned, base], is_source, &paths)
    }

    /// Committed versions come from the commit that was learned from, and not from `HEAD`, so that the hook,
    /// `format` and `check` all choose the same style for a file.
    pub fn tasks<'w>(
        &self,
        works: &[&'w Work],
        commit: Option<ObjectId>,
        styles: usize,
    ) -> Result<Vec<Task<'w>>, Message> {
        let paths: Vec<_> = works.iter().map(|it| it.input.path.as_ref()).collect();
        let committed = match (&self.project.repo, commit.or(self.project.head)) {
            (Some(repo), Some(commit)) if styles > 1 => {
                committed::texts(repo, commit, &paths, self.side)?
            }
            _ => vec![None; paths.len()],
        };
        let task = |(&work, committed): (&&'w Work, _)| Task {
            name: self.name_in_corpus(work.input),
            text: Cow::Borrowed(&work.text),
            lines: work.lines.clone(),
            earlier: Cow::Borrowed(&work.earlier),
            committed,
            preferences: work.preferences,
            linter: (self
                .project
                .linter(&work.input.location, self.language, &work.preferences))
            .map(|found| found.limit),
            wants_findings: self.wants_findings,
        };
        Ok(works.iter().zip(committed).map(task).collect())
    }

    /// The file's path as the model knows paths, by which it finds the file's neighbours.
    fn name_in_corpus(&self, input: &Input) -> String {
        let below = |root| RepoPath::from_relative(input.location.strip_prefix(root).ok()?);
        let in_corpus = self.project.corpus.as_deref().and_then(below);
        let path = in_corpus
            .or_else(|| input.path.clone())
            .or_else(|| below(self.project.dir()));
        path.unwrap_or_default().to_string()
    }
}

/// A precedent in another repository must not pass for a file of this one.
fn mark_as_borrowed(done: &mut [Done], model_file: &str, own: &Examples) {
    for (_, outcome) in done {
        if let Outcome::Changed { findings, .. } = outcome {
            let precedents = findings.iter_mut().flat_map(|it| &mut it.precedent);
            for precedent in precedents.filter(|it| own.text(&it.path).is_none()) {
                precedent.path.insert_str(0, &format!("{model_file}:"));
            }
        }
    }
}
