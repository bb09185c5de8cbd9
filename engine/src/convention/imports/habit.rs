//! How far a corpus keeps its imports in an order.

use serde::{Deserialize, Serialize};

use super::fit::Corpus;
use super::order::Order;
use super::read::Entry;
use crate::convention::poll::{Evidence, FAMILIAR_FILES, Ruling};

/// The share of files that must be wholly in an order for it to be the team's. A file has many imports, so
/// this is lower than for a single choice. Less imposes more orders that a team only mostly keeps.
const HABIT: f32 = 0.8;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Habit {
    /// The best that was found, kept or not.
    pub(super) order: Order,
    /// Whether it also says where the blank lines are. Otherwise those are the author's, and no import
    /// crosses one.
    pub(super) has_sections: bool,
    /// Counts files. `None` if the corpus does not keep the order.
    pub(super) evidence: Option<Evidence>,
}

impl Habit {
    /// Takes the blocks of imports of each file.
    pub fn learn(files: &[&[Vec<Entry>]]) -> Self {
        let fit = |has_sections| {
            let corpus = Corpus::new(files, has_sections, FAMILIAR_FILES);
            let collation = corpus.collation();
            let order = corpus.improve(Order {
                collation,
                ..Order::default()
            });
            let tried = (0..).zip(files).filter(|(_, blocks)| !blocks.is_empty());
            let kept = (tried.clone())
                .filter(|(_, blocks)| blocks.iter().all(|it| order.explains(it, has_sections)));
            let (times, out_of) = (kept.clone().count() as u32, tried.count() as u32);
            // The file with most imports shows most of the order.
            let shown = kept.max_by_key(|(_, blocks)| blocks[0].len());
            let is_habit = times >= FAMILIAR_FILES && times as f32 >= HABIT * out_of as f32;
            let evidence = (shown.filter(|_| is_habit)).map(|(file, blocks)| Evidence {
                times,
                out_of,
                file,
                line: blocks[0][0].line,
            });
            Self {
                order,
                has_sections,
                evidence,
            }
        };
        Some(fit(true))
            .filter(|it| it.evidence.is_some())
            .unwrap_or_else(|| fit(false))
    }

    /// Changes the order as little as it takes to explain some examples, by the indices of their files.
    /// Examples that no order explains settle nothing.
    pub fn overrule(&mut self, examples: &[(u32, Vec<Vec<Entry>>)]) -> Option<Ruling> {
        let blocks = || {
            examples
                .iter()
                .flat_map(|(file, blocks)| blocks.iter().map(move |it| (*file, it)))
        };
        let is_news = |(_, block): &(u32, &Vec<Entry>)| {
            self.evidence.is_none() || !self.order.explains(block, self.has_sections)
        };
        let (file, news) = blocks().find(is_news)?;
        let has_sections = self.has_sections || self.evidence.is_none();
        let files = Vec::from_iter(examples.iter().map(|example| &example.1[..]));
        let order = Corpus::new(&files, has_sections, 1).improve(self.order.clone());
        let at = |file, entry: &Entry| Evidence {
            times: 1,
            out_of: 1,
            file,
            line: entry.line,
        };
        let evidence = at(file, &news[0]);
        if blocks().any(|(_, block)| !order.explains(block, has_sections)) {
            let other = blocks().find(|&(_, block)| !std::ptr::eq(block, news));
            let (file, block) = other.unwrap_or((file, news));
            return Some(Ruling::Disputed([evidence, at(file, block.last()?)]));
        }
        *self = Self {
            order,
            has_sections,
            evidence: Some(evidence),
        };
        Some(Ruling::Changed(evidence))
    }

    pub fn describe(&self) -> Option<(String, Evidence)> {
        let text = match (self.has_sections, self.order.groups.len()) {
            (true, 1) => "Imports are sorted, with no blank lines between them.".into(),
            (true, _) => format!(
                "Imports are sorted within these groups: {}.",
                self.order.in_words()
            ),
            (false, 1) => {
                "Imports are sorted between the blank lines that their author puts.".into()
            }
            (false, _) => format!(
                "Imports are sorted between the blank lines that their author puts: {}.",
                self.order.in_words()
            ),
        };
        Some((text, self.evidence?))
    }
}
