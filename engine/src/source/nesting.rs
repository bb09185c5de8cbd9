//! Refuses what would keep the parser busy for seconds, by a glance at the raw text: brackets nested
//! beyond the limit, and a comment that never ends, whose end it would seek again from each opener.

use serde::Serialize;

use super::parse::syntax_error;
use super::place_of;
use crate::Refusal;
use crate::error::MAX_NESTING;
use crate::language::Definition;

/// Openers of a quotation that never ends, from which on the parser is not asked. With fewer, it
/// is quick, and may know better: a glance cannot tell a regular expression from a division.
const MAX_UNCLOSED: usize = 16;

/// A kind of comment or literal, as far as skipping it takes.
#[derive(Serialize)]
pub struct Quotation {
    opener: &'static str,
    closers: &'static [&'static str],
    /// Whether a backslash hides the character after it.
    has_escapes: bool,
    /// Whether `${` opens code in it, which may hold further quotations.
    has_code: bool,
}

impl Quotation {
    pub const fn plain(opener: &'static str, closers: &'static [&'static str]) -> Self {
        Self {
            opener,
            closers,
            has_escapes: false,
            has_code: false,
        }
    }

    pub const fn with_escapes(opener: &'static str, closers: &'static [&'static str]) -> Self {
        Self {
            has_escapes: true,
            ..Self::plain(opener, closers)
        }
    }

    pub const fn with_code(self) -> Self {
        Self {
            has_code: true,
            ..self
        }
    }

    /// Where the quotation that opens at `start` ends, if it does. Code in it is taken for text.
    pub(super) fn end(&self, text: &[u8], start: usize) -> Option<usize> {
        Some(self.text_end(text, start + self.opener.len(), false)?.0)
    }

    /// Where the text from `at` on ends, and whether that is after a `${`, if it `stops_at_code`.
    fn text_end(&self, text: &[u8], mut at: usize, stops_at_code: bool) -> Option<(usize, bool)> {
        while at < text.len() {
            if let Some(length) = (self.closers.iter()).find_map(|word| length_at(text, at, word)) {
                return Some((at + length, false));
            }
            if stops_at_code && let Some(length) = length_at(text, at, "${") {
                return Some((at + length, true));
            }
            at += match &text[at..] {
                [b'\\', b'\r', b'\n', ..] if self.has_escapes => 3,
                [b'\\', ..] if self.has_escapes => 2,
                _ => 1,
            };
        }
        self.closers.contains(&"\n").then_some((text.len(), false))
    }
}

/// The length of `word`, if the text has it here. The first byte settles nearly every case.
fn length_at(text: &[u8], at: usize, word: &str) -> Option<usize> {
    let word = word.as_bytes();
    (text.get(at) == word.first() && text[at..].starts_with(word)).then_some(word.len())
}

impl Definition {
    /// Where the quotation that opens at `at` ends, with the code in it and all that this quotes.
    pub(super) fn nested_end(&self, text: &[u8], mut at: usize) -> Option<usize> {
        // For each open brace, the quotation that goes on after its partner.
        let mut open: Vec<Option<&Quotation>> = Vec::new();
        loop {
            let opened = self.quotation_at(text, at);
            at += opened.map_or(1, |quotation| quotation.opener.len());
            let quotation = match (opened, text.get(at - 1)?) {
                (None, b'{') => {
                    open.push(None);
                    None
                }
                (None, b'}') => open.pop()?,
                _ => opened,
            };
            if let Some(quotation) = quotation {
                let opens_code;
                (at, opens_code) = quotation.text_end(text, at, quotation.has_code)?;
                open.extend(opens_code.then_some(Some(quotation)));
            }
            if open.is_empty() {
                return Some(at);
            }
        }
    }

    pub(super) fn quotation_at(&self, text: &[u8], at: usize) -> Option<&Quotation> {
        (self.quotations.iter()).find(|quotation| length_at(text, at, quotation.opener).is_some())
    }
}

/// The text from the first word of each line that does not start inside a comment or a literal.
pub fn code_lines<'a>(language: &Definition, text: &'a str) -> impl Iterator<Item = &'a str> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let line = text.get(at..)?.trim_ascii_start();
        at = text.len() - line.len();
        while at < bytes.len() {
            let quotation = language.quotation_at(bytes, at);
            at = quotation.map_or(Some(at + 1), |quotation| quotation.end(bytes, at))?;
            if matches!(bytes[at - 1], b'\n' | b'\r') {
                break;
            }
        }
        Some(line).filter(|line| !line.is_empty())
    })
}

/// What it lets through may come with a quotation that seems never to end, as the error to give
/// if the parser fails too.
pub fn check(language: &Definition, text: &str) -> Result<Option<Refusal>, Refusal> {
    let bytes = text.as_bytes();
    let (mut at, mut depth, mut unclosed) = (0, 0_usize, None);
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
        let Some(quotation) = language.quotation_at(bytes, at) else {
            at += 1;
            continue;
        };
        if let Some(end) = quotation.end(bytes, at) {
            at = end;
            continue;
        }
        let cause = format!("syntax error: this `{}` is never closed", quotation.opener);
        let refusal = syntax_error(text, at, cause);
        let is_sure = text[at..]
            .matches(quotation.opener)
            .nth(MAX_UNCLOSED)
            .is_some();
        if is_sure {
            return Err(refusal);
        }
        unclosed.get_or_insert(refusal);
        at += quotation.opener.len();
    }
    Ok(unclosed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;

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
            assert_eq!(check(java, &quoted), Ok(None));
            assert!(check(java, &(quoted + &many)).is_err());
        }
    }
}
