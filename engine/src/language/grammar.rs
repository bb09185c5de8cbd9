//! One grammar's numeric ids, translated to kinds that mean the same under every grammar.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{PoisonError, RwLock};

use tree_sitter_language::LanguageFn;

use super::constraint::Matcher;
use super::definition::Definition;
use super::kind::Kind;
use crate::hash;

/// How a node takes part in layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    Comment,
    Opaque,
    Prose,
    Block,
    Transparent,
}

pub struct Grammar {
    pub(crate) parser: tree_sitter::Language,
    pub(crate) definition: Definition,
    pub(crate) matcher: Matcher,
    kinds: Vec<(Kind, Role)>,
    fields: Vec<u16>,
    /// The answers of `kinds_named`, which every file asks the same of.
    named: RwLock<BTreeMap<String, Vec<Kind>>>,
    /// Punctuation of two or more characters.
    compounds: Vec<String>,
    /// Each two bytes that are neighbours in one of those, as a bit for the second.
    joints: [u128; 128],
}

impl Grammar {
    pub fn all_of(language: &Definition, parsers: &[LanguageFn]) -> Vec<Self> {
        let parsers = parsers.iter().copied();
        let parsers: Vec<_> = parsers.map(tree_sitter::Language::new).collect();
        let distinct = distinct_kinds(&parsers);
        let new = |parser: &tree_sitter::Language| Self::new(language, parser.clone(), &distinct);
        parsers.iter().map(new).collect()
    }

    fn new(
        language: &Definition,
        parser: tree_sitter::Language,
        distinct: &BTreeMap<(&str, bool), Kind>,
    ) -> Self {
        let mut compounds: Vec<_> = (language.comment_openers.iter())
            .map(|opener| opener.to_string())
            .collect();
        let mut kinds = Vec::new();
        for id in 0..parser.node_kind_count() as u16 {
            let name = parser.node_kind_for_id(id).unwrap_or_default();
            let is_named = parser.node_kind_is_named(id);
            let kind = distinct[&(name, is_named)];
            if is_named {
                kinds.push((kind, role_of(language, name)));
                continue;
            }
            kinds.push((kind, Role::Plain));
            if name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_punctuation()) {
                compounds.push(name.to_string());
            }
        }
        let fields = (0..=parser.field_count() as u16)
            .map(|id| parser.field_name_for_id(id))
            .map(|name| name.map_or(0, |name| hash::short(name.bytes())))
            .collect();
        let mut joints = [0; 128];
        for pair in compounds.iter().flat_map(|it| it.as_bytes().windows(2)) {
            joints[usize::from(pair[0] & 127)] |= 1 << (pair[1] & 127);
        }
        Self {
            joints,
            named: RwLock::default(),
            parser,
            definition: *language,
            matcher: Matcher::new(language.constraints, distinct),
            kinds,
            fields,
            compounds,
        }
    }

    pub(crate) fn new_parser(&self) -> tree_sitter::Parser {
        let mut parser = tree_sitter::Parser::new();
        (parser.set_language(&self.parser)).expect("grammars are built for this tree-sitter");
        parser
    }

    /// The length of the punctuation that a text starts with. Brackets are no part of it.
    pub(crate) fn sign_length(&self, text: &[u8]) -> usize {
        let fits = |sign: &&String| {
            text.starts_with(sign.as_bytes()) && !sign.contains(|it| "()[]{}\"'".contains(it))
        };
        let lengths = self.compounds.iter().filter(fits).map(String::len);
        lengths.max().unwrap_or(1)
    }

    pub(crate) fn kind(&self, id: u16) -> (Kind, Role) {
        let known = self.kinds.get(usize::from(id)).copied();
        known.unwrap_or((Kind::default(), Role::Plain))
    }

    /// The name that a kind is the hash of.
    pub fn name_of(&self, kind: Kind) -> Option<&str> {
        let id = self.kinds.iter().position(|known| known.0 == kind)?;
        self.parser.node_kind_for_id(id as u16)
    }

    /// Each kind, with its name.
    pub fn names(&self) -> impl Iterator<Item = (Kind, &str)> {
        let name =
            |(id, known): (u16, &(Kind, _))| Some((known.0, self.parser.node_kind_for_id(id)?));
        (0..).zip(&self.kinds).filter_map(name)
    }

    /// The kinds that have one of these names, which have spaces between them.
    pub(crate) fn kinds_named(&self, names: &str) -> Vec<Kind> {
        let known = self.named.read().unwrap_or_else(PoisonError::into_inner);
        if let Some(kinds) = known.get(names) {
            return kinds.clone();
        }
        drop(known);
        let is_wanted = |it: &(Kind, &str)| names.split_whitespace().any(|name| name == it.1);
        let kinds = Vec::from_iter(self.names().filter(is_wanted).map(|it| it.0));
        let mut known = self.named.write().unwrap_or_else(PoisonError::into_inner);
        known.insert(names.to_owned(), kinds.clone());
        kinds
    }

    pub(crate) fn field(&self, id: Option<std::num::NonZeroU16>) -> u16 {
        let known = id.and_then(|id| self.fields.get(usize::from(id.get())));
        known.copied().unwrap_or(0)
    }

    /// Whether two tokens, written with nothing between them, could be read as other tokens.
    pub fn would_fuse(&self, left: &str, right: &str) -> bool {
        let (Some(&last), Some(&first)) = (left.as_bytes().last(), right.as_bytes().first()) else {
            return false;
        };
        let wordy = |byte: u8| !byte.is_ascii_punctuation() || matches!(byte, b'_' | b'$' | b'\\');
        let is_mark = |byte| self.definition.word_marks.bytes().any(|mark| mark == byte);
        match (wordy(last), wordy(first)) {
            (true, true) => true,
            (true, _) | (_, true) if is_mark(last) || is_mark(first) => true,
            (false, false) if is_mark(last) && is_mark(first) => true,
            (true, false) => {
                // To a preprocessor, `0xE+1` is one number.
                let has_sign = self.definition.macros && matches!(last | 0x20, b'e' | b'p');
                let goes_on = first == b'.' || has_sign && matches!(first, b'+' | b'-');
                goes_on && left.as_bytes()[0].is_ascii_digit()
            }
            (false, true) => {
                let number = left.as_bytes()[0].is_ascii_digit() || first.is_ascii_digit();
                last == b'.' && number
            }
            (false, false) if left.as_bytes()[0].is_ascii_digit() => first == b'.',
            (false, false) if self.joints[usize::from(last)] >> first & 1 == 0 => false,
            (false, false) => self.compounds.iter().any(|compound| {
                compound.as_bytes().get(left.len()) == Some(&first) && compound.starts_with(left)
            }),
        }
    }
}

