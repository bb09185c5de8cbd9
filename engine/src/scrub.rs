//! Takes the meaning out of a corpus and leaves its layout.
//!
//! A model is valid only for the version that trained it. To lend a style for good, what is lent
//! must be something that every later version can learn from again: source text. So names,
//! literals and comments are overwritten, letter for letter.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthChar;

use crate::source::{Syntax, decode, is_marker};
use crate::{EvalFile, Language, hash};

/// The files in UTF-8, with nothing left of their own words. Files that do not parse are left out.
///
/// A name that `shared_by` files have is kept, because layout may depend on it, as it does on
/// `Override`. Any other becomes capitals that are the same wherever it occurs.
pub fn scrub(language: &Language, files: &[EvalFile], shared_by: usize) -> Vec<EvalFile> {
    let texts: Vec<_> = files
        .iter()
        .filter_map(|file| Some((file, decode(&file.source)?)))
        .collect();
    let parsed: Vec<_> = (texts.par_iter())
        .filter_map(|(file, text)| {
            let syntax = Syntax::parse(language, text).ok()?;
            Some((*file, syntax))
        })
        .collect();
    let mut users: FxHashMap<&str, usize> = FxHashMap::default();
    for (_, syntax) in &parsed {
        let words: FxHashSet<_> = (0..syntax.tokens.len())
            .map(|token| syntax.token_text(token))
            .collect();
        words
            .into_iter()
            .for_each(|word| *users.entry(word).or_default() += 1);
    }
    let scrubbed = parsed.par_iter().map(|(file, parsed)| EvalFile {
        path: file.path.clone(),
        source: scrub_file(parsed, |word| users[word] >= shared_by).into_bytes(),
    });
    scrubbed.collect()
}

fn scrub_file(syntax: &Syntax, is_shared: impl Fn(&str) -> bool) -> String {
    let mut out = String::with_capacity(syntax.text.len());
    for (index, token) in syntax.tokens.iter().enumerate() {
        let text = syntax.token_text(index);
        out.push_str(syntax.gap_text(index));
        let is_name =
            text.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '$'));
        // Comments that switch formatting off and on have to go on doing so.
        let is_switch = token.is_comment() && is_marker(text);
        if token.kind.is_fixed() || is_switch || is_name && is_shared(text) {
            out.push_str(text);
        } else if is_name {
            let mut random = fastrand::Rng::with_seed(hash::stable(text.bytes()) & 0xfff);
            out.extend(text.chars().map(|_| random.uppercase()));
        } else if text.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            out.extend(scrub_number(text));
        } else {
            scrub_prose(&mut out, text);
        }
    }
    out + syntax.gap_text(syntax.tokens.len())
}

/// Digits become 0, and so do the letters of a hexadecimal number. Prefixes and suffixes stay.
fn scrub_number(text: &str) -> impl Iterator<Item = char> {
    let is_hex = text.starts_with("0x") || text.starts_with("0X");
    text.chars().map(move |digit| {
        if digit.is_ascii_digit() || is_hex && digit.is_ascii_hexdigit() {
            '0'
        } else {
            digit
        }
    })
}

/// Leaves blanks, and the marks that delimit or escape.
fn scrub_prose(out: &mut String, text: &str) {
    for character in text.chars() {
        if character.is_ascii_whitespace() || "\"'`\\/*#".contains(character) {
            out.push(character);
        } else {
            out.extend(std::iter::repeat_n('n', character.width().unwrap_or(1)));
        }
    }
}
