//! Ways to spoil a file's layout, for any language. Nothing that formats may depend on these.

use crate::format::line_indents;
use crate::hash;
use crate::source::{Gap, Level, SourceFile};

/// The share of lines that get a slip.
const SLIP_RATE: f32 = 0.1;

/// Whether a gap may become `wrong` and leave the program what it is. The lines of an indented
/// block move with its first.
fn allows(file: &SourceFile, gap: usize, wrong: Gap) -> bool {
    let (syntax, typed) = (&file.syntax, file.typed[gap].gap);
    let keeps_level = match (syntax.level(gap), wrong) {
        (Level::Free, Gap::Break { column, .. }) if !syntax.levels.is_empty() => {
            column >= file.typed[gap].column
        }
        (Level::Free, _) | (_, Gap::Spaces(_)) => true,
        (Level::Under(header), Gap::Break { column, .. }) => {
            column > file.typed[header as usize].column
        }
        (_, Gap::Break { column, .. }) => column == file.typed[gap].column,
    };
    !file.frozen[gap]
        && keeps_level
        && (wrong.is_break() == typed.is_break() || !syntax.keeps_line(gap))
}

/// A file's text with other gaps, as far as the language lets them change. A comment that starts a line takes its inner lines along.
fn rewrite(file: &SourceFile, gap_for: impl Fn(usize) -> Gap) -> String {
    let syntax = &file.syntax;
    let mut out = String::with_capacity(syntax.text.len());
    let (mut columns, mut statement) = (vec![0; file.typed.len()], 0);
    // A line that cannot move holds its blocks in place.
    let is_level = |gap| !matches!(syntax.level(gap), Level::Free | Level::Margin);
    let holds_levels = (0..file.typed.len()).any(|gap| is_level(gap) && file.frozen[gap]);
    for (index, typed) in file.typed.iter().enumerate() {
        let token = syntax.token_text(index);
        if syntax.level(index) != Level::Free {
            statement = index;
        }
        let stays = file.frozen[index] || holds_levels && is_level(index);
        let gap = match (gap_for(index), typed.gap) {
            _ if stays => typed.gap,
            (Gap::Spaces(_), Gap::Break { .. }) if syntax.keeps_line(index) => Gap::Break {
                blank_lines: 0,
                column: 0,
            },
            (Gap::Break { .. }, Gap::Spaces(_)) if syntax.keeps_line(index) => typed.gap,
            (gap, _) => gap,
        };
        let gap = match gap {
            Gap::Break {
                blank_lines,
                column,
            } if !stays => {
                let column = match syntax.level(index) {
                    Level::Under(header) => column.max(columns[header as usize] + 1),
                    // Grammars take a line that starts left of its statement for the block's end.
                    Level::Free
                        if is_level(statement) && typed.column >= file.typed[statement].column =>
                    {
                        column.max(columns[statement])
                    }
                    _ => syntax.level_column(index, |first| columns[first as usize], || column),
                };
                columns[index] = column;
                Gap::Break {
                    blank_lines,
                    column,
                }
            }
            _ => gap,
        };
        match gap {
            _ if stays || gap == typed.gap && !is_level(index) => {
                out.extend([syntax.gap_text(index), token]);
            }
            Gap::Spaces(spaces) => out.extend([&" ".repeat(spaces as usize), token]),
            Gap::Break {
                blank_lines,
                column,
            } => {
                let indent = " ".repeat(column as usize);
                out.push_str(&"\n".repeat(blank_lines as usize + usize::from(index > 0)));
                out.push_str(&indent);
                match syntax.tokens[index].is_comment() {
                    true => {
                        let old = format!("\n{}", file.indent_text(index));
                        out.push_str(&token.replace(&old, &format!("\n{indent}")));
                    }
                    false => out.push_str(token),
                }
            }
        }
    }
    out + syntax.gap_text(file.typed.len())
}

pub fn is_between_code(file: &SourceFile, gap: usize) -> bool {
    gap > 0 && !file.syntax.touches_comment(gap)
}

/// The gap with its space taken out or put in, if that leaves the tokens what they are.
fn toggled(file: &SourceFile, gap: usize) -> Option<Gap> {
    let syntax = &file.syntax;
    let Gap::Spaces(spaces @ 0..=1) = file.typed[gap].gap else {
        return None;
    };
    let is_free = is_between_code(file, gap)
        && !syntax
            .grammar
            .would_fuse(syntax.token_text(gap - 1), syntax.token_text(gap));
    is_free.then_some(Gap::Spaces(1 - spaces))
}

