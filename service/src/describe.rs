//! The house style as a guide, with its examples looked up.

use style_corpus::OnProgress;
use style_engine::{FolderShare, Habit};

use crate::project::Project;
use crate::{DescribeAnswer, LanguageGuide, Message};

/// A [`DescribeAnswer`] that also says where each style is found.
#[derive(Debug)]
#[non_exhaustive]
pub struct GuideAnswer {
    pub answer: DescribeAnswer,
    /// For each language and each of its styles, in the order of `answer`.
    pub folders: Vec<Vec<Vec<FolderShare>>>,
}

pub(crate) fn answer(project: &Project, progress: OnProgress) -> Result<GuideAnswer, Message> {
    let (commits, mut notices) = (project.commits(), Vec::new());
    let mut editor = project.editor_configs();
    let work_dir = project.repo.as_ref().map(|repo| repo.work_dir());
    let root = project
        .corpus
        .as_deref()
        .or(work_dir)
        .unwrap_or(project.dir());
    let (mut languages, mut folders) = (Vec::new(), Vec::new());
    for language in project.languages() {
        let Some(model) = project.model(language, &commits, progress, &mut notices)? else {
            continue;
        };
        let styles =
            (model.learned.model).describe(|path| project.preferences(editor.of(&root.join(path))));
        let habits = styles.iter().flat_map(|style| &style.habits);
        folders.push(model.learned.model.style_folders());
        languages.push(LanguageGuide {
            language: language.name().to_owned(),
            provenance: project.provenance(&model),
            excerpts: project.excerpts(&model, habits.flat_map(Habit::examples)),
            styles,
        });
    }
    notices.append(&mut editor.notices);
    if languages.is_empty() {
        notices.push(project.no_style(&commits));
    }
    let answer = DescribeAnswer { languages, notices };
    Ok(GuideAnswer { answer, folders })
}
