//! Hands one file to the engine. This is the part of a request that the daemon can do.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use serde::{Deserialize, Deserializer, Serialize};
use style_engine::{Edit, LinterLimit, Model, Preferences, Refusal, Request, Review, Unread};
use style_repo::line_count;

use crate::panics::guarded;
use crate::{Finding, Message, Mode, Outcome};

/// One file, with all that the result depends on but the model and the mode.
#[derive(Debug, Serialize, Deserialize)]
pub struct Task<'a> {
    /// Its path as the model knows paths.
    pub name: String,
    #[serde(
        serialize_with = "serde_bytes::serialize",
        deserialize_with = "owned_bytes"
    )]
    pub text: Cow<'a, [u8]>,
    pub lines: Option<Vec<RangeInclusive<usize>>>,
    /// The versions that `lines` are new to. With none, the lines are exact.
    pub earlier: Cow<'a, [Vec<u8>]>,
    /// Its committed version, where there are several styles to choose from.
    pub committed: Option<Vec<u8>>,
    pub preferences: Preferences,
    pub linter: Option<LinterLimit>,
    pub wants_findings: bool,
}

fn owned_bytes<'a, 'de, D: Deserializer<'de>>(from: D) -> Result<Cow<'a, [u8]>, D::Error> {
    serde_bytes::deserialize(from).map(Cow::Owned)
}

/// What was looked at, and the outcome.
pub type Done = (Seen, Outcome);

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Seen {
    /// How many lines were read.
    pub lines: usize,
    /// The lines that were asked for, and could not be.
    pub unread: Vec<Unread>,
    /// Those that formatting leaves over the limit.
    pub overlong: Vec<Finding>,
}

type Reviewed = Result<Review, Refusal>;

impl Task<'_> {
    pub fn run(&self, model: &Model, mode: Mode) -> Done {
        let model = model.with_linter(self.linter.clone());
        let earlier = Vec::from_iter(self.earlier.iter().map(Vec::as_slice));
        let review =
            |request: &Request| model.review_change(request, &earlier, self.wants_findings);
        self.run_by(review, mode)
    }

    /// A panic costs this file alone.
    pub fn run_by(&self, format: impl Fn(&Request) -> Reviewed, mode: Mode) -> Done {
        guarded(|| Ok(self.done(format(&self.request(mode)))))
            .unwrap_or_else(|bug| (Seen::default(), refused(bug)))
    }

    pub fn request(&self, mode: Mode) -> Request<'_> {
        Request {
            source: &self.text,
            path: &self.name,
            committed: self.committed.as_deref(),
            lines: self.lines.as_deref(),
            preferences: self.preferences,
            mode: match mode {
                Mode::Conform => style_engine::Mode::Conform,
                Mode::Check => style_engine::Mode::Check,
                Mode::FromScratch | Mode::Paper => style_engine::Mode::FromScratch,
            },
        }
    }

    fn done(&self, result: Reviewed) -> Done {
        let Review {
            formatted,
            unread,
            overlong,
            ..
        } = match result {
            Ok(reviewed) => reviewed,
            Err(refusal) => {
                let (reason, place) = (refusal.to_string(), refusal.place());
                return (Seen::default(), Outcome::Refused { reason, place });
            }
        };
        let asked = match &self.lines {
            Some(ranges) => ranges
                .iter()
                .map(|range| range.clone().count())
                .fold(0, usize::saturating_add),
            None => line_count(&self.text),
        };
        let lines = asked.saturating_sub(unread.iter().map(|it| it.lines.clone().count()).sum());
        let outcome = match formatted.bytes == *self.text {
            true => Outcome::Fits,
            false => Outcome::Changed {
                old: self.text.to_vec(),
                new: formatted.bytes,
                findings: formatted.edits.into_iter().map(finding).collect(),
            },
        };
        let overlong = overlong.into_iter().map(crate::overlong::finding).collect();
        (
            Seen {
                lines,
                unread,
                overlong,
            },
            outcome,
        )
    }
}

pub(crate) fn refused(failure: Message) -> Outcome {
    let reason = match failure.hint {
        Some(hint) => format!("{}; {hint}", failure.text),
        None => failure.text,
    };
    Outcome::Refused {
        reason,
        place: None,
    }
}

fn finding(edit: Edit) -> Finding {
    Finding {
        line: edit.line,
        column: edit.column,
        source_line: edit.source_line,
        expected: edit.expected,
        precedent: edit.precedent,
    }
}
