//! A scratch repository in a home of its own, in which tests run `style` and `git` as a user would.

use std::ffi::OsStr;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::rc::Rc;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use tempfile::TempDir;

use crate::sample;

/// The binary under test.
pub const STYLE: &str = env!("CARGO_BIN_EXE_style");

#[derive(Clone)]
pub struct TestRepo {
    /// Holds the home, the repository and any clones of it.
    root: Rc<Root>,
    /// What [`TestRepo::style`] runs.
    pub binary: PathBuf,
    dir: PathBuf,
    vars: Vec<(String, String)>,
}

impl TestRepo {
    /// An empty folder that is not a repository.
    pub fn plain_folder() -> Self {
        let root = TempDir::new().unwrap();
        let top = root.path().canonicalize().unwrap();
        fs::create_dir(top.join("home")).unwrap();
        fs::create_dir(top.join("repo")).unwrap();
        let config = "[user]\nname = Tess\nemail = tess@example.com\n\
            [init]\ndefaultBranch = main\n[maintenance]\nauto = false\n[gc]\nauto = 0\n";
        fs::write(top.join("home/.gitconfig"), config).unwrap();
        Self {
            root: Rc::new(Root(root)),
            binary: STYLE.into(),
            dir: top.join("repo"),
            vars: Vec::new(),
        }
    }

    /// A repository with no commit, on `main`.
    pub fn new() -> Self {
        let repo = Self::plain_folder();
        repo.git(&["init", "-q"]);
        repo
    }

    /// A repository whose one commit holds `examples/sample` in `src/`.
    pub fn with_sample() -> Self {
        let repo = Self::new();
        repo.write_sample("src");
        repo.commit_all("Add the sample");
        repo
    }

    /// Clones this repository into a folder beside it, with options such as `--depth=1`.
    pub fn cloned(&self, name: &str, options: &[&str]) -> Self {
        self.git(&["config", "uploadpack.allowFilter", "true"]);
        let url = format!("file://{}", self.dir.display());
        let clone = self.at(self.root.path().join(name));
        self.git(
            &[
                &["clone", "-q"],
                options,
                &[&url, clone.dir.to_str().unwrap()],
            ]
            .concat(),
        );
        clone
    }

    /// The same home, working in another folder: a subfolder, or a linked worktree.
    pub fn at(&self, dir: impl AsRef<Path>) -> Self {
        Self {
            dir: self.dir.join(dir),
            ..self.clone()
        }
    }

    /// The same repository, with these variables set for every command.
    pub fn with_env(&self, vars: &[(&str, &str)]) -> Self {
        let mut repo = self.clone();
        repo.vars.extend(
            vars.iter()
                .map(|&(name, value)| (name.into(), value.into())),
        );
        repo
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.dir.join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn write_sample(&self, folder: &str) {
        for (name, text) in sample::files() {
            self.write(Path::new(folder).join(name), text);
        }
    }

    pub fn read(&self, path: impl AsRef<Path>) -> String {
        String::from_utf8(self.read_bytes(path)).unwrap()
    }

    pub fn read_bytes(&self, path: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(path)).unwrap()
    }

    /// Replaces the first `from` in a file, which must be there.
    #[track_caller]
    pub fn replace(&self, path: &str, from: &str, to: &str) {
        let text = self.read(path);
        assert!(text.contains(from), "{path} lacks {from:?}");
        self.write(path, text.replacen(from, to, 1));
    }

    /// Commits the whole work tree, skipping the pre-commit hook.
    #[track_caller]
    pub fn commit_all(&self, message: &str) {
        self.git(&["add", "-A"]);
        self.git(&[
            "commit",
            "-q",
            "--no-verify",
            "--allow-empty",
            "-m",
            message,
        ]);
    }

    /// Writes one file, and commits the whole work tree.
    #[track_caller]
    pub fn commit_file(&self, path: &str, contents: &str) {
        self.write(path, contents);
        self.commit_all(&format!("Write {path}"));
    }

