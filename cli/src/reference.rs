//! Writes `docs/commands.md` from the definition of the command line, and tests that the page is fresh.

use std::{env, fs};

use clap::{Arg, Command};

use crate::help;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
const UPDATE: &str = "UPDATE_DOCS=1 cargo test --bin style reference";

#[test]
fn the_page_is_fresh() {
    let fresh = page();
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(PAGE, &fresh).unwrap();
    }
    let saved = fs::read_to_string(PAGE).unwrap();
    assert!(saved.lines().eq(fresh.lines()), "run `{UPDATE}`");
}

fn page() -> String {
    let mut root = crate::command().disable_help_subcommand(true);
    root.build();
    let mut blocks = vec![
        format!("<!-- Generated from the definitions of the flags. To update it: {UPDATE} -->"),
        "# Commands".to_owned(),
        "A report, a patch or formatted text goes to standard output, and notices and errors go to \
         standard error. [JSON output](json.md) lists the fields of `--json`."
            .to_owned(),
        format!("Exit status: {}", help::EXIT_STATUS),
    ];
    blocks.extend(table(root.get_arguments().filter(|it| it.is_global_set())));
    add_commands(&mut blocks, &root, "##");
    blocks.join("\n\n") + "\n"
}

fn add_commands(blocks: &mut Vec<String>, parent: &Command, heading: &str) {
    for command in help::visible_commands(parent) {
        let name = command.get_bin_name().unwrap();
        let about = command.get_long_about().or(command.get_about()).unwrap();
        blocks.push(format!("{heading} {name}"));
        blocks.extend(about.to_string().split("\n\n").map(sentence));
        let is_own = |it: &&Arg| !it.is_global_set() && !it.is_hide_set() && it.get_id() != "help";
        blocks.extend(table(command.get_arguments().filter(is_own)));
        let examples = help::examples(name).map(|(line, effect)| format!("# {effect}\n{line}\n"));
        let examples = String::from_iter(examples);
        if !examples.is_empty() {
            blocks.push(format!("```sh\n{examples}```"));
        }
        add_commands(blocks, command, &format!("{heading}#"));
    }
}

fn table<'a>(arguments: impl Iterator<Item = &'a Arg>) -> Option<String> {
    let rows = String::from_iter(arguments.map(row));
    (!rows.is_empty()).then(|| format!("| Argument | Meaning |\n| --- | --- |{rows}"))
}

fn row(argument: &Arg) -> String {
    let short = argument.get_short().map(|it| format!("-{it}, "));
    let name = format!("{}{argument}", short.unwrap_or_default());
    let mut meaning = sentence(&argument.get_help().unwrap().to_string());
    if argument.get_action().takes_values() {
        for default in argument.get_default_values() {
            meaning += &format!(" By default `{}`.", default.display());
        }
        for value in argument.get_possible_values() {
            let help = value.get_help().map(|it| format!(": {it}"));
            meaning += &format!("<br>`{}`{}", value.get_name(), help.unwrap_or_default());
        }
    }
    format!("\n| `{name}` | {} |", meaning.replace('|', "\\|"))
}

/// Help leaves out the last full stop.
fn sentence(help: &str) -> String {
    format!("{}.", help.trim_end_matches('.'))
}
