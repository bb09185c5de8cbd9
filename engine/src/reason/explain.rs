//! The decisions behind one line.

use serde::{Deserialize, Serialize};

use super::precedent::{Choice, Place, replay};
use super::words::{counted, quote};
use crate::context::{Context, FEATURES, Feature, Layout};
use crate::format::Rules;
use crate::learn::Exemplar;
use crate::source::{Decoded, SourceFile, line_start};
use crate::{CorpusFile, Model, Refusal, Request};

/// Exemplars shown for a decision, each from another file.
const NEIGHBOURS: usize = 3;

/// Alternatives less likely than this are shown only if the corpus or the author chose them.
const NEGLIGIBLE: f32 = 0.01;

/// Decisions explained for one line, which may be enormous.
const MAX_DECISIONS: usize = 12;

/// One question about one gap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// Of the token after the gap, in characters from 1.
    pub column: usize,
    pub question: String,
    /// The answer that the file has.
    pub typed: String,
    /// The answer that it has after formatting.
    pub decided: String,
    /// Likeliest first.
    pub alternatives: Vec<Alternative>,
    /// Gaps of the corpus in a like context.
    pub out_of: usize,
    /// Nearest first.
    pub neighbours: Vec<Neighbour>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    pub answer: String,
    /// The model's probability for this very gap.
    pub share: f32,
    /// How many of `Decision::out_of` have this answer.
    pub times: usize,
}

/// An exemplar whose context is much like the gap's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neighbour {
    /// Of the token after its gap.
    pub place: Place,
    /// Its answer; for a column, the one that the same position would give here.
    pub answer: String,
}

impl Model {
    /// With a column, the decisions about the gap before the token there. Without one, those about
    /// how the line starts, and every other that formatting would reverse. Empty if no token starts
    /// on the line. Neighbours are sought in `corpus`.
    pub fn explain(
        &self,
        request: &Request,
        line: usize,
        column: Option<usize>,
        corpus: &[CorpusFile],
    ) -> Result<Vec<Decision>, Refusal> {
        let rules = self.rules_for(request);
        let formatted = self.format(request)?.bytes;
        let (before, after) = (Decoded::new(request.source)?, Decoded::new(&formatted)?);
        let (input, output) = (
            self.read(&rules, &before.text)?,
            self.read(&rules, &after.text)?,
        );
        let tokens = tokens_on(&input, line);
        let pointed = column.and_then(|column| {
            tokens
                .iter()
                .rfind(|token| token.1 <= column)
                .or(tokens.first())
        });
        let is_witness = |file: &&CorpusFile| {
            file.path != request.path && rules.style.paths.binary_search(&file.path).is_ok()
        };
        let corpus: Vec<_> = corpus.iter().filter(is_witness).collect();

        let mut decisions = Vec::new();
        replay(&output, |layout| {
            let gap = layout.gap();
            let Ok(at) = tokens.binary_search_by_key(&gap, |token| token.0) else {
                return;
            };
            let (typed, decided) = (input.typed[gap].gap, output.typed[gap].gap);
            let is_asked = pointed.map_or(at == 0, |token| token.0 == gap);
            for choice in Choice::all(decided) {
                let old = Choice::all(typed)
                    .into_iter()
                    .find(|old| std::mem::discriminant(old) == std::mem::discriminant(&choice));
                let is_reversed = column.is_none() && old.is_some_and(|old| old != choice);
                // Whether a comment has a line of its own is never the model's decision.
                let is_open = !matches!(choice, Choice::Break(_))
                    || gap > 0 && !output.syntax.touches_comment(gap);
                if (is_asked || is_reversed) && is_open && decisions.len() < MAX_DECISIONS {
                    let case = Case {
                        rules: &rules,
                        layout,
                        choice,
                        context: choice.context(&rules, layout),
                    };
                    decisions.push(case.decision(&output, tokens[at].1, old, &corpus));
                }
            }
        });
        Ok(decisions)
    }
}

/// The tokens that start on a line, each with its column in characters.
fn tokens_on(file: &SourceFile, line: usize) -> Vec<(usize, usize)> {
    let (text, mut last) = (file.syntax.text, None);
    let on_line = (0..file.typed.len()).filter(|&token| file.typed[token].line as usize == line);
    let place = |token: usize| {
        let start = file.syntax.tokens[token].start as usize;
        let (from, column) = last.unwrap_or_else(|| (line_start(&text[..start]), 1));
        let column = column + text[from..start].chars().count();
        last = Some((start, column));
        (token, column)
    };
    on_line.map(place).collect()
}

/// One choice at one gap.
struct Case<'a> {
    rules: &'a Rules<'a>,
    layout: &'a Layout<'a>,
    choice: Choice,
    context: Context,
}

