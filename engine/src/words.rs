//! Small pieces of English, and plain words for a grammar's nodes and tokens.

use crate::Language;
use crate::language::Kind;

/// Longer tokens are cut short in messages.
const QUOTED_CHARS: usize = 24;

/// The marks that prose calls by name. Any other token is quoted.
const MARKS: [(&str, &str); 4] = [
    (",", "comma"),
    (";", "semicolon"),
    (":", "colon"),
    (".", "dot"),
];

/// What grammars commonly shorten.
const ABBREVIATIONS: [(&str, &str); 10] = [
    ("arg", "argument"),
    ("args", "arguments"),
    ("decl", "declaration"),
    ("def", "definition"),
    ("expr", "expression"),
    ("fn", "function"),
    ("func", "function"),
    ("param", "parameter"),
    ("params", "parameters"),
    ("stmt", "statement"),
];

/// What a keyword gives its name to, as in "an `if` statement".
const KEYWORD_LED: [&str; 4] = ["statement", "clause", "expression", "block"];

/// What a programmer calls a kind of node or token.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Noun {
    /// Takes an article and a plural.
    Words(String),
    /// The very text of a token.
    Token(String),
}

impl Noun {
    /// By the language's own words for a node, or else by the grammar's name for it, made readable.
    pub fn of(language: &Language, kind: Kind) -> Self {
        let mut grammars = language.grammars().iter();
        match grammars.find_map(|grammar| grammar.name_of(kind)) {
            Some(name) if kind.is_fixed() => Self::of_token(name),
            Some(name) => Self::of_node(language, name),
            None => Self::Words("construct".into()),
        }
    }

    pub fn of_token(text: &str) -> Self {
        match MARKS.iter().find(|mark| mark.0 == text) {
            Some((_, name)) => Self::Words(name.to_string()),
            None => Self::Token(text.into()),
        }
    }

    pub fn of_node(language: &Language, name: &str) -> Self {
        let has = |nodes: &str| nodes.split_whitespace().any(|node| node == name);
        if let Some((_, words)) = language.words.iter().find(|entry| has(entry.0)) {
            return Self::Words(words.to_string());
        }
        let is_keyword = |word| {
            let mut names = language.grammars().iter().flat_map(|it| it.names());
            names.any(|(kind, name)| kind.is_fixed() && name == word)
        };
        let words = spelled_out(name);
        Self::Words(match words.split_once(' ') {
            Some((first, rest)) if KEYWORD_LED.contains(&rest) && is_keyword(first) => {
                format!("`{first}` {rest}")
            }
            _ => words,
        })
    }

    /// "an argument list", "a comma", "`else`".
    pub fn one(&self) -> String {
        match self {
            Self::Token(text) => quote(text),
            Self::Words(words) if is_plural(words) => words.clone(),
            Self::Words(words) if starts_with_vowel(words) => format!("an {words}"),
            Self::Words(words) => format!("a {words}"),
        }
    }

    /// "class bodies", "commas", "`else`".
    pub fn many(&self) -> String {
        let Self::Words(words) = self else {
            return self.one();
        };
        match words.strip_suffix('y') {
            _ if is_plural(words) => words.clone(),
            Some(stem) if !stem.ends_with(['a', 'e', 'o']) => format!("{stem}ies"),
            _ if words.ends_with(['s', 'x']) || words.ends_with("ch") => format!("{words}es"),
            _ => format!("{words}s"),
        }
    }
}

pub fn counted(count: u32, thing: &str) -> String {
    match count {
        0 => format!("no {thing}"),
        1 => format!("1 {thing}"),
        _ => format!("{count} {thing}s"),
    }
}

pub fn quote(token: &str) -> String {
    let shown: String = token
        .chars()
        .take_while(|c| !c.is_control())
        .take(QUOTED_CHARS)
        .collect();
    let rest = if shown.len() < token.len() { "..." } else { "" };
    format!("`{shown}{rest}`")
}

/// "a, b or c".
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}

/// Grammars write `rule_decl` or `ruleDecl`.
fn spelled_out(name: &str) -> String {
    let mut spaced = String::new();
    let mut follows_lower = false;
    for character in name.chars() {
        if follows_lower && character.is_uppercase() {
            spaced.push('_');
        }
        follows_lower = character.is_lowercase();
        spaced.extend(character.to_lowercase());
    }
    let in_full = |word| {
        let known = ABBREVIATIONS.iter().find(|it| it.0 == word);
        known.map_or(word, |it| it.1)
    };
    let words = spaced.split('_').filter(|word| !word.is_empty());
    Vec::from_iter(words.map(in_full)).join(" ")
}

fn is_plural(words: &str) -> bool {
    words.ends_with('s') && !["ss", "us", "alias"].iter().any(|it| words.ends_with(it))
}

/// By its sound: "an update", but "a unary expression".
fn starts_with_vowel(words: &str) -> bool {
    let words = words.trim_start_matches('`');
    words.starts_with(['a', 'e', 'i', 'o', 'u'])
        && !["una", "uni", "us"].iter().any(|it| words.starts_with(it))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(language: &str, node: &str) -> [String; 2] {
        let noun = Noun::of_node(Language::named(language).unwrap(), node);
        [noun.one(), noun.many()]
    }

    #[test]
    fn a_node_has_the_words_of_its_language() {
        assert_eq!(words("java", "method_invocation"), ["a call", "calls"]);
        assert_eq!(words("rust", "type_item"), ["a type alias", "type aliases"]);
        assert_eq!(words("rust", "impl_item")[0], "an `impl` block");
    }

    #[test]
    fn any_other_name_is_made_readable() {
        assert_eq!(words("java", "if_statement")[0], "an `if` statement");
        assert_eq!(words("java", "class_body")[1], "class bodies");
        assert_eq!(words("java", "_unaryExpr")[0], "a unary expression");
        assert_eq!(words("java", "type_args"), ["type arguments"; 2]);
    }

    #[test]
    fn no_node_has_two_entries() {
        for language in Language::all() {
            let nodes = language.words.iter().flat_map(|it| it.0.split_whitespace());
            let mut seen = std::collections::HashSet::new();
            for node in nodes {
                assert!(seen.insert(node), "{language:?} has {node} twice");
            }
        }
    }
}
