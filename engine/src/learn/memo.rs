//! Answers that a style has worked out before. Most contexts of a file have come up in another, or in its last version.

use std::hash::BuildHasher;
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::context::{Context, PackedContext};

/// Parts with a lock each. Fewer make threads wait for each other.
const SHARDS: usize = 32;

/// A shard that has so many is emptied, which keeps a memo within three megabytes.
const MOST_ANSWERS: usize = 440;

/// Remembers a function of contexts without hints. A copy starts empty, as it is made for a style that will differ.
pub struct Memo<T>([Mutex<FxHashMap<PackedContext, T>>; SHARDS]);

impl<T: Copy> Memo<T> {
    pub fn get(&self, context: &Context, work_out: impl FnOnce() -> T) -> T {
        let shard = &self.0[FxBuildHasher.hash_one(context.fine_features()) as usize % SHARDS];
        let mut answers = shard.lock().unwrap_or_else(PoisonError::into_inner);
        if answers.len() == MOST_ANSWERS {
            answers.clear();
        }
        *answers
            .entry(PackedContext::new(context))
            .or_insert_with(work_out)
    }
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<T> Clone for Memo<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}
