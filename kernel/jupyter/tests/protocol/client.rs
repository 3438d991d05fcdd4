//! A front end for the tests. It shares no code with the kernel, and checks every message's envelope.

use std::net::TcpListener;
use std::thread::JoinHandle;
use std::time::Duration;

use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use nerode_jupyter::{Connection, Error, KernelInfo};
use serde_json::{Value, json};
use tokio::time::timeout;
use zeromq::{DealerSocket, Socket, SocketRecv, SocketSend, SubSocket, ZmqMessage};

use crate::toy::{Flag, Toy};

/// Turns a hang into a failure. No test depends on how soon a message comes.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy)]
pub enum On {
    Shell,
    Control,
}

/// A request that has been sent.
pub struct Sent {
    pub on: On,
    pub header: Value,
}

struct Received {
    kind: String,
    parent: Value,
    content: Value,
}

pub struct Client {
    pub file: Value,
    shell: DealerSocket,
    control: DealerSocket,
    iopub: SubSocket,
    kernel: JoinHandle<Result<(), Error>>,
}

impl Client {
    pub async fn start() -> Self {
        Self::start_with(json!({})).await
    }

    /// Starts a kernel whose connection file has these fields changed, and waits until it is heard on IOPub.
    pub async fn start_with(changes: Value) -> Self {
        // Keeps other tests from choosing the same ports before this kernel has bound them.
        static CHOOSING_PORTS: tokio::sync::Mutex<()> = tokio::sync::Mutex::const_new(());
        let _turn = CHOOSING_PORTS.lock().await;

        let mut file = json!({ "transport": "tcp", "ip": "127.0.0.1", "key": "secret" });
        let free = ["shell", "control", "iopub", "stdin", "hb"].map(|name| {
            let listener = TcpListener::bind("127.0.0.1:0").unwrap();
            file[format!("{name}_port")] = listener.local_addr().unwrap().port().into();
            listener
        });
        drop(free);
        file.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());

        let kernel = spawn_kernel(&file);
        let mut iopub: SubSocket = connect(&file, "iopub").await;
        iopub.subscribe("").await.unwrap();
        let (shell, control) = (connect(&file, "shell").await, connect(&file, "control").await);
        let mut client = Self { file, shell, control, iopub, kernel };
        client.await_subscription().await;
        client
    }

    async fn await_subscription(&mut self) {
        loop {
            let sent = self.send(On::Shell, "kernel_info_request", json!({})).await;
            self.reply(&sent).await;
            while let Ok(message) = timeout(Duration::from_millis(200), self.iopub.recv()).await {
                let message = self.open(message.unwrap());
                if message.parent == sent.header && message.content["execution_state"] == "idle" {
                    return;
                }
            }
        }
    }

    pub async fn send(&mut self, on: On, kind: &str, content: Value) -> Sent {
        self.send_text(on, kind, &content.to_string()).await
    }

    pub async fn send_text(&mut self, on: On, kind: &str, content: &str) -> Sent {
        let header = header(kind);
        self.send_frames(on, frames(self.key(), &header.to_string(), content)).await;
        Sent { on, header }
    }

    pub async fn send_frames(&mut self, on: On, frames: Vec<Bytes>) {
        self.socket(on).send(frames.try_into().unwrap()).await.unwrap();
    }

    pub async fn execute(&mut self, code: &str) -> Sent {
        self.send(On::Shell, "execute_request", json!({ "code": code })).await
    }

    /// The next message on the request's socket, which must be its reply.
    pub async fn reply(&mut self, sent: &Sent) -> Value {
        let message = receive(self.socket(sent.on)).await;
        let reply = self.open(message);
        assert_eq!(reply.parent, sent.header);
        assert_eq!(reply.kind, sent.header["msg_type"].as_str().unwrap().replace("_request", "_reply"));
        reply.content
    }

    /// The next messages on IOPub must belong to `sent` and read as `expected`.
    pub async fn expect(&mut self, sent: &Sent, expected: &[&str]) {
        for expected in expected {
            let message = receive(&mut self.iopub).await;
            let message = self.open(message);
            assert_eq!(summary(&message), *expected);
            assert_eq!(message.parent, sent.header, "the parent of {expected}");
        }
    }

    /// Sends a request, checks that it publishes `outputs` between busy and idle, and gives its reply.
    pub async fn ask(&mut self, on: On, kind: &str, content: Value, outputs: &[&str]) -> Value {
        let sent = self.send(on, kind, content).await;
        self.expect(&sent, &[&["busy"], outputs, &["idle"]].concat()).await;
        self.reply(&sent).await
    }

    pub async fn run(&mut self, content: Value, outputs: &[&str]) -> Value {
        self.ask(On::Shell, "execute_request", content, outputs).await
    }

    /// Interrupts a cell that has nothing more to show.
    pub async fn interrupt(&mut self, cell: &Sent) {
        assert_eq!(
            self.ask(On::Control, "interrupt_request", json!({}), &[]).await,
            json!({ "status": "ok" })
        );
        self.expect(cell, &["error Interrupted", "idle"]).await;
        assert_eq!(self.reply(cell).await["ename"], "Interrupted");
    }

    /// Shuts the kernel down. A message left over on any socket fails here, as it comes before those expected.
    pub async fn finish(mut self) {
        self.ask(On::Shell, "kernel_info_request", json!({}), &[]).await;
        self.shut_down(On::Control, false).await;
    }

    pub async fn shut_down(mut self, on: On, restart: bool) {
        let reply =
            self.ask(on, "shutdown_request", json!({ "restart": restart }), &["shutdown_reply"]).await;
        assert_eq!(reply, json!({ "status": "ok", "restart": restart }));
        self.kernel.join().unwrap().unwrap();
    }

    pub fn key(&self) -> &str {
        self.file["key"].as_str().unwrap()
    }

    fn socket(&mut self, on: On) -> &mut DealerSocket {
        match on {
            On::Shell => &mut self.shell,
            On::Control => &mut self.control,
        }
    }

    fn open(&self, message: ZmqMessage) -> Received {
        let frames = message.into_vec();
        let [.., delimiter, signature, header, parent, metadata, content] = frames.as_slice() else {
            panic!("too few frames: {frames:?}");
        };
        assert_eq!(delimiter, "<IDS|MSG>");
        assert_eq!(signature, &sign(self.key(), &[header, parent, metadata, content].map(|part| &part[..])));
        let [header, parent, content] =
            [header, parent, content].map(|part| serde_json::from_slice::<Value>(part).unwrap());
        assert_eq!(header["version"], "5.3");
        humantime::parse_rfc3339(header["date"].as_str().unwrap()).unwrap();
        Received { kind: header["msg_type"].as_str().unwrap().to_owned(), parent, content }
    }
}

