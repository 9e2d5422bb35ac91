//! The words of the command, which Windows' shells pass on in ways of their own.

use std::ffi::OsString;

use crate::failure::Failure;

/// With `*` and `?` expanded, which Windows leaves to each program.
pub(crate) fn words() -> Result<Vec<OsString>, Failure> {
    let words: Vec<OsString> = wild::args_os().collect();
    // PowerShell's Tab key ends a folder's name with `\`, which then swallows the closing quote.
    let mut ours = words.iter().take_while(|word| *word != "--");
    if cfg!(windows)
        && let Some(word) = ours.find(|word| word.as_encoded_bytes().contains(&b'"'))
    {
        return Err(Failure::Trouble(format!(
            "Windows passed on this as one name: {}\n  \
             Leave off the \\ at the end of the folder's name, and try again.",
            word.display()
        )));
    }
    Ok(words)
}
