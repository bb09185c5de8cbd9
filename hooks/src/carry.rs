//! Carries the formatting of a staged blob over to a work-tree file that may differ from it.
//!
//! A textual merge will not do. A diff may describe formatting as one `}` deleted here and another
//! added there, and applying half of that loses code. So the formatting is cut into pieces that each
//! hold the same text before and after, and any choice of pieces changes whitespace alone. Where a
//! convention has changed more, a piece holds the same words, so an import moves whole or not at all.

use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput};

use crate::pieces::pieces;

pub(crate) struct Carried {
    pub text: Vec<u8>,
    /// The file differs from the blob by more than its line ends.
    pub has_own_edits: bool,
}

/// Applies to `work` those changes from `staged` to `formatted` whose lines `work` has kept.
pub(crate) fn carry(staged: &[u8], formatted: &[u8], work: &[u8]) -> Carried {
    let (staged, formatted, work) = (lines(staged), lines(formatted), lines(work));
    let [old, new] =
        [&staged, &formatted].map(|it| Vec::from_iter(it.iter().map(|line| line.body)));
    let places = places(&staged, &work);
    let mut text = Vec::new();
    let mut copied = 0;
    for (old, new) in pieces(&old, &new) {
        let is_changed = staged[old.clone()] != formatted[new.clone()];
        let Some(place) = place_of(&old, &places, work.len()).filter(|_| is_changed) else {
            continue;
        };
        let usual_end = work[..place.end.max(1).min(work.len())]
            .iter()
            .rev()
            .map(|line| line.end)
            .find(|end| !end.is_empty());
        let (old, new) = (&staged[old], &formatted[new]);
        if let Some(piece) = in_work_form(old, new, &work[place.clone()], usual_end) {
            write(&mut text, &work[copied..place.start]);
            write(&mut text, &piece);
            copied = place.end;
        }
    }
    write(&mut text, &work[copied..]);
    Carried {
        text,
        has_own_edits: staged.len() != work.len() || places.contains(&None),
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Line<'a> {
    body: &'a [u8],
    /// LF, CRLF, CR, or nothing at the end of the text.
    end: &'a [u8],
}

fn lines(mut rest: &[u8]) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    while !rest.is_empty() {
        let length = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (body, after) = rest.split_at(length.unwrap_or(rest.len()));
        let end_length = if after.starts_with(b"\r\n") { 2 } else { 1 };
        let end;
        (end, rest) = after.split_at(end_length.min(after.len()));
        lines.push(Line { body, end });
    }
    lines
}

fn write(text: &mut Vec<u8>, lines: &[Line]) {
    for line in lines {
        text.extend_from_slice(line.body);
        text.extend_from_slice(line.end);
    }
}

/// For each staged line, its place in the work tree, unless the user has changed it.
fn places(staged: &[Line], work: &[Line]) -> Vec<Option<usize>> {
    let mut input = InternedInput::default();
    input.update_before(staged.iter().map(|line| line.body));
    input.update_after(work.iter().map(|line| line.body));
    // Histogram takes quadratic time when every other line differs.
    let mut diff = Diff::compute(Algorithm::Myers, &input);
    diff.postprocess_lines(&input);
    let mut kept = (0..work.len()).filter(|&line| !diff.is_added(line as u32));
    (0..staged.len())
        .map(|line| (!diff.is_removed(line as u32)).then(|| kept.next())?)
        .collect()
}

/// Where a run of staged lines is in the work tree, if it is whole. An empty run is the point between
/// two lines, which must still be neighbours.
fn place_of(run: &Range<usize>, places: &[Option<usize>], lines: usize) -> Option<Range<usize>> {
    let start = match places.get(run.start) {
        Some(place) => (*place)?,
        None => lines,
    };
    let end = match run.end.checked_sub(1) {
        Some(last) => places[last]? + 1,
        None => 0,
    };
    let is_whole = end == start + run.len() && !places[run.clone()].contains(&None);
    is_whole.then_some(start..end)
}

