//! Changes entries of the index, but only those that still hold what the caller saw.
//!
//! `git update-index` would overwrite a `git add` that ran a moment earlier. `git apply --cached`
//! compares the old id under the index's own lock, and a patch that only names two blobs makes it a
//! compare-and-swap. Holding that lock ourselves would leave it behind after a kill.

use std::collections::{HashMap, HashSet};
use std::env;
use std::fmt::Write;
use std::fs;
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use style_repo::{Git, ObjectId, Repo, RepoPath};

use crate::replace::DRAFT_PREFIX;
use crate::{Error, record};

/// Beyond this many paths, listing the whole index beats matching each, and no command line overflows.
const MOST_PATHSPECS: usize = 100;

/// How long to wait, in turn, for another git to release the index. Editors take it often, briefly.
const LOCK_WAITS_MS: [u64; 5] = [10, 30, 100, 300, 600];

pub(crate) struct Index<'a> {
    repo: &'a Repo,
    /// `None` for the one that git would use, which is `GIT_INDEX_FILE` during a commit.
    file: Option<PathBuf>,
}

/// Puts the blob `to` at `path`, if `from` is there. The mode stays.
pub(crate) struct Swap<'a> {
    pub path: &'a RepoPath,
    pub from: ObjectId,
    pub to: ObjectId,
}

impl<'a> Index<'a> {
    pub fn current(repo: &'a Repo) -> Self {
        Self { repo, file: None }
    }

    /// Whether git drops the current index unless the commit is made: `-a`, `-p`, or with paths.
    pub fn is_provisional() -> bool {
        current_name().is_some_and(|name| name.ends_with(".lock"))
    }

    /// `git commit PATH` commits from a scratch index, and has the real one ready in `index.lock` to be
    /// renamed afterwards. What is changed in one must be changed in the other.
    pub fn after_partial_commit(repo: &'a Repo) -> Option<Self> {
        let file = repo.git_dir().join("index.lock");
        let is_partial = current_name().is_some_and(|name| name.starts_with("next-index-"));
        (is_partial && file.exists()).then_some(Self {
            repo,
            file: Some(file),
        })
    }

    /// The blobs at `paths`, but for conflicts and entries marked skip-worktree or assume-unchanged.
    pub fn blobs(&self, paths: &[&RepoPath]) -> Result<HashMap<RepoPath, ObjectId>, Error> {
        if paths.is_empty() {
            return Ok(HashMap::new());
        }
        let mut command = self.git("ls-files").args(["-z", "-v", "--stage", "--"]);
        if paths.len() <= MOST_PATHSPECS {
            command = command.args(paths.iter().map(|path| path.to_path_buf()));
        }
        // Each entry is `TAG MODE ID STAGE`, a tab and the path. The tag of an ordinary one is `H`.
        let entry = |entry: &[u8]| {
            let mut parts = entry.strip_prefix(b"H ")?.splitn(2, |&byte| byte == b'\t');
            let id = parts.next()?.split(|&byte| byte == b' ').nth(1)?;
            Some((RepoPath::new(parts.next()?), ObjectId::from_hex(id)?))
        };
        let listing = command.run()?;
        Ok(listing.split(|&byte| byte == 0).filter_map(entry).collect())
    }

