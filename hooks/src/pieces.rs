//! Cuts a text and its formatted version into the shortest runs of lines that formatting turned into each other.

use std::hash::{DefaultHasher, Hasher};
use std::ops::{AddAssign, Range};

const VERTICAL_TAB: u8 = 0x0b;

/// What formatting leaves the same in a run of lines.
#[derive(Clone, Copy, Default, PartialEq)]
struct Ink {
    /// Those that are not whitespace.
    bytes: usize,
    /// The sum of the hashes of its words, which is the same in any order.
    words: u64,
}

impl AddAssign for Ink {
    fn add_assign(&mut self, other: Self) {
        self.bytes += other.bytes;
        self.words = self.words.wrapping_add(other.words);
    }
}

impl Ink {
    fn of_layout(line: &[u8]) -> Self {
        Self {
            bytes: visible(line).count(),
            words: 0,
        }
    }

    /// Conventions add and drop commas, and reorder words.
    fn of_conventions(line: &[u8]) -> Self {
        let words = line.split(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric());
        let hash = |word: &[u8]| {
            let mut hasher = DefaultHasher::new();
            hasher.write(word);
            hasher.finish()
        };
        Self {
            bytes: visible(line).filter(|&&byte| byte != b',').count(),
            words: (words.filter(|word| !word.is_empty()).map(hash)).fold(0, u64::wrapping_add),
        }
    }
}

fn visible(line: &[u8]) -> impl Iterator<Item = &u8> {
    (line.iter()).filter(|&&byte| !byte.is_ascii_whitespace() && byte != VERTICAL_TAB)
}

/// Takes lines without their ends. Empty if the texts differ by more than formatting can make them.
pub(crate) fn pieces(old: &[&[u8]], new: &[&[u8]]) -> Vec<(Range<usize>, Range<usize>)> {
    let [one, other] = [old, new].map(|lines| lines.iter().flat_map(|line| visible(line)));
    let measure = if one.eq(other) {
        Ink::of_layout
    } else {
        Ink::of_conventions
    };
    let [old, new] = [old, new].map(|lines| Vec::from_iter(lines.iter().map(|line| measure(line))));
    let mut pieces = Vec::new();
    let (mut i, mut j) = (0, 0);
    while i < old.len() || j < new.len() {
        let start = (i, j);
        match (old.get(i).map(|it| it.bytes), new.get(j).map(|it| it.bytes)) {
            (Some(0), Some(0)) => (i, j) = (i + 1, j + 1),
            (Some(0), _) => i += 1,
            (_, Some(0)) => j += 1,
            _ => {
                let (mut old_ink, mut new_ink) = (Ink::default(), Ink::default());
                while old_ink != new_ink || old_ink.bytes == 0 {
                    let (lines, next, ink) = if old_ink.bytes <= new_ink.bytes {
                        (&old, &mut i, &mut old_ink)
                    } else {
                        (&new, &mut j, &mut new_ink)
                    };
                    let Some(&line) = lines.get(*next) else {
                        return Vec::new();
                    };
                    *ink += line;
                    *next += 1;
                }
            }
        }
        pieces.push((start.0..i, start.1..j));
    }
    pieces
}
