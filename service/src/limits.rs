//! Says which line limit holds for each language, and where it came from.

use std::collections::BTreeSet;

use serde::Serialize;
use style_corpus::language_of;
use style_engine::{Authority, Language, Model};
use style_repo::{RepoPath, SETTINGS_FILE};

use crate::Message;
use crate::editorconfig::EDITORCONFIG_FILE;
use crate::linters::Found;
use crate::project::Project;
use crate::stored::Stored;

/// The line limit of some of a language's files.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct LimitStatus {
    pub language: String,
    /// `None` if nothing sets one, and the code keeps to none.
    pub columns: Option<u16>,
    /// The file that sets it. `None` if it was learned from the code.
    pub source: Option<String>,
    /// Another tool's file whose limit does not hold, as the code plainly ignores it, and that limit.
    pub ignored: Option<(String, u16)>,
}

/// Without learning. Where there is no model yet, it is what the files say.
pub(crate) fn look(project: &Project) -> Result<Vec<LimitStatus>, Message> {
    let (repo, mut learner) = (project.repo()?, project.learner()?);
    let files = project.head.map(|head| repo.files(head)).transpose()?;
    let paths = files.iter().flat_map(|it| it.iter()).map(|file| &file.path);
    let paths = Vec::from_iter(paths.filter(|path| project.coverage.covers(path)));
    let (mut editor, mut limits) = (project.editor_configs(), BTreeSet::new());
    for &language in &project.coverage.languages {
        let learned = match Stored::look_up(&mut learner, language, &project.commits()) {
            Stored::Current(_, learned) | Stored::Older(_, learned) => Some(learned),
            Stored::TooLittle => continue,
            Stored::NotLearned => None,
        };
        let model = learned.as_ref().map(|learned| &learned.model);
        let mut folders = BTreeSet::new();
        for &path in &paths {
            if language_of(path) == Some(language) && folders.insert(path.folder()) {
                let preferences = project.preferences(editor.of(&repo.work_path(path)));
                let linter = project.linter(&repo.work_path(path), language, &preferences);
                limits.extend(status(language, path, &preferences, linter, model));
            }
        }
    }
    Ok(limits.into_iter().collect())
}

fn status(
    language: &Language,
    path: &RepoPath,
    preferences: &style_engine::Preferences,
    linter: Option<Found>,
    model: Option<&Model>,
) -> Option<LimitStatus> {
    let asked = linter.as_ref().map(|it| it.limit.columns());
    let limit = match model {
        Some(model) => (model.with_linter(linter.as_ref().map(|it| it.limit.clone())))
            .line_limit(&path.to_string(), preferences),
        None => Some(
            (preferences.line_limit.map(|it| (it, Authority::Settings)))
                .or(asked.map(|it| (it, Authority::Linter)))
                .or((preferences.editor.line_limit).map(|it| (it, Authority::Editor)))?,
        ),
    };
    let file = linter.map(|it| it.file);
    let (source, ignored) = match limit.map(|it| it.1) {
        Some(Authority::Settings) => (Some(SETTINGS_FILE.to_owned()), None),
        Some(Authority::Linter) => (file, None),
        Some(Authority::Editor) => (Some(EDITORCONFIG_FILE.to_owned()), file.zip(asked)),
        _ => (None, file.zip(asked)),
    };
    Some(LimitStatus {
        language: language.name().to_owned(),
        columns: limit.map(|it| it.0),
        source,
        ignored,
    })
}