    /// The id of a commit.
    pub fn rev(&self, revision: &str) -> String {
        self.git(&["rev-parse", revision]).trim().to_owned()
    }

    /// Runs git, which must succeed, and returns its standard output.
    #[track_caller]
    pub fn git(&self, args: &[&str]) -> String {
        self.try_git(args).success().stdout
    }

    pub fn try_git(&self, args: &[&str]) -> Run {
        Run::of(self.command("git").args(args))
    }

    pub fn style(&self, args: &[&str]) -> Run {
        Run::of(self.command(&self.binary).args(args))
    }

    pub fn style_with_input(&self, args: &[&str], input: impl AsRef<[u8]>) -> Run {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();
        Run::of(self.command(&self.binary).args(args).stdin(stdin))
    }

    /// What `style status --json` prints.
    pub fn status(&self) -> serde_json::Value {
        self.style(&["status", "--json"]).success().json()
    }

    /// The files in which `style check` finds something, as it must.
    #[track_caller]
    pub fn files_with_findings(&self) -> Vec<String> {
        let run = self.style(&["check", "--output-format", "json"]);
        let report = run.exits(1).json();
        let findings = report["findings"].as_array().unwrap().iter();
        let mut paths: Vec<_> = findings
            .map(|it| it["path"].as_str().unwrap().into())
            .collect();
        paths.dedup();
        paths
    }

    /// The ids of this test's daemons and learners. Empty on any system but Linux.
    pub fn background(&self) -> Vec<u32> {
        self.root.background()
    }

    /// A command that sees nothing of the real environment but `PATH`: no CI, no git variables, no home.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let home = self.root.path().join("home");
        let mut command = Command::new(program);
        command
            .current_dir(&self.dir)
            .env_clear()
            .envs(env::var_os("PATH").map(|path| ("PATH", path)))
            .env("HOME", &home)
            .env("STYLE_HOME", home.join("style"))
            .env("GIT_CONFIG_NOSYSTEM", "1")
            .env("GIT_CEILING_DIRECTORIES", self.root.path())
            .env("GIT_EDITOR", "true")
            .envs(self.vars.iter().cloned());
        command
    }
}

/// The folder of one test. It outlives every process that the test has caused to run in the background.
struct Root(TempDir);

impl Root {
    fn path(&self) -> &Path {
        self.0.path()
    }

    /// The daemons and learners whose home is in this folder. Only Linux can tell.
    fn background(&self) -> Vec<u32> {
        let home = format!("\0HOME={}\0", self.path().join("home").display());
        let has = |pid, file, text: &str| {
            let bytes = fs::read(format!("/proc/{pid}/{file}")).unwrap_or_default();
            format!("\0{}", String::from_utf8_lossy(&bytes)).contains(text)
        };
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        entries
            .filter_map(|entry| entry.file_name().to_str()?.parse().ok())
            .filter(|&pid| has(pid, "cmdline", "\0daemon\0") && has(pid, "environ", &home))
            .collect()
    }
}

impl Drop for Root {
    fn drop(&mut self) {
        let home = self.path().join("home/style");
        if home.join("run").exists() {
            let mut stop = Command::new(STYLE);
            let _ = stop
                .args(["daemon", "stop"])
                .env("STYLE_HOME", home)
                .output();
        }
        if thread::panicking() {
            for pid in self.background() {
                let _ = Command::new("sh")
                    .args(["-c", &format!("kill -9 {pid}")])
                    .output();
            }
        } else {
            eventually("no process is left", || self.background().is_empty());
        }
    }
}

/// Waits for something that happens in the background.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(
            start.elapsed() < Duration::from_secs(90),
            "never so: {what}"
        );
        thread::sleep(Duration::from_millis(30));
    }
}

/// A finished command. Its checks return it, so that they chain.
#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }

    #[track_caller]
    pub fn success(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "\n{}{}", self.stdout, self.stderr);
        self
    }

    /// Standard output holds `text`.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} in:\n{}",
            self.stdout
        );
        self
    }

    /// Standard error holds `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no {text:?} in:\n{}",
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}
