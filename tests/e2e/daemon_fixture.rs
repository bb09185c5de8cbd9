//! A repository that a real daemon watches, and ways to see what the daemon does.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

use crate::sample::{self, MESSY, TIDY};
use crate::test_repo::{Run, STYLE, TestRepo, eventually};

/// What `-v` logs when a request has not been done in the command's own process.
pub const ANSWERED: &str = "the daemon answered";

impl TestRepo {
    /// With a name of its own for the binary: a daemon ends when its program is rebuilt.
    pub fn own_binary(mut self) -> Self {
        self.binary = self.path("").with_file_name("style");
        if fs::hard_link(STYLE, &self.binary).is_err() {
            copy_binary(&self.binary);
        }
        self
    }

    /// The sample and the gauge, after `style init`.
    pub fn watched() -> Self {
        Self::new().own_binary().add_gauge().watch()
    }

    #[track_caller]
    pub fn watch(self) -> Self {
        self.style(&["init"]).success().prints("is watched");
        self.await_commit(self.status()["base"].as_str().unwrap());
        self
    }

    /// Runs the daemon as a child of the test, by `command`.
    pub fn run_daemon(&self, command: &mut Command) -> Child {
        let child = command.stderr(Stdio::null()).spawn().unwrap();
        eventually("it runs", || self.daemon()["pid"] == child.id());
        child
    }

    /// What `style daemon status --json` prints.
    pub fn daemon(&self) -> Value {
        self.style(&["daemon", "status", "--json"]).success().json()
    }

    pub fn daemon_pid(&self) -> u64 {
        self.daemon()["pid"].as_u64().unwrap()
    }

    /// The daemon's word on its first repository.
    pub fn as_watched(&self) -> Value {
        self.daemon()["repositories"][0].clone()
    }

    /// Waits until the daemon has the model of `revision`, with no command that could learn.
    #[track_caller]
    pub fn await_commit(&self, revision: &str) {
        let commit = self.rev(revision);
        eventually(&format!("the daemon has learned {revision}"), || {
            let repositories = self.daemon()["repositories"].take();
            let mut repositories = repositories.as_array().unwrap().iter();
            repositories.any(|found| found["commit"] == commit && found["retraining"] == false)
        });
    }

    /// Waits until the store has the model of the base.
    #[track_caller]
    pub fn await_current(&self) {
        eventually("the model is current", || {
            self.status()["model"]["current"] == true
        });
    }

    /// Formats a messy class until the daemon is the one to do it. On a busy machine it may be too slow.
    #[track_caller]
    pub fn assert_daemon_answers(&self) {
        eventually(ANSWERED, || self.format_buoy().stderr.contains(ANSWERED));
    }

    #[track_caller]
    pub fn format_buoy(&self) -> Run {
        let args = ["format", "-v", "--stdin-filename", "Buoy.java"];
        let run = self.style_with_input(&args, MESSY).success();
        assert_eq!(run.stdout, TIDY);
        run
    }

    /// Commits a new class, without the pre-commit hook.
    pub fn commit_class(&self, name: &str) {
        self.write(format!("src/{name}.java"), TIDY.replace("Buoy", name));
        self.commit_all(name);
    }

    /// Commits the sample and the gauge in another style.
    pub fn commit_restyling(&self) {
        for file in self.git(&["ls-files", "*.java"]).lines() {
            self.write(file, sample::in_tab_style(&self.read(file)));
        }
        self.commit_all("Change the style");
    }

    /// Keeps any learner from finishing, until it is dropped.
    pub fn hold_up_learning(&self) -> File {
        let lock = File::create(self.path(".git/style/learn.lock")).unwrap();
        lock.lock().unwrap();
        lock
    }

    /// A file among the user's own.
    pub fn in_home(&self, name: &str) -> PathBuf {
        let log = self.daemon()["log"].take();
        Path::new(log.as_str().unwrap()).with_file_name(name)
    }

    pub fn daemon_log(&self) -> String {
        fs::read_to_string(self.in_home("daemon.log")).unwrap()
    }
}

/// Another build, as far as `style` can tell. Another process does the copying: a file that this one has had
/// open for writing may be "busy".
pub fn copy_binary(to: &Path) {
    Run::of(Command::new("cp").arg(STYLE).arg(to)).success();
}

/// Sends a signal to one of the test's own processes.
pub fn signal(name: &str, pid: impl ToString) {
    let script = r#"kill -s "$0" "$1""#;
    Run::of(Command::new("sh").args(["-c", script, name, &pid.to_string()])).success();
}
