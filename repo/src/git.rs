//! Runs git's plumbing with the same precautions every time.

use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::{env, io, thread};

use crate::{Error, ci, old_git};

/// What a pipe holds on any system.
const PIPE_BYTES: usize = 512;

/// One git command, with bytes in and bytes out.
///
/// It inherits `GIT_INDEX_FILE`, takes pathspecs literally, does not reach the network (not even for a
/// blob that a partial clone lacks) and starts no file-system monitor.
#[must_use]
pub struct Git {
    command: Command,
    subcommand: String,
    /// Kept apart until the command runs, because settings must come before the subcommand.
    args: Vec<OsString>,
    input: Option<Vec<u8>>,
}

impl Git {
    pub(crate) fn new(dir: &Path, subcommand: &str) -> Self {
        let mut command = Command::new("git");
        command
            .current_dir(dir)
            .args(["-c", "core.fsmonitor=false"])
            // A clone can hold a folder that looks like a repository, with settings that name programs.
            .args(["-c", "safe.bareRepository=explicit"])
            .env("GIT_LITERAL_PATHSPECS", "1")
            .env_remove("GIT_GLOB_PATHSPECS")
            .env_remove("GIT_NOGLOB_PATHSPECS")
            .env_remove("GIT_ICASE_PATHSPECS")
            .env("GIT_NO_LAZY_FETCH", "1")
            // For a git that predates GIT_NO_LAZY_FETCH.
            .env("GIT_ALLOW_PROTOCOL", "")
            // git2 ignores replacements, and they are not cloned, so machines would disagree.
            .env("GIT_NO_REPLACE_OBJECTS", "1")
            .env("GIT_OPTIONAL_LOCKS", "0")
            .env("LC_ALL", "C");
        let git = Self {
            command,
            subcommand: subcommand.to_owned(),
            args: Vec::new(),
            input: None,
        };
        match ci::trusted_workspace() {
            Some(workspace) => git.config("safe.directory", workspace),
            None => git,
        }
    }

    /// Lets this command use the protocols that the user allows. It never asks for a password.
    pub(crate) fn with_network(self) -> Self {
        let git = match env::var_os("GIT_ALLOW_PROTOCOL") {
            Some(allowed) => self.env("GIT_ALLOW_PROTOCOL", allowed),
            None => self.env_remove("GIT_ALLOW_PROTOCOL"),
        };
        git.env("GIT_TERMINAL_PROMPT", "0")
    }

    pub fn arg(mut self, arg: impl AsRef<OsStr>) -> Self {
        self.args.push(arg.as_ref().into());
        self
    }

    pub fn args(mut self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.args
            .extend(args.into_iter().map(|arg| arg.as_ref().into()));
        self
    }

    /// Overrides one of git's settings for this command.
    pub fn config(mut self, key: &str, value: impl AsRef<OsStr>) -> Self {
        let mut setting = OsString::from(format!("{key}="));
        setting.push(value);
        self.command.arg("-c").arg(setting);
        self
    }

    /// Sets a variable for this command, such as another `GIT_INDEX_FILE`.
    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.command.env(name, value);
        self
    }

    pub fn env_remove(mut self, name: &str) -> Self {
        self.command.env_remove(name);
        self
    }

    /// What git reads on its standard input.
    pub fn input(mut self, bytes: impl Into<Vec<u8>>) -> Self {
        self.input = Some(bytes.into());
        self
    }

    /// Returns the standard output. Any status but 0 is an error.
    pub fn run(mut self) -> Result<Vec<u8>, Error> {
        let input = self.input.take();
        self.start(input.is_some())?.run(input)
    }

    /// Like [`run`](Self::run), for commands that say "there is none" with status 1.
    pub fn query(mut self) -> Result<Option<Vec<u8>>, Error> {
        let input = self.input.take();
        let mut started = self.start(input.is_some())?;
        let output = started.finish(input)?;
        match output.status.code() {
            Some(0) => Ok(Some(output.stdout)),
            Some(1) => Ok(None),
            _ => Err(started.failure(&output)),
        }
    }

    /// Starts a command that answers one request after another.
    pub(crate) fn converse(mut self) -> Result<Child, Error> {
        self.command
            .arg(&self.subcommand)
            .args(&self.args)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(Error::Spawn)
    }

    pub(crate) fn start(mut self, takes_input: bool) -> Result<Started, Error> {
        tracing::debug!(args = ?self.args, "git {}", self.subcommand);
        let child = (self.command.arg(&self.subcommand).args(&self.args))
            .stdin(if takes_input {
                Stdio::piped()
            } else {
                Stdio::null()
            })
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        Ok(Started {
            child: Some(child.map_err(Error::Spawn)?),
            subcommand: self.subcommand,
        })
    }
}

/// A command that is running. If it is dropped unfinished, it gets no input, and is waited for.
pub(crate) struct Started {
    child: Option<Child>,
    subcommand: String,
}

impl Started {
    /// Like [`Git::run`].
    pub fn run(mut self, input: Option<Vec<u8>>) -> Result<Vec<u8>, Error> {
        let output = self.finish(input)?;
        if output.status.success() {
            old_git::verify_answer(&self.subcommand, &output.stdout)?;
            Ok(output.stdout)
        } else {
            Err(self.failure(&output))
        }
    }

    fn finish(&mut self, input: Option<Vec<u8>>) -> Result<Output, Error> {
        let ended = || Error::Spawn(io::ErrorKind::BrokenPipe.into());
        let mut child = self.child.take().ok_or_else(ended)?;
        let (stdin, input) = (child.stdin.take(), input.unwrap_or_default());
        let is_short = input.len() <= PIPE_BYTES;
        // A failed write means that git has quit, and its status says why.
        let write = move || _ = stdin.map(|mut stdin| stdin.write_all(&input));
        thread::scope(|scope| {
            // On its own thread, if both sides could otherwise wait on a full pipe.
            match is_short {
                true => write(),
                false => _ = scope.spawn(write),
            }
            child.wait_with_output().map_err(Error::Spawn)
        })
    }

    fn failure(&self, output: &Output) -> Error {
        let stderr = String::from_utf8_lossy(&output.stderr);
        let message = match stderr.trim() {
            "" => output.status.to_string(),
            said => said.trim_start_matches("fatal: ").to_owned(),
        };
        Error::Git {
            command: self.subcommand.clone(),
            message,
        }
    }
}

impl Drop for Started {
    fn drop(&mut self) {
        if self.child.is_some() {
            _ = self.finish(None);
        }
    }
}
