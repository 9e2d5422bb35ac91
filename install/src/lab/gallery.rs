//! The site has a page of every lesson's picture. In JupyterLab they end the course's first page.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use nini_gallery::markdown_to_notebook;
use serde_json::Value;

pub(super) const PAGE: &str = "gallery.html";
pub(super) const HEADING: &str = "Gallery";
const COLUMNS: usize = 3;

#[derive(Default)]
pub(super) struct Gallery(Vec<Exhibit>);

struct Exhibit {
    address: String,
    title: String,
    png: Vec<u8>,
}

impl Gallery {
    /// Takes the first picture of the `notebook` at `address`, if it has one.
    pub(super) fn add(&mut self, address: &str, notebook: &str) {
        self.0.extend(Exhibit::of(address, notebook));
    }

    /// A notebook of `markdown`, and then the pictures, each a link to its lesson.
    pub(super) fn below(&self, markdown: &str) -> String {
        let link = |(index, Exhibit { address, title, .. }): (usize, &Exhibit)| {
            format!("[![]({index}.png)<br>{title}]({address})")
        };
        let links: Vec<String> = self.0.iter().enumerate().map(link).collect();
        let mut table = format!("{}|\n{}|\n", "| ".repeat(COLUMNS), "|:-:".repeat(COLUMNS));
        for row in links.chunks(COLUMNS) {
            table += &format!("| {} |\n", row.join(" | "));
        }
        let picture = |name: &str| {
            let index: usize = name.strip_suffix(".png")?.parse().ok()?;
            Some(self.0.get(index)?.png.clone())
        };
        let cell = format!("<!-- #region -->\n## {HEADING}\n\n{table}<!-- #endregion -->");
        markdown_to_notebook(&format!("{markdown}\n{cell}\n"), &picture)
    }
}

impl Exhibit {
    fn of(address: &str, notebook: &str) -> Option<Self> {
        let notebook: Value = serde_json::from_str(notebook).ok()?;
        let cells = notebook["cells"].as_array()?;
        let png = cells.iter().find_map(|cell| cell["outputs"][0]["data"]["image/png"].as_str())?;
        let title = cells.iter().find_map(|cell| cell["source"][0].as_str()?.strip_prefix("# "));
        Some(Self {
            address: address.to_owned(),
            title: title.unwrap_or(address).trim().replace('|', "\\|"),
            png: STANDARD.decode(png).ok()?,
        })
    }
}
