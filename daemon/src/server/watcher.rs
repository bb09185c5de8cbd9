//! Wakes a repository's keeper when the system reports a change in one of its folders.
//!
//! An event only says "look now". What has changed is the keeper's to find out, so a lost or needless event
//! does no harm.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};
use tokio::sync::Notify;

use super::tasks::locked;

/// Whom to wake for each watched folder.
type Bells = Arc<Mutex<HashMap<PathBuf, Arc<Notify>>>>;

/// One for all repositories, because a user may have only so many.
#[derive(Default)]
pub(super) struct Watcher {
    system: Mutex<Option<RecommendedWatcher>>,
    bells: Bells,
}

impl Watcher {
    /// Rings `bell` for changes in `folders`, and no longer for any others. After an error, for none.
    pub fn watch<'a>(
        &self,
        folders: impl IntoIterator<Item = &'a Path>,
        bell: &Arc<Notify>,
    ) -> notify::Result<()> {
        self.unwatch(bell);
        let mut folders = folders.into_iter();
        let outcome = folders.try_for_each(|folder| self.add(folder, bell));
        outcome.inspect_err(|_| self.unwatch(bell))
    }

    pub fn unwatch(&self, bell: &Arc<Notify>) {
        let folders: Vec<_> = locked(&self.bells)
            .extract_if(|_, other| Arc::ptr_eq(other, bell))
            .collect();
        if let Some(system) = &mut *locked(&self.system) {
            for (folder, _) in folders {
                // A deleted folder has lost its watch already.
                let _ = system.unwatch(&folder);
            }
        }
    }

    fn add(&self, folder: &Path, bell: &Arc<Notify>) -> notify::Result<()> {
        let mut slot = locked(&self.system);
        let system = match slot.take() {
            Some(system) => system,
            None => {
                let bells = Arc::clone(&self.bells);
                // Reads are left out, or the keeper's own would wake it for ever.
                let config = Config::default().with_event_kinds(EventKindMask::CORE);
                RecommendedWatcher::new(move |event| ring(&bells, event), config)?
            }
        };
        locked(&self.bells).insert(folder.to_owned(), Arc::clone(bell));
        slot.insert(system)
            .watch(folder, RecursiveMode::NonRecursive)
    }
}

fn ring(bells: &Bells, event: notify::Result<Event>) {
    let bells = locked(bells);
    match event {
        Ok(event) if !event.need_rescan() => {
            let folders = event.paths.iter().flat_map(|path| path.ancestors().take(2));
            folders
                .filter_map(|folder| bells.get(folder))
                .for_each(|bell| bell.notify_one());
        }
        _ => bells.values().for_each(|bell| bell.notify_one()),
    }
}
