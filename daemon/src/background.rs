//! The daemon as the service sees it.

use std::io;
use std::time::Duration;

use style_engine::{Convention, Disagreement, ExampleFile};
use style_repo::Repo;
use style_service::backend::{Background, Done, ModelName, ModelQuery, Remote, Task};
use style_service::{Message, Mode};

use crate::control::Daemon;
use crate::link::Link;
use crate::retraining;
use crate::wire::{Reply, Request, WireError};

/// How long a request waits for the daemon, in all. A hung daemon must cost a commit well under a second.
const PATIENCE: Duration = Duration::from_millis(500);

impl Background for Daemon {
    fn connect(&self, repo: &Repo, is_ci: bool) -> Option<Box<dyn Remote>> {
        Some(Box::new(self.link_for(repo, PATIENCE, is_ci)?))
    }

    fn start_retraining(repo: &Repo) -> io::Result<()> {
        retraining::start(repo)
    }
}

impl Remote for Link {
    fn model(&mut self, query: ModelQuery) -> Result<ModelName, Message> {
        match self.ask(&Request::Model(query)) {
            Ok(Reply::Model(model)) => Ok(model),
            other => Err(failure(other)),
        }
    }

    fn format(
        &mut self,
        digest: String,
        mode: Mode,
        conventions: Vec<Convention>,
        examples: Vec<ExampleFile>,
        tasks: Vec<Task>,
    ) -> Result<(Vec<Done>, Vec<Disagreement>), Message> {
        let count = tasks.len();
        match self.ask(&Request::Format {
            digest,
            mode,
            conventions,
            examples,
            tasks,
        }) {
            Ok(Reply::Formatted(done, disagreements)) if done.len() == count => {
                Ok((done, disagreements))
            }
            other => Err(failure(other)),
        }
    }
}

fn failure(reply: Result<Reply, WireError>) -> Message {
    match reply {
        Ok(Reply::Declined(reason)) => Message::new(reason),
        Ok(_) => Message::new(WireError::Malformed.to_string()),
        Err(error) => Message::new(error.to_string()),
    }
}
