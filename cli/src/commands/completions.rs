//! `style completions`

use clap::{Args, Command};
use clap_complete::Shell;

use super::Exit;
use crate::{help, terminal};

#[derive(Args)]
pub struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(arguments: Arguments, whole: Command) -> anyhow::Result<Exit> {
    // clap_complete would offer hidden commands too.
    let mut visible = Command::new("style")
        .version(env!("CARGO_PKG_VERSION"))
        .args(whole.get_arguments())
        .subcommands(help::visible_commands(&whole));
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut visible, "style", &mut script);
    terminal::print_bytes(&script)?;
    Ok(Exit::Done)
}
