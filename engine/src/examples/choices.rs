//! Puts each choice of an example to history.

use super::Parsed;
use crate::context::{Anchor, Context, Feature as F, Layout, Position, mirrored_gap};
use crate::format::{break_sides, is_infix};
use crate::learn::{
    Aspect, Classifier, Force, Kin, Lesson, MAX_BLANK_LINES, MAX_SPACES, Record, Shown, Step,
    Style, sign_beside,
};
use crate::reason::replay;
use crate::source::Gap;

/// Breaks imagined on each side of a sign beside the real ones, so that one break is not yet a habit.
const UNSEEN_BREAKS: f32 = 0.2;

/// One answer of an example.
pub struct Choice<'a> {
    pub example: &'a Parsed<'a>,
    pub gap: usize,
    pub aspect: Aspect,
    /// What it would teach, but for the force.
    pub lesson: Lesson,
    /// History's, for that answer.
    pub probability: f32,
    pub matter: Matter,
}

/// How likely it is that an example's author meant a choice as a habit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Matter {
    /// Teams hold to one answer.
    Rule,
    /// Some teams do.
    Custom,
    /// Ordinary code has it both ways.
    Taste,
}

pub struct Judge<'a> {
    pub style: &'a Style,
    pub step: Option<&'a Step>,
    pub is_step_disputed: bool,
}

/// One gap of an example.
struct Case<'a, 'b> {
    style: &'b Style,
    example: &'a Parsed<'a>,
    layout: &'b Layout<'b>,
    context: Context,
}

impl Judge<'_> {
    pub fn choices<'a>(&self, example: &'a Parsed<'a>) -> Vec<Choice<'a>> {
        let (file, mut choices) = (&example.file, Vec::new());
        replay(file, |layout| {
            let gap = layout.gap();
            if file.frozen[gap] {
                return;
            }
            let case = Case {
                style: self.style,
                example,
                layout,
                context: layout.context().against(self.style.margins.line.limit),
            };
            let breaking = case.breaking();
            match file.typed[gap].gap {
                Gap::Spaces(_) if file.aligned[gap] => {}
                Gap::Spaces(spaces) => {
                    let mut choice = case.spaces(spaces);
                    // History can only guess at the spaces in a gap that it always broke.
                    if let Some((choice, joined)) = choice.as_mut().zip(breaking.as_ref())
                        && (joined.matter, joined.lesson.history) == (Matter::Rule, 1)
                    {
                        choice.probability = choice.probability.min(joined.probability);
                    }
                    choices.extend(choice);
                }
                Gap::Break {
                    blank_lines,
                    column,
                } => {
                    let is_new_line = breaking.as_ref().is_some_and(|it| it.lesson.history == 0);
                    let is_disputed = self.is_step_disputed && case.context.is_at_block();
                    if !is_new_line && !is_disputed {
                        choices.extend(case.column(column, self.step));
                    }
                    choices.extend(case.blank_lines(blank_lines));
                    choices.extend(case.side());
                }
            }
            choices.extend(breaking);
        });
        choices
    }
}

