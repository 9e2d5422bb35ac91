//! `nini kernel`

use std::path::PathBuf;

use clap::Args;
use nini_engine::{Language, languages};

use crate::failure::Failure;
use crate::{arguments, fonts, locale};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The file in which Jupyter says how to connect
    #[arg(short = 'f', value_name = "CONNECTION_FILE")]
    connection_file: PathBuf,
    /// The language of the cells [default: nini]
    #[arg(long, value_name = "L", value_parser = arguments::language)]
    language: Option<&'static dyn Language>,
    #[command(flatten)]
    locale: locale::Choice,
    /// Some front ends, such as `jupyter run`, add arguments of their own.
    #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
    _extra: Vec<std::ffi::OsString>,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let language = arguments.language.unwrap_or_else(languages::default);
    let _speaking = arguments.locale.locale().speak();
    nini_kernel::run(&arguments.connection_file, language, fonts::system())
        .map_err(|error| Failure::Trouble(error.to_string()))
}
