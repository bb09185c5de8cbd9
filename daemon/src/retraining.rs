//! Retraining that nobody waits for. It is always a process of its own, `style daemon learn`, whether the
//! daemon or a hook starts it. So it takes no thread and no lock from the daemon, its memory goes back to
//! the system, and its death costs nothing else.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{env, io};

use style_repo::Repo;
use style_service::backend::update_store;
use style_service::{Message, Origin, Progress};

use crate::control::detach;
use crate::{home, platform};

pub(crate) const ARGUMENTS: [&str; 2] = ["daemon", "learn"];

/// Longer than any retraining should take.
const END_PATIENCE: Duration = Duration::from_secs(60);

/// Where a learner must take its place in line itself, a hook that looks holds it for an instant.
const PLACE_PATIENCE: Duration = Duration::from_millis(200);

/// Starts retraining in the background. However many hooks ask, one learner is at work and at most one
/// waits for each worktree. It looks at the base only when its turn comes.
pub(crate) fn start(repo: &Repo) -> io::Result<()> {
    fs::create_dir_all(queue(repo))?;
    let Some(place_in_line) = home::lock(&place(repo), Duration::ZERO)? else {
        return Ok(());
    };
    // Where the lock goes with the open file, the place is never free in between.
    let place_in_line = Some(place_in_line).filter(|_| platform::INHERITS_LOCKS);
    tracing::info!("retraining in the background");
    detach(
        Command::new(env::current_exe()?)
            .args(ARGUMENTS)
            .arg("--queued")
            .current_dir(repo.work_dir())
            .env("GIT_DIR", repo.git_dir())
            .env("GIT_WORK_TREE", repo.work_dir())
            .env_remove("GIT_INDEX_FILE")
            .stdin(place_in_line.map_or_else(Stdio::null, Stdio::from)),
    )
}

/// Does the work of `style daemon learn`, and gives the number of blobs that it parsed. `is_queued` says
/// that a hook started it, with its place in line as standard input.
pub fn retrain(origin: &Origin, is_queued: bool) -> Result<usize, Message> {
    platform::leave_terminal();
    platform::give_way();
    let mut _turn = None;
    if is_queued {
        let repo = Repo::discover(Path::new(&origin.dir))?;
        let own_place =
            (!platform::INHERITS_LOCKS).then(|| home::lock(&place(&repo), PLACE_PATIENCE));
        if let Some(Ok(None)) = own_place {
            return Ok(0);
        }
        _turn = take_turn(&repo);
    }
    let parsed = AtomicUsize::new(0);
    let count = |progress| {
        if let Progress::Parsed { .. } = progress {
            parsed.fetch_add(1, Ordering::Relaxed);
        }
    };
    update_store(origin, &count)?;
    Ok(parsed.into_inner())
}

/// Waits for the learners that hooks have started, which would otherwise make a deleted store anew.
pub fn wait_for_retraining(repo: &Repo) {
    let places = fs::read_dir(queue(repo)).into_iter().flatten().flatten();
    for lock in places.map(|place| place.path()).chain([turn(repo)]) {
        let _ = home::lock(&lock, END_PATIENCE);
    }
}

fn take_turn(repo: &Repo) -> Option<File> {
    let turn = home::open_lock(&turn(repo));
    let turn = turn.ok().filter(|turn| turn.lock().is_ok());
    platform::unlock_input();
    turn
}

fn place(repo: &Repo) -> PathBuf {
    queue(repo).join(repo.git_dir().file_name().unwrap_or_default())
}

/// Has a lock for each worktree, which the learner that waits there holds.
fn queue(repo: &Repo) -> PathBuf {
    repo.common_dir().join("style/queue")
}

/// The lock of the learner at work.
fn turn(repo: &Repo) -> PathBuf {
    repo.common_dir().join("style/turn.lock")
}
