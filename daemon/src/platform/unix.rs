//! Linux, macOS and the BSDs.

use std::ffi::OsString;
use std::fs::{self, DirBuilder, Metadata, Permissions};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::{DirBuilderExt, FileTypeExt, MetadataExt, PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, io};

use rustix::process::{self, Pid, Signal};
use tempfile::TempDir;
use tokio::net::UnixListener;
use tokio::signal::unix::{SignalKind, signal};

/// A lock goes with the open file, also to a child.
pub const INHERITS_LOCKS: bool = true;

/// Enough for a commit to go ahead of a learner, and little enough that `check` can wait for one.
const LEARNER_NICENESS: i32 = 5;

pub type Stream = tokio::net::UnixStream;
pub type Accepted = Stream;

/// The daemon's socket, which is removed when this is dropped.
pub struct Listener {
    listener: UnixListener,
    path: PathBuf,
    _elsewhere: Option<TempDir>,
}

impl Listener {
    /// Listens at `path`, whose folder is private. The caller holds the daemon's lock, so whatever is there
    /// already is stale.
    ///
    /// A socket's path holds about 100 bytes, and not every file system has sockets. Then `path` becomes a
    /// link into a new private folder, whose random name nobody can take beforehand.
    pub fn bind(path: &Path) -> io::Result<Self> {
        remove_stale(path);
        let mut bound = listen(path).map(|listener| (listener, None));
        let runtime = env::var_os("XDG_RUNTIME_DIR").map(PathBuf::from);
        for parent in runtime.into_iter().chain([env::temp_dir(), "/tmp".into()]) {
            bound = bound.or_else(|_| listen_elsewhere(path, &parent));
        }
        let (listener, elsewhere) = bound?;
        Ok(Self {
            listener,
            path: path.to_owned(),
            _elsewhere: elsewhere,
        })
    }

    /// Fails for another user's connection.
    pub async fn accept(&self) -> io::Result<Stream> {
        let (stream, _) = self.listener.accept().await?;
        own_peer(&stream)?;
        Ok(stream)
    }

    /// False once the socket's file has been deleted.
    pub fn is_reachable(&self) -> bool {
        self.path.exists()
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

fn listen(path: &Path) -> io::Result<UnixListener> {
    let listener = UnixListener::bind(path)?;
    fs::set_permissions(path, Permissions::from_mode(0o600))?;
    Ok(listener)
}

fn listen_elsewhere(link: &Path, parent: &Path) -> io::Result<(UnixListener, Option<TempDir>)> {
    let folder = tempfile::Builder::new()
        .prefix("style-")
        .permissions(Permissions::from_mode(0o700))
        .tempdir_in(parent)?;
    let path = folder.path().join("socket");
    let listener = listen(&path)?;
    symlink(path, link)?;
    Ok((listener, Some(folder)))
}

fn remove_stale(path: &Path) {
    let is_own_socket = |found: Metadata| found.file_type().is_socket() && is_own(found.uid());
    if let Ok(target) = fs::read_link(path)
        && fs::symlink_metadata(&target).is_ok_and(is_own_socket)
        && let (Ok(()), Some(folder)) = (fs::remove_file(&target), target.parent())
    {
        let _ = fs::remove_dir(folder);
    }
    let _ = fs::remove_file(path);
}

/// Connects to a process of this user's, and gives its id. The system answers even for one that is hung.
pub async fn connect(path: &Path) -> io::Result<(Stream, Option<u32>)> {
    let stream = Stream::connect(fs::read_link(path).as_deref().unwrap_or(path)).await?;
    let pid = own_peer(&stream)?;
    Ok((stream, pid))
}

/// A process in another container has no id here.
fn own_peer(stream: &Stream) -> io::Result<Option<u32>> {
    let peer = stream.peer_cred()?;
    if !is_own(peer.uid()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let pid = peer.pid().and_then(|pid| u32::try_from(pid).ok());
    Ok(pid.filter(|&pid| pid != 0))
}

fn is_own(user: u32) -> bool {
    user == process::geteuid().as_raw()
}

/// Makes sure that `folder` exists, and that no other user can enter it.
pub fn create_private_folder(folder: &Path) -> io::Result<()> {
    DirBuilder::new()
        .recursive(true)
        .mode(0o700)
        .create(folder)?;
    let found = fs::symlink_metadata(folder)?;
    if !found.is_dir() || !is_own(found.uid()) {
        return Err(io::Error::other("it is a link, or another user owns it"));
    }
    fs::set_permissions(folder, Permissions::from_mode(0o700))
}

/// Tells a file from one that has replaced it within the same tick of the clock.
pub fn file_number(metadata: &Metadata) -> u64 {
    metadata.ino()
}

pub fn os_string(bytes: Vec<u8>) -> OsString {
    OsString::from_vec(bytes)
}

/// Keeps from a child the pipes and locks that this process inherited, or whoever holds their other end
/// would wait for it.
pub fn set_apart(_: &mut Command) {
    close_fds::set_fds_cloexec_threadsafe(3, &[]);
}

/// From now on, neither Ctrl-C nor closing the terminal reaches this process.
pub fn leave_terminal() {
    // It fails only for the leader of a group, which a shell or a service manager is in charge of.
    let _ = process::setsid();
}

/// Lowers the priority of this thread, and of those that it goes on to start.
pub fn give_way() {
    let _ = process::nice(LEARNER_NICENESS);
}

/// Asks a process to end, even one that is suspended, or else forces it to.
pub fn end_process(pid: u32, by_force: bool) -> io::Result<()> {
    let pid = i32::try_from(pid).ok().and_then(Pid::from_raw);
    let pid = pid.ok_or(io::ErrorKind::InvalidInput)?;
    let first = if by_force { Signal::KILL } else { Signal::TERM };
    for signal in [first, Signal::CONT] {
        match process::kill_process(pid, signal) {
            Ok(()) | Err(rustix::io::Errno::SRCH) => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}

/// Completes when this process is asked to end.
pub fn request_to_end() -> io::Result<impl Future<Output = ()>> {
    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

/// Releases the lock on the file that is this process's standard input.
pub fn unlock_input() {
    let _ = rustix::fs::flock(io::stdin(), rustix::fs::FlockOperation::Unlock);
}
