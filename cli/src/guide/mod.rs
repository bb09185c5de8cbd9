//! The style guide. This module says what it holds and in what order; the others give it a form.

mod html;
mod markdown;
mod text;

use clap::ValueEnum;
use style_daemon::{DescribeAnswer, Excerpt, Excerpts, LanguageGuide};
use style_engine::{Example, Habit, StyleGuide, Topic};

pub use text::print_opening;

use crate::terminal::{self, count, escape, grouped};

const TOPICS: [(Topic, &str); 6] = [
    (Topic::Indentation, "Indentation"),
    (Topic::LineLimit, "Line length"),
    (Topic::Braces, "Braces and line breaks"),
    (Topic::Spacing, "Spacing"),
    (Topic::Wrapping, "Wrapping"),
    (Topic::BlankLines, "Blank lines"),
];

const SPLIT_HEADING: &str = "Where the team is split";

const FOOTER: &str = "Made by `style describe`. Each figure says how often the code keeps to the rule, \
    out of all the places where it had the choice.";

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum GuideFormat {
    /// For a terminal
    #[default]
    Text,
    /// For a repository or a wiki
    Markdown,
    /// One page that needs no other file
    Html,
}

/// The guide to one style. Its prose marks `code` with backticks, and is safe for a terminal.
struct Chapter<'a> {
    title: String,
    introduction: Vec<String>,
    sections: Vec<Section<'a>>,
}

struct Section<'a> {
    heading: &'static str,
    rules: Vec<Rule<'a>>,
}

struct Rule<'a> {
    habit: &'a Habit,
    example: Option<Shown<'a>>,
    /// The other way and its share, where the team is split.
    rival: Option<(String, Option<Shown<'a>>)>,
}

type Shown<'a> = (&'a Example, &'a Excerpt);

pub fn print(answer: &DescribeAnswer, format: GuideFormat) -> anyhow::Result<()> {
    let chapters: Vec<_> = answer.languages.iter().flat_map(chapters).collect();
    match format {
        GuideFormat::Text => terminal::print(text::render(&chapters)),
        GuideFormat::Markdown => terminal::print_bytes(markdown::render(&chapters).as_bytes()),
        GuideFormat::Html => terminal::print_bytes(html::render(&chapters).as_bytes()),
    }
}

fn chapters(guide: &LanguageGuide) -> impl Iterator<Item = Chapter<'_>> {
    let styles = guide.styles.len();
    (1..)
        .zip(&guide.styles)
        .map(move |(number, style)| Chapter {
            title: match styles {
                1 => format!("The {} style", guide.language),
                _ => format!("The {} style, {number} of {styles}", guide.language),
            },
            introduction: introduction(guide, style),
            sections: sections(style, &guide.excerpts),
        })
}

fn introduction(guide: &LanguageGuide, style: &StyleGuide) -> Vec<String> {
    let files = count(style.summary.files, "file");
    let folder = match style.folder.as_str() {
        "" => String::new(),
        folder => format!(" under {folder}/"),
    };
    let learned = format!("Learned from {files}{folder} in {}.", guide.provenance);
    let overruled = style.overruled.iter().map(|setting| {
        format!("`.editorconfig` asks for {setting}, but the code plainly does otherwise, and the code wins.")
    });
    let limit = style
        .set_line_limit
        .map(|limit| format!("`.style.toml` sets the line limit to {limit}."));
    let adopted = (style.adopted.iter()).map(|setting| {
        format!("`.editorconfig` asks for {setting}. The code leaves that open, so it holds.")
    });
    let lines = [learned]
        .into_iter()
        .chain(limit)
        .chain(overruled)
        .chain(adopted);
    lines.map(|line| escape(&line)).collect()
}

fn sections<'a>(style: &'a StyleGuide, excerpts: &'a Excerpts) -> Vec<Section<'a>> {
    let shown = |example: &Option<Example>| excerpts.get_key_value(example.as_ref()?);
    let rule = |habit: &'a Habit| Rule {
        habit,
        example: shown(&habit.example),
        rival: habit
            .rival
            .as_ref()
            .filter(|_| habit.is_split())
            .map(|rival| {
                let text = format!(
                    "Or {} ({})",
                    rival.text,
                    percentage(rival.times, habit.out_of)
                );
                (escape(&text), shown(&rival.example))
            }),
    };
    let section = |heading, belongs: &dyn Fn(&&Habit) -> bool| Section {
        heading,
        rules: style.habits.iter().filter(belongs).map(rule).collect(),
    };
    let agreed =
        TOPICS.map(|(topic, heading)| section(heading, &|it| it.topic == topic && !it.is_split()));
    let split = section(SPLIT_HEADING, &|habit| habit.is_split());
    let all = agreed.into_iter().chain([split]);
    all.filter(|section| !section.rules.is_empty()).collect()
}

impl Rule<'_> {
    fn text(&self) -> String {
        escape(&self.habit.text)
    }

    fn share(&self) -> String {
        percentage(self.habit.times, self.habit.out_of)
    }

    /// `412 of 414`.
    fn count(&self) -> String {
        format!(
            "{} of {}",
            grouped(self.habit.times),
            grouped(self.habit.out_of)
        )
    }
}

/// Rounded down, so that 100% means always.
fn percentage(times: usize, out_of: usize) -> String {
    match times * 1000 / out_of.max(1) {
        permille @ 990..1000 => format!("99.{}%", permille % 10),
        permille => format!("{}%", permille / 10),
    }
}

/// The pieces of a sentence, each with whether it is code. A backtick that is itself quoted has two more
/// beside it.
fn spans(prose: &str) -> Vec<(bool, &str)> {
    let (mut spans, mut rest) = (Vec::new(), prose);
    while let Some((before, after)) = rest.split_once('`') {
        let Some((end, _)) = after.char_indices().skip(1).find(|&(_, it)| it == '`') else {
            break;
        };
        spans.extend([(false, before), (true, &after[..end])]);
        rest = &after[end + 1..];
    }
    spans.push((false, rest));
    spans
}
