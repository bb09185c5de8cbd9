//! The indent of a block, in tabs or spaces. It is one habit for all blocks, so one of them shows it.

use std::collections::BTreeMap;

use super::{Disagreement, Parsed, words};
use crate::learn::{Example, Fill, Habit, Shown, Step, Style, Topic};
use crate::reason::replay;
use crate::words::counted;

/// No block is indented further.
const MAX_STEP: u32 = 16;

/// An indent that is not history's.
pub struct Indent {
    old: u8,
    is_of_wraps: bool,
    kind: Kind,
    shown: Shown,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    columns: u8,
    has_tabs: bool,
}

impl Indent {
    /// Each example has one say: its commonest indent. Any other in it is a lesson of its own construct.
    pub fn shown(style: &Style, examples: &[Parsed]) -> Result<Option<Self>, Box<Disagreement>> {
        let usual = Kind {
            columns: style.indent,
            has_tabs: style.margins.fill != Fill::Spaces,
        };
        let mut says = examples.iter().filter_map(|example| {
            let all = indents(style, example).into_iter();
            all.max_by_key(|(kind, places)| (places.len(), *kind == usual))
        });
        let Some((kind, mut places)) = says.next() else {
            return Ok(None);
        };
        for (other, more) in says {
            if other != kind {
                return Err(Box::new(Disagreement {
                    question: "the indent of a block".into(),
                    places: [places[0].clone(), more[0].clone()],
                }));
            }
            places.extend(more);
        }
        Ok((kind != usual).then(|| Self {
            old: style.indent,
            is_of_wraps: style.positions.wrap_indent() == Some(style.indent as i8),
            kind,
            shown: Shown {
                times: places.len(),
                place: places.swap_remove(0),
            },
        }))
    }

    pub fn step(&self) -> Option<Step> {
        (self.kind.columns != self.old).then(|| Step {
            old: self.old,
            new: self.kind.columns,
            is_of_wraps: self.is_of_wraps,
            shown: self.shown.clone(),
        })
    }

    pub fn habit(&self) -> Habit {
        let step = match (self.kind.has_tabs, u32::from(self.kind.columns)) {
            (true, columns) => format!("with tabs, by {}", counted(columns, "column")),
            (false, columns) => format!("by {}", counted(columns, "space")),
        };
        let text = format!("Indent the contents of a block {step}.");
        words::habit(Topic::Indentation, text, &self.shown)
    }

    /// Whether a style has the indent that this was weighed against.
    pub fn replaces(&self, style: &Style) -> bool {
        style.indent == self.old
    }

    pub fn apply_to(&self, style: &mut Style) {
        (style.indent, style.indent_is_settled) = (self.kind.columns, true);
        style.margins.indent_with(self.kind.has_tabs);
    }
}

/// How an example indents the lines that history would put one step into a block.
fn indents(style: &Style, example: &Parsed) -> BTreeMap<Kind, Vec<Example>> {
    let (file, mut indents) = (&example.file, BTreeMap::<_, Vec<_>>::new());
    replay(file, |layout| {
        let gap = layout.gap();
        if file.frozen[gap] || !file.typed[gap].gap.is_break() {
            return;
        }
        let context = layout.context().against(style.margins.line.limit);
        let junction = file.syntax.junction(gap);
        let is_inside = junction.node.is_block
            || junction.right.is_block && file.syntax.is_bare(junction.right);
        if is_inside
            && let Some(position) = style.positions.likeliest(&context, layout)
            && position.anchor.is_line()
            && position.offset == style.indent as i8
            && let Some(anchor) = layout.anchor(position.anchor)
            && let columns @ 1..=MAX_STEP = file.typed[gap].column.saturating_sub(anchor)
        {
            // Where a step is less than a tab, a shallow line cannot show whether tabs are used.
            let has_tabs = match file.typed[gap].column < file.tab_width {
                true => style.margins.fill != Fill::Spaces && style.indent == columns as u8,
                false => file.indent_text(gap).starts_with('\t'),
            };
            let columns = columns as u8;
            let places = indents.entry(Kind { columns, has_tabs }).or_default();
            places.push(example.place(gap));
        }
    });
    indents
}
