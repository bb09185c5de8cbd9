//! The repositories that the user wants watched. Unlike a store, this cannot be derived again, so every
//! later release must be able to read it.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use style_repo::Repo;
use style_service::Message;
use style_service::backend::cannot;
use tempfile::NamedTempFile;

use crate::home;
use crate::{Home, platform};

/// Raise this with any change that an earlier release would misread, or lose when it writes the list.
const VERSION: u32 = 1;

/// An edit takes milliseconds, so a longer wait means that its maker is stuck.
const LOCK_PATIENCE: Duration = Duration::from_secs(5);

/// One repository, with all its worktrees.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Watched {
    /// The common git directory, which identifies it.
    #[serde(with = "any_path")]
    pub git_dir: PathBuf,
    /// The work tree in which it was added.
    #[serde(with = "any_path")]
    pub work_tree: PathBuf,
}

impl Watched {
    pub fn of(repo: &Repo) -> Self {
        Self {
            git_dir: repo.common_dir().to_owned(),
            work_tree: repo.work_dir().to_owned(),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct List {
    version: u32,
    repositories: Vec<Watched>,
}

/// All that every version of the file has in common.
#[derive(Deserialize)]
struct Header {
    version: u32,
}

enum Fault {
    Damaged(serde_json::Error),
    Other(Message),
}

pub(crate) fn read(home: &Home) -> Result<Vec<Watched>, Message> {
    let path = home.watch_list();
    parse(&path).map_err(|fault| match fault {
        Fault::Damaged(cause) => {
            cannot("read", &path, cause).with_hint("mend it, or run `style watch` to start anew")
        }
        Fault::Other(message) => message,
    })
}

pub(crate) fn add(home: &Home, watched: Watched) -> Result<(), Message> {
    edit(home, |list| {
        let is_same = |other: &Watched| other.git_dir == watched.git_dir;
        list.retain(|other| !is_same(other) || other.work_tree.exists());
        if !list.iter().any(is_same) {
            list.push(watched);
        }
    })
}

pub(crate) fn remove(home: &Home, git_dir: &Path) -> Result<(), Message> {
    edit(home, |list| list.retain(|other| other.git_dir != git_dir))
}

fn edit(home: &Home, change: impl FnOnce(&mut Vec<Watched>)) -> Result<(), Message> {
    home.create()?;
    let path = home.watch_list();
    let _lock = home::lock(&home.watch_list_lock(), LOCK_PATIENCE)
        .map_err(|cause| cannot("lock", &path, cause))?
        .ok_or_else(|| cannot("lock", &path, "another style is changing it"))?;
    let mut repositories = match parse(&path) {
        Ok(repositories) => repositories,
        Err(Fault::Other(message)) => return Err(message),
        Err(Fault::Damaged(_)) => {
            fs::rename(&path, path.with_extension("json.damaged"))
                .map_err(|cause| cannot("set aside", &path, cause))?;
            Vec::new()
        }
    };
    change(&mut repositories);
    let list = List {
        version: VERSION,
        repositories,
    };
    write(home.folder(), &path, &list).map_err(|cause| cannot("write", &path, cause))
}

fn parse(path: &Path) -> Result<Vec<Watched>, Fault> {
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        Err(cause) => return Err(Fault::Other(cannot("read", path, cause))),
    };
    let header: Header = serde_json::from_slice(&bytes).map_err(Fault::Damaged)?;
    if header.version > VERSION {
        let newer = cannot("use", path, "it comes from a newer version of style");
        return Err(Fault::Other(newer.with_hint("upgrade style")));
    }
    let list: List = serde_json::from_slice(&bytes).map_err(Fault::Damaged)?;
    Ok(list.repositories)
}

/// By one rename, so that readers need no lock.
fn write(folder: &Path, path: &Path, list: &List) -> io::Result<()> {
    let mut draft = NamedTempFile::new_in(folder)?;
    writeln!(draft, "{}", serde_json::to_string_pretty(list)?)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// A path as a string, or as an array of bytes if it is not UTF-8.
mod any_path {
    use serde::{Deserializer, Serializer};

    use super::{Deserialize, Path, PathBuf, Serialize, platform};

    #[derive(Serialize, Deserialize)]
    #[serde(untagged)]
    enum Spelling {
        Text(String),
        Bytes(Vec<u8>),
    }

    pub fn serialize<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
        let spelling = match path.to_str() {
            Some(text) => Spelling::Text(text.to_owned()),
            None => Spelling::Bytes(path.as_os_str().as_encoded_bytes().to_vec()),
        };
        spelling.serialize(serializer)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<PathBuf, D::Error> {
        Ok(match Spelling::deserialize(deserializer)? {
            Spelling::Text(text) => text.into(),
            Spelling::Bytes(bytes) => platform::os_string(bytes).into(),
        })
    }
}
