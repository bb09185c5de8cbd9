//! The files of a commit, and how recently each was added.

use std::collections::{BTreeMap, HashMap};
use std::fs;

use crate::objects::{Entry, is_file};
use crate::{Error, ObjectId, Repo, RepoPath};

/// How many first-parent commits are searched. More would notice a slower change of style, and cost more
/// time whenever the base moves.
const LOOK_BACK: u32 = 200;

/// A plain file in a commit.
#[derive(Clone, Debug)]
pub struct TreeFile {
    pub path: RepoPath,
    pub blob: ObjectId,
}

/// When the files of a base were added.
#[derive(Debug, Default)]
pub struct Ages {
    /// Commits back from the base, where 0 is the base itself. An older file has no entry.
    pub added: HashMap<RepoPath, u32>,
    /// The clone lacks some of the commits that should have been searched.
    pub cut_short: bool,
}

/// The files that one tree has and another has not.
#[derive(Default)]
struct TreeDiff {
    added: Vec<TreeFile>,
    deleted: Vec<TreeFile>,
}

impl Repo {
    /// The plain files of a commit, sorted by path.
    pub fn files(&self, commit: ObjectId) -> Result<Vec<TreeFile>, Error> {
        Ok(self.diff_trees(None, self.commit(commit)?.tree)?.added)
    }

    /// When each of `paths` was added to the first-parent history of `base`. A file that was moved without
    /// an edit keeps its age, or moving a folder would make old code look like recent work.
    pub fn ages(&self, base: ObjectId, paths: Vec<RepoPath>) -> Result<Ages, Error> {
        let mut ages = Ages::default();
        // From a file's name in the commit at hand to its name in the base.
        let mut pending: HashMap<_, _> =
            paths.into_iter().map(|path| (path.clone(), path)).collect();
        let mut commit = self.commit(base)?;
        for back in 0..LOOK_BACK {
            let step = commit
                .parents
                .first()
                .map(|&id| self.commit(id))
                .transpose()
                .and_then(|parent| {
                    let diff =
                        self.diff_trees(parent.as_ref().map(|parent| parent.tree), commit.tree)?;
                    Ok((parent, diff))
                });
            let (parent, diff) = match step {
                Err(Error::MissingObject(_)) => {
                    ages.cut_short = true;
                    break;
                }
                step => step?,
            };
            let mut old_names: HashMap<ObjectId, Vec<RepoPath>> = HashMap::new();
            for file in diff.deleted {
                old_names.entry(file.blob).or_default().push(file.path);
            }
            for file in diff.added {
                let Some(name_in_base) = pending.remove(&file.path) else {
                    continue;
                };
                if let Some(old_name) = old_names.get_mut(&file.blob).and_then(Vec::pop) {
                    pending.insert(old_name, name_in_base);
                } else {
                    ages.added.insert(name_in_base, back);
                }
            }
            match parent {
                Some(parent) if !pending.is_empty() => commit = parent,
                _ => break,
            }
        }
        Ok(ages)
    }

    pub fn is_shallow(&self) -> bool {
        self.common_dir().join("shallow").exists()
    }

    /// Bytes that change when a shallow or partial clone gains objects, so that what was learned without
    /// them can be learned again. Empty for a full clone.
    pub fn completeness(&self) -> Vec<u8> {
        let mut state = fs::read(self.common_dir().join("shallow")).unwrap_or_default();
        let packs = fs::read_dir(self.common_dir().join("objects/pack"))
            .into_iter()
            .flatten();
        let mut promised: Vec<_> = packs
            .filter_map(|entry| Some(entry.ok()?.file_name().into_encoded_bytes()))
            .filter(|name| name.ends_with(b".promisor"))
            .collect();
        promised.sort();
        state.extend(promised.concat());
        state
    }

    /// Reads only the folders that differ, and no blob, so it is cheap and works in a blobless clone.
    fn diff_trees(&self, old: Option<ObjectId>, new: ObjectId) -> Result<TreeDiff, Error> {
        let mut diff = TreeDiff::default();
        let mut folders = vec![(RepoPath::default(), [old, Some(new)])];
        while let Some((folder, trees)) = folders.pop() {
            let mut names: BTreeMap<Vec<u8>, [Option<Entry>; 2]> = BTreeMap::new();
            for (side, tree) in trees.into_iter().enumerate() {
                let Some(tree) = tree else { continue };
                for entry in self.tree(tree)? {
                    let sides = names.entry(entry.name.clone()).or_default();
                    sides[side] = Some(entry);
                }
            }
            for (name, sides) in names.iter().filter(|(_, [old, new])| old != new) {
                let path = folder.join(name);
                let ids = |is_kind: fn(&Entry) -> bool| {
                    sides
                        .each_ref()
                        .map(|side| side.as_ref().filter(|e| is_kind(e)).map(|e| e.id))
                };
                match ids(|entry| is_file(entry.mode)) {
                    [None, Some(blob)] => diff.added.push(TreeFile {
                        path: path.clone(),
                        blob,
                    }),
                    [Some(blob), None] => diff.deleted.push(TreeFile {
                        path: path.clone(),
                        blob,
                    }),
                    _ => {}
                }
                let subtrees = ids(Entry::is_folder);
                if subtrees != [None, None] {
                    folders.push((path, subtrees));
                }
            }
        }
        diff.added.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(diff)
    }
}
