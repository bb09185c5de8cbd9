//! `style man`
//!
//! clap_mangen makes a page for each command. Here they are sections of one, which is easier to install
//! and to search.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::Exit;
use crate::{help, terminal};

type Render = fn(&Man, &mut dyn Write) -> io::Result<()>;

pub fn run(whole: Command) -> anyhow::Result<Exit> {
    let mut root = whole.disable_help_subcommand(true);
    root.build();
    let mut page = Roff::new().render();
    page += &format!(".TH STYLE 1 \"\" \"style {}\"\n", env!("CARGO_PKG_VERSION"));
    let opening: [Render; 4] = [
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ];
    for render in opening {
        page += &part(&root, render)?;
    }
    page += ".SH COMMANDS\n";
    write_commands(&mut page, &root)?;
    page += &Roff::new()
        .control("SH", ["EXIT STATUS"])
        .text([roman(help::EXIT_STATUS)])
        .to_roff();
    terminal::print_bytes(page.as_bytes())?;
    Ok(Exit::Done)
}

fn write_commands(page: &mut String, parent: &Command) -> io::Result<()> {
    for command in help::visible_commands(parent) {
        let name = command.get_bin_name().unwrap_or(command.get_name());
        *page += &Roff::new().control("SS", [name]).to_roff();
        // What all commands share is listed once, at the top.
        let own = command.clone().mut_args(|argument| {
            let is_shared = argument.is_global_set() || argument.get_id() == "help";
            if is_shared {
                argument.hide(true)
            } else {
                argument
            }
        });
        let parts: [Render; 3] = [
            Man::render_synopsis_section,
            Man::render_description_section,
            Man::render_options_section,
        ];
        for (index, render) in parts.into_iter().enumerate() {
            let part = part(&own, render)?;
            let body = part.split_once('\n').map_or("", |(_heading, body)| body);
            *page += if index == 1 { ".PP\n" } else { "" };
            *page += body;
        }
        let mut examples = Roff::new();
        for (line, effect) in help::examples(name) {
            examples
                .control("TP", [])
                .text([roman("$ "), bold(line)])
                .text([roman(effect)]);
        }
        *page += &examples.to_roff();
        write_commands(page, command)?;
    }
    Ok(())
}

/// One section, without the preamble that clap_mangen puts before each.
fn part(command: &Command, render: Render) -> io::Result<String> {
    let mut roff = Vec::new();
    render(&Man::new(command.clone()), &mut roff)?;
    let roff = String::from_utf8_lossy(&roff);
    Ok(roff
        .strip_prefix(&Roff::new().render())
        .unwrap_or(&roff)
        .to_owned())
}
