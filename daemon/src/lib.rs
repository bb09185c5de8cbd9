//! The service: a typed request in, a typed answer out.
//!
//! A request carries all that its answer depends on, such as the client's folder and what CI says, so the
//! service can run in the client's process or in another. It never prints, and never writes to a work
//! tree or an index.

mod answer;
mod eval;
mod format;
mod formatter;
mod house;
mod input;
mod paths;
mod request;
mod selection;
mod service;
mod status;

pub use answer::{
    Comparison, EvalAnswer, FileAnswer, Finding, FormatAnswer, LanguageModel, Message, ModelStatus,
    Outcome, StatusAnswer,
};
pub use request::{FormatRequest, Mode, Origin, Target, Text};
pub use service::Service;
pub use style_corpus::{OnProgress, Progress};
pub use style_engine::Evaluation;

/// Whether a file is in a language that the service can format, by its name alone.
pub fn is_supported(path: &style_repo::RepoPath) -> bool {
    style_corpus::language_of(path).is_some()
}
