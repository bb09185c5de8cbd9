//! A panic costs one file or one request, and never the process.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use crate::Message;

/// Turns a panic into a failure.
pub fn guarded<T>(job: impl FnOnce() -> Result<T, Message>) -> Result<T, Message> {
    panic::catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|payload| Err(bug(&*payload)))
}

fn bug(payload: &(dyn Any + Send)) -> Message {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let cause = owned
        .or(payload.downcast_ref::<&str>().copied())
        .unwrap_or("a panic");
    Message::new(format!("a bug in style stopped it: {cause}"))
}
