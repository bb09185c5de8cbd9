//! What one file teaches. A sample depends on the file's bytes alone, so it can be stored by
//! blob and reused by every later model.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::exemplar::{Directive, Exemplar, MAX_SPACES, Offsets};
use super::margins::LineCounts;
use super::padding::PaddingCounts;
use crate::context::{Context, Feature, Layout, Widths};
use crate::convention::Observed;
use crate::language::Kind;
use crate::source::{
    Decoded, Gap, Macro, SourceFile, Syntax, Typed, WIDE_TAB, guess_tab_width, macros_in,
    wide_tab_lead,
};
use crate::{DecodeError, Language, Refusal, hash};

/// Exemplars kept from one file for gaps that are much alike. More costs store and training
/// time, and lets one big table speak louder.
const MAX_ALIKE: usize = 4;

/// Code that would end before this column is too short for its width to matter.
const SHORT: u16 = 48;

/// Share of a context's padded gaps that must be equally wide for the width to be a habit.
const STEADY: f32 = 0.7;

/// The exemplars of one file.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sample {
    #[serde(with = "super::records")]
    pub(crate) exemplars: Vec<Exemplar>,
    pub(crate) lines: LineCounts,
    pub(crate) padding: PaddingCounts,
    pub(crate) macros: Vec<Macro>,
    pub(super) conventions: Observed,
    pub(super) wide_tabs: Option<WideTabs>,
}

/// The same file if its tabs are wide. Only the whole corpus can tell whether they are.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct WideTabs {
    /// Positive if this file speaks for that, and negative if against.
    pub vote: i8,
    /// A sample, as bytes: most corpora never need it.
    #[serde(with = "serde_bytes")]
    packed: Vec<u8>,
}

impl Sample {
    pub fn extract(language: &Language, source: &[u8]) -> Result<Self, Refusal> {
        let decoded = Decoded::new(source)?;
        let syntax = Syntax::parse(language, &decoded.text)?;
        let file = SourceFile::new(language, syntax, guess_tab_width(&decoded.text));
        let mut sample = Self::of(&file);
        if language.measures_tabs && file.tab_width != WIDE_TAB && decoded.text.contains('\t') {
            sample.wide_tabs = Some(WideTabs {
                vote: wide_tab_lead(&decoded.text).signum() as i8,
                packed: Self::of(&SourceFile::new(language, file.syntax, WIDE_TAB)).to_bytes(),
            });
        }
        Ok(sample)
    }

    pub(super) fn of(file: &SourceFile) -> Self {
        Self {
            exemplars: capture(file),
            lines: LineCounts::of(file),
            padding: PaddingCounts::of(file),
            macros: macros_in(&file.syntax),
            conventions: Observed::of(file),
            wide_tabs: None,
        }
    }

