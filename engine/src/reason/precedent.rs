//! How often the corpus made a choice, and one place where it did.

use serde::{Deserialize, Serialize};

use super::why::answer;
use crate::context::{Context, Layout, Widths};
use crate::format::{Choice, Formatting, Reason, Rules, break_sides};
use crate::learn::{
    Classifier, MAX_BLANK_LINES, MAX_SPACES, Record, Shown, lining_example, unbroken_spaces,
};
use crate::source::SourceFile;

/// The corpus made this choice so many `times`, `out_of` all that it faced it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Precedent {
    pub times: usize,
    pub out_of: usize,
    /// One place where it did.
    pub path: String,
    pub line: usize,
}

/// Goes through a file as it is laid out, and shows `visit` what comes before each gap.
pub fn replay(file: &SourceFile, mut visit: impl FnMut(&Layout)) {
    let widths = Widths::new(&file.syntax, &file.typed, unbroken_spaces(file));
    let mut layout = Layout::new(file, &widths);
    for typed in &file.typed {
        visit(&layout);
        layout.push(typed.gap);
    }
}

impl Choice {
    pub fn classifier<'a>(self, rules: &Rules<'a>) -> &'a Classifier {
        match self {
            Self::Spaces(_) => &rules.style.spacing,
            Self::Break(_) => &rules.style.breaking,
            Self::BlankLines(_) => &rules.style.blank_lines,
            Self::Column(_) => &rules.style.positions.classifier,
        }
    }

    /// The next gap's context, as this choice's classifier takes it.
    pub fn context(self, rules: &Rules, layout: &Layout) -> Context {
        let context = match self {
            Self::Spaces(_) => layout.context(),
            _ => layout.line_context(),
        };
        let context = context.against(rules.margins.line.limit);
        if matches!(self, Self::Column(_)) {
            rules.style.positions.view(&context)
        } else {
            context
        }
    }

    /// The answer to the same question that a class of its classifier stands for.
    pub fn of_class(self, rules: &Rules, layout: &Layout, class: u32) -> Option<Self> {
        Some(self.with(match self {
            Self::Column(_) => rules.style.positions.column(class, layout)?,
            _ => class,
        }))
    }

    /// The answers to the same question that the model knows, with their probabilities, likeliest first.
    pub fn answers(self, rules: &Rules, layout: &Layout) -> Vec<(Self, f32)> {
        let probabilities = self
            .classifier(rules)
            .probabilities(&self.context(rules, layout));
        let mut answers: Vec<(Self, f32)> = Vec::new();
        for (class, share) in (0..).zip(probabilities.0) {
            let Some(choice) = self.of_class(rules, layout, class) else {
                continue;
            };
            match answers.iter_mut().find(|other| other.0 == choice) {
                Some(other) => other.1 += share,
                None => answers.push((choice, share)),
            }
        }
        answers.sort_by(|one, other| other.1.total_cmp(&one.1));
        answers
    }

    /// The choice that stands for this one in tallies, where large numbers are counted together.
    pub fn capped(self) -> Self {
        match self {
            Self::Spaces(spaces) => Self::Spaces(spaces.min(MAX_SPACES)),
            Self::BlankLines(lines) => Self::BlankLines(lines.min(MAX_BLANK_LINES)),
            _ => self,
        }
    }

    /// The place in the team's examples that asks for this choice at the next gap, if one does.
    pub fn shown<'a>(self, rules: &Rules<'a>, layout: &Layout) -> Option<&'a Shown> {
        let (lessons, context) = (rules.style.lessons()?, self.context(rules, layout));
        let by_side = || match (self, lessons.side(&context)?) {
            (Self::Break(breaks), (lesson, is_here)) if breaks == is_here => Some(&lesson.shown),
            _ => None,
        };
        if let Self::Column(column) = self {
            let (columns, shown) = rules.style.positions.columns_as_shown(&context, layout);
            return shown.filter(|_| columns.best() == Some(column));
        }
        let lesson = self.classifier(rules).lesson(lessons, &context);
        let agreeing = lesson.filter(|it| self.with(it.answer) == self.capped());
        agreeing.map(|it| &it.shown).or_else(by_side)
    }

    /// The narrowest record of this question that several files have a part in.
    pub fn tallies<'a>(self, rules: &Rules<'a>, context: &Context) -> Option<Record<'a>> {
        let tallies = &self.classifier(rules).tallies;
        let mut records = context.keys().map(|key| tallies.get(key)).to_vec();
        // Where the corpus both breaks and does not, what matters is whether the code fits.
        if matches!(self, Self::Break(_)) && records[0].0.len() != 1 {
            records[0] = rules.style.wraps.get(context.fit_key());
        }
        if matches!(self, Self::BlankLines(_)) {
            records.insert(1, tallies.get(context.children_key()));
        }
        records.into_iter().find(|record| record.is_familiar())
    }

    /// How often a record has this choice, and where.
    pub fn precedent(self, rules: &Rules, layout: &Layout, record: Record) -> Option<Precedent> {
        let agreeing = (record.0.iter()).filter(|tally| {
            self.of_class(rules, layout, tally.class.into()) == Some(self.capped())
        });
        let commonest = agreeing.clone().max_by_key(|tally| tally.files)?;
        Some(Precedent {
            times: agreeing.map(|tally| tally.gaps as usize).sum(),
            out_of: record.gaps() as usize,
            path: rules.style.paths.get(commonest.file as usize)?.clone(),
            line: commonest.line as usize,
        })
    }
}

impl Precedent {
    /// How many of the corpus's breaks at such an operator are on the side on which this one has its.
    fn of_side(rules: &Rules, file: &SourceFile, operator: usize) -> Option<Self> {
        let [own, other] = break_sides(rules.style, file, operator).map(|record| record.tally(1));
        let own = own?;
        Some(Self {
            times: own.gaps as usize,
            out_of: own.gaps as usize + other.map_or(0, |tally| tally.gaps as usize),
            path: rules.style.paths.get(own.file as usize)?.clone(),
            line: own.line as usize,
        })
    }

    /// For a choice at the next gap of the output.
    pub(crate) fn find(
        done: &Formatting,
        layout: &Layout,
        choice: Choice,
        reason: Option<Reason>,
    ) -> Option<Self> {
        let rules = done.rules;
        if let Some(Shown { place, times }) = choice.shown(rules, layout) {
            return Some(Self {
                times: *times,
                out_of: *times,
                path: place.path.clone(),
                line: place.line,
            });
        }
        match reason {
            Some(Reason::Side(sign)) => Self::of_side(rules, done.output, sign as usize),
            Some(Reason::Padding { lining, .. }) => {
                let example = lining_example(&lining, &rules.style.paths)?;
                Some(Self {
                    times: lining.times as usize,
                    out_of: lining.out_of as usize,
                    path: example.path,
                    line: example.line,
                })
            }
            _ => choice.precedent(
                rules,
                layout,
                choice.tallies(rules, &choice.context(rules, layout))?,
            ),
        }
    }
}

/// The corpus's largest numbers are counted together.
pub fn class_answer(choice: Choice) -> String {
    match choice {
        Choice::Spaces(MAX_SPACES) | Choice::BlankLines(MAX_BLANK_LINES) => {
            answer(choice) + " or more"
        }
        _ => answer(choice),
    }
}
