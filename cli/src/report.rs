//! The forms in which `check` shows its findings.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::ValueEnum;
use serde_json::{Value, json};
use style_daemon::{FileAnswer, Finding, FormatAnswer, Outcome};

use crate::{files, terminal};

/// A longer line is not shown, or it would cost its length again for each of its findings.
const MAX_SHOWN_BYTES: usize = 2000;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum OutputFormat {
    /// Each finding under its line of source
    #[default]
    Text,
    /// FILE:LINE:COLUMN: MESSAGE
    Concise,
    /// One object, for programs
    Json,
}

pub fn print(answer: &FormatAnswer, format: OutputFormat) -> anyhow::Result<()> {
    if format == OutputFormat::Json {
        return terminal::print(format_args!("{:#}", as_json(answer)));
    }
    for file in files::changed(answer) {
        let name = terminal::escape(&files::name(file).to_string_lossy());
        for finding in findings(file) {
            let expected = terminal::escape(&finding.expected);
            terminal::print(match format {
                OutputFormat::Text if finding.source_line.len() <= MAX_SHOWN_BYTES => {
                    snippet(&name, finding, &expected)
                }
                _ => format!("{name}:{}:{}: {expected}", finding.line, finding.column),
            })?;
        }
    }
    Ok(())
}

pub fn findings(file: &FileAnswer) -> &[Finding] {
    match &file.outcome {
        Outcome::Changed { findings, .. } => findings,
        _ => &[],
    }
}

/// The number of lines that were checked, and of the files that hold them.
pub fn checked(answer: &FormatAnswer) -> (usize, usize) {
    let lines = answer.files.iter().map(|file| file.lines);
    (
        lines.clone().sum(),
        lines.filter(|&lines| lines > 0).count(),
    )
}

fn snippet(name: &str, finding: &Finding, expected: &str) -> String {
    let before = finding.column.saturating_sub(1);
    // One character for one, so that the column stays true.
    let visible = |character| {
        if terminal::is_unsafe(character) {
            char::REPLACEMENT_CHARACTER
        } else {
            character
        }
    };
    let line: String = finding.source_line.chars().map(visible).collect();
    let mut starts = line.char_indices().skip(before).map(|(start, _)| start);
    let caret = starts.next().unwrap_or(line.len())..starts.next().unwrap_or(line.len());
    let source = Snippet::source(&line)
        .path(name)
        .line_start(finding.line)
        .annotation(AnnotationKind::Primary.span(caret));
    let group = Group::with_title(Level::WARNING.with_name("layout").primary_title(expected))
        .element(source);
    Renderer::styled().render(&[group]) + "\n"
}

fn as_json(answer: &FormatAnswer) -> Value {
    let (mut found, mut errors) = (Vec::new(), Vec::new());
    for file in &answer.files {
        let path = file.path.as_ref().map_or_else(
            || files::name(file).display().to_string(),
            ToString::to_string,
        );
        found.extend(findings(file).iter().map(
            |Finding {
                 line,
                 column,
                 expected,
                 ..
             }| {
                json!({ "path": path, "line": line, "column": column, "message": expected })
            },
        ));
        if let Outcome::Refused { reason, place } = &file.outcome {
            let (line, column) = place.unzip();
            errors.push(json!({ "path": path, "line": line, "column": column, "message": reason }));
        }
    }
    let (lines, files) = checked(answer);
    json!({
        "base": answer.comparison.as_ref().map(|comparison| &comparison.commit),
        "checked": { "files": files, "lines": lines },
        "findings": found,
        "errors": errors,
    })
}
