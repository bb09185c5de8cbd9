//! The forms in which `check` shows its findings, with one module for each reader.

mod changes;
mod checkstyle;
mod entry;
pub mod fix;
mod flagged;
pub mod github;
mod gitlab;
mod json;
mod numbering;
mod rdjson;
mod sarif;
pub mod step_summary;
mod stream;
mod suggestion;
mod text;

use clap::ValueEnum;
use style_daemon::CheckAnswer;

pub use entry::{LAYOUT_RULE, message};
pub use flagged::{Flagged, checked, flagged};
pub use numbering::Review;
pub use stream::print as print_json;
pub use text::print_snippets;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum OutputFormat {
    /// Each finding under its line of source
    #[default]
    Text,
    /// FILE:LINE:COLUMN: MESSAGE
    Concise,
    /// One object with fixes, for programs
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// A GitLab Code Quality report
    Gitlab,
    /// SARIF 2.1.0 with fixes, for code scanning
    Sarif,
    /// Checkstyle's XML
    Checkstyle,
    /// Reviewdog's JSON with suggestions
    Rdjson,
}

/// The formats that end up in a review number lines by `review`. SARIF does not: code scanning maps the lines of
/// a merge itself.
pub fn print(answer: &CheckAnswer, format: OutputFormat, review: &Review) -> anyhow::Result<()> {
    match format {
        OutputFormat::Text => {
            text::print_unread(answer).and_then(|()| print_snippets(flagged(answer)))
        }
        OutputFormat::Concise => {
            text::print_unread(answer).and_then(|()| text::print_lines(answer))
        }
        OutputFormat::Json => json::print(answer),
        OutputFormat::Github => github::print(answer, review),
        OutputFormat::Gitlab => gitlab::print(answer, review),
        OutputFormat::Sarif => sarif::print(answer),
        OutputFormat::Checkstyle => checkstyle::print(answer),
        OutputFormat::Rdjson => rdjson::print(answer, review),
    }
}
