//! Gives each replayed commit a model from before it, and learns as seldom as that allows.
//!
//! One model serves until the code has doubled or been laid out anew, as it would for a commit that cannot
//! wait for a newer one.

use std::collections::HashMap;
use std::sync::Arc;

use style_corpus::{Learned, OnProgress, language_of, learn_in_passing};
use style_engine::Language;
use style_repo::{ObjectId, RepoPath};

use crate::project::{FoundModel, Project};
use crate::{Message, restyling};

/// A preview learns from no more files, in all, than this many times those that there are now. That is room for
/// one change of style, or for a repository's growth from nothing. More would follow history closer, and be slower.
const MOST_LEARNINGS: f64 = 2.1;

/// So many files are learned in a moment, however few there are now.
const FREE_FILES: usize = 300;

pub(super) struct Models<'a> {
    project: &'a Project<'a>,
    progress: OnProgress<'a>,
    by_language: HashMap<&'static str, Latest>,
}

struct Latest {
    commit: ObjectId,
    /// `None` if there was too little to learn from.
    learned: Option<Arc<Learned>>,
    /// How many more files may be learned from.
    budget: usize,
}

impl<'a> Models<'a> {
    pub fn new(project: &'a Project<'a>, progress: OnProgress<'a>) -> Self {
        Self {
            project,
            progress,
            by_language: HashMap::new(),
        }
    }

    /// A model for the files at `paths`, from `trunk` or from one that was asked about before it.
    pub fn get(
        &mut self,
        language: &'static Language,
        trunk: Option<ObjectId>,
        paths: &[&RepoPath],
        notices: &mut Vec<Message>,
    ) -> Result<Option<FoundModel>, Message> {
        if let Some(borrowed) = &self.project.borrowed
            && let Some(learned) = borrowed.model(language, self.progress, notices)?
        {
            let commit = None;
            return Ok(Some(FoundModel { learned, commit }));
        }
        if let Some(trunk) = trunk
            && self.is_outdated(language, trunk, paths)?
        {
            self.learn(language, trunk, notices)?;
        }
        Ok(self.by_language.get(language.name()).and_then(|latest| {
            Some(FoundModel {
                learned: latest.learned.clone()?,
                commit: Some(latest.commit),
            })
        }))
    }

    fn is_outdated(
        &self,
        language: &Language,
        trunk: ObjectId,
        paths: &[&RepoPath],
    ) -> Result<bool, Message> {
        let repo = self.project.repo()?;
        let is_source = |path: &RepoPath| self.is_source(language, path);
        Ok(match self.by_language.get(language.name()) {
            None => true,
            Some(latest) if latest.commit == trunk => false,
            Some(Latest { learned: None, .. }) => true,
            Some(latest) => restyling::has_happened(repo, [latest.commit, trunk], is_source, paths),
        })
    }

    fn learn(
        &mut self,
        language: &'static Language,
        commit: ObjectId,
        notices: &mut Vec<Message>,
    ) -> Result<(), Message> {
        let (repo, settings) = (self.project.repo()?, &self.project.coverage.settings);
        let sources = |commit| {
            let files = repo.files(commit)?;
            let sources = files.iter().filter(|it| self.is_source(language, &it.path));
            Ok::<_, Message>(sources.count())
        };
        let cost = sources(commit)?;
        let budget = match self.by_language.get(language.name()) {
            Some(latest) => latest.budget,
            None => {
                let most = cost.max(sources(self.project.head.unwrap_or(commit))?);
                ((MOST_LEARNINGS * most as f64) as usize).max(FREE_FILES)
            }
        };
        let Some(budget) = budget.checked_sub(cost) else {
            // That a few folders have changed is common, and seldom matters.
            if !self.is_outdated(language, commit, &[])? {
                return Ok(());
            }
            let name = language.title();
            let text = format!(
                "the {name} code changed too often to learn each state, so some commits had an old model"
            );
            notices.push(Message::new(text).with_hint("replay fewer commits"));
            return Ok(());
        };
        // Two models at once would double the peak of memory.
        self.by_language.remove(language.name());
        let (learned, notice) = learn_in_passing(repo, settings, commit, language, self.progress)?;
        notices.extend(notice.map(Message::from));
        let latest = Latest {
            commit,
            learned: learned.map(Arc::new),
            budget,
        };
        self.by_language.insert(language.name(), latest);
        Ok(())
    }

    fn is_source(&self, language: &Language, path: &RepoPath) -> bool {
        language_of(path) == Some(language) && self.project.coverage.covers(path)
    }
}
