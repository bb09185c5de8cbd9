//! The values that the features have at one gap, as they are worked with and as a corpus keeps them.

use std::ops::{Index, IndexMut};

use super::feature::{FEATURES, Feature, HINTS, KEYWORD};

/// How many features need two bytes, and how many of the others are no hints.
const WIDE: usize = SLOTS.1;
const NARROW: usize = FEATURES.len() - WIDE - HINTS;

/// Where a context keeps each feature: the wide ones first, so that packing is two copies. With their number.
const SLOTS: ([u8; FEATURES.len()], usize) = {
    let (mut slots, mut taken, mut wide) = ([0; FEATURES.len()], 0, 0);
    let mut turn = 0;
    while turn < 2 * FEATURES.len() {
        let (feature, is_second_round) = (turn % FEATURES.len(), turn >= FEATURES.len());
        if FEATURES[feature].scale().fits_a_byte() == is_second_round {
            slots[feature] = taken;
            taken += 1;
            wide += !is_second_round as usize;
        }
        turn += 1;
    }
    (slots, wide)
};

#[inline]
const fn slot(feature: Feature) -> usize {
    let slots = &SLOTS.0;
    slots[feature as usize] as usize
}

/// The value of every feature at one gap.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Context([u16; FEATURES.len()]);

impl Default for Context {
    fn default() -> Self {
        Self([0; FEATURES.len()])
    }
}

impl Index<Feature> for Context {
    type Output = u16;

    #[inline]
    fn index(&self, feature: Feature) -> &u16 {
        &self.0[slot(feature)]
    }
}

impl IndexMut<Feature> for Context {
    #[inline]
    fn index_mut(&mut self, feature: Feature) -> &mut u16 {
        &mut self.0[slot(feature)]
    }
}

/// Distances from the line limit that the model can tell apart: finest where lines get broken.
const OVERFLOW_STEPS: [i32; 27] = [
    -90, -75, -60, -50, -42, -35, -30, -25, -20, -16, -12, -8, -6, -4, -2, -1, 0, 1, 2, 4, 8, 14,
    22, 35, 55, 90, 140,
];

/// How many of those are less than each distance, from the first of them on.
static STEPS_BELOW: [u8; 256] = {
    let (mut table, mut at, mut below) = ([0; 256], 0, 0);
    while at < table.len() {
        if below < OVERFLOW_STEPS.len() && OVERFLOW_STEPS[below] < OVERFLOW_STEPS[0] + at as i32 {
            below += 1;
        }
        table[at] = below as u8;
        at += 1;
    }
    table
};

/// Columns short of the limit from which a line is seldom broken for its length.
const ROOM: i32 = 20;

impl Context {
    /// The same context with its columns measured from a line limit.
    #[inline(always)]
    pub fn against(mut self, limit: u16) -> Self {
        let (least, most) = (
            OVERFLOW_STEPS[0],
            OVERFLOW_STEPS[OVERFLOW_STEPS.len() - 1] + 1,
        );
        for column in &mut self.0[slot(Feature::Here)..=slot(Feature::UnbrokenStatementEnd)] {
            let overflow = (i32::from(*column) - i32::from(limit)).clamp(least, most);
            *column = STEPS_BELOW[(overflow - least) as usize].into();
        }
        self
    }

    pub fn with_hints(mut self, hints: [u8; HINTS]) -> Self {
        self.0[WIDE + NARROW..].copy_from_slice(&hints.map(u16::from));
        self
    }

    /// The same context as if no comment came before the gap.
    pub fn past_comment(mut self) -> Self {
        self[Feature::LeftComment] = 0;
        self
    }

    /// Whether the gap is in a block, before one, or between one and a keyword such as `else`.
    pub fn is_at_block(&self) -> bool {
        let is_clause = self[Feature::AfterBlock] == 1 && self[Feature::RightShape] == KEYWORD;
        is_clause || self[Feature::InBlock] == 1 || self[Feature::RightIsBlock] == 1
    }

    /// Whether the gap is before a closing bracket, and the one after the opening bracket breaks.
    pub fn closes_tall_pair(&self) -> bool {
        self[Feature::MirrorBreak] == 2 && self.is_fixed(Feature::RightChild)
    }

    pub fn touches_comment(&self) -> bool {
        [
            Feature::LeftComment,
            Feature::RightComment,
            Feature::AfterRemark,
        ]
        .iter()
        .any(|&feature| self[feature] != 0)
    }

    /// Whether the whole statement would end well short of the limit that `against` was given.
    pub fn is_roomy(&self) -> bool {
        let step = OVERFLOW_STEPS.partition_point(|&step| step < -ROOM);
        usize::from(self[Feature::UnbrokenStatementEnd].max(self[Feature::StatementEnd])) <= step
    }

    /// Whether the rest of the chain would pass the limit that `against` was given.
    pub fn overflows(&self) -> bool {
        usize::from(self[Feature::ChainEnd]) >= OVERFLOW_STEPS.partition_point(|&step| step <= 0)
    }
}

/// A context without its hints, in less memory. A corpus has hundreds of thousands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PackedContext {
    wide: [u16; WIDE],
    narrow: [u8; NARROW],
}

impl PackedContext {
    pub const BYTES: usize = 2 * WIDE + NARROW;

    #[inline]
    pub fn new(context: &Context) -> Self {
        debug_assert!(context.0[WIDE..].iter().all(|&it| it <= u8::MAX.into()));
        Self {
            wide: std::array::from_fn(|slot| context.0[slot]),
            narrow: std::array::from_fn(|slot| context.0[WIDE + slot] as u8),
        }
    }

    #[inline(always)]
    pub fn unpack(&self) -> Context {
        let mut context = Context::default();
        context.0[..WIDE].copy_from_slice(&self.wide);
        for (value, &byte) in context.0[WIDE..].iter_mut().zip(&self.narrow) {
            *value = byte.into();
        }
        context
    }

    pub fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(self.wide.map(u16::to_le_bytes).as_flattened());
        bytes.extend_from_slice(&self.narrow);
    }

    pub fn read(bytes: &[u8; Self::BYTES]) -> Self {
        let (wide, narrow) = bytes.split_at(2 * WIDE);
        let (wide, _) = wide.as_chunks();
        Self {
            wide: std::array::from_fn(|slot| u16::from_le_bytes(wide[slot])),
            narrow: std::array::from_fn(|slot| narrow[slot]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_keeps_the_greatest_value_of_every_feature() {
        for &feature in &FEATURES[..Feature::FineLean as usize] {
            let (mut context, mut bytes) = (Context::default(), Vec::new());
            context[feature] = if feature.scale().fits_a_byte() {
                255
            } else {
                u16::MAX
            };
            PackedContext::new(&context).write(&mut bytes);
            let read = PackedContext::read(&bytes.try_into().unwrap());
            assert!(read.unpack() == context, "{feature:?}");
        }
    }

    #[test]
    fn a_column_is_measured_by_the_steps_that_it_passes() {
        for column in 0..=400 {
            let mut context = Context::default();
            context[Feature::Here] = column;
            let passed = OVERFLOW_STEPS
                .iter()
                .filter(|&&it| it < i32::from(column) - 120);
            assert_eq!(
                usize::from(context.against(120)[Feature::Here]),
                passed.count()
            );
        }
    }
}
