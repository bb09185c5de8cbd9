//! One module for each command.

mod check;
mod completions;
mod daemon;
mod describe;
mod eval;
mod explain;
mod export;
mod format;
mod hook;
mod house_style;
mod init;
mod learn;
mod lsp;
mod man;
mod next_steps;
mod preview;
mod status;
mod undo;
mod uninstall;
mod watch;

use clap::Subcommand;

use self::house_style::HouseStyle;
use crate::exit::Exit;

#[derive(Subcommand)]
pub enum Command {
    /// Install the commit hook, and learn this repository's style
    Init(init::Arguments),
    /// Remove the hook and what was learned
    Uninstall,
    /// Format the lines that differ from HEAD, or whole files and folders
    Format(format::Arguments),
    /// Report the lines changed on this branch that do not fit, and write nothing
    Check(check::Arguments),
    /// Say why a line is laid out as it is, with lines of the repository as precedent
    Explain(explain::Arguments),
    /// Print the learned style as a guide
    Describe(describe::Arguments),
    /// Take back the last rewrite, by the hook or by `format`
    Undo,
    /// Bring the model up to date now
    Learn(learn::Arguments),
    /// Show the hooks, the base and the model
    Status(status::Arguments),
    /// Measure how well the style can be learned here, and say whether to use it as a gate
    Eval(eval::Arguments),
    /// Show what the hook would have done to the last commits, and change nothing
    Preview(preview::Arguments),
    /// Save the learned style as a file that another repository can use with --model
    Export(export::Arguments),
    /// Start, stop or inspect the daemon that keeps models current and in memory
    Daemon(daemon::Arguments),
    /// Have the daemon watch this repository
    Watch,
    /// Have the daemon leave this repository alone
    Unwatch,
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp(lsp::Arguments),
    /// Print a script with which a shell completes commands and flags
    Completions(completions::Arguments),
    /// Print the manual page
    Man,
    /// What the installed git hooks run
    #[command(hide = true)]
    Hook(hook::Arguments),
}

impl Command {
    /// `whole` gives the definition of the command line, for the commands that print it.
    pub fn run(self, whole: fn() -> clap::Command) -> anyhow::Result<Exit> {
        if !matches!(&self, Self::Daemon(arguments) if arguments.is_the_daemon()) {
            style_daemon::add_own_languages();
        }
        match self {
            Self::Init(arguments) => init::run(arguments),
            Self::Uninstall => uninstall::run(),
            Self::Format(arguments) => format::run(arguments),
            Self::Check(arguments) => check::run(arguments),
            Self::Explain(arguments) => explain::run(arguments),
            Self::Describe(arguments) => describe::run(arguments),
            Self::Undo => undo::run(),
            Self::Learn(arguments) => learn::run(arguments),
            Self::Status(arguments) => status::run(arguments),
            Self::Eval(arguments) => eval::run(arguments),
            Self::Preview(arguments) => preview::run(arguments),
            Self::Export(arguments) => export::run(arguments),
            Self::Daemon(arguments) => daemon::run(arguments),
            Self::Watch => watch::watch(),
            Self::Unwatch => watch::unwatch(),
            Self::Lsp(arguments) => lsp::run(arguments),
            Self::Completions(arguments) => completions::run(arguments, whole()),
            Self::Man => man::run(whole()),
            Self::Hook(arguments) => hook::run(arguments),
        }
    }
}
