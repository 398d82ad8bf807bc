//! A session with rust-analyzer about one file.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::workspace::scratch;

pub struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
    text: String,
    /// The number of the last request or version of the text.
    count: u64,
}

impl Editor {
    /// Opens `src/lib.rs`, and waits until the project has loaded.
    pub fn open(root: &Path, text: &str) -> Self {
        let program = std::env::var("RUST_ANALYZER").unwrap_or("rust-analyzer".into());
        let mut server = Command::new(program)
            .current_dir(root)
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .env("CARGO_PROFILE_DEV_DEBUG", "0")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("rust-analyzer is installed");
        let root = format!("file://{}", root.display());
        let mut editor = Self {
            replies: BufReader::new(server.stdout.take().unwrap()),
            server,
            uri: format!("{root}/src/lib.rs"),
            text: text.into(),
            count: 0,
        };
        let setup = json!({
            "rootUri": root,
            "capabilities": { "experimental": { "serverStatusNotification": true } },
            "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
        });
        editor.request("initialize", &setup);
        editor.notify("initialized", &json!({}));
        let document =
            json!({ "uri": editor.uri, "languageId": "rust", "version": 0, "text": text });
        editor.notify("textDocument/didOpen", &json!({ "textDocument": document }));
        let status = editor.receive(|message| message["params"]["quiescent"] == true);
        assert_eq!(status["params"]["health"], "ok", "{status}");
        editor
    }

    pub fn replace_text(&mut self, text: &str) {
        (self.text, self.count) = (text.into(), self.count + 1);
        let document = json!({ "uri": self.uri, "version": self.count });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", &change);
    }

    /// The errors and warnings, each after its line.
    pub fn complaints(&mut self) -> Vec<String> {
        let reply = self.at("diagnostic", 0, json!({}));
        let items = reply["items"].as_array().unwrap().iter();
        items
            .filter(|item| item["severity"].as_u64() <= Some(2))
            .map(|item| format!("{}: {}", item["range"]["start"]["line"], item["message"]))
            .collect()
    }

    /// Asks about the text at an offset.
    pub fn at(&mut self, method: &str, offset: usize, mut params: Value) -> Value {
        let before = &self.text[..offset];
        let column = before.len() - before.rfind('\n').map_or(0, |at| at + 1);
        params["position"] = json!({ "line": before.matches('\n').count(), "character": column });
        params["textDocument"] = json!({ "uri": self.uri });
        self.request(&format!("textDocument/{method}"), &params)
    }

    /// Where each of a list of edits or locations starts, in order and without repeats.
    pub fn starts(&self, list: &Value) -> Vec<usize> {
        let offset = |item: &Value| {
            let part = |name| item["range"]["start"][name].as_u64().unwrap() as usize;
            let lines = self.text.split_inclusive('\n').take(part("line"));
            lines.map(str::len).sum::<usize>() + part("character")
        };
        let mut starts: Vec<usize> = list.as_array().into_iter().flatten().map(offset).collect();
        starts.sort_unstable();
        starts.dedup();
        starts
    }

    fn request(&mut self, method: &str, params: &Value) -> Value {
        // The server gives up a request that a change has overtaken.
        const OVERTAKEN: [i64; 2] = [-32801, -32802];
        loop {
            self.count += 1;
            let id = self.count;
            self.send(json!({ "id": id, "method": method, "params": params }));
            let mut reply = self.receive(|reply| reply["id"] == id && reply["method"].is_null());
            match reply["error"]["code"].as_i64() {
                None => return reply["result"].take(),
                Some(code) => assert!(OVERTAKEN.contains(&code), "{method}: {reply}"),
            }
        }
    }

    fn notify(&mut self, method: &str, params: &Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (input, text) = (self.server.stdin.as_mut().unwrap(), message.to_string());
        write!(input, "Content-Length: {}\r\n\r\n{text}", text.len()).unwrap();
    }

    fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                let read = self.replies.read_line(&mut header).unwrap();
                assert!(read > 0, "rust-analyzer has stopped: is it installed?");
            }
            let length = header.split_whitespace().nth(1).unwrap();
            let mut body = vec![0; length.parse().unwrap()];
            self.replies.read_exact(&mut body).unwrap();
            let message = serde_json::from_slice(&body).unwrap();
            if is_wanted(&message) {
                return message;
            }
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}