    /// Makes the swaps in one step, and returns the paths left out because their entries had changed.
    pub fn swap<'s>(&self, mut swaps: Vec<Swap<'s>>) -> Result<HashSet<&'s RepoPath>, Error> {
        let mut overtaken = HashSet::new();
        let mut waits = LOCK_WAITS_MS.into_iter();
        while !swaps.is_empty() {
            let apply = self.git("apply").args(["--cached", "--whitespace=nowarn"]);
            let Err(error) = apply.input(patch(&swaps)).run() else {
                break;
            };
            let now = self.blobs(&swaps.iter().map(|swap| swap.path).collect::<Vec<_>>())?;
            let known = overtaken.len();
            let stale = swaps.extract_if(.., |swap| now.get(swap.path) != Some(&swap.from));
            overtaken.extend(stale.map(|swap| swap.path));
            if overtaken.len() == known {
                match waits.next() {
                    Some(wait) if error.to_string().contains("File exists") => {
                        thread::sleep(Duration::from_millis(wait));
                    }
                    _ => return Err(error.into()),
                }
            }
        }
        Ok(overtaken)
    }

    /// Whether committing this index on top of `commit` would change nothing.
    pub fn equals(&self, commit: ObjectId) -> Result<bool, Error> {
        let compare = self
            .git("diff-index")
            .args([
                "--cached",
                "--quiet",
                "--ita-invisible-in-index",
                "--ignore-submodules=none",
            ])
            .args([&commit.to_string(), "--"]);
        Ok(compare.query()?.is_some())
    }

    /// Records the sizes and times of files that match their entries, without staging anything. Until
    /// then, plumbing such as `git diff-files` takes a swapped entry for a modified file.
    pub fn refresh<'p>(&self, paths: impl IntoIterator<Item = &'p RepoPath>) {
        let list: Vec<_> = paths.into_iter().map(RepoPath::as_bytes).collect();
        if list.is_empty() {
            return;
        }
        // Git matches each entry against each pathspec.
        let is_short = list.len() <= MOST_PATHSPECS;
        let refresh = self
            .git("add")
            // Starting git's threads takes longer than looking at a few files.
            .config("core.preloadIndex", (!is_short).to_string())
            .args(["--refresh", "--pathspec-from-file=-", "--pathspec-file-nul"])
            .input(if is_short { list.join(&0) } else { b".".into() });
        if let Err(error) = refresh.run() {
            tracing::debug!(%error, "cannot refresh the index; the next `git status` will");
        }
    }

    fn git(&self, subcommand: &str) -> Git {
        let git = self.repo.git_without_filters(subcommand);
        match &self.file {
            Some(file) => git.env("GIT_INDEX_FILE", file),
            None => git,
        }
    }
}

/// Stores blobs exactly as given, through no filter, with one process for all of them.
pub(crate) fn write_blobs(repo: &Repo, contents: &[&[u8]]) -> Result<Vec<ObjectId>, Error> {
    if contents.is_empty() {
        return Ok(Vec::new());
    }
    let parent = record::folder(repo);
    let folder = fs::create_dir_all(&parent)
        .and_then(|()| tempfile::TempDir::with_prefix_in(DRAFT_PREFIX, &parent))
        .map_err(Error::at(&parent))?;
    let mut list = String::new();
    for (number, content) in contents.iter().enumerate() {
        let path = folder.path().join(number.to_string());
        fs::write(&path, content).map_err(Error::at(&parent))?;
        let _ = writeln!(list, "\"{}\"", escape(path.as_os_str().as_encoded_bytes()));
    }
    let answer = repo
        .git("hash-object")
        .args(["-w", "--no-filters", "--stdin-paths"])
        .input(list)
        .run()?;
    let ids: Vec<_> = answer
        .split(|&byte| byte == b'\n')
        .filter_map(ObjectId::from_hex)
        .collect();
    if ids.len() == contents.len() {
        Ok(ids)
    } else {
        Err(style_repo::Error::Malformed("hash-object").into())
    }
}

fn current_name() -> Option<String> {
    let file = PathBuf::from(env::var_os("GIT_INDEX_FILE")?);
    Some(file.file_name()?.to_string_lossy().into_owned())
}

fn patch(swaps: &[Swap]) -> String {
    let section = |Swap { path, from, to }: &Swap| {
        let path = escape(path.as_bytes());
        format!(
            "diff --git \"a/{path}\" \"b/{path}\"\nindex {from}..{to}\nBinary files a and b differ\n"
        )
    };
    swaps.iter().map(section).collect()
}

/// Any bytes, as git reads them between double quotes.
fn escape(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b'/' | b'.' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    bytes.iter().map(escape).collect()
}
