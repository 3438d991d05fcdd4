//! Sockets, signatures, and clients that misbehave.

use bytes::Bytes;
use serde_json::json;
use zeromq::{DealerSocket, ReqSocket, Socket, SocketSend};

use crate::client::{Client, On, Sent, connect, frames, header, receive};

#[tokio::test]
async fn the_heartbeat_echoes_while_a_cell_runs() {
    let mut client = Client::start().await;
    let cell = client.execute("spin").await;
    client.expect(&cell, &["busy", "input 1"]).await;
    let mut heartbeat: ReqSocket = connect(&client.file, "hb").await;
    for ping in ["one", "two"] {
        heartbeat.send(ping.into()).await.unwrap();
        assert_eq!(receive(&mut heartbeat).await.into_vec(), [ping]);
    }
    client.interrupt(&cell).await;
    client.finish().await;
}

#[tokio::test]
async fn an_empty_key_means_no_signatures() {
    let mut client = Client::start_with(json!({ "key": "" })).await;
    client.run(json!({ "code": "show a" }), &["input 1", "display a"]).await;
    client.finish().await;
}

#[cfg(unix)]
#[tokio::test]
async fn ipc_works_even_where_a_killed_kernel_left_its_socket() {
    let folder = tempfile::tempdir().unwrap();
    drop(std::os::unix::net::UnixListener::bind(folder.path().join("kernel-1")).unwrap());
    let changes = json!({ "transport": "ipc", "ip": folder.path().join("kernel"), "shell_port": 1 });
    let mut client = Client::start_with(changes).await;
    client.run(json!({ "code": "show a" }), &["input 1", "display a"]).await;
    client.finish().await;
}

#[tokio::test]
async fn wrongly_signed_and_malformed_messages_are_dropped() {
    let mut client = Client::start().await;
    let key = client.key().to_owned();
    for (on, kind) in [(On::Shell, "execute_request"), (On::Control, "shutdown_request")] {
        let (header, content) = (header(kind).to_string(), r#"{"code": "show a"}"#);
        let good = frames(&key, &header, content);
        let altered = [&good[..5], &[Bytes::from(r#"{"code": "show b"}"#)]].concat();
        for bad in [
            frames("another key", &header, content),
            frames("", &header, content),
            altered,
            good[..5].to_vec(),
            good[1..].to_vec(),
            vec![Bytes::new()],
            frames(&key, "not json", content),
            frames(&key, "{}", content),
            frames(&key, &json!([kind]).to_string(), content),
        ] {
            client.send_frames(on, bad).await;
        }
    }
    client.finish().await;
}

#[tokio::test]
async fn unreadable_content_gets_an_error_and_an_unknown_type_gets_no_reply() {
    let mut client = Client::start().await;
    for kind in ["execute", "complete", "inspect", "is_complete", "history"] {
        for content in ["{}", "not json", r#"{"code": 7}"#, r#"{"code": "\ud800"}"#] {
            let sent = client.send_text(On::Shell, &format!("{kind}_request"), content).await;
            client.expect(&sent, &["busy", "idle"]).await;
            assert_eq!(client.reply(&sent).await["ename"], "BadRequest", "{kind} {content}");
        }
    }
    for on in [On::Shell, On::Control] {
        let sent = client.send(on, "usage_request", json!({})).await;
        client.expect(&sent, &["busy", "idle"]).await;
    }
    client.finish().await;
}

#[tokio::test]
async fn a_client_may_leave_before_its_reply() {
    let mut client = Client::start().await;
    let mut visitor: DealerSocket = connect(&client.file, "shell").await;
    let cell = Sent { on: On::Shell, header: header("execute_request") };
    let request = frames(client.key(), &cell.header.to_string(), r#"{"code": "spin"}"#);
    visitor.send(request.try_into().unwrap()).await.unwrap();
    client.expect(&cell, &["busy", "input 1"]).await;
    visitor.close().await;

    client.ask(On::Control, "interrupt_request", json!({}), &[]).await;
    client.expect(&cell, &["error Interrupted", "idle"]).await;
    client.finish().await;
}
