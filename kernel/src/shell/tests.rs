//! What no real language can be made to do, done by a pretend one.

use bytes::Bytes;
use nini_engine::{
    Cell, Completeness, Completions, Host, Inspection, Interpreter, LanguageInfo, Outcome, Scene,
    Syntax, Topic, languages,
};
use serde_json::{Value, json};
use tokio::sync::mpsc as tokio_mpsc;

use super::*;
use crate::iopub::{Iopub, Subscription};
use crate::protocol::{Frames, Wire};

/// Counts its cells and prints the count. `panic` then panics, and `wait` waits to be stopped.
#[derive(Clone)]
struct Counter(u32);

impl Language for Counter {
    fn info(&self) -> &'static LanguageInfo {
        languages::default().info()
    }
    fn syntax(&self) -> &'static Syntax {
        languages::default().syntax()
    }
    fn topics(&self) -> &'static [Topic] {
        &[]
    }
    fn completeness(&self, _: &str) -> Completeness {
        Completeness::Complete
    }
    fn blank(&self) -> Scene {
        languages::default().blank()
    }
    fn interpreter(&self) -> Box<dyn Interpreter> {
        self.fork()
    }
}

impl Interpreter for Counter {
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        self.0 += 1;
        (host.print)(&self.0.to_string());
        assert_ne!(cell.code(), "panic", "as asked");
        while cell.code() == "wait" && (host.stop)().is_none() {
            std::thread::yield_now();
        }
        Outcome::default()
    }
    fn fork(&self) -> Box<dyn Interpreter> {
        Box::new(self.clone())
    }
    fn complete(&self, _: &str, _: usize) -> Completions {
        panic!("as asked")
    }
    fn inspect(&self, _: &str, _: usize) -> Option<Inspection> {
        None
    }
}

struct Client {
    worker: Worker,
    replies: tokio_mpsc::UnboundedReceiver<Frames>,
    output: Subscription,
}

impl Client {
    fn new() -> Self {
        let ((sender, replies), iopub) = (tokio_mpsc::unbounded_channel(), Arc::new(Iopub::new()));
        let output = iopub.subscribe();
        let channel = Channel { wire: Arc::new(Wire::new("")), iopub, replies: sender };
        let worker = spawn(&Counter(0), Fonts::bundled(), channel, Arc::default()).unwrap();
        Self { worker, replies, output }
    }

    fn send(&self, kind: &str, code: &str) {
        let (header, content) = (json!({ "msg_type": kind }), json!({ "code": code }));
        let frames = ["<IDS|MSG>", "", &header.to_string(), "{}", "{}", &content.to_string()];
        let frames = frames.map(|frame| Bytes::from(frame.to_owned()));
        self.worker.queue(Wire::new("").decode(&frames).unwrap());
    }

    async fn ask(&mut self, kind: &str, code: &str) -> Value {
        self.send(kind, code);
        content(self.replies.recv().await)
    }

    /// The next output that has this field.
    async fn next(&mut self, field: &str) -> Value {
        loop {
            if let Some(value) = content(self.output.recv().await).get(field) {
                return value.clone();
            }
        }
    }
}

fn content(frames: Option<Frames>) -> Value {
    serde_json::from_slice(frames.unwrap().last().unwrap()).unwrap()
}

#[tokio::test]
async fn a_panic_fails_one_request_and_changes_nothing() {
    let mut client = Client::new();
    assert_eq!(client.ask("execute_request", "count").await["status"], "ok");
    let reply = client.ask("execute_request", "panic").await;
    assert_eq!((&reply["ename"], &reply["execution_count"]), (&json!("InternalError"), &json!(2)));
    assert!(client.next("evalue").await.as_str().unwrap().contains("as asked"));
    assert_eq!(client.next("execution_state").await, "idle");

    assert_eq!(client.ask("complete_request", "").await["status"], "error");
    assert_eq!(client.ask("execute_request", "count").await["status"], "ok");
    assert_eq!(client.next("text").await, "2");
}

#[tokio::test]
async fn text_is_sent_while_the_cell_still_runs() {
    let mut client = Client::new();
    client.send("execute_request", "wait");
    assert_eq!(client.next("text").await, "1");
    assert!(client.replies.is_empty());
    client.worker.interrupt.raise();
    assert_eq!(client.next("execution_state").await, "idle");
}
