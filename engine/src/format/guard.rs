//! The last line of defence: a result is parsed again, and must be the same program.

use crate::error::MAX_RESULT_BYTES;
use crate::language::Keep;
use crate::source::{
    Node, Syntax, count_breaks, decode, has_break, indent_of, line_start, place_of, split_lines,
};
use crate::{Language, Refusal};

impl Language {
    /// Whether two files parse, and differ in layout alone.
    pub fn same_code(&self, one: &[u8], other: &[u8]) -> bool {
        let (Some(one), Some(other)) = (decode(one), decode(other)) else {
            return false;
        };
        Syntax::parse(self, &one).is_ok_and(|one| reparse(&one, &other).is_ok())
    }
}

/// Parses `output`, and refuses it unless it has the tokens and the tree of `input`.
pub fn reparse<'a>(input: &Syntax<'a>, output: &'a str) -> Result<Syntax<'a>, Refusal> {
    if output.len() > MAX_RESULT_BYTES {
        return Err(Refusal::ResultTooLarge);
    }
    let refuse = |token: usize| {
        let offset = input.tokens.get(token).map_or(0, |token| token.start);
        let (line, column) = place_of(input.text, offset as usize);
        Refusal::Guard { line, column }
    };
    let output = input.parse_again(output).ok_or_else(|| refuse(0))?;
    let count = input.tokens.len();
    let differs =
        |&index: &usize| index >= output.tokens.len() || !same_token(input, &output, index);
    if let Some(index) = (0..count).find(differs) {
        return Err(refuse(index));
    }
    if output.tokens.len() != count
        || output.nodes.len() != input.nodes.len()
        || !same_gap(input, &output, count)
    {
        return Err(refuse(0));
    }
    let shape = |node: &Node| (node.kind, node.field, node.parent, node.first, node.last);
    let mut pairs = input.nodes.iter().zip(&output.nodes);
    match pairs.find(|(old, new)| shape(old) != shape(new)) {
        Some((old, _)) => Err(refuse(old.first as usize)),
        None => Ok(output),
    }
}

fn same_token(input: &Syntax, output: &Syntax, index: usize) -> bool {
    let (old, new) = (input.token_text(index), output.token_text(index));
    input.tokens[index].kind == output.tokens[index].kind
        && match input.tokens[index].is_comment() {
            _ if old != new && input.is_masked(index) => has_only_moved(input, index, new),
            true => same_comment(input, output, index),
            false => old == new,
        }
        && same_gap(input, output, index)
        && same_meaning(input, output, index)
}

/// Its lines may be indented otherwise, and end in other blanks where nothing reads those.
fn same_comment(input: &Syntax, output: &Syntax, index: usize) -> bool {
    fn lines<'a>(
        syntax: &Syntax<'a>,
        index: usize,
        is_free: bool,
    ) -> impl Iterator<Item = [&'a str; 2]> {
        syntax.comment_lines(index).map(move |line| {
            let is_inner = !line.ending.is_empty();
            let is_kept = line.blanks_matter || is_inner && !is_free;
            [
                line.text.trim_start_matches([' ', '\t']),
                if is_kept { line.blanks } else { "" },
            ]
        })
    }
    let is_free = input.has_free_edges(index);
    let is_same = input.token_text(index) == output.token_text(index);
    match input.keeps[index] {
        Keep::All => is_same,
        _ if is_same && input.gap_text(index + 1) == output.gap_text(index + 1) => true,
        _ => lines(input, index, is_free).eq(lines(output, index, is_free)),
    }
}

/// Whether an unread statement differs from `new` in nothing but the indents that are free.
fn has_only_moved(input: &Syntax, index: usize, new: &str) -> bool {
    fn kept<'a>(((line, ending), &is_free): ((&'a str, &'a str), &bool)) -> [&'a str; 2] {
        let indent = if is_free { indent_of(line) } else { "" };
        [&line[indent.len()..], ending]
    }
    let (old, free) = (input.token_text(index), input.free_indents(index));
    let lines = |text| split_lines(text).zip(&free).map(kept);
    count_breaks(old) == count_breaks(new) && lines(old).eq(lines(new))
}