/// The kinds of all of a language's grammars, by name and by whether the node is a named one. Where
/// two names have one hash, as `<<` and `private` do, the later takes the next free number.
fn distinct_kinds(parsers: &[tree_sitter::Language]) -> BTreeMap<(&str, bool), Kind> {
    let mut kinds = BTreeMap::new();
    for parser in parsers {
        for id in 0..parser.node_kind_count() as u16 {
            let name = parser.node_kind_for_id(id).unwrap_or_default();
            kinds.insert((name, parser.node_kind_is_named(id)), Kind::default());
        }
    }
    let mut taken = BTreeSet::new();
    for ((name, is_named), kind) in &mut kinds {
        let flag = if *is_named { 0 } else { Kind::FIXED };
        let mut number = hash::short(name.bytes());
        while !taken.insert(number | flag) {
            number = number % (Kind::FIXED - 1) + 1;
        }
        *kind = Kind(number | flag);
    }
    kinds
}

fn role_of(language: &Definition, name: &str) -> Role {
    let lists = [
        (language.comments, Role::Comment),
        (language.opaque, Role::Opaque),
        (language.prose, Role::Prose),
        (language.blocks, Role::Block),
        (language.transparent, Role::Transparent),
    ];
    let listed = lists.iter().find(|(names, _)| names.contains(&name));
    listed.map_or(Role::Plain, |&(_, role)| role)
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use crate::Language;

    #[test]
    fn no_two_names_share_a_kind() {
        for language in Language::all() {
            let mut names = HashMap::new();
            for grammar in language.grammars() {
                let ids = 0..grammar.parser.node_kind_count() as u16;
                for id in ids.filter(|&id| grammar.parser.node_kind_is_visible(id)) {
                    let name = grammar.parser.node_kind_for_id(id);
                    assert_eq!(*names.entry(grammar.kind(id).0.0).or_insert(name), name);
                }
            }
        }
    }
}
