//! The features of a gap, by name.

use serde::{Deserialize, Serialize};

/// How a feature's values compare.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    /// Equal or not.
    Category,
    /// The same, with fewer than 256 values.
    Case,
    /// A hash of source text. It counts only if several files have it.
    Text,
    /// A number below 256.
    Count,
    /// A column, which the model sees by its distance from the line limit.
    Column,
}

impl Scale {
    pub const fn is_ordered(self) -> bool {
        matches!(self, Self::Count | Self::Column)
    }

    pub const fn fits_a_byte(self) -> bool {
        matches!(self, Self::Case | Self::Count)
    }
}

/// Values of the `Shape` features.
pub const PUNCTUATION: u16 = 1;
pub const KEYWORD: u16 = 2;

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident: $scale:ident,)*) => {
        /// "The node" is the lowest one that spans the gap, and "the children" are its two on
        /// either side. Tokens are code tokens: comments have features of their own.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Feature { $($(#[$doc])* $name,)* }

        pub const FEATURES: [Feature; [$(Feature::$name),*].len()] = [$(Feature::$name),*];

        impl Feature {
            #[inline]
            pub const fn scale(self) -> Scale {
                match self { $(Self::$name => Scale::$scale,)* }
            }
        }
    };
}

features! {
    /// Kind of the token before the gap.
    Left: Category,
    /// Kind of the token after the gap.
    Right: Category,
    /// How the comment just before the gap opens, if there is one.
    LeftComment: Category,
    /// How the comment just after the gap opens, if there is one.
    RightComment: Category,
    /// Kind of the second token before the gap.
    BeforeLeft: Category,
    /// Kind of the second token after the gap.
    AfterRight: Category,
    /// Kind of the left token's parent.
    LeftParent: Category,
    /// Kind of the right token's parent.
    RightParent: Category,
    /// Kind of the node.
    Node: Category,
    /// Whether the node's children are statements or members.
    InBlock: Case,
    /// Whether the left token is `PUNCTUATION`, a `KEYWORD`, or neither.
    LeftShape: Case,
    /// The same for the right token.
    RightShape: Case,
    /// Where the left token stands in its parent, if it is a keyword or punctuation.
    LeftRole: Case,
    /// The same for the right token.
    RightRole: Case,
    /// Before a closing bracket or after an infix operator: 1 if the gap that it mirrors is tight,
    /// and 2 if that is spaced.
    Mirror: Case,
    /// Whether the left token is a keyword or a sign that starts its line, as `|` in a grammar.
    AfterLeader: Case,
    /// Whether the node is a block with a single item, which a team may keep on one line.
    InShortBlock: Case,
    /// Whether the left child is a block.
    LeftIsBlock: Case,
    /// Whether the right child is.
    RightIsBlock: Case,
    /// Whether the left token closes a block.
    AfterBlock: Case,
    /// Kind of the left child.
    LeftChild: Category,
    /// Kind of the right child.
    RightChild: Category,
    /// The node's name for the left child.
    LeftField: Category,
    /// The node's name for the right child.
    RightField: Category,
    /// Kind of the parent of the node's chain.
    Parent: Category,
    /// That parent's name for the chain.
    Field: Category,
    /// Kind of that parent's parent.
    Grandparent: Category,
    /// Kind of the child before the left one.
    BeforeLeftChild: Category,
    /// Kind of the child after the right one.
    AfterRightChild: Category,

    /// Kind of the statement or member that holds the node.
    Statement: Category,
    /// Kind of the nearest ancestor that starts before the node.
    Outer: Category,
    /// Kind of the token after the node's chain.
    AfterNode: Category,
    /// Children before the gap.
    Preceding: Count,
    /// Children after the gap.
    Following: Count,
    /// Links in the node's chain.
    Links: Count,
    /// Links of the chain after the node.
    LinksAfter: Count,
    /// Text of the token before the gap.
    LeftWord: Text,
    /// Text of the token after the gap.
    RightWord: Text,
    /// Text of the second token after the gap: a method's name, an import's first word.
    AfterRightWord: Text,
    /// Text of the left child's second token: an annotation's name.
    LeftChildWord: Text,
    /// Text of the token before the node: the method that an argument list belongs to.
    BeforeNodeWord: Text,
    /// How many tokens both children start with alike.
    SharedPrefix: Count,
    /// Tokens in the left child, on a logarithmic scale.
    LeftSize: Count,
    /// Tokens in the right child, likewise.
    RightSize: Count,
    /// Whether the right child holds statements or a comment that ends a line.
    RightIsTall: Case,
    /// Whether the node's chain does.
    NodeIsTall: Case,
    /// Width of the widest child of the node, on a logarithmic scale.
    WidestChild: Count,

    /// Where the line ends so far.
    Here: Column,
    /// Where it would end with the right child.
    ChildEnd: Column,
    /// Where it would end with the rest of the node.
    NodeEnd: Column,
    /// Where it would end with the rest of the chain.
    ChainEnd: Column,
    /// Where it would end with all that comes before the next statement.
    StatementEnd: Column,
    /// Where it would end with the right child up to its first bracketed list.
    HeadEnd: Column,
    /// Where the rest of the chain would end on a line of its own, at this line's indent.
    ChainEndBelow: Column,
    /// Where the right child would.
    ChildEndBelow: Column,
    /// Where the whole chain would end had it no breaks.
    UnbrokenEnd: Column,
    /// Where the whole statement would.
    UnbrokenStatementEnd: Column,
    /// How far right of its indent the line has come, on a logarithmic scale.
    LineLength: Count,

    /// Like `Mirror`: 1 if the gap that it mirrors goes on, and 2 if that breaks.
    MirrorBreak: Case,
    /// Whether the token before the gap starts a line.
    LeftStartsLine: Case,
    /// Whether the node does.
    NodeStartsLine: Case,
    /// Whether the nearest ancestor that starts before the node does.
    OuterStartsLine: Case,
    /// Breaks so far between the children of the node's chain.
    NodeBreaks: Count,
    /// The same for that ancestor.
    OuterBreaks: Count,
    /// Breaks inside the left child.
    LeftLines: Count,
    /// Breaks in the statement so far.
    StatementLines: Count,
    /// What the chain's first gap on the same side of a separator was.
    FirstAlike: Case,
    /// What the latest such gap was.
    LastAlike: Case,
    /// Whether this line has fewer children than the one before, as many, or more.
    RowLength: Case,
    /// Whether the line before the gap ends in a comment that follows code. Such a comment is about
    /// that code, and does not count as `LeftComment`.
    AfterRemark: Case,
    /// Whether a comment stands before the left child.
    LeftHadComment: Case,
    /// How much deeper this line is indented than its statement.
    Continuation: Count,
    /// How much deeper the node's line is indented than its statement.
    NodeContinuation: Count,
    /// How far the node starts right of its line's indent, on a logarithmic scale.
    NodeColumn: Count,

    /// How strongly other files lean to more than the first class, for this fine key. This and
    /// the features below are filled in by each classifier from its own tallies.
    FineLean: Count,
    /// The same for the coarse key.
    CoarseLean: Count,
    /// The same for the node and the left token.
    NodeLeftLean: Count,
    /// The same for the node and the right token.
    NodeRightLean: Count,
    /// The same for the left token, anywhere.
    LeftLean: Count,
    /// The same for the right token, anywhere.
    RightLean: Count,
    /// The same for the node, anywhere in it.
    NodeLean: Count,
    /// The same for all gaps in the same place: after an opener, between items, before a closer.
    PlaceLean: Count,
    /// The same for the right child, anywhere.
    RightChildLean: Count,
    /// The same for the left token before any token of the right one's shape.
    ShapeLean: Count,
    /// The same for the node and the left child.
    LeftChildLean: Count,
    /// The class that most other files chose for this fine key, plus one.
    FineFavourite: Case,
    /// The same for the coarse key.
    CoarseFavourite: Case,
}

/// How many features, the last ones, a classifier fills in itself.
pub const HINTS: usize = FEATURES.len() - Feature::FineLean as usize;
