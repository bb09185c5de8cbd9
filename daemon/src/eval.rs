//! Cross-validates on the very files that a model would be learned from.

use std::collections::BTreeMap;

use style_corpus::{commit_sources, folder_sources};
use style_engine::{Evaluation, Language, evaluate};

use crate::house::House;
use crate::{EvalAnswer, Message, Origin};

pub(crate) fn answer(origin: &Origin) -> Result<EvalAnswer, Message> {
    let house = House::of(origin)?;
    let mut languages = BTreeMap::new();
    for language in Language::all() {
        languages
            .extend(measure(&house, language)?.map(|figures| (language.name().into(), figures)));
    }
    let notice = languages
        .is_empty()
        .then(|| house.too_little("code", &house.commits()));
    Ok(EvalAnswer {
        languages,
        notices: Vec::from_iter(notice),
    })
}

fn measure(house: &House, language: &'static Language) -> Result<Option<Evaluation>, Message> {
    if let Some(corpus) = &house.corpus {
        return Ok(evaluate(language, &folder_sources(corpus, language)?));
    }
    for commit in house.commits() {
        if let Some(figures) = evaluate(language, &commit_sources(house.repo()?, commit, language)?)
        {
            return Ok(Some(figures));
        }
    }
    Ok(None)
}
