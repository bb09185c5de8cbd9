//! The decisions behind one line, as formatting recorded them.

use std::ops::Range;

use super::conventions::is_rewritten;
use super::decision::{Alternative, Decision, Explanation};
use super::edit::Cursor;
use super::neighbours::{Neighbour, neighbours};
use super::precedent::{class_answer, replay};
use super::unweighed::{about_conventions, about_margins};
use super::why::{answer, why};
use crate::context::Layout;
use crate::format::{self, Choice, Formatting, Reason, Record, Rules};
use crate::learn::{Example, Lining, Shown, lining_example};
use crate::source::{Gap, SourceFile};
use crate::words::{counted, quote};
use crate::{CorpusFile, Model, Refusal, Request};

/// Alternatives less likely than this are shown only if the corpus or the author chose them.
const NEGLIGIBLE: f32 = 0.01;

/// Decisions explained for one line, which may be enormous.
const MAX_DECISIONS: usize = 12;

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
        let all = self.explain_change(request, &[], line, column, corpus)?;
        Ok(all.into_iter().map(|it| it.decision).collect())
    }

    /// The same with their reasons, for what [`Model::review_change`] does.
    pub fn explain_change(
        &self,
        request: &Request,
        earlier: &[&[u8]],
        line: usize,
        column: Option<usize>,
        corpus: &[CorpusFile],
    ) -> Result<Vec<Explanation>, Refusal> {
        let conclude = |done: &Formatting| {
            let corpus = witnesses(self, done.rules, request.path, corpus);
            let mut all = about_margins(done, line, column);
            let (mends, _) = format::mends(self, done);
            all.extend(about_conventions(done, &mends, line, column));
            let is_rewritten = mends.iter().any(|mend| is_rewritten(done, mend, line));
            if !is_rewritten && (all.is_empty() || column.is_none()) {
                all.extend(about_gaps(done, line, column, all.is_empty(), &corpus));
            }
            all.sort_by_key(|it| (it.decision.line, it.decision.column));
            all.truncate(MAX_DECISIONS);
            all
        };
        Ok(format::run(
            self,
            request,
            earlier,
            |input| tokens_on(input, line),
            conclude,
        )?
        .1)
    }
}

/// The tokens that start on a line or, if it is blank, on the next that is not.
fn tokens_on(file: &SourceFile, line: usize) -> Range<usize> {
    let next = (file.typed.iter()).find(|typed| typed.last_line as usize >= line);
    let line = next.map_or(line, |typed| line.max(typed.line as usize));
    let before = |line: usize| file.typed.partition_point(|it| (it.line as usize) < line);
    before(line)..before(line.saturating_add(1))
}

/// The other files that the style was learned from, as it read them.
fn witnesses(model: &Model, rules: &Rules, own: &str, corpus: &[CorpusFile]) -> Vec<CorpusFile> {
    let is_witness = |file: &&CorpusFile| {
        file.path != own && rules.style.paths.binary_search(&file.path).is_ok()
    };
    let as_learned = |file: &CorpusFile| {
        let widened = model.has_wide_tabs().then(|| file.sample.widened());
        CorpusFile {
            path: file.path.clone(),
            sample: widened.flatten().unwrap_or_else(|| file.sample.clone()),
            added: file.added,
        }
    };
    corpus.iter().filter(is_witness).map(as_learned).collect()
}

/// `is_quiet` says that nothing else changes on the line.
fn about_gaps(
    done: &Formatting,
    line: usize,
    column: Option<usize>,
    is_quiet: bool,
    corpus: &[CorpusFile],
) -> Vec<Explanation> {
    let (input, output, tokens) = (done.input, done.output, tokens_on(done.input, line));
    let mut cursor = Cursor::new(input.syntax.text);
    let place = |token: usize| cursor.advance(input.syntax.tokens[token].start as usize);
    let places = Vec::from_iter(tokens.clone().map(place));
    let is_kept = |gap: usize| input.typed[gap].gap == output.typed[gap].gap;
    let is_quiet = is_quiet && column.is_none() && tokens.clone().all(is_kept);
    let pointed = column.map(|column| places.partition_point(|it| it.1 <= column).max(1) - 1);
    let mut all = Vec::new();
    replay(output, |layout| {
        let gap = layout.gap();
        if !tokens.contains(&gap) || all.len() >= MAX_DECISIONS {
            return;
        }
        let at = gap - tokens.start;
        for record in Choice::all(output.typed[gap].gap).filter_map(|it| done.records.get(gap, it))
        {
            let (choice, typed) = (record.choice, record.choice.in_gap(input.typed[gap].gap));
            let is_in_column = matches!(record.reason, Reason::Padding { .. });
            let is_asked = pointed == Some(at) || is_quiet && (at == 0 || is_in_column);
            let is_reversed = column.is_none() && typed.is_some_and(|typed| typed != choice);
            let is_worth_telling = match choice {
                // Whether a comment has a line of its own is never the model's decision.
                Choice::Break(_) => is_reversed || gap > 0 && !output.syntax.touches_comment(gap),
                // Of a break that comes or goes, only the new line's indent is worth a word more.
                Choice::Column(_) => true,
                _ => typed.is_some(),
            };
            if (is_asked || is_reversed) && is_worth_telling {
                all.push(explanation(done, layout, record, places[at], corpus));
            }
        }
    });
    all
}

