//! Which lines of a file are new, however either version was saved.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use imara_diff::{Algorithm, Diff, InternedInput};

type Ranges = Vec<RangeInclusive<usize>>;

/// The lines of `new`, counted from 1, that `old` does not have.
///
/// A line ends at LF, CRLF or a lone CR, and the ending is not compared: `core.autocrlf` must not make
/// every line look changed. Neither must a byte-order mark, or UTF-16 on one side.
pub fn changed_lines(old: &[u8], new: &[u8]) -> Vec<RangeInclusive<usize>> {
    (diff(&without_mark(old), &without_mark(new)).hunks())
        .filter(|hunk| !hunk.after.is_empty())
        .map(|hunk| hunk.after.start as usize + 1..=hunk.after.end as usize)
        .collect()
}

/// Whether `new` lacks a line of `old` that the next one was indented under, such as the `if` around a
/// block. Only so can a change that adds no line put old lines out of place.
pub fn removes_header(old: &[u8], new: &[u8]) -> bool {
    let (old, new) = (without_mark(old), without_mark(new));
    let indent = |line: &[u8]| {
        let blanks = &line[..line.iter().position(|byte| !byte.is_ascii_whitespace())?];
        // Any tab width will do for lines that agree on their fill.
        Some(blanks.len() + 7 * blanks.iter().filter(|&&byte| byte == b'\t').count())
    };
    let indents = Vec::from_iter(lines(&old).map(indent));
    diff(&old, &new).hunks().any(|hunk| {
        let (before, after) = indents.split_at(hunk.before.end as usize);
        let mut removed = before[hunk.before.start as usize..].iter().flatten();
        let next = after.iter().flatten().next();
        next.is_some_and(|next| removed.any(|indent| indent < next))
    })
}

fn diff(old: &[u8], new: &[u8]) -> Diff {
    let mut input = InternedInput::default();
    input.update_before(lines(old));
    input.update_after(lines(new));
    // Histogram takes quadratic time when every other line differs.
    let mut diff = Diff::compute(Algorithm::Myers, &input);
    diff.postprocess_lines(&input);
    diff
}

/// The lines of `new` that none of the `earlier` versions has. There are several during a merge.
pub fn lines_new_to<'a>(earlier: impl IntoIterator<Item = &'a [u8]>, new: &[u8]) -> Ranges {
    (earlier.into_iter())
        .map(|old| changed_lines(old, new))
        .reduce(|ours, theirs| intersection(&ours, &theirs))
        .unwrap_or_else(|| changed_lines(b"", new))
}

/// Both lists are sorted, and free of overlaps.
fn intersection(ours: &[RangeInclusive<usize>], theirs: &[RangeInclusive<usize>]) -> Ranges {
    let mut common = Vec::new();
    for range in ours {
        let first = theirs.partition_point(|other| other.end() < range.start());
        for other in theirs[first..]
            .iter()
            .take_while(|other| other.start() <= range.end())
        {
            common.push(*range.start().max(other.start())..=*range.end().min(other.end()));
        }
    }
    common
}

/// Whether formatting `typed` as `formatted` makes a line count as changed that did not before.
///
/// A blank line or a lone brace can pair up with any of its like in `old`, and pairs up anew when the lines
/// around it change. It was not formatted, yet the next run would look at it.
pub fn uncovers_lines(old: &[u8], typed: &[u8], formatted: &[u8]) -> bool {
    let after = kept_lines(old, formatted);
    let mut after = after.iter();
    !kept_lines(old, typed)
        .iter()
        .all(|line| after.any(|other| other == line))
}

/// The lines of `new` that `old` has. Each is given by its text and by the visible bytes before it, whose
/// number formatting does not change.
fn kept_lines(old: &[u8], new: &[u8]) -> Vec<(usize, Vec<u8>)> {
    let mut changed = changed_lines(old, new).into_iter().flatten().peekable();
    let (mut kept, mut ink) = (Vec::new(), 0);
    for (number, line) in (1..).zip(lines(&without_mark(new))) {
        if changed.next_if_eq(&number).is_none() {
            kept.push((ink, line.to_vec()));
        }
        ink += line
            .iter()
            .filter(|byte| !byte.is_ascii_whitespace())
            .count();
    }
    kept
}

/// The number of lines, counted as [`changed_lines`] counts them.
pub fn line_count(text: &[u8]) -> usize {
    lines(&without_mark(text)).count()
}

/// Drops a byte-order mark, and turns UTF-16 into UTF-8. Unmarked, it shows by its first two letters.
pub(crate) fn without_mark(text: &[u8]) -> Cow<'_, [u8]> {
    let utf16 = |units: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = units.as_chunks().0.iter().copied().map(unit).collect();
        Cow::Owned(String::from_utf16_lossy(&units).into_bytes())
    };
    match text {
        [0xef, 0xbb, 0xbf, rest @ ..] => Cow::Borrowed(rest),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=127, 0, 1..=127, 0, ..] => utf16(text, u16::from_le_bytes),
        [0, 1..=127, 0, 1..=127, ..] => utf16(text, u16::from_be_bytes),
        _ => Cow::Borrowed(text),
    }
}

/// The lines without their endings.
pub(crate) fn lines(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let end = memchr::memchr2(b'\n', b'\r', rest);
        let (line, after) = rest.split_at(end.unwrap_or(rest.len()));
        rest = match after {
            [b'\r', b'\n', next @ ..] | [_, next @ ..] => next,
            [] => after,
        };
        Some(line)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reports_added_and_edited_lines_of_the_new_text() {
        assert_eq!(
            changed_lines(b"a\nb\nc\nd\n", b"x\ny\na\nc\nD\n"),
            [1..=2, 5..=5]
        );
    }

    #[test]
    fn a_blank_line_that_loses_its_partner_is_uncovered() {
        let old = b"a b\nc d\n\n";
        assert!(uncovers_lines(
            old,
            b"x\n\na  b\nc  d\n",
            b"x\n\na b\nc d\n"
        ));
        assert!(!uncovers_lines(
            old,
            b"a  b\nc d\nx;y\n\n",
            b"a b\nc d\nx;\ny\n\n"
        ));
    }

    #[test]
    fn line_endings_are_not_changes() {
        assert_eq!(changed_lines(b"a\nb\nc\n", b"a\r\nB\rc"), [2..=2]);
    }

    #[test]
    fn utf16_is_compared_as_text() {
        let wide: Vec<u8> = "\u{feff}é\r\nB\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        assert_eq!(changed_lines("é\nb\n".as_bytes(), &wide), [2..=2]);
    }
}
