//! Formats a file, and reports what changed and what could not be settled.

use std::sync::Arc;

use crate::format::{self, Formatting, Mended, Mode, Overlong, Request};
use crate::reason::{Edit, edits, with_mends};
use crate::source::Decoded;
use crate::{Model, Refusal, Unread};

/// A convention changes widths, and layout changes which lists have their own lines, so the two take turns
/// until neither changes anything. It takes one or two turns; this only bounds it.
const MAX_TURNS: usize = 6;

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
    /// Lays a file out. The result has the tokens and the tree of the input, but for what the model's
    /// conventions may change, or is refused.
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
        if self.parses_several(earlier) && self.parses.is_none() {
            let model = self.with_parse_cache(Arc::default());
            return model.review_change(request, earlier, wants_edits);
        }
        let (mut review, mut mended) = turn(self, request, earlier, wants_edits)?;
        if mended.is_none() {
            return Ok(review);
        }
        // Once a check objects, it names the very edits that formatting makes.
        if request.mode == Mode::Check {
            let mode = Mode::Conform;
            return self.review_change(&Request { mode, ..*request }, earlier, wants_edits);
        }
        let (decoded, mut source) = (Decoded::new(request.source)?, request.source.to_vec());
        for _ in 0..MAX_TURNS {
            let Some(Mended { text, lines }) = mended.take() else {
                break;
            };
            let last = std::mem::replace(&mut source, decoded.encode(&text));
            // A convention has the last word on what layout undoes.
            if source == last {
                review.formatted.bytes = last;
                break;
            }
            let lines = request.lines.map(|_| &lines[..]);
            let later;
            (later, mended) = turn(
                self,
                &Request {
                    source: &source,
                    lines,
                    ..*request
                },
                earlier,
                false,
            )?;
            review.formatted.bytes = later.formatted.bytes;
            if !wants_edits {
                (review.unread, review.overlong) = (later.unread, later.overlong);
            } else if later.overlong.is_empty() {
                // A list is not wrapped until its comma is mended.
                review.overlong.clear();
            }
        }
        if review.formatted.bytes == request.source {
            review.formatted.edits.clear();
        }
        Ok(review)
    }
}

/// The file as it is laid out, and as the conventions would then have it. The edits are those of both.
fn turn(
    model: &Model,
    request: &Request,
    earlier: &[&[u8]],
    wants_edits: bool,
) -> Result<(Review, Option<Mended>), Refusal> {
    let conclude = |done: &Formatting| {
        let ([asked, open], (mends, mended)) = (done.selections, format::mends(model, done));
        let (shown, lines, edits) = match wants_edits {
            true => (done.input, asked, with_mends(done, edits(done), &mends)),
            false => (done.output, open, Vec::new()),
        };
        let overlong = format::overlong_lines(done.rules, done.output, open, shown);
        let unread = shown.syntax.unread(|line| lines.has(line));
        (edits, unread, overlong, mended)
    };
    let (bytes, (edits, unread, overlong, mended)) =
        format::run(model, request, earlier, |_| 0..0, conclude)?;
    let review = Review {
        formatted: Formatted { bytes, edits },
        unread,
        overlong,
    };
    Ok((review, mended))
}
