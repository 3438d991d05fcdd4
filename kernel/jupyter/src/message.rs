//! Messages as frames: routing identities, a delimiter, a signature, then four JSON parts.

use std::time::SystemTime;

use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use sha2::Sha256;
use uuid::Uuid;
use zeromq::ZmqMessage;

use crate::Failure;

pub const PROTOCOL_VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";
const EMPTY_OBJECT: Bytes = Bytes::from_static(b"{}");

/// The two sockets on which requests arrive.
#[derive(Clone, Copy, Debug)]
pub enum Channel {
    Shell,
    Control,
}

/// A message from a client, whose signature is right.
#[derive(Debug)]
pub struct Request {
    pub channel: Channel,
    pub kind: String,
    identities: Vec<Bytes>,
    /// Kept as it came, because clients match it in the parent header of whatever answers it.
    header: Bytes,
    /// Read later, so that a client which sends nonsense gets an error and does not wait for ever.
    content: Bytes,
}

impl Request {
    pub fn content<T: DeserializeOwned>(&self) -> Result<T, Failure> {
        serde_json::from_slice(&self.content)
            .map_err(|error| Failure::new("BadRequest", format!("cannot read this {}: {error}", self.kind)))
    }
}

/// Why a message was dropped.
#[derive(Debug, thiserror::Error)]
pub enum Rejected {
    #[error("it lacks some of its frames")]
    Frames,
    #[error("its signature is wrong")]
    Signature,
    #[error("its header is unreadable: {0}")]
    Header(#[from] serde_json::Error),
}

/// Signs and checks the messages of one run of the kernel.
#[derive(Clone)]
pub struct Codec {
    /// An empty key turns signatures off.
    keyed: Option<Hmac<Sha256>>,
    session: String,
}

impl Codec {
    pub fn new(key: &str) -> Self {
        let keyed = (!key.is_empty())
            .then(|| Hmac::new_from_slice(key.as_bytes()).expect("HMAC takes a key of any length"));
        Self { keyed, session: Uuid::new_v4().to_string() }
    }

    pub fn decode(&self, channel: Channel, message: ZmqMessage) -> Result<Request, Rejected> {
        #[derive(Deserialize)]
        struct Header {
            msg_type: String,
        }

        let mut identities = message.into_vec();
        let delimiter = identities.iter().position(|frame| frame == DELIMITER).ok_or(Rejected::Frames)?;
        let body = identities.split_off(delimiter);
        let [_, signature, header, _, _, content, ..] = body.as_slice() else {
            return Err(Rejected::Frames);
        };
        if let Some(digest) = self.digest(&body[2..6]) {
            let signature = hex::decode(signature).map_err(|_| Rejected::Signature)?;
            digest.verify_slice(&signature).map_err(|_| Rejected::Signature)?;
        }
        // Through a map, since serde would also read the struct from an array, which is no parent header.
        let fields: serde_json::Map<String, Value> = serde_json::from_slice(header)?;
        let Header { msg_type } = serde_json::from_value(fields.into())?;
        Ok(Request { channel, kind: msg_type, identities, header: header.clone(), content: content.clone() })
    }

    /// A message for the client that sent `request`.
    pub fn reply(&self, request: &Request, kind: &str, content: &Value) -> ZmqMessage {
        self.encode(&request.identities, request.header.clone(), kind, content)
    }

    /// A message for every client, whose topic is its kind.
    pub fn broadcast(&self, parent: Option<&Request>, kind: &str, content: &Value) -> ZmqMessage {
        let parent = parent.map_or(EMPTY_OBJECT, |request| request.header.clone());
        self.encode(&[kind.to_owned().into()], parent, kind, content)
    }

    fn encode(&self, route: &[Bytes], parent: Bytes, kind: &str, content: &Value) -> ZmqMessage {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "msg_type": kind,
            "session": self.session,
            "username": "kernel",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "version": PROTOCOL_VERSION,
        });
        let parts = [header.to_string().into(), parent, EMPTY_OBJECT, content.to_string().into()];
        let signature = self.digest(&parts).map(|digest| hex::encode(digest.finalize().into_bytes()));

        let mut message = ZmqMessage::from(Bytes::from_static(DELIMITER));
        route.iter().rev().for_each(|frame| message.push_front(frame.clone()));
        message.push_back(signature.unwrap_or_default().into());
        parts.into_iter().for_each(|part| message.push_back(part));
        message
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        let keyed = self.keyed.clone()?;
        Some(parts.iter().fold(keyed, Mac::chain_update))
    }
}
