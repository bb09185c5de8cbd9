//! The editor, at the other end of standard input and output.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use anyhow::Context;
use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use super::framing::{Frame, Frames};

/// Reads on a thread of its own, so that a pause in typing can be noticed.
pub fn listen() -> Receiver<Frame> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || Frames::new(io::stdin().lock()).try_for_each(|it| sender.send(it)));
    receiver
}

pub fn send(message: impl Into<Message>) -> anyhow::Result<()> {
    write(json!(message.into()))
}

/// Unlike a `Response`, this can have any `id`, and null.
pub fn refuse(id: Value, code: ErrorCode, reason: &str) -> anyhow::Result<()> {
    tracing::warn!(reason, "refusing a message");
    write(json!({ "id": id, "error": { "code": code as i32, "message": reason } }))
}

fn write(mut message: Value) -> anyhow::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let (body, mut output) = (message.to_string(), io::stdout().lock());
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())
        .and_then(|()| output.flush())
        .context("the editor has stopped listening")
}
