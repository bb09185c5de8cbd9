//! Why a file was left as it is, and why stored bytes could not be used.

/// Larger files are refused: they are data, and parsing one would be noticed.
pub const MAX_SOURCE_BYTES: usize = 8 << 20;

/// Levels of a syntax tree. Twice the nesting that is promised, as one level of source (a call
/// and its arguments, a statement and its block) is often two of the tree.
pub(crate) const MAX_TREE_DEPTH: usize = 10_100;

/// Why a file can be neither formatted nor learned from.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the file is larger than the limit of {} MB", MAX_SOURCE_BYTES >> 20)]
    TooLarge,
    #[error("the code is nested deeper than the limit of {MAX_TREE_DEPTH} syntax levels")]
    TooDeep,
    #[error("the file is not text, or not in an encoding that can be written back unchanged")]
    NotText,
    #[error("{cause}")]
    Syntax {
        line: usize,
        column: usize,
        cause: String,
    },
    #[error("formatting would have changed more than whitespace, which is a bug in style")]
    Guard { line: usize, column: usize },
}

impl Refusal {
    /// Line and column, counted from 1.
    pub fn place(&self) -> Option<(usize, usize)> {
        match *self {
            Self::Syntax { line, column, .. } | Self::Guard { line, column } => {
                Some((line, column))
            }
            Self::TooLarge | Self::TooDeep | Self::NotText => None,
        }
    }
}

/// Bytes that are not a sample or a model of this version.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the data is damaged, or was written by another version of style")]
pub struct DecodeError;
