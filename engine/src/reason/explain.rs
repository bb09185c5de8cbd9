//! The decisions behind one line.

use serde::{Deserialize, Serialize};

use super::columns::{Cell, cells};
use super::precedent::{Choice, replay};
use crate::context::{Context, FEATURES, Feature, Layout};
use crate::format::Rules;
use crate::learn::{Example, Exemplar, MAX_BLANK_LINES, MAX_SPACES};
use crate::source::{Decoded, SourceFile, line_start};
use crate::words::{counted, quote};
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
    /// Of the token after the gap.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    pub question: String,
    /// The answer that the file has.
    pub typed: String,
    /// The answer that it has after formatting.
    pub decided: String,
    /// Whether the gap must stay as typed, as after a comment that says so.
    pub is_frozen: bool,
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
    pub is_decided: bool,
}

/// An exemplar whose context is much like the gap's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neighbour {
    pub example: Example,
    /// Its answer; for a column, the one that the same position would give here.
    pub answer: String,
}

impl Model {
    /// With a column, the decisions about the gap before the token there. Without one, those that
    /// formatting would reverse or, if there are none, those about how the line starts and lines up.
    /// A blank line stands for the next that is not. Empty if no token starts on the line. Neighbours are sought in `corpus`.
    pub fn explain(
        &self,
        request: &Request,
        line: usize,
        column: Option<usize>,
        corpus: &[CorpusFile],
    ) -> Result<Vec<Decision>, Refusal> {
        let rules = self.rules_for(request);
        let formatted = self.rewrite(request)?;
        let (before, after) = (Decoded::new(request.source)?, Decoded::new(&formatted)?);
        let (input, output) = (
            self.read(&rules, &before.text)?,
            self.read(&rules, &after.text)?,
        );
        let next = input
            .typed
            .iter()
            .find(|typed| typed.last_line as usize >= line);
        let line = next.map_or(line, |typed| line.max(typed.line as usize));
        let tokens = tokens_on(&input, line);
        let is_changed =
            |token: &(usize, usize)| input.typed[token.0].gap != output.typed[token.0].gap;
        let is_quiet = !tokens.iter().any(is_changed);
        let pointed = column.and_then(|column| {
            tokens
                .iter()
                .rfind(|token| token.1 <= column)
                .or(tokens.first())
        });
        let is_witness = |file: &&CorpusFile| {
            file.path != request.path && rules.style.paths.binary_search(&file.path).is_ok()
        };
        let as_learned = |file: &CorpusFile| {
            let widened = self
                .has_wide_tabs()
                .then(|| file.sample.widened())
                .flatten();
            CorpusFile {
                path: file.path.clone(),
                sample: widened.unwrap_or_else(|| file.sample.clone()),
                added: file.added,
            }
        };
        let corpus: Vec<_> = corpus.iter().filter(is_witness).map(as_learned).collect();

        let cells = cells(&rules, &output);
        let mut decisions = Vec::new();
        replay(&output, |layout| {
            let gap = layout.gap();
            let Ok(at) = tokens.binary_search_by_key(&gap, |token| token.0) else {
                return;
            };
            let (typed, decided) = (input.typed[gap].gap, output.typed[gap].gap);
            let is_asked = pointed.map_or(at == 0 && is_quiet, |token| token.0 == gap);
            for choice in Choice::all(decided) {
                let old = Choice::all(typed)
                    .into_iter()
                    .find(|old| std::mem::discriminant(old) == std::mem::discriminant(&choice));
                let is_reversed = column.is_none() && old.is_some_and(|old| old != choice);
                // Whether a comment has a line of its own is never the model's decision.
                let is_open = !matches!(choice, Choice::Break(_))
                    || gap > 0 && !output.syntax.touches_comment(gap);
                // Of a break that comes or goes, only the new line's indent is worth a word more.
                let is_moot = old.is_none() && !matches!(choice, Choice::Column(_));
                let is_about_column = |cell: &&Cell| {
                    let is_left_ragged = typed == decided && !cell.is_level(&output);
                    matches!(choice, Choice::Spaces(_))
                        && (cell.is_padded(&output) || is_left_ragged)
                };
                let cell = cells.get(&gap).filter(is_about_column);
                let is_asked = is_asked || column.is_none() && is_quiet && cell.is_some();
                let is_wanted = (is_asked || is_reversed) && is_open && !is_moot;
                if !is_wanted || decisions.len() == MAX_DECISIONS {
                    continue;
                }
                let place = (line, tokens[at].1);
                decisions.push(match cell {
                    Some(cell) => cell.decision(&input, &output, place),
                    None => Case {
                        rules: &rules,
                        layout,
                        choice,
                        context: choice.context(&rules, layout),
                    }
                    .decision(&output, place, old, &corpus),
                });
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
        (line, column): (usize, usize),
        typed: Option<Choice>,
        corpus: &[CorpusFile],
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
                || [typed, Some(self.choice)]
                    .map(|it| it.map(Choice::capped))
                    .contains(&Some(choice))
            {
                alternatives.push(Alternative {
                    answer: class_answer(choice),
                    share,
                    times,
                    is_decided: choice == self.choice.capped(),
                });
            }
        }
        Decision {
            line,
            column,
            is_frozen: file.frozen[gap],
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
        let mut shares = self.choice.answers(self.rules, self.layout);
        for choice in typed.into_iter().chain([self.choice]).map(Choice::capped) {
            if shares.iter().all(|other| other.0 != choice) {
                shares.push((choice, 0.0));
            }
        }
        shares
    }

    fn neighbours(&self, corpus: &[CorpusFile]) -> Vec<Neighbour> {
        let node = self.context[Feature::Node];
        let nearest_in = |file: &CorpusFile| {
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
                    exemplar.directive.is_break(),
                ))
            });
            let (distance, line, choice, follows_break) =
                scored.min_by_key(|scored| (scored.0, scored.1))?;
            let example = Example {
                path: file.path.clone(),
                line: line as usize,
                follows_break,
            };
            Some((
                distance,
                Neighbour {
                    example,
                    answer: match choice {
                        Choice::Column(_) => format!("which here means {}", answer(choice)),
                        _ => class_answer(choice),
                    },
                },
            ))
        };
        let mut nearest: Vec<_> = corpus.iter().filter_map(nearest_in).collect();
        nearest.sort_by(|one, other| {
            (one.0, &one.1.example.path).cmp(&(other.0, &other.1.example.path))
        });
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

/// The corpus's largest numbers are counted together.
fn class_answer(choice: Choice) -> String {
    match choice {
        Choice::Spaces(MAX_SPACES) | Choice::BlankLines(MAX_BLANK_LINES) => {
            answer(choice) + " or more"
        }
        _ => answer(choice),
    }
}

fn answer(choice: Choice) -> String {
    match choice {
        Choice::Spaces(spaces) => counted(spaces, "space"),
        Choice::Break(true) => "a new line".into(),
        Choice::Break(false) => "the same line".into(),
        Choice::BlankLines(lines) => counted(lines, "blank line"),
        Choice::Column(0) => "no indent".into(),
        Choice::Column(column) => counted(column, "column"),
    }
}
