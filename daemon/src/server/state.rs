//! What the daemon's tasks share.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use style_repo::Place;

use super::keeper::Keeper;
use super::last_answer::LastAnswer;
use super::resources::Resources;
use super::tasks::locked;
use crate::{Daemon, watch_list};

pub(super) struct State {
    pub resources: Arc<Resources>,
    /// By common git directory.
    pub keepers: Mutex<BTreeMap<PathBuf, Keeper>>,
    /// The watched worktree that a client last asked about.
    pub last_place: Mutex<Option<Place>>,
    pub last_answer: Mutex<Option<LastAnswer>>,
}

impl State {
    pub fn new(daemon: Daemon) -> Self {
        Self {
            resources: Arc::new(Resources::new(daemon)),
            keepers: Mutex::default(),
            last_place: Mutex::default(),
            last_answer: Mutex::default(),
        }
    }

    /// Brings the keepers in line with the watch list. When it returns, no learner is left in a repository
    /// that has been taken off it.
    pub async fn reload(&self) {
        let list = match watch_list::read(&self.resources.daemon.home) {
            Ok(list) => list,
            Err(cause) => return tracing::debug!("{cause}"),
        };
        let dismissed: Vec<_> = {
            let mut keepers = locked(&self.keepers);
            let is_unwanted = |_: &PathBuf, keeper: &mut Keeper| !keeper.is_wanted(&list);
            let dismissed = keepers.extract_if(.., is_unwanted).collect();
            for watched in list {
                keepers
                    .entry(watched.git_dir.clone())
                    .or_insert_with(|| Keeper::start(&self.resources, watched));
            }
            dismissed
        };
        for (git_dir, keeper) in dismissed {
            *locked(&self.last_answer) = None;
            keeper.dismiss().await;
            self.resources.memory.forget(&git_dir);
        }
    }
}
