//! Gathers the differences that a reader takes for one mistake.

use super::difference::{Difference, Kind};
use crate::format::Choice;
use crate::source::SourceFile;

/// Other mistakes may lie between its two ends.
pub struct Mistake<'a> {
    pub first: &'a Difference,
    pub last: &'a Difference,
}

/// By their first differences. The indents of neighbouring lines are one mistake, whatever else is wrong
/// within those lines. So are two differences in a row of which `is_one` says so.
pub fn mistakes<'a>(
    input: &SourceFile,
    all: &'a [Difference],
    is_one: impl Fn(&Difference, &Difference) -> bool,
) -> Vec<Mistake<'a>> {
    let (mut mistakes, mut block) = (Vec::<Mistake>::new(), None);
    for run in all.chunk_by(is_one) {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        match first.kind {
            Kind::Choice(Choice::Column(_)) | Kind::Fill | Kind::CommentLine => {
                if let Some(block) = block.map(|index: usize| &mut mistakes[index])
                    && (block.last.token + 1..first.token).all(|it| !input.typed[it].gap.is_break())
                {
                    block.last = last;
                    continue;
                }
                block = Some(mistakes.len());
            }
            Kind::Choice(Choice::Spaces(_)) | Kind::Blanks => {}
            Kind::Choice(_) | Kind::FileEnd => block = None,
        }
        mistakes.push(Mistake { first, last });
    }
    mistakes
}
