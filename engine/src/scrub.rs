//! Takes the meaning out of a corpus and leaves its layout.
//!
//! A model is valid only for the version that trained it. To lend a style for good, what is lent
//! must be something that every later version can learn from again: source text. So names,
//! literals and comments are overwritten, letter for letter.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthChar;

use crate::convention::import_runs;
use crate::source::{Syntax, decode, markers};
use crate::{Convention, Language, Model, hash};

/// Stand-ins for the letters of a name. Without vowels they spell no keyword.
const LETTERS: &[u8] = b"BCDFGHJKLMNPQRSTVWXZ";

/// Names of one length share this many stand-ins: enough to tell neighbours apart, and too few to
/// confirm a guess at a name.
const STAND_INS: u64 = 64;

/// The most letters that mark the sort of a literal, as in `rb"..."`.
const MAX_PREFIX: usize = 2;

/// Each file with nothing left of its own words, or `None` if it, or what is left, does not parse.
///
/// A name that `shared_by` files have is kept, because layout may depend on it, as it does on
/// `Override`. Any other becomes letters that are the same wherever it occurs.
pub fn scrub(language: &Language, files: &[&[u8]], shared_by: usize) -> Vec<Option<String>> {
    scrub_all(language, files, shared_by, false)
}

impl Model {
    /// As [`scrub`] does. If the convention of imports is on they stay as they are, since their order
    /// could not be learned from stand-ins.
    pub fn scrub(&self, files: &[&[u8]], shared_by: usize) -> Vec<Option<String>> {
        let keeps_imports = self.conventions.contains(&Convention::Imports);
        scrub_all(self.language, files, shared_by, keeps_imports)
    }
}

fn scrub_all(
    language: &Language,
    files: &[&[u8]],
    shared_by: usize,
    keeps_imports: bool,
) -> Vec<Option<String>> {
    let texts: Vec<_> = files.iter().map(|file| decode(file)).collect();
    let parsed: Vec<_> = (texts.par_iter())
        .map(|text| Syntax::parse(language, text.as_ref()?).ok())
        .collect();
    let mut users: FxHashMap<&str, usize> = FxHashMap::default();
    for syntax in parsed.iter().flatten() {
        let words = (0..syntax.tokens.len()).map(|token| syntax.token_text(token));
        for word in FxHashSet::from_iter(words) {
            *users.entry(word).or_default() += 1;
        }
    }
    let scrubbed = parsed.par_iter().map(|syntax| {
        let syntax = syntax.as_ref()?;
        let runs = if keeps_imports {
            import_runs(syntax)
        } else {
            Vec::new()
        };
        let kept = FxHashSet::from_iter(runs.into_iter().flatten().flatten());
        let text = scrub_file(syntax, &kept, |word| users[word] >= shared_by);
        Syntax::parse(language, &text).is_ok().then_some(text)
    });
    scrubbed.collect()
}

/// The tokens that are `kept` stay as they are, unless they are comments.
fn scrub_file(
    syntax: &Syntax,
    kept: &FxHashSet<usize>,
    is_shared: impl Fn(&str) -> bool,
) -> String {
    let mut out = String::with_capacity(syntax.text.len());
    // Some grammars have a node for a keyword, and name it after the word: `void_type`.
    let mut kinds = FxHashMap::default();
    for (index, token) in syntax.tokens.iter().enumerate() {
        let text = syntax.token_text(index);
        scrub_prose(&mut out, syntax.gap_text(index));
        let is_word = (text.chars()).all(|c| c.is_alphanumeric() || matches!(c, '_' | '$'));
        let kind = (kinds.entry(token.kind.0))
            .or_insert_with(|| syntax.grammar.name_of(token.kind).unwrap_or_default());
        // A sign may be part of it, as in `operator=`.
        let word =
            text.trim_end_matches(|c: char| c.is_ascii_punctuation() && c != '_' || c == ' ');
        let is_keyword = kind.split('_').any(|part| part.eq_ignore_ascii_case(word));
        if token.is_comment() {
            // Comments that switch formatting off and on have to go on doing so.
            let mut done = 0;
            for (_, marker) in markers(text) {
                let start = marker.start.max(done);
                scrub_prose(&mut out, &text[done..start]);
                done = marker.end.max(start);
                out.push_str(&text[start..done]);
            }
            scrub_prose(&mut out, &text[done..]);
        } else if kept.contains(&index) {
            out.push_str(text);
        } else if is_number(text) {
            out.extend(scrub_number(text));
        } else if token.kind.is_fixed() || is_keyword || is_word && is_shared(text) {
            out.push_str(text);
        } else if is_word {
            scrub_name(&mut out, text);
        } else {
            let prefix = text.find(['"', '\'']).filter(|&at| at <= MAX_PREFIX);
            let (prefix, rest) = text.split_at(prefix.unwrap_or(0));
            out.push_str(prefix);
            scrub_prose(&mut out, rest);
        }
    }
    scrub_prose(&mut out, syntax.gap_text(syntax.tokens.len()));
    out
}

