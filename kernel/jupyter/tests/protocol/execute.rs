//! Running cells.

use serde_json::json;

use crate::client::{Client, On};

#[tokio::test]
async fn every_value_is_display_data_and_cells_are_counted() {
    let mut client = Client::start().await;
    let reply = client.run(json!({ "code": "show a\nshow ε" }), &["input 1", "display a", "display ε"]).await;
    assert_eq!(reply, json!({ "status": "ok", "execution_count": 1, "user_expressions": {}, "payload": [] }));
    assert_eq!(client.run(json!({ "code": "" }), &["input 2"]).await["execution_count"], 2);
    client.finish().await;
}

#[tokio::test]
async fn printed_text_is_a_stdout_stream_in_order_with_displays() {
    let mut client = Client::start().await;
    let cell = json!({ "code": "print a\nshow b\nprint c" });
    client.run(cell, &["input 1", "stdout a", "display b", "stdout c"]).await;
    client.finish().await;
}

#[tokio::test]
async fn a_result_carries_the_count_of_its_cell() {
    let mut client = Client::start().await;
    client.run(json!({ "code": "show a\nscore 2.5" }), &["input 1", "display a", "result 1 2.5"]).await;
    client.finish().await;
}

#[tokio::test]
async fn an_error_follows_the_output_before_it() {
    let mut client = Client::start().await;
    let reply =
        client.run(json!({ "code": "show a\noops" }), &["input 1", "display a", "error Unknown"]).await;
    let expected = json!({
        "status": "error", "execution_count": 1,
        "ename": "Unknown", "evalue": "oops", "traceback": ["Unknown: oops"],
    });
    assert_eq!(reply, expected);
    client.run(json!({ "code": "show b" }), &["input 2", "display b"]).await;
    client.finish().await;
}

#[tokio::test]
async fn a_silent_cell_runs_but_is_neither_shown_nor_counted() {
    let mut client = Client::start().await;
    let silent = json!({ "code": "keep x\nrecall\noops", "silent": true, "store_history": true });
    let reply = client.run(silent, &[]).await;
    assert_eq!((&reply["status"], &reply["execution_count"]), (&json!("error"), &json!(0)));
    client.run(json!({ "code": "recall", "store_history": false }), &["input 0", "display x"]).await;
    client.run(json!({ "code": "recall" }), &["input 1", "display x"]).await;
    client.finish().await;
}

#[tokio::test]
async fn user_expressions_succeed_and_fail_one_by_one() {
    let mut client = Client::start().await;
    let cell = json!({ "code": "keep x", "user_expressions": { "good": "recall", "bad": "oops" } });
    let values = client.run(cell, &["input 1"]).await["user_expressions"].take();
    assert_eq!(values["good"], json!({ "status": "ok", "data": { "text/plain": "x" }, "metadata": {} }));
    assert_eq!((&values["bad"]["status"], &values["bad"]["ename"]), (&json!("error"), &json!("Unknown")));
    client.finish().await;
}

#[tokio::test]
async fn a_failure_aborts_the_queued_cells_unless_told_not_to() {
    for (stop_on_error, status, outputs) in [
        (true, "aborted", &["busy", "idle"][..]),
        (false, "ok", &["busy", "input 2", "display queued", "idle"][..]),
    ] {
        let mut client = Client::start().await;
        let failing = json!({ "code": "spin", "stop_on_error": stop_on_error });
        let failing = client.send(On::Shell, "execute_request", failing).await;
        let query = client.send(On::Shell, "comm_info_request", json!({})).await;
        let queued = client.execute("show queued").await;
        client.expect(&failing, &["busy", "input 1"]).await;
        client.interrupt(&failing).await;

        client.expect(&query, &["busy", "idle"]).await;
        assert_eq!(client.reply(&query).await["status"], "ok");
        client.expect(&queued, outputs).await;
        assert_eq!(client.reply(&queued).await["status"], status);
        assert_eq!(client.run(json!({ "code": "", "silent": true }), &[]).await["status"], "ok");
        client.finish().await;
    }
}

#[tokio::test]
async fn a_panic_fails_its_request_and_nothing_else() {
    let mut client = Client::start().await;
    let reply =
        client.run(json!({ "code": "keep x\npanic boom" }), &["input 1", "error InternalError"]).await;
    assert!(reply["evalue"].as_str().unwrap().starts_with("boom"), "{reply}");
    let reply = client.ask(On::Shell, "complete_request", json!({ "code": "panic" }), &[]).await;
    assert_eq!((&reply["status"], &reply["ename"]), (&json!("error"), &json!("InternalError")));
    client.run(json!({ "code": "recall" }), &["input 2", "display x"]).await;
    client.finish().await;
}

#[tokio::test]
async fn the_handler_has_a_deep_stack() {
    let mut client = Client::start().await;
    assert_eq!(client.run(json!({ "code": "recurse 50000" }), &["input 1"]).await["status"], "ok");
    client.finish().await;
}

#[tokio::test]
async fn large_and_many_outputs_all_arrive_in_order() {
    let mut client = Client::start().await;
    let shown: Vec<String> = (0..3000).map(|n| n.to_string()).chain(["x".repeat(8 << 20)]).collect();
    let code: String = shown.iter().map(|text| format!("show {text}\n")).collect();
    let displays: Vec<String> = shown.iter().map(|text| format!("display {text}")).collect();
    let outputs: Vec<&str> = ["input 1"].into_iter().chain(displays.iter().map(String::as_str)).collect();
    client.run(json!({ "code": code }), &outputs).await;
    client.finish().await;
}
