//! What crosses the socket.
//!
//! A frame is a length of four bytes, big-endian, and then in postcard the sender's build and one message.
//! The length and the build must keep their place for ever, so that any two releases can tell that they
//! differ. The messages may change freely.

use std::ffi::OsString;
use std::io;

use postcard::ser_flavors::Size;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use style_engine::{Convention, Disagreement, ExampleFile};
use style_service::backend::{Done, ModelName, ModelQuery, Task};
use style_service::{Message, Mode};
use tokio::io::{AsyncRead, AsyncReadExt};

/// For a request and for a reply. Clients keep far smaller jobs to themselves, so it costs them nothing.
const MAX_FRAME_BYTES: usize = 4 << 20;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Request<'a> {
    Model(ModelQuery),
    /// Formats by the very model that [`Request::Model`] named, whatever has been learned since.
    Format {
        digest: String,
        mode: Mode,
        conventions: Vec<Convention>,
        examples: Vec<ExampleFile>,
        tasks: Vec<Task<'a>>,
    },
    Status,
    /// The watch list has changed.
    Reload,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Reply {
    Model(ModelName),
    Formatted(Vec<Done>, Vec<Disagreement>),
    Status(Vec<RepositoryStatus>),
    Reloaded,
    /// The client must do the work itself, for this reason.
    Declined(String),
}

/// What the daemon knows of one watched repository.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct RepositoryStatus {
    /// The work tree in which it was added.
    pub path: OsString,
    /// What its model was learned from.
    pub commit: Option<String>,
    pub is_in_memory: bool,
    pub is_polled: bool,
    pub is_retraining: bool,
    pub last_retraining: Option<Retraining>,
    pub error: Option<Message>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Retraining {
    /// In seconds since 1970.
    pub finished: u64,
    pub seconds: f64,
    /// Blobs that had not been seen before.
    pub parsed: usize,
}

/// Why a frame could not be sent or understood.
#[derive(Debug, thiserror::Error)]
pub enum WireError {
    #[error("the message is over the limit of {} MB", MAX_FRAME_BYTES >> 20)]
    TooLarge,
    #[error("the message is malformed")]
    Malformed,
    #[error("the other side is another version of style")]
    OtherVersion,
    #[error("no answer came in time")]
    TimedOut,
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl From<postcard::Error> for WireError {
    fn from(_: postcard::Error) -> Self {
        Self::Malformed
    }
}

/// A whole frame.
pub(crate) fn encode(build: &str, message: &impl Serialize) -> Result<Vec<u8>, WireError> {
    let body = (build, message);
    // Measured first: findings share their line in memory, and each has a copy of it here.
    let length = postcard::serialize_with_flavor(&body, Size::default())?;
    if length > MAX_FRAME_BYTES {
        return Err(WireError::TooLarge);
    }
    let header = (length as u32).to_be_bytes().to_vec();
    Ok(postcard::to_extend(&body, header)?)
}

/// What follows the length of the next frame.
pub(crate) async fn read(stream: &mut (impl AsyncRead + Unpin)) -> Result<Vec<u8>, WireError> {
    let length = stream.read_u32().await? as usize;
    if length > MAX_FRAME_BYTES {
        return Err(WireError::TooLarge);
    }
    let mut body = vec![0; length];
    stream.read_exact(&mut body).await?;
    Ok(body)
}

pub(crate) fn decode<T: DeserializeOwned>(build: &str, body: &[u8]) -> Result<T, WireError> {
    let (sender, rest): (&str, _) = postcard::take_from_bytes(body)?;
    if sender != build {
        return Err(WireError::OtherVersion);
    }
    match postcard::take_from_bytes(rest)? {
        (message, []) => Ok(message),
        _ => Err(WireError::Malformed),
    }
}

/// Decodes what follows the length of a request's frame, as a daemon of the sender's own build would. This
/// is for fuzzing: no bytes may make it panic.
pub fn decode_request(body: &[u8]) -> Result<impl std::fmt::Debug + use<>, WireError> {
    let (build, _) = postcard::take_from_bytes(body)?;
    decode::<Request>(build, body)
}
