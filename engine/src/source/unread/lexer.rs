//! Cuts a text into words, literals, signs and pairs of brackets, without its grammar.

use std::ops::Range;

use tree_sitter::Tree;

use crate::language::{Grammar, Role, regex_length};
use crate::source::markup::Markup;
use crate::source::width_from;

/// Columns are only compared, and a tab must outweigh the spaces that it stands for.
const TAB_WIDTH: u32 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// A name, a keyword, a literal or an element of JSX.
    Word,
    Sign,
    /// With the index of its partner.
    Open(usize),
    Close,
    /// Code whose brackets do not pair up.
    Tangle,
}

/// Where indents give the blocks, each opens and closes with a lexeme that has no bytes.
#[derive(Clone)]
pub struct Lexeme {
    pub bytes: Range<usize>,
    pub class: Class,
    pub starts_line: bool,
    /// Of the line that it is on.
    pub indent: u32,
}

/// The lexemes of a text, or `None` if it has a mistake that no grammar would accept. `attempt` is the
/// tree that the parser made of it. Whatever literals it found whole there, it knows best.
pub fn lex(
    grammar: &Grammar,
    text: &[u8],
    attempt: Option<&Tree>,
    is_preprocessed: bool,
) -> Option<Vec<Lexeme>> {
    let elements = Markup::find(&grammar.definition, text).elements.into_iter();
    let mut known = Vec::from_iter(elements.map(|bytes| (bytes, Role::Opaque)));
    known.extend(attempt.into_iter().flat_map(|tree| literals(grammar, tree)));
    known.sort_by_key(|(bytes, _)| bytes.start);
    let mut lexemes = scan(grammar, text, &known)?;
    if grammar.definition.offside {
        lexemes = with_indented_blocks(text, lexemes)?;
    }
    if !pair(text, &mut lexemes) {
        // A preprocessor can pair brackets up that the text does not.
        is_preprocessed.then_some(())?;
        lexemes = untangle(text, lexemes);
        let is_any_left = lexemes.iter().any(|it| it.class != Class::Tangle);
        (is_any_left && pair(text, &mut lexemes)).then_some(())?;
    }
    Some(lexemes)
}

/// The comments, literals and running text that hold no error, in order.
fn literals(grammar: &Grammar, tree: &Tree) -> Vec<(Range<usize>, Role)> {
    let (mut found, mut cursor) = (Vec::new(), tree.walk());
    loop {
        let node = cursor.node();
        let role = grammar.kind(node.kind_id()).1;
        if matches!(role, Role::Comment | Role::Opaque | Role::Prose) && !node.has_error() {
            found.extend((!node.byte_range().is_empty()).then_some((node.byte_range(), role)));
        } else if cursor.goto_first_child() {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return found;
            }
        }
    }
}

fn scan(grammar: &Grammar, text: &[u8], known: &[(Range<usize>, Role)]) -> Option<Vec<Lexeme>> {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let mut known = known.iter().peekable();
    let (mut at, mut starts_line, mut indent) = (0, true, indent_at(text, 0));
    if text.starts_with("\u{feff}".as_bytes()) {
        at = "\u{feff}".len();
    }
    while let Some(&byte) = text.get(at) {
        while known.next_if(|(bytes, _)| bytes.start < at).is_some() {}
        // One that the parser has ended within a run of quotes, it does not know.
        let is_here =
            |bytes: &Range<usize>| bytes.start == at && !text[bytes.end - 1..].starts_with(b"\"\"");
        let (end, class) = match known.next_if(|(bytes, _)| is_here(bytes)) {
            Some((bytes, role)) => (bytes.end, (*role != Role::Comment).then_some(Class::Word)),
            None if byte.is_ascii_whitespace() => (at + 1, None),
            None => next_lexeme(grammar, text, at, lexemes.last())?,
        };
        if let Some(class) = class {
            let ink = text[at..end].trim_ascii_start();
            let start = end - ink.len();
            let bytes = start..start + ink.trim_ascii_end().len();
            if !bytes.is_empty() {
                lexemes.push(Lexeme {
                    bytes,
                    class,
                    starts_line,
                    indent,
                });
                starts_line = false;
            }
        } else if byte != b'\\' && text[end - 1] == b'\n' {
            (starts_line, indent) = (true, indent_at(text, end));
        }
        at = end;
    }
    Some(lexemes)
}

fn indent_at(text: &[u8], line: usize) -> u32 {
    let blanks = text[line..].iter().take_while(|byte| b" \t".contains(byte));
    let blanks = str::from_utf8(&text[line..line + blanks.count()]);
    width_from(0, blanks.unwrap_or_default(), TAB_WIDTH)
}

