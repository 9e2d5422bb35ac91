//! The committed modules give the native engine's pixels and messages, so a stale one fails here.

#![allow(clippy::unwrap_used)]

#[path = "../src/font/latin.rs"]
mod latin;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use nini_browser::files::{FONT, LATIN, Packed};
use nini_engine::{Cell, Host, Language, Session, languages, render};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

const ENOUGH_FUEL: u64 = 1 << 50;

static NINI_CASES: LazyLock<Vec<Value>> = LazyLock::new(|| cases(languages::default()));

#[test]
fn the_nini_and_signing_modules_are_up_to_date() {
    assert_module_agrees("nini", Some(FONT), NINI_CASES.clone());
}

#[test]
fn only_a_picture_with_text_asks_for_a_font() {
    let mut cases = NINI_CASES.clone();
    cases.retain(|case| case["is_signed"] == false);
    cases.push(asking_for(LATIN, "Zoë’s café"));
    cases.push(asking_for(FONT, "Zoë Ζωή"));
    assert_module_agrees("nini", None, cases);
}

#[test]
fn the_latin_font_draws_what_the_whole_one_draws() {
    let mut texts = vec!["office waffle fifty fluff stiff AVATAR To".to_owned()];
    let characters: Vec<char> =
        ('!'..='\u{2fff}').filter(|&each| latin::has(each) && !each.is_control()).collect();
    texts.extend(characters.chunks(20).map(String::from_iter));
    let mut cases: Vec<Value> = texts.iter().map(|text| case(text.clone(), signed(text))).collect();
    assert!(cases.iter().all(|case| case["is_signed"] == true));
    cases.push(asking_for(FONT, "Ζωή"));
    assert_module_agrees("nini", Some(LATIN), cases);
}

#[test]
fn the_scripts_module_is_up_to_date() {
    let others = languages::all()[1..].iter().copied();
    assert_module_agrees("scripts", None, others.flat_map(cases).collect());
}

#[test]
fn a_reply_holds_what_the_engine_itself_gives() {
    for &language in languages::all() {
        for (title, source) in
            programs(language).iter().filter(|(title, _)| !title.contains("bench"))
        {
            let (reply, bytes) = respond(&request(language, "", source, "pixels"));
            let ran = &serde_json::from_str::<Value>(&reply).unwrap()["ran"];
            let outcome =
                Session::new(language).run(&Cell::read(source, language), &Host::default());
            assert_eq!(ran["failed"], outcome.failed(), "{title}");
            assert_eq!(ran["printed"], outcome.printed, "{title}");
            let first =
                outcome.diagnostics.iter().find(|found| found.is_error() == outcome.failed());
            assert_eq!(ran["messages"][0]["message"].as_str(), first.map(|found| &*found.message));
            let is_small = |scene: &&nini_engine::Scene| scene.width.max(scene.height) <= 2048;
            if let Some(scene) =
                outcome.scene.as_ref().filter(is_small).filter(|_| !outcome.failed())
            {
                assert!(
                    render::pixels(scene, 1.0, &Host::default()).unwrap().rgba == bytes,
                    "{title}"
                );
            }
        }
    }
}

#[test]
fn the_editor_warns_only_where_the_slip_is_the_pupils_and_nothing_follows() {
    let count = |source: &str, edit: &str, is_playground: bool| {
        let block = json!({"source": source, "edit": edit});
        let run = json!({
            "language": "nini", "block": block, "wantsSheet": is_playground, "fuel": ENOUGH_FUEL,
        });
        let reply: Value = serde_json::from_str(&respond(&json!({"run": run})).0).unwrap();
        reply["ran"]["messages"].as_array().unwrap().len()
    };
    let late = "paint circle [0,0] 9\nbrush color red";
    assert_eq!([count("", late, true), count("", late, false)], [1, 0]);
    let stacked = "repeat 5\npaint circle [0,0] 9";
    let figure = format!("//| fig-cap: Five circles\n{stacked}\n");
    let changed = stacked.replace('5', "6");
    assert_eq!([count(&figure, stacked, false), count(&figure, &changed, false)], [0, 1]);
}

