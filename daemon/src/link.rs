//! The client's end of the socket.

use std::time::{Duration, Instant};

use tokio::io::AsyncWriteExt;
use tokio::runtime::{self, Runtime};
use tokio::time::timeout;

use crate::wire::{self, Reply, Request, WireError};
use crate::{Daemon, platform};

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
    pub fn open(daemon: &Daemon, patience: Duration) -> Result<Self, WireError> {
        let runtime = runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        let socket = daemon.home.socket();
        let connect = async { timeout(patience, platform::connect(&socket)).await };
        let (stream, pid) = runtime.block_on(connect).or(Err(WireError::TimedOut))??;
        Ok(Self {
            stream,
            runtime,
            build: daemon.build.clone(),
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
        wire::decode(&self.build, &body.or(Err(WireError::TimedOut))??)
    }
}
