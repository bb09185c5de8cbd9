//! `style learn`

use clap::Args;
use style_daemon::Origin;

use super::{Exit, status};
use crate::{client, terminal};

#[derive(Args)]
pub struct Arguments {
    /// The trunk: learn from where this branch left REV
    #[arg(long, value_name = "REV")]
    base: Option<String>,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let origin = Origin {
        base: arguments.base,
        ..client::origin()?
    };
    let answer = client::ask(|service| service.learn(&origin))?;
    answer.notices.iter().for_each(terminal::notice);
    if !answer.model.languages.is_empty() {
        status::print_model(&answer)?;
    }
    Ok(Exit::Done)
}
