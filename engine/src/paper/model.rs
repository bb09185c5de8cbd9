//! The exemplars of a corpus, which are the paper's model.

use serde::{Deserialize, Serialize};

use super::PaperSample;
use super::directive::{Hpos, IndentSteps, Ws};
use super::feature::{HposContext, WsContext, with_pair};
use super::lists::ListLengths;
use super::neighbours::Neighbours;
use super::pairs::Pairs;
use crate::learn::Margins;
use crate::{DecodeError, Language};

const PUBLISHED_K: usize = 11;

/// The paper's counterpart of [`crate::Model`].
pub struct PaperModel {
    pub(super) language: &'static Language,
    pub(crate) learned: Learned,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Learned {
    pub(super) ws: Neighbours<WsContext, Ws>,
    pub(super) hpos: Neighbours<HposContext, Hpos>,
    pub(super) pairs: Pairs,
    pub(super) list_lengths: ListLengths,
    /// How many neighbours vote.
    pub k: usize,
    pub indent_size: u32,
    /// Only for writing a column out, as tabs or as spaces.
    pub margins: Margins,
}

impl PaperModel {
    /// `None` if there is not one exemplar.
    pub fn train(language: &'static Language, samples: &[&PaperSample]) -> Option<Self> {
        if samples.iter().all(|sample| sample.ws.is_empty()) {
            return None;
        }
        let mut pairs = Pairs::default();
        samples.iter().for_each(|sample| pairs.add(&sample.pairs));
        let indent_size = IndentSteps::indent_size(samples.iter().map(|sample| sample.steps));
        let ws = (samples.iter().flat_map(|sample| &sample.ws)).map(|(exemplar, count)| {
            let context = with_pair(exemplar.context, pairs.paired(&exemplar.candidates));
            (context, exemplar.directive, *count)
        });
        let hpos = (samples.iter().flat_map(|sample| &sample.hpos)).map(|(exemplar, count)| {
            let directive = exemplar.directives[indent_size as usize - 1];
            (exemplar.context, directive, *count)
        });
        let lines: Vec<_> = samples.iter().map(|sample| &sample.lines).collect();
        let learned = Learned {
            ws: Neighbours::new(ws),
            hpos: Neighbours::new(hpos),
            pairs,
            list_lengths: ListLengths::learn(samples.iter().flat_map(|sample| &sample.lists)),
            k: PUBLISHED_K,
            indent_size,
            margins: Margins::learn(&lines),
        };
        Some(Self { language, learned })
    }

    /// The bytes are valid only for the same language and extractor version.
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_stdvec(&self.learned).expect("a model is plain data")
    }

    pub fn from_bytes(language: &'static Language, bytes: &[u8]) -> Result<Self, DecodeError> {
        let learned = postcard::from_bytes(bytes).or(Err(DecodeError))?;
        Ok(Self { language, learned })
    }
}
