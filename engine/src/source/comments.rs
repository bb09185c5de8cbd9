//! The edges of comments: the blanks that end their lines, the marks that start them, and the side on
//! which a line may break.

use super::suppressions::order_in;
use super::{Junction, Syntax, has_break, split_lines};
use crate::language::Keep;

/// One line of a comment.
#[derive(Clone, Copy)]
pub struct CommentLine<'a> {
    /// From the opener or the start of the line, without `blanks`.
    pub text: &'a str,
    /// The blanks that end it. Those of the last line are the start of the next gap.
    pub blanks: &'a str,
    /// Empty for the last line.
    pub ending: &'a str,
    /// Whether a compiler or a documentation tool may read those blanks.
    pub blanks_matter: bool,
}

impl CommentLine<'_> {
    /// Otherwise it has only marks, such as a star.
    pub fn has_words(&self) -> bool {
        self.text.contains(char::is_alphanumeric)
    }
}

impl<'a> Syntax<'a> {
    /// Whether a token is a comment whose edges are layout.
    pub fn has_free_edges(&self, token: usize) -> bool {
        let (definition, text) = (&self.grammar.definition, self.token_text(token));
        self.tokens[token].is_comment()
            && !self.is_masked(token)
            && !definition.is_doc(text)
            && !self.keeps[token..]
                .iter()
                .take(2)
                .any(|&it| it == Keep::All)
    }

    /// Whether a gap is before a comment that names the item after it, as in `f(/* quiet= */ true)`. The
    /// two go onto a new line together.
    pub fn is_before_label(&self, gap: usize) -> bool {
        let is_sign = || !self.token_text(gap - 1).contains(char::is_alphabetic);
        self.is_lone_comment(gap) && !has_break(self.gap_text(gap + 1)) && {
            let Junction { node, left, right } = self.junction(gap);
            let is_item = !(node.is_block || right.is_block || right.kind.is_fixed());
            is_item && left.kind.is_fixed() && is_sign()
        }
    }

    /// Whether a gap is after a comment that follows code, and before a block or a clause that goes on
    /// from one. The comment stays with that code if the line ends here.
    pub fn is_after_remark(&self, gap: usize) -> bool {
        gap > 0 && self.is_lone_comment(gap - 1) && !has_break(self.gap_text(gap - 1)) && {
            let Junction { node, left, right } = self.junction(gap);
            let is_clause = left.is_block && self.token_text(gap).starts_with(char::is_alphabetic);
            !node.is_block && (right.is_block || is_clause)
        }
    }

    /// Whether a token is a comment of one line between two tokens of code.
    fn is_lone_comment(&self, token: usize) -> bool {
        let is_code = |token: usize| self.tokens.get(token).is_some_and(|it| !it.is_comment());
        self.tokens[token].is_comment()
            && is_code(token.wrapping_sub(1))
            && is_code(token + 1)
            && !has_break(self.token_text(token))
    }

    /// C leaves a file without one undefined, and a line comment could swallow what is joined on.
    pub fn needs_final_newline(&self) -> bool {
        self.grammar.definition.macros || self.tokens.last().is_some_and(|it| it.is_comment())
    }

    /// The lines of a comment, or of any other token.
    pub fn comment_lines(&self, token: usize) -> impl Iterator<Item = CommentLine<'a>> + use<'a> {
        let comment = self.token_text(token);
        let openers = self.grammar.definition.markdown_openers;
        let is_markdown = openers.iter().any(|opener| comment.starts_with(opener));
        // A line comment is one line of a text whose other lines are not seen here.
        let mut may_be_code = is_markdown && !comment.ends_with("*/");
        let has_fences = is_markdown && comment.contains("```");
        let after = match split_lines(self.gap_text(token + 1)).next() {
            Some((blanks, ending)) if !ending.is_empty() || token + 1 == self.tokens.len() => {
                blanks
            }
            _ => "",
        };
        split_lines(comment).map(move |(whole, ending)| {
            let (text, blanks) = match ending.is_empty() {
                true => (whole, after),
                false => whole.split_at(whole.trim_end_matches([' ', '\t']).len()),
            };
            let mut line = CommentLine {
                text,
                blanks,
                ending,
                blanks_matter: false,
            };
            let is_last = ending.is_empty() && comment.ends_with("*/");
            let is_hard_break = is_markdown && line.blanks.ends_with("  ") && line.has_words();
            // What follows a backslash, or its trigraph, decides whether it joins two lines.
            let may_join = text.ends_with('\\') || text.ends_with("??/");
            line.blanks_matter = may_join || !is_last && (is_hard_break || may_be_code);
            may_be_code ^= has_fences && text.matches("```").count() % 2 == 1;
            line
        })
    }

    /// Whether a comment for a tool covers the line that has these tokens.
    pub fn is_covered(&self, mut line: std::ops::Range<usize>) -> bool {
        line.any(|token| {
            let is_order = || order_in(self.token_text(token)).is_some();
            self.pinned[token] || self.tokens[token].is_comment() && is_order()
        })
    }
}

/// The first character of every inner line of a block comment, if it is the same mark on all,
/// as the stars of a Javadoc comment are. Such lines hang from the opener.
pub fn rail_of(comment: &str) -> Option<char> {
    let mut marks = split_lines(comment)
        .skip(1)
        .map(|(line, _)| line.trim_ascii_start().chars().next());
    let mark = marks.next()??;
    let in_opener = comment.chars().take(2).any(|opener| opener == mark);
    (in_opener && marks.all(|other| other == Some(mark))).then_some(mark)
}

/// Whether a comment has a rail of single marks, like the one that ends its opener.
/// One with a run of them is a drawing.
pub fn has_plain_rail(comment: &str) -> bool {
    let mark = rail_of(comment).filter(|&mark| comment.chars().nth(1) == Some(mark));
    mark.is_some_and(|mark| {
        let mut lines = split_lines(comment).skip(1);
        lines.all(|(line, _)| line.trim_ascii_start().chars().nth(1) != Some(mark))
    })
}
