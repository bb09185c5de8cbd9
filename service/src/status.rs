//! Describes the model: as it is stored, or after learning it.

use style_corpus::{Learned, OnProgress, combined_digest};
use style_engine::Language;
use style_repo::ObjectId;

use crate::project::{FoundModel, Project};
use crate::stored::Stored;
use crate::{LanguageModel, Message, ModelStatus, StatusAnswer};

pub(crate) fn learn(project: &Project, progress: OnProgress) -> Result<StatusAnswer, Message> {
    let commits = project.commits();
    let (mut languages, mut notices) = (Vec::new(), Vec::new());
    for &language in &project.coverage.languages {
        if let Some(FoundModel {
            learned,
            commit: Some(commit),
        }) = project.own_model(language, &commits, progress, &mut notices)?
        {
            languages.push(describe(language, commit, &learned));
        }
    }
    if languages.is_empty() && project.borrowed.is_none() {
        notices.push(project.no_style(&commits));
    }
    Ok(answer(project, languages, true, notices))
}

pub(crate) fn look(project: &Project) -> Result<StatusAnswer, Message> {
    let mut learner = project.learner()?;
    let (mut languages, mut current) = (Vec::new(), true);
    for &language in &project.coverage.languages {
        let stored = Stored::look_up(&mut learner, language, &project.commits());
        current &= stored.is_current();
        if let Stored::Current(commit, learned) | Stored::Older(commit, learned) = stored {
            languages.push(describe(language, commit, &learned));
        }
    }
    let notices = learner
        .into_notices()
        .into_iter()
        .map(Message::from)
        .collect();
    Ok(answer(project, languages, current, notices))
}

/// Whether learning would change nothing. Unlike [`look`], it reads no model.
pub(crate) fn is_current(project: &Project) -> Result<bool, Message> {
    let mut learner = project.learner()?;
    let commits = project.commits();
    Ok(project.coverage.languages.iter().all(|&language| {
        let commits = learner.worth_trying(&commits, language);
        let mut answers = commits.map(|commit| learner.has_enough(commit, language));
        answers.find(|&enough| enough != Some(false)) != Some(None)
    }))
}

fn describe(language: &Language, commit: ObjectId, learned: &Learned) -> LanguageModel {
    LanguageModel {
        language: language.name().to_owned(),
        commit: commit.to_string(),
        digest: learned.digest.clone(),
        files: learned.model.files(),
        styles: learned
            .model
            .styles()
            .iter()
            .map(ToString::to_string)
            .collect(),
    }
}

fn answer(
    project: &Project,
    languages: Vec<LanguageModel>,
    current: bool,
    mut notices: Vec<Message>,
) -> StatusAnswer {
    // First, as the last notice is taken for the reason that there is no model.
    notices.splice(..0, project.coverage.other_version());
    let base = project.base.as_ref().map(|found| &found.base);
    StatusAnswer {
        trunk: base.ok().map(|base| base.trunk.clone()),
        base: base.ok().map(|base| base.commit.to_string()),
        no_base: base
            .err()
            .map(|cause| style_repo::Error::from(cause.clone()).into()),
        model: ModelStatus {
            commit: languages.first().map(|model| model.commit.clone()),
            digest: combined_digest(languages.iter().map(|model| model.digest.as_str())),
            files: languages.iter().map(|model| model.files).sum(),
            current,
            languages,
        },
        borrowed: project.borrowed.as_ref().map(|file| file.name.clone()),
        notices,
    }
}
