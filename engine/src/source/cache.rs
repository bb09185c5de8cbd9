//! The trees of the last few texts, so that a text is not parsed twice, and one that differs in a few lines
//! only where it does.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use imara_diff::{Algorithm, Diff, InternedInput};
use tree_sitter::{InputEdit, Point, Tree};

/// Enough for a file, its earlier version, and what the two last became.
const MOST_TREES: usize = 4;

/// A larger text is not kept, as a tree takes dozens of times its memory.
pub(super) const MOST_BYTES: usize = 1 << 20;

/// Telling a tree of one hunk takes as long as the tree is deep, or a list in it is long.
const MOST_HUNKS: usize = 128;

/// Spares a model the parsing that has been done before. It changes no result, and the guard always sees a tree
/// that was parsed from nothing.
#[derive(Default)]
pub struct ParseCache {
    /// The last that was used comes first.
    entries: Mutex<Vec<Arc<Entry>>>,
    follows_edits: bool,
}

struct Entry {
    parser: tree_sitter::Language,
    bytes: Vec<u8>,
    tree: Tree,
    /// Whether it was parsed from nothing.
    is_whole: bool,
}

/// What a parse may take from a cache.
#[derive(Clone, Copy)]
pub enum Reuse<'a> {
    Nothing,
    /// The tree of the very same text, if that was parsed from nothing.
    Same(&'a ParseCache),
    /// Also the parts of any tree that the text has not changed.
    Parts(&'a ParseCache),
}

impl ParseCache {
    /// For a text that is being typed: each version is parsed only where it differs from the last.
    pub fn following_edits() -> Self {
        Self {
            follows_edits: true,
            ..Self::default()
        }
    }

    /// For the text that is to be formatted.
    pub(crate) fn for_input(&self) -> Reuse<'_> {
        match self.follows_edits {
            true => Reuse::Parts(self),
            false => Reuse::Same(self),
        }
    }

    /// Has another thread free the trees, unless later versions will want them. The guard's parse can then use their memory.
    pub(crate) fn release(&self) {
        if !self.follows_edits {
            let entries = std::mem::take(&mut *self.entries());
            rayon::spawn(|| drop(entries));
        }
    }

    fn entries(&self) -> MutexGuard<'_, Vec<Arc<Entry>>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn put_first(&self, entry: Arc<Entry>) -> Tree {
        let (tree, mut entries) = (entry.tree.clone(), self.entries());
        entries.retain(|other| !Arc::ptr_eq(other, &entry));
        entries.insert(0, entry);
        // Half-typed versions must not push out the last sound one, which the next will start from.
        if entries.len() > MOST_TREES {
            let unsound = entries[1..].iter().rposition(|it| !is_sound(&it.tree));
            entries.remove(unsound.map_or(MOST_TREES, |at| at + 1));
        }
        tree
    }
}

impl Reuse<'_> {
    /// The tree of `bytes`. `parse` may be given an old tree to start from. How a parser recovers from an
    /// error depends on that, so a tree with one is always parsed from nothing.
    pub(super) fn tree<E>(
        self,
        parser: &tree_sitter::Language,
        bytes: &[u8],
        parse: impl Fn(Option<&Tree>) -> Result<Tree, E>,
    ) -> Result<Tree, E> {
        let (cache, takes_parts) = match self {
            Self::Same(cache) if bytes.len() <= MOST_BYTES => (cache, false),
            Self::Parts(cache) if bytes.len() <= MOST_BYTES => (cache, true),
            _ => return parse(None),
        };
        let mut known = cache.entries().clone();
        known.retain(|entry| entry.parser == *parser && (takes_parts || entry.is_whole));
        if let Some(same) = known.iter().find(|entry| entry.bytes == bytes) {
            return Ok(cache.put_first(Arc::clone(same)));
        }
        let nearest = (known.iter().filter(|it| takes_parts && is_sound(&it.tree)))
            .max_by_key(|entry| likeness(&entry.bytes, bytes));
        let in_part = nearest.and_then(|old| parse(Some(&old.edited_to(bytes)?)).ok());
        let in_part = in_part.filter(is_sound);
        let is_whole = in_part.is_none();
        Ok(cache.put_first(Arc::new(Entry {
            parser: parser.clone(),
            bytes: bytes.to_vec(),
            tree: in_part.map_or_else(|| parse(None), Ok)?,
            is_whole,
        })))
    }
}