impl Case<'_> {
    fn decision(
        &self,
        file: &SourceFile,
        column: usize,
        typed: Option<Choice>,
        corpus: &[&CorpusFile],
    ) -> Decision {
        let gap = self.layout.gap();
        let (left, right) = (
            quote(file.syntax.token_text(gap.saturating_sub(1))),
            quote(file.syntax.token_text(gap)),
        );
        let question = match self.choice {
            Choice::Spaces(_) => format!("How many spaces go between {left} and {right}?"),
            Choice::Break(_) => format!("Does {right} start a line?"),
            Choice::BlankLines(_) => format!("How many blank lines go before {right}?"),
            Choice::Column(_) => format!("How far is {right} indented?"),
        };
        let record = self.choice.record(self.rules, &self.context);
        let mut alternatives = Vec::new();
        for (choice, share) in self.shares(typed) {
            let precedent =
                record.and_then(|record| choice.precedent(self.rules, self.layout, record));
            let times = precedent.map_or(0, |precedent| precedent.times);
            if share >= NEGLIGIBLE
                || times > 0
                || [typed, Some(self.choice)].contains(&Some(choice))
            {
                alternatives.push(Alternative {
                    answer: answer(choice),
                    share,
                    times,
                });
            }
        }
        Decision {
            column,
            question,
            typed: answer(typed.unwrap_or(Choice::Break(!file.typed[gap].gap.is_break()))),
            decided: answer(self.choice),
            alternatives,
            out_of: record.map_or(0, |record| record.gaps() as usize),
            neighbours: self.neighbours(corpus),
        }
    }

    /// Every answer that the model knows, and the typed one, likeliest first.
    fn shares(&self, typed: Option<Choice>) -> Vec<(Choice, f32)> {
        let odds = self.choice.classifier(self.rules).odds(&self.context);
        let known = (0..).zip(odds.0).filter_map(|(class, share)| {
            Some((self.choice.of_class(self.rules, self.layout, class)?, share))
        });
        let mut shares: Vec<(Choice, f32)> = Vec::new();
        for (choice, share) in known.chain(typed.map(|typed| (typed.capped(), 0.0))) {
            match shares.iter_mut().find(|other| other.0 == choice) {
                Some(other) => other.1 += share,
                None => shares.push((choice, share)),
            }
        }
        shares.sort_by(|one, other| other.1.total_cmp(&one.1));
        shares
    }

    fn neighbours(&self, corpus: &[&CorpusFile]) -> Vec<Neighbour> {
        let node = self.context[Feature::Node];
        let nearest_in = |file: &&CorpusFile| {
            let alike = file
                .sample
                .exemplars
                .iter()
                .filter(|exemplar| exemplar.context[Feature::Node] == node);
            let scored = alike.filter_map(|exemplar| {
                Some((
                    self.distance(exemplar),
                    exemplar.line,
                    self.answer_of(exemplar)?,
                ))
            });
            let (distance, line, choice) = scored.min_by_key(|scored| (scored.0, scored.1))?;
            let place = Place {
                path: file.path.clone(),
                line: line as usize,
            };
            Some((
                distance,
                Neighbour {
                    place,
                    answer: answer(choice),
                },
            ))
        };
        let mut nearest: Vec<_> = corpus.iter().filter_map(nearest_in).collect();
        nearest
            .sort_by(|one, other| (one.0, &one.1.place.path).cmp(&(other.0, &other.1.place.path)));
        nearest
            .into_iter()
            .take(NEIGHBOURS)
            .map(|(_, neighbour)| neighbour)
            .collect()
    }

    /// Whether the keys differ, and then in how many features the contexts do.
    fn distance(&self, exemplar: &Exemplar) -> (bool, bool, usize) {
        let other = exemplar.context.against(self.rules.margins.line.limit);
        let differing = FEATURES
            .iter()
            .filter(|&&feature| other[feature] != self.context[feature]);
        (
            other.coarse_key() != self.context.coarse_key(),
            other.fine_key() != self.context.fine_key(),
            differing.count(),
        )
    }

    fn answer_of(&self, exemplar: &Exemplar) -> Option<Choice> {
        match self.choice {
            Choice::Spaces(_) => exemplar.spacing().map(Choice::Spaces),
            Choice::Break(_) => exemplar.breaking().map(|class| Choice::Break(class == 1)),
            Choice::BlankLines(_) => exemplar.blank_lines().map(Choice::BlankLines),
            Choice::Column(_) => {
                let columns = exemplar
                    .directive
                    .positions()
                    .filter_map(|position| self.layout.column_of(position));
                columns
                    .map(Choice::Column)
                    .min_by_key(|&choice| choice != self.choice)
            }
        }
    }
}

fn answer(choice: Choice) -> String {
    match choice {
        Choice::Spaces(spaces) => counted(spaces, "space"),
        Choice::Break(true) => "a new line".into(),
        Choice::Break(false) => "the same line".into(),
        Choice::BlankLines(lines) => counted(lines, "blank line"),
        Choice::Column(0) => "not at all".into(),
        Choice::Column(column) => counted(column, "column"),
    }
}
