//! `style eval`

mod arguments;
mod experiments;
mod plot;
mod series;
mod summary;
mod svg;
mod tables;

use anyhow::bail;
use style_daemon::Origin;

pub use self::arguments::{Arguments, ClassifierName};
use super::Exit;
use crate::{client, terminal};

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
    let answer = client::ask(|service| service.eval(&origin, classifier.into()))?;
    answer.notices.iter().for_each(terminal::notice);
    if arguments.json {
        terminal::print(serde_json::to_string_pretty(&answer.languages)?)?;
    } else if !answer.languages.is_empty() {
        let tables = answer.languages.iter();
        let tables = tables.map(|(language, figures)| summary::table(language, figures));
        terminal::print(Vec::from_iter(tables).join("\n\n"))?;
    }
    Ok(Exit::Done)
}
