//! The client's end of the socket.

use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use tokio::io::AsyncWriteExt;
use tokio::runtime::{self, Runtime};
use tokio::time::error::Elapsed;
use tokio::time::timeout;

use crate::platform;
use crate::wire::{self, Reply, Request, WireError};

/// How long a process leaves alone a daemon that kept it waiting. One commit may make several requests.
const RESPITE: Duration = Duration::from_secs(10);

static LAST_TIMEOUT: Mutex<Option<Instant>> = Mutex::new(None);

/// Whether this process has given up on the daemon a moment ago.
pub(crate) fn has_just_timed_out() -> bool {
    let last = *LAST_TIMEOUT.lock().unwrap_or_else(PoisonError::into_inner);
    last.is_some_and(|last| last.elapsed() < RESPITE)
}

fn timed_out(_: Elapsed) -> WireError {
    *LAST_TIMEOUT.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
    WireError::TimedOut
}

/// A connection that gives up on the daemon once all its exchanges together have used up its patience.
pub(crate) struct Link {
    stream: platform::Stream,
    runtime: Runtime,
    build: String,
    patience: Duration,
    pub pid: Option<u32>,
}

impl Link {
    /// Succeeds at once if a daemon listens, even one that is hung.
    pub fn open(socket: &Path, build: &str, patience: Duration) -> Result<Self, WireError> {
        let runtime = runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        let connect = async { timeout(patience, platform::connect(socket)).await };
        let (stream, pid) = runtime.block_on(connect).map_err(timed_out)??;
        Ok(Self {
            stream,
            runtime,
            build: build.to_owned(),
            patience,
            pid,
        })
    }

    /// After an error the stream may be out of step, so the link must not be used again.
    pub fn ask(&mut self, request: &Request) -> Result<Reply, WireError> {
        let frame = wire::encode(&self.build, request)?;
        let (start, patience, stream) = (Instant::now(), self.patience, &mut self.stream);
        let exchange = async {
            stream.write_all(&frame).await?;
            wire::read(stream).await
        };
        let body = self
            .runtime
            .block_on(async { timeout(patience, exchange).await });
        self.patience = patience.saturating_sub(start.elapsed());
        wire::decode(&self.build, &body.map_err(timed_out)??)
    }
}
