//! Tells a mistake from syntax that a grammar lacks. Only a compiler could be sure, but no language
//! grows by letting an operator go without its operand, a line without its separator, or a
//! name come twice.

use super::has_word;
use super::lexer::{Class, Lexeme};
use super::outline::{Outline, Span};

/// Places in one statement at which each kind of mend is tried. Each costs a parse.
const MOST_TRIED: usize = 32;

/// Why no masks can make a file readable.
pub enum Failure {
    /// At a byte, with its cause.
    Typo(usize, String),
    /// Its brackets, quotes or indents do not add up, or its language has no stand-ins.
    Hopeless,
}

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
    let strays = own
        .iter()
        .filter(|&&at| looks_stray(outline, statement, at));
    for &at in strays.take(MOST_TRIED) {
        let [before, after] =
            [statement.start..at, at + 1..statement.end].map(|it| outline.skeleton(&it));
        let spelling = outline.spelling(at);
        if parses(&[&before, &b" "[..], &after].concat())
            || parses(&[&before, &b" x "[..], spelling, &after].concat())
        {
            let cause = format!("unexpected `{}`", String::from_utf8_lossy(spelling));
            return Err(Failure::Typo(outline.lexemes[at].bytes.start, cause));
        }
    }
    let may_be_end = |&at: &usize| {
        let follows_value = |last: &[u8]| matches!(last, [b'0'..=b'9' | b'"', ..]);
        let next = &outline.lexemes[at];
        at > 0
            && (next.starts_line
                || next.class == Class::Word && follows_value(outline.spelling(at - 1)))
    };
    for at in own
        .into_iter()
        .filter(may_be_end)
        .take(MOST_TRIED)
        .chain([statement.end])
    {
        let [before, after] =
            [statement.start..at, at..statement.end].map(|it| outline.skeleton(&it));
        for separator in outline.stand_ins.separators.split_whitespace() {
            // A comma is missing only between two items, and not beside another.
            let is_needless =
                separator == "," && (at == statement.end || outline.spelling(at - 1) == b",");
            if !is_needless && parses(&[&before, separator.as_bytes(), &after].concat()) {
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

/// Whether a lexeme repeats the name before it, or is a sign that needs an operand before it and has none.
fn looks_stray(outline: &Outline, statement: &Span, at: usize) -> bool {
    if outline.definition.macros || at == statement.start {
        return false;
    }
    let [last, own] = [at - 1, at].map(|lexeme| outline.spelling(lexeme));
    let is_joint = |sign| has_word(", ; :", sign) || has_word(outline.stand_ins.infixes, sign);
    match outline.lexemes[at].class {
        Class::Word => last == own,
        _ => is_joint(own) && (is_joint(last) || last == b"("),
    }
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
