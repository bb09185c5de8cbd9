//! What the service answers. Text from a repository is passed on as it is: the client escapes it.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use style_engine::{Decision, Evaluation, Example, Precedent, StyleGuide};
use style_repo::RepoPath;

/// A notice or a failure, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{text}")]
pub struct Message {
    pub text: String,
    /// The way out.
    pub hint: Option<String>,
}

impl Message {
    pub(crate) fn add_once_to(self, notices: &mut Vec<Self>) {
        if !notices.contains(&self) {
            notices.push(self);
        }
    }

    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            hint: None,
        }
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }
}

/// A failure with a file or a folder.
pub fn cannot(verb: &str, path: &Path, cause: impl std::fmt::Display) -> Message {
    Message::new(format!("cannot {verb} {}: {cause}", path.display()))
}

impl From<style_repo::Error> for Message {
    fn from(error: style_repo::Error) -> Self {
        Self {
            text: error.to_string(),
            hint: error.hint(),
        }
    }
}

impl From<style_corpus::Error> for Message {
    fn from(error: style_corpus::Error) -> Self {
        Self {
            text: error.to_string(),
            hint: error.hint(),
        }
    }
}

impl From<style_corpus::Notice> for Message {
    fn from(notice: style_corpus::Notice) -> Self {
        Self::new(notice.to_string()).with_hint(notice.hint())
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct FormatAnswer {
    pub files: Vec<FileAnswer>,
    /// For [`Target::Branch`](crate::Target::Branch). `None` if there was no base, and all lines counted.
    pub comparison: Option<Comparison>,
    pub notices: Vec<Message>,
}

/// What a branch was compared with.
#[derive(Debug, Serialize, Deserialize)]
pub struct Comparison {
    /// What to pass as `--base` on another machine to get the same lines.
    pub revision: String,
    pub commit: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct FileAnswer {
    /// Absolute.
    pub location: OsString,
    /// `None` for a file outside the work tree.
    pub path: Option<RepoPath>,
    /// How many of its lines the model looked at. Those that could not be read do not count.
    pub lines: usize,
    pub outcome: Outcome,
}

impl FileAnswer {
    /// What a notice calls it.
    pub(crate) fn name(&self) -> String {
        (self.path.as_ref())
            .map_or_else(|| self.location.display().to_string(), RepoPath::to_string)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Outcome {
    Fits,
    Changed {
        #[serde(with = "serde_bytes")]
        old: Vec<u8>,
        #[serde(with = "serde_bytes")]
        new: Vec<u8>,
        /// May be empty in the answer of `Service::rewrite`.
        findings: Vec<Finding>,
    },
    /// It is generated, vendored, or excluded by the settings.
    Excluded,
    /// There is too little of its language to learn from.
    NoModel,
    Refused {
        reason: String,
        place: Option<(usize, usize)>,
    },
}

/// One mistake in the layout, or one line that is too long.
#[derive(Debug, Serialize, Deserialize)]
pub struct Finding {
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    /// Shared by the findings of one line, which may be enormous.
    pub source_line: Arc<str>,
    pub expected: String,
    pub precedent: Option<Precedent>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct StatusAnswer {
    pub trunk: Option<String>,
    pub base: Option<String>,
    /// Why there is no base.
    pub no_base: Option<Message>,
    pub model: ModelStatus,
    /// The model file that the settings say to use instead.
    pub borrowed: Option<String>,
    pub notices: Vec<Message>,
}

/// The models of all languages, taken together.
#[derive(Debug, Serialize, Deserialize)]
pub struct ModelStatus {
    /// The commit that was learned from.
    pub commit: Option<String>,
    pub digest: Option<String>,
    pub files: usize,
    /// False if the next command would have to look at the base again.
    pub current: bool,
    pub languages: Vec<LanguageModel>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct LanguageModel {
    pub language: String,
    pub commit: String,
    pub digest: String,
    pub files: usize,
    /// A line for each style that the repository has.
    pub styles: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct EvalAnswer {
    /// Each language that has enough files, by name.
    pub languages: BTreeMap<String, Evaluation>,
    pub notices: Vec<Message>,
}

/// A few lines of a file, without their endings.
#[derive(Debug)]
pub struct Excerpt {
    pub first_line: usize,
    pub lines: Vec<String>,
}

/// The lines of the corpus that each example stands for.
pub type Excerpts = BTreeMap<Example, Excerpt>;

#[derive(Debug, Default)]
pub struct ExplainAnswer {
    /// Empty if there is nothing to explain, and then a notice says why.
    pub decisions: Vec<Decision>,
    /// The line that they are about.
    pub source: Option<Excerpt>,
    pub excerpts: Excerpts,
    /// What the model was learned from, in a few words.
    pub provenance: String,
    pub notices: Vec<Message>,
}

/// An [`ExplainAnswer`] with the reason for each decision.
#[derive(Debug)]
#[non_exhaustive]
pub struct Explained {
    pub answer: ExplainAnswer,
    pub reasons: Vec<String>,
    /// Whether only the lines that differ from the base were formatted, and not the whole file.
    pub is_of_change: bool,
}

impl Explained {
    pub(crate) fn nothing(answer: ExplainAnswer) -> Self {
        Self {
            answer,
            reasons: Vec::new(),
            is_of_change: false,
        }
    }
}

#[derive(Debug)]
pub struct DescribeAnswer {
    pub languages: Vec<LanguageGuide>,
    pub notices: Vec<Message>,
}

#[derive(Debug)]
pub struct LanguageGuide {
    pub language: String,
    /// What the model was learned from, in a few words.
    pub provenance: String,
    /// Commonest first.
    pub styles: Vec<StyleGuide>,
    pub excerpts: Excerpts,
}

#[derive(Debug)]
pub struct ExportAnswer {
    /// The size of the model file.
    pub bytes: usize,
    /// How many scrubbed files it holds of each language.
    pub files: BTreeMap<String, usize>,
    pub notices: Vec<Message>,
}
