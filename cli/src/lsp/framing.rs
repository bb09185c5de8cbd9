//! Cuts the editor's bytes into messages, and finds the next one after a bad one.
//!
//! JSON has no line that ends in `Content-Length: 12`, so such a line starts a message wherever it stands.
//! That is the way back in step after a length that is missing, wrong or too large.

use std::io::{BufRead, Read};

use lsp_server::{ErrorCode, Message};
use serde_json::{Deserializer, Value};

use super::unicode::mended;

/// Room for the largest source file, even with each of its characters escaped.
const MAX_BODY_BYTES: u64 = 8 * style_engine::MAX_SOURCE_BYTES as u64;

/// Outside a body, a line is read in pieces of this size, of which only the last `TAIL_BYTES` are kept.
const PIECE_BYTES: u64 = 16 << 10;
const TAIL_BYTES: usize = 128;

#[derive(Debug)]
pub enum Frame {
    Message(Message),
    /// To be answered with this error. The `id` is null if it could not be read.
    Bad {
        id: Value,
        code: ErrorCode,
        reason: String,
    },
    /// What could not be read seems to have been a document's new text.
    LostChange,
}

pub struct Frames<R> {
    input: R,
    /// The end of what has been read of the present line.
    line: Vec<u8>,
    /// What the present headers have announced.
    length: Option<u64>,
    has_headers: bool,
    has_lost_change: bool,
}

impl<R: BufRead> Frames<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            line: Vec::new(),
            length: None,
            has_headers: false,
            has_lost_change: false,
        }
    }

    /// Adds to `bytes`, up to the end of a line. `None` once the input has ended.
    fn read_line(input: &mut R, most: u64, bytes: &mut Vec<u8>) -> Option<()> {
        let read = input.take(most).read_until(b'\n', bytes);
        read.is_ok_and(|count| count > 0).then_some(())
    }

    fn body(&mut self, length: u64) -> Option<Frame> {
        let mut body = Vec::new();
        while let Some(left @ 1..) = length.checked_sub(body.len() as u64)
            && announced(tail(&body)).is_none()
        {
            Self::read_line(&mut self.input, left, &mut body)?;
        }
        // A length that was too large has taken in the start of the next headers, after the JSON.
        let json = mended(&body);
        let value = Deserializer::from_str(&json).into_iter().next();
        let frame = match value {
            Some(Ok(value)) => message(value),
            Some(Err(error)) => unreadable(format!("the message is not JSON: {error}")),
            None => unreadable("the message is empty".to_owned()),
        };
        let mut rest = tail(&body);
        if matches!(frame, Frame::Message(_)) {
            rest = rest.rsplit(|&byte| byte == b'}').next().unwrap_or(rest);
        } else {
            self.has_lost_change = mentions_change(&body);
        }
        self.line = rest.to_vec();
        Some(frame)
    }
}

impl<R: BufRead> Iterator for Frames<R> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        loop {
            if std::mem::take(&mut self.has_lost_change) {
                return Some(Frame::LostChange);
            }
            if !self.line.ends_with(b"\n") {
                self.line = tail(&self.line).to_vec();
                Self::read_line(&mut self.input, PIECE_BYTES, &mut self.line)?;
                self.has_lost_change = mentions_change(&self.line);
                continue;
            }
            let line = std::mem::take(&mut self.line);
            if !line.trim_ascii().is_empty() {
                self.length = announced(&line).or(self.length);
                self.has_headers = true;
            } else if std::mem::take(&mut self.has_headers) {
                return match self.length.take() {
                    Some(length @ ..=MAX_BODY_BYTES) => self.body(length),
                    Some(_) => Some(unreadable(format!(
                        "the message is over the limit of {} MB",
                        MAX_BODY_BYTES >> 20
                    ))),
                    None => Some(unreadable("the message has no `Content-Length`".to_owned())),
                };
            }
        }
    }
}

fn tail(bytes: &[u8]) -> &[u8] {
    &bytes[bytes.len().saturating_sub(TAIL_BYTES)..]
}

/// The length in the header with which `line` ends.
fn announced(line: &[u8]) -> Option<u64> {
    let line = String::from_utf8_lossy(tail(line.strip_suffix(b"\n")?)).to_ascii_lowercase();
    let digits = line.rsplit_once("content-length:")?.1;
    let digits = digits.trim_matches([' ', '\t', '\r']);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| digits.parse().unwrap_or(u64::MAX))
}

fn mentions_change(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    text.contains("didChange\"") || text.contains("\"contentChanges\"")
}

fn unreadable(reason: String) -> Frame {
    Frame::Bad {
        id: Value::Null,
        code: ErrorCode::ParseError,
        reason,
    }
}

fn message(value: Value) -> Frame {
    let id = value.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        // A request with an odd `id` reads as a notification, and the editor would wait for ever.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => {
            Frame::Message(message)
        }
        _ => Frame::Bad {
            id: Some(id)
                .filter(|id| id.is_number() || id.is_string())
                .into(),
            code: ErrorCode::InvalidRequest,
            reason: "the message is no request, response or notification".to_owned(),
        },
    }
}
