//! Reads a file and its formatted version side by side, in one pass.
//!
//! Unlike a diff by lines, this keeps a change as small as its gap, even on an enormous line, and never gives
//! half of one: each can be made alone.

use std::collections::HashMap;
use std::ops::Range;

const QUOTES: [char; 2] = ['\'', '"'];

/// Bytes of the old text, and the bytes of the new one that take their place.
pub struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
    /// The last byte of the old text at which its finding may point.
    pub pointed_at: usize,
}

impl Change {
    /// This, a later one, and all between them.
    pub fn through(self, last: Self) -> Self {
        Self {
            old: self.old.start..last.old.end,
            new: self.new.start..last.new.end,
            ..last
        }
    }

    /// Leaves out the blanks that both sides start or end with, so that a fix stays on its own line.
    pub fn trimmed(mut self, old: &str, new: &str) -> Self {
        let shared = |ours: &str, theirs: &str, has: fn(&str, &str) -> bool| {
            let blanks = ["\r\n", "\n", " ", "\t"].into_iter();
            let mut shared = blanks.filter(|blank| has(ours, blank) || has(theirs, blank));
            // The first that either side has, so that a CRLF is never cut in two.
            shared
                .next()
                .filter(|blank| has(ours, blank) && has(theirs, blank))
                .map(str::len)
        };
        while let Some(length) = shared(
            &old[self.old.clone()],
            &new[self.new.clone()],
            |text, blank| text.starts_with(blank),
        ) {
            self.old.start += length;
            self.new.start += length;
        }
        while let Some(length) = shared(
            &old[self.old.clone()],
            &new[self.new.clone()],
            |text, blank| text.ends_with(blank),
        ) {
            self.old.end -= length;
            self.new.end -= length;
        }
        self
    }
}

/// Each run of whitespace that differs, and each comma, literal or stretch of reordered words.
pub fn changes(old: &str, new: &str) -> Vec<Change> {
    let mut changes = Vec::new();
    // Where the texts have been read to, and where the last change ended in the old one.
    let (mut at_old, mut at_new, mut done) = (0, 0, 0);
    while at_old < old.len() || at_new < new.len() {
        let alike = alike(&old[at_old..], &new[at_new..]);
        if alike > 0 {
            (at_old, at_new) = (at_old + alike, at_new + alike);
            continue;
        }
        let rests = [&old[at_old..], &new[at_new..]];
        let firsts = rests.map(|rest| rest.chars().next());
        let blanks = rests.map(|rest| &rest[..rest.len() - rest.trim_start().len()]);
        let is_comma = |side: usize| {
            firsts[side] == Some(',') && !rests[1 - side].trim_start().starts_with(',')
        };
        // A finding points at the start of a comma or a literal, and anywhere in a gap or among reordered words.
        let (lengths, is_wide) = match firsts {
            _ if is_comma(0) => ([1, 0], false),
            _ if is_comma(1) => ([0, 1], false),
            _ if blanks != ["", ""] => (blanks.map(str::len), true),
            [Some(ours), Some(theirs)] if ours == theirs => ([ours.len_utf8(); 2], false),
            [Some(ours), Some(theirs)] if QUOTES.contains(&ours) && QUOTES.contains(&theirs) => {
                ([literal(rests[0], ours), literal(rests[1], theirs)], false)
            }
            _ => {
                let read = &old[done..at_old];
                let word_so_far = read.len() - read.trim_end_matches(char::is_alphanumeric).len();
                (at_old, at_new) = (at_old - word_so_far, at_new - word_so_far);
                (
                    reordered([&old[at_old..], &new[at_new..]], word_so_far),
                    true,
                )
            }
        };
        let change = Change {
            old: at_old..at_old + lengths[0],
            new: at_new..at_new + lengths[1],
            pointed_at: at_old + if is_wide { lengths[0] } else { 0 },
        };
        (at_old, at_new) = (change.old.end, change.new.end);
        if old[change.old.clone()] != new[change.new.clone()] {
            done = at_old;
            changes.push(change);
        }
    }
    changes
}

/// The length of what two texts start with alike, up to the blanks that it ends in.
fn alike(one: &str, other: &str) -> usize {
    let pairs = one.bytes().zip(other.bytes());
    let bytes = pairs.take_while(|(one, other)| one == other).count();
    one[..one.floor_char_boundary(bytes)].trim_end().len()
}

/// The length of the literal that starts a text. Only one with no quote inside is ever changed.
fn literal(text: &str, quote: char) -> usize {
    let body = text.trim_start_matches(quote);
    match text.len() - body.len() {
        empty if empty.is_multiple_of(2) => empty,
        marks => (body.find(&text[..marks])).map_or(marks, |end| end + 2 * marks),
    }
}

/// The shortest starts of two texts, beyond the bytes that are `shared`, that hold the same words and signs.
fn reordered(texts: [&str; 2], shared: usize) -> [usize; 2] {
    let (mut read, mut surplus) = ([0, 0], HashMap::<&str, i32>::new());
    while !surplus.is_empty() || read.iter().any(|&bytes| bytes <= shared) {
        for (side, step) in [(0, 1), (1, -1)] {
            let rest = texts[side][read[side]..]
                .trim_start_matches(|it: char| it.is_whitespace() || it == ',');
            let Some(first) = rest.chars().next() else {
                return texts.map(str::len);
            };
            let word = rest.len() - rest.trim_start_matches(char::is_alphanumeric).len();
            let piece = &rest[..word.max(first.len_utf8())];
            read[side] = texts[side].len() - rest.len() + piece.len();
            let count = surplus.entry(piece).or_default();
            *count += step;
            if *count == 0 {
                surplus.remove(piece);
            }
        }
    }
    read
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(old: &str, new: &str) -> Vec<String> {
        let show = |it: Change| format!("{}|{}", &old[it.old], &new[it.new]);
        changes(old, new).into_iter().map(show).collect()
    }

    #[test]
    fn each_change_can_be_made_alone() {
        assert_eq!(
            shown("f(a,'b','')", "f(a, \"b\",\"\",\n)"),
            ["| ", "'b'|\"b\"", "''|\"\"", "|,", "|\n"]
        );
        assert_eq!(
            shown("[a, ] + '''b'''", "[a] + \"\"\"b\"\"\""),
            [",|", " |", "'''b'''|\"\"\"b\"\"\""]
        );
        assert_eq!(
            shown("f(a ,b\n,c)", "f(a, b,\nc)"),
            [" |", "| ", "\n|", "|\n"]
        );
        assert_eq!(
            shown("static sealed x=1", "sealed static x =1"),
            ["static sealed|sealed static", "| "]
        );
        assert_eq!(
            shown("use ab;\nuse a;\n", "use a;\nuse ab;\n"),
            ["ab;\nuse a|a;\nuse ab"]
        );
    }
}