fn explanation(
    done: &Formatting,
    layout: &Layout,
    record: &Record,
    (line, column): (usize, usize),
    corpus: &[CorpusFile],
) -> Explanation {
    let (rules, gap, choice) = (done.rules, layout.gap(), record.choice);
    let (typed, syntax) = (done.input.typed[gap].gap, &done.input.syntax);
    let [left, right] = [gap.saturating_sub(1), gap].map(|it| quote(syntax.token_text(it)));
    let question = match choice {
        Choice::Spaces(_) => format!("How many spaces go between {left} and {right}?"),
        Choice::Break(_) => format!("Does {right} start a line?"),
        Choice::BlankLines(_) => format!("How many blank lines go before {right}?"),
        Choice::Column(_) => format!("How far is {right} indented?"),
    };
    let typed = choice
        .in_gap(typed)
        .unwrap_or(Choice::Break(typed.is_break()));
    let tallies = choice.tallies(rules, &choice.context(rules, layout));
    let alternative = |(other, share): (Choice, f32)| {
        let precedent = tallies.and_then(|tallies| other.precedent(rules, layout, tallies));
        let (times, is_decided) = (precedent.map_or(0, |it| it.times), other == choice.capped());
        let is_shown = share >= NEGLIGIBLE || times > 0 || is_decided || other == typed.capped();
        (is_shown || record.weighing().is_some()).then(|| Alternative {
            answer: class_answer(other),
            share,
            times,
            is_decided,
        })
    };
    let shares = shares(rules, layout, record, typed);
    let mut decision = Decision {
        line,
        column,
        question,
        typed: answer(typed),
        decided: answer(choice),
        is_frozen: done.input.frozen[gap],
        alternatives: shares.into_iter().filter_map(alternative).collect(),
        out_of: tallies.map_or(0, |tallies| tallies.gaps() as usize),
        neighbours: neighbours(rules, layout, choice, corpus),
    };
    if let Reason::Padding { other, lining, .. } = record.reason {
        decision = about_column(done, [gap, other as usize], &lining, decision);
    }
    let is_bound = matches!(record.reason, Reason::Bound(_) | Reason::Padding { .. });
    if let Some(Shown { place, .. }) = choice.shown(rules, layout).filter(|_| !is_bound) {
        let (example, answer) = (place.clone(), "named in `examples`".into());
        decision.neighbours = vec![Neighbour { example, answer }];
        let Example { path, line, .. } = place;
        let reason = format!("the example at {path}:{line} has it so, and outranks history");
        return Explanation { decision, reason };
    }
    let is_likeliest = (decision.alternatives.first()).is_some_and(|it| it.is_decided);
    let reason = why(rules, record, is_likeliest);
    Explanation { decision, reason }
}

/// The probabilities that a choice was weighed by, or else the model's. Likeliest first.
fn shares(rules: &Rules, layout: &Layout, record: &Record, typed: Choice) -> Vec<(Choice, f32)> {
    let choice = record.choice;
    let mut shares = match record.weighing() {
        Some(it) => [(choice, it.cost), (choice.with(it.rival), it.rival_cost)]
            .map(|(choice, cost)| (choice.capped(), libm::expf(-cost)))
            .into(),
        None => choice.answers(rules, layout),
    };
    for other in [typed, choice].map(Choice::capped) {
        let is_missing = shares.iter().all(|known| known.0 != other);
        if is_missing && other.subject() == choice.subject() && record.weighing().is_none() {
            shares.push((other, 0.0));
        }
    }
    shares.sort_by(|one, other| other.1.total_cmp(&one.1));
    shares.dedup_by_key(|it| it.0);
    shares
}

/// The decision about the spaces in a gap, where that is one about lining up with `other`.
fn about_column(
    done: &Formatting,
    [gap, other]: [usize; 2],
    lining: &Lining,
    spaces: Decision,
) -> Decision {
    let is_level = |file: &SourceFile| {
        file.edge(gap, lining.signs_hang) == file.edge(other, lining.signs_hang)
    };
    let word = |is_level| if is_level { "lined up" } else { "ragged" };
    let answer = |file: &SourceFile| match file.typed[gap].gap {
        Gap::Spaces(spaces) => {
            let spaces = counted(spaces, "column");
            format!("{}, after a gap of {spaces}", word(is_level(file)))
        }
        Gap::Break { .. } => "a new line".into(),
    };
    let alternative = |level, share, times: u32| Alternative {
        answer: word(level).into(),
        share,
        times: times as usize,
        is_decided: level == is_level(done.output),
    };
    let (token, row) = (
        quote(done.input.syntax.token_text(gap)),
        if other < gap { "above" } else { "below" },
    );
    let neighbour = lining_example(lining, &done.rules.style.paths).map(|example| Neighbour {
        example,
        answer: word(true).into(),
    });
    Decision {
        question: format!("Does {token} line up with the row {row}?"),
        typed: answer(done.input),
        decided: answer(done.output),
        alternatives: vec![
            alternative(true, lining.share(), lining.times),
            alternative(false, 1.0 - lining.share(), lining.out_of - lining.times),
        ],
        out_of: lining.out_of as usize,
        neighbours: Vec::from_iter(neighbour),
        ..spaces
    }
}
