//! `style describe`

use clap::Args;

use super::{Exit, HouseStyle};
use crate::guide::{self, GuideFormat};
use crate::{client, terminal};

#[derive(Args)]
pub struct Arguments {
    /// The form of the guide
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: GuideFormat,

    #[command(flatten)]
    house: HouseStyle,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let origin = arguments.house.origin()?;
    let guide = client::ask(|service| service.guide(&origin))?;
    guide.answer.notices.iter().for_each(terminal::notice);
    if !guide.answer.languages.is_empty() {
        guide::print(&guide, arguments.output_format)?;
    }
    Ok(Exit::Done)
}
