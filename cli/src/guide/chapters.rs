//! What the guide holds, and in what order.

use style_daemon::{Excerpt, Excerpts, GuideAnswer, LanguageGuide};
use style_engine::{ConventionHabit, Example, FolderShare, Habit, Language, StyleGuide, Topic};

use super::{conventions, places};
use crate::terminal::{count, escape, grouped};

const TOPICS: [(Topic, &str); 6] = [
    (Topic::Indentation, "Indentation"),
    (Topic::LineLimit, "Line length"),
    (Topic::Braces, "Braces and line breaks"),
    (Topic::Spacing, "Spacing"),
    (Topic::Wrapping, "Wrapping"),
    (Topic::BlankLines, "Blank lines"),
];

pub const SPLIT_HEADING: &str = "Where the team is split";

pub const FOOTER: &str = "Made by `style describe`. Each figure says how often the code keeps to the rule, \
    out of all the places where it had the choice.";

/// The guide to one style. Its prose marks `code` with backticks, and is safe for a terminal.
pub struct Chapter<'a> {
    pub title: String,
    pub introduction: Vec<String>,
    pub sections: Vec<Section<'a>>,
    /// How many lines of the introduction are no rules: where the style is from, and what could be turned on.
    remarks: usize,
}

impl Chapter<'_> {
    /// The lines of the introduction that say what the team has set.
    pub fn settings(&self) -> &[String] {
        &self.introduction[self.remarks..]
    }
}

pub struct Section<'a> {
    pub heading: &'static str,
    pub rules: Vec<Rule<'a>>,
}

pub struct Rule<'a> {
    text: &'a str,
    times: usize,
    out_of: usize,
    pub is_split: bool,
    pub example: Option<Shown<'a>>,
    /// The other way and its share, where the team is split.
    pub rival: Option<(String, Option<Shown<'a>>)>,
}

pub type Shown<'a> = (&'a Example, &'a Excerpt);

/// For each language, its chapters.
pub fn languages(guide: &GuideAnswer) -> impl Iterator<Item = Vec<Chapter<'_>>> {
    let languages = guide.answer.languages.iter().zip(&guide.folders);
    (languages.zip(&guide.conventions)).map(|((language, folders), conventions)| {
        let mut chapters = chapters(language, folders);
        for (chapter, kept) in chapters.iter_mut().zip(conventions) {
            add_conventions(chapter, kept, &language.excerpts);
            if let Some(advice) = conventions::setting(guide, kept) {
                chapter.introduction.insert(chapter.remarks, advice);
                chapter.remarks += 1;
            }
        }
        let limits = guide.linter_limits.iter();
        let limits = limits.filter(|limit| limit.language == language.language);
        let lines = limits.filter_map(|limit| {
            let (file, columns) = limit.source.as_ref().zip(limit.columns)?;
            Some(escape(&format!("{file} sets the line limit to {columns}.")))
        });
        if let Some(first) = chapters.first_mut() {
            first.introduction.extend(lines);
        }
        chapters
    })
}

fn chapters<'a>(guide: &'a LanguageGuide, folders: &[Vec<FolderShare>]) -> Vec<Chapter<'a>> {
    let language = Language::named(&guide.language).map_or(&*guide.language, |it| it.title());
    let chapter = |(style, folders): (&'a StyleGuide, &Vec<FolderShare>)| Chapter {
        title: escape(&match guide.styles.len() {
            1 => format!("The {language} style"),
            _ => format!("The {language} style in {}", places::title(folders)),
        }),
        introduction: introduction(guide, style, folders),
        sections: sections(style, &guide.excerpts),
        remarks: 1 + usize::from(guide.styles.len() > 1),
    };
    guide.styles.iter().zip(folders).map(chapter).collect()
}

/// They come after the habits that the team agrees on.
fn add_conventions<'a>(
    chapter: &mut Chapter<'a>,
    kept: &'a [ConventionHabit],
    excerpts: &'a Excerpts,
) {
    let rule = |habit: &'a ConventionHabit| Rule {
        text: &habit.text,
        times: habit.times,
        out_of: habit.out_of,
        is_split: false,
        example: (habit.example.as_ref()).and_then(|it| excerpts.get_key_value(it)),
        rival: None,
    };
    if !kept.is_empty() {
        let at = (chapter.sections).partition_point(|it| it.heading != SPLIT_HEADING);
        let section = Section {
            heading: conventions::HEADING,
            rules: kept.iter().map(rule).collect(),
        };
        chapter.sections.insert(at, section);
    }
}

fn introduction(guide: &LanguageGuide, style: &StyleGuide, folders: &[FolderShare]) -> Vec<String> {
    let files = count(style.summary.files, "file");
    let folder = match style.folder.as_str() {
        "" => String::new(),
        folder => format!(" under {folder}/"),
    };
    let learned = format!("Learned from {files}{folder} in {}.", guide.provenance);
    let styles = guide.styles.len();
    let places = (styles > 1).then(|| {
        let places = places::counts(folders);
        format!("It is one of {styles} styles here, and has {places}.")
    });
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
        .chain(places)
        .chain(limit)
        .chain(overruled)
        .chain(adopted);
    lines.map(|line| escape(&line)).collect()
}

fn sections<'a>(style: &'a StyleGuide, excerpts: &'a Excerpts) -> Vec<Section<'a>> {
    let shown = |example: &Option<Example>| excerpts.get_key_value(example.as_ref()?);
    let rule = |habit: &'a Habit| Rule {
        text: &habit.text,
        times: habit.times,
        out_of: habit.out_of,
        is_split: habit.is_split(),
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
    pub fn text(&self) -> String {
        escape(self.text)
    }

    pub fn share(&self) -> String {
        percentage(self.times, self.out_of)
    }

    /// `412 of 414`.
    pub fn count(&self) -> String {
        format!("{} of {}", grouped(self.times), grouped(self.out_of))
    }
}

/// Rounded down, so that 100% means always.
fn percentage(times: usize, out_of: usize) -> String {
    match times * 1000 / out_of.max(1) {
        permille @ 990..1000 => format!("99.{}%", permille % 10),
        permille => format!("{}%", permille / 10),
    }
}
