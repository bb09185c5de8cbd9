//! Which files differ from a commit, and what each of them was before.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use crate::moves;
use crate::object::is_file;
use crate::{Change, Error, Git, ObjectId, Repo, RepoPath, TreeFile};

/// Makes `git diff-index` list what a commit would record.
const STAGED: [&str; 3] = ["--cached", "--ita-invisible-in-index", "--diff-filter=u"];

/// One line of `git diff-index`. A side that is absent, or is not a plain file, is `None`.
struct Difference {
    path: RepoPath,
    old: Option<ObjectId>,
    new: Option<ObjectId>,
}

impl Repo {
    /// The `wanted` files of the work tree that differ from `commit`, untracked ones included, by path.
    /// With no commit, every file is new.
    pub fn work_tree_changes(
        &self,
        commit: Option<ObjectId>,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<Change>, Error> {
        let mut changes = Vec::new();
        let mut deleted = HashMap::new();
        let untracked = self.ls_files(&[], &RepoPath::default()).start(false)?;
        for Difference { path, old, new } in self.diff_index(commit, &[], &wanted)? {
            if new.is_some() {
                changes.push(Change {
                    path,
                    old,
                    staged: None,
                });
            } else if let Some(old) = old {
                deleted.insert(path, old);
            }
        }
        for path in fields(&untracked.run(None)?)
            .map(RepoPath::new)
            .filter(&wanted)
        {
            // After `git rm --cached`, a file is both deleted and untracked.
            changes.push(Change {
                old: deleted.remove(&path),
                path,
                staged: None,
            });
        }
        changes
            .retain(|change| self.has_plain_file(&change.path) && !self.is_merely_touched(change));
        moves::follow_renames(
            self,
            commit,
            changes,
            deleted.into_values().collect(),
            wanted,
        )
    }

    /// The `wanted` files of the index that differ from `commit`, by path.
    pub fn staged_changes(
        &self,
        commit: Option<ObjectId>,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<Change>, Error> {
        let mut changes = Vec::new();
        let mut deleted = Vec::new();
        for Difference { path, old, new } in self.diff_index(commit, &STAGED, &wanted)? {
            match new {
                Some(_) => changes.push(Change {
                    path,
                    old,
                    staged: new,
                }),
                None => deleted.extend(old),
            }
        }
        moves::follow_renames(self, commit, changes, deleted, wanted)
    }

    /// The plain files that only the index has, and those that only `commit` has.
    pub(crate) fn staged_added_and_deleted(
        &self,
        commit: ObjectId,
    ) -> Result<[Vec<TreeFile>; 2], Error> {
        let (mut added, mut deleted) = (Vec::new(), Vec::new());
        for Difference { path, old, new } in self.diff_index(Some(commit), &STAGED, |_| true)? {
            match (old, new) {
                (None, Some(blob)) => added.push(TreeFile { path, blob }),
                (Some(blob), None) => deleted.push(TreeFile { path, blob }),
                _ => {}
            }
        }
        Ok([added, deleted])
    }

    /// The `wanted` plain files below a folder of the work tree that git does not ignore, by path.
    pub fn files_under(
        &self,
        folder: &RepoPath,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<RepoPath>, Error> {
        let listed = self.ls_files(&["--cached"], folder).run()?;
        let mut paths = Vec::from_iter(fields(&listed).map(RepoPath::new));
        paths.retain(|path| wanted(path) && self.has_plain_file(path));
        paths.sort();
        // A file in conflict is listed once for each stage.
        paths.dedup();
        Ok(paths)
    }

    /// Whether the work tree has a plain file at `path`, with no symlink on the way to it.
    pub(crate) fn has_plain_file(&self, path: &RepoPath) -> bool {
        let kind = |path: &Path| fs::symlink_metadata(path).map(|found| found.file_type());
        let file = self.work_path(path);
        let mut folders = file
            .ancestors()
            .skip(1)
            .take_while(|&folder| folder != self.work_dir());
        kind(&file).is_ok_and(|kind| kind.is_file())
            && folders.all(|folder| kind(folder).is_ok_and(|kind| kind.is_dir()))
    }

    /// Git lists any file whose timestamps differ from the index's, as they all do in a copied work tree.
    fn is_merely_touched(&self, change: &Change) -> bool {
        let file = self.work_path(&change.path);
        let is_same = |blob| {
            let is_same_size = self.blob_size(blob).ok()? as u64 == fs::metadata(&file).ok()?.len();
            Some(is_same_size && self.read_blob(blob).ok()? == fs::read(&file).ok()?)
        };
        change.old.and_then(is_same) == Some(true)
    }

    fn ls_files(&self, options: &[&str], folder: &RepoPath) -> Git {
        self.git("ls-files")
            .args(["-z", "--others", "--exclude-standard"])
            .args(options)
            .arg("--")
            .arg(Path::new(".").join(folder.to_path_buf()))
    }

    fn diff_index(
        &self,
        commit: Option<ObjectId>,
        options: &[&str],
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<Difference>, Error> {
        let tree = match commit {
            Some(commit) => commit,
            None => self.empty_tree()?,
        };
        let git = match options.contains(&"--cached") {
            true => self.git("diff-index"),
            false => self.git_without_filters("diff-index"),
        };
        let output = git
            .args([
                "-z",
                "--raw",
                "--no-abbrev",
                "--no-renames",
                "--ignore-submodules",
            ])
            .args(options)
            .args([&tree.to_string(), "--"])
            .run()
            // A tree that a partial clone lacks is the likeliest cause, and git's words do not say so.
            .map_err(|error| match commit.map(|commit| self.files(commit)) {
                Some(Err(missing @ Error::MissingObject(_))) => missing,
                _ => error,
            })?;
        let fields: Vec<&[u8]> = fields(&output).collect();
        let mut differences = Vec::new();
        for [summary, path] in fields.as_chunks().0 {
            let path = RepoPath::new(*path);
            if wanted(&path) {
                let [old, new] = parse_summary(summary).ok_or(Error::Malformed("diff-index"))?;
                differences.push(Difference { path, old, new });
            }
        }
        Ok(differences)
    }

    fn empty_tree(&self) -> Result<ObjectId, Error> {
        let id = self
            .git("hash-object")
            .args(["-t", "tree", "--stdin"])
            .input([])
            .run()?;
        ObjectId::from_hex(id).ok_or(Error::Malformed("hash-object"))
    }
}

pub(crate) fn fields(output: &[u8]) -> impl Iterator<Item = &[u8]> {
    output
        .split(|&byte| byte == 0)
        .filter(|field| !field.is_empty())
}

/// Reads `:OLD_MODE NEW_MODE OLD_ID NEW_ID STATUS`.
fn parse_summary(summary: &[u8]) -> Option<[Option<ObjectId>; 2]> {
    let words: Vec<&str> = str::from_utf8(summary)
        .ok()?
        .strip_prefix(':')?
        .split(' ')
        .collect();
    let [old_mode, new_mode, old_id, new_id, _] = words[..] else {
        return None;
    };
    let side = |mode, id| {
        let mode = u32::from_str_radix(mode, 8).ok()?;
        Some(is_file(mode).then_some(ObjectId::from_hex(id)?))
    };
    Some([side(old_mode, old_id)?, side(new_mode, new_id)?])
}
