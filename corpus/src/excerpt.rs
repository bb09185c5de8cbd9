//! The lines that show one gap of a corpus.

/// How far above its own line an excerpt may start.
const MOST_LINES_ABOVE: usize = 4;

/// One `line` of `text`, counted from 1, and if `from_above` those from the last one before it that is not
/// blank. `None` if the text has no such line.
pub fn excerpt(text: &str, line: usize, from_above: bool) -> Option<Vec<&str>> {
    let text = text.trim_start_matches('\u{feff}');
    let lines =
        (text.split('\n')).flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    let mut lines: Vec<_> = lines.take(line).collect();
    let last = line.checked_sub(1).filter(|&last| last < lines.len())?;
    let mut above = (last.saturating_sub(MOST_LINES_ABOVE)..last).rev();
    let first = above.find(|&at| from_above && !lines[at].trim().is_empty());
    Some(lines.split_off(first.unwrap_or(last)))
}
