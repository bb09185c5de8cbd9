//! Says in plain words what changed inside a comment, and at the end of a file.

use crate::source::{SourceFile, count_breaks, indent_of, split_lines};

pub const TRIMMED: &str = "no blanks at the end of a line";

/// Where in the input a change is, and what the style expects there.
type Change = (usize, String);

/// The changes inside the token before a gap, in order. One past the last token, also those that
/// end the file.
pub fn before(input: &SourceFile, output: &SourceFile, gap: usize) -> Vec<Change> {
    let token = gap.checked_sub(1);
    let mut changes = token.map_or_else(Vec::new, |token| inside(input, output, token));
    if gap == input.typed.len() {
        changes.extend(at_end(input, output));
    }
    changes
}

/// Whether the further lines of a token start otherwise.
pub fn is_reindented(input: &SourceFile, output: &SourceFile, token: usize) -> bool {
    let [old, new] = [input, output].map(|file| file.syntax.comment_lines(token).map(|it| it.text));
    input.typed[token].is_multiline() && old.ne(new)
}

fn inside(input: &SourceFile, output: &SourceFile, token: usize) -> Vec<Change> {
    let mut changes = Vec::new();
    if input.syntax.token_text(token) == output.syntax.token_text(token) {
        return changes;
    }
    // Lines that move with their opener are part of its edit.
    let stays = input.typed[token].column == output.typed[token].column
        && input.indent_text(token) == output.indent_text(token);
    let mut offset = input.syntax.tokens[token].start as usize;
    let lines = (input.syntax.comment_lines(token)).zip(output.syntax.comment_lines(token));
    for (old, new) in lines {
        if stays && old.text != new.text {
            let expected = "this line of the comment lines up under its start";
            changes.push((offset + indent_of(old.text).len(), expected.into()));
        }
        offset += old.text.len();
        if old.blanks != new.blanks && !old.ending.is_empty() {
            changes.push((offset, TRIMMED.into()));
        }
        offset += old.blanks.len() + old.ending.len();
    }
    changes
}

fn at_end(input: &SourceFile, output: &SourceFile) -> Vec<Change> {
    let [old, new] = [input, output].map(|file| file.syntax.gap_text(file.typed.len()));
    let start = input.syntax.text.len() - old.len();
    let mut changes = Vec::new();
    let (mut offset, mut kept) = (start, split_lines(new));
    for (blanks, ending) in split_lines(old) {
        let (new_blanks, new_ending) = kept.next().unwrap_or_default();
        let is_gone = offset > start && new_ending.is_empty() && !ending.is_empty();
        if is_gone {
            let count = if count_breaks(new) > 1 { "fewer" } else { "no" };
            changes.push((
                offset,
                format!("{count} blank lines at the end of the file"),
            ));
            break;
        }
        if blanks != new_blanks {
            changes.push((offset, TRIMMED.into()));
        }
        offset += blanks.len();
        match (ending.is_empty(), new_ending.is_empty()) {
            (true, false) => changes.push((offset, "the file ends with a line break".into())),
            (false, true) => changes.push((offset, "the file ends without a line break".into())),
            _ => {}
        }
        offset += ending.len();
    }
    changes
}