/// The end and the class of what starts at `at`. A comment has no class.
fn next_lexeme(
    grammar: &Grammar,
    text: &[u8],
    at: usize,
    last: Option<&Lexeme>,
) -> Option<(usize, Option<Class>)> {
    let (definition, rest) = (&grammar.definition, &text[at..]);
    if definition.quotation_at(text, at).is_some() {
        let mut openers = definition.comment_openers.iter();
        let is_comment = openers.any(|opener| rest.starts_with(opener.as_bytes()));
        let end = definition.nested_end(text, at)?.min(text.len());
        let is_cut_short = !is_comment && text[end - 1] == b'\n';
        // Running text may hold a lone apostrophe, as may a branch that is never compiled.
        return match is_cut_short {
            true if definition.prose.is_empty() && !definition.macros || rest[0] != b'\'' => None,
            true => Some((at + 1, Some(Class::Sign))),
            false => Some((end, (!is_comment).then_some(Class::Word))),
        };
    }
    let is_letter =
        |byte: &u8| !byte.is_ascii() || byte.is_ascii_alphanumeric() || b"_$".contains(byte);
    let is_digit_mark = |byte: &u8| rest[0].is_ascii_digit() && b".'".contains(byte);
    let ends_operand = |last: &Lexeme| {
        let ends_block =
            &text[last.bytes.clone()] == b"}" && text[last.bytes.end..at].contains(&b'\n');
        matches!(last.class, Class::Word | Class::Close) && !ends_block
    };
    let may_be_regex = definition.has_regexes && !last.is_some_and(ends_operand);
    let (length, class) = match rest {
        [b'(' | b'[' | b'{', ..] => (1, Class::Open(0)),
        [b')' | b']' | b'}', ..] => (1, Class::Close),
        [b'\\', b'\n', ..] => return Some((at + 2, None)),
        [b'\\', b'\r', b'\n', ..] => return Some((at + 3, None)),
        [b'\'', b'\\', _, b'\'', ..] => (4, Class::Word),
        [b'\'', _, b'\'', ..] => (3, Class::Word),
        [b'/', ..] if may_be_regex && let Some(length) = regex_length(text, at) => {
            (length, Class::Word)
        }
        [b'.', digit, ..] if digit.is_ascii_digit() => (2, Class::Word),
        [first, ..] if is_letter(first) => {
            // A literal's prefix may be longer than its quotation's opener.
            let goes_on = |&end: &usize| {
                is_letter(&text[end]) && definition.quotation_at(text, end).is_none()
                    || is_digit_mark(&text[end])
            };
            ((at..text.len()).take_while(goes_on).count(), Class::Word)
        }
        _ => (grammar.sign_length(rest), Class::Sign),
    };
    Some((at + length, Some(class)))
}

/// `None` if a line is indented without a header, or to a column that no open block has.
fn with_indented_blocks(text: &[u8], lexemes: Vec<Lexeme>) -> Option<Vec<Lexeme>> {
    let mut all: Vec<Lexeme> = Vec::with_capacity(lexemes.len());
    let (mut indents, mut depth) = (vec![0], 0_usize);
    let add = |all: &mut Vec<Lexeme>, class| {
        let last = all.last()?;
        all.push(Lexeme {
            bytes: last.bytes.end..last.bytes.end,
            class,
            starts_line: false,
            indent: last.indent,
        });
        Some(())
    };
    for lexeme in lexemes {
        if lexeme.starts_line && depth == 0 {
            let follows_header = all
                .last()
                .is_some_and(|last| &text[last.bytes.clone()] == b":");
            if follows_header && lexeme.indent > *indents.last()? {
                add(&mut all, Class::Open(0))?;
                indents.push(lexeme.indent);
            }
            while lexeme.indent != *indents.last()? {
                indents.pop();
                add(&mut all, Class::Close)?;
            }
        }
        match lexeme.class {
            Class::Open(_) => depth += 1,
            Class::Close => depth = depth.checked_sub(1)?,
            _ => {}
        }
        all.push(lexeme);
    }
    (1..indents.len()).try_for_each(|_| add(&mut all, Class::Close))?;
    Some(all)
}

/// Gives each opening bracket its partner. False if they do not pair up.
fn pair(text: &[u8], lexemes: &mut [Lexeme]) -> bool {
    let mut open = Vec::new();
    for index in 0..lexemes.len() {
        match lexemes[index].class {
            Class::Open(_) => open.push(index),
            Class::Close => {
                let Some(opener) = open.pop() else {
                    return false;
                };
                lexemes[opener].class = Class::Open(index);
                let pair = [opener, index].map(|at| &text[lexemes[at].bytes.clone()]);
                if !matches!(
                    pair,
                    [b"(", b")"] | [b"[", b"]"] | [b"{", b"}"] | [b"", b""]
                ) {
                    return false;
                }
            }
            _ => {}
        }
    }
    open.is_empty()
}

/// Makes one lexeme of each stretch whose brackets do not pair up. A stretch ends with a line that
/// has a closing brace at the margin, which is as far as a declaration is likely to reach.
fn untangle(text: &[u8], mut lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let mut is_closing_line = false;
    let goes_on = |one: &Lexeme, next: &Lexeme| {
        if one.starts_line {
            is_closing_line = one.indent == 0 && &text[one.bytes.clone()] == b"}";
        }
        !(is_closing_line && next.starts_line)
    };
    let mut all = Vec::new();
    for stretch in lexemes.chunk_by_mut(goes_on) {
        match pair(text, stretch) {
            true => all.extend_from_slice(stretch),
            false => all.push(Lexeme {
                bytes: stretch[0].bytes.start..stretch[stretch.len() - 1].bytes.end,
                class: Class::Tangle,
                ..stretch[0]
            }),
        }
    }
    all
}
