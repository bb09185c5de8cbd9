//! The data that a language consists of.

use serde::Serialize;
use tree_sitter_language::LanguageFn;

use super::constraint::Constraint;
use super::leeway::Leeway;
use super::quotation::Quotation;
use crate::hash;

type Names = &'static [&'static str];

/// Nodes, with spaces between them, and what a programmer calls one of them.
pub(super) type Words = &'static [(&'static str, &'static str)];

/// Facts about a language. Nodes are named as its grammars name them.
#[derive(Clone, Copy, Serialize)]
pub struct Definition {
    pub(crate) name: &'static str,
    /// The name as prose has it.
    #[serde(skip)]
    pub(crate) title: &'static str,
    pub extensions: Names,
    /// Otherwise its files are formatted only where the settings name it, or the user names a file.
    #[serde(skip)]
    pub(crate) on_by_default: bool,
    /// Where this language's tools put the code of others: folders as in `vendor/`, and endings of
    /// names as in `.min.js`. It may have a checksum, and says nothing of the house style.
    pub(crate) vendored: Names,
    /// The first that parses a file cleanly wins.
    #[serde(skip)]
    pub(crate) parsers: &'static [LanguageFn],
    /// If there are any, one parser is tried: the last if a line starts with one of these, and
    /// otherwise the first. This is for a dialect that the first parser would misread. The sign `::`
    /// counts between any two names in a line's code, but for an attribute.
    pub(crate) dialect_signs: Names,
    /// An extension that another language uses too, and the name of that language.
    #[serde(skip)]
    pub(crate) shared_extension: Option<(&'static str, &'static str)>,
    pub(crate) comments: Names,
    /// Nodes that are one token, whatever the grammar finds inside them.
    pub(crate) opaque: Names,
    /// Nodes of running text, in which each line is a token.
    pub(crate) prose: Names,
    /// Nodes whose children are statements or members.
    pub(crate) blocks: Names,
    /// Nodes that only a grammar's author sees. Their children belong to their parent.
    pub(crate) transparent: Names,
    /// With these, a statement that the grammar cannot read costs only itself, and not its file.
    pub(crate) stand_ins: Option<StandIns>,
    /// Whether a line break can stand for a semicolon.
    pub(crate) infers_semicolons: bool,
    /// Whether a slash opens a regular expression where an operand is due.
    pub(crate) has_regexes: bool,
    /// What starts a comment. Grammars do not list these among their tokens.
    pub(crate) comment_openers: Names,
    /// What starts a comment whose text is part of the program, down to its blanks.
    pub(crate) doc_openers: Names,
    /// Whether any comment documents the code below, unless a blank line parts them.
    pub(crate) touching_comments_are_docs: bool,
    /// What starts a comment that may be read as Markdown, where blanks can break a line.
    pub(crate) markdown_openers: Names,
    /// A comment that holds one of these means something only where it is.
    pub(crate) pragmas: Names,
    /// Punctuation that can be part of one token with a word next to it, as in `L"wide"`.
    pub(crate) word_marks: &'static str,
    /// Where brackets do not count. The first that opens at a place wins.
    pub(crate) quotations: &'static [Quotation],
    /// Lower-case escapes that can end a comment or a literal for the compiler, unseen by the grammar.
    pub(crate) hidden_delimiters: Names,
    /// Where whitespace carries meaning. The first that fits a gap holds for it.
    pub(crate) constraints: &'static [Constraint],
    /// Whether, outside brackets, a line is a statement and its indent gives its block.
    pub(crate) offside: bool,
    /// Whether `#` starts a line for a preprocessor. That line is a comment as far as layout goes.
    pub(crate) directives: bool,
    /// Whether that preprocessor has macros, which can turn their arguments into strings.
    pub(crate) macros: bool,
    /// A call whose name holds one of these, in any case, turns its arguments into a string.
    pub(crate) quoting_calls: Names,
    /// Whether to find out from the corpus how wide its tabs are. Each file with tabs is then measured
    /// both ways, so this is for languages in which both widths are common.
    pub(crate) measures_tabs: bool,
    /// For the nodes whose names in the grammar would puzzle a reader. The last word takes the plural. A
    /// guide counts nodes with the same words as one.
    pub(crate) words: Words,
    pub(crate) leeway: Leeway,
}

