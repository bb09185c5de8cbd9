//! A random forest over contexts. `grow` builds it; this is the part that a commit pays for.

use serde::{Deserialize, Serialize};

use super::example::Example;
use crate::context::{Context, Feature};

/// A class's share of a leaf is stored in this many parts.
pub const SHARE_PARTS: f32 = 65535.0;

/// Trees are flat, in pre-order: when a test passes, the next step is the next element.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Step {
    /// Passes if the feature is at most `value` (counts and columns), or equals it (the others).
    Test {
        feature: Feature,
        value: u16,
        otherwise: u32,
    },
    /// A range of the tree's `shares`.
    Leaf { start: u32, classes: u8 },
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tree {
    pub steps: Vec<Step>,
    /// Class and share.
    pub shares: Vec<(u8, u16)>,
}

impl Tree {
    /// A damaged tree gives no shares; it cannot loop or read out of bounds.
    fn leaf(&self, context: &Context) -> Option<&[(u8, u16)]> {
        let mut at = 0;
        loop {
            match *self.steps.get(at)? {
                Step::Leaf { start, classes } => {
                    return self
                        .shares
                        .get(start as usize..)?
                        .get(..usize::from(classes));
                }
                Step::Test {
                    feature,
                    value,
                    otherwise,
                } => {
                    let passes = match feature.scale().is_ordered() {
                        true => context[feature] <= value,
                        false => context[feature] == value,
                    };
                    at = if passes {
                        at + 1
                    } else {
                        (otherwise as usize).max(at + 1)
                    };
                }
            }
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Forest(pub Vec<Tree>);

impl Forest {
    /// Adds each class's probability to `probabilities`: by all trees, or by those that went without a fold.
    pub fn predict(&self, context: &Context, fold: Option<usize>, probabilities: &mut [f32]) {
        let (first, step) = fold.map_or((0, 1), |fold| (fold, Example::FOLDS));
        let trees = self.0.iter().skip(first).step_by(step);
        let scale = 1.0 / (SHARE_PARTS * trees.len() as f32);
        for shares in trees.filter_map(|tree| tree.leaf(context)) {
            for &(class, share) in shares {
                if let Some(sum) = probabilities.get_mut(usize::from(class)) {
                    *sum += f32::from(share) * scale;
                }
            }
        }
    }
}
