//! The service, which takes a typed request and gives a typed answer, and the daemon that speeds it up.
//!
//! The service runs in the client's process. It finds the files and the base there, and has them formatted by
//! the daemon's model if it can, or else by one that it loads itself. The daemon, in `server`, holds models in
//! memory and keeps them current. Neither prints, and neither rewrites source files or an index.

mod answer;
mod batch;
mod borrowed;
mod committed;
mod control;
mod coverage;
mod describe;
mod editorconfig;
mod eval;
mod evidence;
mod explain;
mod export;
mod format;
mod formatter;
mod home;
mod house;
mod input;
mod link;
mod overlong;
mod own_languages;
mod paper;
mod paths;
mod platform;
mod request;
mod restyling;
mod retraining;
mod selection;
mod server;
mod service;
mod status;
mod stored;
mod watch_list;
mod wire;

pub use answer::{
    CheckAnswer, Comparison, DescribeAnswer, EvalAnswer, Excerpt, Excerpts, ExplainAnswer,
    ExportAnswer, FileAnswer, Finding, FormatAnswer, LanguageGuide, LanguageModel, Message,
    ModelStatus, Outcome, StatusAnswer,
};
pub use control::{Daemon, Running};
pub use coverage::Coverage;
pub use eval::{Experiment, Study, StudyAnswer, StudyRequest};
pub use home::Home;
pub use own_languages::add_own_languages;
pub use request::{ChangeRequest, ExplainRequest, FormatRequest, Mode, Origin, Target, Text};
pub use retraining::{retrain, wait_for_retraining};
pub use server::{Options, serve};
pub use service::Service;
pub use style_corpus::{OnProgress, Progress};
pub use style_engine::{Evaluation, Precedent};
pub use wire::{RepositoryStatus, Retraining, WireError, decode_request};

/// Whether a file is in a language that the service can format, by its name alone.
pub fn is_supported(path: &style_repo::RepoPath) -> bool {
    style_corpus::language_of(path).is_some()
}

/// Whether two versions of a file parse, and differ in layout alone.
pub fn same_code(path: &style_repo::RepoPath, one: &[u8], other: &[u8]) -> bool {
    style_corpus::language_of(path).is_some_and(|language| language.same_code(one, other))
}