    /// The sample for a corpus with wide tabs, if that is another.
    pub(crate) fn widened(&self) -> Option<Self> {
        Self::from_bytes(&self.wide_tabs.as_ref()?.packed).ok()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let room = Vec::with_capacity(self.exemplars.len() * Exemplar::BYTES / 2);
        postcard::to_io(self, room).expect("a sample is plain data")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, DecodeError> {
        postcard::from_bytes(bytes).or(Err(DecodeError))
    }

    pub(super) fn gaps(&self) -> u64 {
        self.exemplars.iter().map(|one| u64::from(one.count)).sum()
    }
}

fn capture(file: &SourceFile) -> Vec<Exemplar> {
    let widths = Widths::new(&file.syntax, &file.typed, unbroken_spaces(file));
    let mut layout = Layout::new(file, &widths);
    let mut exemplars = Vec::with_capacity(file.typed.len());
    let mut sorts = Vec::with_capacity(file.typed.len());
    let steady = steady_paddings(file);
    for (index, typed) in file.typed.iter().enumerate() {
        let follows_masked = index > 0 && file.syntax.is_masked(index - 1);
        if !file.frozen[index] && !follows_masked {
            let context = layout.context();
            let directive = match typed.gap {
                Gap::Spaces(spaces)
                    if file.aligned[index] && !steady.contains(&(context.coarse_key(), spaces)) =>
                {
                    Directive::Padding
                }
                Gap::Spaces(spaces) => Directive::Spaces(spaces.min(255) as u8),
                Gap::Break {
                    blank_lines,
                    column,
                } => Directive::Break {
                    blank_lines: blank_lines.min(255) as u8,
                    offsets: Offsets::new(|anchor| {
                        let offset = i64::from(column) - i64::from(layout.anchor(anchor)?);
                        (offset.abs() <= anchor.reach().into()).then_some(offset as i8)
                    }),
                },
            };
            sorts.push(sort_of(&context, &directive));
            exemplars.push(Exemplar::new(&context, directive, typed.line));
        }
        layout.push(typed.gap);
    }
    thin_out(&exemplars, &sorts)
}

/// The coarse contexts in which gaps line up only because they are nearly all as wide, each with
/// that width. That is a habit of spacing, and no handwork.
fn steady_paddings(file: &SourceFile) -> FxHashSet<(u64, u32)> {
    let mut widths: FxHashMap<(u64, u32), u32> = FxHashMap::default();
    let mut totals: FxHashMap<u64, u32> = FxHashMap::default();
    for (gap, typed) in file.typed.iter().enumerate() {
        if let Gap::Spaces(spaces) = typed.gap
            && file.aligned[gap]
        {
            let key = Context::of_syntax(&file.syntax, gap).coarse_key();
            *widths.entry((key, spaces)).or_default() += 1;
            *totals.entry(key).or_default() += 1;
        }
    }
    widths.retain(|&(key, spaces), &mut count| {
        spaces < MAX_SPACES && count > 1 && count as f32 >= STEADY * totals[&key] as f32
    });
    widths.into_keys().collect()
}

/// The spaces that each gap would have on one line. For a broken gap there is no model to ask
/// yet, so the file's own habit around the same tokens stands in.
pub fn unbroken_spaces(file: &SourceFile) -> Vec<u32> {
    let keys = |gap: usize| {
        let tokens = &file.syntax.tokens;
        let (left, right) = (tokens[gap.saturating_sub(1)].kind, tokens[gap].kind);
        let node = file.syntax.junction(gap).node.kind.0;
        let side = |kind: Kind| if kind.is_fixed() { kind.0 } else { 0 };
        [
            (node, side(left), side(right)),
            (0, side(left), 0),
            (0, 0, side(right)),
        ]
    };
    // How many more of the gaps are spaced than tight.
    let mut balance: FxHashMap<_, i32> = FxHashMap::default();
    for (gap, typed) in file.typed.iter().enumerate() {
        if let Gap::Spaces(spaces) = typed.gap
            && !file.frozen[gap]
        {
            for key in keys(gap).into_iter().filter(|&key| key != (0, 0, 0)) {
                *balance.entry(key).or_default() += if spaces > 0 { 1 } else { -1 };
            }
        }
    }
    let spaces = |(gap, typed): (usize, &Typed)| match typed.gap {
        Gap::Spaces(spaces) => spaces.min(1),
        Gap::Break { .. } => {
            let habit = keys(gap).iter().find_map(|key| balance.get(key).copied());
            u32::from(habit.is_none_or(|balance| balance >= 0))
        }
    };
    file.typed.iter().enumerate().map(spaces).collect()
}

/// Equal for gaps that are much alike.
fn sort_of(context: &Context, directive: &Directive) -> u64 {
    let outcome = match *directive {
        Directive::Spaces(spaces) => u64::from(spaces),
        Directive::Padding => 256,
        Directive::Break { blank_lines, .. } => 257 + u64::from(blank_lines),
    };
    let reach = u64::from(context[Feature::ChainEnd].max(SHORT) / 16);
    let parent = u64::from(context[Feature::Parent]);
    let positions =
        (directive.positions()).map(|at| (at.anchor as u64) << 8 | u64::from(at.offset as u8));
    let own = [
        context.fine_key(),
        outcome,
        reach,
        parent,
        context.touches_comment().into(),
    ];
    hash::stable(own.into_iter().chain(positions))
}

/// Keeps a few evenly spread exemplars of each sort, and has them count for the others.
fn thin_out(exemplars: &[Exemplar], sorts: &[u64]) -> Vec<Exemplar> {
    // For each sort, its exemplars in all and those that have been passed.
    let mut counts: FxHashMap<u64, [usize; 2]> = FxHashMap::default();
    counts.reserve(sorts.len() / 2);
    for &sort in sorts {
        counts.entry(sort).or_default()[0] += 1;
    }
    let most = counts.values().map(|[all, _]| MAX_ALIKE.min(*all)).sum();
    let mut kept = Vec::with_capacity(most);
    for (&(mut exemplar), &sort) in exemplars.iter().zip(sorts) {
        let [all, passed] = counts.entry(sort).or_default();
        let step = all.div_ceil(MAX_ALIKE);
        let within = *passed % step;
        let run = step.min(*all - (*passed - within));
        *passed += 1;
        if within == run / 2 {
            exemplar.count = run as u32;
            kept.push(exemplar);
        }
    }
    kept
}
