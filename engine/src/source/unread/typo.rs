//! Tells a mistake from syntax that a grammar lacks. Only a compiler could be sure, but no language
//! grows by letting an operator go without its operand, or a line without its separator.

use super::lexer::{Class, Lexeme};
use super::outline::{Outline, Span};
use super::{Failure, has_word};

/// Line ends of one statement at which a separator is tried. Each costs a parse.
const MOST_LINES: usize = 32;

/// Fails if a statement that cannot be read has a plain mistake. `parses` tries a text in its place.
pub fn check(
    outline: &Outline,
    statement: &Span,
    mut parses: impl FnMut(&[u8]) -> bool,
) -> Result<(), Failure> {
    let own = own_lexemes(outline, statement);
    if let Some(&operator) = own.iter().find(|&&at| lacks_operand(outline, at)) {
        let sign = String::from_utf8_lossy(outline.spelling(operator));
        let cause = format!("nothing follows `{sign}`");
        return Err(Failure::Typo(outline.lexemes[operator].bytes.start, cause));
    }
    let line_starts = own
        .into_iter()
        .filter(|&at| at > 0 && outline.lexemes[at].starts_line);
    for at in line_starts.take(MOST_LINES).chain([statement.end]) {
        let [before, after] =
            [statement.start..at, at..statement.end].map(|it| outline.skeleton(&it));
        for separator in outline.stand_ins.separators.split_whitespace() {
            if parses(&[&before, separator.as_bytes(), &after].concat()) {
                let cause = format!("missing `{separator}`");
                return Err(Failure::Typo(outline.gap(at).start, cause));
            }
        }
    }
    Ok(())
}

/// The lexemes of a statement outside its blocks, and outside what may be a macro's arguments.
fn own_lexemes(outline: &Outline, statement: &Span) -> Vec<usize> {
    let (mut own, mut at) = (Vec::new(), statement.start);
    while at < statement.end {
        own.push(at);
        let may_be_macro = || {
            let definition = outline.definition;
            definition.macros
                || !definition.quoting_calls.is_empty()
                    && at > 0
                    && has_word("! #", outline.spelling(at - 1))
        };
        at = match outline.lexemes[at].class {
            Class::Open(partner) if outline.block_at(at).is_some() || may_be_macro() => partner + 1,
            _ => at + 1,
        };
    }
    own
}

fn lacks_operand(outline: &Outline, at: usize) -> bool {
    let is_infix = |at: usize| {
        outline.lexemes[at].class == Class::Sign
            && has_word(outline.stand_ins.infixes, outline.spelling(at))
    };
    let ends = |next: &Lexeme| {
        next.class == Class::Close || is_infix(at + 1) || has_word("; ,", outline.spelling(at + 1))
    };
    is_infix(at) && outline.lexemes.get(at + 1).is_none_or(ends)
}
