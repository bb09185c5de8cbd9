//! A decision's record, in words.

use crate::format::{Bound, Choice, Reason, Record, Rules, Weighing};
use crate::words::counted;

const LIKELIEST: &str = "that is the likeliest answer";

/// What a finding has to add, where its precedent does not account for the edit.
pub fn cause(rules: &Rules, reason: Reason) -> Option<String> {
    Some(match reason {
        Reason::Overlong(_) => format!("the line is over {} columns", rules.margins.line.limit),
        Reason::Displaced => "the code that it hangs from has changed".into(),
        Reason::Setting => "`.editorconfig` sets the indent".into(),
        _ => return None,
    })
}

/// Why a choice was made. `is_likeliest` says whether the model has none that is likelier.
pub fn why(rules: &Rules, record: &Record, is_likeliest: bool) -> String {
    let text = match record.reason {
        Reason::Weighed(weighing) => return weighed(record, weighing),
        reason @ (Reason::Overlong(_) | Reason::Displaced | Reason::Setting) => {
            return cause(rules, reason).unwrap_or_default();
        }
        Reason::Bound(Bound::Marker) => "formatting is switched off here",
        Reason::Bound(Bound::Language) => "the language or its tools leave no choice",
        Reason::Bound(Bound::Selection) => "a line would change that is not being formatted",
        Reason::Bound(Bound::Comma) => "the list keeps its lines until its last comma is mended",
        Reason::Bound(Bound::OldLines) => "it keeps to the layout of the file's old lines",
        Reason::Usual | Reason::Handmade | Reason::Level if is_likeliest && !record.is_edit => {
            LIKELIEST
        }
        Reason::Likeliest => LIKELIEST,
        Reason::Usual => "it is too common to be taken for a slip",
        Reason::Unfamiliar => "too few files have such code to show a habit",
        Reason::Handmade => "it was lined up by hand",
        Reason::Mirrored => "it goes with the gap at the other end of its pair",
        Reason::Side(_) => "nearly all files break on that side of such a sign",
        Reason::Carried => "it moves with the code that it hangs from",
        Reason::Level => "it keeps level with the other lines of its block or list",
        Reason::Comment => "a comment keeps its place beside the code that it is about",
        Reason::Padding { is_level: true, .. } => "such rows are mostly lined up",
        Reason::Padding { .. } => "these rows are not plainly meant to line up, or cannot",
    };
    text.into()
}

fn weighed(record: &Record, weighing: Weighing) -> String {
    let (gain, price) = (weighing.rival_cost - weighing.cost, times(weighing.price));
    let rival = answer(record.choice.with(weighing.rival));
    let (odds, needed) = (times(gain.abs()), "to overrule an author here");
    match record.is_edit {
        true if gain >= weighing.price => {
            format!("that is {odds} as likely as {rival}, and it takes {price} {needed}")
        }
        false if gain >= 0.0 => LIKELIEST.into(),
        false if -gain <= weighing.price => {
            format!("{rival} is {odds} as likely, but it takes {price} {needed}")
        }
        _ => "the statement as a whole is likelier so, or fits better".into(),
    }
}

/// The ratio of probabilities that a difference of costs stands for.
fn times(cost: f32) -> String {
    match libm::expf(cost) {
        ratio @ ..9.95 => format!("{ratio:.1} times"),
        ratio @ ..1e5 => format!("{ratio:.0} times"),
        _ => "over 100,000 times".into(),
    }
}

pub fn answer(choice: Choice) -> String {
    match choice {
        Choice::Spaces(spaces) => counted(spaces, "space"),
        Choice::Break(true) => "a new line".into(),
        Choice::Break(false) => "the same line".into(),
        Choice::BlankLines(lines) => counted(lines, "blank line"),
        Choice::Column(0) => "no indent".into(),
        Choice::Column(column) => counted(column, "column"),
    }
}
