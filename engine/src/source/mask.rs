//! Bytes that the parser is not shown.

use std::ops::Range;

/// Bytes for which the parser is shown other text, padded with blanks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mask {
    pub bytes: Range<usize>,
    pub text: &'static str,
    pub hides: Hidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    /// The blank after a statement, whose end the grammar does not see without a semicolon.
    Blank,
    /// A macro that a statement reads without, with its arguments.
    Macro,
    /// A statement up to its block.
    Header,
    /// A whole statement, or what follows its block.
    Statement,
}

impl Mask {
    /// A semicolon after the token that ends at `end`, if there is a blank to put it on.
    pub fn semicolon(text: &[u8], end: usize) -> Option<Self> {
        text.get(end)?.is_ascii_whitespace().then_some(Self {
            bytes: end..end + 1,
            text: ";",
            hides: Hidden::Blank,
        })
    }

    pub fn cover(&self, text: &mut [u8]) {
        if let Some(bytes) = text.get_mut(self.bytes.clone()) {
            bytes.fill(b' ');
            bytes[..self.text.len()].copy_from_slice(self.text.as_bytes());
        }
    }
}
