//! The two reports for people.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use style_daemon::{CheckAnswer, FileAnswer, Outcome};
use style_engine::decode;

use super::entry::{self, Entry, LAYOUT_RULE};
use super::fix::{Fix, line_spans};
use super::{Flagged, flagged};
use crate::files;
use crate::terminal::{self, escape};

/// How much of a line is shown on each side of the caret. All of it would cost the line's length again
/// for each of its findings.
const SHOWN_BYTES: usize = 120;

/// How many lines are shown of a block as it is mended.
const SHOWN_LINES: usize = 6;

pub fn print_lines(answer: &CheckAnswer) -> anyhow::Result<()> {
    for flagged in flagged(answer) {
        let name = line_start(flagged.file);
        for finding in flagged.findings() {
            let message = escape(&entry::message(finding));
            let (line, column) = (finding.line, finding.column);
            terminal::print(format_args!("{name}:{line}:{column}: {message}"))?;
        }
    }
    Ok(())
}

/// A file's name, as a line can start with it.
fn line_start(file: &FileAnswer) -> String {
    let name = escape(&files::name(file).to_string_lossy());
    // GitHub Actions takes a line that starts so for a command.
    match name.trim_start().starts_with("::") {
        true => format!("./{name}"),
        false => name,
    }
}

pub fn print_unread(answer: &CheckAnswer) -> anyhow::Result<()> {
    entry::unread(answer).try_for_each(|code| {
        let (line, column) = code.place.unwrap_or((1, 1));
        terminal::print(format_args!(
            "{}:{line}:{column}: {}",
            line_start(code.file),
            code.message()
        ))
    })
}

pub fn print_snippets<'a>(all: impl Iterator<Item = Flagged<'a>>) -> anyhow::Result<()> {
    for flagged in all {
        let name = escape(&files::name(flagged.file).to_string_lossy());
        let [old, new] = match &flagged.file.outcome {
            Outcome::Changed { old, new, .. } => {
                [old, new].map(|it| decode(it).unwrap_or_default())
            }
            _ => Default::default(),
        };
        let mut mended = Mended::new(&old, &new);
        for entry in flagged.entries() {
            terminal::print(snippet(&name, &entry, &mut mended))?;
        }
    }
    Ok(())
}

fn snippet(name: &str, entry: &Entry, mended: &mut Mended) -> String {
    let finding = entry.finding;
    let caret = entry.located.caret.start.utf8_column - 1;
    let (line, caret) = excerpt(&finding.source_line, caret);
    let source = Snippet::source(&line)
        .path(name)
        .line_start(finding.line)
        .annotation(AnnotationKind::Primary.span(caret..line.ceil_char_boundary(caret + 1)));
    let level = Level::WARNING.with_name(LAYOUT_RULE);
    let evidence = entry::evidence(finding).map(|text| Level::NOTE.message(escape(&text)));
    let group = Group::with_title(level.primary_title(escape(&finding.expected)))
        .element(source)
        .elements(evidence);
    let help = entry.located.fix.as_ref().map(|fix| {
        let lines = Snippet::<Annotation>::source(mended.lines(fix))
            .line_start(fix.range.start.line)
            .fold(false);
        Group::with_title(Level::HELP.secondary_title("formatting makes it")).element(lines)
    });

    // The renderer counts the column from the start of the excerpt, and cannot be told otherwise.
    let place = |column| format!(":{}:{column}\n", finding.line);
    let counted = place(line[..caret].chars().count() + 1);
    let rendered = Renderer::styled().render(&Vec::from_iter([group].into_iter().chain(help)));
    rendered.replacen(&counted, &place(finding.column), 1) + "\n"
}

/// Finds each fix of a file in the formatted text, where the other fixes on its lines are made too.
struct Mended<'a> {
    old_lines: Vec<Range<usize>>,
    new_lines: Vec<Range<usize>>,
    new: &'a str,
    /// Bytes that the fixes so far have added.
    growth: isize,
}

impl<'a> Mended<'a> {
    fn new(old: &str, new: &'a str) -> Self {
        // A fix may end past the last line break.
        let end = old.len()..old.len();
        Self {
            old_lines: line_spans(old).chain([end]).collect(),
            new_lines: line_spans(new).collect(),
            new,
            growth: 0,
        }
    }

    /// The first of the lines that the next fix touches.
    fn lines(&mut self, fix: &Fix) -> String {
        let [from, to] = [fix.range.start, fix.range.end].map(|place| {
            let line = self.old_lines.get(place.line - 1);
            line.map_or(0, |line| line.start) + place.utf8_column - 1
        });
        let start = from.saturating_add_signed(self.growth);
        let end = start + fix.text.len();
        self.growth = end as isize - to as isize;

        let first = self.new_lines.partition_point(|line| line.start <= start);
        let lines = &self.new_lines[first.saturating_sub(1)..];
        let mut lines = lines.iter().take_while(|line| line.start <= end);
        let mut shown = Vec::from_iter(
            lines
                .by_ref()
                .take(SHOWN_LINES)
                .map(|line| excerpt(&self.new[line.clone()], start.saturating_sub(line.start)).0),
        );
        shown.extend(lines.next().map(|_| "...".to_owned()));
        shown.join("\n")
    }
}

/// The part of a line around the byte at `caret`, safe for a terminal, and where that byte is in it.
fn excerpt(line: &str, caret: usize) -> (String, usize) {
    let caret = line.floor_char_boundary(caret);
    let start = line.floor_char_boundary(caret.saturating_sub(SHOWN_BYTES));
    let end = line.ceil_char_boundary(caret + SHOWN_BYTES);
    let visible = |character| {
        if terminal::is_unsafe(character) {
            char::REPLACEMENT_CHARACTER
        } else {
            character
        }
    };
    let cut = |is_cut| if is_cut { "..." } else { "" };

    let mut excerpt = cut(start > 0).to_owned();
    excerpt.extend(line[start..caret].chars().map(visible));
    let shown_caret = excerpt.len();
    excerpt.extend(line[caret..end].chars().map(visible));
    (excerpt + cut(end < line.len()), shown_caret)
}
