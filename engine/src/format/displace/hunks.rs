//! Compares two versions line by line, which is far cheaper than to parse the old one.

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};
use rustc_hash::FxHashSet;

use crate::source::{SourceFile, indent_of, split_lines, width_from};

pub fn lines_of(text: &str) -> Vec<&str> {
    let mut lines = Vec::from_iter(split_lines(text).map(|(line, _)| line));
    lines.pop_if(|last| last.is_empty());
    lines
}

/// For each new line, the old one that it is, if need be with other blanks at its ends. Both count from 0.
pub fn pairs(old: &[&str], new: &[&str]) -> Vec<Option<u32>> {
    let paired = |hunks: Vec<Hunk>| {
        let mut pairs = Vec::with_capacity(new.len());
        let mut next = 0;
        for hunk in hunks {
            pairs.extend((next..hunk.before.start).map(Some));
            pairs.resize(hunk.after.end as usize, None);
            next = hunk.before.end;
        }
        pairs.extend((next..old.len() as u32).map(Some));
        pairs
    };
    let (exact, bare) = (hunks(old, new, |it| it), hunks(old, new, str::trim));
    let both = paired(exact).into_iter().zip(paired(bare));
    both.map(|(exact, bare)| exact.or(bare)).collect()
}

/// False if no old line can have been displaced or moved, as when whole statements come and go.
pub fn may_displace(old: &[&str], file: &SourceFile) -> bool {
    let new = lines_of(file.syntax.text);
    let hunks = hunks(old, &new, |it| it);
    let sides = |hunk: &Hunk| {
        let (before, after) = (&hunk.before, &hunk.after);
        (
            &old[before.start as usize..before.end as usize],
            &new[after.start as usize..after.end as usize],
        )
    };
    let unsettles_next = |hunk: &Hunk| {
        let (removed, added) = sides(hunk);
        let next = (file.typed).partition_point(|typed| typed.line <= hunk.after.end);
        let Some(typed) = file.typed.get(next) else {
            return false;
        };
        let open = unpaired_brackets(removed, file.tab_width);
        let is_above = |line: &&str| !is_blank(line) && indent(line, file.tab_width) < typed.column;
        let node = file.syntax.junction(next).node;
        !node.is_block && node.parent != 0
            || open != unpaired_brackets(added, file.tab_width)
            || open.is_empty() && removed.iter().any(is_above)
    };
    let has_moved_lines = || {
        // A line of signs alone is always like some other, and has no layout but its indent.
        let has_words = |line: &&str| line.contains(char::is_alphanumeric);
        let removed = hunks.iter().flat_map(|hunk| sides(hunk).0);
        let removed = FxHashSet::from_iter(removed.map(|line| line.trim()).filter(has_words));
        let mut added = hunks.iter().flat_map(|hunk| sides(hunk).1);
        added.any(|line| removed.contains(line.trim()))
    };
    hunks.iter().any(unsettles_next) || has_moved_lines()
}

/// The same diff as the one that chooses the changed lines, so that the two agree on which are old.
fn hunks<'a>(old: &[&'a str], new: &[&'a str], key: fn(&'a str) -> &'a str) -> Vec<Hunk> {
    let mut input = InternedInput::default();
    input.update_before(old.iter().map(|line| key(line)));
    input.update_after(new.iter().map(|line| key(line)));
    let mut diff = Diff::compute(Algorithm::Myers, &input);
    diff.postprocess_lines(&input);
    diff.hunks().collect()
}

/// The brackets that some lines close or leave open, each opener with what later lines may hang from:
/// the indent of its line, and for a list its own place too. One in a literal only costs a parse.
fn unpaired_brackets(lines: &[&str], tab_width: u32) -> Vec<(u8, u32, usize)> {
    let mut unpaired = Vec::<(u8, u32, usize)>::new();
    for line in lines {
        let indent = indent(line, tab_width);
        for (at, byte) in line.bytes().enumerate() {
            match (byte, unpaired.last()) {
                (b'{', _) if line[at + 1..].trim_start().is_empty() => {
                    unpaired.push((byte, indent, 0));
                }
                (b'(' | b'[' | b'{', _) => unpaired.push((byte, indent, at)),
                (b')' | b']' | b'}', Some((b'(' | b'[' | b'{', ..))) => drop(unpaired.pop()),
                (b')' | b']' | b'}', _) => unpaired.push((byte, 0, 0)),
                _ => {}
            }
        }
    }
    unpaired
}

fn indent(line: &str, tab_width: u32) -> u32 {
    width_from(0, indent_of(line), tab_width)
}

fn is_blank(line: &str) -> bool {
    indent_of(line) == line
}
