//! Formats a file, and reports what changed and what could not be settled.

use crate::format::{self, Formatting, Overlong, Request};
use crate::reason::{Edit, edits};
use crate::{Model, Refusal, Unread};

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
        let conclude = |done: &Formatting| {
            let [asked, open] = done.selections;
            let (shown, lines, edits) = match wants_edits {
                true => (done.input, asked, edits(done)),
                false => (done.output, open, Vec::new()),
            };
            let overlong = format::overlong_lines(done.rules, done.output, open, shown);
            (edits, shown.syntax.unread(|line| lines.has(line)), overlong)
        };
        let (bytes, (edits, unread, overlong)) =
            format::run(self, request, earlier, |_| 0..0, conclude)?;
        Ok(Review {
            formatted: Formatted { bytes, edits },
            unread,
            overlong,
        })
    }
}
