//! Puts into words the lines that formatting leaves over the limit.

use style_engine::Overlong;

use crate::{FileAnswer, Finding, Message};

pub(crate) fn finding(line: Overlong) -> Finding {
    let Overlong { width, limit, .. } = line;
    Finding {
        line: line.line,
        column: line.column,
        source_line: line.source_line.into(),
        expected: format!("expected a line of at most {limit} columns, found {width}"),
        precedent: None,
    }
}

/// One for a file, as many would drown the other notices. `check` lists every line.
pub(crate) fn notice((file, lines): (&FileAnswer, &[Finding])) -> Option<Message> {
    let (first, others) = lines.split_first()?;
    let more = match others {
        [] => String::new(),
        [other] => format!(" (line {} is too long as well)", other.line),
        _ => format!(" ({} more lines are too long)", others.len()),
    };
    let (name, line, column) = (file.name(), first.line, first.column);
    let text = format!(
        "{name}:{line}:{column}: shorten by hand: {}{more}",
        first.expected
    );
    Some(Message::new(text))
}
