//! The user's daemon as a command sees it: to start, to stop, and to tell what to watch.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, UNIX_EPOCH};
use std::{env, fs, io, thread};

use style_repo::Repo;
use style_service::Message;
use style_service::backend::{HOME_VARIABLE, cannot};

use crate::home;
use crate::link::{self, Link};
use crate::watch_list::{self, Watched};
use crate::wire::{Reply, Request, WireError};
use crate::{Home, RepositoryStatus, platform};

/// How long a daemon may take to start or to end. Only a machine under great load comes near it.
const LIFE_PATIENCE: Duration = Duration::from_secs(10);

/// How long a daemon may take over a request that costs it no work.
const ANSWER_PATIENCE: Duration = Duration::from_secs(3);

/// The daemon of this user and this program, whether or not it runs.
#[derive(Clone, Debug)]
pub struct Daemon {
    pub(crate) home: Home,
    pub(crate) program: PathBuf,
    /// Two builds with one version number may format differently, so this names the very file.
    pub(crate) build: String,
}

/// A daemon that listens.
pub struct Running {
    pub pid: Option<u32>,
    /// An error if it is hung, or of another version.
    pub repositories: Result<Vec<RepositoryStatus>, WireError>,
}

impl Daemon {
    /// Every platform has a daemon now.
    pub const IS_SUPPORTED: bool = true;

    pub fn find() -> Result<Self, Message> {
        let lost = |cause| Message::new(format!("cannot find where this program is: {cause}"));
        let program = env::current_exe().map_err(lost)?;
        Ok(Self {
            home: Home::find()?,
            build: build_of(&program).map_err(lost)?,
            program,
        })
    }

    pub fn home(&self) -> &Home {
        &self.home
    }

    /// `None` if no daemon runs.
    pub fn running(&self) -> Option<Running> {
        let mut link = self.link(ANSWER_PATIENCE).ok()?;
        let repositories = link.ask(&Request::Status).and_then(|reply| match reply {
            Reply::Status(repositories) => Ok(repositories),
            _ => Err(WireError::Malformed),
        });
        Some(Running {
            pid: link.pid,
            repositories,
        })
    }

    /// Makes sure that a daemon of this version answers, in place of any other.
    pub fn start(&self) -> Result<Running, Message> {
        self.home.create()?;
        let _ = fs::remove_file(self.home.stop_mark());
        match self.running() {
            Some(running) if running.repositories.is_ok() => return Ok(running),
            Some(_) => self.end()?,
            None => false,
        };
        self.launch()
            .map_err(|cause| cannot("start", &self.program, cause))?;
        let answering = || self.running().filter(|found| found.repositories.is_ok());
        home::poll(LIFE_PATIENCE, answering).ok_or_else(|| {
            Message::new("the daemon did not start").with_hint("run `style daemon run` to see why")
        })
    }

    /// Ends the daemon, and keeps commands from starting another. False if none ran.
    pub fn stop(&self) -> Result<bool, Message> {
        self.home.create()?;
        let mark = self.home.stop_mark();
        fs::write(&mark, "").map_err(|cause| cannot("write", &mark, cause))?;
        self.end()
    }

    /// Whether the user has stopped the daemon, and not started it since.
    pub fn is_stopped(&self) -> bool {
        self.home.stop_mark().exists()
    }

    pub fn watch(&self, repo: &Repo) -> Result<(), Message> {
        watch_list::add(&self.home, Watched::of(repo))?;
        self.reload();
        Ok(())
    }

    /// False if the repository was not watched.
    pub fn unwatch(&self, repo: &Repo) -> Result<bool, Message> {
        let list = watch_list::read(&self.home)?;
        let was_watched = list.iter().any(|found| found.git_dir == repo.common_dir());
        if was_watched {
            watch_list::remove(&self.home, repo.common_dir())?;
            self.reload();
        }
        Ok(was_watched)
    }

    pub fn watches(&self, repo: &Repo) -> bool {
        let list = watch_list::read(&self.home).unwrap_or_default();
        list.iter().any(|found| found.git_dir == repo.common_dir())
    }

