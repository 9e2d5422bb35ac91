//! The file in which Jupyter says where to listen.

use std::path::Path;

use serde::Deserialize;
use zeromq::{Endpoint, Host};

use crate::error::Error;

#[derive(Deserialize)]
pub(crate) struct Connection {
    #[serde(default)]
    transport: Transport,
    ip: String,
    pub(super) shell_port: u16,
    pub(super) control_port: u16,
    pub(super) iopub_port: u16,
    pub(super) stdin_port: u16,
    pub(super) hb_port: u16,
    pub(super) key: String,
    signature_scheme: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Transport {
    #[default]
    Tcp,
    Ipc,
}

impl Connection {
    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        let fault = |reason: String| Error::ConnectionFile { path: path.to_owned(), reason };
        let bytes = std::fs::read(path).map_err(|error| fault(error.to_string()))?;
        let this: Self =
            serde_json::from_slice(&bytes).map_err(|error| fault(error.to_string()))?;
        match this.signature_scheme.as_deref() {
            Some(scheme) if scheme != "hmac-sha256" && !this.key.is_empty() => {
                Err(fault(format!("its `signature_scheme` is {scheme:?}, not \"hmac-sha256\"")))
            }
            _ => Ok(this),
        }
    }

    pub(super) fn endpoint(&self, port: u16) -> Endpoint {
        match self.transport {
            Transport::Ipc => Endpoint::Ipc(Some(format!("{}-{port}", self.ip).into())),
            Transport::Tcp => {
                let ip = if self.ip == "*" { "0.0.0.0" } else { &self.ip };
                Endpoint::Tcp(ip.parse().unwrap_or_else(|_| Host::Domain(ip.to_owned())), port)
            }
        }
    }
}
