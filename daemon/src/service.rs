use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use crate::{EvalAnswer, FormatAnswer, FormatRequest, Message, OnProgress, Origin, StatusAnswer};
use crate::{eval, format, status};

/// Answers requests. Each method blocks, and a panic in one costs that request alone.
pub struct Service<'a> {
    progress: OnProgress<'a>,
}

impl<'a> Service<'a> {
    /// `progress` hears from any request that has to learn.
    pub fn new(progress: OnProgress<'a>) -> Self {
        Self { progress }
    }

    /// Formats in memory. What to do with the result is up to the client.
    pub fn format(&self, request: FormatRequest) -> Result<FormatAnswer, Message> {
        guarded(|| format::answer(request, self.progress))
    }

    /// Brings the model up to date, and describes it.
    pub fn learn(&self, origin: &Origin) -> Result<StatusAnswer, Message> {
        guarded(|| status::learn(origin, self.progress))
    }

    /// Describes the stored model, without learning.
    pub fn status(&self, origin: &Origin) -> Result<StatusAnswer, Message> {
        guarded(|| status::look(origin))
    }

    /// Cross-validates on the files that would be learned from.
    pub fn eval(&self, origin: &Origin) -> Result<EvalAnswer, Message> {
        guarded(|| eval::answer(origin))
    }
}

/// Turns a panic into a failure.
pub(crate) fn guarded<T>(job: impl FnOnce() -> Result<T, Message>) -> Result<T, Message> {
    panic::catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|payload| Err(bug(&*payload)))
}

fn bug(payload: &(dyn Any + Send)) -> Message {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let cause = owned
        .or(payload.downcast_ref::<&str>().copied())
        .unwrap_or("a panic");
    Message::new(format!("a bug in style stopped it: {cause}"))
}
