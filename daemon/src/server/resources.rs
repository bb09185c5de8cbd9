//! What the keepers of all repositories share.

use tokio::sync::Semaphore;

use super::memory::Memory;
use super::watcher::Watcher;
use crate::Daemon;

/// Each learner uses all cores, so more would only cost memory. Fewer would let one large repository hold
/// up the others.
const MOST_LEARNERS: usize = 4;

pub(super) struct Resources {
    pub daemon: Daemon,
    pub memory: Memory,
    pub watcher: Watcher,
    pub learners: Semaphore,
}

impl Resources {
    pub fn new(daemon: Daemon) -> Self {
        Self {
            daemon,
            memory: Memory::default(),
            watcher: Watcher::default(),
            learners: Semaphore::new(MOST_LEARNERS),
        }
    }
}
