//! Finds the statements that a grammar cannot read, by trying each. Where the parser's recovery puts
//! an error depends on the layout, and may be far from its cause. Whether a text parses at all does not.

use tree_sitter::Tree;

use super::header::mask_header;
use super::lexer::{Class, lex};
use super::outline::{Outline, Span};
use super::trial::{Frame, Trials};
use super::typo::Failure;
use super::{Hidden, Mask, has_word, macros, typo};
use crate::language::Grammar;
use crate::source::directives;

/// Pieces that may make one statement, as a stack of decorators and their class do.
const MOST_PIECES: usize = 16;

/// The masks with which `text`, the parser's view of `source`, should parse, in order. `attempt` is
/// its tree without them. The statements at the bytes `condemned` are masked even if they parse alone.
pub fn find_masks(
    grammar: &Grammar,
    source: &str,
    text: &[u8],
    attempt: Option<&Tree>,
    condemned: &[usize],
) -> Result<Vec<Mask>, Failure> {
    let definition = &grammar.definition;
    let is_preprocessed = definition.macros && !directives::find(definition, source).is_empty();
    let outline = Outline {
        definition,
        stand_ins: definition.stand_ins.ok_or(Failure::Hopeless)?,
        text,
        lexemes: lex(grammar, text, attempt, is_preprocessed).ok_or(Failure::Hopeless)?,
    };
    let mut search = Search {
        outline: &outline,
        condemned,
        trials: Trials::new(grammar, text.len()),
        masks: Vec::new(),
        open: vec![(0..outline.lexemes.len(), Frame::default())],
    };
    while let Some((block, frame)) = search.open.pop() {
        search.read_block(&block, &frame)?;
    }
    search.masks.sort_by_key(|mask| mask.bytes.start);
    Ok(search.masks)
}

struct Search<'a> {
    outline: &'a Outline<'a>,
    condemned: &'a [usize],
    trials: Trials,
    masks: Vec<Mask>,
    /// Blocks that are yet to be read.
    open: Vec<(Span, Frame)>,
}

/// A way to read a statement.
struct Reading {
    /// How many pieces of the outline it takes.
    pieces: usize,
    span: Span,
    /// Those that the parser is not shown.
    macros: Vec<Span>,
}

impl Reading {
    /// A part of the statement, with nothing left in its blocks.
    fn skeleton(&self, outline: &Outline, part: &Span) -> Vec<u8> {
        outline.without(part, &self.blocks(outline, part), &self.macros)
    }

    /// Those in a part of the statement that are not among a hidden macro's arguments.
    fn blocks(&self, outline: &Outline, part: &Span) -> Vec<Span> {
        let mut blocks = outline.blocks(part);
        blocks.retain(|block| !self.macros.iter().any(|call| call.contains(&block.start)));
        blocks
    }
}

