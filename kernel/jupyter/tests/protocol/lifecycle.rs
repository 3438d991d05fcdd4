//! Introductions, interrupts and shutdowns.

use nerode_jupyter::{Connection, Error};
use serde_json::json;

use crate::client::{Client, On, info};
use crate::toy::{Flag, Toy};

#[tokio::test]
async fn kernel_info_is_the_same_on_both_channels() {
    let mut client = Client::start().await;
    let expected = json!({
        "status": "ok", "protocol_version": "5.3", "implementation": "toy", "implementation_version": "1.0",
        "banner": "A toy", "language_info": { "name": "toy" }, "help_links": [], "debugger": false,
    });
    for on in [On::Shell, On::Control] {
        assert_eq!(client.ask(on, "kernel_info_request", json!({}), &[]).await, expected);
    }
    client.finish().await;
}

#[tokio::test]
async fn a_running_cell_streams_its_output_and_leaves_control_free() {
    let mut client = Client::start().await;
    let cell = client.execute("keep x\nshow early\nspin").await;
    client.expect(&cell, &["busy", "input 1", "display early"]).await;
    assert_eq!(client.ask(On::Control, "kernel_info_request", json!({}), &[]).await["status"], "ok");
    client.interrupt(&cell).await;
    client.run(json!({ "code": "recall" }), &["input 2", "display x"]).await;
    client.finish().await;
}

#[tokio::test]
async fn an_interrupt_is_never_lost_and_never_lingers() {
    let mut client = Client::start().await;
    for _ in 0..100 {
        let cell = json!({ "code": "spin", "silent": true });
        let cell = client.send(On::Shell, "execute_request", cell).await;
        client.expect(&cell, &["busy"]).await;
        client.ask(On::Control, "interrupt_request", json!({}), &[]).await;
        client.expect(&cell, &["idle"]).await;
        assert_eq!(client.reply(&cell).await["ename"], "Interrupted");

        client.ask(On::Control, "interrupt_request", json!({}), &[]).await;
        assert_eq!(client.run(json!({ "code": "keep x", "silent": true }), &[]).await["status"], "ok");
    }
    client.finish().await;
}

#[tokio::test]
async fn shutdown_does_not_wait_for_a_cell_that_ignores_interrupts() {
    let mut client = Client::start().await;
    let cell = client.execute("show early\nhang").await;
    client.expect(&cell, &["busy", "input 1", "display early"]).await;
    client.shut_down(On::Control, false).await;
}

#[tokio::test]
async fn older_clients_may_shut_down_on_the_shell_channel() {
    Client::start().await.shut_down(On::Shell, true).await;
}

#[cfg(unix)]
#[test]
fn a_handler_that_cannot_be_made_ends_the_kernel() {
    let folder = tempfile::tempdir().unwrap();
    let file = json!({
        "transport": "ipc", "ip": folder.path().join("kernel"), "key": "",
        "shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5,
    });
    let connection = Connection::parse(file.to_string().as_bytes()).unwrap();
    let outcome =
        nerode_jupyter::serve(&connection, info(), Flag::default(), || -> Toy { panic!("no handler") });
    assert!(matches!(outcome, Err(Error::HandlerGone)), "{outcome:?}");
}
