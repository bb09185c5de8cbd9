//! A style that can be lent: for each language a model, and what to learn it from again.
//!
//! A model's bytes mean something only to the release that trained it. So the corpus goes with it, scrubbed
//! of its words, and any other release learns from that.

use std::collections::BTreeMap;

use style_engine::{Language, Model};

use crate::training::{digest, train};
use crate::{Error, Learned, OnProgress, Progress, Source, samples_of};

/// A name is left unscrubbed if one file in this many has it, and `FEWEST_SHARERS` at least. Layout can
/// depend on such a name, and a rarer one says more about the code than about its style.
const SHARED_ONE_IN: usize = 20;
const FEWEST_SHARERS: usize = 5;

/// By the name of the language, which this release need not know.
#[derive(Default)]
pub struct Export(pub BTreeMap<String, Part>);

#[derive(Default)]
pub struct Part {
    pub(crate) model: Vec<u8>,
    /// Scrubbed.
    pub sources: Vec<Source>,
}

impl Part {
    /// `sources` are those that `model` was learned from.
    pub fn new(model: &Model, mut sources: Vec<Source>) -> Self {
        let texts: Vec<_> = sources.iter().map(|file| &file.text[..]).collect();
        let shared_by = (sources.len() / SHARED_ONE_IN).max(FEWEST_SHARERS);
        let mut scrubbed = model.scrub(&texts, shared_by).into_iter();
        sources.retain_mut(|file| {
            let text = scrubbed.next().flatten();
            text.map(|text| file.text = text.into_bytes()).is_some()
        });
        Self {
            model: model.to_bytes(),
            sources,
        }
    }

    /// The model as it was saved, unless another release trained it.
    pub fn saved_model(&self, language: &Language) -> Option<Learned> {
        let model = Model::from_bytes(&self.model).ok()?;
        (model.language() == language).then(|| Learned {
            model,
            digest: digest(&self.model),
        })
    }

    /// The model that this release makes of the scrubbed corpus. `None` if there is too little of it.
    pub fn learn(
        &self,
        language: &'static Language,
        progress: OnProgress,
    ) -> Result<Option<Learned>, Error> {
        progress(Progress::Started);
        let files = samples_of(language, &self.sources, progress)?;
        let learned = train(language, files, progress).map(|(learned, _)| learned);
        let has_model = learned.is_some();
        progress(Progress::Finished { has_model });
        Ok(learned)
    }

    pub fn replace_model(&mut self, model: &Model) {
        self.model = model.to_bytes();
    }
}