/// One space between all code tokens.
pub fn squeeze(file: &SourceFile) -> String {
    rewrite(file, |gap| match file.typed[gap].gap {
        Gap::Spaces(0) => toggled(file, gap).unwrap_or(Gap::Spaces(0)),
        Gap::Break { blank_lines, .. } if !is_between_code(file, gap) => Gap::Break {
            blank_lines,
            column: 0,
        },
        _ => Gap::Spaces(1),
    })
}

/// The text with one slip in some of its lines, and the gaps that have them.
pub fn slip(file: &SourceFile, seed: u64) -> (String, Vec<usize>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut gaps: Vec<_> = file.typed.iter().map(|typed| typed.gap).collect();
    let mut slips = Vec::new();
    for start in 0..gaps.len() {
        let Gap::Break {
            blank_lines,
            column,
        } = file.typed[start].gap
        else {
            continue;
        };
        if !is_between_code(file, start) || file.frozen[start] || random.f32() >= SLIP_RATE {
            continue;
        }
        let mut rest = (start + 1..gaps.len()).take_while(|&gap| !file.typed[gap].gap.is_break());
        let spacings: Vec<_> = rest
            .clone()
            .filter_map(|gap| Some((gap, toggled(file, gap)?)))
            .collect();
        let shifts = [-2, -1, 1, 2, 3]
            .into_iter()
            .filter_map(|by| column.checked_add_signed(by));
        let indents = shifts
            .map(|column| {
                (
                    start,
                    Gap::Break {
                        blank_lines,
                        column,
                    },
                )
            })
            .collect();
        let mut sorts = vec![spacings.clone(), spacings, indents];
        let junction = file.syntax.junction(start);
        if junction.node.is_block || junction.right.is_block {
            let spread = Gap::Break {
                blank_lines: blank_lines + 3,
                column,
            };
            sorts.push(vec![
                (start, Gap::Spaces(1)),
                (start, Gap::Spaces(1)),
                (start, spread),
            ]);
        }
        if let Some(opener) = rest.find(|&gap| opens_block(file, gap)) {
            sorts.push(vec![(
                opener,
                Gap::Break {
                    blank_lines: 0,
                    column,
                },
            )]);
        }
        for sort in &mut sorts {
            sort.retain(|&(gap, wrong)| allows(file, gap, wrong));
        }
        sorts.retain(|sort| !sort.is_empty());
        if let Some((gap, wrong)) = random.choice(sorts).and_then(|sort| random.choice(sort)) {
            gaps[gap] = wrong;
            slips.push(gap);
        }
    }
    (rewrite(file, |gap| gaps[gap]), slips)
}

/// Whether a gap comes before the bracket that opens a block of several lines.
fn opens_block(file: &SourceFile, gap: usize) -> bool {
    let right = file.syntax.junction(gap).right;
    let ends_line = file
        .typed
        .get(gap + 1)
        .is_some_and(|next| next.gap.is_break());
    is_between_code(file, gap)
        && right.is_block
        && ends_line
        && !file.syntax.keeps_line(gap)
        && !file.syntax.junction(gap).node.is_block
}

/// Another team's habits: an indent of three (or four, if it was three), blocks that open the
/// other way, and the opposite spacing beside a third of the kinds of punctuation.
pub fn foreign(file: &SourceFile, indent: u32) -> String {
    let scaled = |column: u32| column * if indent == 3 { 4 } else { 3 } / indent.max(1);
    let indents: Vec<_> = line_indents(file).into_iter().map(scaled).collect();
    let is_flipped = |token: usize| {
        let kind = file.syntax.tokens[token].kind;
        kind.is_fixed() && hash::stable([kind.0]).is_multiple_of(3)
    };
    rewrite(file, |gap| {
        match (file.typed[gap].gap, opens_block(file, gap)) {
            (Gap::Spaces(_), true) => Gap::Break {
                blank_lines: 0,
                column: indents[gap],
            },
            (Gap::Break { .. }, true) => Gap::Spaces(1),
            (Gap::Break { blank_lines, .. }, false) => Gap::Break {
                blank_lines,
                column: indents[gap],
            },
            (typed, false) => toggled(file, gap)
                .filter(|_| is_flipped(gap - 1) || is_flipped(gap))
                .unwrap_or(typed),
        }
    })
}
