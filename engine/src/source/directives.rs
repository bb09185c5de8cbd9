//! Finds the lines that are meant for a preprocessor. They can stand between any two tokens, which
//! no grammar allows for, so the parser is shown comments in their place.

use std::ops::Range;

use crate::language::Definition;

/// What code ends with where a statement, a member or an item of a list may follow.
const ENDINGS: &[u8] = b";{},:";

/// An `#if` whose `#endif` is yet to come.
struct Conditional {
    /// Brackets open at the `#if`.
    depth: isize,
    /// Whether it stands between two statements, and not inside one.
    is_between: bool,
    /// Where its present branch starts.
    branch: usize,
    /// Whether that branch is `#if 0`, which may hold anything.
    is_dead: bool,
}

/// The directives of a text, in order. A branch that the parser could not read after the one
/// before it, such as a second header for one function, is part of the directive that opens it.
pub fn find(language: &Definition, text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let (mut found, mut open) = (Vec::<Range<usize>>::new(), Vec::<Conditional>::new());
    // How many conditionals were open at the start of the branch that is being passed over.
    let mut hidden_in: Option<usize> = None;
    let (mut at, mut depth, mut last_code) = (0, 0_isize, None);
    while let Some(&byte) = bytes.get(at) {
        let start = at;
        if byte != b'#' || !starts_line(&bytes[..at]) {
            let quotation = language.quotation_at(bytes, at);
            at = quotation.map_or(at + 1, |it| it.end(bytes, at).unwrap_or(bytes.len()));
            let is_comment = quotation.is_some() && byte == b'/';
            if hidden_in.is_none() && !is_comment && !byte.is_ascii_whitespace() {
                depth += isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
                last_code = Some(start);
            }
            continue;
        }
        at = line_end(language, text, start);
        match found.last_mut().filter(|_| hidden_in.is_some()) {
            Some(hider) => hider.end = at,
            None => found.push(start..at),
        }
        let is_between = last_code.is_none_or(|last: usize| ENDINGS.contains(&bytes[last]));
        let mut words = text[start + 1..at].split_whitespace();
        let (word, rest) = (words.next().unwrap_or_default(), words.next());
        if word.starts_with("if") {
            let is_dead = hidden_in.is_none() && word == "if" && rest == Some("0");
            open.push(Conditional {
                depth,
                is_between,
                branch: at,
                is_dead,
            });
            hidden_in = hidden_in.or(is_dead.then_some(open.len()));
        } else if word.starts_with("endif") {
            hidden_in = hidden_in.filter(|&level| level < open.len());
            open.pop();
        } else if let (true, Some(last)) = (word.starts_with("el"), open.last_mut()) {
            let is_empty = last_code.is_none_or(|code| code < last.branch);
            let is_whole = is_empty || last.is_between && is_between && last.depth == depth;
            last.branch = at;
            hidden_in = match std::mem::take(&mut last.is_dead) {
                true => None,
                false => hidden_in.or((!is_whole).then_some(open.len())),
            };
        }
    }
    if let Some(hider) = found.last_mut().filter(|_| hidden_in.is_some()) {
        hider.end = bytes.len();
    }
    found
}

/// Whether only blanks or a comment come before a place on its line.
fn starts_line(before: &[u8]) -> bool {
    let end = before.iter().rposition(|byte| !b" \t\x0c".contains(byte));
    matches!(
        before[..end.map_or(0, |at| at + 1)],
        [] | [.., b'\n' | b'\r'] | [.., b'*', b'/'] | [0xef, 0xbb, 0xbf]
    )
}

/// Whether a token is a directive with a branch in it that a compiler may read.
pub fn hides_code(language: &Definition, token: &str) -> bool {
    language.is_directive(token)
        && token[1..].trim_start().starts_with("el")
        && line_end(language, token, 0) < token.len()
}

/// Overwrites each directive with a line comment of its length. A lone `#` has no room for one.
pub fn disguise(bytes: &mut [u8], directives: &[Range<usize>]) {
    for directive in directives {
        let bytes = &mut bytes[directive.clone()];
        bytes.fill(if bytes.len() > 1 { b'/' } else { b' ' });
    }
}

/// Where the directive at `start` ends. A backslash or a comment carries it on to another line.
fn line_end(language: &Definition, text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let mut at = start;
    loop {
        at += match &bytes[at..] {
            [] | [b'\n' | b'\r', ..] => return at,
            [b'\\', after @ ..] if language.macros => {
                let blanks = after.iter().take_while(|byte| b" \t".contains(byte));
                let blanks = blanks.count();
                match &after[blanks..] {
                    [b'\r', b'\n', ..] => blanks + 3,
                    [b'\r' | b'\n', ..] => blanks + 2,
                    _ => 1,
                }
            }
            _ => match language.quotation_at(bytes, at).filter(|_| language.macros) {
                // The end of the line is no part of a quotation that it closes.
                Some(quotation) => {
                    let end = quotation.end(bytes, at).unwrap_or(bytes.len());
                    let quoted = bytes[at..end].trim_ascii_end();
                    quoted.strip_suffix(b"\\").unwrap_or(quoted).len().max(1)
                }
                None => 1,
            },
        };
    }
}

#[cfg(test)]
mod tests {
    use crate::Language;

    fn directives(text: &str) -> Vec<&str> {
        let found = super::find(Language::named("c").unwrap(), text);
        found.into_iter().map(|bytes| &text[bytes]).collect()
    }

    #[test]
    fn a_directive_goes_on_past_backslashes_and_comments() {
        for line in [
            "#define A 1 \\\r\n + 2",
            "#define A /* a\nb */ 1",
            "#define A \"/*\"",
            "#define A 1 // a \\\n b",
            "#error can't",
        ] {
            assert_eq!(directives(&format!("{line}\nint x; /* # */")), [line]);
        }
    }

    #[test]
    fn only_branches_that_cannot_follow_one_another_are_hidden() {
        let whole = "#if A\nint a;\n#else\nint b;\n#endif";
        assert_eq!(directives(whole), ["#if A", "#else", "#endif"]);
        let headers = "#if A\nvoid f() {\n#else\n#if B\nint f() {\n#endif\n#endif\n}";
        let hidden = "#else\n#if B\nint f() {\n#endif\n#endif";
        assert_eq!(directives(headers), ["#if A", hidden]);
        let dead = "#if 0\nany text\n#else\nint b;\n#endif";
        assert_eq!(directives(dead), ["#if 0\nany text\n#else", "#endif"]);
    }
}
