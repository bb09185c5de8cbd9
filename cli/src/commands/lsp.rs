//! `style lsp`

use clap::Args;

use super::Exit;
use crate::lsp;

#[derive(Args)]
pub struct Arguments {
    /// Some editors always pass this, though there is no other way to connect
    #[arg(long = "stdio", hide = true)]
    _stdio: bool,
}

pub fn run(_: Arguments) -> anyhow::Result<Exit> {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    keep_freed_memory();
    // The protocol asks for status 1 when the editor leaves without a shutdown.
    Ok(if lsp::serve()? {
        Exit::Done
    } else {
        Exit::Found
    })
}

/// glibc gives large blocks back to the system as soon as they are freed. To have them mapped again would take a tenth
/// of each answer's time.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "the allocator is C")]
fn keep_freed_memory() {
    const MOST_KEPT_BYTES: i32 = 32 << 20;
    for setting in [libc::M_MMAP_THRESHOLD, libc::M_TRIM_THRESHOLD] {
        // SAFETY: it takes two numbers, and no other thread runs yet.
        unsafe { libc::mallopt(setting, MOST_KEPT_BYTES) };
    }
}
