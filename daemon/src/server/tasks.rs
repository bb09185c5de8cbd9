//! Keeps one task's panic or wait from reaching the others.

use std::sync::{Mutex, MutexGuard, PoisonError};

use style_service::Message;
use style_service::backend::guarded;

/// Nothing here is left half changed by a panic, so one is no reason to fail every later request.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs work that blocks, off the thread that serves everyone. A panic in it becomes a failure.
pub async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Message> + Send + 'static,
) -> Result<T, Message> {
    tokio::task::spawn_blocking(|| guarded(work))
        .await
        .unwrap_or_else(|_| Err(Message::new("the daemon is stopping")))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;

    #[tokio::test]
    async fn a_panic_costs_one_request_even_with_a_lock_in_hand() {
        let shared = Arc::new(Mutex::new(7));
        let held = Arc::clone(&shared);
        let first = blocking::<()>(move || panic!("at {}", locked(&held))).await;
        assert_eq!(first.unwrap_err().text, "a bug in style stopped it: at 7");
        assert_eq!(blocking(move || Ok(*locked(&shared))).await, Ok(7));
    }
}
