//! `style daemon`

use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, UNIX_EPOCH};

use clap::{Args, Subcommand};
use file_rotate::compression::Compression;
use file_rotate::suffix::AppendCount;
use file_rotate::{ContentLimit, FileRotate};
use indicatif::HumanDuration;
use serde_json::{Value, json};
use style_daemon::{Daemon, Options, Origin, RepositoryStatus, Running};
use tracing_subscriber::EnvFilter;

use super::Exit;
use crate::client;
use crate::terminal::{self, abbreviate, count, escape, row};

/// The log has two files of this size at most: the present one, and the one before.
const LOG_BYTES: usize = 1 << 20;

/// Long enough to span the pause between two commits. Loading a model again takes only milliseconds.
const IDLE_SECONDS: u64 = 30 * 60;

#[derive(Args)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

impl Arguments {
    pub fn is_the_daemon(&self) -> bool {
        matches!(self.action, Action::Run { .. })
    }
}

/// What is hidden is for `style` itself and its tests, and may change with any release.
#[derive(Subcommand)]
enum Action {
    /// Start the daemon in the background, in place of one that is hung or of another version
    Start,
    /// Stop the daemon, until the next `daemon start` or `init`
    Stop,
    /// Show the daemon and each watched repository
    Status {
        /// Print one JSON object, for programs
        #[arg(long)]
        json: bool,
    },
    /// Be the daemon, in the foreground
    Run {
        #[arg(long, hide = true)]
        detached: bool,
        #[arg(long, hide = true, default_value_t = IDLE_SECONDS)]
        idle_seconds: u64,
    },
    #[command(hide = true)]
    Learn {
        #[arg(long)]
        queued: bool,
    },
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    match arguments.action {
        Action::Start => {
            let daemon = Daemon::find()?;
            row("daemon", describe(&daemon, Some(&daemon.start()?)))?;
        }
        Action::Stop => terminal::print(match Daemon::find()?.stop()? {
            true => "Stopped the daemon, until the next `style daemon start` or `style init`.",
            false => {
                "No daemon was running, and none will until `style daemon start` or `style init`."
            }
        })?,
        Action::Status { json } => status(&Daemon::find()?, json)?,
        Action::Run {
            detached,
            idle_seconds,
        } => {
            let daemon = Daemon::find()?;
            let log = daemon.home().log();
            let options = Options {
                is_detached: detached,
                idle_time: Duration::from_secs(idle_seconds),
            };
            style_daemon::serve(daemon, &options, || log_to(&log))?;
        }
        Action::Learn { queued } => {
            let origin = Origin::at(client::origin()?.dir);
            terminal::print(json!(style_daemon::retrain(&origin, queued)))?;
        }
    }
    Ok(Exit::Done)
}

/// A few words on whether the daemon runs.
pub fn describe(daemon: &Daemon, running: Option<&Running>) -> String {
    let Some(Running { pid, repositories }) = running else {
        let stopped = "stopped until `style daemon start`";
        return if daemon.is_stopped() {
            stopped
        } else {
            "not running"
        }
        .to_owned();
    };
    let process = pid.map_or_else(String::new, |pid| format!(" as process {pid}"));
    match repositories {
        Ok(_) => format!("running{process}"),
        Err(cause) => format!("running{process}, but {cause}; `style daemon start` replaces it"),
    }
}

fn status(daemon: &Daemon, as_json: bool) -> anyhow::Result<()> {
    let running = daemon.running();
    let answer = running.as_ref().map(|running| &running.repositories);
    let repositories = match answer {
        Some(Ok(repositories)) => repositories.clone(),
        _ => {
            let bare = |path: std::path::PathBuf| RepositoryStatus {
                path: path.into(),
                ..RepositoryStatus::default()
            };
            daemon.watched()?.into_iter().map(bare).collect()
        }
    };
    let log = daemon.home().log();
    if as_json {
        let status = json!({
            "running": running.is_some(),
            "pid": running.as_ref().and_then(|running| running.pid),
            "error": answer.and_then(|answer| Some(answer.as_ref().err()?.to_string())),
            "log": log.to_string_lossy(),
            "repositories": repositories.iter().map(to_json).collect::<Vec<_>>(),
        });
        return terminal::print(format_args!("{status:#}"));
    }
    row("daemon", describe(daemon, running.as_ref()))?;
    row("log", escape(&log.to_string_lossy()))?;
    repositories.iter().try_for_each(print_repository)
}

fn to_json(repository: &RepositoryStatus) -> Value {
    let last = repository.last_retraining.map(
        |last| json!({ "finished": last.finished, "seconds": last.seconds, "parsed": last.parsed }),
    );
    json!({
        "path": repository.path.to_string_lossy(),
        "commit": repository.commit,
        "in_memory": repository.is_in_memory,
        "polled": repository.is_polled,
        "retraining": repository.is_retraining,
        "last_retraining": last,
        "error": repository.error.as_ref().map(|error| &error.text),
    })
}

fn print_repository(repository: &RepositoryStatus) -> anyhow::Result<()> {
    let path = escape(&repository.path.to_string_lossy());
    terminal::print(format_args!("\n{path}"))?;
    let mut lines = Vec::new();
    if let Some(commit) = &repository.commit {
        let place = if repository.is_in_memory {
            "in memory"
        } else {
            "idle"
        };
        lines.push(format!("learned at {}, {place}", abbreviate(commit)));
    }
    if let Some(last) = repository.last_retraining {
        let now = UNIX_EPOCH.elapsed().unwrap_or_default();
        let age = HumanDuration(now.saturating_sub(Duration::from_secs(last.finished)));
        let (seconds, parsed) = (last.seconds, count(last.parsed, "file"));
        lines.push(format!(
            "retrained {age} ago in {seconds:.1} s, parsing {parsed}"
        ));
    }
    lines.extend(repository.is_retraining.then(|| "retraining now".into()));
    lines.extend(
        repository
            .is_polled
            .then(|| "polled, as it cannot be watched".into()),
    );
    if let Some(error) = &repository.error {
        lines.push(format!("error: {}", escape(&error.text)));
        lines.extend(
            error
                .hint
                .iter()
                .map(|hint| format!("hint: {}", escape(hint))),
        );
    }
    lines
        .iter()
        .try_for_each(|line| terminal::print(format_args!("  {line}")))
}

/// With `-v` or `STYLE_LOG`, logs go to standard error already, and stay there.
fn log_to(path: &Path) {
    let limit = ContentLimit::Bytes(LOG_BYTES);
    let file = FileRotate::new(path, AppendCount::new(1), limit, Compression::None, None);
    let logger = tracing_subscriber::fmt()
        .with_env_filter(EnvFilter::new("style=info"))
        .with_ansi(false)
        .with_target(false)
        .with_writer(Mutex::new(file))
        .log_internal_errors(false);
    if logger.try_init().is_ok() {
        std::panic::set_hook(Box::new(|panic| tracing::error!("{panic}")));
    }
}
