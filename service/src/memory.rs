//! What a client that lives long, as the language server does, keeps from one request to the next.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use style_corpus::Learned;
use style_engine::ParseCache;

/// An editor may have files of several languages and repositories open.
const MOST_MODELS: usize = 8;

/// The last few models, and the trees of the text that is being typed. It changes no answer.
pub struct Memory {
    /// The last that was used comes first.
    models: Mutex<Vec<Arc<Learned>>>,
    pub(crate) parses: Arc<ParseCache>,
}

impl Default for Memory {
    fn default() -> Self {
        Self {
            models: Mutex::default(),
            parses: Arc::new(ParseCache::following_edits()),
        }
    }
}

impl Memory {
    pub(crate) fn recall(&self, digest: &str) -> Option<Arc<Learned>> {
        self.models().iter().find(|it| it.digest == digest).cloned()
    }

    pub(crate) fn keep(&self, learned: &Arc<Learned>) {
        let mut models = self.models();
        models.retain(|other| other.digest != learned.digest);
        models.insert(0, Arc::clone(learned));
        models.truncate(MOST_MODELS);
    }

    fn models(&self) -> MutexGuard<'_, Vec<Arc<Learned>>> {
        self.models.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
