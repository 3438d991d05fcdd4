//! The protocol over real sockets. Each test lists every message that it expects, and fails on any other.
//!
//! Signals and the parent's death need a process of their own, and are tested through `jupyter_client`.

mod client;
mod execute;
mod lifecycle;
mod queries;
mod toy;
mod transport;
