//! `style eval`

mod arguments;
mod experiments;
mod plot;
mod series;
mod summary;
mod tables;

use std::collections::BTreeMap;

use anyhow::bail;
use serde::Serialize;
use style_daemon::{Evaluation, Origin, Verdict};

pub use self::arguments::{Arguments, ClassifierName};
use super::Exit;
use crate::{client, terminal, verdict};

/// One language, in JSON.
#[derive(Serialize)]
struct Judged<'a> {
    #[serde(flatten)]
    figures: &'a Evaluation,
    verdict: Option<&'a Verdict>,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    if !arguments.experiment.is_empty() {
        return experiments::run(&arguments);
    }
    let ([] | [_], &[classifier]) = (&arguments.dirs[..], &arguments.classifier[..]) else {
        bail!("only `--experiment` takes several folders or classifiers; measure one at a time");
    };
    let origin = Origin {
        corpus: arguments.dirs.first().cloned(),
        ..client::origin()?
    };
    let assessment = client::ask(|service| service.assess(&origin, classifier.into()))?;
    let answer = &assessment.answer;
    answer.notices.iter().for_each(terminal::notice);
    if arguments.json {
        let languages = answer.languages.iter().map(|(name, figures)| {
            let verdict = assessment.verdicts.get(name);
            (name, Judged { figures, verdict })
        });
        terminal::print(serde_json::to_string_pretty(&BTreeMap::from_iter(
            languages,
        ))?)?;
    } else if !answer.languages.is_empty() {
        let tables = answer.languages.iter();
        let tables = tables.map(|(language, figures)| summary::table(language, figures));
        terminal::print(Vec::from_iter(tables).join("\n\n"))?;
        assessment.verdict.iter().try_for_each(verdict::print)?;
    }
    Ok(Exit::Done)
}
