//! One classifier's results on one corpus.

use serde::Serialize;
use style_daemon::Study;
use style_engine::Classifier;

#[derive(Serialize)]
pub struct Series {
    /// The folder as it was given, or `None` for the base.
    pub corpus: Option<String>,
    /// Tells this corpus and language from the others.
    #[serde(skip)]
    pub label: String,
    #[serde(flatten)]
    pub study: Study,
}

impl Series {
    pub fn classifier(&self) -> &'static str {
        match self.study.classifier {
            Classifier::Default => "default",
            Classifier::Paper => "paper",
        }
    }
}
