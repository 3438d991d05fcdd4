//! The kernel's side of the Jupyter wire protocol, version 5.3. It knows nothing of any language.
//!
//! [`serve`] runs two threads. The caller's owns the sockets and answers whatever must not wait: heartbeats,
//! interrupts and the control channel. The other owns the [`Handler`] and takes the shell's requests in order.
//! Both send through one queue, so messages leave in the order in which they were made.

mod connection;
mod control;
mod cursor;
mod handler;
mod history;
mod interrupts;
mod message;
mod outbox;
mod parent;
mod replay;
mod server;
mod shell;
mod sockets;

pub use connection::Connection;
pub use handler::{Bundle, Completeness, Completions, Failure, Handler, Interrupt, KernelInfo, Output};
pub use replay::replay;
pub use server::{HANDLER_STACK_BYTES, serve};

/// Why a kernel could not start, or could not go on.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("this is not a Jupyter connection file")]
    ConnectionFile(#[from] serde_json::Error),
    #[error("the connection file asks for {0}, which this kernel does not support")]
    Unsupported(String),
    #[error("cannot listen on {endpoint}: {cause}")]
    Bind { endpoint: String, cause: zeromq::ZmqError },
    #[error("a socket failed")]
    Socket(#[from] zeromq::ZmqError),
    #[error("cannot start the kernel")]
    Start(#[from] std::io::Error),
    #[error("the thread that runs cells has ended")]
    HandlerGone,
}

/// Writes to the Jupyter server's log. `eprintln!` would panic once the server has closed its end.
fn log(line: std::fmt::Arguments) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "kernel: {line}");
}
