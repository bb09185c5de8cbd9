//! What a daemon needs to keep a worktree's models current.

use style_corpus::{OnProgress, selection_key};
use style_engine::Language;
use style_repo::{ObjectId, Repo};

use crate::panics::guarded;
use crate::project::Project;
use crate::{Message, Origin, status};

/// All that a worktree's models depend on.
pub struct Basis {
    /// The commits to learn from, best first.
    pub commits: Vec<ObjectId>,
    pub languages: Vec<&'static Language>,
    /// Stands for the settings that choose the files.
    pub selection_key: String,
}

impl Basis {
    /// Also gives the repository, which had to be opened for it.
    pub fn of(origin: &Origin) -> Result<(Repo, Self), Message> {
        let project = Project::of(origin)?;
        let basis = Self {
            commits: project.commits(),
            languages: project.coverage.languages.clone(),
            selection_key: selection_key(project.repo()?, &project.coverage.settings),
        };
        Ok((project.repo.expect("it was there a line ago"), basis))
    }
}

/// Brings the store up to date. A model that could not be saved is of no use to anyone, and so an error.
pub fn update_store(origin: &Origin, progress: OnProgress) -> Result<(), Message> {
    let project = Project::of(origin)?;
    let answer = guarded(|| status::learn(&project, progress))?;
    match answer.notices.into_iter().next_back() {
        Some(trouble) if !status::is_current(&project)? => Err(trouble),
        _ => Ok(()),
    }
}
