//! Answers one client. Whatever goes wrong here ends this connection, and nothing else.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use rayon::prelude::*;
use style_engine::Language;
use style_repo::{ObjectId, Repo};
use style_service::Message;
use style_service::backend::{ModelName, ModelQuery, Stored};
use tokio::io::AsyncWriteExt;
use tokio::time::timeout;

use super::last_answer::{LastAnswer, Store};
use super::state::State;
use super::tasks::{blocking, locked};
use crate::RepositoryStatus;
use crate::platform::Accepted;
use crate::wire::{self, Reply, Request, WireError};

/// A client that is silent for this long, or does not read its reply, loses its connection.
const PATIENCE: Duration = Duration::from_secs(10);

pub(super) async fn serve(state: &Arc<State>, mut stream: Accepted) {
    loop {
        match timeout(PATIENCE, exchange(state, &mut stream)).await {
            Ok(Ok(())) => {}
            Ok(Err(WireError::Io(error))) if error.kind() == ErrorKind::UnexpectedEof => return,
            Ok(Err(error)) => return tracing::info!("a request was dropped: {error}"),
            Err(_) => return tracing::info!("a silent client was dropped"),
        }
    }
}

async fn exchange(state: &Arc<State>, stream: &mut Accepted) -> Result<(), WireError> {
    let build = &state.resources.daemon.build;
    let body = wire::read(stream).await?;
    let reply = match wire::decode(build, &body) {
        Ok(request) => answer(state, request).await,
        Err(error) => Err(Message::new(error.to_string())),
    };
    let reply = reply.unwrap_or_else(|cause| {
        tracing::info!("a request was declined: {cause}");
        Reply::Declined(cause.text)
    });
    Ok(stream.write_all(&wire::encode(build, &reply)?).await?)
}

async fn answer(state: &Arc<State>, request: Request<'static>) -> Result<Reply, Message> {
    match request {
        Request::Model(query) => {
            let state = Arc::clone(state);
            blocking(move || name_model(&state, &query).map(Reply::Model)).await
        }
        Request::Format {
            digest,
            mode,
            conventions,
            examples,
            tasks,
        } => {
            let learned = state.resources.memory.recall(&digest);
            let learned = learned.ok_or_else(|| Message::new("that model has left memory"))?;
            blocking(move || {
                let model = learned.model.with_conventions(&conventions);
                let taught = model.with_examples(&examples);
                let tasks = tasks.par_iter().with_max_len(1);
                let done = tasks.map(|task| task.run(&taught.model, mode));
                Ok(Reply::Formatted(done.collect(), taught.disagreements))
            })
            .await
        }
        Request::Status => Ok(Reply::Status(status(state))),
        Request::Reload => {
            state.reload().await;
            Ok(Reply::Reloaded)
        }
    }
}

/// The store says which model it is, just as it would to the client, so the two cannot disagree.
fn name_model(state: &State, query: &ModelQuery) -> Result<ModelName, Message> {
    let known = locked(&state.last_answer)
        .as_ref()
        .and_then(|it| it.to(query));
    if let Some(name) = known.filter(|it| state.resources.memory.touch(&it.digest)) {
        return Ok(name);
    }
    let malformed = || Message::new(WireError::Malformed.to_string());
    let language = Language::named(&query.language).ok_or_else(malformed)?;
    let commits: Option<Vec<_>> = query.commits.iter().map(ObjectId::from_hex).collect();
    let commits = commits.ok_or_else(malformed)?;
    let repo = watched_repo(state, query)?;
    // The clone may gain what it lacked without a write to the store.
    let store = Store::of(&repo).filter(|_| repo.completeness().is_empty());
    let stored = state.resources.memory.look_up(&repo, language, &commits)?;
    if !stored.is_current()
        && let Some(keeper) = locked(&state.keepers).get(repo.common_dir())
    {
        keeper.nudge();
    }
    let store = store.filter(|_| stored.is_current());
    let (commit, learned) = match stored {
        Stored::Current(commit, learned) => (commit, learned),
        Stored::Older(commit, learned) if query.accepts_older => (commit, learned),
        _ => return Err(Message::new("there is no model of that base")),
    };
    let name = ModelName {
        digest: learned.digest.clone(),
        commit: commit.to_string(),
        styles: learned.model.styles().len(),
    };
    *locked(&state.last_answer) = store.map(|it| LastAnswer::new(query.clone(), it, name.clone()));
    Ok(name)
}

/// Git is asked where the repository is only when the client disagrees with its last answer.
fn watched_repo(state: &State, query: &ModelQuery) -> Result<Repo, Message> {
    let is_meant = |repo: &Repo| {
        repo.git_dir() == query.git_dir && locked(&state.keepers).contains_key(repo.common_dir())
    };
    let last = locked(&state.last_place).clone();
    let last = last.filter(|place| place.work_dir() == query.work_dir);
    if let Some(repo) = last.map(|place| place.open()).filter(is_meant) {
        return Ok(repo);
    }
    let repo = Repo::discover(Path::new(&query.work_dir))?;
    if !is_meant(&repo) {
        return Err(Message::new("that repository is not watched"));
    }
    *locked(&state.last_place) = Some(repo.place().clone());
    Ok(repo)
}

fn status(state: &State) -> Vec<RepositoryStatus> {
    let keepers = locked(&state.keepers);
    let statuses = keepers.iter().map(|(git_dir, keeper)| RepositoryStatus {
        is_in_memory: state.resources.memory.holds(git_dir),
        ..keeper.status()
    });
    statuses.collect()
}
