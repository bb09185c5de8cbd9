//! Resolves a request's origin, once, into a repository, its settings, and the code to learn from.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use style_corpus::{Learned, Learner, OnProgress, language_of, learn_folder};
use style_engine::{EditorConfig, Language, Preferences, Strictness};
use style_repo::{
    ATTRIBUTES_FILE, Error, FoundBase, NoBase, ObjectId, Repo, RepoPath, SETTINGS_FILE, real_path,
};

use crate::borrowed::Borrowed;
use crate::editorconfig::EditorConfigs;
use crate::example_files::Examples;
use crate::linters::{Found, Linters};
use crate::stored::Stored;
use crate::{Coverage, Memory, Message, Origin};

pub(crate) struct Project<'a> {
    pub origin: &'a Origin,
    /// `None` only when the origin names a corpus or a model.
    pub repo: Option<Repo>,
    pub coverage: Coverage,
    /// Absolute.
    pub corpus: Option<PathBuf>,
    /// Never set together with `corpus`.
    pub borrowed: Option<Borrowed>,
    pub head: Option<ObjectId>,
    pub base: Result<FoundBase, NoBase>,
    /// Why a partial clone in CI could not be completed.
    pub fetch_failure: Option<Message>,
    pub examples: OnceLock<Result<Examples, Message>>,
    pub memory: Option<&'a Memory>,
    /// `None` outside a repository.
    linters: Option<Mutex<Linters>>,
}

/// A model, and the commit that it came from unless it came from a folder or a model file.
pub(crate) struct FoundModel {
    pub learned: Arc<Learned>,
    pub commit: Option<ObjectId>,
}

impl<'a> Project<'a> {
    pub fn of(origin: &'a Origin) -> Result<Self, Message> {
        let dir = Path::new(&origin.dir);
        let corpus = origin.corpus.as_ref().map(|given| {
            let found = real_path(dir.join(given))
                .ok()
                .filter(|found| found.is_dir());
            found.ok_or_else(|| style_corpus::Error::NotAFolder(given.into()))
        });
        let corpus = corpus.transpose()?;
        let repo = match origin.repo() {
            Err(Error::NotARepository { .. } | Error::Spawn(_)) if origin.names_style() => None,
            Err(error @ Error::NotARepository { .. }) => {
                return Err(Message::from(error).with_hint(
                    "run this inside a repository, or name a folder to learn from with `--corpus DIR`",
                ));
            }
            repo => Some(repo?),
        };
        let coverage = Coverage::of(repo.as_ref())?;
        let borrowed = match (&origin.model, repo.as_ref(), &coverage.settings.model) {
            _ if corpus.is_some() => None,
            (Some(given), ..) => Some(Borrowed::at(dir, Path::new(given))),
            (None, Some(repo), Some(given)) => Some(Borrowed::of_settings(repo, given)?),
            _ => None,
        };
        // What the user has just typed is checked at once, even if there turns out to be no work for it.
        if let Some(borrowed) = borrowed.as_ref().filter(|_| origin.model.is_some()) {
            borrowed.export()?;
        }
        let (mut head, mut base) = (None, Err(NoBase::NoCommit));
        if let Some(repo) = &repo {
            head = repo.head()?;
            base = match repo.find_base(origin.base.as_deref(), origin.ci.as_ref()) {
                // A trunk that the user typed is never quietly replaced by something else.
                Err(Error::NoBase(cause)) if origin.base.is_none() => Err(cause),
                Err(Error::NoBase(cause)) => return Err(no_base(&cause, origin)),
                base => Ok(base?),
            };
        }
        let fetch_failure = match (&repo, &base, &origin.ci) {
            (Some(repo), Ok(found), Some(_)) => complete(repo, found, &coverage).err(),
            _ => None,
        };
        Ok(Self {
            origin,
            examples: OnceLock::new(),
            memory: None,
            linters: (repo.as_ref()).map(|repo| Mutex::new(Linters::below(repo.work_dir()))),
            repo,
            coverage,
            corpus,
            borrowed,
            head,
            base,
            fetch_failure,
        })
    }

    pub fn dir(&self) -> &Path {
        Path::new(&self.origin.dir)
    }

    /// The repository, for a job that a corpus alone is not enough for.
    pub fn repo(&self) -> Result<&Repo, Message> {
        self.repo.as_ref().ok_or_else(|| {
            Message::new("outside a git repository, there is no telling which lines have changed")
                .with_hint("name the files or folders")
        })
    }

