//! Requests that ask and change nothing.

use serde_json::{Value, json};

use crate::client::{Client, On};

async fn query(client: &mut Client, kind: &str, content: Value) -> Value {
    client.ask(On::Shell, &format!("{kind}_request"), content, &[]).await
}

#[tokio::test]
async fn cursors_count_code_points() {
    let mut client = Client::start().await;
    let reply = query(&mut client, "complete", json!({ "code": "𝔸ε δ𝔹 rest", "cursor_pos": 5 })).await;
    let expected =
        json!({ "status": "ok", "matches": ["δ𝔹δ𝔹"], "cursor_start": 3, "cursor_end": 5, "metadata": {} });
    assert_eq!(reply, expected);

    let reply = query(&mut client, "inspect", json!({ "code": "𝔸εδ", "cursor_pos": 2 })).await;
    assert_eq!(
        reply,
        json!({ "status": "ok", "found": true, "data": { "text/plain": "δ" }, "metadata": {} })
    );
    let reply = query(&mut client, "inspect", json!({ "code": "𝔸εδ", "cursor_pos": 99 })).await;
    assert_eq!(reply, json!({ "status": "ok", "found": false, "data": {}, "metadata": {} }));
    client.finish().await;
}

#[tokio::test]
async fn only_incomplete_code_has_an_indent() {
    let mut client = Client::start().await;
    for (code, expected) in [
        ("a", json!({ "status": "complete" })),
        ("(", json!({ "status": "incomplete", "indent": "" })),
        (")", json!({ "status": "invalid" })),
    ] {
        assert_eq!(query(&mut client, "is_complete", json!({ "code": code })).await, expected);
    }
    client.finish().await;
}

#[tokio::test]
async fn history_by_tail_range_and_search() {
    let mut client = Client::start().await;
    client.run(json!({ "code": "show a" }), &["input 1", "display a"]).await;
    client.run(json!({ "code": "show hidden", "silent": true }), &[]).await;
    client.run(json!({ "code": "keep b" }), &["input 2"]).await;
    client.run(json!({ "code": "show a" }), &["input 3", "display a"]).await;
    let (first, second, third) = (json!([1, 1, "show a"]), json!([1, 2, "keep b"]), json!([1, 3, "show a"]));

    for (access, mut content, expected) in [
        ("tail", json!({ "n": 2 }), json!([second, third])),
        (
            "tail",
            json!({ "n": 2, "output": true }),
            json!([[1, 2, ["keep b", null]], [1, 3, ["show a", "a"]]]),
        ),
        ("range", json!({ "session": 1, "start": 1, "stop": 3 }), json!([first, second])),
        ("range", json!({ "session": 0, "start": 2, "stop": null }), json!([second, third])),
        ("range", json!({ "session": -1, "start": 1, "stop": 3 }), json!([])),
        ("search", json!({ "pattern": "sh*" }), json!([first, third])),
        ("search", json!({ "pattern": "sh" }), json!([])),
        ("search", json!({ "pattern": "???? ?", "unique": true }), json!([second, third])),
        ("search", json!({ "pattern": "*a", "n": 1 }), json!([third])),
    ] {
        content["hist_access_type"] = access.into();
        let reply = query(&mut client, "history", content.clone()).await;
        assert_eq!(reply, json!({ "status": "ok", "history": expected }), "{content}");
    }
    client.finish().await;
}

#[tokio::test]
async fn a_comm_is_closed_as_soon_as_it_opens() {
    let mut client = Client::start().await;
    let open = client.send(On::Shell, "comm_open", json!({ "comm_id": "c1", "target_name": "widget" })).await;
    client.expect(&open, &["busy", "comm_close c1", "idle"]).await;
    let message = client.send(On::Shell, "comm_msg", json!({ "comm_id": "c1", "data": {} })).await;
    client.expect(&message, &["busy", "idle"]).await;
    assert_eq!(query(&mut client, "comm_info", json!({})).await, json!({ "status": "ok", "comms": {} }));
    client.finish().await;
}