/// The lines `new`, with the line ends of the work tree, where the lines `old` appear as `work`.
fn in_work_form<'a>(
    old: &[Line],
    new: &[Line<'a>],
    work: &[Line<'a>],
    usual_end: Option<&'a [u8]>,
) -> Option<Vec<Line<'a>>> {
    if old == work && !old.is_empty() && old.iter().all(|line| !line.end.is_empty()) {
        return Some(new.to_vec());
    }
    let is_open = |lines: &[Line]| lines.last().is_some_and(|line| line.end.is_empty());
    let mut piece = new.to_vec();
    for line in piece.iter_mut().filter(|line| !line.end.is_empty()) {
        line.end = usual_end.unwrap_or(line.end);
    }
    if is_open(old) == is_open(new) {
        // Whether the last line ends is then the user's affair: they may have added lines after it.
        if let (Some(last), Some(own)) = (piece.last_mut(), work.last()) {
            last.end = own.end;
        }
    } else if is_open(old) != is_open(work) || is_open(new) {
        return None;
    }
    Some(piece)
}

#[cfg(test)]
mod tests {
    use proptest::array::uniform2;
    use proptest::char::range;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::RngSeed;

    use super::*;

    const GAPS: [&str; 6] = ["", " ", "\n", "\n\n", "\n ", "\r\n"];

    fn carried(staged: &str, formatted: &str, work: &str) -> String {
        let carried = carry(staged.as_bytes(), formatted.as_bytes(), work.as_bytes());
        String::from_utf8(carried.text).unwrap()
    }

    #[test]
    fn a_line_next_to_the_users_is_still_formatted() {
        assert_eq!(
            carried("a=1\nb=2\n", "a = 1\nb = 2\n", "a=1\nb=3\n"),
            "a = 1\nb=3\n"
        );
    }

    #[test]
    fn lines_are_not_joined_across_the_users() {
        assert_eq!(
            carried("f()\n{\n", "f() {\n", "f()\n// c\n{\n"),
            "f()\n// c\n{\n"
        );
    }

    #[test]
    fn a_brace_never_moves_by_halves() {
        assert_eq!(
            carried("{a}\n}\nb\n", "{a\n}\n} b\n", "{a}\n}\nB\n"),
            "{a\n}\n}\nB\n"
        );
    }

    #[test]
    fn a_blank_line_is_added_only_between_the_same_neighbours() {
        assert_eq!(
            carried("a\nb\nc\n", "a\n\nb\n\nc\n", "a\nx\nb\nc\n"),
            "a\nx\nb\n\nc\n"
        );
    }

    #[test]
    fn an_import_never_moves_by_halves() {
        let (staged, formatted) = (
            "use b;\nuse a;\nf(\n'c'\n)\n",
            "use a;\nuse b;\nf(\n\"c\",\n)\n",
        );
        assert_eq!(
            carried(staged, formatted, "use b;\nuse x;\nf(\n'c'\n)\n"),
            "use b;\nuse x;\nf(\n\"c\",\n)\n"
        );
        assert_eq!(
            carried(staged, formatted, "use b;\nuse a;\nf(\n'x'\n)\n"),
            "use a;\nuse b;\nf(\n'x'\n)\n"
        );
    }

    #[test]
    fn new_lines_end_as_the_work_tree_does() {
        assert_eq!(
            carried("a;b\nc\n", "a;\nb\n\nc\n", "a;b\r\nc\r\n"),
            "a;\r\nb\r\n\r\nc\r\n"
        );
    }

    #[test]
    fn text_after_an_unended_last_line_stays_on_its_own_line() {
        assert_eq!(carried("a=1", "a = 1", "a=1\nb"), "a = 1\nb");
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 5000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_three_texts_keep_the_work_trees_ink(
            words in vec((range('a', 'c'), uniform2(select(&GAPS))), 0..8),
            ends: [Index; 2],
            edit in select(&["", "x", "\n", "x\n", "a\n"]),
        ) {
            let [staged, formatted] = [0, 1].map(|side| {
                String::from_iter(words.iter().map(|(word, gaps)| format!("{word}{}", gaps[side])))
            });
            let [one, other] = ends.map(|end| end.index(staged.len() + 1));
            let mut work = staged.clone();
            work.replace_range(one.min(other)..one.max(other), edit);
            let ink = |text: &str| text.split_whitespace().collect::<String>();
            prop_assert_eq!(ink(&carried(&staged, &formatted, &work)), ink(&work));
        }
    }
}