    pub fn learns_from_git(&self) -> bool {
        self.corpus.is_none() && self.borrowed.is_none()
    }

    /// The languages to describe or export: those that are on, or all of a corpus or model that is named.
    pub fn languages(&self) -> Vec<&'static Language> {
        if self.origin.names_style() {
            Language::all().iter().collect()
        } else {
            self.coverage.languages.clone()
        }
    }

    pub fn learner(&self) -> Result<Learner<'_>, Message> {
        Ok(Learner::new(self.repo()?, &self.coverage.settings))
    }

    pub fn editor_configs(&self) -> EditorConfigs<'_> {
        EditorConfigs::below(self.repo.as_ref().map(Repo::work_dir))
    }

    /// What the team has said about a file for which editors are told `editor`.
    pub fn preferences(&self, editor: EditorConfig) -> Preferences {
        let settings = &self.coverage.settings;
        Preferences {
            strictness: match settings.strictness {
                style_repo::Strictness::Lenient => Strictness::Lenient,
                style_repo::Strictness::Normal => Strictness::Normal,
                style_repo::Strictness::Strict => Strictness::Strict,
            },
            line_limit: settings.line_limit,
            editor,
        }
    }

    /// The line limit that another tool has for a file, unless the team has set one for this tool.
    pub fn linter(&self, file: &Path, language: &Language, set: &Preferences) -> Option<Found> {
        let linters = self.linters.as_ref().filter(|_| set.line_limit.is_none())?;
        let mut linters = linters.lock().unwrap_or_else(PoisonError::into_inner);
        linters.of(file, language, &set.editor)
    }

    /// About the files that [`Self::linter`] could not read.
    pub fn linter_notices(&self) -> Vec<Message> {
        let linters = self.linters.as_ref().and_then(|it| it.lock().ok());
        linters.map_or_else(Vec::new, |mut it| it.take_notices())
    }

    /// Forgets what [`Self::linter`] has read, and so its notices, which may be for files that are now left out.
    pub fn forget_linters(&self) {
        if let Some((linters, repo)) = self.linters.as_ref().zip(self.repo.as_ref()) {
            *linters.lock().unwrap_or_else(PoisonError::into_inner) =
                Linters::below(repo.work_dir());
        }
    }

    /// Fails if the base is missing because the clone or the settings are at fault, and not merely because
    /// the repository has no trunk.
    pub fn require_base(&self) -> Result<(), Message> {
        let is_suspect =
            self.origin.ci.is_some() || self.repo.as_ref().is_some_and(Repo::is_shallow);
        match &self.base {
            Err(cause) if is_suspect || matches!(cause, NoBase::UnknownTrunk(_)) => {
                Err(no_base(cause, self.origin))
            }
            _ => Ok(()),
        }
    }

    /// The commits to learn from, best first: the base, and then `HEAD`.
    pub fn commits(&self) -> Vec<ObjectId> {
        let base = self.base.as_ref().ok().map(|found| found.base.commit);
        let mut commits: Vec<_> = base.into_iter().chain(self.head).collect();
        commits.dedup();
        commits
    }

    /// The borrowed model, that of the corpus, or else that of the first of `commits` that has enough of `language`.
    pub fn model(
        &self,
        language: &'static Language,
        commits: &[ObjectId],
        progress: OnProgress,
        notices: &mut Vec<Message>,
    ) -> Result<Option<FoundModel>, Message> {
        crate::own_languages::require(language)?;
        if let Some(borrowed) = &self.borrowed {
            let learned = borrowed.model(language, progress, notices)?;
            // A repository that borrows for one language may well have its own style for another.
            if learned.is_some() || self.origin.model.is_some() {
                return Ok(learned.map(|learned| FoundModel {
                    learned,
                    commit: None,
                }));
            }
        }
        if let Some(corpus) = &self.corpus {
            let learned = learn_folder(corpus, language, progress)?;
            return Ok(learned.map(|learned| FoundModel {
                learned: Arc::new(learned),
                commit: None,
            }));
        }
        self.own_model(language, commits, progress, notices)
    }

    /// The model of the first of `commits` that has enough of `language`, whatever is borrowed.
    pub fn own_model(
        &self,
        language: &'static Language,
        commits: &[ObjectId],
        progress: OnProgress,
        notices: &mut Vec<Message>,
    ) -> Result<Option<FoundModel>, Message> {
        crate::own_languages::require(language)?;
        let recall = |digest: &str| self.memory?.recall(digest);
        let mut learner = self.learner()?.remembering(&recall);
        let mut model = None;
        for commit in learner.worth_trying(commits, language) {
            if let Some(learned) = learner.model(commit, language, progress)? {
                self.memory.inspect(|memory| memory.keep(&learned));
                model = Some(FoundModel {
                    learned,
                    commit: Some(commit),
                });
                break;
            }
        }
        for notice in learner.into_notices().into_iter().map(Message::from) {
            notice.add_once_to(notices);
        }
        Ok(model)
    }

    /// The same if the store has it.
    pub fn stored_model(
        &self,
        language: &'static Language,
        commits: &[ObjectId],
    ) -> Option<FoundModel> {
        let recall = |digest: &str| self.memory?.recall(digest);
        let mut learner = self.learner().ok()?.remembering(&recall);
        let stored = Stored::look_up(&mut learner, language, commits);
        let Stored::Current(commit, learned) = stored else {
            return None;
        };
        self.memory.inspect(|memory| memory.keep(&learned));
        let commit = Some(commit);
        Some(FoundModel { learned, commit })
    }

    /// The notice that no language has a model. The cause may be that the code is in one that is off.
    pub fn no_style(&self, commits: &[ObjectId]) -> Message {
        let repo = self.repo.as_ref().filter(|_| self.learns_from_git());
        let files = repo
            .zip(self.head)
            .and_then(|(repo, head)| repo.files(head).ok());
        let found: Vec<_> = files
            .iter()
            .flat_map(|files| files.iter())
            .filter_map(|file| language_of(&file.path))
            .collect();
        let files_of = |language| found.iter().filter(|&&other| other == language).count();
        match Language::all()
            .iter()
            .max_by_key(|&language| files_of(language))
        {
            Some(most) if files_of(most) > 0 && !self.coverage.languages.contains(&most) => {
                self.coverage.is_off(most)
            }
            _ => self.too_little("code", commits),
        }
    }

    /// The notice that `commits`, or the corpus, hold too little of `what`.
    pub fn too_little(&self, what: &str, commits: &[ObjectId]) -> Message {
        if let Some(borrowed) = &self.borrowed {
            return Message::new(format!("{} has no style for {what}", borrowed.name))
                .with_hint("export one from a repository that has such code");
        }
        let (place, hint) = match (&self.origin.corpus, &self.base) {
            (Some(corpus), _) => (
                format!("in {}", corpus.display()),
                "name a folder with more code".to_owned(),
            ),
            (None, _) if !self.coverage.settings.learning_key().is_empty() => (
                format!("in the paths that {SETTINGS_FILE} allows"),
                "widen `learn-from`, or shorten `exclude` and `learn-exclude`".to_owned(),
            ),
            (None, Ok(found)) if commits.last() != self.head.as_ref() => {
                let trunk = match commits.first() == Some(&found.base.commit) {
                    true => &found.base.trunk,
                    false => &found.revision,
                };
                (
                    format!("on {trunk}"),
                    format!("merge more code into {trunk}"),
                )
            }
            (None, _) => (
                "committed".to_owned(),
                "commit a few files in the style that you want".to_owned(),
            ),
        };
        Message::new(format!("too little {what} {place} to learn a style from")).with_hint(hint)
    }
}

fn no_base(cause: &NoBase, origin: &Origin) -> Message {
    Message::new(cause.to_string()).with_hint(cause.hint(origin.ci.as_ref()))
}

/// Gives a partial clone what a full one would learn from and compare with.
fn complete(repo: &Repo, found: &FoundBase, coverage: &Coverage) -> Result<(), Message> {
    let wanted = |path: &RepoPath| {
        language_of(path).is_some_and(|language| coverage.languages.contains(&language))
            || path.file_name() == ATTRIBUTES_FILE.as_bytes()
    };
    repo.fetch_missing(found, wanted).map_err(|cause| {
        Message::new(format!(
            "cannot fetch what this partial clone lacks: {cause}"
        ))
        .with_hint("give the job access to the remote, or clone without `--filter`")
    })
}
