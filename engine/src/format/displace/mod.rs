//! Indentation is relative: an old line whose anchor has moved, or that has another anchor now, was
//! *displaced* by the change, and moves with its anchor.
//!
//! This stage runs before each round, so that old lines also follow a header that the last round
//! moved. It goes by the two texts alone. A line that it has moved therefore looks, to the next run and
//! to `check`, like one that the author moved to the same place, and both are held there.

mod earlier;
mod hunks;
mod origin;
mod place;
mod placer;
mod probabilities;
mod shape;
mod siblings;
mod target;
mod write;

use std::sync::OnceLock;

use super::{Draft, Mode, Rules, Selection};
use crate::Model;
use crate::source::SourceFile;
use earlier::Earlier;
pub use hunks::old_lines;
use placer::Placer;
use shape::Shape;

/// The input, as a change to its earlier versions.
pub struct Change<'a> {
    input: Shape<'a>,
    selection: &'a Selection,
    earlier: Vec<Earlier<'a>>,
    /// The tokens that start the lines which were held in the input. They stay in this stage's care.
    held: OnceLock<Vec<bool>>,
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

    /// Moves lines, or else has `round` lay out what they leave open. `file` is the input the first
    /// time, and then any other layout of it.
    pub fn round(
        &self,
        rules: &Rules,
        file: &SourceFile,
        lines: &Selection,
        mode: Mode,
        round: impl Fn(&Selection) -> Draft,
    ) -> Draft {
        let own = (!std::ptr::eq(file, self.input.file)).then(|| Shape::of(file));
        let shape = own.as_ref().unwrap_or(&self.input);
        let is_in_doubt = self.earlier.iter().any(|it| it.bears_on(file));
        let earlier = self.earlier.iter().filter(|_| is_in_doubt);
        let versions = Vec::from_iter(earlier.filter_map(|it| it.read(shape)));
        let attempt = |phase| {
            let input = Input {
                shape: &self.input,
                selection: self.selection,
                held: self.held.get().map_or(&[], Vec::as_slice),
            };
            let placed = Placer::new(input, shape, &versions, rules, mode, phase).run();
            self.held.get_or_init(|| placed.old_lines_held.clone());
            let moved = write::moved(&rules.margins, shape, lines, &placed);
            let draft = moved.unwrap_or_else(|| {
                let mut draft = round(&lines.holding(placed.holds.clone()));
                draft.selection = draft.selection.holding(placed.holds);
                draft
            });
            (draft, placed.has_put_off)
        };
        match attempt(Phase::Early) {
            (draft, true) if draft.text == file.syntax.text => attempt(Phase::Last).0,
            (draft, _) => draft,
        }
    }
}

/// Some things wait until the rounds have nothing left to do. A line may be too long only while its
/// header is in the wrong place, and the rounds judge new code by the slips that they find in it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Early,
    Last,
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
