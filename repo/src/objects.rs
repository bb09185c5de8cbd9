//! Objects and revisions: through git2, or through plumbing where git2 cannot open the repository.
//!
//! This is the only module that knows which of the two is in use.

use git2::{ErrorCode, Oid};

use crate::backend::{Objects, lock};
use crate::cat_file::{Answer, CatFile};
use crate::object::{Commit, Entry, is_file};
use crate::{Error, ObjectId, Repo, RepoPath};

impl Repo {
    /// The commit that is checked out. `None` before the first commit.
    pub fn head(&self) -> Result<Option<ObjectId>, Error> {
        self.resolve("HEAD")
    }

    /// The commit that a revision names, if this clone has it.
    pub fn resolve(&self, revision: &str) -> Result<Option<ObjectId>, Error> {
        if let Objects::Libgit2(repository) = &self.objects {
            let repository = lock(repository);
            match repository
                .revparse_single(revision)
                .and_then(|found| found.peel_to_commit())
            {
                Ok(commit) => return Ok(Some(from_oid(commit.id())?)),
                Err(error) if error.code() == ErrorCode::NotFound => return Ok(None),
                // Git has the last word on whatever else git2 rejects.
                Err(_) => {}
            }
        }
        let found = self
            .git("rev-parse")
            .args(["--quiet", "--verify", "--end-of-options"])
            .arg(format!("{revision}^{{commit}}"))
            .query()?;
        Ok(found.and_then(ObjectId::from_hex))
    }

    /// The same for the full name of a ref, which is not sought in the other places where git would look.
    pub(crate) fn resolve_ref(&self, name: &str) -> Result<Option<ObjectId>, Error> {
        if let Objects::Libgit2(repository) = &self.objects
            && (lock(repository).find_reference(name))
                .is_err_and(|it| it.code() == ErrorCode::NotFound)
        {
            return Ok(None);
        }
        self.resolve(name)
    }

    /// Gives back the memory that reading has taken: cached trees, and the mapped parts of packs.
    pub fn forget_objects(&self) {
        if let Objects::Libgit2(repository) = &self.objects
            && let Ok(fresh) = git2::Repository::open(self.git_dir())
        {
            *lock(repository) = fresh;
        }
    }

    /// The bytes of a blob. One that a partial clone lacks is [`Error::MissingObject`].
    pub fn read_blob(&self, id: ObjectId) -> Result<Vec<u8>, Error> {
        self.read(
            id,
            |repository, oid| Ok(repository.find_blob(oid)?.content().to_vec()),
            (Answer::Contents, CatFile::contents),
        )
    }

    /// A blob as a checkout would write it at `path`, in its `working-tree-encoding`.
    pub fn read_blob_as_checked_out(
        &self,
        id: ObjectId,
        path: &RepoPath,
    ) -> Result<Vec<u8>, Error> {
        self.git_without_filters("cat-file")
            .args(["--filters", "--path"])
            .arg(path.to_path_buf())
            .arg(id.to_string())
            .run()
    }

    /// The length of a blob, without reading it.
    pub fn blob_size(&self, id: ObjectId) -> Result<usize, Error> {
        self.read(
            id,
            |repository, oid| Ok(repository.odb()?.read_header(oid)?.0),
            (Answer::Size, CatFile::size),
        )
    }

    /// The blob of the plain file at `path` in `commit`, if there is one.
    pub fn blob_at(&self, commit: ObjectId, path: &RepoPath) -> Result<Option<ObjectId>, Error> {
        let mut names = path.as_bytes().split(|&byte| byte == b'/').peekable();
        let mut tree = self.commit(commit)?.tree;
        while let Some(name) = names.next() {
            match self
                .tree(tree)?
                .into_iter()
                .find(|entry| entry.name == name)
            {
                Some(entry) if names.peek().is_none() => {
                    return Ok(is_file(entry.mode).then_some(entry.id));
                }
                Some(entry) if entry.is_folder() => tree = entry.id,
                _ => break,
            }
        }
        Ok(None)
    }

    /// The parents of a commit, first parent first. A shallow clone may lack them.
    pub(crate) fn parents(&self, commit: ObjectId) -> Result<Vec<ObjectId>, Error> {
        Ok(self.commit(commit)?.parents)
    }

    /// The latest commit that both descend from, as far as this clone can tell.
    pub(crate) fn merge_base(&self, a: ObjectId, b: ObjectId) -> Result<Option<ObjectId>, Error> {
        if a == b {
            return Ok(Some(a));
        }
        if let Objects::Libgit2(repository) = &self.objects
            && let Ok(found) = lock(repository).merge_base(to_oid(a)?, to_oid(b)?)
        {
            return Ok(Some(from_oid(found)?));
        }
        let (a, b) = (a.to_string(), b.to_string());
        if self.resolve(&a)?.and(self.resolve(&b)?).is_none() {
            return Ok(None);
        }
        Ok(self
            .git("merge-base")
            .args([a, b])
            .query()?
            .and_then(ObjectId::from_hex))
    }

