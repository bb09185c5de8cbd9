//! The open documents, and what each request and notification does with them.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;
use std::panic::{self, AssertUnwindSafe};

use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types::notification::{self as notes, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{
    CodeAction, CodeActionParams, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, DidSaveTextDocumentParams, DocumentFormattingParams,
    DocumentRangeFormattingParams, MessageType, PublishDiagnosticsParams, Range, ShowMessageParams,
    TextEdit, Url,
};
use serde_json::{from_value, json};
use style_daemon::Memory;

use super::document::Document;
use super::editor;

#[derive(Default)]
pub struct Server {
    documents: HashMap<Url, Document>,
    /// What the user has been told, so that it does not come up again with every key.
    said: HashSet<String>,
    memory: Memory,
}

impl Server {
    /// A document whose present text has yet to be checked.
    pub fn unchecked(&self) -> Option<Url> {
        let mut documents = self.documents.iter();
        documents.find_map(|(uri, open)| open.review.is_none().then(|| uri.clone()))
    }

    /// The editor has changed this document, or any, in a way that is not known.
    pub fn lose_track(&mut self, only: Option<&Url>) {
        for (uri, document) in &mut self.documents {
            if only.is_none_or(|only| only == uri) {
                document.lose_track();
            }
        }
    }

    pub fn take_note(
        &mut self,
        Notification { method, params }: Notification,
    ) -> anyhow::Result<()> {
        match method.as_str() {
            notes::DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                if let Some(document) = Document::open(&opened.uri, opened.version, opened.text) {
                    self.documents.insert(opened.uri, document);
                }
            }
            notes::DidChangeTextDocument::METHOD => {
                let uri = from_value(params["textDocument"]["uri"].clone()).ok();
                let mut params = from_value::<DidChangeTextDocumentParams>(params)
                    .inspect_err(|_| self.lose_track(uri.as_ref()))?;
                let document = self.documents.get_mut(&params.text_document.uri);
                match document.zip(params.content_changes.pop()) {
                    // The server has asked for whole texts.
                    Some((document, change)) if change.range.is_some() => document.lose_track(),
                    Some((document, change)) => {
                        document.replace(params.text_document.version, change.text);
                    }
                    None => {}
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
                    notify::<notes::PublishDiagnostics>(cleared)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub fn respond(&mut self, Request { id, method, params }: Request) -> Response {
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
        let (review, notices) = guarded(|| document.format(lines, &self.memory))?;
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
    pub fn review(&mut self, uri: &Url) -> anyhow::Result<()> {
        let Some(document) = self
            .documents
            .get_mut(uri)
            .filter(|open| open.review.is_none())
        else {
            return Ok(());
        };
        let (review, kind, notices) = match guarded(|| document.check(&self.memory)) {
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
        notify::<notes::PublishDiagnostics>(found)
    }

    fn say(&mut self, typ: MessageType, notices: &[style_daemon::Message]) -> anyhow::Result<()> {
        for message in notices.iter().map(sentence) {
            if self.said.insert(message.clone()) {
                notify::<notes::ShowMessage>(ShowMessageParams { typ, message })?;
            }
        }
        Ok(())
    }
}

fn notify<N: notes::Notification>(params: N::Params) -> anyhow::Result<()> {
    editor::send(Notification::new(N::METHOD.to_owned(), params))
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

/// A panic costs one message. It has been printed by then, where the editor keeps the server's log.
pub fn guarded<T>(work: impl FnOnce() -> anyhow::Result<T>) -> anyhow::Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(anyhow::anyhow!("a bug in style stopped it")))
}
