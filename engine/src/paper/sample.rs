//! What one file teaches the paper's classifier. It depends on the file's bytes alone, so what
//! takes the whole corpus to settle, the pairs and the size of an indent, is left open.

use rustc_hash::FxHashMap;

use super::directive::{Hpos, IndentSteps, MAX_INDENT_SIZE, Ws};
use super::feature::{Features, HposContext, WsContext};
use super::lists::{List, Lists};
use super::outline::Outline;
use super::pairs::{Candidate, Pairs, Siblings};
use super::placement::Placement;
use crate::learn::LineCounts;
use crate::source::{Decoded, SourceFile, Syntax, guess_tab_width};
use crate::{Language, Refusal};

#[derive(PartialEq, Eq, Hash)]
pub(super) struct WsExemplar {
    pub context: WsContext,
    pub candidates: Vec<Candidate>,
    pub directive: Ws,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct HposExemplar {
    pub context: HposContext,
    /// If an indent is 1 column, if it is 2, and so on.
    pub directives: [Hpos; MAX_INDENT_SIZE],
}

/// The distinct exemplars of one file, each with its count.
pub struct PaperSample {
    pub(super) ws: Vec<(WsExemplar, u32)>,
    pub(super) hpos: Vec<(HposExemplar, u32)>,
    pub(super) pairs: Pairs,
    pub(super) lists: Vec<List>,
    pub(super) steps: IndentSteps,
    pub(super) lines: LineCounts,
}

impl PaperSample {
    pub fn extract(language: &Language, source: &[u8]) -> Result<Self, Refusal> {
        let decoded = Decoded::new(source)?;
        let syntax = Syntax::parse(language, &decoded.text)?;
        let file = SourceFile::new(language, syntax, guess_tab_width(&decoded.text));
        let (outline, siblings) = (Outline::new(&file.syntax), Siblings::of(&file.syntax));
        let lists = Lists::of(&file);
        let (mut ws, mut hpos) = (FxHashMap::default(), FxHashMap::default());
        Placement::replay(&file, |placement| {
            let token = placement.token();
            if token == 0 || file.frozen[token] {
                return;
            }
            let (typed, features) = (file.typed[token], Features::of(&outline, &lists, placement));
            let exemplar = WsExemplar {
                context: features.for_ws(),
                candidates: siblings.candidates(placement),
                directive: Ws::of(typed.gap),
            };
            *ws.entry(exemplar).or_default() += 1;
            if typed.gap.is_break() {
                let capture = |index| Hpos::capture(placement, typed.column, index as u32 + 1);
                let exemplar = HposExemplar {
                    context: features.for_hpos(),
                    directives: std::array::from_fn(capture),
                };
                *hpos.entry(exemplar).or_default() += 1;
            }
        });
        Ok(Self {
            ws: ws.into_iter().collect(),
            hpos: hpos.into_iter().collect(),
            pairs: siblings.pairs(&file.syntax),
            lists: lists.all,
            steps: IndentSteps::of(&file),
            lines: LineCounts::of(&file),
        })
    }
}
