//! Learns how a corpus lays out its code, and lays out other code the same way.
//!
//! Source text goes in and text comes out: there are no files here, no git, no clock, and no rule
//! of style. [`Sample::extract`] captures the exemplars of one file, [`Model::train`] learns from
//! many, and [`Model::format`] applies what was learned.

mod context;
mod convention;
mod error;
mod eval;
mod examples;
mod format;
mod hash;
mod language;
mod learn;
mod paper;
mod reason;
mod review;
mod scrub;
mod source;
mod words;

pub use convention::Convention;
pub use error::{DecodeError, MAX_SOURCE_BYTES, Refusal};
pub use eval::experiment::{Curve, Experiments, Invariance, LeaveOneOut};
pub use eval::reliability::{Band, reliability};
pub use eval::{
    Classifier, EvalFile, Evaluation, Inconsistency, Quartiles, evaluate, evaluate_by_file,
};
pub use examples::{Disagreement, ExampleFile, Taught};
pub use format::{Mode, Overlong, Preferences, Request, Strictness};
pub use language::{Description, Language};
pub use learn::{
    Authority, CorpusFile, EditorConfig, Example, Habit, LinterLimit, Model, Rival, Sample,
    StyleSummary, Topic,
};
pub use paper::{PaperModel, PaperSample};
pub use reason::{
    Alternative, ConventionHabit, Decision, Edit, Explanation, FolderShare, Neighbour, Precedent,
    StyleGuide,
};
pub use review::{Formatted, Review};
pub use scrub::scrub;
pub use source::{ParseCache, Unread, decode, is_generated};
