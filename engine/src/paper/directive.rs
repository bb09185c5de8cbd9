//! The paper's two directives: how they are captured, how they are carried out, and the error
//! rate that compares them (sections 3.1, 3.2 and 4.1).

use serde::{Deserialize, Serialize};

use super::outline::{ancestors, children, left_ancestor};
use super::placement::Placement;
use crate::source::{Gap, SourceFile};

/// Indents of 1 to this many columns are recognised.
pub const MAX_INDENT_SIZE: usize = 8;

/// What stands before a token. No space at all is the paper's `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Ws {
    Spaces(u8),
    Newlines(u8),
}

impl Ws {
    pub fn of(gap: Gap) -> Self {
        match gap {
            Gap::Spaces(spaces) => Self::Spaces(spaces.min(255) as u8),
            Gap::Break { blank_lines, .. } => Self::Newlines(blank_lines.min(254) as u8 + 1),
        }
    }
}

/// Finds an earlier token: up from the left ancestor, and down to the first leaf of a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Locator {
    up: u8,
    child: u8,
}

/// Where a token that starts a line goes.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Hpos {
    /// `None` is the first token of the line before.
    from: Option<Locator>,
    /// One indent right of that token, and not aligned with it.
    is_indented: bool,
}

impl Hpos {
    /// The directive that puts the next token at `column`. The nearest ancestor wins, then
    /// indenting over aligning, then the earliest child.
    pub fn capture(placement: &Placement, column: u32, indent_size: u32) -> Self {
        let syntax = &placement.file.syntax;
        let start = left_ancestor(syntax, placement.token());
        for (up, ancestor) in (0..=u8::MAX).zip(ancestors(syntax, start)) {
            let mut aligned = None;
            for (child, node) in (0..=u8::MAX).zip(children(syntax, ancestor)) {
                let Some(placed) = placement.placed.get(syntax.node(node).first as usize) else {
                    break;
                };
                let from = Some(Locator { up, child });
                if column.checked_sub(indent_size) == Some(placed.column) {
                    return Self {
                        from,
                        is_indented: true,
                    };
                }
                if placed.column == column {
                    aligned = aligned.or(from);
                }
            }
            if aligned.is_some() {
                return Self {
                    from: aligned,
                    is_indented: false,
                };
            }
        }
        Self {
            from: None,
            is_indented: column > placement.line_indent,
        }
    }

    /// The column of the next token. A locator that finds no earlier token is dropped.
    pub fn column(self, placement: &Placement, indent_size: u32) -> u32 {
        let syntax = &placement.file.syntax;
        let located = self.from.and_then(|Locator { up, child }| {
            let start = left_ancestor(syntax, placement.token());
            let ancestor = ancestors(syntax, start).nth(up.into())?;
            let node = children(syntax, ancestor).nth(child.into())?;
            placement.placed.get(syntax.node(node).first as usize)
        });
        let base = located.map_or(placement.line_indent, |placed| placed.column);
        base.saturating_add(if self.is_indented { indent_size } else { 0 })
    }
}

/// How often a line is 1, 2, ... columns right of the line before. The paper is told the size of
/// an indent, and this tool is told nothing.
#[derive(Clone, Copy, Default)]
pub struct IndentSteps([u32; MAX_INDENT_SIZE]);

impl IndentSteps {
    pub fn of(file: &SourceFile) -> Self {
        let mut steps = Self::default();
        Placement::replay(file, |placement| {
            if let Gap::Break { column, .. } = file.typed[placement.token()].gap
                && let Some(index) = column.checked_sub(placement.line_indent.saturating_add(1))
                && let Some(count) = steps.0.get_mut(index as usize)
            {
                *count += 1;
            }
        });
        steps
    }

    /// The commonest step in all these files.
    pub fn indent_size(files: impl Iterator<Item = Self> + Clone) -> u32 {
        let total = |&index: &usize| -> u64 {
            let counts = files.clone().map(|steps| u64::from(steps.0[index]));
            counts.sum()
        };
        (0..MAX_INDENT_SIZE).rev().max_by_key(total).unwrap_or(0) as u32 + 1
    }
}

/// For each decision that went into `got`, whether its directive differs from the one in `want`.
/// There is one for each code token, and another for each that `got` puts on a new line.
///
/// The directives are captured from the result, so that any classifier can be judged by them.
pub fn misclassified(want: &SourceFile, got: &SourceFile, indent_size: u32) -> Vec<bool> {
    let directives = |file: &SourceFile| {
        let mut directives = Vec::with_capacity(file.typed.len());
        Placement::replay(file, |placement| {
            let typed = file.typed[placement.token()];
            let capture = || Hpos::capture(placement, typed.column, indent_size);
            directives.push((Ws::of(typed.gap), typed.gap.is_break().then(capture)));
        });
        directives
    };
    let pairs = directives(want).into_iter().zip(directives(got));
    let outcomes =
        pairs.flat_map(|(want, got)| [Some(want.0 != got.0), got.1.map(|_| want.1 != got.1)]);
    outcomes.flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;
    use crate::source::Syntax;

    fn read(text: &str) -> SourceFile<'_> {
        let java = Language::named("java").unwrap();
        SourceFile::new(java, Syntax::parse(java, text).unwrap(), 4)
    }

    /// Of the lines after the first, as (is indented, up, child).
    fn positions(text: &str) -> Vec<(bool, Option<(u8, u8)>)> {
        let (file, mut positions) = (read(text), Vec::new());
        Placement::replay(&file, |placement| {
            let typed = file.typed[placement.token()];
            if typed.gap.is_break() && typed.line > 1 {
                let hpos = Hpos::capture(placement, typed.column, 4);
                positions.push((hpos.is_indented, hpos.from.map(|at| (at.up, at.child))));
            }
        });
        positions
    }

    #[test]
    fn one_locator_finds_the_first_argument_from_all_others() {
        assert_eq!(
            positions("f(x+1,\n  y,\n  -z);"),
            [(false, Some((1, 1))); 2]
        );
    }

    #[test]
    fn indenting_wins_over_an_accidental_alignment() {
        assert_eq!(positions("for (;;)\n    x=i;"), [(true, Some((1, 0)))]);
    }

    #[test]
    fn an_odd_column_is_a_plain_indent() {
        assert_eq!(positions("f(100,\n   0);"), [(true, None)]);
    }

    #[test]
    fn a_shifted_block_is_one_error_and_a_needless_break_two() {
        let want = read("if (a) {\n    b();\n    c();\n}");
        let errors = |got| {
            let outcomes = misclassified(&want, &read(got), 4);
            outcomes.into_iter().filter(|&wrong| wrong).count()
        };
        assert_eq!(errors("if (a) {\n    b();\n    c();\n}"), 0);
        assert_eq!(errors("if (a) {\n         b();\n         c();\n}"), 1);
        assert_eq!(errors("if (a) {\n    b()\n    ;\n    c();\n}"), 2);
    }
}
