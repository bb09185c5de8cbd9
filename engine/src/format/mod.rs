//! From a model and a source file to the formatted file.

mod blank_lines;
mod breaks;
mod carry;
mod cost;
mod decide;
mod displace;
mod edges;
mod edit;
mod facts;
#[cfg(debug_assertions)]
mod fault;
mod guard;
mod indent;
mod intent;
mod levels;
mod operator;
mod overlong;
mod padding;
mod preferences;
mod render;
mod search;
mod selection;
mod spacing;
mod statement;

use std::ops::{ControlFlow, RangeInclusive};

use serde::{Deserialize, Serialize};

pub use carry::line_indents;
pub use decide::Plan;
pub use edit::{Edit, between as edits_between};
pub use guard::reparse;
pub use operator::break_sides;
pub use overlong::Overlong;
pub use preferences::{Preferences, Rules, Strictness};
pub use render::{Draft, render};
pub use selection::{Freedom, Selection};

use crate::error::MAX_RESULT_BYTES;
use crate::source::{Decoded, SourceFile, Syntax, decode};
use crate::{Model, Refusal, Unread};
use displace::Change;

/// An edit changes the contexts around it, so conforming is repeated until nothing moves. That is
/// what makes a second run change nothing. It takes two or three rounds; this only bounds it.
const MAX_ROUNDS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// Keeps what the author typed unless it is implausible.
    Conform,
    /// The same with more confidence demanded, so that it accepts whatever `Conform` gave. A file
    /// that it does not accept gets what `Conform` gives.
    Check,
    /// Takes the likeliest choice everywhere.
    FromScratch,
}

pub struct Request<'a> {
    pub source: &'a [u8],
    /// From the root of the corpus, with `/` between folders. It chooses a new file's style.
    pub path: &'a str,
    /// The file's committed version, which chooses the style of an edited file.
    pub committed: Option<&'a [u8]>,
    /// The lines that may change, counted from 1, or `None` for all.
    pub lines: Option<&'a [RangeInclusive<usize>]>,
    pub mode: Mode,
    pub preferences: Preferences,
}

pub struct Formatted {
    /// The whole file, in its own encoding.
    pub bytes: Vec<u8>,
    /// In the order of the file. Empty exactly if nothing changed.
    pub edits: Vec<Edit>,
}

/// A formatted file, and the selected lines that formatting could not settle.
#[non_exhaustive]
pub struct Review {
    pub formatted: Formatted,
    pub unread: Vec<Unread>,
    pub overlong: Vec<Overlong>,
}

impl From<(Formatted, Vec<Unread>)> for Review {
    fn from((formatted, unread): (Formatted, Vec<Unread>)) -> Self {
        Self {
            formatted,
            unread,
            overlong: Vec::new(),
        }
    }
}

impl Model {
    /// Lays a file out. The result has the tokens and the tree of the input, or is refused.
    pub fn format(&self, request: &Request) -> Result<Formatted, Refusal> {
        Ok(self.review(request, true)?.0)
    }

    /// The same, without the cost of saying what has changed.
    pub fn rewrite(&self, request: &Request) -> Result<Vec<u8>, Refusal> {
        Ok(self.review(request, false)?.0.bytes)
    }

    /// Lays a file out, and says which of the selected lines could not be read. Their numbers are those
    /// of the input if it `wants_edits`, as the edits' are. Otherwise they are those of the result.
    pub fn review(
        &self,
        request: &Request,
        wants_edits: bool,
    ) -> Result<(Formatted, Vec<Unread>), Refusal> {
        let review = self.review_change(request, &[], wants_edits)?;
        Ok((review.formatted, review.unread))
    }

