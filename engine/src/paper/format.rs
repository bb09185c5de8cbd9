//! Predicts and carries out a directive for each token, from the first to the last (section 3.5).

use rustc_hash::FxHashMap;

use super::PaperModel;
use super::directive::{Hpos, Ws};
use super::feature::{Features, HposContext, WsContext, with_pair};
use super::lists::Lists;
use super::model::Learned;
use super::outline::Outline;
use super::pairs::Siblings;
use super::placement::Placement;
use crate::error::MAX_INDENT;
use crate::format::{Freedom, Plan, Records, Selection, render, reparse};
use crate::reason::edits_between;
use crate::source::{Decoded, Gap, SourceFile, Syntax};
use crate::{Formatted, Refusal, Request, Unread};

impl PaperModel {
    /// Lays the selected lines out from scratch, whatever the request's mode and preferences. The
    /// result has the tokens and the tree of the input, or is refused.
    pub fn format(&self, request: &Request) -> Result<Formatted, Refusal> {
        Ok(self.review(request)?.0)
    }

    /// The same, with the selected lines of the input that could not be read.
    pub fn review(&self, request: &Request) -> Result<(Formatted, Vec<Unread>), Refusal> {
        let decoded = Decoded::new(request.source)?;
        let read =
            |syntax| SourceFile::new(self.language, syntax, self.learned.margins.tab_width());
        let input = read(Syntax::parse(self.language, &decoded.text)?);
        let selection = Selection::new(&decoded.text, request.lines);
        let plan = Plan {
            continues_comment: vec![false; input.typed.len()],
            gaps: self.choose_gaps(&input, &selection),
            is_strict: true,
            records: Records::default(),
        };
        let text = render(&self.learned.margins, &input, &selection, plan).text;
        let output = SourceFile::new(
            self.language,
            reparse(&input.syntax, &text)?,
            input.tab_width,
        );
        let formatted = Formatted {
            edits: edits_between(&input, &output),
            bytes: decoded.encode(&text),
        };
        Ok((formatted, input.syntax.unread(|line| selection.has(line))))
    }

    fn choose_gaps(&self, file: &SourceFile, selection: &Selection) -> Vec<Gap> {
        let mut lists = Lists::of(file);
        for list in &mut lists.all {
            list.is_oversize = self.learned.list_lengths.is_oversize(list);
        }
        let mut predictor = Predictor {
            model: &self.learned,
            outline: Outline::new(&file.syntax),
            siblings: Siblings::of(&file.syntax),
            lists,
            known_ws: FxHashMap::default(),
            known_hpos: FxHashMap::default(),
        };
        let mut placement = Placement::new(file);
        let choose = |token: usize| {
            // The whitespace before a comment is all that the paper takes from its input.
            let gap = match token == 0 || file.syntax.tokens[token].is_comment() {
                true => file.typed[token].gap,
                false => predictor.choose(&placement, selection.freedom(file, token)),
            };
            placement.push(gap);
            gap
        };
        (0..file.typed.len()).map(choose).collect()
    }
}

struct Predictor<'a> {
    model: &'a Learned,
    outline: Outline<'a>,
    siblings: Siblings,
    lists: Lists,
    known_ws: FxHashMap<WsContext, Option<Ws>>,
    known_hpos: FxHashMap<HposContext, Option<Hpos>>,
}

impl Predictor<'_> {
    /// The predicted gap before a code token, as far as `freedom` and the lexer allow.
    fn choose(&mut self, placement: &Placement, freedom: Freedom) -> Gap {
        let (syntax, token) = (self.outline.syntax, placement.token());
        let typed = placement.file.typed[token].gap;
        let would_fuse =
            (syntax.grammar).would_fuse(syntax.token_text(token - 1), syntax.token_text(token));
        if would_fuse && typed == Gap::Spaces(0) {
            return typed;
        }
        let features = Features::of(&self.outline, &self.lists, placement);
        let (spaces, newlines) = match self.predict_ws(&features, placement) {
            Ws::Spaces(spaces) => (u32::from(spaces).max(would_fuse.into()), 0),
            Ws::Newlines(newlines) => (1, u32::from(newlines)),
        };
        let (typed_blank_lines, typed_column) = match typed {
            _ if freedom.may_rebreak && newlines == 0 => return Gap::Spaces(spaces),
            Gap::Spaces(_) if freedom.may_rebreak => (0, 0),
            Gap::Spaces(_) if freedom.may_move => return Gap::Spaces(spaces),
            Gap::Spaces(_) => return typed,
            Gap::Break {
                blank_lines,
                column,
            } => (blank_lines, column),
        };
        Gap::Break {
            blank_lines: (freedom.least_blank_lines).map_or(typed_blank_lines, |least| {
                least.max(newlines.saturating_sub(1))
            }),
            column: match freedom.may_move {
                true => syntax.level_column(
                    token,
                    |first| placement.placed[first as usize].column,
                    || self.predict_column(&features, placement),
                ),
                false => typed_column,
            },
        }
    }

    fn predict_ws(&mut self, features: &Features, placement: &Placement) -> Ws {
        let (model, candidates) = (self.model, self.siblings.candidates(placement));
        let context = with_pair(features.for_ws(), model.pairs.paired(&candidates));
        let known = self.known_ws.entry(context);
        (known.or_insert_with(|| model.ws.predict(&context, model.k))).unwrap_or(Ws::Spaces(1))
    }

    fn predict_column(&mut self, features: &Features, placement: &Placement) -> u32 {
        let (model, context) = (self.model, features.for_hpos());
        let known = self.known_hpos.entry(context);
        let hpos = known.or_insert_with(|| model.hpos.predict(&context, model.k));
        let column = hpos
            .unwrap_or_default()
            .column(placement, model.indent_size);
        column.min(MAX_INDENT)
    }
}
