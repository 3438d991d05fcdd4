//! Opens the five sockets.

use std::time::Duration;

use futures_util::StreamExt;
use zeromq::{PubSocket, RouterSocket, Socket};

use crate::{Connection, Error};

pub struct Sockets {
    /// PUB, not XPUB: there, one subscriber that stalls would hold up the output for all.
    pub iopub: PubSocket,
    pub shell: RouterSocket,
    pub control: RouterSocket,
    pub stdin: RouterSocket,
    /// A ROUTER that echoes looks like REP to a client, and no client can wedge it.
    pub heartbeat: RouterSocket,
}

impl Sockets {
    /// Also gives a future that ends once a client listens to IOPub, or has had its chance to.
    pub async fn bind(connection: &Connection) -> Result<(Self, impl Future<Output = ()> + use<>), Error> {
        let mut iopub = PubSocket::new();
        let first_subscriber = first_subscriber(&mut iopub);
        let sockets = Self {
            iopub: bind(iopub, connection.endpoint(connection.iopub_port)).await?,
            shell: bind(RouterSocket::new(), connection.endpoint(connection.shell_port)).await?,
            control: bind(RouterSocket::new(), connection.endpoint(connection.control_port)).await?,
            stdin: bind(RouterSocket::new(), connection.endpoint(connection.stdin_port)).await?,
            heartbeat: bind(RouterSocket::new(), connection.endpoint(connection.hb_port)).await?,
        };
        Ok((sockets, first_subscriber))
    }
}

async fn bind<S: Socket>(mut socket: S, endpoint: String) -> Result<S, Error> {
    #[cfg(unix)]
    remove_stale_socket_file(&endpoint);
    match socket.bind(&endpoint).await {
        Ok(_) => Ok(socket),
        Err(cause) => Err(Error::Bind { endpoint, cause }),
    }
}

/// A kernel that was killed leaves its socket files behind, and its successor is given the same paths.
#[cfg(unix)]
fn remove_stale_socket_file(endpoint: &str) {
    use std::os::unix::fs::FileTypeExt;

    if let Some(path) = endpoint.strip_prefix("ipc://")
        && std::fs::symlink_metadata(path).is_ok_and(|file| file.file_type().is_socket())
    {
        // If this fails then so does binding, which reports it.
        let _ = std::fs::remove_file(path);
    }
}

/// A client's sockets connect one by one, and what is published before IOPub's turn is lost.
fn first_subscriber(iopub: &mut PubSocket) -> impl Future<Output = ()> + use<> {
    /// libzmq tries to connect every 100 to 200 ms.
    const PATIENCE: Duration = Duration::from_millis(500);
    /// The subscription itself follows the handshake, and no event tells of it.
    const SUBSCRIBING: Duration = Duration::from_millis(5);

    let mut events = iopub.monitor();
    async move {
        let accepted = async {
            while events.next().await.is_some_and(|event| !matches!(event, zeromq::SocketEvent::Accepted(..)))
            {
            }
        };
        let _ = tokio::time::timeout(PATIENCE, accepted).await;
        tokio::time::sleep(SUBSCRIBING).await;
    }
}
