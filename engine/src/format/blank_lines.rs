//! Chooses the blank lines before a token that starts a line.

use super::cost::cheapest;
use super::intent::{code_above, code_led_by};
use super::pass::Pass;
use super::record::Reason;
use crate::context::Context;
use crate::learn::{MAX_BLANK_LINES, Question, cost_of};
use crate::source::Gap;

pub fn choose_blank_lines(pass: &Pass, context: &Context, gap: usize) -> (u32, Reason) {
    let classifier = &pass.rules.style.blank_lines;
    let Gap::Break {
        blank_lines: typed, ..
    } = pass.file.typed[gap].gap
    else {
        return (classifier.best(context), Reason::Likeliest);
    };
    let Some(least) = pass.freedoms[gap].least_blank_lines else {
        return (typed, Reason::Bound(pass.freedoms[gap].bound));
    };
    // A blank line under a comment says that the comment is not about what follows.
    let is_under_comment =
        pass.file.syntax.tokens[gap - 1].is_comment() && pass.file.typed[gap - 1].gap.is_break();
    let stays_close = is_under_comment && !pass.file.syntax.is_file_header(gap - 1);
    if pass.continues_comment[gap] || stays_close && typed == 0 {
        return (typed, Reason::Comment);
    }
    // An example of how two items are parted does not speak for a comment that ends the first.
    let ends_item = || {
        code_led_by(pass.file, gap).is_none()
            && code_above(pass.file, &pass.typed_indents, gap).is_some()
    };
    if classifier.taught(context).is_some() && ends_item() {
        return (typed, Reason::Comment);
    }
    let least = least.max((is_under_comment && typed > 0).into());
    if pass.heard(gap).is_none() {
        return (classifier.best(context).max(least), Reason::Likeliest);
    }
    let question = Question::of_blank_lines(typed);
    let class = |count: u32| count.min(MAX_BLANK_LINES);
    let counted = classifier.counted(context, |other| other == class(typed));
    if pass.lambda.spares(question, counted) {
        return (typed, Reason::Usual);
    }
    let probabilities = classifier.probabilities(context);
    let (counts, price) = (least..=MAX_BLANK_LINES.max(least), pass.lambda.of(question));
    // Whoever typed two blank lines meant one at least, so taking both away is two edits.
    let second = price.max(pass.lambda.of(Question::Parted));
    let price = |count| {
        price
            + if (typed, count) == (2, 0) {
                second
            } else {
                0.0
            }
    };
    let cost = |count| cost_of(probabilities.of(class(count)));
    let best = cheapest(Some(typed), counts, cost, price);
    (best.answer, best.reason)
}
