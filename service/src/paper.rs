//! Formats by the paper's classifier. The daemon holds no such model, so this process does the work.

use rayon::prelude::*;
use style_corpus::{paper_model_of_commit, paper_model_of_folder};
use style_engine::PaperModel;

use crate::Message;
use crate::batch::{Batch, Work};
use crate::formatter::{Done, Task};

impl Batch<'_> {
    /// `None` if there is nothing to learn from.
    pub fn by_paper(&mut self, works: &[&Work]) -> Result<Option<Vec<Done>>, Message> {
        if self.paper_model.is_none() {
            self.paper_model = self.learn_paper_model()?;
        }
        let Some(model) = &self.paper_model else {
            return Ok(None);
        };
        let run =
            |task: &Task| task.run_by(|request| model.review(request).map(Into::into), self.mode);
        Ok(Some(
            self.tasks(works, None, 1)?.par_iter().map(run).collect(),
        ))
    }

    fn learn_paper_model(&self) -> Result<Option<PaperModel>, Message> {
        if let Some(corpus) = &self.project.corpus {
            return Ok(paper_model_of_folder(corpus, self.language)?);
        }
        for &commit in self.commits {
            if let Some(model) = paper_model_of_commit(self.project.repo()?, commit, self.language)?
            {
                return Ok(Some(model));
            }
        }
        Ok(None)
    }
}
