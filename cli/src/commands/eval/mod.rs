//! `style eval`

mod experiments;
mod plot;
mod summary;
mod svg;
mod tables;

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::bail;
use clap::{Args, ValueEnum};
use style_daemon::Origin;
use style_engine::Classifier;

use self::experiments::ExperimentName;
use super::Exit;
use crate::{client, terminal};

#[derive(Args)]
pub struct Arguments {
    /// A plain folder to measure, instead of the files of the base. Experiments take several
    #[arg(value_name = "DIR")]
    dirs: Vec<OsString>,

    /// Print the figures as one JSON object
    #[arg(long)]
    json: bool,

    /// What to measure. Experiments take both, with a comma between them
    #[arg(
        long,
        value_name = "NAME",
        value_delimiter = ',',
        default_value = "default"
    )]
    classifier: Vec<ClassifierName>,

    /// Run these experiments of the paper, instead of cross-validation
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    experiment: Vec<ExperimentName>,

    /// Hold out at most N files, or `all`, taken by a hash of their paths. Each costs a training
    #[arg(long, value_name = "N", default_value = "50", value_parser = parse_bound)]
    #[arg(requires = "experiment")]
    hold_out: usize,

    /// Also draw each experiment, as an SVG file in this folder
    #[arg(long, value_name = "FOLDER", requires = "experiment")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ClassifierName {
    /// The one that the hook uses
    Default,
    /// The nearest neighbours of Parr and Vinju's paper, which always work from scratch
    Paper,
}

impl From<ClassifierName> for Classifier {
    fn from(name: ClassifierName) -> Self {
        match name {
            ClassifierName::Default => Self::Default,
            ClassifierName::Paper => Self::Paper,
        }
    }
}

fn parse_bound(text: &str) -> Result<usize, &'static str> {
    match (text, text.parse()) {
        ("all", _) => Ok(usize::MAX),
        (_, Ok(bound @ 1..)) => Ok(bound),
        _ => Err("expected a number of files, at least 1, or `all`"),
    }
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
