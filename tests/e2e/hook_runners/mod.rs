//! The hook among the real programs that also run or write hooks. `tests/runners.sh` installs them and runs
//! these tests, which `cargo test` alone leaves out.

mod git;
mod husky;
mod lefthook;
mod pre_commit;

use std::os::unix::fs::symlink;
use std::path::PathBuf;
use std::{env, fs};

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::test_repo::{Run, STYLE, TestRepo};

/// Which git the programs find.
#[derive(Clone, Copy)]
enum Git {
    System,
    /// One that has hooks in its configuration.
    New,
}

/// The gauge with an unstaged edit in a line that needs formatting, and another further down.
fn unstaged(first: &str) -> String {
    gauge(&format!("{first} // an hour"), "a;\n    int of = work;")
}

impl TestRepo {
    /// The sample and the gauge, with the runners and `style` on the `PATH`, and no hook yet.
    fn with_runners(git: Git) -> Self {
        let tools = env::var_os("STYLE_RUNNERS").expect("run tests/runners.sh");
        let tools = PathBuf::from(tools);
        let repo = Self::new().add_gauge();
        let own = repo.path("../bin");
        fs::create_dir(&own).unwrap();
        symlink(STYLE, own.join("style")).unwrap();
        if let Git::New = git {
            symlink(
                tools.join("conda/bin/git").canonicalize().unwrap(),
                own.join("git"),
            )
            .unwrap();
        }
        let usual = env::var_os("PATH").unwrap();
        let usual = env::split_paths(&usual).filter(|folder| !folder.join("style").exists());
        let path = env::join_paths([own, tools.join("bin")].into_iter().chain(usual)).unwrap();
        repo.with_env(&[("PATH", path.to_str().unwrap()), ("NO_COLOR", "1")])
    }

    /// Runs a command line, with all that it prints as its standard output.
    fn sh(&self, line: &str) -> Run {
        let run = Run::of(
            self.command("sh")
                .args(["-c", &format!("exec 2>&1; {line}")]),
        );
        assert_ne!(run.code, Some(127), "{}", run.stdout);
        run
    }

    /// What `style init` says to add to `file`.
    #[track_caller]
    fn printed_lines(&self, file: &str) -> String {
        let run = self.style(&["init", "--no-daemon"]).success();
        let run = run.prints(&format!("add this to {file}:\n\n"));
        let lines = run.stdout.split("\n\n").nth(1).unwrap().lines();
        lines.map(|line| format!("{}\n", &line[4..])).collect()
    }

    fn is_hooked(&self) -> bool {
        self.status()["hooks"]["installed"] == true
    }

    /// Like `assert_hook_formats`, but leaves the gauge as it was.
    #[track_caller]
    fn assert_commit_is_formatted(&self) {
        self.assert_hook_formats();
        self.git(&["reset", "--hard", "HEAD^"]);
    }

    /// A runner that hides unstaged edits stops with the findings, and the advised command mends them.
    #[track_caller]
    fn assert_keeps_unstaged_work(&self, command: &str) {
        let head = self.rev("HEAD");
        self.stage(GAUGE, gauge(MESSY, PLAIN));
        self.write(GAUGE, unstaged(MESSY));
        self.sh(command).exits(1).prints("style format --staged");
        assert_eq!(self.staged(GAUGE), gauge(MESSY, PLAIN));
        assert_eq!(self.read(GAUGE), unstaged(MESSY));

        self.style(&["format", "--staged"]).success();
        self.sh(command).success();
        assert_eq!(self.staged(GAUGE), gauge(TIDY, PLAIN));
        assert_eq!(self.read(GAUGE), unstaged(MESSY));
        self.git(&["reset", "--hard", &head]);
    }

    /// A runner that is told to look at the gauge finds a committed slip there, and only then fails.
    #[track_caller]
    fn assert_finds_committed_slip(&self, command: &str) {
        let head = self.rev("HEAD");
        self.git(&["switch", "-C", "topic"]);
        self.commit_file(GAUGE, &gauge(TIDY, PLAIN));
        self.sh(command).success();
        self.commit_file(GAUGE, &gauge(MESSY, PLAIN));
        self.sh(command).exits(1).prints("Gauge.java:7");
        self.assert_clean();
        self.git(&["reset", "--hard", &head]);
    }

    #[track_caller]
    fn assert_teammate_without_style_commits(&self) {
        fs::remove_file(self.path("../bin/style")).unwrap();
        self.stage(GAUGE, gauge(MESSY, PLAIN));
        self.commit();
        assert_eq!(self.committed(GAUGE), gauge(MESSY, PLAIN));
    }
}
