//! The style guide. `chapters` says what it holds, and the other modules give it a form.

mod chapters;
mod compact;
mod conventions;
mod html;
mod markdown;
mod places;
mod text;

use clap::ValueEnum;
use style_daemon::GuideAnswer;

pub use text::print_opening;

use self::chapters::languages;
use crate::terminal;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum GuideFormat {
    /// For a terminal
    #[default]
    Text,
    /// For a repository or a wiki
    Markdown,
    /// One page that needs no other file
    Html,
    /// The rules alone, for the instructions of a coding agent
    Compact,
}

pub fn print(guide: &GuideAnswer, format: GuideFormat) -> anyhow::Result<()> {
    let chapters: Vec<_> = languages(guide).flatten().collect();
    match format {
        GuideFormat::Text => terminal::print(text::render(&chapters)),
        GuideFormat::Markdown => terminal::print_bytes(markdown::render(&chapters).as_bytes()),
        GuideFormat::Compact => terminal::print(compact::render(&chapters)),
        GuideFormat::Html => terminal::print_bytes(html::render(&chapters).as_bytes()),
    }
}
