//! Keeps the models of one repository current: waits for its refs to change and settle, and retrains each
//! worktree whose base has moved.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};
use style_service::Message;

use tokio::process::Command;
use tokio::sync::Notify;
use tokio::task::JoinHandle;
use tokio::time::{sleep, timeout};
use tracing::Instrument;

use super::look::Look;
use super::refs::{Stamp, work_trees};
use super::resources::Resources;
use super::tasks::{blocking, locked};
use crate::watch_list::{self, Watched};
use crate::{RepositoryStatus, Retraining, retraining};

/// Between rounds of housekeeping. Nothing that a user waits for depends on it.
pub(super) const ROUND: Duration = Duration::from_secs(5);

/// The looks at a repository in which nothing happens get ever rarer, down to one in so long.
const LONGEST_REST: Duration = Duration::from_secs(60);

/// Refs have settled once they stay the same this long, so changes closer together are one burst. It is also
/// the pace of polling, and retraining must start within a second of a change even then.
const QUIET: Duration = Duration::from_millis(400);

/// Between looks at refs that are settling.
const GLANCE: Duration = Duration::from_millis(50);

/// Refs that never settle must not put retraining off for ever.
const LONGEST_BURST: Duration = Duration::from_secs(30);

pub(super) struct Keeper {
    shared: Arc<Shared>,
    task: JoinHandle<()>,
}

struct Shared {
    resources: Arc<Resources>,
    watched: Watched,
    bell: Arc<Notify>,
    /// A client has found the model out of date, though the refs may not have changed.
    is_nudged: AtomicBool,
    status: Mutex<RepositoryStatus>,
}

impl Keeper {
    pub fn start(resources: &Arc<Resources>, watched: Watched) -> Self {
        let span = tracing::info_span!("repository", path = ?watched.work_tree);
        let status = RepositoryStatus {
            path: watched.work_tree.clone().into(),
            ..RepositoryStatus::default()
        };
        let shared = Arc::new(Shared {
            resources: Arc::clone(resources),
            watched,
            bell: Arc::default(),
            is_nudged: AtomicBool::new(false),
            status: Mutex::new(status),
        });
        let task = tokio::spawn(Arc::clone(&shared).keep().instrument(span));
        Self { shared, task }
    }

    pub fn is_wanted(&self, list: &[Watched]) -> bool {
        list.contains(&self.shared.watched) && !self.task.is_finished()
    }

    pub fn status(&self) -> RepositoryStatus {
        locked(&self.shared.status).clone()
    }

    /// It counts during a retraining too, whose result may have been lost with the store.
    pub fn nudge(&self) {
        self.shared.is_nudged.store(true, Ordering::Relaxed);
        self.shared.bell.notify_one();
    }

    /// Also kills its learner, if one is at work.
    pub async fn dismiss(self) {
        self.task.abort();
        let _ = self.task.await;
        self.shared.resources.watcher.unwatch(&self.shared.bell);
    }
}

impl Shared {
    async fn keep(self: Arc<Self>) {
        tracing::info!("watching");
        let (mut last, mut known) = (None::<Stamp>, HashMap::new());
        let mut rest = ROUND;
        while let Some(mut stamp) = self.stamp().await {
            let is_nudged = self.is_nudged.swap(false, Ordering::Relaxed);
            if !is_nudged && last.as_ref() == Some(&stamp) {
                // Even with a watch: some file systems accept one and stay silent, and none reports that a
                // folder above has moved.
                let is_polled = locked(&self.status).is_polled;
                let pause = if is_polled { QUIET } else { rest };
                if timeout(pause, self.bell.notified()).await.is_err() {
                    rest = LONGEST_REST.min(rest + ROUND);
                }
                continue;
            }
            rest = ROUND;
            if last.is_some() {
                let Some(settled) = self.settle(stamp).await else {
                    break;
                };
                stamp = settled;
            }
            if last.is_none_or(|last| last.folders != stamp.folders) {
                self.watch(&stamp);
            }
            last = Some(stamp);
            if is_nudged {
                known.clear();
            }
            if !self.refresh(&mut known).await {
                break;
            }
        }
        self.give_up().await;
    }

