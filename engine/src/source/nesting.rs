//! Refuses what would keep the parser busy for seconds, by a glance at the raw text: brackets nested
//! beyond the limit, and a comment that never ends, whose end it would seek again from each opener.

use super::parse::syntax_error;
use super::place_of;
use crate::error::MAX_NESTING;
use crate::{Language, Refusal};

/// A kind of comment or literal, as far as skipping it takes.
pub struct Quotation {
    opener: &'static str,
    closers: &'static [&'static str],
    /// Whether a backslash hides the character after it.
    has_escapes: bool,
}

impl Quotation {
    pub const fn plain(opener: &'static str, closers: &'static [&'static str]) -> Self {
        Self {
            opener,
            closers,
            has_escapes: false,
        }
    }

    pub const fn with_escapes(opener: &'static str, closers: &'static [&'static str]) -> Self {
        Self {
            has_escapes: true,
            ..Self::plain(opener, closers)
        }
    }

    /// Where the quotation that opens at `start` ends, if it does.
    fn end(&self, text: &[u8], start: usize) -> Option<usize> {
        let mut at = start + self.opener.len();
        while at < text.len() {
            if let Some(length) = (self.closers.iter()).find_map(|word| length_at(text, at, word)) {
                return Some(at + length);
            }
            at += 1 + usize::from(self.has_escapes && text[at] == b'\\');
        }
        self.closers.contains(&"\n").then_some(text.len())
    }
}

/// The length of `word`, if the text has it here. The first byte settles nearly every case.
fn length_at(text: &[u8], at: usize, word: &str) -> Option<usize> {
    let word = word.as_bytes();
    (text.get(at) == word.first() && text[at..].starts_with(word)).then_some(word.len())
}

pub fn check(language: &Language, text: &str) -> Result<(), Refusal> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(byte) = bytes.get(at) {
        match byte {
            b'(' | b'[' | b'{' if depth == MAX_NESTING => {
                let (line, column) = place_of(text, at);
                return Err(Refusal::TooDeep { line, column });
            }
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let opens = |quotation: &&Quotation| length_at(bytes, at, quotation.opener).is_some();
        at = match language.quotations.iter().find(opens) {
            Some(quotation) => quotation.end(bytes, at).ok_or_else(|| {
                let cause = format!("syntax error: this `{}` is never closed", quotation.opener);
                syntax_error(text, at, cause)
            })?,
            None => at + 1,
        };
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_brackets_in_code_count() {
        let java = Language::named("java").unwrap();
        let many = "(".repeat(MAX_NESTING + 1);
        for quoted in [
            "// #\r",
            "/* / #\n*/",
            "\"\\\"#\"",
            "\"\"\"\n\" #\"\"\"",
            "'\"' \"#\"",
        ] {
            let quoted = quoted.replace('#', &many);
            assert_eq!(check(java, &quoted), Ok(()));
            assert!(check(java, &(quoted + &many)).is_err());
        }
    }
}
