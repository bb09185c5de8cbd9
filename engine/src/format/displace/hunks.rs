//! Compares two versions line by line, which is far cheaper than to parse the old one.

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};
use rustc_hash::{FxHashMap, FxHashSet};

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

/// For each line of a text, whether one of its `earlier` versions has it. Empty if there are none.
pub fn old_lines(earlier: &[impl AsRef<str>], text: &str) -> Vec<bool> {
    let mut is_old = Vec::new();
    for version in earlier {
        let pairs = pairs(&lines_of(version.as_ref()), &lines_of(text));
        is_old.resize(pairs.len(), false);
        (is_old.iter_mut().zip(pairs)).for_each(|(is_old, pair)| *is_old |= pair.is_some());
    }
    is_old
}

/// False if no old line can have been displaced or moved, as when whole statements come and go.
pub fn may_displace(old: &[&str], file: &SourceFile) -> bool {
    let new = lines_of(file.syntax.text);
    let hunks = hunks(old, &new, |it| it);
    let edits = Vec::from_iter(hunks.iter().map(|Hunk { before, after }| Edit {
        removed: &old[before.start as usize..before.end as usize],
        added: &new[after.start as usize..after.end as usize],
        lines_above: after.start,
    }));
    edits.iter().any(|edit| edit.unsettles_next_line(file)) || has_moved_lines(&edits)
}

/// The lines of one hunk.
struct Edit<'a> {
    removed: &'a [&'a str],
    added: &'a [&'a str],
    /// In the new text.
    lines_above: u32,
}

impl Edit<'_> {
    /// Whether the next line, or any that shares an open bracket with it, may hang otherwise now.
    fn unsettles_next_line(&self, file: &SourceFile) -> bool {
        let (end, tab_width) = (self.lines_above + self.added.len() as u32, file.tab_width);
        let next = file.typed.partition_point(|typed| typed.line <= end);
        let Some(column) = file.typed.get(next).map(|typed| typed.column) else {
            return false;
        };
        let open = unpaired_brackets(self.removed, tab_width);
        if open != unpaired_brackets(self.added, tab_width) {
            return true;
        }
        let [removed, added] = [self.removed, self.added].map(|lines| {
            let lines = lines.iter().filter(|line| !is_blank(line));
            Vec::from_iter(lines.map(|line| indent(line, tab_width)))
        });
        let node = file.syntax.junction(next).node;
        let is_continued = !node.is_block && node.parent != 0;
        if is_continued && file.typed[node.first as usize].line > self.lines_above {
            let may_align = |line: &&str| starts_word_at(line, column, tab_width);
            return removed != added || self.removed.iter().any(may_align);
        }
        open.is_empty() && removed.iter().any(|&indent| indent < column)
    }
}

fn has_moved_lines(edits: &[Edit]) -> bool {
    // A line of signs alone is always like some other, and has no layout but its indent.
    let has_words = |line: &&&str| line.contains(char::is_alphanumeric);
    let mut removed = FxHashMap::<_, FxHashSet<_>>::default();
    for line in edits.iter().flat_map(|edit| edit.removed).filter(has_words) {
        let indents = removed.entry(line.trim()).or_default();
        indents.insert(indent_of(line));
    }
    edits.iter().flat_map(|edit| edit.added).any(|line| {
        let indents = removed.get(line.trim()).into_iter().flatten();
        indents.take(2).any(|&indent| indent != indent_of(line))
    })
}

/// Whether a token other than the line's first may start at a column.
fn starts_word_at(line: &str, column: u32, tab_width: u32) -> bool {
    let (mut at, mut before) = (0, ' ');
    for letter in line.chars() {
        if at >= column {
            let goes_on = before.is_alphanumeric() && letter.is_alphanumeric();
            let is_start = !goes_on && !letter.is_whitespace();
            return at == column && is_start && column > indent(line, tab_width);
        }
        at = width_from(at, letter.encode_utf8(&mut [0; 4]), tab_width);
        before = letter;
    }
    false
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
/// the indent of its line, and its own place too if the line goes on. One in a literal only costs a parse.
fn unpaired_brackets(lines: &[&str], tab_width: u32) -> Vec<(u8, u32, usize)> {
    let mut unpaired = Vec::<(u8, u32, usize)>::new();
    for line in lines {
        let indent = indent(line, tab_width);
        for (at, byte) in line.bytes().enumerate() {
            match (byte, unpaired.last()) {
                (b'(' | b'[' | b'{', _) if line[at + 1..].trim_start().is_empty() => {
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
