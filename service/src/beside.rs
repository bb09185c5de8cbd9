//! Work that mostly waits, as for git or the store, is done beside other work. It takes none of rayon's threads.

use std::panic::resume_unwind;
use std::thread;

/// Gives what `job` does on a thread of its own, while this one does `meanwhile`.
pub(crate) fn beside<T: Send>(job: impl FnOnce() -> T + Send, meanwhile: impl FnOnce()) -> T {
    thread::scope(|scope| {
        let job = scope.spawn(job);
        meanwhile();
        job.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}
