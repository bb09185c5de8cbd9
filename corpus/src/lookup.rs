//! A stored model, read back.

use std::sync::Arc;

use style_engine::Model;

use crate::training::{Learned, digest};

/// What the store knows of a commit.
pub enum Lookup {
    NotLearned,
    TooLittle,
    Found(Arc<Learned>),
}

impl Lookup {
    /// A model whose bytes have rotted counts as not learned.
    pub(crate) fn of(stored: Option<&str>, bytes: Option<&[u8]>) -> Self {
        match (stored, bytes) {
            (None, None) => Self::TooLittle,
            (Some(stored), Some(bytes)) if stored == digest(bytes) => Model::from_bytes(bytes)
                .map_or(Self::NotLearned, |model| {
                    let digest = stored.to_owned();
                    Self::Found(Arc::new(Learned { model, digest }))
                }),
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
