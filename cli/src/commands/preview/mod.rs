//! `style preview`

mod html;
mod json;

use std::fs;
use std::path::PathBuf;

use anstyle::Style;
use anyhow::Context;
use clap::Args;
use style_daemon::{PreviewAnswer, ReplayedCommit, ReplayedFile, Skipped};

use super::Exit;
use crate::terminal::{self, abbreviate, count, escape, grouped};
use crate::{client, patch, report, verdict};

#[derive(Args)]
pub struct Arguments {
    /// How many commits to replay, back from HEAD. By default 50, and up to 500 until 20 of them change source files
    #[arg(long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(i32::MAX)))]
    commits: Option<u32>,

    /// Print the commits, their diffs and the verdict as one JSON object
    #[arg(long)]
    json: bool,

    /// Write the diffs to FILE as one HTML page, and leave them out of the text
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let origin = client::origin()?;
    let answer = client::ask_counting("commits", |service, replayed| {
        service.preview(&origin, arguments.commits, replayed)
    })?;
    answer.notices.iter().for_each(terminal::notice);
    if arguments.json {
        report::print_json(&json::of(&answer))?;
    } else {
        if arguments.html.is_none() {
            touched(&answer).try_for_each(print_commit)?;
        }
        terminal::print(summary(&answer).join("\n"))?;
        answer.verdict.iter().try_for_each(verdict::print)?;
    }
    if let Some(file) = &arguments.html {
        let name = escape(&file.to_string_lossy());
        fs::write(file, html::render(&answer)).with_context(|| format!("cannot write {name}"))?;
        terminal::say(format_args!("Wrote the diffs to {name}."));
    }
    Ok(Exit::Done)
}

fn touched(answer: &PreviewAnswer) -> impl Iterator<Item = &ReplayedCommit> {
    (answer.commits.iter()).filter(|commit| commit.changed_lines() > 0)
}

fn print_commit(commit: &ReplayedCommit) -> anyhow::Result<()> {
    let bold = Style::new().bold();
    let (hash, subject) = (abbreviate(&commit.commit), escape(&commit.subject));
    let effect = effect(commit);
    terminal::print(format_args!("{bold}{hash} {subject}{bold:#}\n{effect}\n"))?;
    for diff in commit.files.iter().filter_map(diff) {
        patch::print_for_reading(&diff)?;
    }
    terminal::print("")
}

/// From the file as it was committed to the file as the hook would have it.
fn diff(file: &ReplayedFile) -> Option<Vec<u8>> {
    let [old, new] = file.texts.as_ref()?;
    Some(patch::patch(file.path.as_bytes(), old, new))
}

fn effect(commit: &ReplayedCommit) -> String {
    let written = count(commit.lines(), "line");
    let check = if commit.fails_check { "fail" } else { "pass" };
    let changed = commit.changed_lines();
    format!("{written} written, {changed} to change. `style check` would {check}.")
}

fn summary(answer: &PreviewAnswer) -> Vec<String> {
    let with = |why| answer.commits.iter().filter(|it| it.skipped == why).count();
    let total = |figure: fn(&ReplayedCommit) -> usize| answer.commits.iter().map(figure).sum();
    let skipped = [
        (Skipped::NoCode, "wrote no code to format"),
        (Skipped::NoModel, "came too early to learn a style for"),
        (Skipped::Unreadable, "could not be read"),
        (Skipped::CutOff, "had no parent in this clone"),
    ];
    let skipped = skipped.iter().filter(|(why, _)| with(Some(*why)) > 0);
    let skipped =
        Vec::from_iter(skipped.map(|(why, words)| format!("{} {words}", with(Some(*why)))));
    let mut replayed = format!("Replayed {}.", count(answer.commits.len(), "commit"));
    if !skipped.is_empty() {
        replayed += &format!(" Of these, {}.", terminal::listed(&skipped));
    }
    let effect = (with(None) > 0).then(|| {
        format!(
            "The hook would have {} {} of the {} with code: {} lines written, {} to change.",
            if answer.only_checks {
                "stopped"
            } else {
                "touched"
            },
            touched(answer).count(),
            count(with(None), "commit"),
            grouped(total(ReplayedCommit::lines)),
            grouped(total(ReplayedCommit::changed_lines)),
        )
    });
    [replayed].into_iter().chain(effect).collect()
}
