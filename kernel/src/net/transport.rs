//! Plain byte streams over TCP or a Unix socket.

use std::io;
use std::net::SocketAddr;

use tokio::io::{AsyncRead, AsyncWrite};
#[cfg(unix)]
use tokio::net::UnixListener;
use tokio::net::{TcpListener, TcpSocket, TcpStream};
use zeromq::{Endpoint, Host};

/// Left alone, the system's buffers for a connection grow to megabytes, which count as the kernel's.
const SYSTEM_BUFFER: u32 = 128 << 10;
const MOST_WAITING: u32 = 128;

pub(super) trait Duplex: AsyncRead + AsyncWrite + Send + Sync + Unpin {}

impl<T: AsyncRead + AsyncWrite + Send + Sync + Unpin> Duplex for T {}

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
            Endpoint::Tcp(host, port) => listen(host, *port).await.map(Self::Tcp),
            #[cfg(unix)]
            Endpoint::Ipc(Some(path)) => Ok(Self::Ipc(UnixListener::bind(path)?, path.clone())),
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }

    pub(super) fn endpoint(&self) -> io::Result<Endpoint> {
        match self {
            Self::Tcp(listener) => listener.local_addr().map(Endpoint::from_tcp_addr),
            #[cfg(unix)]
            Self::Ipc(_, path) => Ok(Endpoint::Ipc(Some(path.clone()))),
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

async fn listen(host: &Host, port: u16) -> io::Result<TcpListener> {
    let mut result = Err(io::ErrorKind::AddrNotAvailable.into());
    for address in tokio::net::lookup_host((host.to_string(), port)).await? {
        result = result.or_else(|_| listen_at(address));
    }
    result
}

fn listen_at(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // A restarted kernel takes the same ports. On Windows this would let others take them too.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.set_send_buffer_size(SYSTEM_BUFFER)?;
    socket.set_recv_buffer_size(SYSTEM_BUFFER)?;
    socket.bind(address)?;
    socket.listen(MOST_WAITING)
}

fn without_delay(stream: TcpStream) -> io::Result<Stream> {
    stream.set_nodelay(true)?;
    Ok(Box::new(stream))
}

/// A kernel that was killed leaves its socket files, and its successor has the same names.
#[cfg(unix)]
fn remove_stale_socket(endpoint: &Endpoint) {
    use std::os::unix::fs::FileTypeExt;

    if let Endpoint::Ipc(Some(path)) = endpoint
        && path.symlink_metadata().is_ok_and(|file| file.file_type().is_socket())
        && std::os::unix::net::UnixStream::connect(path).is_err()
    {
        let _ = std::fs::remove_file(path);
    }
}

#[cfg(not(unix))]
fn remove_stale_socket(_: &Endpoint) {}
