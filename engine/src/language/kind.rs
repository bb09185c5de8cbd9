//! What sort of token or node something is.

/// A node's kind: a hash of its name. The top bit marks keywords and punctuation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Kind(pub u16);

impl Kind {
    pub(super) const FIXED: u16 = 0x8000;

    /// Whether the grammar spells this token out, as it does `if` and `(`.
    pub fn is_fixed(self) -> bool {
        self.0 & Self::FIXED != 0
    }
}
