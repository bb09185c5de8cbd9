//! What installing and uninstalling did.

use std::path::PathBuf;

use crate::Manager;

/// What [`install`](crate::install) did about one hook.
pub enum Installed {
    /// Our script is in place. `kept` is the hook that was there first, which still runs.
    Script { kept: Option<PathBuf> },
    /// A file that the user maintains runs `style` already.
    AlreadyCalled { file: PathBuf },
    /// Nothing was written: the user must add [`Hook::command`](crate::Hook::command) to `file`.
    LineNeeded { manager: Manager, file: PathBuf },
}

/// What [`uninstall`](crate::uninstall) did about one hook.
pub enum Uninstalled {
    Absent,
    Removed,
    /// The hook that was there first is back.
    Restored,
    /// A file that the user maintains runs `style`, and is theirs to edit.
    StillCalled {
        file: PathBuf,
    },
    /// Another hook has taken the place of ours, so the one that was there first stays at `kept`.
    Displaced {
        kept: PathBuf,
    },
}
