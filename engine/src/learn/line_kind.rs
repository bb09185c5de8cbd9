//! Sorts lines by what makes them long. A team that keeps to a limit may still let some kinds pass it.

use serde::{Deserialize, Serialize};

use crate::language::Kind;
use crate::source::{SourceFile, Syntax, split_lines, width_from};

/// Each number is the kind of a node or a token, or the hash of an opener.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum LineKind {
    /// Code that starts this statement.
    Statement(u16),
    /// Code that goes on within this node, as the row of a table does.
    Row(u16),
    /// Code of which this token is more than half.
    Bulky(u16),
    /// This token, with nothing but keywords and punctuation.
    Lone(u16),
    /// A whole statement of keywords and one qualified name, as an import is.
    Name,
    /// Code with a comment after it.
    Remark,
    /// Words in a comment that opens so. Formatters fill some comments, and leave others.
    Prose(u16),
    /// A line of a comment of which one word, such as a URL, is more than half.
    Word,
    /// A further line of this token, which is no comment.
    Inside(u16),
}

impl LineKind {
    /// Of a line that runs from one token to another, wherever they were typed.
    pub fn of(syntax: &Syntax, first: usize, last: usize) -> Self {
        let text = |token| {
            let mut lines = split_lines(syntax.token_text(token));
            lines.next().map_or("", |(line, _)| line)
        };
        if syntax.tokens[last].is_comment() {
            return match (first..last).all(|token| syntax.tokens[token].is_comment()) {
                true => Self::of_comment(text(last), syntax.tokens[last].word),
                false => Self::Remark,
            };
        }
        let (mut total, mut words, mut widest) = (0, 0, (0, Kind::default()));
        for token in first..=last {
            let (length, kind) = (text(token).len(), syntax.tokens[token].kind);
            total += length;
            words += usize::from(!kind.is_fixed());
            if length > widest.0 {
                widest = (length, kind);
            }
        }
        // The largest node that starts with a file's or a block's first token may be all of it.
        let code = syntax.junction(first).right.first as usize;
        let statement = syntax.node(syntax.node(syntax.tokens[code].leaf).statement);
        let is_whole = (statement.first as usize, statement.last as usize) == (first, last);
        match widest {
            _ if is_whole && is_one_name(syntax, first, last) => Self::Name,
            (length, kind) if 2 * length > total && words == 1 => Self::Lone(kind.0),
            (length, kind) if 2 * length > total => Self::Bulky(kind.0),
            _ if syntax.continued_statement(first).is_some() => {
                Self::Row(syntax.junction(first).node.kind.0)
            }
            _ => Self::Statement(statement.kind.0),
        }
    }

    fn of_comment(line: &str, opener: u16) -> Self {
        let longest = line.split_whitespace().map(str::len).max().unwrap_or(0);
        match 2 * longest > line.trim().len() {
            true => Self::Word,
            false => Self::Prose(opener),
        }
    }

    /// Whether it is many small tokens, which an author who minds a limit can always wrap.
    pub fn is_plain_code(self) -> bool {
        matches!(self, Self::Statement(_) | Self::Row(_))
    }

    /// Whether it is a comment that makes it long.
    pub fn is_comment(self) -> bool {
        matches!(self, Self::Remark | Self::Prose(_) | Self::Word)
    }

    /// Whether no author can make it shorter by breaking it.
    pub fn is_unbreakable(self) -> bool {
        matches!(self, Self::Lone(_) | Self::Word | Self::Inside(_))
    }
}

/// Whether the tokens are three or more words that one sign joins without blanks, with only
/// keywords and punctuation around them.
fn is_one_name(syntax: &Syntax, first: usize, last: usize) -> bool {
    let is_word = |&token: &usize| !syntax.tokens[token].kind.is_fixed();
    let (Some(start), Some(end)) = ((first..=last).find(is_word), (first..=last).rfind(is_word))
    else {
        return false;
    };
    let mut signs = (start + 1..end).step_by(2);
    end >= start + 4
        && (start..=end).step_by(2).all(|token| is_word(&token))
        && signs.all(|sign| syntax.tokens[sign].kind == syntax.tokens[start + 1].kind)
        && !is_word(&(start + 1))
        && (start + 1..=end).all(|gap| syntax.gap_text(gap).is_empty())
}

/// A line as it was typed. One with a comment after its code is measured with and without that.
#[derive(Clone, Copy)]
pub struct Line {
    /// Counted from 1.
    pub number: u32,
    /// The last token that is measured.
    pub token: usize,
    pub width: u32,
    pub kind: LineKind,
}

/// The lines that are wider than `least` and not frozen, in order.
pub fn lines_wider_than(file: &SourceFile, least: u32) -> Vec<Line> {
    let (syntax, typed) = (&file.syntax, &file.typed);
    let mut lines = Vec::new();
    let mut add = |number, token, width, kind: &dyn Fn() -> LineKind| {
        if width > least {
            lines.push(Line {
                number,
                token,
                width,
                kind: kind(),
            });
        }
    };
    let mut start = None;
    for (token, own) in typed.iter().enumerate() {
        if own.gap.is_break() {
            start = Some(token);
        }
        let breaks_after = typed.get(token + 1).is_none_or(|next| next.gap.is_break());
        let ends_line = breaks_after || own.is_multiline();
        if let Some(first) = start.take_if(|_| ends_line)
            && !file.frozen[first]
        {
            let code = (first..=token).rfind(|&last| !syntax.tokens[last].is_comment());
            for last in code.filter(|&last| last < token).into_iter().chain([token]) {
                let width = typed[last].column.saturating_add(typed[last].width);
                let kind = || LineKind::of(syntax, first, last);
                add(own.line, last, width, &kind);
            }
        }
        if own.is_multiline() && !file.frozen[token] {
            let texts = split_lines(syntax.token_text(token)).map(|(text, _)| text.trim_end());
            for (number, text) in (own.line..).zip(texts).skip(1) {
                let kind = || match syntax.tokens[token].is_comment() {
                    true => LineKind::of_comment(text, syntax.tokens[token].word),
                    false => LineKind::Inside(syntax.tokens[token].kind.0),
                };
                add(number, token, width_from(0, text, file.tab_width), &kind);
            }
        }
    }
    lines
}
