//! The daemon's process: it listens on the socket, and has a keeper for each watched repository.

mod connection;
mod keeper;
mod look;
mod memory;
mod refs;
mod watcher;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, io};

use style_repo::Place;
use style_service::backend::{cannot, guarded};
use tokio::sync::Semaphore;
use tokio::{runtime, time};

use self::keeper::Keeper;
use self::memory::Memory;
use self::watcher::Watcher;
use crate::control::build_of;
use crate::home;
use crate::platform::{self, Listener};
use crate::{Daemon, Message, watch_list};

/// Between rounds of housekeeping. Nothing that a user waits for depends on it.
const ROUND: Duration = Duration::from_secs(5);

/// Each learner uses all cores, so more would only cost memory. Fewer would let one large repository hold
/// up the others.
const MOST_LEARNERS: usize = 4;

/// Bounds the memory that requests take. Further clients wait, and soon do their own work.
const MOST_CONNECTIONS: usize = 64;

/// A command that looks whether a daemon lives holds its lock for an instant.
const LOCK_PATIENCE: Duration = Duration::from_millis(200);

/// How to run the daemon.
pub struct Options {
    /// A command has started it in the background.
    pub is_detached: bool,
    /// How long a model stays in memory unused.
    pub idle_time: Duration,
}

/// What the daemon's tasks share.
struct State {
    daemon: Daemon,
    memory: Memory,
    watcher: Watcher,
    learners: Semaphore,
    /// By common git directory.
    keepers: Mutex<BTreeMap<PathBuf, Keeper>>,
    /// The watched worktree that a client last asked about.
    last_place: Mutex<Option<Place>>,
}

/// Is the daemon, until it is asked to end. `open_log` is called once no other daemon can be running.
pub fn serve(daemon: Daemon, options: &Options, open_log: impl FnOnce()) -> Result<(), Message> {
    if options.is_detached {
        platform::leave_terminal();
    }
    daemon.home.create()?;
    let lock = daemon.home.daemon_lock();
    let _lock = home::lock(&lock, LOCK_PATIENCE)
        .map_err(|cause| cannot("lock", &lock, cause))?
        .ok_or_else(|| {
            Message::new("a daemon is running already").with_hint("run `style daemon stop` first")
        })?;
    if options.is_detached && daemon.is_stopped() {
        return Ok(());
    }
    open_log();
    // Or the folder in which it was started could not be unmounted.
    let _ = env::set_current_dir("/");

    let runtime = runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .map_err(failed)?;
    let outcome = runtime.block_on(listen(daemon, options));
    match &outcome {
        Ok(()) => tracing::info!("stopped"),
        Err(cause) => tracing::warn!("stopped: {cause}"),
    }
    // This drops the keepers, and so kills their learners.
    runtime.shutdown_timeout(Duration::from_secs(1));
    outcome
}

async fn listen(daemon: Daemon, options: &Options) -> Result<(), Message> {
    let mut end = Box::pin(platform::request_to_end().map_err(failed)?);
    let socket = daemon.home.socket();
    let listener = Listener::bind(&socket).map_err(|cause| cannot("listen at", &socket, cause))?;
    tracing::info!(pid = std::process::id(), build = daemon.build, "started");
    let state = Arc::new(State {
        daemon,
        memory: Memory::default(),
        watcher: Watcher::default(),
        learners: Semaphore::new(MOST_LEARNERS),
        keepers: Mutex::default(),
        last_place: Mutex::default(),
    });
    state.reload().await;

    let mut rounds = time::interval(ROUND);
    rounds.set_missed_tick_behavior(time::MissedTickBehavior::Delay);
    let places = Arc::new(Semaphore::new(MOST_CONNECTIONS));
    loop {
        let next = async {
            let place = Arc::clone(&places).acquire_owned().await;
            (place, listener.accept().await)
        };
        tokio::select! {
            () = &mut end => return Ok(()),
            (place, accepted) = next => match accepted {
                Ok(stream) => {
                    let state = Arc::clone(&state);
                    tokio::spawn(async move {
                        connection::serve(&state, stream).await;
                        drop(place);
                    });
                }
                Err(error) => {
                    tracing::warn!(%error, "a connection was not accepted");
                    // With no file descriptor left, the next attempt would fail at once.
                    time::sleep(Duration::from_millis(20)).await;
                }
            },
            _ = rounds.tick() => {
                state.check_still_wanted(&listener)?;
                state.memory.sweep(options.idle_time);
                state.reload().await;
            }
        }
    }
}

impl State {
    /// Brings the keepers in line with the watch list. When it returns, no learner is left in a repository
    /// that has been taken off it.
    async fn reload(self: &Arc<Self>) {
        let list = match watch_list::read(&self.daemon.home) {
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
                    .or_insert_with(|| Keeper::start(self, watched));
            }
            dismissed
        };
        for (git_dir, keeper) in dismissed {
            keeper.dismiss().await;
            self.memory.forget(&git_dir);
        }
    }

    /// A daemon that no client can use must make way for one that they can.
    fn check_still_wanted(&self, listener: &Listener) -> Result<(), Message> {
        if !listener.is_reachable() {
            Err(Message::new("the daemon's socket was deleted"))
        } else if !build_of(&self.daemon.program).is_ok_and(|build| build == self.daemon.build) {
            Err(Message::new("this program was replaced or removed"))
        } else {
            Ok(())
        }
    }
}

fn failed(cause: io::Error) -> Message {
    Message::new(format!("cannot start the daemon: {cause}"))
}

/// Nothing here is left half changed by a panic, so one is no reason to fail every later request.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs work that blocks, off the thread that serves everyone. A panic in it becomes a failure.
async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Message> + Send + 'static,
) -> Result<T, Message> {
    tokio::task::spawn_blocking(|| guarded(work))
        .await
        .unwrap_or_else(|_| Err(Message::new("the daemon is stopping")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_panic_costs_one_request_even_with_a_lock_in_hand() {
        let shared = Arc::new(Mutex::new(7));
        let held = Arc::clone(&shared);
        let first = blocking::<()>(move || panic!("at {}", locked(&held))).await;
        assert_eq!(first.unwrap_err().text, "a bug in style stopped it: at 7");
        assert_eq!(blocking(move || Ok(*locked(&shared))).await, Ok(7));
    }
}
