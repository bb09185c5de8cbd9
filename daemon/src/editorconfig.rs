//! What `.editorconfig` says about a file.
//!
//! The search stops at the top of the work tree: a file in somebody's home must not make their machine
//! disagree with CI.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use ec4rs::{ConfigParser, Properties, PropertiesSource, Section};
use style_engine::{EditorConfig, decode};

use crate::Message;

pub(crate) const EDITORCONFIG_FILE: &str = ".editorconfig";

/// Far more than one needs. The file comes with a clone, so it may be anything.
const MAX_BYTES: u64 = 256 << 10;

/// Reads each folder's file once.
pub(crate) struct EditorConfigs<'a> {
    top: Option<&'a Path>,
    folders: HashMap<PathBuf, Config>,
    /// The files that could not be read, and were passed over as editors pass them over.
    pub notices: Vec<Message>,
}

#[derive(Default)]
struct Config {
    is_root: bool,
    sections: Vec<Section>,
}

impl<'a> EditorConfigs<'a> {
    pub fn below(top: Option<&'a Path>) -> Self {
        Self {
            top,
            folders: HashMap::new(),
            notices: Vec::new(),
        }
    }

    /// `file` is absolute, and need not exist.
    pub fn of(&mut self, file: &Path) -> EditorConfig {
        let mut folders = Vec::new();
        for folder in file.ancestors().skip(1) {
            folders.push(folder);
            if self.config(folder).is_root || Some(folder) == self.top {
                break;
            }
        }
        let mut properties = Properties::new();
        for folder in folders.into_iter().rev() {
            let relative = file.strip_prefix(folder).unwrap_or(file);
            for section in &self.config(folder).sections {
                // A section has been parsed already, so this cannot fail.
                let _ = section.apply_to(&mut properties, relative);
            }
        }
        let value = |key| properties.get_raw_for_key(key).into_str().to_lowercase();
        let indent = match value("indent_size").as_str() {
            "tab" => value("tab_width").parse(),
            size => size.parse(),
        };
        EditorConfig {
            tabs: match value("indent_style").as_str() {
                "tab" => Some(true),
                "space" => Some(false),
                _ => None,
            },
            indent: indent.ok().filter(|size| (1..=16).contains(size)),
            line_limit: (value("max_line_length").parse().ok()).filter(|&limit| limit >= 20),
        }
    }

    fn config(&mut self, folder: &Path) -> &Config {
        self.folders.entry(folder.to_owned()).or_insert_with(|| {
            let path = folder.join(EDITORCONFIG_FILE);
            read(&path).unwrap_or_else(|reason| {
                let name = self.top.and_then(|top| path.strip_prefix(top).ok());
                let name = name.unwrap_or(&path).display();
                let text = format!("{name} is ignored: {reason}");
                self.notices.push(Message::new(text));
                Config::default()
            })
        })
    }
}

fn read(path: &Path) -> Result<Config, String> {
    match fs::metadata(path) {
        Err(_) => return Ok(Config::default()),
        Ok(file) if !file.is_file() => return Err("it is not a plain file".into()),
        Ok(file) if file.len() > MAX_BYTES => return Err("it is over 256 kB".into()),
        Ok(_) => {}
    }
    let bytes = fs::read(path).map_err(|cause| cause.to_string())?;
    let text = decode(&bytes).ok_or("it is not text")?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut parser = ConfigParser::new(text.trim_start_matches('\u{feff}').as_bytes())
        .or(Err("a line before its first section is not `key = value`"))?;
    let sections: Result<_, _> = parser.by_ref().collect();
    let line = parser.line_no();
    Ok(Config {
        is_root: parser.is_root,
        sections: sections.or(Err(format!(
            "line {line} is neither `[pattern]` nor `key = value`"
        )))?,
    })
}
