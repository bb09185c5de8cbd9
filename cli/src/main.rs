//! The `style` command: arguments in, words out. The work is done by the crates below it.

mod client;
mod commands;
mod excerpt;
mod exit;
mod failure;
mod files;
mod guide;
mod help;
mod lsp;
mod page;
mod patch;
#[cfg(test)]
mod reference;
mod report;
mod terminal;
mod verdict;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};
use tracing_subscriber::EnvFilter;

use crate::commands::Command;
use crate::exit::Exit;
use crate::failure::explain;

#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A formatter with nothing to configure. It learns a repository's layout from its committed history.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Log what is going on; twice for more. STYLE_LOG takes a filter, such as `style_repo=debug`
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 100)]
    verbose: u8,
}

fn main() -> ExitCode {
    let arguments =
        Arguments::from_arg_matches(&command().get_matches()).unwrap_or_else(|error| error.exit());
    start_logging(arguments.verbose);
    let exit = arguments.command.run(command).unwrap_or_else(|error| {
        terminal::error(&explain(&error));
        Exit::Trouble
    });
    exit.into()
}

/// The whole command line, from which help, completions and the man page are all made.
fn command() -> clap::Command {
    help::with_examples(Arguments::command())
}

fn start_logging(verbose: u8) {
    let filter = match (verbose, std::env::var("STYLE_LOG")) {
        (0, Ok(filter)) => EnvFilter::new(filter),
        (0, Err(_)) => return,
        (1, _) => EnvFilter::new("style=info"),
        _ => EnvFilter::new("style=debug"),
    };
    tracing_subscriber::fmt()
        .with_env_filter(filter)
        .with_timer(tracing_subscriber::fmt::time::uptime())
        .with_ansi(io::stderr().is_terminal())
        .with_writer(io::stderr)
        .log_internal_errors(false)
        .init();
}
