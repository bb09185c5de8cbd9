//! Why a file was left as it is, and why stored bytes could not be used.

/// Larger files are refused: they are data, and parsing one would be noticed.
pub const MAX_SOURCE_BYTES: usize = 8 << 20;

/// A result may outgrow its input, but not without end.
pub(crate) const MAX_RESULT_BYTES: usize = 4 * MAX_SOURCE_BYTES;

/// Brackets open at once: 5,000, and some for the class and the method around them.
pub(crate) const MAX_NESTING: usize = 5_100;

/// No line is moved further right. Otherwise a result would grow with the square of its depth.
pub(crate) const MAX_INDENT: u32 = 400;

/// Why a file can be neither formatted nor learned from.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the file is larger than the limit of {} MB", MAX_SOURCE_BYTES >> 20)]
    TooLarge,
    #[error("formatting would make the file larger than the limit of {} MB", MAX_RESULT_BYTES >> 20)]
    ResultTooLarge,
    #[error("brackets are nested deeper than the limit of {MAX_NESTING}")]
    TooDeep { line: usize, column: usize },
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
            Self::Syntax { line, column, .. }
            | Self::Guard { line, column }
            | Self::TooDeep { line, column } => Some((line, column)),
            Self::TooLarge | Self::ResultTooLarge | Self::NotText => None,
        }
    }
}

/// Bytes that are not a sample or a model of this version.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the data is damaged, or was written by another version of style")]
pub struct DecodeError;
