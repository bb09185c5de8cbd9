//! The language server: reads the editor's messages in order, and answers each before the next.
//!
//! It holds only the open documents. Each answer finds the repository and the base anew, so one server
//! serves any number of repositories, and follows a change of branch.

mod document;
mod review;

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;
use std::time::Duration;

use anyhow::Context;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notes, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{
    CodeAction, CodeActionParams, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, DidSaveTextDocumentParams, DocumentFormattingParams,
    DocumentRangeFormattingParams, MessageType, PublishDiagnosticsParams, Range, ShowMessageParams,
    TextDocumentSyncKind, TextEdit, Url,
};
use serde_json::{Value, from_value, json};

use self::document::Document;

/// How long typing must pause before a document is checked again.
const PAUSE: Duration = Duration::from_millis(150);

/// Serves standard input and output. Returns whether the editor asked it to shut down before it left.
pub fn serve() -> anyhow::Result<bool> {
    let (connection, threads) = Connection::stdio();
    let (id, _) = connection.initialize_start().map_err(|error| {
        let cause = match error.channel_is_disconnected() {
            true => "the input ended".to_owned(),
            false => error.to_string(),
        };
        style_daemon::Message::new(format!(
            "no editor began to talk to the language server: {cause}"
        ))
        .with_hint("`style lsp` is for an editor to start; in a terminal, use `style format`")
    })?;
    connection.initialize_finish(id, introduction())?;
    let server = Server {
        connection,
        documents: HashMap::new(),
        said: HashSet::new(),
    };
    let is_orderly = server.run()?;
    threads.join().context("cannot talk to the editor")?;
    Ok(is_orderly)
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

struct Server {
    connection: Connection,
    documents: HashMap<Url, Document>,
    /// What the user has been told, so that it does not come up again with every key.
    said: HashSet<String>,
}

impl Server {
    fn run(mut self) -> anyhow::Result<bool> {
        let mut is_shut_down = false;
        while let Some(message) = self.next_message()? {
            match message {
                Message::Notification(note) if note.method == notes::Exit::METHOD => break,
                Message::Request(Request { id, .. }) if is_shut_down => {
                    let code = ErrorCode::InvalidRequest as i32;
                    self.send(Response::new_err(
                        id,
                        code,
                        "the server has shut down".into(),
                    ))?;
                }
                Message::Request(request) if request.method == requests::Shutdown::METHOD => {
                    is_shut_down = true;
                    self.documents.clear();
                    self.send(Response::new_ok(request.id, ()))?;
                }
                Message::Request(request) => {
                    let response = self.respond(request);
                    self.send(response)?;
                }
                Message::Notification(note) => {
                    if let Err(error) = self.take_note(note) {
                        tracing::warn!(%error, "ignoring a notification");
                    }
                }
                Message::Response(_) => {}
            }
        }
        Ok(is_shut_down)
    }

    /// Checks edited documents whenever the editor is silent. `None` once it has gone.
    fn next_message(&mut self) -> anyhow::Result<Option<Message>> {
        while let Some((uri, _)) = self
            .documents
            .iter()
            .find(|(_, open)| open.review.is_none())
        {
            match self.connection.receiver.recv_timeout(PAUSE) {
                Err(error) if error.is_timeout() => self.review(&uri.clone())?,
                received => return Ok(received.ok()),
            }
        }
        Ok(self.connection.receiver.recv().ok())
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> anyhow::Result<()> {
        match method.as_str() {
            notes::DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                if let Some(document) = Document::open(&opened.uri, opened.version, opened.text) {
                    self.documents.insert(opened.uri, document);
                }
            }
            notes::DidChangeTextDocument::METHOD => {
                let mut params: DidChangeTextDocumentParams = from_value(params)?;
                let document = self.documents.get_mut(&params.text_document.uri);
                if let Some((document, change)) = document.zip(params.content_changes.pop()) {
                    document.replace(params.text_document.version, change.text);
                }
            }
            notes::DidSaveTextDocument::METHOD => {
                // The text is the same, but the base or the settings may have moved on.
                let saved = from_value::<DidSaveTextDocumentParams>(params)?.text_document;
                if let Some(document) = self.documents.get_mut(&saved.uri) {
                    document.review = None;
                }
            }
            notes::DidCloseTextDocument::METHOD => {
                let closed = from_value::<DidCloseTextDocumentParams>(params)?.text_document;
                if self.documents.remove(&closed.uri).is_some() {
                    let cleared = PublishDiagnosticsParams::new(closed.uri, Vec::new(), None);
                    self.notify::<notes::PublishDiagnostics>(cleared)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let result = match method.as_str() {
            requests::Formatting::METHOD => {
                from_value(params).map(|params: DocumentFormattingParams| {
                    self.format(&params.text_document.uri, None)
                        .map(|edits| json!(edits))
                })
            }
            requests::RangeFormatting::METHOD => {
                from_value(params).map(|params: DocumentRangeFormattingParams| {
                    self.format(&params.text_document.uri, Some(lines(params.range)))
                        .map(|edits| json!(edits))
                })
            }
            requests::CodeActionRequest::METHOD => {
                from_value(params).map(|params| self.actions(&params).map(|actions| json!(actions)))
            }
            _ => {
                let code = ErrorCode::MethodNotFound as i32;
                return Response::new_err(id, code, format!("style does not do {method}"));
            }
        };
        match result {
            Ok(Ok(result)) => Response::new_ok(id, result),
            Ok(Err(error)) => {
                let code = ErrorCode::RequestFailed as i32;
                Response::new_err(id, code, sentence(&crate::explain(&error)))
            }
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    fn format(
        &mut self,
        uri: &Url,
        lines: Option<RangeInclusive<usize>>,
    ) -> anyhow::Result<Vec<TextEdit>> {
        let Some(document) = self.documents.get(uri) else {
            return Ok(Vec::new());
        };
        let (review, notices) = document.format(lines)?;
        self.say(MessageType::INFO, &notices)?;
        Ok(review.edits())
    }

    fn actions(&mut self, params: &CodeActionParams) -> anyhow::Result<Vec<CodeAction>> {
        let uri = &params.text_document.uri;
        self.review(uri)?;
        let review = self
            .documents
            .get(uri)
            .and_then(|open| open.review.as_ref());
        Ok(review.map_or_else(Vec::new, |review| review.actions(params)))
    }

    /// Checks a document and publishes what was found, unless that has been done for its present text.
    fn review(&mut self, uri: &Url) -> anyhow::Result<()> {
        let Some(document) = self
            .documents
            .get_mut(uri)
            .filter(|open| open.review.is_none())
        else {
            return Ok(());
        };
        let (review, kind, notices) = match document.check() {
            Ok((review, notices)) => (review, MessageType::INFO, notices),
            Err(error) => (
                Default::default(),
                MessageType::WARNING,
                vec![crate::explain(&error)],
            ),
        };
        let found = PublishDiagnosticsParams::new(
            uri.clone(),
            review.diagnostics(),
            Some(document.version),
        );
        document.review = Some(review);
        self.say(kind, &notices)?;
        self.notify::<notes::PublishDiagnostics>(found)
    }

    fn say(&mut self, typ: MessageType, notices: &[style_daemon::Message]) -> anyhow::Result<()> {
        for message in notices.iter().map(sentence) {
            if self.said.insert(message.clone()) {
                self.notify::<notes::ShowMessage>(ShowMessageParams { typ, message })?;
            }
        }
        Ok(())
    }

    fn notify<N: notes::Notification>(&self, params: N::Params) -> anyhow::Result<()> {
        self.send(Notification::new(N::METHOD.to_owned(), params))
    }

    fn send(&self, message: impl Into<Message>) -> anyhow::Result<()> {
        let sent = self.connection.sender.send(message.into());
        sent.ok().context("the editor has stopped listening")
    }
}

/// The lines that a range touches, counted from 1. A selection of whole lines ends at the start of the next.
fn lines(Range { start, end }: Range) -> RangeInclusive<usize> {
    let (first, last) = (start.line as usize + 1, end.line as usize + 1);
    first..=first.max(last - usize::from(end.character == 0))
}

fn sentence(message: &style_daemon::Message) -> String {
    match &message.hint {
        Some(hint) => format!("style: {}; {hint}", message.text),
        None => format!("style: {}", message.text),
    }
}
