//! A typed request in, a typed answer out, the same with or without a daemon.
//!
//! The service runs in the client's process. It finds the files and the base there, and has them formatted by
//! the daemon's model if it can, or else by one that it loads itself. It never prints, and never rewrites
//! source files or an index.

mod answer;
mod background;
mod batch;
mod beside;
mod borrowed;
mod check_answer;
mod committed;
mod coverage;
mod describe;
mod editorconfig;
mod eval;
mod evidence;
mod example_files;
mod examples;
mod explain;
mod export;
mod folders;
mod format;
mod formatter;
mod input;
mod job;
mod limits;
mod linters;
mod memory;
mod overlong;
mod own_languages;
mod panics;
mod paper;
mod paths;
mod preview;
mod project;
mod request;
mod restyling;
mod selection;
mod service;
mod status;
mod stored;
mod upkeep;
mod verdict;

pub use answer::{
    Comparison, DescribeAnswer, EvalAnswer, Excerpt, Excerpts, ExplainAnswer, Explained,
    ExportAnswer, FileAnswer, Finding, FormatAnswer, LanguageGuide, LanguageModel, Message,
    ModelStatus, Outcome, StatusAnswer,
};
pub use check_answer::CheckAnswer;
pub use coverage::Coverage;
pub use describe::GuideAnswer;
pub use eval::{Assessment, Experiment, Study, StudyAnswer, StudyRequest};
pub use examples::ExamplesAnswer;
pub use limits::LimitStatus;
pub use memory::Memory;
pub use own_languages::add_own_languages;
pub use preview::{PreviewAnswer, ReplayedCommit, ReplayedFile, Skipped};
pub use request::{ChangeRequest, ExplainRequest, FormatRequest, Mode, Origin, Target, Text};
pub use service::Service;
pub use style_corpus::{OnProgress, Progress};
pub use style_engine::{Evaluation, Precedent};
pub use verdict::{Recommendation, Verdict};

/// What `style-daemon` builds on. It changes with that crate, and is for no other.
#[doc(hidden)]
pub mod backend {
    pub use crate::answer::cannot;
    pub use crate::background::{Background, ModelName, ModelQuery, Remote};
    pub use crate::folders::{HOME_VARIABLE, state_folder};
    pub use crate::formatter::{Done, Seen, Task};
    pub use crate::panics::guarded;
    pub use crate::stored::Stored;
    pub use crate::upkeep::{Basis, update_store};
}

/// Whether a file is in a language that the service can format, by its name alone.
pub fn is_supported(path: &style_repo::RepoPath) -> bool {
    style_corpus::language_of(path).is_some()
}

/// Whether two versions of a file parse, and differ in layout alone.
pub fn same_code(path: &style_repo::RepoPath, one: &[u8], other: &[u8]) -> bool {
    style_corpus::language_of(path).is_some_and(|language| language.same_code(one, other))
}

/// Whether they parse, and differ in nothing but layout and what a convention may change.
pub fn same_meaning(path: &style_repo::RepoPath, one: &[u8], other: &[u8]) -> bool {
    style_corpus::language_of(path).is_some_and(|language| language.same_meaning(one, other))
}
