//! A preview on this computer that follows the lessons as they are saved.

mod http;
mod status;
mod watch;

use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex, PoisonError};
use std::{io, thread};

use nini_lessons::error::Error;

use crate::site::{Build, Built};
use status::Status;
use watch::Watch;

/// The first port to try when none is named, and how many after it.
const USUAL_PORT: u16 = 8000;
const SPARE_PORTS: u16 = 20;

/// A port on the loopback address, ready to serve a site.
pub struct Server {
    listener: TcpListener,
    port: u16,
}

impl Server {
    /// Takes `port`, where 0 lets the system choose; or else the first free one from 8000.
    pub fn bind(port: Option<u16>) -> Result<Self, Error> {
        let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let usual = || {
            (USUAL_PORT..USUAL_PORT + SPARE_PORTS)
                .find_map(|port| bind(port).ok())
                .map_or_else(|| bind(0), Ok)
        };
        let bound = port
            .map_or_else(usual, bind)
            .and_then(|listener| Ok(Self { port: listener.local_addr()?.port(), listener }));
        bound.map_err(|error| {
            let cause = if error.kind() == io::ErrorKind::AddrInUse {
                "another program is using it".to_owned()
            } else {
                error.to_string()
            };
            Error::Usage(format!(
                "Cannot serve on port {}: {cause}. Choose another with --port.",
                port.unwrap_or(USUAL_PORT)
            ))
        })
    }

    /// The address to open in a browser.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    /// Builds and serves, and builds again at each change, telling `report` how each build went.
    /// It returns only if the first build cannot be tried at all.
    pub fn run(self, build: &Build, mut report: impl FnMut(&Result<Built, Error>)) -> Error {
        let mut watch = Watch::start(build);
        let mut result = match build.preview() {
            Ok(built) => Ok(built),
            Err(error) => return error,
        };
        let status = Arc::new(Mutex::new(Status::new(build.folder())));
        status.lock().unwrap_or_else(PoisonError::into_inner).update(&result);
        let site = http::Site { status: status.clone() };
        thread::spawn(move || site.serve(&self.listener));
        loop {
            report(&result);
            if let Ok(built) = &result {
                watch.include(&built.included);
            }
            watch.wait_for_change();
            result = build.preview();
            status.lock().unwrap_or_else(PoisonError::into_inner).update(&result);
        }
    }
}
