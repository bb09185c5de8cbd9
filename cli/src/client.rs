//! How a command reaches the service, and what the user sees while it learns.

use std::env;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::Context;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use style_daemon::{Origin, Progress, Service};
use style_repo::Ci;

/// Shorter work shows nothing, as a bar that only flickers is noise.
const PATIENCE: Duration = Duration::from_secs(1);

/// This process as the origin of a request, with the trunk left to be found.
pub fn origin() -> anyhow::Result<Origin> {
    let dir = env::current_dir().context("cannot find the current folder")?;
    Ok(Origin {
        dir: dir.into(),
        base: None,
        corpus: None,
        ci: Ci::from_env(),
    })
}

/// Runs `job` with the service. If it takes a while, a terminal shows how far it has come.
pub fn ask<T>(job: impl FnOnce(&Service) -> T) -> T {
    let bar = ProgressBar::hidden().with_message("working");
    if let Ok(style) = ProgressStyle::with_template("{spinner} {msg} ({elapsed})") {
        bar.set_style(style);
    }
    let show = |progress| {
        bar.set_message(match progress {
            Progress::Parsed { done, total } => format!("learning: read {done} of {total} files"),
            Progress::Training { files } => format!("learning from {files} files"),
            Progress::Finished => "working".to_owned(),
        });
    };
    let answer = thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        let bar = &bar;
        scope.spawn(move || {
            if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                // This target draws nothing unless standard error is a terminal.
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(Duration::from_millis(100));
            }
        });
        job(&Service::new(&show))
    });
    bar.finish_and_clear();
    answer
}
