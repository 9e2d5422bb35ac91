//! A lesson opens with a picture whose code is hidden. Its notebook should too.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use nini_engine::{Cell, Host, Session, languages, render};
use serde_json::{Value, json};

/// `notebook` with each `echo: false` cell folded away, above its picture.
pub(super) fn drawn(notebook: &str) -> Option<String> {
    let mut notebook: Value = serde_json::from_str(notebook).ok()?;
    let language = languages::by_name(notebook["metadata"]["kernelspec"]["name"].as_str()?)?;
    let (mut session, host) = (Session::new(language), Host::default());
    for entry in notebook["cells"].as_array_mut()? {
        if entry["cell_type"] != "code" {
            continue;
        }
        let source: String = entry["source"].as_array()?.iter().filter_map(Value::as_str).collect();
        let cell = Cell::read(&source, language);
        if !cell.options.eval {
            continue;
        }
        // A cell that shows its code runs too: the hidden ones may build on it.
        let outcome = session.run(&cell, &host);
        if cell.options.echo {
            continue;
        }
        let Some(scene) = outcome.scene else { continue };
        let png = STANDARD.encode(render::png(&scene, 1.0, &host).ok()?);
        let words = cell.options.alt.unwrap_or_else(|| scene.describe());
        let data = json!({"image/png": png, "text/plain": words});
        entry["outputs"] = json!([{"output_type": "display_data", "data": data, "metadata": {}}]);
        entry["metadata"]["jupyter"] = json!({"source_hidden": true});
    }
    serde_json::to_string_pretty(&notebook).ok()
}
