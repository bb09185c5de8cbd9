//! The models that the daemon holds. A model gets here only from the store, and so only whole.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use style_corpus::{Learned, Learner};
use style_engine::Language;
use style_repo::{ObjectId, Repo};
use style_service::Message;
use style_service::backend::Stored;

use super::tasks::locked;

/// A replaced model stays this long for the clients that were told its name, and have yet to send files.
const GRACE: Duration = Duration::from_secs(2);

/// Bounds the daemon's memory, at a few megabytes for each. The one that was used longest ago makes way, and is read
/// from its store when it is next wanted.
const MOST_MODELS: usize = 32;

#[derive(Default)]
pub(super) struct Memory(Mutex<Vec<Entry>>);

/// The model of one language in one worktree. Entries with equal models share one.
struct Entry {
    common_dir: PathBuf,
    git_dir: PathBuf,
    learned: Arc<Learned>,
    used: Instant,
    is_replaced: bool,
}

impl Memory {
    /// What the store has for `commits`, which stays in memory from now on. Any trouble with the store is
    /// an error: a client that then does its own work finds the same trouble, and tells the user.
    pub fn look_up(
        &self,
        repo: &Repo,
        language: &'static Language,
        commits: &[ObjectId],
    ) -> Result<Stored, Message> {
        let recall = |digest: &str| self.recall(digest);
        let settings = repo.settings()?;
        let mut learner = Learner::new(repo, &settings).remembering(&recall);
        let stored = Stored::look_up(&mut learner, language, commits);
        if let Some(trouble) = learner.into_notices().pop() {
            return Err(trouble.into());
        }
        if let Stored::Current(_, learned) | Stored::Older(_, learned) = &stored {
            self.keep(repo, learned);
        }
        Ok(stored)
    }

    pub fn recall(&self, digest: &str) -> Option<Arc<Learned>> {
        let entries = locked(&self.0);
        let entry = entries.iter().find(|entry| entry.learned.digest == digest);
        entry.map(|entry| Arc::clone(&entry.learned))
    }

    /// Counts a use of a model. False if it is not in memory, or is on its way out.
    pub fn touch(&self, digest: &str) -> bool {
        let mut entries = locked(&self.0);
        let is_meant = |entry: &&mut Entry| entry.learned.digest == digest && !entry.is_replaced;
        let found = entries.iter_mut().find(is_meant);
        found.map(|entry| entry.used = Instant::now()).is_some()
    }

    pub fn holds(&self, common_dir: &Path) -> bool {
        let entries = locked(&self.0);
        entries.iter().any(|entry| entry.common_dir == common_dir)
    }

    pub fn forget(&self, common_dir: &Path) {
        locked(&self.0).retain(|entry| entry.common_dir != common_dir);
    }

    /// Drops the models that have been replaced, or unused for `idle_time`.
    pub fn sweep(&self, idle_time: Duration) {
        let stay = |entry: &Entry| if entry.is_replaced { GRACE } else { idle_time };
        locked(&self.0).retain(|entry| entry.used.elapsed() < stay(entry));
    }

    fn keep(&self, repo: &Repo, learned: &Arc<Learned>) {
        let is_rival = |entry: &Entry| {
            entry.git_dir == repo.git_dir()
                && entry.learned.model.language() == learned.model.language()
        };
        let mut entries = locked(&self.0);
        entries.retain(|entry| !is_rival(entry) || entry.learned.digest != learned.digest);
        for entry in entries.iter_mut().filter(|entry| is_rival(entry)) {
            entry.is_replaced = true;
        }
        if entries.len() == MOST_MODELS {
            entries.sort_by_key(|entry| Reverse(entry.used));
            entries.pop();
        }
        entries.push(Entry {
            common_dir: repo.common_dir().to_owned(),
            git_dir: repo.git_dir().to_owned(),
            learned: Arc::clone(learned),
            used: Instant::now(),
            is_replaced: false,
        });
    }
}
