//! `style format`

use std::ffi::OsString;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::Path;

use anyhow::{Context, bail};
use clap::{ArgGroup, Args};
use style_daemon::{FormatAnswer, FormatRequest, Message, Mode, Origin, Outcome, Target};
use style_engine::Language;
use style_hooks::{Rewrite, rewrite_files};
use style_repo::{Place, nearest_word};

use super::eval::ClassifierName;
use super::{Exit, HouseStyle};
use crate::terminal::{self, count, escape};
use crate::{client, files, patch};

#[derive(Args)]
#[command(group(ArgGroup::new("named").args(["paths", "stdin_filename", "stdin_language"])))]
pub struct Arguments {
    /// Format these files and folders whole, instead of the lines that differ from HEAD
    paths: Vec<OsString>,

    /// Format the staged lines, as the commit hook does. With paths, only the lines staged in them. Outside a
    /// commit, a named file with nothing staged is checked whole
    #[arg(long, conflicts_with_all = ["lines", "stdin_filename", "stdin_language"])]
    staged: bool,

    /// Format only lines A to B of one file, counted from 1. May be repeated
    #[arg(long, value_name = "A:B", value_parser = parse_lines, requires = "named")]
    lines: Vec<RangeInclusive<usize>>,

    /// Print a patch, and write nothing
    #[arg(long)]
    diff: bool,

    /// Format standard input as if it were this file, and print the result, or on failure the input
    #[arg(long, value_name = "NAME")]
    stdin_filename: Option<OsString>,

    /// Format standard input as a new file in this language, or with this extension, and print the result
    #[arg(long, value_name = "LANGUAGE")]
    stdin_language: Option<String>,

    /// Ignore the layout of the input, instead of keeping what is plausible
    #[arg(long)]
    from_scratch: bool,

    /// What decides the layout
    #[arg(long, value_name = "NAME", default_value = "default")]
    classifier: ClassifierName,

    #[command(flatten)]
    house: HouseStyle,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let mut origin = arguments.house.origin()?;
    let mode = match arguments.classifier {
        ClassifierName::Paper => Mode::Paper,
        ClassifierName::Default if arguments.from_scratch => Mode::FromScratch,
        ClassifierName::Default => Mode::Conform,
    };
    if arguments.staged && !arguments.diff {
        return super::hook::format_staged(origin, mode, &arguments.paths);
    }
    if arguments.staged && !arguments.paths.is_empty() {
        bail!("`--staged --diff` takes no paths");
    }
    // If there is none, the service says whether that matters.
    origin.place = Place::of(Path::new(&origin.dir)).ok();
    let target = target(&arguments)?;
    let input = match &target {
        Target::Buffer { source, .. } => Some(source.clone()),
        _ => None,
    };
    let request = FormatRequest {
        origin: origin.clone(),
        target,
        mode,
    };
    let answer = client::ask(|service| service.rewrite(request));

    if let Some(input) = input.filter(|_| !arguments.diff) {
        // An editor replaces its buffer with this, so whatever went wrong, the text must come back.
        match answer
            .as_ref()
            .ok()
            .and_then(|answer| answer.files.first())
            .map(|file| &file.outcome)
        {
            Some(Outcome::Changed { new, .. }) => terminal::print_bytes(new)?,
            _ => terminal::print_bytes(&input)?,
        }
        return Ok(files::report_trouble(&answer?));
    }
    let answer = answer?;
    let exit = files::report_trouble(&answer);
    if arguments.diff {
        patch::print(&answer)?;
        return Ok(exit);
    }
    Ok(exit.max(write(&origin, answer)?))
}

fn target(arguments: &Arguments) -> anyhow::Result<Target> {
    let mut lines = arguments.lines.clone();
    lines.sort_by_key(|range| *range.start());
    let lines = (!lines.is_empty()).then_some(lines);
    if lines.is_some() && arguments.paths.len() > 1 {
        bail!("`--lines` takes only one file");
    }
    Ok(if let Some(name) = arguments.stdin_filename.clone() {
        Target::Buffer {
            name,
            source: read_input()?,
            lines,
        }
    } else if let Some(language) = &arguments.stdin_language {
        let (name, source) = (name_in(language), read_input()?);
        if name.is_err() && !arguments.diff {
            terminal::print_bytes(&source)?;
        }
        Target::Buffer {
            name: name?,
            source,
            lines,
        }
    } else if !arguments.paths.is_empty() {
        Target::Paths {
            paths: arguments.paths.clone(),
            lines,
        }
    } else if arguments.staged {
        Target::Staged
    } else if arguments.house.base.is_some() {
        Target::Branch
    } else {
        Target::Uncommitted
    })
}

fn read_input() -> anyhow::Result<Vec<u8>> {
    let mut source = Vec::new();
    io::stdin()
        .read_to_end(&mut source)
        .context("cannot read standard input")?;
    Ok(source)
}

/// A name for a file of which only the language, or the extension, is known.
fn name_in(language: &str) -> Result<OsString, Message> {
    let extension = Language::named(language).map_or(language, |it| it.extension());
    let name = format!("stdin.{extension}");
    if Language::for_path(Path::new(&name)).is_some() {
        return Ok(name.into());
    }
    let known = Vec::from_iter(Language::all().iter().map(Language::name));
    let hint = match nearest_word(language, known.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("the languages are `{}`", known.join("`, `")),
    };
    Err(Message::new(format!("unknown language `{language}`")).with_hint(hint))
}

fn parse_lines(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a first and a last line, counted from 1, such as 10:25"),
    }
}

/// Rewrites the files that changed, and says how many did.
fn write(origin: &Origin, answer: FormatAnswer) -> anyhow::Result<Exit> {
    let fitting = answer
        .files
        .iter()
        .filter(|file| matches!(file.outcome, Outcome::Fits))
        .count();
    let is_empty = answer.files.is_empty();
    // Only what lies in the work tree can be recorded for undo.
    let [mut inside, mut outside] = [(); 2].map(|()| (Vec::new(), Vec::new()));
    for file in answer.files {
        let name = files::name(&file);
        if let Outcome::Changed { old, new, .. } = file.outcome {
            let (names, rewrites) = if file.path.is_some() {
                &mut inside
            } else {
                &mut outside
            };
            names.push(name);
            rewrites.push(Rewrite {
                path: file.location.into(),
                old,
                new,
            });
        }
    }
    let repo = (!inside.0.is_empty()).then(|| origin.repo()).transpose()?;

    let (mut written, mut exit) = (Vec::new(), Exit::Done);
    for (repo, (names, rewrites)) in [(repo.as_ref(), inside), (None, outside)] {
        for (name, outcome) in names.into_iter().zip(rewrite_files(repo, &rewrites)?) {
            match outcome {
                Ok(()) => written.push(name),
                Err(cause) => {
                    terminal::error(&Message::new(format!("{}: {cause}", name.display())));
                    exit = Exit::Trouble;
                }
            }
        }
    }

    let unchanged = format!("{} left unchanged", count(fitting, "file"));
    let formatted = match &written[..] {
        [name] => escape(&name.to_string_lossy()),
        names => count(names.len(), "file"),
    };
    match (written.len(), fitting) {
        (0, 0) if is_empty => terminal::say("Nothing to format."),
        (0, 0) => {}
        (0, _) => terminal::say(format_args!("{unchanged}.")),
        (_, 0) => terminal::say(format_args!("Formatted {formatted}.")),
        _ => terminal::say(format_args!("Formatted {formatted}; {unchanged}.")),
    }
    Ok(exit)
}
