//! What a keyword or a sign is to its node, read off the tree alone. It is all that the model
//! knows of a token that the corpus never uses.

use crate::source::Syntax;

const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">")];

/// Children searched for an opening bracket that does not start its node.
const MAX_ENCLOSED: usize = 8;

pub enum Role {
    /// A name or a literal.
    None,
    /// First of two children.
    Prefix,
    /// First of more.
    Opener,
    /// Between two children, and one character long.
    ShortInfix,
    LongInfix,
    /// Anywhere else among more children.
    Separator,
    /// Last of two children.
    Suffix,
    /// Last of more.
    Closer,
}

impl Role {
    /// Takes a feature's value.
    pub fn is_infix(role: u16) -> bool {
        role == Self::ShortInfix as u16 || role == Self::LongInfix as u16
    }
}

pub fn role_of(syntax: &Syntax, index: usize) -> Role {
    let token = &syntax.tokens[index];
    let leaf = syntax.node(token.leaf);
    match (leaf.index, syntax.node(leaf.parent).children) {
        _ if !token.kind.is_fixed() => Role::None,
        (0, 0..=2) => Role::Prefix,
        (0, _) => Role::Opener,
        (1, 2) => Role::Suffix,
        (1, 3) if token.end - token.start == 1 => Role::ShortInfix,
        (1, 3) => Role::LongInfix,
        _ if leaf.next == 0 => Role::Closer,
        _ => Role::Separator,
    }
}

/// The earlier gap that makes a pair with this one: the one inside the opening bracket, or the
/// one on the other side of an operator or of a leading sign.
pub fn mirrored_gap(syntax: &Syntax, gap: usize) -> Option<usize> {
    let junction = syntax.junction(gap);
    let (node, left, right) = (junction.node, junction.left, junction.right);
    let mirrored = if right.kind.is_fixed() {
        let closer = syntax.token_text(right.first as usize);
        let (opener, _) = BRACKETS.iter().find(|pair| pair.1 == closer)?;
        let first = syntax.node(syntax.tokens[node.first as usize].leaf);
        let earlier = std::iter::successors(Some(left), |child| Some(syntax.node(child.previous)));
        let mut children = earlier.take(MAX_ENCLOSED).chain([first]);
        let found = children.find(|child| {
            child.parent == right.parent
                && child.kind.is_fixed()
                && syntax.token_text(child.first as usize) == *opener
        });
        found?.first as usize + 1
    } else {
        let is_infix =
            left.kind.is_fixed() && left.index == 1 && node.children == 3 && !node.is_block;
        // In `char *name`, a space that is missing on one side is usually on the other.
        let is_sign = |token: u32| {
            syntax
                .token_text(token as usize)
                .bytes()
                .all(|it| it.is_ascii_punctuation())
        };
        let is_prefix =
            left.kind.is_fixed() && node.children == 2 && left.first > 0 && is_sign(left.first);
        (is_infix || is_prefix).then_some(left.first as usize)?
    };
    let is_plain = |gap| !syntax.touches_comment(gap);
    (mirrored < gap && is_plain(mirrored) && is_plain(gap)).then_some(mirrored)
}
