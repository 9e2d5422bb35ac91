//! `nini serve`: a preview that follows the lessons as they are saved.

use std::path::PathBuf;

use clap::Args;
use nini_gallery::{Build, Runner, Server};

use crate::arguments::Timeout;
use crate::failure::{Failure, tell};
use crate::{build, fonts};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The folder of lessons
    #[arg(value_name = "DIR", default_value = ".")]
    course: PathBuf,
    /// The port to serve on [default: the first free one from 8000]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    timeout: Timeout,
}

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let runner =
        Runner { fonts: &fonts::system(), seconds: arguments.timeout.seconds, strict: false };
    let build =
        Build { course: &arguments.course, output: None, runner, progress: &build::progress_bar() };
    let server = Server::bind(arguments.port)?;
    let mut welcome = Some(format!(
        "Open {} in a browser. It follows each save. Press Ctrl+C to stop.\n",
        server.url()
    ));
    let error = server.run(&build, |result| {
        match result {
            Ok(built) => build::show(built),
            Err(error) => _ = Failure::Trouble(error.to_string()).report(),
        }
        tell(&welcome.take().unwrap_or_default());
    });
    Err(error.into())
}
