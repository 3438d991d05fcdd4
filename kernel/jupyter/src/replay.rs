//! The way from a message's frames to those of its answers, without sockets or threads. It is there to be fuzzed.

use std::sync::{Arc, mpsc};

use bytes::Bytes;
use zeromq::ZmqMessage;

use crate::control::Control;
use crate::interrupts::Interrupts;
use crate::message::{Channel, Codec};
use crate::outbox::{Outbox, Outgoing};
use crate::{Handler, Interrupt, KernelInfo, shell};

/// Everything that a kernel with this `key` sends for these `messages` on its shell channel.
pub fn replay(
    key: &str,
    info: KernelInfo,
    interrupt: impl Interrupt,
    handler: impl Handler,
    messages: Vec<Vec<Bytes>>,
) -> Vec<Vec<Bytes>> {
    let codec = Codec::new(key);
    let (outbox, mut outgoing) = Outbox::new(codec.clone());
    let control = Control { info, outbox, interrupts: Arc::new(Interrupts::new(interrupt)) };
    let (to_handler, requests) = mpsc::channel();
    for message in messages.into_iter().filter_map(|frames| ZmqMessage::try_from(frames).ok()) {
        if let Ok(request) = codec.decode(Channel::Shell, message) {
            control.interrupts.request_arrived();
            _ = to_handler.send(request);
        }
    }
    drop(to_handler);
    shell::serve(handler, &control, requests);
    let frames = |sent: Outgoing| match sent {
        Outgoing::Reply(_, message) | Outgoing::Broadcast(message) => Some(message.into_vec()),
        Outgoing::Exit => None,
    };
    std::iter::from_fn(|| outgoing.try_recv().ok()).filter_map(frames).collect()
}