impl Definition {
    /// A language in which whitespace only ever separates tokens.
    pub(super) const PLAIN: Self = Self {
        name: "",
        title: "",
        extensions: &[],
        on_by_default: false,
        vendored: &[],
        parsers: &[],
        dialect_signs: &[],
        shared_extension: None,
        comments: &[],
        opaque: &[],
        prose: &[],
        blocks: &[],
        transparent: &[],
        stand_ins: None,
        infers_semicolons: false,
        has_regexes: false,
        comment_openers: &[],
        doc_openers: &[],
        touching_comments_are_docs: false,
        markdown_openers: &["/**", "///", "/*!", "//!"],
        pragmas: &[],
        word_marks: "",
        quotations: &[],
        hidden_delimiters: &[],
        constraints: &[],
        offside: false,
        directives: false,
        macros: false,
        quoting_calls: &[],
        measures_tabs: false,
        words: &[],
        leeway: Leeway::NONE,
    };

    pub(crate) fn is_doc(&self, comment: &str) -> bool {
        (self.doc_openers.iter()).any(|opener| comment.starts_with(opener))
    }

    /// Whether a token is a line for the preprocessor.
    pub(crate) fn is_directive(&self, token: &str) -> bool {
        self.directives && token.starts_with('#')
    }

    /// A node or token that is named here, and that none of `parsers` has.
    pub(super) fn unknown_name(&self, parsers: &[tree_sitter::Language]) -> Option<&'static str> {
        let nodes = [
            self.comments,
            self.opaque,
            self.prose,
            self.blocks,
            self.transparent,
        ];
        let lists = self.constraints.iter().flat_map(Constraint::lists);
        let lists = lists.chain(self.words.iter().map(|entry| entry.0));
        let lists = lists.chain(self.leeway.nodes());
        let is_known = |name: &str| {
            let has = |parser: &tree_sitter::Language| {
                let mut ids = 0..parser.node_kind_count() as u16;
                ids.any(|id| parser.node_kind_for_id(id) == Some(name))
            };
            parsers.iter().any(has)
        };
        let nodes = nodes.into_iter().flatten().copied();
        (nodes.chain(lists.flat_map(str::split_whitespace))).find(|name| !is_known(name))
    }

    pub(super) fn digest(&self) -> u64 {
        hash::stable(postcard::to_stdvec(self).expect("a definition is plain data"))
    }

    pub(crate) fn quotation_at(&self, text: &[u8], at: usize) -> Option<&Quotation> {
        (self.quotations.iter()).find(|quotation| quotation.opens_at(text, at))
    }

    /// Where the quotation that opens at `at` ends, with the code in it and all that this quotes.
    pub(crate) fn nested_end(&self, text: &[u8], mut at: usize) -> Option<usize> {
        // For each open brace, the quotation that goes on after its partner.
        let mut open: Vec<Option<&Quotation>> = Vec::new();
        loop {
            let goes_on;
            (at, goes_on) = match (self.quotation_at(text, at), text.get(at)?) {
                (Some(opened), _) if opened.has_code => (at + opened.opener.len(), Some(opened)),
                (Some(opened), _) => (opened.end(text, at)?, None),
                (None, b'}') => (at + 1, open.pop()?),
                (None, byte) => {
                    open.extend((*byte == b'{').then_some(None));
                    (at + 1, None)
                }
            };
            if let Some(quotation) = goes_on {
                let opens_code;
                (at, opens_code) = quotation.text_end(text, at, true)?;
                open.extend(opens_code.then_some(Some(quotation)));
            }
            if open.is_empty() {
                return Some(at);
            }
        }
    }
}

/// What a language needs for its unreadable statements to be found and stood in for. Each `&str` that
/// is a list has spaces between its items.
#[derive(Clone, Copy, Serialize)]
pub struct StandIns {
    /// For a whole statement. Blanks do, unless its indent carries meaning.
    pub(crate) statement: &'static str,
    /// For the header of a block inside a function.
    pub(crate) header: &'static str,
    /// For the header of a declaration. One whose first word is in the real header is tried first.
    pub(crate) declarations: &'static [&'static str],
    /// Words that start a further clause of a statement after a block.
    pub(crate) clauses: &'static str,
    /// Words that start a label, which ends at its colon.
    pub(crate) labels: &'static str,
    /// Operators that no version of the language has had without an operand after them.
    pub(crate) infixes: &'static str,
    /// Signs that a line may need at its end. A statement that reads with one more has a mistake.
    pub(crate) separators: &'static str,
}
