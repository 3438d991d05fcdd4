//! The shell channel's requests, taken one at a time on the handler's thread.

use std::collections::{BTreeMap, VecDeque};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use serde::Deserialize;
use serde_json::{Value, json};

use crate::control::Control;
use crate::history::History;
use crate::message::Request;
use crate::outbox::{Answer, Outbox, catch_panic, ok, with_status};
use crate::{Bundle, Completeness, Failure, Handler, Output, cursor};

/// A pause this long shows that a front end has sent all the cells of a Run All.
const END_OF_BURST: Duration = Duration::from_millis(40);
/// The longest that a client which never pauses can hold back a failed cell's reply.
const LONGEST_BURST: Duration = Duration::from_secs(2);

/// Serves `requests` until their sender has gone.
pub fn serve(handler: impl Handler, control: &Control, requests: Receiver<Request>) {
    let (history, behind_failure) = Default::default();
    let mut shell = Shell { handler, outbox: &control.outbox, requests, history, behind_failure };
    while let Some((request, is_behind_failure)) = shell.next_request() {
        control.serve(&request, || {
            let answer = catch_panic(|| match request.kind.as_str() {
                "execute_request" if is_behind_failure => shell.abort(),
                "execute_request" => shell.execute(&request),
                "complete_request" => shell.complete(&request),
                "inspect_request" => shell.inspect(&request),
                "is_complete_request" => shell.is_complete(&request),
                "history_request" => ok(json!({ "history": shell.history.find(&request.content()?) })),
                "comm_info_request" => ok(json!({ "comms": {} })),
                "comm_open" => shell.refuse_comm(&request),
                "comm_msg" | "comm_close" => Ok(None),
                _ => control.answer(&request),
            });
            control.interrupts.request_done();
            answer
        });
    }
}

struct Shell<'a, H> {
    handler: H,
    outbox: &'a Outbox,
    requests: Receiver<Request>,
    history: History,
    /// Requests that were sent before their client could know that an earlier cell had failed.
    behind_failure: VecDeque<Request>,
}

#[derive(Deserialize)]
struct Execute {
    code: String,
    silent: Option<bool>,
    store_history: Option<bool>,
    stop_on_error: Option<bool>,
    user_expressions: Option<BTreeMap<String, String>>,
}

#[derive(Deserialize)]
struct CodeAndCursor {
    code: String,
    cursor_pos: Option<usize>,
}

impl CodeAndCursor {
    fn offset(&self) -> usize {
        cursor::to_bytes(&self.code, self.cursor_pos.unwrap_or(usize::MAX))
    }
}

impl<H: Handler> Shell<'_, H> {
    fn next_request(&mut self) -> Option<(Request, bool)> {
        match self.behind_failure.pop_front() {
            Some(request) => Some((request, true)),
            None => Some((self.requests.recv().ok()?, false)),
        }
    }

    fn execute(&mut self, request: &Request) -> Answer {
        let cell: Execute = match request.content() {
            Ok(cell) => cell,
            Err(failure) => return self.execute_reply("error", json!(failure)),
        };
        let silent = cell.silent.unwrap_or(false);
        let store_history = !silent && cell.store_history.unwrap_or(true);
        let outbox = self.outbox;
        let publish = |kind, content: Value| {
            if !silent {
                outbox.publish(request, kind, &content);
            }
        };

        let count = self.history.count() + usize::from(store_history);
        publish("execute_input", json!({ "code": cell.code, "execution_count": count }));
        let mut last_text = None;
        let outcome = self.run(&cell.code, &mut |output| match output {
            Output::Display(mut bundle) => {
                publish("display_data", json!({ "data": bundle, "metadata": {}, "transient": {} }));
                last_text = bundle.remove("text/plain");
            }
            Output::Printed(text) => publish("stream", json!({ "name": "stdout", "text": text })),
            Output::Result(bundle) => {
                publish("execute_result", json!({ "data": bundle, "metadata": {}, "execution_count": count }))
            }
        });
        if store_history {
            self.history.push(cell.code, last_text);
        }

        match outcome {
            Ok(()) => {
                let expressions = cell.user_expressions.unwrap_or_default().into_iter();
                let values: BTreeMap<_, _> =
                    expressions.map(|(key, code)| (key, self.evaluate(&code))).collect();
                self.execute_reply("ok", json!({ "user_expressions": values, "payload": [] }))
            }
            Err(failure) => {
                publish("error", json!(failure));
                if !silent && cell.stop_on_error.unwrap_or(true) {
                    self.gather_queued_requests();
                }
                self.execute_reply("error", json!(failure))
            }
        }
    }

    fn run(&mut self, code: &str, emit: &mut dyn FnMut(Output)) -> Result<(), Failure> {
        catch_panic(|| self.handler.execute(code, emit))
    }

    /// The value of a user expression is the last thing that it shows.
    fn evaluate(&mut self, code: &str) -> Value {
        let mut last = Bundle::new();
        let outcome = self.run(code, &mut |output| {
            if let Output::Display(bundle) = output {
                last = bundle;
            }
        });
        match outcome {
            Ok(()) => json!({ "status": "ok", "data": last, "metadata": {} }),
            Err(failure) => with_status("error", json!(failure)),
        }
    }

    /// A cell can fail sooner than a front end can send the next, so this waits for stragglers. It does so before
    /// the reply goes out, so that a cell sent in answer to the failure is never aborted.
    fn gather_queued_requests(&mut self) {
        let start = Instant::now();
        while let Ok(request) = self.requests.recv_timeout(END_OF_BURST) {
            self.behind_failure.push_back(request);
            if start.elapsed() > LONGEST_BURST {
                break;
            }
        }
    }

    fn abort(&self) -> Answer {
        self.execute_reply("aborted", json!({}))
    }

    fn execute_reply(&self, status: &str, mut fields: Value) -> Answer {
        fields["execution_count"] = self.history.count().into();
        Ok(Some(with_status(status, fields)))
    }

    fn complete(&self, request: &Request) -> Answer {
        let at: CodeAndCursor = request.content()?;
        let completions = self.handler.complete(&at.code, at.offset());
        ok(json!({
            "matches": completions.matches,
            "cursor_start": cursor::to_code_points(&at.code, completions.range.start),
            "cursor_end": cursor::to_code_points(&at.code, completions.range.end),
            "metadata": {},
        }))
    }

    fn inspect(&self, request: &Request) -> Answer {
        let at: CodeAndCursor = request.content()?;
        let help = self.handler.inspect(&at.code, at.offset());
        ok(json!({ "found": help.is_some(), "data": help.unwrap_or_default(), "metadata": {} }))
    }

    fn is_complete(&self, request: &Request) -> Answer {
        let CodeAndCursor { code, .. } = request.content()?;
        Ok(Some(match self.handler.completeness(&code) {
            Completeness::Complete => json!({ "status": "complete" }),
            Completeness::Incomplete => json!({ "status": "incomplete", "indent": "" }),
            Completeness::Invalid => json!({ "status": "invalid" }),
        }))
    }

    /// The kernel has no comm targets, and the protocol says to close a comm for an unknown one at once.
    fn refuse_comm(&self, request: &Request) -> Answer {
        #[derive(Deserialize)]
        struct CommOpen {
            comm_id: String,
        }

        let CommOpen { comm_id } = request.content()?;
        self.outbox.publish(request, "comm_close", &json!({ "comm_id": comm_id, "data": {} }));
        Ok(None)
    }
}
