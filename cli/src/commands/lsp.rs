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
    // The protocol asks for status 1 when the editor leaves without a shutdown.
    Ok(if lsp::serve()? {
        Exit::Done
    } else {
        Exit::Found
    })
}
