//! The daemon's last answer to the question of which model to use. People ask the same many times over, and opening a
//! repository and its store takes half as long as formatting a file.

use std::fs;
use std::path::PathBuf;
use std::time::SystemTime;

use style_corpus::store_file;
use style_repo::Repo;
use style_service::backend::{ModelName, ModelQuery};

use crate::platform;

/// A current model is a function of its query. It is the store's answer for as long as nothing writes to that.
pub(super) struct LastAnswer {
    query: ModelQuery,
    store: Store,
    name: ModelName,
}

/// A store's file, as it was at some time.
#[derive(PartialEq)]
pub(super) struct Store {
    path: PathBuf,
    stamp: (u64, u64, SystemTime),
}

impl Store {
    pub fn of(repo: &Repo) -> Option<Self> {
        Self::at(store_file(repo))
    }

    fn at(path: PathBuf) -> Option<Self> {
        let file = fs::metadata(&path).ok()?;
        let stamp = (
            platform::file_number(&file),
            file.len(),
            file.modified().ok()?,
        );
        Some(Self { path, stamp })
    }
}

impl LastAnswer {
    /// `store` is as it was before it was read.
    pub fn new(query: ModelQuery, store: Store, name: ModelName) -> Self {
        Self { query, store, name }
    }

    pub fn to(&self, query: &ModelQuery) -> Option<ModelName> {
        let is_unwritten = || Store::at(self.store.path.clone()).as_ref() == Some(&self.store);
        (*query == self.query && is_unwritten()).then(|| self.name.clone())
    }
}