/// Grammars are more forgiving than compilers about the gaps that carry meaning.
fn same_meaning(input: &Syntax, output: &Syntax, index: usize) -> bool {
    let (old, new) = (input.gap_text(index), output.gap_text(index));
    let breaks = |gap| index == 0 || has_break(gap);
    let is_kept = match input.keeps[index] {
        Keep::Nothing => true,
        Keep::Touch => !old.is_empty() || new.is_empty(),
        Keep::Line => breaks(old) == breaks(new),
        Keep::Spaces => old == new || breaks(old) && breaks(new),
        Keep::All if old != new && input.starts_unread_line(index) => {
            old[..line_start(old)] == new[..line_start(new)]
        }
        Keep::All => old == new,
    };
    let is_pinned = input.pinned[index] && index > 0;
    is_kept
        && (!is_pinned || count_breaks(old) == count_breaks(new))
        && input.level(index) == output.level(index)
}

/// A grammar may skip more than whitespace between two tokens.
fn same_gap(input: &Syntax, output: &Syntax, index: usize) -> bool {
    fn visible(gap: &str) -> impl Iterator<Item = u8> {
        gap.bytes()
            .filter(|byte| !matches!(byte, b' ' | b'\t' | b'\r' | b'\n'))
    }
    visible(input.gap_text(index)).eq(visible(output.gap_text(index)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepts(input: &str, output: &str) -> bool {
        let wrap = |body| format!("class A {{ void f() {{ {body} }} }}");
        let (input, output) = (wrap(input), wrap(output));
        let java = Language::named("java").unwrap();
        reparse(&Syntax::parse(java, &input).unwrap(), &output).is_ok()
    }

    #[test]
    fn accepts_other_whitespace_and_comment_indents() {
        assert!(accepts("x=1; /* a\n  b */", "x =\n\t1; /* a\n      b */"));
    }

    #[test]
    fn accepts_trimmed_comments_unless_their_blanks_are_read() {
        let may_trim = |language, text: &str| {
            let trimmed = Vec::from_iter(text.split('\n').map(str::trim_end)).join("\n");
            let language = Language::named(language).unwrap();
            assert!(language.same_code(text.as_bytes(), text.as_bytes()));
            language.same_code(text.as_bytes(), trimmed.as_bytes())
        };
        assert!(may_trim("java", "/** a  \n * \n */ // b  \nclass A {}"));
        assert!(may_trim("kotlin", "/** a \n *  \n */  \nclass A\n"));
        assert!(!may_trim("java", "/// a  \n/// b\nclass A {}"));
        assert!(!may_trim("kotlin", "/** a  \n * b */\nclass A\n"));
        assert!(!may_trim("typescript", "/** ```\n * a \n * ``` */\nf()"));
        assert!(!may_trim("c", "/* a *\\ \n/ */ int a;"));
        assert!(!may_trim("rust", "/** a \n */ fn f() {}"));
        assert!(!may_trim("go", "package a\n/* a \n */\nimport \"C\"\n"));
    }

    #[test]
    fn refuses_any_other_change() {
        assert!(!accepts("x = - -y;", "x = --y;"));
        assert!(!accepts("// a\nx = 1;\n", "// a x = 1;\n"));
        assert!(!accepts("x = \"a b\";", "x = \"a  b\";"));
        assert!(!accepts("/* a b */", "/* a  b */"));
        assert!(!accepts(
            "x = \"\"\"\n  a\"\"\";",
            "x = \"\"\"\n    a\"\"\";"
        ));
        assert!(!accepts("x = 1;", "x = 1; y = 2;"));
        assert!(!accepts("int x;", "intx;"));
    }
}
