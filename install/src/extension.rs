//! The extension for JupyterLab 4 and Notebook 7, made from `extension/` with no JavaScript tools.

use include_dir::{Dir, File, include_dir};
use nini_engine::{Language, languages};
use serde_json::{Value, json};

use crate::disk::Files;

/// The extension's folder under `labextensions`.
pub(crate) const NAME: &str = "nini-jupyterlab";

static SOURCES: Dir = include_dir!("$CARGO_MANIFEST_DIR/extension/src");
/// The other scripts register with this one as they load, so it stands first.
const CONTAINER: &str = "container.js";

pub(crate) fn files() -> Files {
    vec![
        ("static/languages.json", language_list().into()),
        ("static/remoteEntry.js", joined_scripts().into()),
        ("package.json", include_bytes!("../extension/package.json").into()),
    ]
}

/// Every script in one function, so that they share their names with each other and not the page.
fn joined_scripts() -> String {
    let mut scripts: Vec<&File> = SOURCES.files().filter(|file| is_script(file)).collect();
    scripts.sort_by_key(|script| (!script.path().ends_with(CONTAINER), script.path()));
    let mut body = String::new();
    for script in scripts {
        body += &format!("\n// {}\n", script.path().display());
        body += &String::from_utf8_lossy(script.contents());
    }
    let notice = "// Made from install/extension/src/. Make changes there.";
    format!("{notice}\n(() => {{\n\"use strict\";\n{body}}})();\n")
}

fn is_script(file: &File) -> bool {
    let name = file.path().to_string_lossy();
    name.ends_with(".js") && !name.starts_with('.')
}

fn language_list() -> String {
    let lines: Vec<_> = languages::all().iter().map(|&each| syntax(each).to_string()).collect();
    format!("[\n{}\n]\n", lines.join(",\n"))
}

/// See `Language` in `extension/src/types.d.ts`.
fn syntax(language: &dyn Language) -> Value {
    let (info, syntax) = (language.info(), language.syntax());
    json!({
        "name": info.name,
        "displayName": info.display_name,
        "extension": info.extension,
        "isReplayable": language.is_replayable(),
        "keywords": syntax.keywords,
        "builtins": syntax.builtins,
        "constants": syntax.constants,
        "ignoreCase": syntax.ignore_case,
        "lineComment": syntax.line_comment,
        "blockComment": syntax.block_comment,
        "strings": syntax.strings,
        "variablePrefix": syntax.variable_prefix,
        "hashColors": syntax.hash_colors,
        "textKeyword": syntax.text_keyword,
        "textBuiltin": syntax.text_builtin(),
    })
}
