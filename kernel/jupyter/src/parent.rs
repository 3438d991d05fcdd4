//! Notices that the program which started the kernel has gone, so that no orphan stays behind.

/// Ends when the process named by `JPY_PARENT_PID` has gone, or without that, the kernel's own parent.
#[cfg(unix)]
pub fn gone() -> impl Future<Output = ()> {
    use rustix::process::{Pid, getppid};

    const POLL: std::time::Duration = std::time::Duration::from_millis(500);

    let parent = getppid();
    let named = std::env::var("JPY_PARENT_PID").ok().and_then(|pid| pid.parse::<i32>().ok());
    let named = named.filter(|&pid| pid > 0).and_then(Pid::from_raw);
    let is_alive = move || match named {
        // A wrapper script stands between Jupyter and the kernel.
        Some(jupyter) if Some(jupyter) != parent => is_running(jupyter),
        // An orphan is adopted at once.
        _ => getppid() == parent,
    };
    async move {
        while is_alive() {
            tokio::time::sleep(POLL).await;
        }
    }
}

/// A dead process keeps its id until it is reaped, which in a container may be never. Linux tells the two apart.
#[cfg(unix)]
fn is_running(pid: rustix::process::Pid) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{}/status", pid.as_raw_nonzero()));
    let is_zombie = status.is_ok_and(|status| status.contains("\nState:\tZ"));
    !is_zombie && rustix::process::test_kill_process(pid) != Err(rustix::io::Errno::SRCH)
}

/// On Windows `JPY_PARENT_PID` holds a handle, which safe Rust cannot wait on.
#[cfg(not(unix))]
pub fn gone() -> impl Future<Output = ()> {
    std::future::pending()
}
