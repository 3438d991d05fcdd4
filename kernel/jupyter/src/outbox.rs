//! The one way out of the kernel, and the frame of busy, reply, idle around every request.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::{Value, json};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use zeromq::ZmqMessage;

use crate::Failure;
use crate::message::{Channel, Codec, Request};

/// An order for the thread that owns the sockets.
pub enum Outgoing {
    Reply(Channel, ZmqMessage),
    Broadcast(ZmqMessage),
    /// Everything before this is still delivered.
    Exit,
}

/// The content of a reply, or `None` for a message that takes no reply.
pub type Answer = Result<Option<Value>, Failure>;

#[derive(Clone)]
pub struct Outbox {
    codec: Codec,
    queue: UnboundedSender<Outgoing>,
}

impl Outbox {
    pub fn new(codec: Codec) -> (Self, UnboundedReceiver<Outgoing>) {
        let (queue, outgoing) = unbounded_channel();
        (Self { codec, queue }, outgoing)
    }

    /// Sends busy, the reply that `work` gives, and idle, even if `work` fails or panics.
    pub fn answer(&self, request: &Request, work: impl FnOnce() -> Answer) {
        self.status(Some(request), "busy");
        let content = catch_panic(work).unwrap_or_else(|failure| Some(with_status("error", json!(failure))));
        if let (Some(content), Some(name)) = (content, request.kind.strip_suffix("_request")) {
            let reply = self.codec.reply(request, &format!("{name}_reply"), &content);
            self.send(Outgoing::Reply(request.channel, reply));
        }
        self.status(Some(request), "idle");
    }

    pub fn publish(&self, parent: &Request, kind: &str, content: &Value) {
        self.send(Outgoing::Broadcast(self.codec.broadcast(Some(parent), kind, content)));
    }

    pub fn status(&self, parent: Option<&Request>, state: &str) {
        let content = json!({ "execution_state": state });
        self.send(Outgoing::Broadcast(self.codec.broadcast(parent, "status", &content)));
    }

    pub fn exit(&self) {
        self.send(Outgoing::Exit);
    }

    fn send(&self, outgoing: Outgoing) {
        // The queue closes only as the kernel exits, when nobody is left to tell.
        let _ = self.queue.send(outgoing);
    }
}

/// A successful answer with the given fields.
pub fn ok(fields: Value) -> Answer {
    Ok(Some(with_status("ok", fields)))
}

pub fn with_status(status: &str, mut fields: Value) -> Value {
    fields["status"] = status.into();
    fields
}

/// Turns a panic into a failure, so that a bug costs one request and not the notebook's state.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = format!("{} (this is a bug in the kernel, not in your cell)", panic_message(&*panic));
        Err(Failure::new("InternalError", message))
    })
}

fn panic_message(panic: &dyn Any) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic")
}
