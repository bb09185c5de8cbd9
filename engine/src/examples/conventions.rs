//! What examples say about the conventions that are turned on.

use super::{Disagreement, Parsed, Taught};
use crate::convention::{Evidence, Habits, Ruling};
use crate::learn::{Example, Style};

impl Taught {
    /// Examples are read alike whatever a style's layout, so each style takes what they show.
    pub(super) fn overrule_conventions(&mut self, examples: &[Parsed]) {
        let examples = Vec::from_iter(examples.iter().map(|it| (it.path, &it.file)));
        let (model, mut all) = (&self.model, Vec::<Habits>::new());
        for style in model.all_styles() {
            let mut habits = style.conventions.clone();
            for (convention, ruling) in habits.overrule(&model.conventions, &examples) {
                match ruling {
                    Ruling::Changed(evidence) => {
                        let shown = (convention, place(&habits, style, evidence));
                        if self.conventions.iter().all(|it| it.0 != convention) {
                            self.conventions.push(shown);
                        }
                    }
                    Ruling::Disputed(both) => self.disagreements.push(Disagreement {
                        question: convention.subject().into(),
                        places: both.map(|it| place(&habits, style, it)),
                    }),
                }
            }
            all.push(habits);
        }
        self.model = model.with_styles(|index, style| style.conventions = all[index].clone());
    }
}

fn place(habits: &Habits, style: &Style, evidence: Evidence) -> Example {
    Example {
        path: (habits.path_of(&evidence, &style.paths).cloned()).unwrap_or_default(),
        line: evidence.line as usize,
        follows_break: false,
    }
}
