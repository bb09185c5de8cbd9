//! Measures a classifier on the very files that a model would be learned from.

use std::collections::BTreeMap;

use serde::Serialize;
use style_corpus::{commit_sources, folder_sources};
use style_engine::{
    Classifier, Curve, EvalFile, Experiments, Invariance, Language, LeaveOneOut, evaluate_by_file,
};

use crate::panics::guarded;
use crate::project::Project;
use crate::{EvalAnswer, Message, Origin, Service, Verdict, verdict};

/// One of the paper's experiments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    LeaveOneOut,
    CorpusSize,
    K,
    GrammarInvariance,
}

/// An [`EvalAnswer`], and what it means for the team. The paper's classifier gets no verdict.
#[derive(Debug)]
#[non_exhaustive]
pub struct Assessment {
    pub answer: EvalAnswer,
    /// On the files that are formatted, in all languages together.
    pub verdict: Option<Verdict>,
    /// On each language that has such files, by name.
    pub verdicts: BTreeMap<String, Verdict>,
}

pub struct StudyRequest<'a> {
    pub origin: &'a Origin,
    pub classifier: Classifier,
    pub experiments: &'a [Experiment],
    pub most_held_out: usize,
}

pub struct StudyAnswer {
    /// One for each language that has enough files.
    pub studies: Vec<Study>,
    pub notices: Vec<Message>,
}

/// The experiments on one language. One that was not asked for, or does not apply, is `None`.
#[derive(Serialize)]
pub struct Study {
    pub language: &'static str,
    pub classifier: Classifier,
    /// Those that parse.
    pub files: usize,
    pub leave_one_out: Option<LeaveOneOut>,
    pub corpus_size: Option<Curve>,
    pub k: Option<Curve>,
    pub grammar_invariance: Option<Invariance>,
}

impl<D> Service<'_, D> {
    /// Cross-validates on the files that would be learned from.
    pub fn eval(&self, origin: &Origin, classifier: Classifier) -> Result<EvalAnswer, Message> {
        Ok(self.assess(origin, classifier)?.answer)
    }

    /// The same, with a verdict.
    pub fn assess(&self, origin: &Origin, classifier: Classifier) -> Result<Assessment, Message> {
        guarded(|| {
            let project = Project::of(origin)?;
            let mut measured = BTreeMap::new();
            for language in Language::all() {
                let evaluate = |files: &[_]| evaluate_by_file(language, files, classifier);
                if let Some(figures) = measure(&project, language, evaluate)? {
                    measured.insert(language.name().to_owned(), figures);
                }
            }
            let judge = |languages: &[&_]| {
                verdict::of_files(&project, languages).filter(|_| classifier == Classifier::Default)
            };
            let verdict = judge(&Vec::from_iter(measured.values()));
            let verdicts = (measured.iter())
                .filter_map(|(name, figures)| Some((name.clone(), judge(&[figures])?)))
                .collect();
            let notice = match measured.keys().find_map(|name| Language::named(name)) {
                None => Some(project.too_little("code", &project.commits())),
                Some(_) if verdict.is_some() || origin.names_style() => None,
                Some(language) => (!project.coverage.languages.contains(&language)).then(|| {
                    let text = format!("{} is not on, so there is no verdict", language.name());
                    Message {
                        text,
                        ..project.coverage.is_off(language)
                    }
                }),
            };
            let answer = EvalAnswer {
                languages: measured
                    .into_iter()
                    .map(|(name, it)| (name, it.0))
                    .collect(),
                notices: Vec::from_iter(notice),
            };
            Ok(Assessment {
                answer,
                verdict,
                verdicts,
            })
        })
    }

    /// Runs the paper's experiments on the same files.
    pub fn study(&self, request: &StudyRequest) -> Result<StudyAnswer, Message> {
        guarded(|| {
            let project = Project::of(request.origin)?;
            let (mut studies, mut notices) = (Vec::new(), Vec::new());
            for language in Language::all() {
                let study = measure(&project, language, |files| study(request, language, files))?;
                let Some(study) = study else {
                    continue;
                };
                let asked = request.experiments.iter();
                notices.extend(asked.filter_map(|&it| obstacle(request, language, it)));
                studies.push(study);
            }
            if studies.is_empty() {
                notices.push(project.too_little("code", &project.commits()));
            }
            Ok(StudyAnswer { studies, notices })
        })
    }
}

/// `None` if there is too little to learn from.
fn study(request: &StudyRequest, language: &'static Language, files: &[EvalFile]) -> Option<Study> {
    let run = Experiments::new(language, files, request.classifier, request.most_held_out);
    let mut study = Study {
        language: language.name(),
        classifier: request.classifier,
        files: run.files(),
        leave_one_out: None,
        corpus_size: None,
        k: None,
        grammar_invariance: None,
    };
    for &experiment in request.experiments {
        match experiment {
            _ if obstacle(request, language, experiment).is_some() => {}
            Experiment::LeaveOneOut => study.leave_one_out = Some(run.leave_one_out()?),
            Experiment::CorpusSize => study.corpus_size = Some(run.corpus_size()?),
            Experiment::K => study.k = Some(run.k()?),
            Experiment::GrammarInvariance => {
                study.grammar_invariance = Some(run.grammar_invariance()?);
            }
        }
    }
    (study.files > 0).then_some(study)
}

/// Why an experiment does not apply.
fn obstacle(
    request: &StudyRequest,
    language: &Language,
    experiment: Experiment,
) -> Option<Message> {
    match experiment {
        Experiment::K if request.classifier != Classifier::Paper => Some(
            Message::new("the default classifier has no k to vary")
                .with_hint("only `--classifier paper` has one"),
        ),
        Experiment::GrammarInvariance if language.grammar_count() < 2 => {
            Some(Message::new(format!(
                "{} has one grammar, so there are no two results to compare",
                language.name()
            )))
        }
        _ => None,
    }
}

/// What `job` makes of the corpus, or else of the first commit that it can make anything of.
fn measure<T>(
    project: &Project,
    language: &'static Language,
    job: impl Fn(&[EvalFile]) -> Option<T>,
) -> Result<Option<T>, Message> {
    crate::own_languages::require(language)?;
    // Headers may learn from the files of another language, which has figures of its own.
    let own = |mut files: Vec<EvalFile>| {
        files.retain(|file| Language::for_path(file.path.as_ref()) == Some(language));
        files
    };
    if let Some(corpus) = &project.corpus {
        return Ok(job(&own(folder_sources(corpus, language)?)));
    }
    for commit in project.commits() {
        if let Some(figures) = job(&own(commit_sources(project.repo()?, commit, language)?)) {
            return Ok(Some(figures));
        }
    }
    Ok(None)
}
