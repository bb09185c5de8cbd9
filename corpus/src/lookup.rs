//! A stored model, read back.

use std::sync::Arc;

use style_engine::Model;

use crate::store::ModelRow;
use crate::training::{Learned, digest};

/// What the store knows of a commit.
pub enum Lookup {
    NotLearned,
    TooLittle,
    Found(Arc<Learned>),
}

impl Lookup {
    /// A model whose bytes have rotted counts as not learned.
    pub(crate) fn of(row: Option<ModelRow>) -> Self {
        match row {
            Some((None, None)) => Self::TooLittle,
            Some((Some(stored), Some(bytes))) if stored == digest(&bytes) => {
                Model::from_bytes(&bytes).map_or(Self::NotLearned, |model| {
                    Self::Found(Arc::new(Learned {
                        model,
                        digest: stored,
                    }))
                })
            }
            _ => Self::NotLearned,
        }
    }

    /// The outcome of learning, if it is known.
    pub(crate) fn outcome(self) -> Option<Option<Arc<Learned>>> {
        match self {
            Self::NotLearned => None,
            Self::TooLittle => Some(None),
            Self::Found(learned) => Some(Some(learned)),
        }
    }
}
