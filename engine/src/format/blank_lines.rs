//! Chooses the blank lines before a token that starts a line.

use super::cost::cheapest_count;
use super::decide::Pass;
use crate::context::Context;
use crate::learn::{MAX_BLANK_LINES, Question, cost_of};
use crate::source::Gap;

impl Pass<'_> {
    pub fn choose_blank_lines(&self, context: &Context, gap: usize) -> u32 {
        let classifier = &self.rules.style.blank_lines;
        let Gap::Break {
            blank_lines: typed, ..
        } = self.file.typed[gap].gap
        else {
            return classifier.best(context);
        };
        let Some(least) = self.freedoms[gap].least_blank_lines else {
            return typed;
        };
        // A blank line under a comment says that the comment is not about what follows.
        let is_under_comment = self.file.syntax.tokens[gap - 1].is_comment()
            && self.file.typed[gap - 1].gap.is_break();
        let stays_close = is_under_comment && !self.file.syntax.is_file_header(gap - 1);
        if self.continues_comment[gap] || stays_close && typed == 0 {
            return typed;
        }
        let least = least.max((is_under_comment && typed > 0).into());
        if self.heard(gap).is_none() {
            return classifier.best(context).max(least);
        }
        let question = Question::of_blank_lines(typed);
        let class = |count: u32| count.min(MAX_BLANK_LINES);
        let counted = classifier.counted(context, |other| other == class(typed));
        if self.lambda.spares(question, counted) {
            return typed;
        }
        let probabilities = classifier.probabilities(context);
        let (counts, price) = (least..=MAX_BLANK_LINES.max(least), self.lambda.of(question));
        // The second of the two edits that take two blank lines away is that of a single one.
        let dearer = f32::from(typed == 2) * (self.lambda.of(Question::Parted) - price).max(0.0);
        let cost = |count| cost_of(probabilities.of(class(count))) + f32::from(count == 0) * dearer;
        cheapest_count(counts, Some(typed), price, cost).0
    }
}
