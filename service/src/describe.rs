//! The house style as a guide, with its examples looked up.

use style_corpus::OnProgress;
use style_engine::Habit;

use crate::project::Project;
use crate::{DescribeAnswer, LanguageGuide, Message};

pub(crate) fn answer(project: &Project, progress: OnProgress) -> Result<DescribeAnswer, Message> {
    let (commits, mut notices) = (project.commits(), Vec::new());
    let mut editor = project.editor_configs();
    let work_dir = project.repo.as_ref().map(|repo| repo.work_dir());
    let root = project
        .corpus
        .as_deref()
        .or(work_dir)
        .unwrap_or(project.dir());
    let mut languages = Vec::new();
    for language in project.languages() {
        let Some(model) = project.model(language, &commits, progress, &mut notices)? else {
            continue;
        };
        let styles =
            (model.learned.model).describe(|path| project.preferences(editor.of(&root.join(path))));
        let habits = styles.iter().flat_map(|style| &style.habits);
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
    Ok(DescribeAnswer { languages, notices })
}
