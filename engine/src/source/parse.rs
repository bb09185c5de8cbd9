//! Runs tree-sitter, and reads its tree or says where the source is broken.

use std::borrow::Cow;
use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};
use unicode_width::UnicodeWidthChar;

use super::flatten::flatten;
use super::{Grammar, Syntax, directives, nesting, place_of, split_lines};
use crate::{Language, Refusal};

/// Progress reports (one for each hundred parser steps) to sit through once the parser is lost.
/// Its recovery gives a better place for the error, but takes minutes on a large file of noise.
const RECOVERY_PATIENCE: u32 = 200;

/// The same where errors are expected, and the rest of the file is wanted.
const TOLERANT_PATIENCE: u32 = 4_000;

impl<'a> Syntax<'a> {
    /// Parses with the first grammar that can. If none can, the error furthest into the file is
    /// the likeliest to be real, and not just syntax that one grammar lacks.
    pub fn parse(language: &'a Language, text: &'a str) -> Result<Self, Refusal> {
        language
            .load()
            .map_err(|cause| syntax_error(text, 0, cause.into()))?;
        let unclosed = nesting::check(language, text)
            .map_err(|refusal| conflict_marker(text).unwrap_or(refusal))?;
        let mut furthest = Refusal::NotText;
        for grammar in candidates(language, text) {
            match Self::parse_with(grammar, text) {
                Err(refusal @ Refusal::Syntax { .. }) => {
                    if refusal.place() > furthest.place() {
                        furthest = refusal;
                    }
                }
                settled => return settled,
            }
        }
        Err(conflict_marker(text).or(unclosed).unwrap_or(furthest))
    }

    pub fn parse_with(grammar: &'a Grammar, text: &'a str) -> Result<Self, Refusal> {
        let tree = run_parser(grammar, text)?;
        let has_errors = tree.root_node().has_error();
        if has_errors && (grammar.containers.is_empty() || conflict_marker(text).is_some()) {
            return Err(first_error(&tree, text));
        }
        let (mut syntax, errors) = flatten(grammar, text, &tree);
        syntax.constrain();
        if grammar.definition.offside {
            syntax.find_levels()?;
        }
        if !errors.is_empty() && !syntax.fence_off(&errors) {
            return Err(first_error(&tree, text));
        }
        Ok(syntax)
    }
}

/// The grammars to try on a text, in order.
fn candidates<'a>(language: &'a Language, text: &str) -> &'a [Grammar] {
    let (grammars, signs) = (language.grammars(), language.dialect_signs);
    if signs.is_empty() {
        return grammars;
    }
    let is_sign = |line: &str| signs.iter().any(|sign| line.starts_with(sign));
    let is_dialect = nesting::code_lines(language, text).any(is_sign);
    let chosen = if is_dialect { grammars.len() - 1 } else { 0 };
    &grammars[chosen..=chosen]
}

fn run_parser(grammar: &Grammar, text: &str) -> Result<Tree, Refusal> {
    let mut bytes = with_line_feeds(text);
    if grammar.definition.directives {
        let found = directives::find(&grammar.definition, text);
        directives::disguise(bytes.to_mut(), &found);
    }
    let mut parser = Parser::new();
    (parser.set_language(&grammar.parser)).expect("grammars are built for this tree-sitter");
    let mut lost_at = None;
    let mut patience = match grammar.containers.is_empty() {
        true => RECOVERY_PATIENCE,
        false => TOLERANT_PATIENCE,
    };
    let mut watch = |state: &ParseState| {
        if state.has_error() {
            lost_at.get_or_insert(state.current_byte_offset());
            patience -= 1;
        }
        match patience {
            0 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    };
    let options = ParseOptions::new().progress_callback(&mut watch);
    let mut read = |offset: usize, _| bytes.get(offset..).unwrap_or_default();
    let tree = parser.parse_with_options(&mut read, None, Some(options));
    tree.ok_or_else(|| syntax_error(text, lost_at.unwrap_or(0), "syntax error near here".into()))
}

/// Grammars end a line comment at LF only, where compilers also end it at a lone CR.
fn with_line_feeds(text: &str) -> Cow<'_, [u8]> {
    let mut bytes = Cow::Borrowed(text.as_bytes());
    for (at, _) in text.match_indices('\r') {
        if bytes.get(at + 1) != Some(&b'\n') {
            bytes.to_mut()[at] = b'\n';
        }
    }
    bytes
}

fn first_error(tree: &Tree, text: &str) -> Refusal {
    let mut cursor = tree.walk();
    let mut culprit = cursor.node();
    while cursor.goto_first_child() {
        while !cursor.node().has_error() && cursor.goto_next_sibling() {}
        if !cursor.node().has_error() {
            break;
        }
        culprit = cursor.node();
    }
    let start = culprit.start_byte();
    let found = text.get(culprit.byte_range()).unwrap_or_default();
    let cause = if culprit.is_missing() && culprit.is_named() {
        format!("syntax error: missing {}", culprit.kind().replace('_', " "))
    } else if culprit.is_missing() {
        format!("syntax error: missing `{}`", culprit.kind())
    } else if let Some(unseen) = found.chars().next().filter(|&first| is_invisible(first)) {
        format!(
            "syntax error: invisible character U+{:04X}",
            u32::from(unseen)
        )
    } else {
        let word = found.split_whitespace().next().unwrap_or_default();
        let word: String = word.chars().take(24).collect();
        format!("syntax error: cannot parse the code that starts at `{word}`")
    };
    syntax_error(text, start, cause)
}

/// Such as the no-break space that comes with code pasted from a web page.
fn is_invisible(character: char) -> bool {
    !character.is_ascii_whitespace()
        && (character.is_whitespace() || character.width().unwrap_or(0) == 0)
}

fn conflict_marker(text: &str) -> Option<Refusal> {
    let line = split_lines(text).position(|(line, _)| line.starts_with("<<<<<<< "))?;
    Some(Refusal::Syntax {
        line: line + 1,
        column: 1,
        cause: "unresolved merge conflict marker".into(),
    })
}

pub(super) fn syntax_error(text: &str, offset: usize, cause: String) -> Refusal {
    let (line, column) = place_of(text, offset);
    Refusal::Syntax {
        line,
        column,
        cause,
    }
}
