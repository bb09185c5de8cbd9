//! `style explain`

use std::ffi::OsString;

use anstyle::Style;
use clap::Args;
use style_daemon::{ExplainAnswer, ExplainRequest};
use style_engine::{Alternative, Decision};

use super::{Exit, HouseStyle};
use crate::terminal::{self, escape, grouped};
use crate::{client, excerpt};

#[derive(Args)]
pub struct Arguments {
    /// A line, as `check` names it. A column asks about the gap before the token there
    #[arg(value_name = "FILE:LINE[:COLUMN]", value_parser = parse_place)]
    place: Place,

    #[command(flatten)]
    house: HouseStyle,
}

#[derive(Clone, Debug, PartialEq)]
struct Place {
    file: OsString,
    line: usize,
    column: Option<usize>,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let Place { file, line, column } = arguments.place;
    let request = ExplainRequest {
        origin: arguments.house.origin()?,
        file,
        line,
        column,
    };
    let explained = client::ask(|service| service.explain_why(&request))?;
    let answer = &explained.answer;
    answer.notices.iter().for_each(terminal::notice);
    let name = escape(&request.file.to_string_lossy());
    for (decision, reason) in answer.decisions.iter().zip(&explained.reasons) {
        terminal::print(explanation(&name, decision, reason, answer).join("\n") + "\n")?;
    }
    if !answer.decisions.is_empty() {
        let provenance = escape(&answer.provenance);
        let scope = match explained.is_of_change {
            true => "the lines that differ from the base are formatted, as `style check` does",
            false => "the whole file is formatted",
        };
        terminal::print(format_args!(
            "This holds when {scope}.\nCounts and lines are from {provenance}."
        ))?;
    }
    Ok(Exit::Done)
}

fn parse_place(text: &str) -> Result<Place, &'static str> {
    fn split(text: &str) -> Option<(&str, usize)> {
        let (rest, number) = text.rsplit_once(':')?;
        Some((rest, number.parse().ok()?))
    }
    // A place that is copied from a report may end in a colon.
    let place =
        split(text.strip_suffix(':').unwrap_or(text)).map(|(rest, last)| match split(rest) {
            Some((file, line)) => (file, line, Some(last)),
            None => (rest, last, None),
        });
    match place {
        Some((file, line @ 1.., column @ (None | Some(1..)))) if !file.is_empty() => Ok(Place {
            file: file.into(),
            line,
            column,
        }),
        _ => Err("expected a file and a line, counted from 1, such as src/Crane.java:16"),
    }
}

fn explanation(
    name: &str,
    decision: &Decision,
    reason: &str,
    answer: &ExplainAnswer,
) -> Vec<String> {
    let (bold, dim) = (Style::new().bold(), Style::new().dimmed());
    let mut lines = vec![
        format!("{bold}{}{bold:#}", escape(&decision.question)),
        format!("  at {name}:{}:{}", decision.line, decision.column),
    ];
    if let Some(source) = &answer.source {
        lines.extend(excerpt::pointed(source, decision.column));
    }
    lines.push(format!("  {}", escape(&verdict(decision))));
    lines.push(format!("  Why: {}.", escape(reason)));
    if decision.alternatives.is_empty() {
        return lines;
    }

    let width = decision.alternatives.iter().map(|it| it.answer.len()).max();
    let width = width.unwrap_or(0).max("answer".len());
    lines.push(format!(
        "\n  {dim}{:width$}  likelihood  in like places{dim:#}",
        "answer"
    ));
    for alternative in &decision.alternatives {
        lines.push(row(alternative, decision.out_of, width));
    }

    if !decision.neighbours.is_empty() {
        lines.push("\n  The nearest examples:".to_owned());
    }
    for neighbour in &decision.neighbours {
        let place = excerpt::place(&neighbour.example);
        lines.push(format!("  - {place} {dim}({}){dim:#}", neighbour.answer));
        lines.extend(
            answer
                .excerpts
                .get(&neighbour.example)
                .into_iter()
                .flat_map(excerpt::numbered),
        );
    }
    lines
}

fn verdict(decision: &Decision) -> String {
    let Decision { typed, decided, .. } = decision;
    match typed == decided {
        true => format!("Stays as typed: {typed}."),
        false => format!("Typed: {typed}. Formatting makes it: {decided}."),
    }
}

fn row(alternative: &Alternative, out_of: usize, width: usize) -> String {
    let share = match 100.0 * alternative.share {
        ..0.05 => "<0.1%".to_owned(),
        99.95.. => ">99.9%".to_owned(),
        percent => format!("{percent:.1}%"),
    };
    let count = match out_of {
        0 => "too few to count".to_owned(),
        _ => format!("{} of {}", grouped(alternative.times), grouped(out_of)),
    };
    format!("  {:width$}  {share:>10}  {count}", alternative.answer)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_may_hold_colons() {
        let place = parse_place(r"C:\a:b.java:3:7:").unwrap();
        assert_eq!((place.line, place.column), (3, Some(7)));
        assert_eq!(place.file, r"C:\a:b.java");
        for wrong in ["A.java", "A.java:0", "A.java:1:0", ":3", "A.java:x"] {
            assert!(parse_place(wrong).is_err(), "{wrong}");
        }
    }
}
