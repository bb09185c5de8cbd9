//! The language server: reads the editor's messages in order, and answers each before the next.
//!
//! It holds the open documents, and the last models and trees. Each answer finds the repository and the base anew, so
//! one server serves any number of repositories, and follows a change of branch.

mod document;
mod editor;
mod framing;
mod review;
mod server;
mod unicode;

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Response};
use lsp_types::TextDocumentSyncKind;
use lsp_types::notification::{Exit, Notification as _};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use serde_json::{Value, json};

use self::framing::Frame;
use self::server::{Server, guarded};

/// How long typing must pause before a document is checked again.
const PAUSE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

/// Serves standard input and output. Returns whether the editor asked it to shut down before it left.
pub fn serve() -> anyhow::Result<bool> {
    let frames = editor::listen();
    let (mut server, mut stage) = (Server::default(), Stage::Starting);
    while let Some(frame) = next_frame(&frames, &mut server)? {
        match frame {
            Frame::Message(Message::Notification(note)) if note.method == Exit::METHOD => break,
            Frame::Message(Message::Notification(note)) if stage == Stage::Serving => {
                if let Err(error) = guarded(|| server.take_note(note)) {
                    tracing::warn!(%error, "ignoring a notification");
                }
            }
            Frame::Message(Message::Request(request)) => {
                let id = request.id.clone();
                let refuse = |code, reason: &str| editor::refuse(json!(id), code, reason);
                match (stage, request.method.as_str()) {
                    (Stage::Starting, Initialize::METHOD) => {
                        stage = Stage::Serving;
                        editor::send(Response::new_ok(id, introduction()))
                    }
                    (Stage::Starting, _) => {
                        refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first")
                    }
                    (Stage::Serving, Shutdown::METHOD) => {
                        (server, stage) = (Server::default(), Stage::ShutDown);
                        editor::send(Response::new_ok(id, ()))
                    }
                    (Stage::Serving, _) => editor::send(server.respond(request)),
                    (Stage::ShutDown, _) => {
                        refuse(ErrorCode::InvalidRequest, "the server has shut down")
                    }
                }?;
            }
            Frame::Message(_) => {}
            Frame::Bad { id, code, reason } => editor::refuse(id, code, &reason)?,
            Frame::LostChange => server.lose_track(None),
        }
    }
    if stage == Stage::Starting {
        let text = "no editor began to talk to the language server: the input ended";
        let hint = "`style lsp` is for an editor to start; in a terminal, use `style format`";
        return Err(style_daemon::Message::new(text).with_hint(hint).into());
    }
    Ok(stage == Stage::ShutDown)
}

/// Checks edited documents whenever the editor is silent. `None` once it has gone.
fn next_frame(frames: &Receiver<Frame>, server: &mut Server) -> anyhow::Result<Option<Frame>> {
    while let Some(uri) = server.unchecked() {
        match frames.recv_timeout(PAUSE) {
            Err(RecvTimeoutError::Timeout) => server.review(&uri)?,
            received => return Ok(received.ok()),
        }
    }
    Ok(frames.recv().ok())
}

fn introduction() -> Value {
    json!({
        "serverInfo": { "name": "style", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": {
                "openClose": true,
                "change": TextDocumentSyncKind::FULL,
                "save": true,
            },
            "documentFormattingProvider": true,
            "documentRangeFormattingProvider": true,
            "codeActionProvider": { "codeActionKinds": [review::QUICK_FIX, review::FIX_ALL] },
        },
    })
}