#[test]
fn a_bad_request_is_refused() {
    for request in [json!(7), json!({"highlight": {"language": "cobol", "code": ""}})] {
        assert!(respond(&request).0.starts_with(r#"{"refused":"#));
    }
}

/// A request for a picture that is signed with `text`.
fn signed(text: &str) -> Value {
    request(languages::default(), "", &format!("paper size 600 80\nsign black A{text}"), "pixels")
}

/// A case in which the module must say that `text` needs this `font`.
fn asking_for(font: Packed, text: &str) -> Value {
    let reply = json!({"needsText": font.name}).to_string();
    json!({"title": text, "request": signed(text), "reply": reply})
}

fn assert_module_agrees(module: &str, font: Option<Packed>, cases: Vec<Value>) {
    let mut node = Command::new("node")
        .arg(root().join("tests/node/modules.js"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("This test needs Node.js.");
    let (serves, font) = font.map(|font| ([LATIN.name, font.name], font.gzip)).unzip();
    let input =
        json!({"module": module, "font": font, "serves": serves, "cases": cases}).to_string();
    node.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = node.wait_with_output().unwrap();
    let differences = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && differences.is_empty(),
        "{differences}\nThe module `{module}` is stale. Rebuild it with browser/build."
    );
}

/// Requests in `language`, each with the native answer.
fn cases(language: &'static dyn Language) -> Vec<Value> {
    let name = language.info().name;
    let mut requests = Vec::new();
    for (title, source) in programs(language) {
        requests.push((title.clone(), request(language, "", &source, "pixels")));
        requests.push((title, json!({"highlight": {"language": name, "code": source}})));
    }
    let examples: Vec<&str> = language.topics().iter().map(|topic| topic.example).collect();
    for pair in examples.windows(2).step_by(4) {
        for (target, goal) in [(pair[0], "verdict"), (pair[1], "verdict"), ("", "png")] {
            requests
                .push((format!("{goal} of {}", pair[1]), request(language, target, pair[1], goal)));
        }
    }
    requests.into_iter().map(|(title, request)| case(title, request)).collect()
}

fn case(title: String, request: Value) -> Value {
    let (reply, bytes) = respond(&request);
    let texts = ["source", "edit"].map(|part| request["run"]["block"][part].as_str());
    let is_signed =
        request["run"]["language"] == "nini" && texts.into_iter().flatten().any(is_signed);
    json!({"title": title, "request": request, "reply": reply, "digest": digest(&bytes), "is_signed": is_signed})
}

fn is_signed(source: &str) -> bool {
    let nini = languages::default();
    let scene = || Session::new(nini).run(&Cell::read(source, nini), &Host::default()).scene;
    ["sign", "text"].iter().any(|word| source.to_lowercase().contains(word))
        && scene().is_some_and(|scene| {
            scene
                .shapes
                .iter()
                .any(|shape| matches!(shape.geometry, nini_engine::scene::Geometry::Text(_)))
        })
}

/// Every conformance case and every example of the reference, and nesting up to the limit and past it.
fn programs(language: &dyn Language) -> Vec<(String, String)> {
    let mut programs = Vec::new();
    let mut pending = vec![root().join("tests/cases").join(language.info().name)];
    while let Some(path) = pending.pop() {
        let title = path.strip_prefix(root()).unwrap().display().to_string();
        let extension = path.extension().unwrap_or_default();
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|item| item.unwrap().path()));
        } else if extension == language.info().extension {
            programs.push((title, fs::read_to_string(&path).unwrap()));
        } else if extension == "json" {
            let listed: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
            let rows = listed.as_array().into_iter().flatten();
            let sources = rows.filter_map(|row| row["source"].as_str().or(row["typed"].as_str()));
            programs
                .extend(sources.map(|source| (format!("{title}: {source}"), source.to_owned())));
        }
    }
    assert!(programs.len() > 20, "{} has few cases", language.info().name);
    programs
        .extend(language.topics().iter().map(|topic| (topic.name.into(), topic.example.into())));
    for depth in [250, 5000] {
        let nested = format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
        for form in ["data $x calc(@)", "let x = @;", "var x = @;", "x = f@", "Int x = @"] {
            programs.push((format!("{form}, {depth} deep"), form.replace('@', &nested)));
        }
    }
    programs
}

/// A run of `edit`; an exercise, if there is a `solution`.
fn request(language: &dyn Language, solution: &str, edit: &str, goal: &str) -> Value {
    json!({"run": {
        "language": language.info().name,
        "block": {"source": solution, "edit": edit},
        "isExercise": !solution.is_empty(),
        "goal": goal,
        "fuel": ENOUGH_FUEL,
    }})
}

fn respond(request: &Value) -> (String, Vec<u8>) {
    nini_browser::respond(request.to_string().as_bytes())
}

fn digest(bytes: &[u8]) -> Vec<u8> {
    Sha256::digest(bytes).to_vec()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}
