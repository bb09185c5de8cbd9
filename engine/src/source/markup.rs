//! Finds JSX elements without a grammar. Their text is no code, and may hold any bracket or quote.

use std::ops::Range;

use crate::language::{Definition, regex_length};

/// Words after which an operand is due, as after a sign.
const OPERAND_WORDS: [&[u8]; 7] = [
    b"return", b"yield", b"await", b"default", b"else", b"case", b"throw",
];

/// Casts and type parameters open as elements do, and are told by the end tag that never comes. That
/// is sought so many times in a file, as it takes a look at all the rest.
const MOST_FALSE_STARTS: usize = 64;

#[derive(Default)]
pub struct Markup {
    /// Those that are in no other, in order.
    pub elements: Vec<Range<usize>>,
    /// Where text or an attribute's string has an `&` that starts no entity. The grammars reject it.
    pub ampersands: Vec<usize>,
}

/// What a place is inside of.
enum Part<'a> {
    Code,
    Tag(&'a [u8]),
    Text(&'a [u8]),
}

impl Markup {
    pub fn find(language: &Definition, text: &[u8]) -> Self {
        let mut markup = Self::default();
        let has = |sign: &[u8]| memchr::memmem::find(text, sign).is_some();
        if language.prose.is_empty() || !has(b"</") && !has(b"/>") {
            return markup;
        }
        let mut scanner = Scanner {
            language,
            text,
            at: 0,
            expects_operand: true,
        };
        let mut false_starts = 0;
        while scanner.at < text.len() && false_starts < MOST_FALSE_STARTS {
            let (start, count) = (scanner.at, markup.ampersands.len());
            let Some(name) = scanner.code() else {
                continue;
            };
            if scanner.element(name, &mut markup.ampersands).is_some() {
                markup.elements.push(start..scanner.at);
            } else {
                markup.ampersands.truncate(count);
                (scanner.at, false_starts) = (start + 1, false_starts + 1);
            }
        }
        markup
    }
}

struct Scanner<'a> {
    language: &'a Definition,
    text: &'a [u8],
    at: usize,
    expects_operand: bool,
}

impl<'a> Scanner<'a> {
    fn word(&mut self, marks: &[u8]) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let is_letter =
            |byte: &&u8| !byte.is_ascii() || byte.is_ascii_alphanumeric() || marks.contains(byte);
        let length = rest.iter().take_while(is_letter).count();
        self.at += length;
        &rest[..length]
    }

    /// Passes one token of code. Gives the name, if that opens an element.
    fn code(&mut self) -> Option<&'a [u8]> {
        let (text, at) = (self.text, self.at);
        if self.language.quotation_at(text, at).is_some() {
            self.expects_operand &= text[at] == b'/';
            self.at = self.language.nested_end(text, at).unwrap_or(at + 1);
            return None;
        }
        let word = self.word(b"_$");
        if !word.is_empty() {
            self.expects_operand = OPERAND_WORDS.contains(&word);
            return None;
        }
        self.at += 1;
        match text[at] {
            b'/' if self.expects_operand
                && let Some(length) = regex_length(text, at) =>
            {
                (self.at, self.expects_operand) = (at + length, false);
            }
            b'<' if self.expects_operand && !text[..at].ends_with(b"<") => {
                let name = self.word(b"_$.-:");
                let rest = text[self.at..].trim_ascii_start();
                let is_parameter = rest.starts_with(b",") || rest.starts_with(b"extends ");
                return (!is_parameter && (!name.is_empty() || rest.starts_with(b">")))
                    .then_some(name);
            }
            byte if !byte.is_ascii_whitespace() => self.expects_operand = !b")]".contains(&byte),
            _ => {}
        }
        None
    }

    /// Passes the rest of an element whose name has been read, if it is one.
    fn element(&mut self, name: &'a [u8], ampersands: &mut Vec<usize>) -> Option<()> {
        let (text, mut open) = (self.text, vec![Part::Tag(name)]);
        while let Some(part) = open.last_mut() {
            let at = self.at;
            self.at += 1;
            match (&*part, text.get(at..).filter(|rest| !rest.is_empty())?) {
                (_, [b'{', ..]) => {
                    open.push(Part::Code);
                    self.expects_operand = true;
                }
                (Part::Code, [b'}', ..]) => drop(open.pop()),
                (Part::Code, _) => {
                    self.at = at;
                    open.extend(self.code().map(Part::Tag));
                }
                (Part::Tag(_), [b'/', b'>', ..]) => {
                    open.pop();
                    (self.at, self.expects_operand) = (at + 2, false);
                }
                (Part::Tag(_), [b'/', b'/' | b'*', ..]) => {
                    self.at = self.language.nested_end(text, at)?
                }
                (Part::Tag(_), [quote @ (b'"' | b'\''), rest @ ..]) => {
                    self.at += memchr::memchr(*quote, rest)? + 1;
                    ampersands.extend((at..self.at).filter(|&at| is_bare_ampersand(&text[at..])));
                }
                // The type arguments of a component.
                (Part::Tag(_), [b'<', ..]) => open.push(Part::Tag(b"<")),
                (Part::Tag(b"<"), [b'>', ..]) => drop(open.pop()),
                (&Part::Tag(name), [b'>', ..]) => *part = Part::Text(name),
                (&Part::Text(name), [b'<', b'/', rest @ ..]) => {
                    let length = memchr::memchr(b'>', rest)?;
                    (rest[..length].trim_ascii() == name).then(|| open.pop())?;
                    (self.at, self.expects_operand) = (at + length + 3, false);
                }
                (Part::Text(_), [b'<', ..]) => open.push(Part::Tag(self.word(b"_$.-:"))),
                (Part::Text(_), rest) if is_bare_ampersand(rest) => ampersands.push(at),
                _ => {}
            }
        }
        Some(())
    }
}

fn is_bare_ampersand(text: &[u8]) -> bool {
    text.strip_prefix(b"&").is_some_and(|rest| {
        let name = rest
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'#');
        let length = name.count();
        length == 0 || rest.get(length) != Some(&b';')
    })
}
