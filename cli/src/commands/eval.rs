//! `style eval`

use std::ffi::OsString;

use clap::Args;
use style_daemon::{Evaluation, Origin};

use super::Exit;
use crate::client;
use crate::terminal::{self, count, escape};

#[derive(Args)]
pub struct Arguments {
    /// A plain folder to measure, instead of the files of the base
    dir: Option<OsString>,

    /// Print one JSON object, with the figures of each language under its name
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let origin = Origin {
        corpus: arguments.dir,
        ..client::origin()?
    };
    let answer = client::ask(|service| service.eval(&origin))?;
    answer.notices.iter().for_each(terminal::notice);
    if arguments.json {
        terminal::print(serde_json::to_string_pretty(&answer.languages)?)?;
    } else {
        for (language, figures) in &answer.languages {
            terminal::print(table(language, figures))?;
        }
    }
    Ok(Exit::Done)
}

fn table(language: &str, figures: &Evaluation) -> String {
    let percent = |value: f64| format!("{value:.1}%");
    let rate = figures.error_rate;
    let quartiles = format!(
        "the same for the median file (quartiles {:.2}% and {:.2}%)",
        rate.lower, rate.upper
    );
    let rows = [
        (
            "quiet",
            format!("{:.1}", figures.quiet),
            "lines in 1,000 changed in code as its authors left it",
        ),
        (
            "repair",
            percent(figures.repair),
            "of small slips undone exactly",
        ),
        (
            "restyle",
            percent(figures.restyle),
            "of lines exact, starting from a foreign style",
        ),
        (
            "restore",
            percent(figures.restore),
            "of lines exact, starting from no layout at all",
        ),
        (
            "gaps",
            format!("{:.2}%", figures.gaps),
            "of gaps between tokens wrong, from no layout at all",
        ),
        ("error rate", format!("{:.2}%", rate.median), &quartiles),
        (
            "damaged",
            figures.damaged.to_string(),
            "results refused for changing more than whitespace",
        ),
        (
            "unstable",
            figures.unstable.to_string(),
            "results that a second run changed again",
        ),
    ];

    let mut lines = vec![format!(
        "{language}: {}, each formatted by a model that never saw it ({} folds)",
        count(figures.files, "file"),
        figures.folds
    )];
    if figures.skipped > 0 {
        lines.push(format!(
            "Left out for not parsing: {}",
            count(figures.skipped, "file")
        ));
    }
    lines.push(String::new());
    lines.extend(rows.map(|(name, value, meaning)| format!("  {name:<11}{value:>7}  {meaning}")));
    if !figures.least_consistent.is_empty() {
        lines.push("\nLeast consistent files, with the lines that would change:\n".to_owned());
    }
    lines.extend(figures.least_consistent.iter().map(|file| {
        format!(
            "  {:>5} of {:<5}  {}",
            file.changed_lines,
            file.lines,
            escape(&file.path)
        )
    }));
    lines.join("\n")
}
