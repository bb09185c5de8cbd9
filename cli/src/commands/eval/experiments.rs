//! `style eval --experiment`: each classifier on each corpus, and the results side by side.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use anyhow::Context;
use serde::Serialize;
use style_daemon::{Experiment, Origin, StudyRequest};

use super::arguments::{Arguments, ExperimentName};
use super::series::Series;
use super::{plot, tables};
use crate::client;
use crate::exit::Exit;
use crate::terminal::{self, escape};

const EXPERIMENTS: [(ExperimentName, Experiment); 4] = [
    (ExperimentName::LeaveOneOut, Experiment::LeaveOneOut),
    (ExperimentName::CorpusSize, Experiment::CorpusSize),
    (ExperimentName::K, Experiment::K),
    (
        ExperimentName::GrammarInvariance,
        Experiment::GrammarInvariance,
    ),
];

#[derive(Serialize)]
struct Results {
    studies: Vec<Series>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    // A bad name must not cost the minutes that come before it.
    for dir in &arguments.dirs {
        anyhow::ensure!(Path::new(dir).is_dir(), "{} is not a folder", dir.display());
    }
    if let Some(folder) = &arguments.plot {
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    }
    let results = Results {
        studies: study_all(arguments)?,
    };
    if arguments.json {
        terminal::print(serde_json::to_string_pretty(&results)?)?;
    } else if let Some(tables) = tables::all(&results.studies) {
        terminal::print(tables)?;
    }
    if let Some(folder) = &arguments.plot {
        for (name, svg) in plot::all(&results.studies) {
            let (path, svg) = (folder.join(name), svg?);
            fs::write(&path, svg).with_context(|| format!("cannot write {}", path.display()))?;
            terminal::say(format_args!("Drew {}.", escape(&path.to_string_lossy())));
        }
    }
    Ok(Exit::Done)
}

fn study_all(arguments: &Arguments) -> anyhow::Result<Vec<Series>> {
    let is_asked = |name| arguments.experiment.contains(&name);
    let experiments: Vec<_> = (EXPERIMENTS.into_iter())
        .filter(|&(name, _)| is_asked(name) || is_asked(ExperimentName::All))
        .map(|(_, experiment)| experiment)
        .collect();
    let corpora: Vec<Option<&OsString>> = match &arguments.dirs[..] {
        [] => vec![None],
        dirs => dirs.iter().map(Some).collect(),
    };
    let (mut all, mut said) = (Vec::new(), Vec::new());
    for dir in corpora {
        let origin = Origin {
            corpus: dir.cloned(),
            ..client::origin()?
        };
        let mut studies = Vec::new();
        for &classifier in &arguments.classifier {
            let request = StudyRequest {
                origin: &origin,
                classifier: classifier.into(),
                experiments: &experiments,
                most_held_out: arguments.hold_out,
            };
            let answer = client::ask(|service| service.study(&request))?;
            for notice in answer.notices {
                if !said.contains(&notice) {
                    terminal::notice(&notice);
                    said.push(notice);
                }
            }
            studies.extend(answer.studies);
        }
        studies.sort_by_key(|study| study.language);
        let is_mixed = studies.iter().any(|it| it.language != studies[0].language);
        let corpus = dir.map(|dir| dir.to_string_lossy().into_owned());
        all.extend(studies.into_iter().map(|study| Series {
            label: match &corpus {
                None => study.language.to_owned(),
                Some(corpus) if is_mixed => format!("{} ({})", escape(corpus), study.language),
                Some(corpus) => escape(corpus),
            },
            corpus: corpus.clone(),
            study,
        }));
    }
    Ok(all)
}