impl<'a> Case<'a, '_> {
    /// A gap that mirrors another is likely if that one is alike. So history is also asked about it as
    /// it would have had the other.
    fn spaces(&self, spaces: u32) -> Option<Choice<'a>> {
        let (spacing, syntax) = (&self.style.spacing, &self.example.file.syntax);
        let first = mirrored_gap(syntax, self.layout.gap());
        let first = first.map(|gap| spacing.best(&Context::of_syntax(syntax, gap)));
        let (answer, own) = (spaces.min(MAX_SPACES), spacing.learned(&self.context));
        let usual = spacing.learned(&self.context.mirroring(first));
        let probability = own.of(answer).min(usual.of(answer));
        let mut choice = self.choice(Aspect::Spaces, answer, probability)?;
        choice.lesson.history = usual.best();
        if !self.context.touches_comment() {
            choice.matter = Matter::Rule;
        }
        Some(choice)
    }

    fn breaking(&self) -> Option<Choice<'a>> {
        let (breaking, context) = (&self.style.breaking, &self.context);
        let typed = self.example.file.typed[self.layout.gap()];
        let (answer, is_rule) = (u32::from(typed.gap.is_break()), context.is_at_block());
        let is_wrap = !is_rule && !context.closes_tall_pair() && !context.is_roomy();
        if answer == 1 && (is_wrap || context[F::InShortBlock] == 1) {
            return None;
        }
        let record = breaking.fine(context);
        let mut choice = self.counted(Aspect::Break, breaking, answer, record)?;
        if is_rule && context[F::InBlock] == 0 {
            choice.matter = Matter::Rule;
        }
        choice.lesson.position = self.position(Anchor::NodeLine).filter(|_| answer == 1);
        Some(choice)
    }

    fn blank_lines(&self, count: u32) -> Option<Choice<'a>> {
        let (classifier, answer) = (&self.style.blank_lines, count.min(MAX_BLANK_LINES));
        let record = classifier.tallies.get(self.context.children_key());
        let mut choice = self.counted(Aspect::BlankLines, classifier, answer, record)?;
        // One blank line between statements makes a paragraph. Beside a bracket or between two functions, it does not.
        let it = &self.context;
        let are_alike = it[F::LeftChild] == it[F::RightChild];
        let are_tall = it[F::LeftLines] > 0 && it[F::RightIsTall] == 1;
        if answer > 1
            || are_alike && are_tall
            || it.is_fixed(F::LeftChild)
            || it.is_fixed(F::RightChild)
        {
            choice.matter = Matter::Custom;
        }
        Some(choice)
    }

    fn column(&self, column: u32, step: Option<&Step>) -> Option<Choice<'a>> {
        let (positions, layout) = (&self.style.positions, self.layout);
        let stepped = |it| step.and_then(|step| step.apply(it)).unwrap_or(it);
        let usual = stepped(positions.likeliest(&self.context, layout)?);
        // Such a line only follows one above, or is a comment, which may be anywhere.
        if layout.anchor(Anchor::Sibling) == Some(column) || self.context.touches_comment() {
            return None;
        }
        let is_here =
            |&(position, _): &(_, f32)| layout.column_of(stepped(position)) == Some(column);
        let shares = positions.shares(&self.context).into_iter();
        let by_forest: f32 = shares.filter(is_here).map(|(_, share)| share).sum();
        let record = positions.classifier.coarse(&positions.view(&self.context));
        let gives_it = |class| {
            positions
                .position(class)
                .is_some_and(|it| is_here(&(it, 0.0)))
        };
        let probability = by_forest.max(share(record, gives_it));
        let by_line = match usual.anchor.is_line() {
            true => self.position(usual.anchor)?,
            false => self.position(Anchor::NodeLine)?,
        };
        let unit = step.map_or(self.style.indent, |step| step.new).max(1) as i8;
        let under = (self.position(Anchor::SecondChild)).filter(|it| {
            it.offset == 0 && (by_line.offset % unit != 0 || by_line.offset > 2 * unit)
        });
        let position = match layout.column_of(usual) == Some(column) {
            true => usual,
            false => under.unwrap_or(by_line),
        };
        let answer = u32::from(position.anchor.is_line()) << 8 | u32::from(position.offset as u8);
        let mut choice = self.choice(Aspect::Column(usual), answer, probability)?;
        choice.lesson.position = Some(position);
        Some(choice)
    }

    fn side(&self) -> Option<Choice<'a>> {
        let (file, gap) = (&self.example.file, self.layout.gap());
        let (is_after, _) = sign_beside(&self.context)?;
        let (sign, other) = if is_after {
            (gap - 1, gap - 1)
        } else {
            (gap, gap + 1)
        };
        if self.context.touches_comment()
            || !is_infix(&file.syntax, sign)
            || file.typed[other].gap.is_break()
        {
            return None;
        }
        let breaks =
            |record: Record| record.tally(1).map_or(0, |it| it.gaps) as f32 + UNSEEN_BREAKS;
        let [own, rival] = break_sides(self.style, file, sign).map(breaks);
        let mut choice = self.choice(Aspect::Side, is_after.into(), own / (own + rival))?;
        let mut across = Context::of_syntax(&file.syntax, other);
        if mirrored_gap(&file.syntax, other).is_some() {
            (across[F::Mirror], across[F::MirrorBreak]) = (2, 1);
        }
        (choice.lesson.across, choice.matter) = (Some(across), Matter::Rule);
        Some(choice)
    }

    /// A forest may think an answer odd in this very place, though many files give it for the construct.
    fn counted(
        &self,
        aspect: Aspect,
        classifier: &Classifier,
        answer: u32,
        record: Record,
    ) -> Option<Choice<'a>> {
        Kin::of(aspect, &self.context)?;
        let history = classifier.learned(&self.context);
        let probability = history
            .of(answer)
            .max(share(record, |class| class == answer));
        let mut choice = self.choice(aspect, answer, probability)?;
        choice.lesson.history = history.best();
        Some(choice)
    }

    fn choice(&self, aspect: Aspect, answer: u32, probability: f32) -> Option<Choice<'a>> {
        let place = self.example.place(self.layout.gap());
        let lesson = Lesson {
            kin: Kin::of(aspect, &self.context)?,
            force: Force::Agrees,
            answer,
            history: answer,
            position: None,
            across: None,
            shown: Shown { place, times: 1 },
        };
        Some(Choice {
            lesson,
            probability,
            matter: Matter::Taste,
            example: self.example,
            gap: self.layout.gap(),
            aspect,
        })
    }

    /// Where the token after the gap is, as seen from an anchor.
    fn position(&self, anchor: Anchor) -> Option<Position> {
        let column = self.example.file.typed[self.layout.gap()].column;
        let offset = i64::from(column) - i64::from(self.layout.anchor(anchor)?);
        let offset = i8::try_from(offset).ok()?;
        Some(Position { anchor, offset })
    }
}

/// The part of a record's gaps that have some classes.
fn share(record: Record, is_wanted: impl Fn(u32) -> bool) -> f32 {
    let wanted = record
        .0
        .iter()
        .filter(|tally| is_wanted(tally.class.into()));
    wanted.map(|tally| tally.gaps as f32).sum::<f32>() / record.gaps().max(1) as f32
}
