//! The daemon's process: it listens on the socket, and has a keeper for each watched repository.

mod connection;
mod keeper;
mod last_answer;
mod look;
mod memory;
mod refs;
mod resources;
mod state;
mod tasks;
mod watcher;

use std::sync::Arc;
use std::time::Duration;
use std::{env, io};

use style_service::Message;
use style_service::backend::cannot;
use tokio::sync::Semaphore;
use tokio::{runtime, time};

use self::keeper::ROUND;
use self::state::State;
use crate::Daemon;
use crate::control::build_of;
use crate::home;
use crate::platform::{self, Listener};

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
    let state = Arc::new(State::new(daemon));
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
                check_still_wanted(&state.resources.daemon, &listener)?;
                state.resources.memory.sweep(options.idle_time);
                state.reload().await;
            }
        }
    }
}

/// A daemon that no client can use must make way for one that they can.
fn check_still_wanted(daemon: &Daemon, listener: &Listener) -> Result<(), Message> {
    if !listener.is_reachable() {
        Err(Message::new("the daemon's socket was deleted"))
    } else if !build_of(&daemon.program).is_ok_and(|build| build == daemon.build) {
        Err(Message::new("this program was replaced or removed"))
    } else {
        Ok(())
    }
}

fn failed(cause: io::Error) -> Message {
    Message::new(format!("cannot start the daemon: {cause}"))
}
