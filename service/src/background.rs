//! What the service asks of a daemon. The daemon's crate depends on this one, and so supplies the answers.

use std::ffi::OsString;
use std::io;

use serde::{Deserialize, Serialize};
use style_corpus::OnProgress;
use style_engine::{Convention, Disagreement, ExampleFile};
use style_repo::Repo;

use crate::formatter::{Done, Task};
use crate::project::Project;
use crate::{Memory, Message, Mode};

/// Keeps models ready between requests.
pub trait Background {
    /// `None` if the request must do its own work.
    fn connect(&self, repo: &Repo, is_ci: bool) -> Option<Box<dyn Remote>>;

    /// Has the models brought up to date by another process, and does not wait. It needs no daemon.
    fn start_retraining(repo: &Repo) -> io::Result<()>;
}

/// One request's way to the models in a daemon's memory. It must not be used again after an error.
pub trait Remote {
    fn model(&mut self, query: ModelQuery) -> Result<ModelName, Message>;

    /// Runs each task by the model of that digest, as the examples change it.
    fn format(
        &mut self,
        digest: String,
        mode: Mode,
        conventions: Vec<Convention>,
        examples: Vec<ExampleFile>,
        tasks: Vec<Task>,
    ) -> Result<(Vec<Done>, Vec<Disagreement>), Message>;
}

/// Asks which model to use.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ModelQuery {
    pub work_dir: OsString,
    pub git_dir: OsString,
    pub language: String,
    /// The commits to learn from, best first.
    pub commits: Vec<String>,
    /// Stands for all else that their models depend on.
    pub selection: String,
    pub accepts_older: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ModelName {
    pub digest: String,
    pub commit: String,
    pub styles: usize,
}

pub(crate) type Link = Option<Box<dyn Remote>>;

pub(crate) type StartRetraining = fn(&Repo) -> io::Result<()>;

/// What a request has at its disposal, whatever the type of the daemon.
pub(crate) struct Resources<'a> {
    pub progress: OnProgress<'a>,
    /// Set while a commit waits. Then the last finished model will do, once this has started a newer one.
    pub learn_later: Option<StartRetraining>,
    pub link: &'a dyn Fn(&Project) -> Link,
    pub memory: Option<&'a Memory>,
}