fn spawn_kernel(file: &Value) -> JoinHandle<Result<(), Error>> {
    let connection = Connection::parse(file.to_string().as_bytes()).unwrap();
    std::thread::spawn(move || {
        let flag = Flag::default();
        nerode_jupyter::serve(&connection, info(), flag.clone(), || Toy::new(flag))
    })
}

pub fn info() -> KernelInfo {
    KernelInfo {
        implementation: "toy".to_owned(),
        implementation_version: "1.0".to_owned(),
        banner: "A toy".to_owned(),
        language_info: json!({ "name": "toy" }),
    }
}

pub async fn connect<S: Socket>(file: &Value, name: &str) -> S {
    let (ip, port) = (file["ip"].as_str().unwrap(), &file[format!("{name}_port")]);
    let endpoint =
        if file["transport"] == "ipc" { format!("ipc://{ip}-{port}") } else { format!("tcp://{ip}:{port}") };
    // The library waits over a second before it tries again, so try afresh until the kernel listens.
    let attempts = async {
        loop {
            let mut socket = S::new();
            if let Ok(Ok(())) = timeout(Duration::from_millis(100), socket.connect(&endpoint)).await {
                return socket;
            }
            tokio::task::yield_now().await;
        }
    };
    timeout(PATIENCE, attempts).await.expect("the kernel listens")
}

pub async fn receive(socket: &mut impl SocketRecv) -> ZmqMessage {
    timeout(PATIENCE, socket.recv()).await.expect("a message comes").unwrap()
}

pub fn header(kind: &str) -> Value {
    json!({ "msg_id": uuid::Uuid::new_v4().to_string(), "msg_type": kind, "session": "test", "version": "5.3" })
}

pub fn frames(key: &str, header: &str, content: &str) -> Vec<Bytes> {
    let signature = sign(key, &[header, "{}", "{}", content].map(str::as_bytes));
    ["<IDS|MSG>", &signature, header, "{}", "{}", content].map(|frame| frame.to_owned().into()).into()
}

fn sign(key: &str, parts: &[&[u8]]) -> String {
    if key.is_empty() {
        return String::new();
    }
    let mac = Hmac::<sha2::Sha256>::new_from_slice(key.as_bytes()).unwrap();
    hex::encode(mac.chain_update(parts.concat()).finalize().into_bytes())
}

/// An IOPub message in a few words.
fn summary(Received { kind, content, .. }: &Received) -> String {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    match kind.as_str() {
        "status" => text(&content["execution_state"]),
        "execute_input" => format!("input {}", content["execution_count"]),
        "display_data" => format!("display {}", text(&content["data"]["text/plain"])),
        "execute_result" => {
            format!("result {} {}", content["execution_count"], text(&content["data"]["text/plain"]))
        }
        "stream" => format!("{} {}", text(&content["name"]), text(&content["text"])),
        "error" => format!("error {}", text(&content["ename"])),
        "comm_close" => format!("comm_close {}", text(&content["comm_id"])),
        other => other.to_owned(),
    }
}
