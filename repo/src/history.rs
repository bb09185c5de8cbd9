//! The files of a commit, and how recently each was added.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::sync::Arc;

use crate::backend::lock;
use crate::object::{Entry, TreeDiff, TreeFile, is_file};
use crate::{Error, ObjectId, Repo, RepoPath};

/// How many first-parent commits are searched for the newest file, and from there for other recent ones.
/// More would notice a slower change of style, and cost more time whenever the base moves.
const LOOK_BACK: u32 = 200;

/// The most commits whose trees [`Repo::ages`] reads.
pub(crate) const SEARCHED_COMMITS: u32 = 2 * LOOK_BACK + 1;

/// When the files of a base were added.
#[derive(Debug, Default)]
pub struct Ages {
    /// Commits back from the base, where 0 is the base itself. An older file has no entry.
    pub added: HashMap<RepoPath, u32>,
    /// The clone lacks some of the commits that should have been searched.
    pub cut_short: bool,
}

impl Repo {
    /// The plain files of a commit, sorted by path.
    pub fn files(&self, commit: ObjectId) -> Result<Arc<[TreeFile]>, Error> {
        let diff = self.shared_diff(None, self.commit(commit)?.tree)?;
        Ok(Arc::clone(&diff.added))
    }

    /// Whether two commits differ in any `wanted` plain file.
    pub fn differ_in(
        &self,
        [old, new]: [ObjectId; 2],
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<bool, Error> {
        let diff = self.shared_diff(Some(self.commit(old)?.tree), self.commit(new)?.tree)?;
        let files = diff.added.iter().chain(&diff.deleted);
        Ok(files.map(|file| &file.path).chain(&diff.edited).any(wanted))
    }

    /// The plain files that only the second commit has, and those that only the first has.
    pub(crate) fn added_and_deleted(
        &self,
        [old, new]: [ObjectId; 2],
    ) -> Result<[Vec<TreeFile>; 2], Error> {
        let diff = self.diff_trees(Some(self.commit(old)?.tree), self.commit(new)?.tree)?;
        Ok([diff.added.to_vec(), diff.deleted])
    }

    /// The commits that one of `tips` holds and none of `others` does, newest first. `options` go to `git rev-list`.
    pub(crate) fn commits_between(
        &self,
        options: &[&str],
        others: &[ObjectId],
        tips: &[ObjectId],
    ) -> Result<Vec<ObjectId>, Error> {
        let others = others.iter().map(|other| format!("^{other}\n"));
        let tips = tips.iter().map(|tip| format!("{tip}\n"));
        let request: String = tips.chain(others).collect();
        let git = self.git("rev-list").args(options).arg("--stdin");
        let listed = git.input(request).run()?;
        let lines = listed.split(|&byte| byte == b'\n');
        Ok(lines.filter_map(ObjectId::from_hex).collect())
    }

    /// When each of `paths` was added to the first-parent history of `base`. A file that was moved without
    /// an edit keeps its age, or moving a folder would make old code look like recent work.
    ///
    /// The search is measured from the newest of them. Measured from the base, it would lose a file with a
    /// commit that touches none, and the model would have to be trained again.
    pub fn ages(&self, base: ObjectId, paths: Vec<RepoPath>) -> Result<Ages, Error> {
        let mut ages = Ages::default();
        // From a file's name in the commit at hand to its name in the base.
        let mut pending: HashMap<_, _> =
            paths.into_iter().map(|path| (path.clone(), path)).collect();
        let mut commit = self.commit(base)?;
        let mut end = if pending.is_empty() { 0 } else { LOOK_BACK };
        for back in 0.. {
            if back == end {
                break;
            }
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
            for file in diff.added.iter() {
                let Some(name_in_base) = pending.remove(&file.path) else {
                    continue;
                };
                if let Some(old_name) = old_names.get_mut(&file.blob).and_then(Vec::pop) {
                    pending.insert(old_name, name_in_base);
                } else {
                    if ages.added.is_empty() {
                        end = back + LOOK_BACK;
                    }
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

    /// Each language asks the same questions in turn, so the last answer of each kind is kept.
    pub(crate) fn shared_diff(
        &self,
        old: Option<ObjectId>,
        new: ObjectId,
    ) -> Result<Arc<TreeDiff>, Error> {
        let mut last = lock(&self.last_diffs[usize::from(old.is_some())]);
        if last.trees != [old, Some(new)] {
            *last = Arc::new(self.diff_trees(old, new)?);
        }
        Ok(Arc::clone(&last))
    }

    /// Reads only the folders that differ, and no blob, so it is cheap and works in a blobless clone.
    fn diff_trees(&self, old: Option<ObjectId>, new: ObjectId) -> Result<TreeDiff, Error> {
        let (mut added, mut deleted, mut edited) = (Vec::new(), Vec::new(), Vec::new());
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
                    [None, Some(blob)] => added.push(TreeFile {
                        path: path.clone(),
                        blob,
                    }),
                    [Some(blob), None] => deleted.push(TreeFile {
                        path: path.clone(),
                        blob,
                    }),
                    [Some(_), Some(_)] => edited.push(path.clone()),
                    [None, None] => {}
                }
                let subtrees = ids(Entry::is_folder);
                if subtrees != [None, None] {
                    folders.push((path, subtrees));
                }
            }
        }
        added.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(TreeDiff {
            trees: [old, Some(new)],
            added: added.into(),
            deleted,
            edited,
        })
    }
}
