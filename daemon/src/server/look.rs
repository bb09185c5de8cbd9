//! What one worktree learns from, and what the store has for it.

use std::path::Path;

use style_repo::ObjectId;
use style_service::backend::{Basis, Stored};
use style_service::{Message, Origin};

use super::memory::Memory;
use crate::watch_list::Watched;

pub(super) struct Look {
    pub learned_from: Option<ObjectId>,
    pub is_current: bool,
    basis: Basis,
}

impl Look {
    /// Loads the worktree's models, unless its base is where it was `before`: then an idle model stays out
    /// of memory, and one that the store has dropped to make room is not learned again and again. `None` if
    /// the folder now belongs to another repository.
    pub fn at(
        tree: &Path,
        watched: &Watched,
        memory: &Memory,
        before: Option<Self>,
    ) -> Result<Option<Self>, Message> {
        let (repo, basis) = Basis::of(&Origin::at(tree))?;
        if repo.common_dir() != watched.git_dir {
            return Ok(None);
        }
        let mut look = Self {
            learned_from: None,
            is_current: true,
            basis,
        };
        if let Some(before) = before.filter(|before| before.still_holds(&look)) {
            return Ok(Some(before));
        }
        for &language in &look.basis.languages {
            let stored = memory.look_up(&repo, language, &look.basis.commits)?;
            look.is_current &= stored.is_current();
            if let Stored::Current(commit, _) | Stored::Older(commit, _) = stored {
                look.learned_from.get_or_insert(commit);
            }
        }
        Ok(Some(look))
    }

    /// `HEAD` matters only while the base has too little to learn from.
    fn still_holds(&self, now: &Self) -> bool {
        let (then, now) = (&self.basis, &now.basis);
        let has_same_base = self.learned_from.as_ref() == now.commits.first();
        self.is_current
            && (&then.selection_key, &then.languages) == (&now.selection_key, &now.languages)
            && (has_same_base || then.commits == now.commits)
    }
}
