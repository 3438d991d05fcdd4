//! The connection file, in which a front end tells the kernel where to listen and how to sign.

use serde::Deserialize;

use crate::Error;

/// A connection file that this kernel can serve.
#[derive(Clone, Deserialize)]
pub struct Connection {
    transport: Transport,
    ip: String,
    pub(crate) shell_port: u16,
    pub(crate) control_port: u16,
    pub(crate) iopub_port: u16,
    pub(crate) stdin_port: u16,
    pub(crate) hb_port: u16,
    pub(crate) key: String,
    signature_scheme: Option<String>,
    curve_secretkey: Option<String>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Transport {
    Tcp,
    Ipc,
}

impl Connection {
    /// Reads the file's JSON.
    pub fn parse(json: &[u8]) -> Result<Self, Error> {
        let connection: Self = serde_json::from_slice(json)?;
        let scheme = connection.signature_scheme.as_deref().unwrap_or("hmac-sha256");
        if !connection.key.is_empty() && scheme != "hmac-sha256" {
            return Err(Error::Unsupported(format!("the signature scheme \"{scheme}\"")));
        }
        if connection.curve_secretkey.is_some() {
            return Err(Error::Unsupported("CurveZMQ encryption".to_owned()));
        }
        Ok(connection)
    }

    /// The ZeroMQ address of one of the five ports.
    pub(crate) fn endpoint(&self, port: u16) -> String {
        match (self.transport, self.ip.as_str()) {
            (Transport::Ipc, path) => format!("ipc://{path}-{port}"),
            (Transport::Tcp, "*") => format!("tcp://0.0.0.0:{port}"),
            (Transport::Tcp, host) => format!("tcp://{host}:{port}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn parse_with(field: &str, value: Value) -> Result<Connection, String> {
        let mut file = json!({
            "transport": "tcp", "ip": "127.0.0.1", "key": "k", "signature_scheme": "hmac-sha256",
            "shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5,
        });
        file[field] = value;
        Connection::parse(file.to_string().as_bytes()).map_err(|error| format!("{error:?}"))
    }

    #[test]
    fn endpoints_are_spelled_as_jupyter_spells_them() {
        assert_eq!(parse_with("ip", json!("*")).unwrap().endpoint(7), "tcp://0.0.0.0:7");
        assert_eq!(parse_with("transport", json!("ipc")).unwrap().endpoint(7), "ipc://127.0.0.1-7");
    }

    #[test]
    fn what_cannot_be_served_is_refused_by_name() {
        for (field, value, cause) in [
            ("signature_scheme", json!("hmac-md5"), "hmac-md5"),
            ("curve_secretkey", json!("secret"), "CurveZMQ"),
            ("transport", json!("udp"), "udp"),
            ("shell_port", json!(70000), "70000"),
        ] {
            let error = parse_with(field, value).err().unwrap();
            assert!(error.contains(cause), "{error}");
        }
    }
}
