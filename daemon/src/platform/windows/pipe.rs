//! The daemon's pipes.
//!
//! All users share one space of names. So the name is random, and stands in the file that elsewhere is the
//! socket. Only its owner and administrators may write to a pipe, and a client looks whose pipe it has reached,
//! as anybody may take the name of a daemon that has died.

use std::fs::{self, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{future, mem};

use tokio::io::AsyncReadExt;
use tokio::net::windows::named_pipe::{
    ClientOptions, NamedPipeClient, NamedPipeServer, ServerOptions,
};
use tokio::sync::Mutex;
use tokio::time;
use windows_sys::Win32::Foundation::ERROR_PIPE_BUSY;

use super::process;

const PREFIX: &str = r"\\.\pipe\style-";

/// A daemon opens a new instance of its pipe as soon as a client has taken the last. A hung one never does.
const BUSY_PAUSE: Duration = Duration::from_millis(2);

pub type Stream = NamedPipeClient;
pub type Accepted = NamedPipeServer;

/// The daemon's pipe. The file that names it is removed when this is dropped.
pub struct Listener {
    name: String,
    file: PathBuf,
    /// The instance that the next client gets.
    waiting: Mutex<NamedPipeServer>,
}

impl Listener {
    /// The caller holds the daemon's lock, so whatever is in `file` already is stale.
    pub fn bind(file: &Path) -> io::Result<Self> {
        let (pid, secret) = (std::process::id(), RandomState::new().hash_one(file));
        let name = format!("{PREFIX}{pid}-{secret}");
        let first = ServerOptions::new()
            .first_pipe_instance(true)
            .create(&name)?;
        fs::write(file, format!("{pid}-{secret}"))?;
        Ok(Self {
            name,
            file: file.to_owned(),
            waiting: Mutex::new(first),
        })
    }

    pub async fn accept(&self) -> io::Result<Accepted> {
        let mut waiting = self.waiting.lock().await;
        let outcome = waiting.connect().await;
        let taken = mem::replace(&mut *waiting, ServerOptions::new().create(&self.name)?);
        outcome.map(|()| taken)
    }

    /// False once the file has been deleted.
    pub fn is_reachable(&self) -> bool {
        self.file.exists()
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.file);
    }
}

/// Connects to a process of this user's, and gives its id.
pub async fn connect(file: &Path) -> io::Result<(Stream, Option<u32>)> {
    let name = pipe_named_in(file)?;
    let stream = loop {
        match ClientOptions::new().open(&name) {
            Err(error) if is_busy(&error) => time::sleep(BUSY_PAUSE).await,
            opened => break opened?,
        }
    };
    let pid = process::server_of(&stream)?;
    if !process::is_own(pid)? {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    Ok((stream, Some(pid)))
}

/// Whatever the file holds, this is a pipe on this machine.
fn pipe_named_in(file: &Path) -> io::Result<String> {
    let text = fs::read_to_string(file)?;
    match text
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'-')
    {
        true => Ok(format!("{PREFIX}{text}")),
        false => Err(io::ErrorKind::InvalidData.into()),
    }
}

fn is_busy(error: &io::Error) -> bool {
    error.raw_os_error() == Some(ERROR_PIPE_BUSY.cast_signed())
}

/// A byte in this pipe asks the process to end. Like a signal, it must mean the same in every release.
fn bell_of(pid: u32) -> String {
    format!("{PREFIX}{pid}-end")
}

/// Asks a process to end, or else forces it to.
pub fn end_process(pid: u32, by_force: bool) -> io::Result<()> {
    match by_force {
        true => process::terminate(pid),
        false => OpenOptions::new()
            .write(true)
            .open(bell_of(pid))?
            .write_all(&[0]),
    }
}

/// Completes when this process is asked to end.
pub fn request_to_end() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    let mut options = ServerOptions::new();
    let bell = (options.first_pipe_instance(true)).create(bell_of(std::process::id()));
    Ok(async move {
        let rings = async {
            // Without the bell, the daemon can still be ended by force.
            if async { ring_of(bell?).await }.await.is_err() {
                future::pending().await
            }
        };
        tokio::select! {
            () = rings => {}
            _ = interrupt.recv() => {}
        }
    })
}

async fn ring_of(mut bell: NamedPipeServer) -> io::Result<u8> {
    bell.connect().await?;
    bell.read_u8().await
}
