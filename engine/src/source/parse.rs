//! Runs tree-sitter, and reads its tree: of the whole file, or of all that the grammar can read.

use std::borrow::Cow;
use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Tree};

use super::constraint;
use super::flatten::flatten;
use super::markup::Markup;
use super::mistakes::{code_lines, conflict_marker, first_error, is_invisible, syntax_error};
use super::unread::{Failure, Mask, find_masks};
use super::{Decoded, ParseCache, Reuse, Syntax, cache, directives, nesting, offside};
use crate::language::{Definition, Grammar};
use crate::{Language, Refusal};

/// Progress reports (one for each hundred parser steps) to sit through once the parser is lost.
/// Its recovery gives a place for the error and finds the literals after it, but takes minutes on a
/// large file of noise.
const RECOVERY_PATIENCE: u32 = 1_000;

/// How often a statement is masked that parses alone, but not in its file.
const MOST_CONDEMNED: usize = 6;

/// Parses in which to find out which of the statements that may end at a line break do. One is usual.
const MOST_PARSES_FOR_ENDS: usize = 8;

/// What a grammar made of a text that it could not read.
struct Attempt {
    /// `None` if the parser was stopped.
    tree: Option<Tree>,
    /// The byte of the first error, and its cause.
    error: (usize, String),
}

impl<'a> Syntax<'a> {
    /// Parses with the first grammar that can, or else with the one that leaves least unread. If
    /// there is a mistake, the one furthest into the file is the likeliest to be real.
    pub fn parse(language: &'a Language, text: &'a str) -> Result<Self, Refusal> {
        Self::parse_reusing(language, text, Reuse::Nothing)
    }

    pub fn parse_reusing(
        language: &'a Language,
        text: &'a str,
        reuse: Reuse,
    ) -> Result<Self, Refusal> {
        language
            .load()
            .map_err(|cause| syntax_error(text, 0, cause.into()))?;
        let unclosed = nesting::check(language, text)
            .map_err(|refusal| conflict_marker(language, text).unwrap_or(refusal))?;
        let bytes = for_parser(language, text);
        let mut attempts = Vec::new();
        for grammar in candidates(language, text) {
            match first_tree(grammar, text, &bytes, reuse) {
                Ok(tree) => return Self::read_to_ends(grammar, text, &bytes, &tree, Vec::new()),
                Err(attempt) => attempts.push((grammar, attempt)),
            }
        }
        if let Some(refusal) = conflict_marker(language, text) {
            return Err(refusal);
        }
        let (mut readings, mut furthest) = (Vec::new(), Refusal::NotText);
        for (grammar, attempt) in attempts {
            match Self::parse_around(grammar, text, &bytes, attempt) {
                Ok(syntax) => readings.push(syntax),
                Err(refusal) if refusal.place() > furthest.place() => furthest = refusal,
                Err(_) => {}
            }
        }
        let unread = |it: &Self| it.masks.iter().map(|mask| mask.bytes.len()).sum::<usize>();
        let best = readings.into_iter().min_by_key(unread);
        best.ok_or(unclosed.unwrap_or(furthest))
    }

    /// Parses another layout of this file: by the same grammar, and with the same parts unread.
    pub fn parse_again<'b>(&self, text: &'b str) -> Option<Syntax<'b>>
    where
        'a: 'b,
    {
        let (bytes, masks) = (
            for_parser(&self.grammar.definition, text),
            self.masks_in(text),
        );
        let tree = run_parser(self.grammar, text, &bytes, &masks).ok()?;
        let read = Syntax::read(self.grammar, text, &tree, masks);
        // Nobody need wait while a tree is freed.
        rayon::spawn(|| drop(tree));
        Some(read.ok()?.0)
    }

    /// Parses all but the statements that the grammar cannot read.
    fn parse_around(
        grammar: &'a Grammar,
        text: &'a str,
        bytes: &[u8],
        attempt: Attempt,
    ) -> Result<Self, Refusal> {
        let (mut error, mut condemned) = (attempt.error, Vec::new());
        let is_unseen = text[text.floor_char_boundary(error.0)..].starts_with(is_invisible);
        while !is_unseen && condemned.len() <= MOST_CONDEMNED {
            let masks = match find_masks(grammar, text, bytes, attempt.tree.as_ref(), &condemned) {
                Ok(masks) => masks,
                Err(Failure::Hopeless) => break,
                Err(Failure::Typo(at, cause)) => {
                    error = (at, cause);
                    break;
                }
            };
            match run_parser(grammar, text, bytes, &masks) {
                Ok(tree) => return Self::read_to_ends(grammar, text, bytes, &tree, masks),
                Err(next) => error = next.error,
            }
            if condemned.contains(&error.0) {
                break;
            }
            condemned.push(error.0);
        }
        Err(syntax_error(
            text,
            error.0,
            format!("syntax error: {}", error.1),
        ))
    }

    /// Reads a tree, and parses again with a semicolon wherever the grammar has run two statements
    /// into one. Their line break stays in any case, but the second would be laid out as a part of
    /// the first, and a regular expression that starts it as divisions.
    fn read_to_ends(
        grammar: &'a Grammar,
        text: &'a str,
        bytes: &[u8],
        tree: &Tree,
        masks: Vec<Mask>,
    ) -> Result<Self, Refusal> {
        let (mut syntax, ends) = Self::read(grammar, text, tree, masks)?;
        let semicolon =
            |&gap: &usize| Mask::semicolon(bytes, syntax.tokens[gap.checked_sub(1)?].end as usize);
        let mut batches = vec![Vec::from_iter(ends.iter().filter_map(semicolon))];
        for _ in 0..MOST_PARSES_FOR_ENDS {
            let Some(mut batch) = batches.pop().filter(|batch| !batch.is_empty()) else {
                break;
            };
            let mut masks = [&syntax.masks[..], &batch].concat();
            masks.sort_by_key(|mask| mask.bytes.start);
            masks.dedup();
            match run_parser(grammar, text, bytes, &masks) {
                Ok(tree) => syntax = Self::read(grammar, text, &tree, masks)?.0,
                Err(_) if batch.len() > 1 => {
                    batches.extend([batch.split_off(batch.len() / 2), batch])
                }
                Err(_) => {}
            }
        }
        Ok(syntax)
    }

    /// With the gaps at which the grammar may have missed the end of a statement.
    fn read(
        grammar: &'a Grammar,
        text: &'a str,
        tree: &Tree,
        masks: Vec<Mask>,
    ) -> Result<(Self, Vec<usize>), Refusal> {
        let mut syntax = flatten(grammar, text, tree, masks);
        // One that was not found in time has been taken apart, and must not be respaced.
        let is_torn = |&token: &usize| {
            !syntax.tokens[token].is_comment()
                && grammar.definition.is_directive(syntax.token_text(token))
        };
        if let Some(token) = (0..syntax.tokens.len()).find(is_torn) {
            let cause = "syntax error: cannot tell where this directive ends".into();
            return Err(syntax_error(
                text,
                syntax.tokens[token].start as usize,
                cause,
            ));
        }
        let ends = constraint::constrain(&mut syntax);
        if grammar.definition.offside {
            offside::find_levels(&mut syntax)?;
        }
        Ok((syntax, ends))
    }
}