    /// The same for a file whose selected lines are those that none of its `earlier` versions has. The
    /// old lines that the change displaced move with it, and new lines take the level of old ones.
    /// From scratch, the selection stays exact. It also says which lines are left over the limit.
    pub fn review_change(
        &self,
        request: &Request,
        earlier: &[&[u8]],
        wants_edits: bool,
    ) -> Result<Review, Refusal> {
        let decoded = Decoded::new(request.source)?;
        let rules = self.rules_for(request);
        let input = self.read(&rules, &decoded.text)?;
        let selection = Selection::new(&decoded.text, request.lines);
        let unread =
            |file: &SourceFile, lines: &Selection| file.syntax.unread(|line| lines.has(line));
        let earlier = earlier.iter().filter(|_| request.mode != Mode::FromScratch);
        let earlier = Vec::from_iter(earlier.filter_map(|text| decode(text)));
        let change = Change::new(self, &input, &selection, &earlier);
        let one_round = |rules: &Rules, file: &SourceFile, lines: &Selection, mode| {
            let round = |lines: &Selection| one_round(rules, file, lines, mode);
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
        fault::plant(request.path, &mut draft.text);
        let mut rounds_left = if request.mode == Mode::FromScratch {
            0
        } else {
            MAX_ROUNDS
        };
        while draft.text != decoded.text {
            // A new file may choose its own style, and a second run would go by this text.
            let source = draft.text.as_bytes();
            let own = (request.committed.is_none())
                .then(|| self.rules_for(&Request { source, ..*request }));
            let rules = own.as_ref().unwrap_or(&rules);
            let step = self.past_guard(&input, &draft, |output| {
                let next = || one_round(rules, output, &draft.selection, mode);
                let next = (rounds_left > 0).then(next);
                let open = next.as_ref().unwrap_or(&draft).selection.clone();
                let overlong = |shown| overlong::find(rules, output, &open, shown);
                match next {
                    Some(next) if next.text != draft.text => ControlFlow::Continue(next),
                    _ if wants_edits => {
                        let edits = edit::between(Some(rules), &input, output);
                        ControlFlow::Break((edits, unread(&input, &selection), overlong(&input)))
                    }
                    _ => ControlFlow::Break((
                        Vec::new(),
                        unread(output, &draft.selection),
                        overlong(output),
                    )),
                }
            });
            match step? {
                ControlFlow::Continue(next) => draft = next,
                ControlFlow::Break((edits, unread, overlong)) => {
                    let bytes = decoded.encode(&draft.text);
                    let formatted = Formatted { bytes, edits };
                    return Ok(Review {
                        formatted,
                        unread,
                        overlong,
                    });
                }
            }
            rounds_left -= 1;
        }
        let (bytes, edits) = (request.source.to_vec(), Vec::new());
        Ok(Review {
            formatted: Formatted { bytes, edits },
            unread: unread(&input, &selection),
            overlong: overlong::find(&rules, &input, &draft.selection, &input),
        })
    }

    /// What `work` makes of a draft that has passed the guard. The guard takes as long as the work, so
    /// that starts beside it, on the input's tree, and is done again if the parser reads anything else.
    fn past_guard<T: Send>(
        &self,
        input: &SourceFile,
        draft: &Draft,
        work: impl Fn(&SourceFile) -> T + Sync,
    ) -> Result<T, Refusal> {
        if draft.text.len() > MAX_RESULT_BYTES {
            return Err(Refusal::ResultTooLarge);
        }
        let file_of = |syntax| SourceFile::new(self.language, syntax, input.tab_width);
        let mut ahead = None;
        // The parser stays on this thread, where it can use the memory of the input's tree again.
        let parsed = rayon::in_place_scope(|beside| {
            beside.spawn(|_| {
                let expected = file_of(input.syntax.moved(&draft.text, &draft.spans));
                ahead = Some((work(&expected), expected.syntax));
            });
            guard::reparse(&input.syntax, &draft.text)
        });
        let parsed = self.constrain(parsed?);
        Ok(match ahead {
            Some((result, expected)) if parsed.reads_like(&expected) => result,
            _ => work(&file_of(parsed)),
        })
    }

    pub(crate) fn rules_for(&self, request: &Request) -> Rules<'_> {
        let typed = Some(request.source).filter(|_| request.mode != Mode::FromScratch);
        let editor = &request.preferences.editor;
        let style = self.style_for(request.path, request.committed, typed, editor);
        Rules::new(style, &request.preferences, self.linter.as_ref())
    }

    pub(crate) fn read<'a>(&self, rules: &Rules, text: &'a str) -> Result<SourceFile<'a>, Refusal> {
        let syntax = self.constrain(Syntax::parse(self.language, text)?);
        Ok(SourceFile::new(
            self.language,
            syntax,
            rules.margins.tab_width(),
        ))
    }
}

fn one_round(rules: &Rules, file: &SourceFile, selection: &Selection, mode: Mode) -> Draft {
    let plan = decide::plan(rules, file, selection, mode);
    render::render(&rules.margins, file, selection, &plan)
}
