//! An example's choice in words: as a question that two examples disagree on, and as a habit.

use super::choices::Choice;
use crate::Language;
use crate::learn::{Aspect, Habit, Shown, Topic};
use crate::source::Node;
use crate::words::{Noun, counted, quote};

impl Choice<'_> {
    pub fn question(&self) -> String {
        let ([left, right], sign) = (self.tokens(), self.sign());
        match self.aspect {
            Aspect::Spaces => format!("the space between {left} and {right}"),
            Aspect::Break => format!("whether {right} starts a line"),
            Aspect::BlankLines => format!("the blank lines before {right}"),
            Aspect::Column(_) => format!("the indent of {right}"),
            Aspect::Side => format!("the side of {sign} on which a line breaks"),
        }
    }

    pub fn habit(&self, language: &Language, shown: &Shown) -> Habit {
        let syntax = &self.example.file.syntax;
        let junction = syntax.junction(self.gap);
        let noun = |node: &Node| Noun::of(language, node.kind);
        // Within a statement, a reader knows a part best by the bracket that it starts or ends with.
        let name = |child, token: usize| match syntax.token_text(token) {
            text @ ("(" | ")" | "[" | "]" | "{" | "}") if self.aspect != Aspect::BlankLines => {
                quote(text)
            }
            _ => noun(child).one(),
        };
        let before = name(junction.left, self.gap.saturating_sub(1));
        let after = name(junction.right, self.gap);
        let (node, answer) = (noun(junction.node), self.lesson.answer);
        let (topic, rule) = match (self.aspect, self.lesson.position) {
            (Aspect::Spaces, _) => {
                let spaces = counted(answer, "space");
                (
                    Topic::Spacing,
                    format!("put {spaces} between {before} and {after}"),
                )
            }
            (Aspect::Break, _) if answer == 1 => (Topic::Braces, format!("{after} starts a line")),
            (Aspect::Break, _) => (
                Topic::Braces,
                format!("{after} stays on the line of {before}"),
            ),
            (Aspect::BlankLines, _) => {
                let lines = counted(answer, "blank line");
                (
                    Topic::BlankLines,
                    format!("leave {lines} between {before} and {after}"),
                )
            }
            (Aspect::Column(_), Some(position)) if position.anchor.is_line() => {
                let columns = counted(position.offset.unsigned_abs().into(), "column");
                let verb = if position.offset < 0 {
                    "outdent"
                } else {
                    "indent"
                };
                let topic = if junction.node.is_block {
                    Topic::Indentation
                } else {
                    Topic::Wrapping
                };
                (topic, format!("{verb} a line by {columns}"))
            }
            (Aspect::Column(_), _) => (
                Topic::Wrapping,
                "align a wrapped line with the code above".into(),
            ),
            (Aspect::Side, _) => {
                let side = if answer == 1 { "after" } else { "before" };
                (
                    Topic::Wrapping,
                    format!("break a line {side} {}", self.sign()),
                )
            }
        };
        habit(topic, format!("In {}, {rule}.", node.many()), shown)
    }

    /// Those on either side of the gap.
    fn tokens(&self) -> [String; 2] {
        let text = |token| quote(self.example.file.syntax.token_text(token));
        [self.gap.saturating_sub(1), self.gap].map(text)
    }

    /// For a side.
    fn sign(&self) -> String {
        let [left, right] = self.tokens();
        if self.lesson.answer == 1 { left } else { right }
    }
}

pub fn habit(topic: Topic, text: String, shown: &Shown) -> Habit {
    Habit {
        topic,
        text,
        times: shown.times,
        out_of: shown.times,
        example: Some(shown.place.clone()),
        rival: None,
    }
}