    async fn stamp(&self) -> Option<Stamp> {
        let git_dir = self.watched.git_dir.clone();
        blocking(move || Ok(Stamp::of(&git_dir))).await.ok()?
    }

    async fn settle(&self, mut stamp: Stamp) -> Option<Stamp> {
        let start = Instant::now();
        let mut changed = start;
        while changed.elapsed() < QUIET && start.elapsed() < LONGEST_BURST {
            sleep(GLANCE).await;
            let next = self.stamp().await?;
            if next != stamp {
                (stamp, changed) = (next, Instant::now());
            }
        }
        Some(stamp)
    }

    fn watch(&self, stamp: &Stamp) {
        let folders = stamp.folders.iter().map(|(folder, _)| folder.as_path());
        let outcome = self.resources.watcher.watch(folders, &self.bell);
        if let Err(error) = &outcome {
            tracing::warn!(%error, "cannot watch the refs; polling them");
        }
        locked(&self.status).is_polled = outcome.is_err();
    }

    /// Updates each worktree. `known` has the last look at those that were then up to date. False if the
    /// repository has no work tree any more.
    async fn refresh(self: &Arc<Self>, known: &mut HashMap<PathBuf, Look>) -> bool {
        let trees = work_trees(&self.watched);
        let (mut before, mut error) = (std::mem::take(known), None);
        for tree in &trees {
            match self.update(tree, before.remove(tree)).await {
                Ok(look) => known.extend(look.map(|look| (tree.clone(), look))),
                Err(cause) => {
                    tracing::warn!(?tree, "{cause}");
                    error.get_or_insert(cause);
                }
            }
        }
        let first = trees.iter().find_map(|tree| known.get(tree));
        let mut status = locked(&self.status);
        if let Some(look) = first {
            status.commit = look.learned_from.map(|commit| commit.to_string());
        }
        (status.error, status.is_retraining) = (error, false);
        !trees.is_empty()
    }

    async fn update(
        self: &Arc<Self>,
        tree: &Path,
        before: Option<Look>,
    ) -> Result<Option<Look>, Message> {
        let look = self.look(tree, before).await?;
        if look.as_ref().is_none_or(|look| look.is_current) {
            return Ok(look);
        }
        self.retrain(tree).await?;
        self.look(tree, None).await
    }

    async fn look(
        self: &Arc<Self>,
        tree: &Path,
        before: Option<Look>,
    ) -> Result<Option<Look>, Message> {
        let (this, tree) = (Arc::clone(self), tree.to_owned());
        blocking(move || Look::at(&tree, &this.watched, &this.resources.memory, before)).await
    }

    async fn retrain(&self, tree: &Path) -> Result<(), Message> {
        locked(&self.status).is_retraining = true;
        let _turn = self.resources.learners.acquire().await;
        let failed = |cause: String| Message::new(format!("retraining failed: {cause}"));
        let start = Instant::now();
        let learner = Command::from(self.resources.daemon.command())
            .args(retraining::ARGUMENTS)
            .current_dir(tree)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .kill_on_drop(true)
            .spawn()
            .map_err(|cause| failed(cause.to_string()))?;
        tracing::info!(?tree, learner = learner.id(), "retraining");
        let output = learner.wait_with_output().await;
        let output = output.map_err(|cause| failed(cause.to_string()))?;
        let outcome: Result<usize, Message> = serde_json::from_slice(&output.stdout)
            .map_err(|_| failed(output.status.to_string()))?;

        let now = SystemTime::now().duration_since(UNIX_EPOCH);
        let done = Retraining {
            finished: now.unwrap_or_default().as_secs(),
            seconds: start.elapsed().as_secs_f64(),
            parsed: outcome?,
        };
        tracing::info!(parsed = done.parsed, seconds = done.seconds, "retrained");
        locked(&self.status).last_retraining = Some(done);
        Ok(())
    }

    async fn give_up(self: Arc<Self>) {
        tracing::info!("it was deleted or moved, and is no longer watched");
        let removed = blocking(move || {
            watch_list::remove(&self.resources.daemon.home, &self.watched.git_dir)
        });
        if let Err(cause) = removed.await {
            tracing::warn!("{cause}");
        }
    }
}
