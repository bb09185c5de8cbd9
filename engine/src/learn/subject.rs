//! The four things that are predicted of a gap, and the contexts in which each is counted.

use serde::{Deserialize, Serialize};

use crate::context::{Context, Feature as F};
use crate::hash;

pub const LEVELS: usize = 4;

/// The odds of any number of spaces or blank lines above one, against those of none or one.
const SEVERAL: f32 = 0.05;

/// What a classifier predicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Subject {
    Spaces,
    Break,
    BlankLines,
    Column,
}

impl Subject {
    /// The probability of a class, out of so many, where nothing is known.
    pub fn prior(self, class: usize, classes: usize) -> f32 {
        match self {
            Self::Column => 1.0 / classes as f32,
            _ => [1.0, SEVERAL][usize::from(class > 1)] / (2.0 + SEVERAL * (classes - 2) as f32),
        }
    }

    /// The names of a context, from the roughest to the most precise. Each divides the one before.
    pub fn levels(self, context: &Context) -> [u64; LEVELS] {
        let of = |features: &[F]| hash::stable(features.iter().map(|&feature| context[feature]));
        let flags = |flags: &[bool]| hash::stable(flags.iter().map(|&flag| u8::from(flag)));
        let has = |feature| context[feature] != 0;
        let place = flags(&[
            has(F::InBlock),
            has(F::LeftIsBlock) && !has(F::InBlock),
            has(F::RightIsBlock) && !has(F::InBlock),
            context.is_fixed(F::LeftChild),
            context.is_fixed(F::RightChild),
            context.is_fixed(F::RightChild) && !has(F::AfterRightChild),
            has(F::LeftComment),
            has(F::RightComment) && self != Self::BlankLines,
        ]);
        let both = |one, other| hash::stable([one, other]);
        let mut keys = match self {
            Self::Spaces => [
                both(place, of(&[F::Mirror])),
                context.sign_key(),
                context.coarse_key(),
                hash::stable([
                    context.fine_key(),
                    of(&[F::AfterLeader, F::Parent]),
                    flags(&[context.is_fixed(F::AfterRight)]),
                ]),
            ],
            // What comes last before the bracket, such as a comma, makes no difference.
            Self::Break if context.closes_tall_pair() => [
                of(&[F::InBlock, F::RightChild]),
                of(&[F::Node]),
                of(&[F::Parent]),
                of(&[F::NodeIsTall]),
            ],
            Self::Break => [
                hash::stable([
                    place,
                    of(&[F::MirrorBreak]),
                    flags(&[context.overflows() && !context.is_at_block()]),
                ]),
                both(context.coarse_key(), of(&[F::InShortBlock])),
                both(
                    of(&[F::NodeIsTall, F::Parent]),
                    flags(&[has(F::NodeBreaks), context.is_roomy()]),
                ),
                context.fine_key(),
            ],
            Self::BlankLines => [
                place,
                of(&[F::Node, F::LeftChild, F::RightChild]),
                both(
                    of(&[F::RightIsTall, F::LeftHadComment]),
                    flags(&[has(F::LeftLines), has(F::RightComment)]),
                ),
                of(&[F::Left, F::Right, F::Parent]),
            ],
            // Only a block that opens on a wrapped line shows whether it hangs from that line or from the first.
            Self::Column if has(F::InBlock) => [
                place,
                flags(&[has(F::Parent), has(F::NodeContinuation)]),
                context.coarse_key(),
                of(&[F::RightChild, F::Parent]),
            ],
            Self::Column => [
                place,
                both(context.coarse_key(), of(&[F::NodeStartsLine])),
                both(
                    of(&[F::Parent, F::MirrorBreak]),
                    flags(&[has(F::NodeBreaks), has(F::NodeContinuation)]),
                ),
                of(&[F::RightChild, F::Outer, F::Statement]),
            ],
        };
        for level in 1..LEVELS {
            keys[level] = both(keys[level - 1], keys[level]);
        }
        keys
    }
}
