//! Says why a gap is padded: the corpus lines such rows up.

use rustc_hash::FxHashMap;

use super::{Alternative, Decision, Neighbour, Precedent};
use crate::format::Rules;
use crate::learn::{Example, Lining, lining_example};
use crate::source::{Gap, SourceFile};
use crate::words::{counted, quote};

/// A gap that the corpus would line up with one in a neighbouring row.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    gap: usize,
    other: usize,
    lining: &'a Lining,
    paths: &'a [String],
}

/// A file's cells, by their gaps. Of a cell's two neighbours, one that it lines up with counts.
pub fn cells<'a>(rules: &Rules<'a>, file: &SourceFile) -> FxHashMap<usize, Cell<'a>> {
    let (padding, paths) = (&rules.style.padding, &rules.style.paths);
    let mut cells: FxHashMap<usize, Cell> = FxHashMap::default();
    if padding.is_empty() {
        return cells;
    }
    for peers in file.peers(|place| padding.has_place(place)) {
        let [one, other] = [peers.above, peers.below].map(|gap| file.typed[gap - 1].end);
        let lining = padding.lining(&peers, one.abs_diff(other));
        let Some(lining) = lining.filter(|lining| lining.is_habit()) else {
            continue;
        };
        for (gap, other) in [(peers.above, peers.below), (peers.below, peers.above)] {
            if !cells.get(&gap).is_some_and(|cell| cell.is_level(file)) {
                let cell = Cell {
                    gap,
                    other,
                    lining,
                    paths,
                };
                cells.insert(gap, cell);
            }
        }
    }
    cells
}

impl Cell<'_> {
    pub fn is_level(&self, file: &SourceFile) -> bool {
        file.edge(self.gap, self.lining.signs_hang) == file.edge(self.other, self.lining.signs_hang)
    }

    /// Whether it takes more than the spacing of two tokens to account for the gap.
    pub fn is_padded(&self, file: &SourceFile) -> bool {
        matches!(file.typed[self.gap].gap, Gap::Spaces(2..)) && self.is_level(file)
    }

    fn neighbour(&self) -> &'static str {
        match self.other < self.gap {
            true => "the row above",
            false => "the row below",
        }
    }

    pub fn expectation(&self, file: &SourceFile) -> String {
        let token = quote(file.syntax.token_text(self.gap));
        format!("{token} lines up with {}", self.neighbour())
    }

    pub fn precedent(&self) -> Option<Precedent> {
        let Example { path, line, .. } = lining_example(self.lining, self.paths)?;
        Some(Precedent {
            times: self.lining.times as usize,
            out_of: self.lining.out_of as usize,
            path,
            line,
        })
    }

    pub fn decision(
        &self,
        input: &SourceFile,
        output: &SourceFile,
        (line, column): (usize, usize),
    ) -> Decision {
        let word = |is_level| if is_level { "lined up" } else { "ragged" };
        let answer = |file: &SourceFile| match file.typed[self.gap].gap {
            Gap::Spaces(spaces) => {
                let spaces = counted(spaces, "column");
                format!("{}, after a gap of {spaces}", word(self.is_level(file)))
            }
            Gap::Break { .. } => "a new line".into(),
        };
        let alternative = |is_level, share, times: u32| Alternative {
            answer: word(is_level).into(),
            share,
            times: times as usize,
            is_decided: is_level == self.is_level(output),
        };
        let Lining { times, out_of, .. } = *self.lining;
        let token = quote(output.syntax.token_text(self.gap));
        let neighbour = lining_example(self.lining, self.paths).map(|example| Neighbour {
            example,
            answer: word(true).into(),
        });
        Decision {
            line,
            column,
            question: format!("Does {token} line up with {}?", self.neighbour()),
            typed: answer(input),
            decided: answer(output),
            is_frozen: output.frozen[self.gap],
            alternatives: vec![
                alternative(true, self.lining.share(), times),
                alternative(false, 1.0 - self.lining.share(), out_of - times),
            ],
            out_of: out_of as usize,
            neighbours: Vec::from_iter(neighbour),
        }
    }
}
