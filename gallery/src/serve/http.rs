//! Just enough HTTP for a preview: one GET or HEAD a connection.
//!
//! Not `tiny_http`, whose pool can leave one of a browser's burst of connections waiting for ever.

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use nini_lessons::url;
use percent_encoding::percent_decode_str;

use super::status::Status;

const STATUS_PATH: &str = "/.nini/status";
const SCRIPT_PATH: &str = "/.nini/reload.js";
const SCRIPT: &str = include_str!("reload.js");
const NO_SITE_YET: &str =
    "<!doctype html><html lang=en><meta charset=utf-8><title>Not built yet</title><body>";
const LONGEST_REQUEST: u64 = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(30);

const HTML: &str = "text/html; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";
const TYPES: [(&str, &str); 20] = [
    ("html htm", HTML),
    ("css", "text/css; charset=utf-8"),
    ("js mjs", "text/javascript; charset=utf-8"),
    ("txt csv nini", TEXT),
    ("json", "application/json"),
    ("ipynb", "application/x-ipynb+json"),
    ("wasm", "application/wasm"),
    ("pdf", "application/pdf"),
    ("svg", "image/svg+xml"),
    ("png", "image/png"),
    ("jpg jpeg", "image/jpeg"),
    ("gif", "image/gif"),
    ("webp", "image/webp"),
    ("avif", "image/avif"),
    ("mp4", "video/mp4"),
    ("webm", "video/webm"),
    ("mp3", "audio/mpeg"),
    ("ogg", "audio/ogg"),
    ("wav", "audio/wav"),
    ("woff2", "font/woff2"),
];

#[derive(Clone)]
pub(super) struct Site {
    pub(super) status: Arc<Mutex<Status>>,
}

struct Response {
    status: &'static str,
    header: String,
    body: Vec<u8>,
}

impl Response {
    fn new(status: &'static str, kind: &str, body: impl Into<Vec<u8>>) -> Self {
        Self { status, header: format!("Content-Type: {kind}"), body: body.into() }
    }
}

impl Site {
    pub(super) fn serve(&self, listener: &TcpListener) {
        for stream in listener.incoming().flatten() {
            let site = self.clone();
            let _ = thread::Builder::new().spawn(move || site.answer(&stream));
        }
    }

    fn answer(&self, mut stream: &TcpStream) -> io::Result<()> {
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_write_timeout(Some(PATIENCE))?;
        let lines = BufReader::new(stream.take(LONGEST_REQUEST)).lines().map_while(Result::ok);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        let Some(first) = head.first() else { return Ok(()) };
        let (method, target) = first.split_once(' ').unwrap_or_default();
        let host = head
            .iter()
            .filter_map(|line| line.split_once(':'))
            .find(|(name, _)| name.eq_ignore_ascii_case("host"));
        let response = match method {
            // Another site may point a name of its own at this address, to read the preview.
            _ if host.is_some_and(|(_, host)| !is_local(host.trim())) => {
                Response::new("403 Forbidden", TEXT, "Open this as localhost.")
            }
            "GET" | "HEAD" => self.get(target.split([' ', '?', '#']).next().unwrap_or_default()),
            _ => Response::new("405 Method Not Allowed", TEXT, "A preview can only be read."),
        };
        let Response { status, header, body } = response;
        let common =
            "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nConnection: close";
        stream.write_all(
            format!(
                "HTTP/1.1 {status}\r\n{header}\r\nContent-Length: {}\r\n{common}\r\n\r\n",
                body.len()
            )
            .as_bytes(),
        )?;
        stream.write_all(if method == "HEAD" { &[] } else { &body })
    }

    fn get(&self, address: &str) -> Response {
        // Before the file is read: a page must never claim to be newer than it is.
        let status = self.status.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let page = |code, mut html: Vec<u8>| {
            html.extend(
                format!("<script src=\"{SCRIPT_PATH}\" data-site=\"{}\"></script>", status.site)
                    .bytes(),
            );
            Response::new(code, HTML, html)
        };
        let name = percent_decode_str(address).decode_utf8_lossy()
            + if address.ends_with('/') { "index.html" } else { "" };
        match (address, find(&status.folder, &name)) {
            (STATUS_PATH, _) => Response::new(
                "200 OK",
                "application/json",
                serde_json::to_vec(&status).unwrap_or_default(),
            ),
            (SCRIPT_PATH, _) => {
                Response::new("200 OK", content_type(Path::new(SCRIPT_PATH)), SCRIPT)
            }
            (_, Some(path)) if path.is_dir() => {
                let header = format!(
                    "Location: {}/",
                    url::encode(&format!("/{}", name.trim_start_matches('/')))
                );
                Response { status: "302 Found", header, body: Vec::new() }
            }
            (_, path) => match path
                .and_then(|path| Some((content_type(&path), fs::read(path).ok()?)))
            {
                Some((HTML, html)) => page("200 OK", html),
                Some((kind, bytes)) => Response::new("200 OK", kind, bytes),
                None => page(
                    "404 Not Found",
                    fs::read(status.folder.join("404.html")).unwrap_or_else(|_| NO_SITE_YET.into()),
                ),
            },
        }
    }
}

/// The file or folder of that name, if it is really in the site and not hidden.
fn find(folder: &Path, name: &str) -> Option<PathBuf> {
    let inner = Path::new(name.trim_start_matches('/'));
    // Before the disk is asked: on Windows a path may name another drive, or another computer.
    if !inner.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
        return None;
    }
    let folder = folder.canonicalize().ok()?;
    let path = folder.join(inner).canonicalize().ok()?;
    let is_public = path
        .strip_prefix(&folder)
        .ok()?
        .iter()
        .all(|part| !part.as_encoded_bytes().starts_with(b"."));
    is_public.then_some(path)
}

fn is_local(host: &str) -> bool {
    let name = host.split(':').next().unwrap_or_default();
    name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost") || host.starts_with("[::1]")
}

fn content_type(path: &Path) -> &'static str {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let known =
        TYPES.iter().find(|(extensions, _)| extensions.split(' ').any(|known| known == extension));
    known.map_or("application/octet-stream", |(_, kind)| kind)
}