impl Search<'_> {
    fn read_block(&mut self, block: &Span, frame: &Frame) -> Result<(), Failure> {
        let outline = self.outline;
        let pieces = outline.statements(block);
        let framed = |span: &Span| match span.end == block.end {
            true => frame.inside(b"", &outline.blanks(block.end)),
            false => frame.inside(b"", b"\n"),
        };
        // The latest statement that parses alone, as `if` or `case` does, and the latest that needs it.
        let (mut head, mut last) = (Vec::new(), Vec::new());
        // The indent of a masked statement that may go on in the next piece.
        let mut unfinished = None;
        let mut at = 0;
        while let Some(first) = pieces.get(at) {
            if self.trials.are_spent() {
                self.mask(&(first.start..block.end));
                break;
            }
            let (lead, start) = ([&head[..], &last].concat(), &outline.lexemes[first.start]);
            unfinished = unfinished.filter(|&indent| !start.starts_line || start.indent > indent);
            if unfinished.is_none()
                && let Some((reading, needs_lead)) =
                    self.read_statement(&pieces[at..], &lead, framed)
            {
                last = reading.skeleton(outline, &reading.span);
                if !needs_lead {
                    head = std::mem::take(&mut last);
                }
                at += reading.pieces;
                continue;
            }
            let frame = framed(first).inside(&lead, b"");
            if unfinished.is_none() && !self.is_condemned(first, false) {
                typo::check(outline, first, |text| self.trials.parses(&frame, &[text]))?;
            }
            match mask_header(outline, &mut self.trials, first, &frame) {
                Some(masked) => {
                    let [before, after] = &masked.around;
                    self.open_block(first, masked.block, frame.inside(before, after));
                    self.masks.extend(masked.masks);
                    (head, last) = (masked.around.concat(), Vec::new());
                }
                None => self.mask(first),
            }
            let is_finished = has_word("; } :", outline.spelling(first.end - 1));
            unfinished = unfinished.or(Some(start.indent)).filter(|_| !is_finished);
            at += 1;
        }
        Ok(())
    }

    fn mask(&mut self, statement: &Span) {
        self.masks.push(Mask {
            bytes: self.outline.bytes(statement),
            text: self.outline.stand_ins.statement,
            hides: Hidden::Statement,
        });
    }

    /// Whether a span holds a condemned byte and, unless `at_any_depth`, not within its blocks.
    fn is_condemned(&self, span: &Span, at_any_depth: bool) -> bool {
        let outline = self.outline;
        // A token that is missing has no bytes, and comes right after the last.
        let holds = |span: &Span, byte: usize| {
            (outline.bytes(span).start..outline.gap(span.end).end).contains(&byte)
        };
        let is_own = |byte| !outline.blocks(span).iter().any(|block| holds(block, byte));
        outline.lexemes[span.start].class == Class::Tangle
            || (self.condemned.iter())
                .any(|&byte| holds(span, byte) && (at_any_depth || is_own(byte)))
    }

    /// The ways to read a statement that starts with the first piece, likeliest first.
    fn readings(&self, pieces: &[Span]) -> Vec<Reading> {
        let (mut plain, mut others, mut blocks) = (Vec::new(), Vec::new(), 0);
        let sound = pieces.iter().take_while(|it| !self.is_condemned(it, false));
        for (count, piece) in (1..=MOST_PIECES).zip(sound) {
            let span = pieces[0].start..piece.end;
            let reading = |macros| Reading {
                pieces: count,
                span: span.clone(),
                macros,
            };
            plain.push(reading(macros::sure(self.outline, &span)));
            others.extend(
                macros::choices(self.outline, &span)
                    .into_iter()
                    .map(reading),
            );
            // One block may need a second, as `try` does.
            let last = self.outline.spelling(piece.end - 1);
            blocks += usize::from(matches!(last, b"}" | b""));
            if matches!(last, b";" | b",") || blocks > 1 {
                break;
            }
        }
        plain.append(&mut others);
        plain
    }

    /// The statement that starts with the first piece, and whether it needs `lead`, the text before
    /// it. `None` if it cannot be read, even with its blocks left for later.
    fn read_statement(
        &mut self,
        pieces: &[Span],
        lead: &[u8],
        framed: impl Fn(&Span) -> Frame,
    ) -> Option<(Reading, bool)> {
        let outline = self.outline;
        self.readings(pieces).into_iter().find_map(|reading| {
            let (span, frame) = (&reading.span, framed(&reading.span));
            let skeleton = reading.skeleton(outline, span);
            if !self.trials.parses(&frame, &[lead, &skeleton]) {
                let may_end =
                    outline.definition.infers_semicolons && outline.lexemes[span.start].starts_line;
                let semicolon = Mask::semicolon(outline.text, outline.gap(span.start).start)
                    .filter(|_| may_end && !lead.is_empty())
                    .filter(|_| self.trials.parses(&frame, &[lead, b";", &skeleton]))?;
                self.masks.push(semicolon);
            }
            self.masks.extend(reading.macros.iter().map(|span| Mask {
                bytes: outline.bytes(span),
                text: "",
                hides: Hidden::Macro,
            }));
            let needs_lead = !lead.is_empty() && !self.trials.parses(&frame, &[&skeleton]);
            self.open_blocks(
                &reading,
                &frame.inside(if needs_lead { lead } else { b"" }, b""),
            );
            Some((reading, needs_lead))
        })
    }

    /// Leaves the blocks of a statement for later, unless it parses with them.
    fn open_blocks(&mut self, reading: &Reading, frame: &Frame) {
        let (outline, span) = (self.outline, &reading.span);
        let blocks = reading.blocks(outline, span);
        let whole = || outline.without(span, &[], &reading.macros);
        if blocks.is_empty()
            || !self.is_condemned(span, true) && self.trials.parses(frame, &[&whole()])
        {
            return;
        }
        for block in blocks {
            if self.trials.are_spent() {
                self.mask(&block);
                continue;
            }
            let before = reading.skeleton(outline, &(span.start..block.start));
            let after = reading.skeleton(outline, &(block.end..span.end));
            self.open_block(span, block, frame.inside(&before, after.trim_ascii_start()));
        }
    }

    fn open_block(&mut self, statement: &Span, block: Span, mut frame: Frame) {
        let mut header = self.outline.outermost(&(statement.start..block.start));
        frame.is_in_function |= header.any(|at| self.outline.spelling(at) == b"(");
        self.trials.spend(frame.before.len() + frame.after.len());
        self.open.push((block, frame));
    }
}
