//! Lays a file out again and again until nothing moves, and has the guard pass each result.

use std::borrow::Cow;
use std::ops::{ControlFlow, Range};

use super::displace::Change;
use super::record::Records;
use super::scope::waiting_gaps;
use super::{Draft, Mode, Request, Rules, Selection, decide, guard, render};
use crate::error::MAX_RESULT_BYTES;
use crate::source::{Decoded, ParseCache, SourceFile, Syntax, decode};
use crate::{Model, Refusal};

/// An edit changes the contexts around it, so conforming is repeated until nothing moves. That is
/// what makes a second run change nothing. It takes two or three rounds; this only bounds it.
const MAX_ROUNDS: usize = 16;

/// A file before and after formatting, and why they differ.
pub struct Formatting<'a> {
    pub rules: &'a Rules<'a>,
    pub input: &'a SourceFile<'a>,
    pub output: &'a SourceFile<'a>,
    /// The input's lines that were selected, and the output's.
    pub selections: [&'a Selection; 2],
    pub records: &'a Records,
    /// The versions that the input is a change to.
    pub earlier: &'a [Cow<'a, str>],
}

/// Gives the formatted file, and what `conclude` makes of it. The selected lines are those that none of
/// the `earlier` versions has. Every choice is recorded in the gaps that `watch` picks from the input.
pub fn run<T: Send>(
    model: &Model,
    request: &Request,
    earlier: &[&[u8]],
    watch: impl Fn(&SourceFile) -> Range<usize>,
    conclude: impl Fn(&Formatting) -> T + Sync,
) -> Result<(Vec<u8>, T), Refusal> {
    let decoded = Decoded::new(request.source)?;
    // First, so that the versions which choose the style are parsed only where they differ.
    let syntax = model.constrain(model.parse(&decoded.text, ParseCache::for_input)?);
    if let Some(cache) = (model.parses.as_ref()).filter(|_| !model.parses_several(earlier)) {
        cache.release();
    }
    let rules = rules_for(model, request);
    let input = SourceFile::new(model.language, syntax, rules.margins.tab_width());
    let selection = Selection::new(&decoded.text, request.lines);
    let earlier = earlier.iter().filter(|_| request.mode != Mode::FromScratch);
    let earlier = Vec::from_iter(earlier.filter_map(|text| decode(text)));
    let change = Change::new(model, &input, &selection, &earlier);
    let blank = Records::watching(watch(&input));
    let waiting = waiting_gaps(model, &rules, &input, &selection, &earlier);
    let one_round = |rules: &Rules, file: &SourceFile, lines: &Selection, mode| {
        let round = |lines: &Selection| {
            let plan = decide::plan(rules, file, &lines.waiting(&waiting), mode, &blank);
            render(&rules.margins, file, lines, plan)
        };
        match &change {
            Some(change) => change.round(rules, file, lines, mode, round),
            None => round(lines),
        }
    };
    let mut draft = one_round(&rules, &input, &selection, request.mode);
    // A check is slower to object. Once it does, it names the very edits that formatting makes.
    let mut mode = request.mode;
    if mode == Mode::Check && draft.text != decoded.text {
        mode = Mode::Conform;
        draft = one_round(&rules, &input, &selection, mode);
    }
    #[cfg(debug_assertions)]
    super::fault::plant(request.path, &mut draft.text);
    let mut records = std::mem::take(&mut draft.records);
    let conclude = |rules: &Rules, output: &SourceFile, last: &Draft, records: &Records| {
        conclude(&Formatting {
            rules,
            input: &input,
            output,
            selections: [&selection, &last.selection],
            records,
            earlier: &earlier,
        })
    };
    let mut rounds_left = if mode == Mode::FromScratch {
        0
    } else {
        MAX_ROUNDS
    };
    while draft.text != decoded.text {
        // A new file may choose its own style, and a second run would go by this text.
        let source = draft.text.as_bytes();
        let own = (request.committed.is_none())
            .then(|| rules_for(model, &Request { source, ..*request }));
        let rules = own.as_ref().unwrap_or(&rules);
        let step = past_guard(model, &input, &draft, |output| {
            match (rounds_left > 0).then(|| one_round(rules, output, &draft.selection, mode)) {
                Some(next) if next.text != draft.text => ControlFlow::Continue(next),
                next => {
                    let last = next.as_ref().unwrap_or(&draft);
                    ControlFlow::Break(conclude(rules, output, last, &records))
                }
            }
        });
        match step? {
            ControlFlow::Continue(next) => draft = next,
            ControlFlow::Break(result) => return Ok((decoded.encode(&draft.text), result)),
        }
        records.add(&draft.records);
        rounds_left -= 1;
    }
    let result = conclude(&rules, &input, &draft, &records);
    Ok((request.source.to_vec(), result))
}

/// What `work` makes of a draft that has passed the guard. The guard takes as long as the work, so
/// that starts beside it, on the input's tree, and is done again if the parser reads anything else.
fn past_guard<T: Send>(
    model: &Model,
    input: &SourceFile,
    draft: &Draft,
    work: impl Fn(&SourceFile) -> T + Sync,
) -> Result<T, Refusal> {
    if draft.text.len() > MAX_RESULT_BYTES {
        return Err(Refusal::ResultTooLarge);
    }
    let file_of = |syntax| SourceFile::new(model.language, syntax, input.tab_width);
    let mut ahead = None;
    // The parser stays on this thread, where it can use the memory of the input's tree again.
    let parsed = rayon::in_place_scope(|beside| {
        beside.spawn(|_| {
            let expected = file_of(input.syntax.moved(&draft.text, &draft.spans));
            ahead = Some((work(&expected), expected.syntax));
        });
        guard::reparse(&input.syntax, &draft.text)
    });
    let parsed = model.constrain(parsed?);
    Ok(match ahead {
        Some((result, expected)) if parsed.reads_like(&expected) => result,
        _ => work(&file_of(parsed)),
    })
}

fn rules_for<'a>(model: &'a Model, request: &Request) -> Rules<'a> {
    let typed = Some(request.source).filter(|_| request.mode != Mode::FromScratch);
    let editor = &request.preferences.editor;
    let style = model.style_for(request.path, request.committed, typed, editor);
    Rules::new(style, &request.preferences, model.linter.as_ref())
}

pub fn read<'a>(model: &Model, rules: &Rules, text: &'a str) -> Result<SourceFile<'a>, Refusal> {
    let syntax = model.constrain(Syntax::parse(model.language, text)?);
    let tab_width = rules.margins.tab_width();
    Ok(SourceFile::new(model.language, syntax, tab_width))
}
