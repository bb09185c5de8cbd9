//! `style export`

use std::path::PathBuf;

use clap::Args;
use indicatif::DecimalBytes;
use style_daemon::Message;

use super::{Exit, HouseStyle};
use crate::client;
use crate::terminal::{self, count, escape, shell_word};

#[derive(Args)]
pub struct Arguments {
    /// Where to save it. Only an earlier export is overwritten
    file: PathBuf,

    #[command(flatten)]
    house: HouseStyle,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let origin = arguments.house.origin()?;
    let answer = client::ask(|service| service.export(&origin, &arguments.file))?;
    answer.notices.iter().for_each(terminal::notice);
    let name = arguments.file.to_string_lossy();
    let files: Vec<_> = (answer.files.iter())
        .map(|(language, &files)| count(files, &format!("{} file", escape(language))))
        .collect();
    terminal::say(format_args!(
        "Saved the style of {} in {} ({}).",
        files.join(" and "),
        escape(&name),
        DecimalBytes(answer.bytes as u64)
    ));
    let contents = Message::new(
        "it holds the path and the structure of each file, and the names that many of them share or \
         that imports are grouped by; other names, literals and comments are overwritten",
    );
    let hint = format!(
        "before you publish it, unpack it with `tar -xzf {}`, and look",
        shell_word(&name)
    );
    terminal::notice(&contents.with_hint(hint));
    Ok(Exit::Done)
}
