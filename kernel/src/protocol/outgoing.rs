//! What the kernel sends.

use std::collections::BTreeMap;

use nini_engine::Language;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::extension::Mark;

/// The answer to a request. Serialized, each variant is its fields and its `status`.
#[derive(Debug, Serialize)]
#[serde(tag = "status")]
pub(crate) enum Reply {
    #[serde(rename = "ok")]
    KernelInfo(Value),
    #[serde(rename = "ok")]
    Executed {
        execution_count: u64,
        user_expressions: BTreeMap<String, Evaluated>,
        payload: [(); 0],
    },
    #[serde(rename = "ok")]
    Completions { matches: Vec<String>, cursor_start: usize, cursor_end: usize, metadata: Value },
    #[serde(rename = "ok")]
    Inspection {
        found: bool,
        #[serde(flatten)]
        help: Bundle,
    },
    #[serde(rename = "ok")]
    History { history: Vec<(i64, u64, HistoryInput)> },
    #[serde(rename = "ok")]
    Comms { comms: Map<String, Value> },
    #[serde(rename = "ok")]
    Interrupted,
    #[serde(rename = "ok")]
    ShuttingDown { restart: bool },
    /// `failed` is false for a mistake that the lesson means.
    #[serde(rename = "ok")]
    Checked { marks: Vec<Mark>, failed: bool },
    #[serde(rename = "ok")]
    Redrawn { outputs: Vec<Output> },
    /// A check or redraw gave way to another request, and may be asked for again.
    #[serde(rename = "postponed")]
    Postponed,
    /// A check or redraw was stopped, or is too much to do unasked.
    #[serde(rename = "unfinished")]
    Unfinished {
        /// What to tell the pupil, unless the extension's own English will do.
        #[serde(skip_serializing_if = "Option::is_none")]
        note: Option<String>,
    },
    #[serde(rename = "complete")]
    Complete,
    #[serde(rename = "incomplete")]
    Incomplete { indent: String },
    #[serde(rename = "invalid")]
    Invalid,
    #[serde(rename = "aborted")]
    Aborted { execution_count: u64 },
    #[serde(rename = "error")]
    Failed {
        #[serde(flatten)]
        error: ErrorContent,
        #[serde(skip_serializing_if = "Option::is_none")]
        execution_count: Option<u64>,
    },
}

impl Reply {
    pub(crate) fn kernel_info(language: &dyn Language) -> Self {
        let (info, version) = (language.info(), env!("CARGO_PKG_VERSION"));
        let banner = nini_engine::tr!(
            "{language} {version}. Type help to see what you can write.",
            language = info.display_name,
            version
        );
        Self::KernelInfo(json!({
            "protocol_version": super::VERSION,
            "implementation": "nini",
            "implementation_version": version,
            "language_info": {
                "name": info.name,
                "version": version,
                "mimetype": format!("text/x-{}", info.name),
                "file_extension": format!(".{}", info.extension),
                "pygments_lexer": info.pygments_lexer,
                "codemirror_mode": info.name,
            },
            "banner": banner,
            "help_links": [],
            "debugger": false,
            "supported_features": [],
        }))
    }
}

/// The result of one of `user_expressions`.
#[derive(Debug, Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub(crate) enum Evaluated {
    Ok(Bundle),
    Error(ErrorContent),
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum HistoryInput {
    Alone(String),
    /// Outputs are not kept, so the second part is always null.
    WithOutput(String, ()),
}

/// What lets JupyterLab's completer show the kind of a match.
#[derive(Serialize)]
pub(crate) struct CompletionType<'a> {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) text: &'a str,
    #[serde(rename = "type")]
    pub(crate) kind: &'static str,
    pub(crate) signature: &'a str,
}

/// One thing in several media types, of which a front end shows the best that it can.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Bundle {
    pub(crate) data: BTreeMap<&'static str, String>,
    pub(crate) metadata: BTreeMap<&'static str, Value>,
}

impl Bundle {
    pub(crate) fn text(text: String) -> Self {
        Self { data: [("text/plain", text)].into(), ..Self::default() }
    }
}

/// One of a cell's outputs. Serialized, it is as a notebook file holds it.
#[derive(Debug, Serialize)]
#[serde(tag = "output_type", rename_all = "snake_case")]
pub(crate) enum Output {
    Stream { name: Stream, text: String },
    DisplayData(Bundle),
    Error(ErrorContent),
}

impl Output {
    pub(crate) fn broadcast(&self) -> Broadcast<'_> {
        match self {
            Self::Stream { name, text } => Broadcast::Stream { name: *name, text },
            Self::DisplayData(bundle) => Broadcast::Display(bundle),
            Self::Error(error) => Broadcast::Error(error),
        }
    }
}

/// The content of an `error` message, which a reply with that status repeats.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ErrorContent {
    pub(crate) ename: &'static str,
    pub(crate) evalue: String,
    /// What front ends show.
    pub(crate) traceback: Vec<String>,
}

impl ErrorContent {
    pub(crate) fn plain(name: &'static str, message: String) -> Self {
        Self { ename: name, traceback: vec![message.clone()], evalue: message }
    }
}

/// A message for every client.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Broadcast<'a> {
    Welcome { subscription: &'a str },
    Status { execution_state: State },
    Input { code: &'a str, execution_count: u64 },
    Stream { name: Stream, text: &'a str },
    Display(&'a Bundle),
    Error(&'a ErrorContent),
    CommClose { comm_id: &'a str, data: Map<String, Value> },
    Shutdown(&'a Reply),
}

impl Broadcast<'_> {
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Welcome { .. } => "iopub_welcome",
            Self::Status { .. } => "status",
            Self::Input { .. } => "execute_input",
            Self::Stream { .. } => "stream",
            Self::Display(_) => "display_data",
            Self::Error(_) => "error",
            Self::CommClose { .. } => "comm_close",
            Self::Shutdown(_) => "shutdown_reply",
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum State {
    Starting,
    Busy,
    Idle,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}
