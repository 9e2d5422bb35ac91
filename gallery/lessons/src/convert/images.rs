//! Images into a notebook's attachments, and out again.

use std::fs;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use pulldown_cmark::{Event, LinkType, Tag};

use crate::error::Error;
use crate::lesson::fence::Dialect;
use crate::lesson::notebook::{ATTACHMENT, Notebook, NotebookCell};
use crate::lesson::scan::{Item, scan};
use crate::names::{self, Unique};
use crate::paths::on_disk;
use crate::portable;
use crate::{output, url};

/// Gives the bytes of the image at an address, if it is to be kept inside the notebook.
pub type ImageSource<'a> = &'a dyn Fn(&str) -> Option<Vec<u8>>;

/// Keeps in `cell` each of its images that `images` gives.
pub(super) fn attach(cell: &mut NotebookCell, images: ImageSource) {
    let mut taken = Unique::default();
    for name in cell.attachments.keys() {
        taken.claim(names::stem(name));
    }
    cell.source = rewrite(&cell.source.clone(), |address| {
        let bytes = images(address)?;
        let path = percent_decode_str(address).decode_utf8_lossy();
        let (stem, extension) = names::split_folder(&path).1.rsplit_once('.')?;
        let name = format!("{}.{extension}", taken.claim(&plain(stem)));
        cell.attach(&name, &bytes).then(|| format!("{ATTACHMENT}{name}"))
    });
}

/// Drops the attachments that the text of `cell` no longer names.
pub(super) fn drop_unused(cell: &mut NotebookCell) {
    if cell.attachments.is_empty() {
        return;
    }
    let decoded = percent_decode_str(&cell.source).decode_utf8_lossy();
    cell.attachments.retain(|name, _| {
        let address = format!("{ATTACHMENT}{name}");
        let names_it = |text: &str| {
            let mut rests = text.split(&address).skip(1);
            rests.any(|rest| rest.is_empty() || rest.starts_with([')', '"', '\'', '>', ' ', '\n']))
        };
        names_it(&cell.source) || names_it(&decoded)
    });
}

/// What `nini convert` attaches: images that came out of a notebook, and all the rest if the
/// notebook is to live in another folder, where their addresses would lead nowhere.
pub(super) fn to_attach(address: &str, input: &Path, output: &Path) -> Option<Vec<u8>> {
    let stays = folder_of(input).canonicalize().ok() == folder_of(output).canonicalize().ok();
    if stays && !address.contains("_files/") || address.starts_with('/') {
        return None;
    }
    let path = folder_of(input).join(&*percent_decode_str(address).decode_utf8_lossy());
    fs::read(Some(path).filter(|path| path.is_file())?).ok()
}

/// Saves the attachments in `NAME_files` beside `output`, and points the text at them.
pub(super) fn detach(notebook: &mut Notebook, output: &Path) -> Result<(), Error> {
    let folder = format!("{}_files", output.file_stem().unwrap_or_default().display());
    let mut first_error = None;
    for cell in notebook.cells.iter_mut().filter(|cell| !cell.attachments.is_empty()) {
        cell.source = rewrite(&cell.source, |address| {
            let name = address.strip_prefix(ATTACHMENT)?;
            let image = cell.attachment(name)?;
            let stem = plain(names::stem(&percent_decode_str(name).decode_utf8_lossy()));
            let stem = portable::name(&stem);
            let extension = image.file_name.rsplit('.').next()?;
            let mut taken = Unique::default();
            let mut choices =
                std::iter::repeat_with(|| format!("{folder}/{}.{extension}", taken.claim(&stem)));
            // Never over a different file.
            let path = choices.find(|path| {
                fs::read(folder_of(output).join(path)).ok().is_none_or(|old| old == image.bytes)
            })?;
            let file = folder_of(output).join(&path);
            if let Err(error) = output::write(&file, &image.bytes) {
                first_error.get_or_insert(Error::io("write", &file)(error));
            }
            Some(url::encode(&path))
        });
    }
    first_error.map_or(Ok(()), Err)
}

/// A name that needs no quoting, in Markdown or on any disk.
fn plain(stem: &str) -> String {
    let name: String =
        stem.chars()
            .take(60)
            .map(|character| {
                if character.is_ascii_alphanumeric() || character == '_' { character } else { '-' }
            })
            .collect();
    Some(name.trim_matches(['-', '_']))
        .filter(|name| !name.is_empty())
        .unwrap_or("image")
        .to_owned()
}

/// `markdown` with the address of each image replaced by what `new_address` gives, if anything.
fn rewrite(markdown: &str, mut new_address: impl FnMut(&str) -> Option<String>) -> String {
    if !markdown.contains("![") && !markdown.contains("src=") {
        return markdown.to_owned();
    }
    let (mut out, mut copied) = (String::new(), 0);
    for (item, range) in scan(markdown, Dialect::default()) {
        let source = &markdown[range.clone()];
        let starts: Vec<(usize, &str)> = match &item {
            // One by reference is spelt out, since its definition may serve a link too.
            Item::Event(Event::Start(Tag::Image { link_type, dest_url, .. }))
                if *link_type != LinkType::Inline =>
            {
                let words = source
                    .rsplit_once("][")
                    .map_or(source.trim_end_matches(']'), |(words, _)| words);
                if let Some(new) = (range.start >= copied).then(|| new_address(dest_url)).flatten()
                {
                    out.extend([&markdown[copied..range.start], words, "](", &new, ")"]);
                    let is_collapsed = *link_type == LinkType::Collapsed
                        && markdown[range.end..].starts_with("[]");
                    copied = range.end + if is_collapsed { 2 } else { 0 };
                }
                continue;
            }
            Item::Event(Event::Start(Tag::Image { dest_url, .. })) => {
                let after_alt = source.rfind("](").unwrap_or(source.len());
                Vec::from_iter(
                    source[after_alt..].find(&**dest_url).map(|at| (after_alt + at, &**dest_url)),
                )
            }
            Item::Event(Event::Html(_) | Event::InlineHtml(_)) => {
                source.match_indices("src=").filter_map(|(at, _)| quoted(source, at + 4)).collect()
            }
            _ => continue,
        };
        for (at, address) in starts {
            if let Some(new) = (range.start + at >= copied).then(|| new_address(address)).flatten()
            {
                out.extend([&markdown[copied..range.start + at], &new]);
                copied = range.start + at + address.len();
            }
        }
    }
    out + &markdown[copied..]
}

/// The text in the quotes that open at byte `at`, and where it starts.
fn quoted(text: &str, at: usize) -> Option<(usize, &str)> {
    let mark = text[at..].chars().next().filter(|mark| "\"'".contains(*mark))?;
    Some((at + 1, text[at + 1..].split_once(mark)?.0))
}

fn folder_of(file: &Path) -> PathBuf {
    on_disk(file.parent().unwrap_or(file)).to_owned()
}
