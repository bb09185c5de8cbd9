//! Finds a stand-in for a header that cannot be read, so that its block still can be.

use super::outline::{Outline, Span};
use super::trial::{Frame, Trials};
use super::{Hidden, Mask, has_word};

/// Statements of a block by which a stand-in for its header is chosen.
const WITNESSES: usize = 8;

/// A statement of which only the block is shown to the parser.
pub struct Masked {
    pub masks: Vec<Mask>,
    pub block: Span,
    /// What the parser sees before the block's statements, and after.
    pub around: [Vec<u8>; 2],
}

/// The stand-in under which most of the block's first statements parse, if any does.
pub fn mask_header(
    outline: &Outline,
    trials: &mut Trials,
    statement: &Span,
    outer: &Frame,
) -> Option<Masked> {
    let own = outline
        .outermost(statement)
        .filter_map(|at| outline.block_at(at));
    // A callback's block hangs from its own line, which the stand-in's must be. A macro may quote it.
    let is_callback = |block: &Span| {
        !outline.definition.macros
            && has_word(") =>", outline.spelling(block.start - 2))
            && (statement.start + 1..block.start)
                .all(|at| !outline.lexemes[at].starts_line && outline.spelling(at) != b"!")
    };
    let block = own
        .last()
        .or_else(|| outline.blocks(statement).pop().filter(is_callback))?;
    let header = statement.start..block.start - 1;
    // After an operator braces hold a value, and after `!` a macro's arguments.
    let last = outline.spelling(header.clone().next_back()?);
    if last == b"!" || has_word(outline.stand_ins.infixes, last) {
        return None;
    }
    let mut witnesses = outline.statements(&block);
    witnesses.truncate(WITNESSES);
    // Statements that end in blocks may all have such headers themselves, and so show nothing.
    let may_all_fail = !witnesses.is_empty()
        && witnesses
            .iter()
            .all(|it| outline.spelling(it.end - 1) == b"}");
    let (mut best, mut most) = (None, 0);
    let endings: &[&str] = if block.end + 1 == statement.end {
        &[""]
    } else {
        &[";", ",", ""]
    };
    for text in stand_ins(outline, &header, outer) {
        let masked = endings
            .iter()
            .map(|ending| masked(outline, statement, &block, text, ending));
        let mut framed = masked.map(|it| (outer.inside(&it.around[0], &it.around[1]), it));
        let Some((frame, masked)) = framed.find(|(frame, _)| trials.parses(frame, &[])) else {
            continue;
        };
        let parses = |witness: &&Span| trials.parses(&frame, &[&outline.skeleton(witness), b"\n"]);
        let count = witnesses.iter().filter(parses).count();
        if count > most || best.is_none() && may_all_fail {
            (best, most) = (Some(masked), count);
        }
        if most == witnesses.len() {
            break;
        }
    }
    best
}

/// The stand-ins that fit into a header, likeliest first.
fn stand_ins(outline: &Outline, header: &Span, frame: &Frame) -> Vec<&'static str> {
    let mut all = outline.stand_ins.declarations.to_vec();
    all.insert(
        if frame.is_in_function { 0 } else { all.len() },
        outline.stand_ins.header,
    );
    all.retain(|text| text.len() <= outline.bytes(header).len());
    all.sort_by_key(|text| {
        let word = text.split([' ', '(']).next().unwrap_or(text);
        !(outline.outermost(header)).any(|at| outline.spelling(at) == word.as_bytes())
    });
    all
}

/// A statement with `text` before its block, and `ending` for whatever follows that.
fn masked(
    outline: &Outline,
    statement: &Span,
    block: &Span,
    text: &'static str,
    ending: &'static str,
) -> Masked {
    let (header, rest) = (
        statement.start..block.start - 1,
        block.end + 1..statement.end,
    );
    let mut masks = vec![Mask {
        bytes: outline.bytes(&header),
        text,
        hides: Hidden::Header,
    }];
    if !rest.is_empty() && &outline.text[outline.bytes(&rest)] != ending.as_bytes() {
        masks.push(Mask {
            bytes: outline.bytes(&rest),
            text: ending,
            hides: Hidden::Statement,
        });
    }
    let before = [
        &outline.blanks(header.start),
        text.as_bytes(),
        outline.spelling(header.end),
    ];
    let after = [outline.spelling(block.end), ending.as_bytes()];
    Masked {
        masks,
        block: block.clone(),
        around: [before.concat(), after.concat()],
    }
}
