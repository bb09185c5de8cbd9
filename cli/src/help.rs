//! The examples that help and the man page show.

use anstyle::Style;
use clap::Command;

pub const EXIT_STATUS: &str = "0 done or clean, 1 `check` found something, 2 could not do the job.";

/// What to type, and what it does. Each is shown under the command that it starts with.
const EXAMPLES: &[(&str, &str)] = &[
    ("style init", "Format every commit from now on"),
    ("style format", "Format what you have not committed yet"),
    (
        "style format --base main",
        "Format all the lines of this branch, committed or not",
    ),
    (
        "style format --diff src",
        "See what formatting a whole folder would change",
    ),
    (
        "style format --lines 10:25 src/Crane.java",
        "Format a part of one file",
    ),
    ("style check", "Check the lines of this branch"),
    (
        "style check --base origin/next",
        "Check a branch that is to be merged into `next`",
    ),
    (
        "style check --output-format sarif > style.sarif",
        "Write a report for code scanning",
    ),
    (
        "style check --diff > layout.patch",
        "Save the fixes for `git apply`",
    ),
    (
        "style explain src/Crane.java:16",
        "See why a line is changed, or how it starts",
    ),
    (
        "style explain src/Crane.java:16:15",
        "Ask about the gap before the token in that column",
    ),
    (
        "style describe",
        "Read the style guide that your code keeps to",
    ),
    (
        "style describe --output-format markdown > STYLE.md",
        "Write the guide down",
    ),
    (
        "style describe --output-format compact",
        "Get the rules alone, for the instructions of a coding agent",
    ),
    (
        "style describe --output-format html > style.html",
        "Make a page that needs no other file",
    ),
    (
        "style export house.style",
        "Save the style, to lend it to another repository",
    ),
    (
        "style format --model house.style src",
        "Format a folder in a borrowed style",
    ),
    (
        "style learn --base origin/next",
        "Learn ahead of time, from another trunk",
    ),
    (
        "style status --json",
        "Tell a script which base and model are in use",
    ),
    (
        "style eval",
        "Measure this repository, before you install anything",
    ),
    ("style eval ../other/src", "Measure a plain folder"),
    (
        "style preview",
        "See what the hook would have done to the last commits",
    ),
    (
        "style preview --commits 200 --html preview.html",
        "Make a page of the diffs, to show to the team",
    ),
    (
        "style eval --experiment all --classifier paper --plot plots",
        "Run the paper's experiments, and draw them",
    ),
    (
        "style daemon stop",
        "Stop the daemon until the next `start` or `init`",
    ),
    (
        "style completions bash > ~/.local/share/bash-completion/completions/style",
        "Install completions for bash",
    ),
    (
        "style completions fish > ~/.config/fish/completions/style.fish",
        "Install completions for fish",
    ),
    (
        "style man > ~/.local/share/man/man1/style.1",
        "Install the page for `man style`",
    ),
];

/// The commands whose first examples make the tour in `style --help`.
const TOUR: [&str; 7] = [
    "style eval",
    "style preview",
    "style describe",
    "style init",
    "style format",
    "style check",
    "style explain",
];

pub fn with_examples(whole: Command) -> Command {
    let tour = listing(TOUR.into_iter().filter_map(|name| examples(name).next()));
    whole
        .after_help(format!("{tour}\n\nExit status: {EXIT_STATUS}"))
        .mut_subcommands(|command| {
            let name = format!("style {}", command.get_name());
            match examples(&name).next() {
                Some(_) => command.after_help(listing(examples(&name))),
                None => command,
            }
        })
}

pub fn visible_commands(parent: &Command) -> impl Iterator<Item = &Command> {
    parent
        .get_subcommands()
        .filter(|command| !command.is_hide_set())
}

/// The examples of a command such as `style check`, with those of the commands below it.
pub fn examples(name: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let is_own = move |(line, _): &(&str, &str)| line.split(' ').take(2).eq(name.split(' '));
    EXAMPLES.iter().copied().filter(is_own)
}

fn listing(examples: impl Iterator<Item = (&'static str, &'static str)>) -> String {
    let (heading, typed) = (Style::new().bold().underline(), Style::new().bold());
    let examples =
        examples.map(|(line, effect)| format!("\n  {typed}{line}{typed:#}\n      {effect}"));
    format!(
        "{heading}Examples:{heading:#}{}",
        examples.collect::<String>()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_is_a_valid_command_line() {
        for (line, _) in EXAMPLES {
            let words = line.split(' ').take_while(|&word| word != ">");
            if let Err(error) = crate::command().try_get_matches_from(words) {
                panic!("{line}: {error}");
            }
        }
    }
}
