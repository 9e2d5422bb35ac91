//! `nini serve`: a preview that follows the lessons as they are saved.

use std::path::PathBuf;

use clap::Args;
use nini_gallery::{Build, Runner, Server};

use crate::arguments::Timeout;
use crate::failure::{Failure, tell};
use crate::{browser, build, fonts};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The folder of lessons
    #[arg(value_name = "DIR", default_value = ".")]
    course: PathBuf,
    /// The port to serve on [default: the first free one from 8000]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Show the preview in your browser
    #[arg(long)]
    open: bool,
    #[command(flatten)]
    timeout: Timeout,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let runner =
        Runner { fonts: &fonts::system(), seconds: arguments.timeout.seconds, strict: false };
    let build =
        Build { course: &arguments.course, output: None, runner, progress: &build::progress_bar() };
    let server = Server::bind(arguments.port)?;
    let mut untold_address = Some(server.url());
    let error = server.run(&build, |result| {
        match result {
            Ok(built) => build::show(built),
            Err(error) => _ = Failure::Trouble(error.to_string()).report(),
        }
        if let Some(address) = untold_address.take() {
            tell(&format!(
                "Open {address} in a browser. It follows each save. Press Ctrl+C to stop.\n"
            ));
            if arguments.open {
                browser::open(address.as_ref());
            }
        }
    });
    Err(error.into())
}
