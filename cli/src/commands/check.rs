//! `style check`

use std::ffi::{OsStr, OsString};

use clap::Args;
use style_daemon::{CheckAnswer, FormatAnswer, FormatRequest, Mode, Origin, Target};

use super::{Exit, HouseStyle};
use crate::report::{self, OutputFormat, Review};
use crate::terminal::{self, abbreviate, count, escape, shell_word};
use crate::{client, files, patch};

#[derive(Args)]
pub struct Arguments {
    /// Check these files and folders whole, instead of the lines changed since the base
    paths: Vec<OsString>,

    /// Check the staged lines
    #[arg(long, conflicts_with = "paths")]
    staged: bool,

    /// Print a patch that mends the findings, instead of a report
    #[arg(long, conflicts_with = "output_format")]
    diff: bool,

    /// The form of the report
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: OutputFormat,

    #[command(flatten)]
    house: HouseStyle,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let target = if arguments.staged {
        Target::Staged
    } else if arguments.paths.is_empty() {
        Target::Branch
    } else {
        Target::Paths {
            paths: arguments.paths.clone(),
            lines: None,
        }
    };
    let origin = arguments.house.origin()?;
    let request = FormatRequest {
        origin: origin.clone(),
        target,
        mode: Mode::Check,
    };
    let answer = client::ask(|service| service.check(request))?;
    let (trunk, review) = review(&origin).unzip();
    let review = review.unwrap_or_default();

    if arguments.diff {
        patch::print(&answer)?;
        answer
            .unread_notices()
            .chain(answer.overlong_notices())
            .for_each(|notice| terminal::notice(&notice));
    } else {
        report::print(&answer, arguments.output_format, &review)?;
    }
    let exit = files::report_trouble(&answer);
    let summary = summary(&answer, trunk.as_deref());
    let remedy = remedy(&arguments, &answer);
    if arguments.output_format == OutputFormat::Github {
        let verdict: Vec<_> = [&*summary].into_iter().chain(remedy.as_deref()).collect();
        report::step_summary::append(&answer, &review, &verdict);
        (remedy.as_deref()).map_or(Ok(()), report::github::print_notice)?;
    }
    terminal::say(summary);
    let Some(remedy) = remedy else {
        return Ok(exit);
    };
    terminal::say(remedy);
    Ok(exit.max(Exit::Found))
}

/// What an answer does not say of a run in CI: the trunk's name, and the commit that the review shows.
fn review(origin: &Origin) -> Option<(String, Review)> {
    let (ci, repo) = (origin.ci.as_ref()?, origin.repo().ok()?);
    let found = repo.find_base(origin.base.as_deref(), Some(ci)).ok()?;
    let review = Review(found.reviewed_head.map(|head| (repo, head)));
    Some((found.base.trunk, review))
}

fn summary(answer: &CheckAnswer, trunk: Option<&str>) -> String {
    let (lines, files) = report::checked(answer);
    let mut summary = format!(
        "Checked {} in {}",
        count(lines, "line"),
        count(files, "file")
    );
    if let Some(comparison) = &answer.comparison {
        summary += &format!(" changed since {}", abbreviate(&comparison.commit));
        let trunk = trunk.unwrap_or(&comparison.revision);
        if trunk != comparison.commit {
            summary += &format!(" ({})", escape(trunk));
        }
    }
    let findings: usize = report::flagged(answer).map(|it| it.findings().len()).sum();
    let unread = answer.unread().flat_map(|(_, unread)| unread);
    let unread = match unread.map(|it| it.lines.clone().count()).sum() {
        0 => String::new(),
        lines => format!(" {} could not be read.", count(lines, "more line")),
    };
    match report::flagged(answer).count() {
        0 => format!("{summary}: no findings.{unread}"),
        files => format!(
            "{summary}: {} in {}.{unread}",
            count(findings, "finding"),
            count(files, "file")
        ),
    }
}

/// `None` if there is nothing to mend.
fn remedy(arguments: &Arguments, answer: &CheckAnswer) -> Option<String> {
    let command = (files::changed(answer).next()).map(|_| fix(arguments, answer));
    let has_overlong = answer.overlong().any(|(_, lines)| !lines.is_empty());
    match (command, has_overlong) {
        (None, false) => None,
        (None, true) => Some("Shorten the lines that are too long by hand.".to_owned()),
        (Some(command), false) => Some(format!("To fix them, run: {command}")),
        (Some(command), true) => Some(format!(
            "Shorten the lines that are too long by hand. To fix the others, run: {command}"
        )),
    }
}

/// The command that formats just what was checked.
fn fix(arguments: &Arguments, answer: &FormatAnswer) -> String {
    let word = |word: &OsStr| shell_word(&word.to_string_lossy());
    let mut command = vec!["style format".to_owned()];
    let compared = answer
        .comparison
        .as_ref()
        .map(|comparison| &comparison.revision);
    let base = compared.or(arguments.house.base.as_ref());
    command.extend(base.map(|base| format!("--base {}", shell_word(base))));
    let house = &arguments.house;
    for (flag, value) in [("--corpus", &house.corpus), ("--model", &house.model)] {
        command.extend(value.iter().map(|value| format!("{flag} {}", word(value))));
    }
    if arguments.staged {
        command.push("--staged".to_owned());
    } else if compared.is_none() {
        let mut names = arguments.paths.clone();
        if names.is_empty() {
            names.extend(files::changed(answer).map(|file| files::name(file).into()));
        }
        if names
            .iter()
            .any(|name| name.as_encoded_bytes().starts_with(b"-"))
        {
            command.push("--".to_owned());
        }
        command.extend(names.iter().map(|name| word(name)));
    }
    command.join(" ")
}
