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
    ///
    /// Each clone needs it once, and again if the binary moves off the PATH. A hook that is there already goes on
    /// running. A script of ours that you have edited is left to you.
    Init(init::Arguments),
    /// Remove the hook and what was learned
    ///
    /// A hook that was there first is put back, and the daemon stops watching. `style undo` still works afterwards.
    Uninstall,
    /// Format the lines that differ from HEAD, or whole files and folders
    ///
    /// Without paths, it takes untracked files too, and the old lines that a change has displaced. With `--base`, it
    /// takes the lines that `check` looks at. Only the changed lines of a moved file count, and none that a merge
    /// brings in.
    ///
    /// In a folder, it leaves out what git ignores. It never writes through a symbolic link. A file in a submodule or
    /// outside the repository needs `--corpus` or `--model`.
    Format(format::Arguments),
    /// Report the lines changed on this branch that do not fit, and write nothing
    ///
    /// Uncommitted changes count too. It demands more confidence than `format`, so it accepts whatever the hook has
    /// formatted. It says so if the branch changes `.style.toml`, `.editorconfig` or `.gitattributes`.
    Check(check::Arguments),
    /// Say why a line is laid out as it is, with lines of the repository as precedent
    ///
    /// It explains each choice on the line that formatting would change, or else how the line starts. The
    /// likelihood is the model's, for this very gap. The count is of the repository's gaps in like places. For a
    /// wrap, those are the gaps whose code also fits on its line, or also does not, to within 16 columns.
    Explain(explain::Arguments),
    /// Print the learned style as a guide
    Describe(describe::Arguments),
    /// Take back the last rewrite, by the hook or by `format`
    Undo,
    /// Bring the model up to date now
    ///
    /// Any command that needs the model does this by itself.
    Learn(learn::Arguments),
    /// Show the hooks, the base and the model
    ///
    /// It never learns.
    Status(status::Arguments),
    /// Measure how well the style can be learned here, and say whether to use it as a gate
    ///
    /// The files are split into five folds. Up to 200 of each are disturbed, formatted by a model of the other folds,
    /// and compared with their originals. Nothing is stored.
    Eval(eval::Arguments),
    /// Show what the hook would have done to the last commits, and change nothing
    Preview(preview::Arguments),
    /// Save the learned style as a file that another repository can use with --model
    ///
    /// The file is a gzipped tar, so you can see what it gives away. It holds the paths and the structure of the code,
    /// and the names that one file in 20 has, if that is five at least. Other names, literals and comments are
    /// overwritten, though the model keeps 16-bit hashes of some names.
    ///
    /// Every later release opens it. One that cannot use the saved model learns again from the overwritten code, and
    /// `style export --model OLD NEW` saves that result.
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