impl Entry {
    /// The tree, told where `new` differs. `None` if most lines or many places do, as it is then quicker to start anew.
    fn edited_to(&self, new: &[u8]) -> Option<Tree> {
        let input = InternedInput::new(&self.bytes[..], new);
        let diff = Diff::compute(Algorithm::Myers, &input);
        if 2 * diff.count_additions() as usize > input.after.len()
            || diff.hunks().count() > MOST_HUNKS
        {
            return None;
        }
        let [old_starts, new_starts] = [&self.bytes[..], new].map(line_starts);
        let mut tree = self.tree.clone();
        // From the top down, so that all above a hunk is as in the new text.
        for hunk in diff.hunks() {
            let (start_byte, start_position) = new_starts[hunk.after.start as usize];
            let (new_end_byte, new_end_position) = new_starts[hunk.after.end as usize];
            let [from, to] = [hunk.before.start, hunk.before.end].map(|it| old_starts[it as usize]);
            let row = start_position.row + to.1.row - from.1.row;
            tree.edit(&InputEdit {
                start_byte,
                old_end_byte: start_byte + to.0 - from.0,
                new_end_byte,
                start_position,
                old_end_position: Point { row, ..to.1 },
                new_end_position,
            });
        }
        Some(tree)
    }
}

fn is_sound(tree: &Tree) -> bool {
    !tree.root_node().has_error()
}

/// The byte and the point at which each line starts, and at which the text ends.
fn line_starts(text: &[u8]) -> Vec<(usize, Point)> {
    let starts = [0]
        .into_iter()
        .chain(memchr::memchr_iter(b'\n', text).map(|at| at + 1));
    let mut starts = Vec::from_iter(starts.zip((0..).map(|row| Point::new(row, 0))));
    let (byte, Point { row, .. }) = starts[starts.len() - 1];
    starts.push((text.len(), Point::new(row, text.len() - byte)));
    starts
}

/// Roughly, how much two texts start and end with alike.
fn likeness(one: &[u8], other: &[u8]) -> usize {
    const STEP: usize = 256;
    let is_same = |(one, other): &(&[u8], &[u8])| one == other;
    let start = one.chunks(STEP).zip(other.chunks(STEP)).take_while(is_same);
    let end = one
        .rchunks(STEP)
        .zip(other.rchunks(STEP))
        .take_while(is_same);
    start.count() + end.count()
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;
    use crate::Language;
    use crate::source::Syntax;

    fn last_is_whole(cache: &ParseCache) -> bool {
        cache.entries()[0].is_whole
    }

    /// Copies, deletes, indents or joins a line, or takes the last line's ending away.
    fn edit(text: &str, random: &mut fastrand::Rng) -> String {
        let mut lines = Vec::from_iter(text.split_inclusive('\n').map(str::to_owned));
        let (at, last) = (random.usize(..lines.len()), lines.len() - 1);
        match random.u8(..5) {
            0 => lines.insert(at, lines[at].clone()),
            1 => drop(lines.remove(at)),
            2 => lines[at].insert(0, ' '),
            3 => lines[at] = lines[at].replace('\n', " "),
            _ => lines[last] = lines[last].trim_end().to_owned(),
        }
        lines.concat()
    }

    #[test]
    fn a_text_that_is_parsed_in_part_reads_as_one_that_is_parsed_whole() {
        let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/languages/styles");
        for path in fs::read_dir(samples)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let language = Language::for_path(&path).unwrap();
            let original = fs::read_to_string(&path).unwrap();
            let (cache, mut random) = (ParseCache::default(), fastrand::Rng::with_seed(1));
            let mut in_part = 0;
            for _ in 0..100 {
                let text =
                    (0..random.u8(1..4)).fold(original.clone(), |it, _| edit(&it, &mut random));
                let reusing = Syntax::parse_reusing(language, &text, Reuse::Parts(&cache));
                match (reusing, Syntax::parse(language, &text)) {
                    (Ok(one), Ok(other)) => assert!(one.reads_like(&other), "{text}"),
                    (one, other) => assert_eq!(one.err(), other.err(), "{text}"),
                }
                in_part += u32::from(!cache.entries().is_empty() && !last_is_whole(&cache));
            }
            assert!(in_part > 0, "{path:?}");
        }
    }

    #[test]
    fn a_guard_gets_no_tree_that_was_parsed_in_part() {
        let (java, cache) = (Language::named("java").unwrap(), ParseCache::default());
        let text = |name| format!("class A {{\n  int a;\n  int {name};\n}}\n");
        for name in ["b", "c"] {
            Syntax::parse_reusing(java, &text(name), Reuse::Parts(&cache)).unwrap();
        }
        assert!(!last_is_whole(&cache));
        Syntax::parse_reusing(java, &text("c"), Reuse::Same(&cache)).unwrap();
        assert!(last_is_whole(&cache));
    }
}
