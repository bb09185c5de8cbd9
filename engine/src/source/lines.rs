//! Lines, which may end in LF, CRLF or a lone CR, mixed in one file.

pub fn count_breaks(text: &str) -> usize {
    let bytes = text.as_bytes();
    let count = |wanted: u8| {
        bytes
            .iter()
            .map(|&byte| u32::from(byte == wanted))
            .sum::<u32>() as usize
    };
    match count(b'\r') {
        0 => count(b'\n'),
        returns => returns + count(b'\n') - text.matches("\r\n").count(),
    }
}

pub fn has_break(text: &str) -> bool {
    first_break(text).is_some()
}

fn first_break(text: &str) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', text.as_bytes())
}

/// Each line and its ending. The last has no ending, and may be empty.
pub fn split_lines(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some(end) = first_break(text) else {
            return Some((text, ""));
        };
        let next = end
            + if text[end..].starts_with("\r\n") {
                2
            } else {
                1
            };
        rest = Some(&text[next..]);
        Some((&text[..end], &text[end..next]))
    })
}

/// The ending that most of the file's lines have.
pub fn line_ending(text: &str) -> &'static str {
    const ENDINGS: [&str; 3] = ["\r", "\r\n", "\n"];
    if !text.contains('\r') {
        return "\n";
    }
    let mut counts = [0; 3];
    for (_, ending) in split_lines(text) {
        if let Some(index) = ENDINGS.iter().position(|&known| known == ending) {
            counts[index] += 1;
        }
    }
    let commonest = ENDINGS.into_iter().zip(counts).max_by_key(|pair| pair.1);
    commonest.map_or("\n", |pair| pair.0)
}

/// Where the last line of `text` starts.
pub fn line_start(text: &str) -> usize {
    let last_break = text.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r'));
    last_break.map_or(0, |at| at + 1)
}

pub fn indent_of(line: &str) -> &str {
    let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    &line[..blanks.count()]
}

/// Line and column of a byte offset, counted from 1.
pub fn place_of(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(offset)];
    let column = before[line_start(before)..].chars().count();
    (count_breaks(before) + 1, column + 1)
}