    /// The full name of the ref that a symbolic ref points to.
    pub(crate) fn symbolic_target(&self, name: &str) -> Result<Option<String>, Error> {
        let target = match &self.objects {
            Objects::Libgit2(repository) => lock(repository)
                .find_reference(name)
                .ok()
                .and_then(|found| found.symbolic_target_bytes().map(Vec::from)),
            Objects::Plumbing(_) => self.git("symbolic-ref").args(["--quiet", name]).query()?,
        };
        Ok(target.map(|target| String::from_utf8_lossy(&target).trim().to_owned()))
    }

    /// The names of the remotes. `origin` comes first even if it is not configured, as in some CI checkouts.
    pub(crate) fn remotes(&self) -> Result<Vec<String>, Error> {
        let listed = match &self.objects {
            Objects::Libgit2(repository) => lock(repository)
                .remotes()?
                .iter_bytes()
                .collect::<Vec<_>>()
                .join(&b'\n'),
            Objects::Plumbing(_) => self.git("remote").run()?,
        };
        let listed = String::from_utf8_lossy(&listed);
        let others = listed.lines().filter(|&name| name != "origin");
        Ok(["origin"]
            .into_iter()
            .chain(others)
            .map(str::to_owned)
            .collect())
    }

    /// The branches of all remotes, each as `REMOTE/NAME`, sorted.
    pub(crate) fn remote_refs(&self) -> Result<Vec<String>, Error> {
        const FOLDER: &str = "refs/remotes/";
        let listed = match &self.objects {
            Objects::Libgit2(repository) => lock(repository)
                .references_glob(&format!("{FOLDER}*"))?
                .filter_map(|found| Some(found.ok()?.name_bytes().to_vec()))
                .collect::<Vec<_>>()
                .join(&b'\n'),
            Objects::Plumbing(_) => (self.git("for-each-ref"))
                .args(["--format=%(refname)", FOLDER])
                .run()?,
        };
        let listed = String::from_utf8_lossy(&listed);
        let names = listed.lines().filter_map(|name| name.strip_prefix(FOLDER));
        let mut names: Vec<_> = names.map(str::to_owned).collect();
        names.sort();
        Ok(names)
    }

    pub(crate) fn commit(&self, id: ObjectId) -> Result<Commit, Error> {
        let from_git2 = |repository: &git2::Repository, oid| {
            let commit = repository.find_commit(oid)?;
            // `parent_ids` hides the parents that a shallow clone cut off.
            let parents = commit
                .raw_header_bytes()
                .split(|&byte| byte == b'\n')
                .filter_map(|line| ObjectId::from_hex(line.strip_prefix(b"parent ")?))
                .collect();
            Ok(Commit {
                tree: from_oid(commit.tree_id())?,
                parents,
            })
        };
        self.read(id, from_git2, (Answer::Contents, CatFile::commit))
    }

    pub(crate) fn tree(&self, id: ObjectId) -> Result<Vec<Entry>, Error> {
        let from_git2 = |repository: &git2::Repository, oid| {
            let entry = |entry: git2::TreeEntry| {
                Ok(Entry {
                    name: entry.name_bytes().to_vec(),
                    mode: entry.filemode() as u32,
                    id: from_oid(entry.id())?,
                })
            };
            repository.find_tree(oid)?.iter().map(entry).collect()
        };
        self.read(id, from_git2, (Answer::Contents, CatFile::tree))
    }

    fn read<T>(
        &self,
        id: ObjectId,
        from_git2: impl FnOnce(&git2::Repository, Oid) -> Result<T, git2::Error>,
        (answer, from_plumbing): (
            Answer,
            impl FnOnce(&mut CatFile, ObjectId) -> Result<T, Error>,
        ),
    ) -> Result<T, Error> {
        match &self.objects {
            Objects::Libgit2(repository) => {
                from_git2(&lock(repository), to_oid(id)?).map_err(|error| match error.code() {
                    ErrorCode::NotFound => Error::MissingObject(id),
                    _ => error.into(),
                })
            }
            Objects::Plumbing(slots) => {
                let mut slot = lock(&slots[answer as usize]);
                let mut process = match slot.take() {
                    Some(process) => process,
                    None => CatFile::start(self.git("cat-file"), answer)?,
                };
                // After an error the process may be dead or out of step, so it is not put back.
                let object = from_plumbing(&mut process, id)?;
                *slot = Some(process);
                Ok(object)
            }
        }
    }
}

fn to_oid(id: ObjectId) -> Result<Oid, git2::Error> {
    Oid::from_bytes(id.as_bytes())
}

fn from_oid(oid: Oid) -> Result<ObjectId, git2::Error> {
    ObjectId::from_bytes(oid.as_bytes())
        .ok_or_else(|| git2::Error::from_str("unknown kind of hash"))
}
