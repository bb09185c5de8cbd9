//! Finds the lines that move together or not at all: the statements of a block, the items of a list
//! that were typed level, and a comment with the code that it was typed level with. One line of each
//! such set is placed by the cost, and the others follow it.

use rustc_hash::FxHashMap;

use super::selection::Freedom;
use crate::context::{Context, Feature, Position};
use crate::learn::Style;
use crate::source::{Junction, Node, NodeId, SourceFile};

/// How a line's column depends on others.
#[derive(Clone, Copy)]
pub enum Tie {
    /// It is that of this earlier token.
    Follows(u32),
    /// Lines that may not move have set it.
    Set(u32),
    /// It is chosen for a whole set, most of which was typed at the first of these columns. As many
    /// may have the second.
    Leads([u32; 2]),
    /// Most of the set was typed at `typed`, but some lines that may not move are at `set`. They
    /// decide, unless the others are plainly right.
    Outvotes { typed: u32, set: u32 },
    /// The corpus has no such item, and it was put apart from the others. It keeps its distance.
    HangsOut,
}

/// What the lines of one set have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Set {
    /// Items that the corpus puts in the same place. Labels are thus apart from statements.
    Block(NodeId, Option<Position>),
    List {
        chain: NodeId,
        field: u16,
        sign: Option<u16>,
        column: u32,
    },
}

/// The ties of the lines that may move, by their first tokens. `indents` are those of the typed lines.
pub fn ties(
    style: &Style,
    file: &SourceFile,
    freedoms: &[Freedom],
    indents: &[u32],
) -> FxHashMap<usize, Tie> {
    let (syntax, typed) = (&file.syntax, &file.typed);
    let mut sets: FxHashMap<Set, Vec<usize>> = FxHashMap::default();
    let (mut ties, mut known) = (FxHashMap::default(), FxHashMap::default());
    let is_code = |&gap: &usize| !file.frozen[gap] && !syntax.tokens[gap].is_comment();
    for gap in (1..typed.len()).filter(|gap| typed[*gap].gap.is_break() && is_code(gap)) {
        let Junction { node, right, .. } = syntax.junction(gap);
        let set = if node.is_block && !right.kind.is_fixed() {
            let kinds = (right.kind.0, syntax.tokens[gap].kind.0, node.kind.0);
            let (position, is_known) = *known.entry(kinds).or_insert_with(|| {
                let mut context = Context::of_syntax(syntax, gap).past_comment();
                let usual = |key| style.positions.usual(key);
                let own = usual(context.right_child_key());
                let position = own.or(usual(context.place_key()));
                context[Feature::Node] = right.kind.0;
                let inside = style.breaking.tallies.get(context.node_key());
                (position, own.is_some() || inside.is_familiar())
            });
            if !is_known && hangs_out(file, indents, gap) {
                ties.insert(gap, Tie::HangsOut);
                continue;
            }
            Set::Block(right.parent, position)
        } else if !node.is_block && !right.is_block {
            Set::List {
                chain: node.chain,
                field: right.field,
                sign: right.kind.is_fixed().then_some(right.kind.0),
                column: typed[gap].column,
            }
        } else {
            continue;
        };
        sets.entry(set).or_default().push(gap);
    }
    for lines in sets.values() {
        tie_together(file, freedoms, lines, &mut ties);
    }
    ties
}

/// Whether an item is as far left as its block's header, as a label may be, and another item is not.
fn hangs_out(file: &SourceFile, indents: &[u32], gap: usize) -> bool {
    let Junction { node, left, right } = file.syntax.junction(gap);
    let column = file.typed[gap].column;
    let is_deeper = |item: &Node| {
        item.parent != 0 && !item.kind.is_fixed() && indents[item.first as usize] > column
    };
    column <= indents[node.first as usize]
        && (is_deeper(left) || is_deeper(file.syntax.node(right.next)))
}

fn tie_together(
    file: &SourceFile,
    freedoms: &[Freedom],
    lines: &[usize],
    ties: &mut FxHashMap<usize, Tie>,
) {
    let column = |line: usize| file.typed[line].column;
    let (free, fixed): (Vec<_>, Vec<_>) = lines.iter().partition(|&&it| freedoms[it].may_move);
    let Some(&leader) = free.first() else {
        return;
    };
    let (typed, most) = commonest(free.iter().map(|&line| column(line)));
    let (set, count) = commonest(fixed.iter().map(|&line| column(line)));
    if count >= most || count > 0 && typed.contains(&set[0]) {
        for line in free {
            // In a block that is ragged already, a line may keep to its neighbours.
            let above = fixed.partition_point(|&other| other < line);
            let neighbours = &fixed[above.saturating_sub(1)..fixed.len().min(above + 1)];
            let is_level = neighbours.iter().any(|&it| column(it) == column(line));
            let keeps = is_level || set.contains(&column(line));
            ties.insert(line, Tie::Set(if keeps { column(line) } else { set[0] }));
        }
        return;
    }
    ties.extend((free.iter()).map(|&line| (line, Tie::Follows(leader as u32))));
    let outvotes = Tie::Outvotes {
        typed: typed[0],
        set: set[0],
    };
    ties.insert(
        leader,
        if count == 0 {
            Tie::Leads(typed)
        } else {
            outvotes
        },
    );
}

/// The least and the greatest of the columns that occur most often, and how often that is.
fn commonest(columns: impl Iterator<Item = u32>) -> ([u32; 2], usize) {
    let mut columns = Vec::from_iter(columns);
    columns.sort_unstable();
    let runs = columns.chunk_by(u32::eq);
    let most = runs.clone().map(<[u32]>::len).max().unwrap_or(0);
    let mut winners = runs.filter(|run| run.len() == most).map(|run| run[0]);
    let least = winners.next().unwrap_or(0);
    ([least, winners.next_back().unwrap_or(least)], most)
}
