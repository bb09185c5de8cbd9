//! The house style as a guide, with its examples looked up.

use style_corpus::OnProgress;
use style_engine::{Convention, ConventionHabit, FolderShare, Habit};
use style_repo::SETTINGS_FILE;

use crate::editorconfig::EDITORCONFIG_FILE;
use crate::project::Project;
use crate::{DescribeAnswer, LanguageGuide, LimitStatus, Message, limits};

/// A [`DescribeAnswer`] that also says where each style is found.
#[derive(Debug)]
#[non_exhaustive]
pub struct GuideAnswer {
    pub answer: DescribeAnswer,
    /// For each language and each of its styles, in the order of `answer`.
    pub folders: Vec<Vec<Vec<FolderShare>>>,
    /// Likewise, the conventions that each style keeps, be they on or off.
    pub conventions: Vec<Vec<Vec<ConventionHabit>>>,
    /// Those that the settings turn on.
    pub conventions_on: Vec<Convention>,
    /// The line limits that come from the files of other tools.
    pub linter_limits: Vec<LimitStatus>,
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
    let (mut languages, mut folders, mut conventions) = (Vec::new(), Vec::new(), Vec::new());
    for language in project.languages() {
        let Some(model) = project.model(language, &commits, progress, &mut notices)? else {
            continue;
        };
        let taught = project.with_examples(&model.learned.model, &mut notices)?;
        let described = match taught.habits.is_empty() {
            true => taught.model,
            false => taught.with_guide(&project.samples(&model, progress)?),
        };
        let styles = described.describe(|path| project.preferences(editor.of(&root.join(path))));
        let habits = styles.iter().flat_map(|style| &style.habits);
        let kept = described.convention_habits();
        let examples = (habits.flat_map(Habit::examples))
            .chain(kept.iter().flatten().flat_map(|it| &it.example));
        folders.push(model.learned.model.style_folders());
        languages.push(LanguageGuide {
            language: language.name().to_owned(),
            provenance: project.provenance(&model),
            excerpts: project.excerpts(&model, examples),
            styles,
        });
        conventions.push(kept);
    }
    notices.append(&mut editor.notices);
    if languages.is_empty() {
        notices.push(project.no_style(&commits));
    }
    let answer = DescribeAnswer { languages, notices };
    Ok(GuideAnswer {
        answer,
        folders,
        conventions,
        conventions_on: project.coverage.conventions.clone(),
        linter_limits: linter_limits(project)?,
    })
}

fn linter_limits(project: &Project) -> Result<Vec<LimitStatus>, Message> {
    if !project.learns_from_git() {
        return Ok(Vec::new());
    }
    let mut limits = limits::look(project)?;
    let is_linters = |file: &str| ![SETTINGS_FILE, EDITORCONFIG_FILE].contains(&file);
    limits.retain(|limit| limit.source.as_deref().is_some_and(is_linters));
    Ok(limits)
}
