//! Formats a request's files of one language: by the daemon's model if it can, and otherwise by its own.
//!
//! The files, their lines and the base have been found by now, in the client's process and so with its git
//! variables, its index and its permissions. The daemon sees only text, and runs the same [`Task::run`].

use std::borrow::Cow;
use std::ops::RangeInclusive;

use rayon::prelude::*;
use style_corpus::{Learner, OnProgress};
use style_engine::Language;
use style_repo::{ObjectId, RepoPath};

use crate::committed::{self, Side};
use crate::formatter::{Done, Task};
use crate::house::{House, HouseModel};
use crate::input::Input;
use crate::link::Link;
use crate::stored::Stored;
use crate::wire::{ModelQuery, Reply, Request, WireError};
use crate::{Message, Mode, retraining};

/// The daemon saves only the loading of a model. With more source than this, that hardly counts, and the
/// answer might not come before the client gives up on it.
const MOST_BYTES_TO_SEND: usize = 256 << 10;

/// A file that has been read, and has lines to format.
pub(crate) struct Work<'a> {
    pub input: &'a Input,
    pub language: &'static Language,
    pub text: Cow<'a, [u8]>,
    pub lines: Option<Vec<RangeInclusive<usize>>>,
}

pub(crate) struct Batch<'a> {
    pub house: &'a House<'a>,
    pub language: &'static Language,
    /// The commits to learn from, best first.
    pub commits: &'a [ObjectId],
    pub accepts_older: bool,
    pub mode: Mode,
    pub side: Side,
    pub works: Vec<&'a Work<'a>>,
}

impl<'a> Batch<'a> {
    /// `None` if this process must do the work. A link that has failed is dropped.
    pub fn by_daemon(&self, link: &mut Option<Link>) -> Option<Vec<Done>> {
        let bytes: usize = self.works.iter().map(|work| work.text.len()).sum();
        if bytes > MOST_BYTES_TO_SEND {
            return None;
        }
        let outcome = self.ask(link.as_mut()?);
        match &outcome {
            Ok(_) => tracing::info!("the daemon answered"),
            Err(cause) => {
                tracing::info!("working without the daemon: {cause}");
                *link = None;
            }
        }
        outcome.ok()
    }

    /// `None` if there is too little to learn from.
    pub fn by_itself(
        &self,
        progress: OnProgress,
        notices: &mut Vec<Message>,
    ) -> Result<Option<Vec<Done>>, Message> {
        let model = match self.model_at_hand() {
            Some(model) => Some(model),
            None => (self.house).model(self.language, self.commits, progress, notices)?,
        };
        let Some(HouseModel { learned, commit }) = model else {
            return Ok(None);
        };
        let tasks = self.tasks(commit, learned.model.styles().len())?;
        let run = |task: &Task| task.run(&learned.model, self.mode);
        Ok(Some(tasks.par_iter().map(run).collect()))
    }

    fn ask(&self, link: &mut Link) -> Result<Vec<Done>, Message> {
        let failure = |reply| match reply {
            Ok(Reply::Declined(reason)) => Message::new(reason),
            Ok(_) => Message::new(WireError::Malformed.to_string()),
            Err(error) => Message::new(WireError::to_string(&error)),
        };
        let repo = self.house.repo()?;
        let query = ModelQuery {
            work_dir: repo.work_dir().into(),
            git_dir: repo.git_dir().into(),
            language: self.language.name().to_owned(),
            commits: self.commits.iter().map(ToString::to_string).collect(),
            accepts_older: self.accepts_older,
        };
        let model = match link.ask(&Request::Model(query)) {
            Ok(Reply::Model(model)) => model,
            other => return Err(failure(other)),
        };
        let tasks = self.tasks(ObjectId::from_hex(&model.commit), model.styles)?;
        let request = Request::Format {
            digest: model.digest,
            mode: self.mode,
            tasks,
        };
        match link.ask(&request) {
            Ok(Reply::Formatted(done)) if done.len() == self.works.len() => Ok(done),
            other => Err(failure(other)),
        }
    }

    /// For a commit, the last finished model will do, provided that a newer one is on its way.
    fn model_at_hand(&self) -> Option<HouseModel> {
        let repo = self.house.repo.as_ref().filter(|_| self.accepts_older)?;
        let (commit, learned) =
            match Stored::look_up(&mut Learner::new(repo), self.language, self.commits) {
                Stored::Current(commit, learned) => (commit, learned),
                Stored::Older(commit, learned) if retraining::start(repo).is_ok() => {
                    (commit, learned)
                }
                _ => return None,
            };
        Some(HouseModel {
            learned,
            commit: Some(commit),
        })
    }

    /// Committed versions come from the commit that was learned from, and not from `HEAD`, so that the hook,
    /// `format` and `check` all choose the same style for a file.
    fn tasks(&self, commit: Option<ObjectId>, styles: usize) -> Result<Vec<Task<'a>>, Message> {
        let paths: Vec<_> = self.works.iter().map(|it| it.input.path.as_ref()).collect();
        let committed = match (&self.house.repo, commit.or(self.house.head)) {
            (Some(repo), Some(commit)) if styles > 1 => {
                committed::texts(repo, commit, &paths, self.side)?
            }
            _ => vec![None; paths.len()],
        };
        let task = |(&work, committed): (&&'a Work, _)| Task {
            name: self.name_in_corpus(work.input),
            text: Cow::Borrowed(&work.text),
            lines: work.lines.clone(),
            committed,
        };
        Ok(self.works.iter().zip(committed).map(task).collect())
    }

    /// The file's path as the model knows paths, by which it finds the file's neighbours.
    fn name_in_corpus(&self, input: &Input) -> String {
        let below = |root| RepoPath::from_relative(input.location.strip_prefix(root).ok()?);
        let in_corpus = self.house.corpus.as_deref().and_then(below);
        let path = in_corpus
            .or_else(|| input.path.clone())
            .or_else(|| below(self.house.dir()));
        path.unwrap_or_default().to_string()
    }
}