impl ParseCache {
    /// Parses a file now, as while its model is being loaded. What is wrong with it is said when it is formatted.
    pub fn prepare(&self, language: &Language, source: &[u8]) {
        if source.len() > cache::MOST_BYTES {
            return;
        }
        let (Ok(()), Ok(Decoded { text, .. })) = (language.load(), &Decoded::new(source)) else {
            return;
        };
        if let (Ok(_), [grammar, ..]) = (nesting::check(language, text), candidates(language, text))
        {
            _ = first_tree(grammar, text, &for_parser(language, text), self.for_input());
        }
    }
}

/// The grammars to try on a text, in order.
fn candidates<'a>(language: &'a Language, text: &str) -> &'a [Grammar] {
    let (grammars, signs) = (language.grammars(), language.dialect_signs);
    if signs.is_empty() {
        return grammars;
    }
    let is_sign = |line: &str| {
        let code = line.split(['\n', '/', '"']).next().unwrap_or(line);
        let joins_names = |(at, sign): (usize, &str)| {
            let is_name = |letter: char| letter.is_alphanumeric() || letter == '_';
            code[..at].ends_with(is_name) && code[at + sign.len()..].starts_with(is_name)
        };
        signs.iter().any(|&sign| match sign {
            "::" => code.match_indices(sign).any(joins_names) && !code.contains("[["),
            _ => line.starts_with(sign),
        })
    };
    let is_dialect = code_lines(language, text).any(is_sign);
    let chosen = if is_dialect { grammars.len() - 1 } else { 0 };
    &grammars[chosen..=chosen]
}

/// The tree of `bytes`, if it has no error. `text` is what they stand for.
fn first_tree(grammar: &Grammar, text: &str, bytes: &[u8], reuse: Reuse) -> Result<Tree, Attempt> {
    without_errors(
        reuse.tree(&grammar.parser, bytes, |old| {
            parse_from(grammar, bytes, old)
        }),
        text,
    )
}

/// The same under some masks, and from nothing.
fn run_parser(
    grammar: &Grammar,
    text: &str,
    bytes: &[u8],
    masks: &[Mask],
) -> Result<Tree, Attempt> {
    let mut bytes = Cow::Borrowed(bytes);
    for mask in masks {
        mask.cover(bytes.to_mut());
    }
    without_errors(parse_from(grammar, &bytes, None), text)
}

fn without_errors(parsed: Result<Tree, usize>, text: &str) -> Result<Tree, Attempt> {
    match parsed {
        Ok(tree) if !tree.root_node().has_error() => Ok(tree),
        Ok(tree) => Err(Attempt {
            error: first_error(&tree, text),
            tree: Some(tree),
        }),
        Err(lost_at) => Err(Attempt {
            error: (lost_at, "cannot parse the code near here".into()),
            tree: None,
        }),
    }
}

/// If the parser has to be stopped, gives the byte at which it got lost.
fn parse_from(grammar: &Grammar, bytes: &[u8], old: Option<&Tree>) -> Result<Tree, usize> {
    let (mut lost_at, mut patience) = (None, RECOVERY_PATIENCE);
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
    let tree = (grammar.new_parser()).parse_with_options(&mut read, old, Some(options));
    tree.ok_or(lost_at.unwrap_or(0))
}

/// A text as the parser must see it. Each byte stays in its place.
fn for_parser<'a>(language: &Definition, text: &'a str) -> Cow<'a, [u8]> {
    let mut bytes = with_line_feeds(text);
    if language.directives {
        directives::disguise(bytes.to_mut(), &directives::find(language, text));
    }
    if text.contains('&') {
        for at in Markup::find(language, &bytes).ampersands {
            bytes.to_mut()[at] = b'_';
        }
    }
    if language.offside {
        for at in offside::false_dedents(language, &bytes) {
            bytes.to_mut()[at] = b' ';
        }
    }
    bytes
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
