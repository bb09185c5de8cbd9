//! Single or double quotes. The answer `true` is double.

use super::mend::{Mend, Scope};
use super::name::Convention;
use super::poll::{Choice, Poll, Verdict};
use crate::hash;
use crate::source::{SourceFile, Syntax};

const MARKS: [char; 2] = ['\'', '"'];

/// A literal that has the same value with either quote, as it holds neither.
pub struct Literal<'a> {
    pub token: usize,
    /// Letters such as `rb`.
    pub prefix: &'a str,
    /// How many marks are at each end.
    pub marks: usize,
    pub body: &'a str,
    is_double: bool,
}

pub fn literals<'a>(syntax: &'a Syntax) -> impl Iterator<Item = Literal<'a>> {
    let leeway = &syntax.grammar.definition.leeway;
    let [quoted, closed] =
        [leeway.quoted, leeway.quotes_stay_in].map(|it| syntax.grammar.kinds_named(it));
    let is_free = move |&token: &usize| {
        let parent = || syntax.node(syntax.node(syntax.tokens[token].leaf).parent);
        quoted.contains(&syntax.tokens[token].kind) && !closed.contains(&parent().kind)
    };
    let read = |token: usize| {
        let text = syntax.token_text(token);
        let (prefix, rest) = text.split_at(text.find(MARKS)?);
        let marks = if rest.len() >= 6 && rest.as_bytes()[1..3] == rest.as_bytes()[..2] {
            3
        } else {
            1
        };
        let body = rest.get(marks..rest.len().checked_sub(marks)?)?;
        // The marks of two literals that touch could be read as one.
        let bytes = syntax.tokens[token].start as usize..syntax.tokens[token].end as usize;
        let touches = syntax.text[..bytes.start].ends_with(MARKS)
            || syntax.text[bytes.end..].starts_with(MARKS);
        (!body.contains(MARKS) && !touches && !syntax.is_masked(token)).then_some(Literal {
            token,
            prefix,
            marks,
            body,
            is_double: rest.starts_with('"'),
        })
    };
    (0..syntax.tokens.len()).filter(is_free).filter_map(read)
}

fn key(marks: usize) -> u64 {
    hash::stable([Convention::Quotes as u64, marks as u64])
}

fn choice(file: &SourceFile, literal: &Literal) -> Choice {
    let syntax = &file.syntax;
    let parent = syntax.node(syntax.node(syntax.tokens[literal.token].leaf).parent);
    let rough = key(literal.marks);
    Choice {
        keys: vec![hash::stable([rough, parent.kind.0.into()]), rough],
        answer: literal.is_double,
        line: file.typed[literal.token].line,
    }
}

pub fn choices(file: &SourceFile) -> Vec<Choice> {
    let open = literals(&file.syntax).filter(|it| !file.marked[it.token]);
    open.map(|literal| choice(file, &literal)).collect()
}

pub fn mends(poll: &Poll, file: &SourceFile, scope: &Scope) -> Vec<Mend> {
    let mend = |literal: Literal| {
        let token = literal.token;
        let (is_double, evidence) = poll.verdict(&choice(file, &literal).keys)?;
        if is_double == literal.is_double
            || file.marked[token]
            || !scope.allows(file, token..=token)
        {
            return None;
        }
        let marks = MARKS[usize::from(is_double)]
            .to_string()
            .repeat(literal.marks);
        Some(Mend {
            convention: Convention::Quotes,
            bytes: file.syntax.tokens[token].start as usize..file.syntax.tokens[token].end as usize,
            text: [literal.prefix, &marks, literal.body, &marks].concat(),
            tokens: token..=token,
            pointed_at: token,
            is_after: false,
            expected: words(is_double).into(),
            found: words(!is_double).into(),
            evidence,
        })
    };
    literals(&file.syntax).filter_map(mend).collect()
}

pub fn describe(poll: &Poll) -> Option<(String, Verdict)> {
    let verdict = poll.verdict(&[key(1)])?;
    Some((format!("Strings have {}.", words(verdict.0)), verdict))
}

fn words(is_double: bool) -> &'static str {
    if is_double {
        "double quotes"
    } else {
        "single quotes"
    }
}
