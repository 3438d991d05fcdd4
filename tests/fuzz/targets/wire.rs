//! Any bytes as Jupyter messages: a line is a message, and `~` parts its frames.
#![no_main]

use bytes::Bytes;
use nerode_jupyter::KernelInfo;
use serde_json::Value;

#[path = "../../../kernel/jupyter/tests/protocol/toy.rs"]
mod toy;

/// The toy language's orders to misbehave.
const MISCHIEF: [&str; 5] = ["panic", "spin", "hang", "recurse", "\\u00"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if MISCHIEF.iter().any(|order| text.contains(order)) {
        return;
    }
    let frames = |line: &[u8]| line.split(|&byte| byte == b'~').map(Bytes::copy_from_slice).collect();
    let messages: Vec<Vec<Bytes>> = bytes.split(|&byte| byte == b'\n').map(frames).collect();
    assert!(replay("a key", messages.clone()).is_empty(), "an unsigned message was answered");

    let (mut busy, mut idle) = (0, 0);
    for sent in replay("", messages) {
        let [.., header, parent, metadata, content] = &sent[..] else { panic!("frames are missing") };
        let [header, _, _, content] = [header, parent, metadata, content].map(|part| {
            serde_json::from_slice::<serde_json::Map<String, Value>>(part)
                .map(Value::from)
                .expect("an object")
        });
        busy += usize::from(header["msg_type"] == "status" && content["execution_state"] == "busy");
        idle += usize::from(header["msg_type"] == "status" && content["execution_state"] == "idle");
        assert!((idle..=idle + 1).contains(&busy), "requests overlap");
    }
    assert_eq!(busy, idle, "the kernel stays busy");
});

fn replay(key: &str, messages: Vec<Vec<Bytes>>) -> Vec<Vec<Bytes>> {
    let (implementation, implementation_version, banner, language_info) = Default::default();
    let info = KernelInfo { implementation, implementation_version, banner, language_info };
    let flag = toy::Flag::default();
    nerode_jupyter::replay(key, info, flag.clone(), toy::Toy::new(flag), messages)
}
