//! Notices that the program which started the kernel has gone, so that no orphan stays behind.

/// Ends when the process named by `JPY_PARENT_PID` has gone, or without that, the kernel's own parent.
#[cfg(unix)]
pub fn gone() -> impl Future<Output = ()> {
    use rustix::io::Errno;
    use rustix::process::{Pid, getppid, test_kill_process};

    const POLL: std::time::Duration = std::time::Duration::from_millis(500);

    let parent = getppid();
    let named = std::env::var("JPY_PARENT_PID").ok().and_then(|pid| pid.parse::<i32>().ok());
    let named = named.filter(|&pid| pid > 0).and_then(Pid::from_raw);
    let is_alive = move || match named {
        // A wrapper script stands between Jupyter and the kernel.
        Some(jupyter) if Some(jupyter) != parent => test_kill_process(jupyter) != Err(Errno::SRCH),
        // An orphan is adopted at once, whereas a dead parent's id lingers until it is reaped.
        _ => getppid() == parent,
    };
    async move {
        while is_alive() {
            tokio::time::sleep(POLL).await;
        }
    }
}

/// On Windows `JPY_PARENT_PID` holds a handle, which safe Rust cannot wait on.
#[cfg(not(unix))]
pub fn gone() -> impl Future<Output = ()> {
    std::future::pending()
}
