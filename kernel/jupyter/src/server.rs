//! Starts the handler's thread, and moves messages between it and the sockets until the kernel ends.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use tokio::sync::mpsc::UnboundedReceiver;
use tokio::sync::oneshot;
use zeromq::{PubSocket, RouterRecvHalf, RouterSendHalf, RouterSocket, SocketRecv, SocketSend};

use crate::control::Control;
use crate::interrupts::Interrupts;
use crate::message::{Channel, Codec, Request};
use crate::outbox::{Outbox, Outgoing};
use crate::sockets::Sockets;
use crate::{Connection, Error, Handler, Interrupt, KernelInfo, log, parent, shell};

/// The stack of the handler's thread. Only the pages that are used take memory.
pub const HANDLER_STACK_BYTES: usize = 256 << 20;

/// Sending only queues a message, so the last ones need a moment to leave.
const LINGER: Duration = Duration::from_millis(20);

/// Runs a kernel until a client shuts it down or its parent has gone. It takes over SIGINT.
///
/// `new_handler` is called on the thread that keeps the handler, which therefore need not be `Send`. A cell that
/// is still running at the end is interrupted but not awaited: the caller is expected to exit.
pub fn serve<H: Handler>(
    connection: &Connection,
    info: KernelInfo,
    interrupt: impl Interrupt,
    new_handler: impl FnOnce() -> H + Send + 'static,
) -> Result<(), Error> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        let interrupts = Arc::new(Interrupts::new(interrupt));
        let signals = interrupts.listen_for_signal()?;
        let parent_gone = parent::gone();
        let codec = Codec::new(&connection.key);
        let (outbox, outgoing) = Outbox::new(codec.clone());
        let control = Control { info, outbox, interrupts: Arc::clone(&interrupts) };

        let (sockets, first_subscriber) = Sockets::bind(connection).await?;
        let (to_handler, handler_gone) = spawn_handler(new_handler, control.clone())?;
        let (shell_out, shell_in) = sockets.shell.split();
        let (control_out, control_in) = sockets.control.split();

        let control_requests = receive(control_in, Channel::Control, &codec, |request| {
            control.serve(&request, || control.answer(&request));
        });
        let shell_requests = async {
            first_subscriber.await;
            control.outbox.status(None, "starting");
            receive(shell_in, Channel::Shell, &codec, |request| {
                interrupts.request_arrived();
                // If the handler's thread has ended, `handler_gone` says so.
                let _ = to_handler.send(request);
            })
            .await
        };

        let outcome = tokio::select! {
            // Interrupts come first, so that one sent while idle cannot land on a cell sent just after it.
            biased;
            () = signals => Ok(()),
            failed = control_requests => failed,
            failed = shell_requests => failed,
            () = deliver(outgoing, shell_out, control_out, sockets.iopub) => Ok(()),
            failed = echo(sockets.heartbeat) => failed,
            failed = discard(sockets.stdin) => failed,
            () = parent_gone => Ok(()),
            _ = handler_gone => Err(Error::HandlerGone),
        };
        interrupts.interrupt();
        outcome
    })
}

/// Gives the way to the new thread, and a receiver that ends when the thread does.
fn spawn_handler<H: Handler>(
    new_handler: impl FnOnce() -> H + Send + 'static,
    control: Control,
) -> std::io::Result<(mpsc::Sender<Request>, oneshot::Receiver<()>)> {
    let (to_handler, requests) = mpsc::channel();
    let (alive, gone) = oneshot::channel();
    std::thread::Builder::new().name("handler".to_owned()).stack_size(HANDLER_STACK_BYTES).spawn(
        move || {
            let _alive = alive;
            shell::serve(new_handler(), &control, requests);
        },
    )?;
    Ok((to_handler, gone))
}

async fn receive(
    mut socket: RouterRecvHalf,
    channel: Channel,
    codec: &Codec,
    accept: impl Fn(Request),
) -> Result<(), Error> {
    loop {
        match codec.decode(channel, socket.recv().await?) {
            Ok(request) => accept(request),
            Err(rejected) => log(format_args!("dropped a message because {rejected}")),
        }
    }
}

async fn deliver(
    mut outgoing: UnboundedReceiver<Outgoing>,
    mut shell: RouterSendHalf,
    mut control: RouterSendHalf,
    mut iopub: PubSocket,
) {
    while let Some(next) = outgoing.recv().await {
        let sent = match next {
            Outgoing::Reply(Channel::Shell, message) => shell.send(message).await,
            Outgoing::Reply(Channel::Control, message) => control.send(message).await,
            Outgoing::Broadcast(message) => iopub.send(message).await,
            Outgoing::Exit => break,
        };
        if let Err(error) = sent {
            log(format_args!("a client left before its reply: {error}"));
        }
    }
    tokio::time::sleep(LINGER).await;
}

async fn echo(mut heartbeat: RouterSocket) -> Result<(), Error> {
    loop {
        let ping = heartbeat.recv().await?;
        // A client that has left needs no answer.
        let _ = heartbeat.send(ping).await;
    }
}

/// No cell asks for input, but only reading a socket frees the connections that clients have closed.
async fn discard(mut stdin: RouterSocket) -> Result<(), Error> {
    loop {
        stdin.recv().await?;
    }
}
