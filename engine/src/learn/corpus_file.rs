//! What a model is trained on.

use super::sample::Sample;

/// One file of a corpus.
pub struct CorpusFile {
    /// From the root of the corpus, with `/` between folders.
    pub path: String,
    pub sample: Sample,
    /// How many commits before the base the file was added, if that is known. Only the order of
    /// these matters, and which are equal.
    pub added: Option<u32>,
}
