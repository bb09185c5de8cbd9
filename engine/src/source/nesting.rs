//! Refuses what would keep the parser busy for seconds, by a glance at the raw text: brackets nested
//! beyond the limit, and a comment that never ends, whose end it would seek again from each opener.

use super::mistakes::syntax_error;
use super::place_of;
use crate::Refusal;
use crate::error::MAX_NESTING;
use crate::language::Definition;

/// Openers of a quotation that never ends, from which on the parser is not asked. With fewer, it
/// is quick, and may know better: a glance cannot tell a regular expression from a division.
const MAX_UNCLOSED: usize = 16;

/// What it lets through may come with a quotation that seems never to end, as the error to give
/// if the parser fails too.
pub fn check(language: &Definition, text: &str) -> Result<Option<Refusal>, Refusal> {
    let bytes = text.as_bytes();
    let (mut at, mut depth, mut unclosed) = (0, 0_usize, None);
    let mut matters = [false; 256];
    let openers = language
        .quotations
        .iter()
        .flat_map(|it| it.opener.bytes().next());
    (openers.chain(*b"([{)]}")).for_each(|byte| matters[usize::from(byte)] = true);
    while let Some(skipped) = bytes[at..].iter().position(|&it| matters[usize::from(it)]) {
        at += skipped;
        match bytes[at] {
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
