//! Comments and literals, as far as skipping them takes, for work that comes before the parser or
//! has to do without it.

use serde::Serialize;

/// The longest delimiter that a raw string of C++ may have.
const MAX_DELIMITER: usize = 16;

/// A kind of comment or literal.
#[derive(Serialize)]
pub struct Quotation {
    pub(crate) opener: &'static str,
    closers: &'static [&'static str],
    form: Form,
    /// Whether `${` opens code in it, which may hold further quotations.
    pub(super) has_code: bool,
}

/// How a quotation can hold what would close it.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
pub enum Form {
    Plain,
    /// A backslash hides the character after it.
    Escaped,
    /// A closer that comes twice is text.
    Doubled,
    /// Of a run of quotes, the last ones close it.
    Greedy,
    /// More quotes may open it, and as many close it.
    Quotes,
    /// As in `r##"text"##`.
    Hashes,
    /// As in `R"name(text)name"`.
    Delimited,
}

impl Quotation {
    pub const fn plain(opener: &'static str, closers: &'static [&'static str]) -> Self {
        Self {
            opener,
            closers,
            form: Form::Plain,
            has_code: false,
        }
    }

    pub const fn with_escapes(opener: &'static str, closers: &'static [&'static str]) -> Self {
        Self::plain(opener, closers).of_form(Form::Escaped)
    }

    pub const fn of_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    pub const fn with_code(self) -> Self {
        Self {
            has_code: true,
            ..self
        }
    }

    /// Where the quotation that opens at `start` ends, if it does. Code in it is taken for text.
    pub(crate) fn end(&self, text: &[u8], start: usize) -> Option<usize> {
        let inside = start + self.opener.len();
        let run = |byte| text[inside..].iter().take_while(|&&it| it == byte).count();
        let (skipped, closer) = match self.form {
            Form::Quotes => (run(b'"'), vec![b'"'; self.opener.len() + run(b'"')]),
            Form::Hashes => (run(b'#') + 1, [vec![b'"'], vec![b'#'; run(b'#')]].concat()),
            Form::Delimited => {
                let name = delimiter(&text[inside..])?;
                (name.len() + 1, [b")", name, b"\""].concat())
            }
            _ => return Some(self.text_end(text, inside, false)?.0),
        };
        let found = memchr::memmem::find(text.get(inside + skipped..)?, &closer)?;
        Some(inside + skipped + found + closer.len())
    }

    /// Where the text from `at` on ends, and whether that is after a `${`, if it `stops_at_code`.
    pub(super) fn text_end(
        &self,
        text: &[u8],
        mut at: usize,
        stops_at_code: bool,
    ) -> Option<(usize, bool)> {
        while let Some(next) = self.next_sign(text, at, stops_at_code) {
            at = next;
            let closer = (self.closers.iter()).find_map(|word| length_at(text, at, word));
            at += match (self.form, closer, &text[at..]) {
                (Form::Doubled, Some(_), [one, other, ..]) if one == other => 2,
                (Form::Greedy, Some(length), _) if text.get(at + length) == Some(&b'"') => 1,
                (_, Some(length), _) => return Some((at + length, false)),
                (_, _, [b'$', b'{', ..]) if stops_at_code => return Some((at + 2, true)),
                (Form::Escaped, _, [b'\\', b'\r', b'\n', ..]) => 3,
                (Form::Escaped, _, [b'\\', ..]) => 2,
                _ => 1,
            };
        }
        self.closers.contains(&"\n").then_some((text.len(), false))
    }

    /// The first place from `at` on that may be more than text.
    fn next_sign(&self, text: &[u8], at: usize, stops_at_code: bool) -> Option<usize> {
        let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
        let first = |closer: &str| closer.bytes().next().unwrap_or(b'\\');
        let skipped = match *self.closers {
            [one] => memchr::memchr3(first(one), b'$', b'\\', rest)?,
            [one, other] if !stops_at_code => {
                memchr::memchr3(first(one), first(other), b'\\', rest)?
            }
            _ => 0,
        };
        Some(at + skipped)
    }

    pub(super) fn opens_at(&self, text: &[u8], at: usize) -> bool {
        length_at(text, at, self.opener).is_some_and(|length| {
            let inside = &text[at + length..];
            match self.form {
                Form::Hashes => inside.iter().find(|&&byte| byte != b'#') == Some(&b'"'),
                Form::Delimited => delimiter(inside).is_some(),
                _ => true,
            }
        })
    }
}

/// Of the regular expression that a slash opens, unless that is part of a tag.
pub fn regex_length(text: &[u8], start: usize) -> Option<usize> {
    if text[..start].ends_with(b"<") || text[start..].starts_with(b"/>") {
        return None;
    }
    let (mut at, mut is_in_class) = (start + 1, false);
    loop {
        match text.get(at)? {
            b'\n' => return None,
            b'/' if !is_in_class => return Some(at + 1 - start),
            b'[' => is_in_class = true,
            b']' => is_in_class = false,
            b'\\' => at += 1,
            _ => {}
        }
        at += 1;
    }
}

/// The name before the parenthesis of a raw string.
fn delimiter(text: &[u8]) -> Option<&[u8]> {
    let mut head = text.iter().take(MAX_DELIMITER + 1);
    let end = head.position(|byte| byte.is_ascii_whitespace() || b"()\\\"".contains(byte))?;
    (text[end] == b'(').then_some(&text[..end])
}

/// The length of `word`, if the text has it here. The first byte settles nearly every case.
fn length_at(text: &[u8], at: usize, word: &str) -> Option<usize> {
    let word = word.as_bytes();
    (text.get(at) == word.first() && text[at..].starts_with(word)).then_some(word.len())
}

#[cfg(test)]
mod tests {
    use crate::Language;

    #[test]
    fn a_literal_ends_where_its_compiler_ends_it() {
        for (language, literal) in [
            ("csharp", r#"@"""a\"" b\""#),
            ("csharp", r#""""" a """ b """""#),
            ("cpp", r#"R"x( )" )x""#),
            ("rust", r###"r##" "# "##"###),
            ("rust", r#"r"\""#),
            ("kotlin", r#""""a="b""""""#),
            ("kotlin", r#""${ f("}") { "a" } }""#),
            ("kotlin", r#"$$""" ${ """"#),
            ("javascript", "`${ `}` + '`' }`"),
        ] {
            let text = format!("{literal}; \"b\" `c` )\"#");
            let end = Language::named(language)
                .unwrap()
                .nested_end(text.as_bytes(), 0);
            assert_eq!(end, Some(literal.len()), "{literal}");
        }
    }
}
