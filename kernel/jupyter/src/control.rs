//! The requests that need no handler. On the control channel they are answered even while a cell runs.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::json;

use crate::interrupts::Interrupts;
use crate::message::{PROTOCOL_VERSION, Request};
use crate::outbox::{Answer, Outbox, ok};
use crate::{KernelInfo, log};

#[derive(Clone)]
pub struct Control {
    pub info: KernelInfo,
    pub outbox: Outbox,
    pub interrupts: Arc<Interrupts>,
}

impl Control {
    /// Answers `request` by `work`, and only then does what it asked, so that cause is seen before effect.
    pub fn serve(&self, request: &Request, work: impl FnOnce() -> Answer) {
        self.outbox.answer(request, work);
        match request.kind.as_str() {
            "interrupt_request" => self.interrupts.interrupt(),
            "shutdown_request" => self.outbox.exit(),
            _ => {}
        }
    }

    pub fn answer(&self, request: &Request) -> Answer {
        match request.kind.as_str() {
            "kernel_info_request" => self.kernel_info(),
            "interrupt_request" => ok(json!({})),
            "shutdown_request" => self.shutdown(request),
            // Front ends probe with messages of their own, which the protocol says to ignore.
            other => {
                log(format_args!("ignored a message of the unknown type {other:?}"));
                Ok(None)
            }
        }
    }

    fn kernel_info(&self) -> Answer {
        let mut info = json!(self.info);
        info["protocol_version"] = PROTOCOL_VERSION.into();
        info["help_links"] = json!([]);
        info["debugger"] = false.into();
        ok(info)
    }

    /// A restart is a shutdown too: it is the front end that starts the next process.
    fn shutdown(&self, request: &Request) -> Answer {
        #[derive(Deserialize)]
        struct Shutdown {
            restart: bool,
        }

        let restart = request.content().is_ok_and(|Shutdown { restart }| restart);
        let content = json!({ "status": "ok", "restart": restart });
        // The notebook's other clients learn of it this way.
        self.outbox.publish(request, "shutdown_reply", &content);
        Ok(Some(content))
    }
}
