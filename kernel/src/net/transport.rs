//! Plain byte streams over TCP or a Unix socket.

use std::io;

use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpListener, TcpStream};
#[cfg(unix)]
use tokio::net::{UnixListener, UnixStream};
use zeromq::Endpoint;

pub(super) trait Duplex: AsyncRead + AsyncWrite + Send + Unpin {}

impl<T: AsyncRead + AsyncWrite + Send + Unpin> Duplex for T {}

pub(super) type Stream = Box<dyn Duplex>;

pub(super) enum Listener {
    Tcp(TcpListener),
    #[cfg(unix)]
    Ipc(UnixListener, std::path::PathBuf),
}

impl Listener {
    pub(super) async fn bind(endpoint: &Endpoint) -> io::Result<Self> {
        remove_stale_socket(endpoint);
        match endpoint {
            Endpoint::Tcp(host, port) => {
                TcpListener::bind((host.to_string(), *port)).await.map(Self::Tcp)
            }
            #[cfg(unix)]
            Endpoint::Ipc(Some(path)) => Ok(Self::Ipc(UnixListener::bind(path)?, path.clone())),
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }

    pub(super) async fn accept(&self) -> io::Result<Stream> {
        match self {
            Self::Tcp(listener) => without_delay(listener.accept().await?.0),
            #[cfg(unix)]
            Self::Ipc(listener, _) => Ok(Box::new(listener.accept().await?.0)),
        }
    }
}

#[cfg(unix)]
impl Drop for Listener {
    fn drop(&mut self) {
        if let Self::Ipc(_, path) = self {
            let _ = std::fs::remove_file(path);
        }
    }
}

pub(super) async fn connect(endpoint: &Endpoint) -> io::Result<Stream> {
    match endpoint {
        Endpoint::Tcp(host, port) => {
            without_delay(TcpStream::connect((host.to_string(), *port)).await?)
        }
        #[cfg(unix)]
        Endpoint::Ipc(Some(path)) => Ok(Box::new(UnixStream::connect(path).await?)),
        _ => Err(io::ErrorKind::Unsupported.into()),
    }
}

fn without_delay(stream: TcpStream) -> io::Result<Stream> {
    stream.set_nodelay(true)?;
    Ok(Box::new(stream))
}

/// A kernel that was killed leaves its socket files, and its successor has the same names.
#[cfg(unix)]
pub(super) fn remove_stale_socket(endpoint: &Endpoint) {
    use std::os::unix::fs::FileTypeExt;

    if let Endpoint::Ipc(Some(path)) = endpoint
        && path.symlink_metadata().is_ok_and(|file| file.file_type().is_socket())
        && std::os::unix::net::UnixStream::connect(path).is_err()
    {
        let _ = std::fs::remove_file(path);
    }
}

#[cfg(not(unix))]
pub(super) fn remove_stale_socket(_: &Endpoint) {}
