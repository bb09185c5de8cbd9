//! How a command reaches the service, and what the user sees while it learns.

use std::env;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::Context;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use style_daemon::{Daemon, Memory, Origin, Progress, Service};
use style_repo::Ci;

use crate::terminal;

/// Shorter work shows nothing, as a bar that only flickers is noise.
const PATIENCE: Duration = Duration::from_secs(1);

/// This process as the origin of a request, with the trunk left to be found.
pub fn origin() -> anyhow::Result<Origin> {
    let dir = env::current_dir().context("cannot find the current folder")?;
    Ok(Origin {
        ci: Ci::from_env(),
        ..Origin::at(dir)
    })
}

/// Runs `job` with the service. If it takes a while, a terminal shows how far it has come.
pub fn ask<T>(job: impl FnOnce(&Service) -> T) -> T {
    ask_for(false, job)
}

/// Like [`ask`], for an editor, which shows nothing of ours.
pub fn ask_remembering<T>(memory: &Memory, job: impl FnOnce(&Service) -> T) -> T {
    job(&Service::new(&|_| {}, Daemon::find().ok()).remembering(memory))
}

/// Like [`ask`]. If `is_commit`, the service learns only when it has no model at all, and then says so even
/// without a terminal, since somebody is waiting for git.
pub fn ask_for<T>(is_commit: bool, job: impl FnOnce(&Service) -> T) -> T {
    watch(is_commit, "{spinner} {msg} ({elapsed})", |service, _| {
        job(service)
    })
}

/// Like [`ask`], for a job that tells how many `things` are done and how many there are.
pub fn ask_counting<T>(things: &str, job: impl FnOnce(&Service, &dyn Fn(usize, usize)) -> T) -> T {
    let template = format!("{{bar:24}} {{pos}} of {{len}} {things}, {{msg}} ({{elapsed}})");
    watch(false, &template, |service, bar| {
        job(service, &|done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
            bar.set_message("working");
        })
    })
}

fn watch<T>(is_commit: bool, template: &str, job: impl FnOnce(&Service, &ProgressBar) -> T) -> T {
    let bar = ProgressBar::hidden().with_message("working");
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
    let (is_learning, once) = (AtomicBool::new(false), Once::new());
    // Not as soon as learning starts: with too little code it ends at once, and has a line of its own.
    let announce = || {
        if is_commit && is_learning.load(Ordering::Relaxed) {
            let line =
                "style: learning this repository's style first, as no model of it is current";
            once.call_once(|| bar.suspend(|| terminal::say(line)));
        }
    };
    let show = |progress| match progress {
        Progress::Started => is_learning.store(true, Ordering::Relaxed),
        Progress::Parsed { done, total } => {
            bar.set_message(format!("learning: read {done} of {total} files"));
        }
        Progress::Training { files } => bar.set_message(format!("learning from {files} files")),
        Progress::Finished { has_model } => {
            is_learning.store(has_model, Ordering::Relaxed);
            announce();
            bar.set_message("working");
        }
    };
    let answer = thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        let (bar, announce) = (&bar, &announce);
        scope.spawn(move || {
            if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                announce();
                // This target draws nothing unless standard error is a terminal.
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(Duration::from_millis(100));
            }
        });
        job(
            &Service::new(&show, Daemon::find().ok()).for_commit(is_commit),
            bar,
        )
    });
    bar.finish_and_clear();
    answer
}
