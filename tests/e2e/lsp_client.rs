//! Just enough of an editor to talk to `style lsp`.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

use lsp_server::{Message, Notification, Request, ResponseError};
use lsp_types::Url;
use serde_json::{Value, json};

use crate::test_repo::{STYLE, TestRepo};

pub struct Editor {
    repo: TestRepo,
    server: Child,
    output: BufReader<ChildStdout>,
    last_number: i32,
    /// What the server has asked to show to the user.
    pub shown: Vec<String>,
    /// The `id` and the code of each error that answered no request of [`Editor::request`].
    pub complaints: Vec<(Value, i64)>,
}

impl Editor {
    /// Starts the server outside the repository, as an editor may.
    pub fn start(repo: &TestRepo) -> Self {
        let mut command = repo.at("..").command(STYLE);
        let command = command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let mut editor = Self {
            repo: repo.clone(),
            output: BufReader::new(server.stdout.take().unwrap()),
            server,
            last_number: 0,
            shown: Vec::new(),
            complaints: Vec::new(),
        };
        let answer = editor
            .request("initialize", json!({ "capabilities": {} }))
            .unwrap();
        assert_eq!(answer["serverInfo"]["name"], "style");
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn uri(&self, path: &str) -> String {
        Url::from_file_path(self.repo.path(path)).unwrap().into()
    }

    pub fn open(&mut self, path: &str, text: &str) {
        let document =
            json!({ "uri": self.uri(path), "languageId": "java", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, path: &str, text: &str) {
        self.last_number += 1;
        let document = json!({ "uri": self.uri(path), "version": self.last_number });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
    }

    /// Waits for the next diagnostics.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        loop {
            if let Message::Notification(note) = self.receive()
                && note.method == "textDocument/publishDiagnostics"
            {
                return note.params["diagnostics"].as_array().unwrap().clone();
            }
        }
    }

    /// Sends `textDocument/METHOD` for a file.
    pub fn ask(
        &mut self,
        method: &str,
        path: &str,
        mut params: Value,
    ) -> Result<Value, ResponseError> {
        params["textDocument"] = json!({ "uri": self.uri(path) });
        params["options"] = json!({ "tabSize": 8, "insertSpaces": false });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.last_number += 1;
        self.send(Request::new(self.last_number.into(), method.into(), params).into());
        loop {
            if let Message::Response(response) = self.receive() {
                assert_eq!(response.id, self.last_number.into());
                return response.response_result;
            }
        }
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    /// Closes the server's input, and gives its exit status.
    pub fn leave(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    pub fn send_bytes(&mut self, bytes: impl AsRef<[u8]>) {
        let input = self.server.stdin.as_mut().unwrap();
        input.write_all(bytes.as_ref()).unwrap();
    }

    fn receive(&mut self) -> Message {
        let mut headers = String::new();
        while !headers.ends_with("\r\n\r\n") {
            assert!(self.output.read_line(&mut headers).unwrap() > 0, "it left");
        }
        let length = headers.trim().strip_prefix("Content-Length: ").unwrap();
        let mut body = vec![0; length.parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        let value: Value = serde_json::from_slice(&body).unwrap();
        assert_eq!(value["jsonrpc"], "2.0");
        if let Some(code) = value["error"]["code"].as_i64()
            && value["id"] != self.last_number
        {
            self.complaints.push((value["id"].clone(), code));
            return self.receive();
        }
        let message = serde_json::from_value(value).unwrap();
        if let Message::Notification(note) = &message
            && note.method == "window/showMessage"
        {
            self.shown.push(note.params["message"].to_string());
        }
        message
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

/// Applies edits as an editor does, counting columns in UTF-16.
pub fn apply(text: &str, edits: &Value) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    let offset = |position: &Value| {
        let [line, column] =
            ["line", "character"].map(|field| position[field].as_u64().unwrap() as usize);
        let before = text.split_inclusive('\n').take(line);
        before.flat_map(str::encode_utf16).count() + column
    };
    for edit in edits.as_array().unwrap().iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        units.splice(range, edit["newText"].as_str().unwrap().encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}
