//! Comments that ask a formatter to keep out, as each formatter's own manual spells them.

use std::ops::Range;

/// The code that a marker covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Off,
    On,
    /// `Off` on a line of its own, and `Line` after code.
    OffOrLine,
    /// The node that follows it or, after code, the one before.
    Node,
    /// Its line, and all of a statement that ends there.
    Line,
    File,
}

/// Where in a comment a marker counts. A comment has several clauses if `#`, `//` or `;` part them.
#[derive(Clone, Copy)]
enum Place {
    /// At the start of a clause. A reason may follow.
    Start,
    /// As a clause of its own. With more words it means something else.
    Alone,
    Anywhere,
}

/// A space stands for any blanks, or none.
const MARKERS: &[(&str, Place, Scope)] = {
    use Place::*;
    use Scope::*;
    &[
        ("style: off", Start, Off),
        ("style: on", Start, On),
        ("@formatter: off", Anywhere, Off),
        ("@formatter: on", Anywhere, On),
        ("spotless: off", Start, Off),
        ("spotless: on", Start, On),
        ("clang-format off", Start, Off),
        ("clang-format on", Start, On),
        ("*INDENT-OFF*", Anywhere, Off),
        ("*INDENT-ON*", Anywhere, On),
        ("INDENT OFF", Alone, Off),
        ("INDENT ON", Alone, On),
        ("J-", Alone, Off),
        ("J+", Alone, On),
        ("*NOPAD*", Anywhere, Line),
        ("fmt: off", Start, Off),
        ("fmt: on", Start, On),
        ("fmt: skip", Start, Line),
        ("yapf: disable", Start, OffOrLine),
        ("yapf: enable", Start, On),
        ("autopep8: off", Start, Off),
        ("autopep8: on", Start, On),
        ("prettier-ignore", Start, Node),
        ("prettier-ignore-start", Start, Off),
        ("prettier-ignore-end", Start, On),
        ("@noprettier", Anywhere, File),
        ("@noformat", Anywhere, File),
        ("biome-ignore format", Start, Node),
        ("biome-ignore-start format", Start, Off),
        ("biome-ignore-end format", Start, On),
        ("biome-ignore-all format", Start, File),
        ("oxfmt-ignore", Start, Node),
        ("dprint-ignore", Start, Node),
        ("dprint-ignore-start", Start, Off),
        ("dprint-ignore-end", Start, On),
        ("dprint-ignore-file", Start, File),
        ("deno-fmt-ignore", Start, Node),
        ("deno-fmt-ignore-file", Start, File),
        ("beautify ignore: start", Start, Off),
        ("beautify ignore: end", Start, On),
        ("beautify preserve: start", Start, Off),
        ("beautify preserve: end", Start, On),
        ("csharpier-ignore", Start, Node),
        ("csharpier-ignore-start", Start, Off),
        ("csharpier-ignore-end", Start, On),
        ("pragma warning disable format", Start, Off),
        ("pragma warning restore format", Start, On),
        ("pragma warning disable IDE0055", Start, Off),
        ("pragma warning restore IDE0055", Start, On),
        ("ktlint-disable", Alone, OffOrLine),
        ("ktlint-enable", Alone, On),
    ]
};

/// The markers of a comment, each with its bytes.
pub fn markers(comment: &str) -> impl Iterator<Item = (Scope, Range<usize>)> {
    let bytes = comment.as_bytes();
    let (mut next, mut starts_clause) = (0, true);
    std::iter::from_fn(move || {
        loop {
            let matters =
                |byte: &u8| starts_clause || matches!(byte, b'#' | b';' | b'/' | b'@' | b'*');
            let (at, is_first) = (
                next + bytes[next..].iter().position(matters)?,
                starts_clause,
            );
            next = at + 1;
            if bytes[at].is_ascii_alphanumeric() {
                starts_clause = false;
            } else if matches!(bytes[at..], [b'#' | b';', ..] | [b'/', b'/', ..]) {
                starts_clause = true;
            }
            let may_start = match bytes[at..] {
                [b'@' | b'*', letter, ..] => letter.is_ascii_alphabetic(),
                _ => is_first && !starts_clause,
            };
            if may_start && let Some(marker) = marker_at(bytes, at, is_first) {
                return Some(marker);
            }
        }
    })
}

fn marker_at(comment: &[u8], at: usize, starts_clause: bool) -> Option<(Scope, Range<usize>)> {
    let opening = comment[at..].first_chunk::<2>()?;
    let mut alike = MARKERS
        .iter()
        .filter(|it| it.0.as_bytes().starts_with(opening));
    alike.find_map(|&(spelling, place, scope)| {
        let mut rest = &comment[at..];
        for word in spelling.split(' ') {
            rest = rest.trim_ascii_start().strip_prefix(word.as_bytes())?;
        }
        let goes_on = |next: &u8| next.is_ascii_alphanumeric() || b"-_".contains(next);
        let fits = match place {
            Place::Start => starts_clause,
            Place::Alone => starts_clause && !rest.iter().any(u8::is_ascii_alphanumeric),
            Place::Anywhere => true,
        };
        (fits && !rest.first().is_some_and(goes_on))
            .then_some((scope, at..comment.len() - rest.len()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scopes(comment: &str) -> Vec<Scope> {
        markers(comment).map(|(scope, _)| scope).collect()
    }

    #[test]
    fn each_marker_is_found_in_each_kind_of_comment() {
        for &(spelling, _, scope) in MARKERS {
            let tight = spelling.replace(": ", ":");
            for comment in [
                "// M",
                "//M",
                "# M",
                "/* M */",
                "/**\n * M\n */",
                "# noqa # M",
                "# noqa; M",
            ] {
                for spelling in [spelling, &tight] {
                    assert_eq!(
                        scopes(&comment.replace('M', spelling)),
                        [scope],
                        "{comment} {spelling}"
                    );
                }
            }
        }
    }

    #[test]
    fn talk_of_a_marker_is_none() {
        for comment in [
            "// we could use clang-format off here",
            "// style: off-white",
            "// fmt: offline",
            "// biome-ignore lint/style/useConst: no",
            "/* ktlint-disable no-wildcard-imports */",
        ] {
            assert_eq!(scopes(comment), [], "{comment}");
        }
    }
}
