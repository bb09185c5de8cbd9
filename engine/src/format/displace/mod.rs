//! Indentation is relative: an old line whose anchor has moved, or that has another anchor now, was
//! *displaced* by the change, and moves with its anchor.
//!
//! This stage runs before each round, so that old lines also follow a header that the last round
//! moved. It goes by the two texts alone. A line that it has moved therefore looks, to the next run and
//! to `check`, like one that the author moved to the same place, and both are held there.

mod earlier;
mod hunks;
mod odds;
mod origin;
mod place;
mod shape;
mod siblings;
mod target;
mod write;

use std::sync::OnceLock;

use super::{Draft, Mode, Rules, Selection};
use crate::Model;
use crate::source::SourceFile;
use earlier::Earlier;
use place::Placer;
use shape::Shape;

/// The input, as a change to its earlier versions.
pub struct Change<'a> {
    input: Shape<'a>,
    selection: &'a Selection,
    earlier: Vec<Earlier<'a>>,
    /// The tokens that start the lines which were held in the input. They stay in this stage's care.
    held: OnceLock<Vec<bool>>,
}

/// What the stage makes of one layout.
pub enum Step {
    Moved(Draft),
    /// No line needs to move. This is what is left for a round to decide.
    Settled(Selection),
}

impl<'a> Change<'a> {
    /// `None` if there is no earlier version to go by.
    pub fn new(
        model: &'a Model,
        input: &'a SourceFile<'a>,
        selection: &'a Selection,
        earlier: &'a [impl AsRef<str>],
    ) -> Option<Self> {
        let version = |text: &'a _| Earlier::new(model, AsRef::as_ref(text), input);
        (!earlier.is_empty()).then(|| Self {
            input: Shape::of(input),
            selection,
            earlier: earlier.iter().map(version).collect(),
            held: OnceLock::new(),
        })
    }

    /// `file` is the input the first time, and then any other layout of it.
    pub fn step(&self, rules: &Rules, file: &SourceFile, lines: &Selection, mode: Mode) -> Step {
        let shape = Shape::of(file);
        let is_in_doubt = self.earlier.iter().any(|it| it.bears_on(file));
        let earlier = self.earlier.iter().filter(|_| is_in_doubt);
        let versions = Vec::from_iter(earlier.filter_map(Earlier::read));
        let input = Input {
            shape: &self.input,
            selection: self.selection,
            held: self.held.get().map_or(&[], Vec::as_slice),
        };
        let placement = Placer::new(input, &shape, &versions, rules, mode).run();
        self.held.get_or_init(|| placement.old_lines_held.clone());
        match write::moved(&rules.margins, &shape, lines, &placement.columns) {
            Some(draft) => Step::Moved(draft),
            None => Step::Settled(lines.holding(placement.holds)),
        }
    }
}

/// What the author handed in, whatever has become of it since.
#[derive(Clone, Copy)]
struct Input<'a> {
    shape: &'a Shape<'a>,
    selection: &'a Selection,
    held: &'a [bool],
}

impl Input<'_> {
    /// Whether the author left the line of this token as it was.
    fn is_unchanged(&self, token: usize) -> bool {
        let typed = &self.shape.file.typed[token];
        typed.gap.is_break() && !self.selection.has(typed.line)
    }

    fn was_held(&self, token: usize) -> bool {
        self.held.get(token) == Some(&true)
    }
}
