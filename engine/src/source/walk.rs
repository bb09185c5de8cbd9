//! Lists the nodes of tree-sitter's tree, parents first. Walking a large tree is mostly waiting for memory, so its
//! parts are walked side by side.

use std::num::NonZeroU16;
use std::ops::Range;

use rayon::prelude::*;
use tree_sitter::Tree;

/// Fewer nodes are walked in less time than another thread takes to wake.
const PART_NODES: usize = 4096;

pub struct Visit {
    pub kind: u16,
    pub field: Option<NonZeroU16>,
    /// 0 for the root.
    pub depth: u32,
    pub has_children: bool,
    pub bytes: Range<u32>,
}

pub fn walk(tree: &Tree) -> impl Iterator<Item = Visit> {
    let count = tree.root_node().descendant_count();
    let parts: Vec<_> = match count / PART_NODES {
        0 | 1 => vec![walk_part(tree, 0..count)],
        most => {
            // Finding where a part starts takes a step for each level above it, so they are few.
            let parts = most.min(2 * rayon::current_num_threads());
            let part = |it: usize| walk_part(tree, it * count / parts..(it + 1) * count / parts);
            (0..parts).into_par_iter().map(part).collect()
        }
    };
    parts.into_iter().flatten()
}

/// It ends at the very node that the next part starts at, so the numbers need only be in order.
fn walk_part(tree: &Tree, numbers: Range<usize>) -> Vec<Visit> {
    let cursor_at = |number| {
        let mut cursor = tree.walk();
        cursor.goto_descendant(number);
        cursor
    };
    let is_last = numbers.end == tree.root_node().descendant_count();
    let end = (!is_last).then(|| cursor_at(numbers.end).node().id());
    let (mut cursor, mut visits) = (cursor_at(numbers.start), Vec::with_capacity(numbers.len()));
    let mut depth = cursor.depth();
    loop {
        let (node, field) = (cursor.node(), cursor.field_id());
        if Some(node.id()) == end {
            return visits;
        }
        let has_children = cursor.goto_first_child();
        visits.push(Visit {
            kind: node.kind_id(),
            field,
            depth,
            has_children,
            bytes: node.start_byte() as u32..node.end_byte() as u32,
        });
        depth += u32::from(has_children);
        while !has_children && !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return visits;
            }
            depth -= 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;
    use crate::Language;

    #[test]
    fn a_tree_that_is_cut_anywhere_gives_the_same_nodes() {
        let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/languages/styles");
        let facts = |it: Visit| (it.kind, it.field, it.depth, it.has_children, it.bytes);
        for path in fs::read_dir(samples).unwrap().map(|it| it.unwrap().path()) {
            let mut parser = Language::for_path(&path).unwrap().grammars()[0].new_parser();
            let tree = parser.parse(fs::read(&path).unwrap(), None).unwrap();
            let count = tree.root_node().descendant_count();
            let whole = Vec::from_iter(walk(&tree).map(facts));
            assert_eq!(whole.len(), count);
            for cut in 1..count {
                let parts = [0..cut, cut..count].map(|part| walk_part(&tree, part));
                assert!(
                    parts
                        .into_iter()
                        .flatten()
                        .map(facts)
                        .eq(whole.iter().cloned()),
                    "{path:?} {cut}"
                );
            }
        }
    }
}
