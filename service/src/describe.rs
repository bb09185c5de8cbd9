//! The house style as a guide, with its examples looked up.

use style_corpus::OnProgress;
use style_engine::Habit;

use crate::house::House;
use crate::{DescribeAnswer, LanguageGuide, Message};

pub(crate) fn answer(house: &House, progress: OnProgress) -> Result<DescribeAnswer, Message> {
    let (commits, mut notices) = (house.commits(), Vec::new());
    let mut editor = house.editor_configs();
    let work_dir = house.repo.as_ref().map(|repo| repo.work_dir());
    let root = house.corpus.as_deref().or(work_dir).unwrap_or(house.dir());
    let mut languages = Vec::new();
    for language in house.languages() {
        let Some(model) = house.model(language, &commits, progress, &mut notices)? else {
            continue;
        };
        let styles =
            (model.learned.model).describe(|path| house.preferences(editor.of(&root.join(path))));
        let habits = styles.iter().flat_map(|style| &style.habits);
        languages.push(LanguageGuide {
            language: language.name().to_owned(),
            provenance: house.provenance(&model),
            excerpts: house.excerpts(&model, habits.flat_map(Habit::examples)),
            styles,
        });
    }
    notices.append(&mut editor.notices);
    if languages.is_empty() {
        notices.push(house.no_style(&commits));
    }
    Ok(DescribeAnswer { languages, notices })
}