fn scrub_name(out: &mut String, name: &str) {
    let mut random = fastrand::Rng::with_seed(hash::stable(name.bytes()) % STAND_INS);
    let mut letter = || char::from(LETTERS[random.u32(..LETTERS.len() as u32) as usize]);
    for (at, character) in name.char_indices() {
        match character {
            '$' => out.push(character),
            // A grammar may tell sorts of names apart by the case of their first letter.
            'a'..='z' if at == 0 => out.push(letter().to_ascii_lowercase()),
            _ => out.extend((0..character.width().unwrap_or(1)).map(|_| letter())),
        }
    }
}

fn is_number(text: &str) -> bool {
    let starts_so =
        (text.trim_start_matches(['.', '-', '+'])).starts_with(|c: char| c.is_ascii_digit());
    // A longer run of letters is a word, and no suffix.
    let has_word = || {
        text.split(|c: char| !c.is_alphabetic())
            .any(|run| run.len() > 3)
    };
    starts_so && !text.contains(char::is_whitespace) && (is_hex(text) || !has_word())
}

fn is_hex(text: &str) -> bool {
    text.starts_with("0x") || text.starts_with("0X")
}

/// Digits become 1, and so do the letters of a hexadecimal number. Prefixes and suffixes stay.
fn scrub_number(text: &str) -> impl Iterator<Item = char> {
    let is_hex = is_hex(text);
    text.char_indices().map(move |(at, character)| {
        let is_digit = character.is_ascii_digit() || is_hex && character.is_ascii_hexdigit();
        let is_prefix = at == 0 && character == '0';
        if is_digit && !is_prefix {
            '1'
        } else {
            character
        }
    })
}

/// Leaves blanks and punctuation, which may delimit or escape.
fn scrub_prose(out: &mut String, text: &str) {
    for character in text.chars() {
        if character.is_whitespace() || character.is_ascii_punctuation() || character == '\u{feff}'
        {
            out.push(character);
        } else {
            out.extend(std::iter::repeat_n('n', character.width().unwrap_or(1)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_layout_keywords_and_shared_names_are_left() {
        let java = Language::named("java").unwrap();
        let one = "// style: off, says Bob\nclass Vault { @Override void open() { pin = \"1234\" + 0xBEEF + 987L + 'k'; } }\n";
        let other = "class Door { @Override int b; }";
        let files = [one.as_bytes(), other.as_bytes(), b"class {"];
        let scrubbed = scrub(java, &files, 2);
        let text = scrubbed[0].as_ref().unwrap();
        let is_letter = |c: char| LETTERS.contains(&(c.to_ascii_uppercase() as u8));
        let is_stand_in =
            |word: &str| word.chars().all(is_letter) && word.contains(char::is_uppercase);
        let shape = |text: &str| -> String {
            let pieces = text.split_inclusive([' ', '(']);
            let mask = |piece: &str| match is_stand_in(piece.trim_end_matches([' ', '('])) {
                true => piece.replace(is_letter, "X"),
                false => piece.to_owned(),
            };
            pieces.map(mask).collect()
        };
        assert_eq!(
            shape(text),
            "// style: off, nnnn nnn\nclass XXXXX { @Override void XXXX() { XXX = \"nnnn\" + 0x1111 + 111L + 'n'; } }\n"
        );
        assert_eq!(scrubbed[2], None);
    }
}