    /// The work tree of each watched repository.
    pub fn watched(&self) -> Result<Vec<PathBuf>, Message> {
        let list = watch_list::read(&self.home)?;
        Ok(list.into_iter().map(|found| found.work_tree).collect())
    }

    /// A link to the daemon, if it watches `repo`. If it should and does not run, as after a reboot, it is
    /// started for the next command: this one does not wait.
    pub(crate) fn link_for(&self, repo: &Repo, patience: Duration, is_ci: bool) -> Option<Link> {
        if link::has_just_timed_out() || !self.watches(repo) {
            return None;
        }
        let link = self.link(patience).ok();
        if link.is_none() && !is_ci && !self.is_stopped() && is_allowed(repo) {
            tracing::info!("starting the daemon");
            if let Err(error) = self.launch() {
                tracing::warn!(%error, "cannot start the daemon");
            }
        }
        link
    }

    /// This program, with none of the variables by which git would find the caller's repository.
    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        for (name, _) in env::vars_os() {
            if name.as_encoded_bytes().starts_with(b"GIT_") {
                command.env_remove(name);
            }
        }
        command
            .env(HOME_VARIABLE, self.home.folder())
            .env_remove("STYLE_LOG")
            .stdin(Stdio::null());
        command
    }

    fn link(&self, patience: Duration) -> Result<Link, WireError> {
        Link::open(&self.home.socket(), &self.build, patience)
    }

    fn launch(&self) -> io::Result<()> {
        let mut command = self.command();
        command.args(["daemon", "run", "--detached"]);
        detach(command.current_dir("/"))
    }

    /// A daemon that misses this reads the list a few seconds later anyway.
    fn reload(&self) {
        if let Ok(mut link) = self.link(ANSWER_PATIENCE) {
            let _ = link.ask(&Request::Reload);
        }
    }

    /// By signal, which a daemon of any version understands. The process id comes from the socket, and so
    /// cannot be a stale one that now belongs to something else.
    fn end(&self) -> Result<bool, Message> {
        let lock = self.home.daemon_lock();
        let has_ended = |patience| !matches!(home::lock(&lock, patience), Ok(None));
        // A daemon that is starting holds the lock, and does not listen yet.
        let found = home::poll(LIFE_PATIENCE, || match self.link(ANSWER_PATIENCE) {
            Ok(link) => Some(Some(link.pid)),
            Err(_) => has_ended(Duration::ZERO).then_some(None),
        });
        let pid = match found {
            Some(None) => return Ok(false),
            found => found.flatten().flatten(),
        };
        let ends = |pid, by_force, patience| {
            platform::end_process(pid, by_force).is_ok() && has_ended(patience)
        };
        match pid {
            Some(pid) if ends(pid, false, ANSWER_PATIENCE) || ends(pid, true, LIFE_PATIENCE) => {
                Ok(true)
            }
            _ => Err(Message::new("cannot stop the daemon")
                .with_hint(format!("end the process that holds {}", lock.display()))),
        }
    }
}

pub(crate) fn build_of(program: &Path) -> io::Result<String> {
    let file = fs::metadata(program)?;
    let built = file.modified()?.duration_since(UNIX_EPOCH);
    let (version, built) = (env!("CARGO_PKG_VERSION"), built.unwrap_or_default());
    Ok(format!("{version} {} {}", file.len(), built.as_nanos()))
}

/// Starts a process that nobody waits for: it holds none of this one's pipes.
pub(crate) fn detach(command: &mut Command) -> io::Result<()> {
    platform::set_apart(command);
    let mut child = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    // A client that lives long, like the language server, must not collect zombies.
    thread::Builder::new().spawn(move || child.wait())?;
    Ok(())
}

/// `init --no-daemon` sets this, and so may the user, for all repositories.
fn is_allowed(repo: &Repo) -> bool {
    let config = repo.git("config").args(["--bool", "style.daemon"]).query();
    !matches!(config, Ok(Some(value)) if value.trim_ascii() == b"false")
}
