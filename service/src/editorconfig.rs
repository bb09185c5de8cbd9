//! What `.editorconfig` says about a file.
//!
//! The search stops at the top of the work tree: a file in somebody's home must not make their machine
//! disagree with CI.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use ec4rs::Section;
use style_engine::{EditorConfig, decode};

use crate::Message;

pub(crate) const EDITORCONFIG_FILE: &str = ".editorconfig";

/// Far more than one needs. The file comes with a clone, so it may be anything.
const MAX_BYTES: u64 = 256 << 10;

const COMMENT_SIGNS: [char; 2] = ['#', ';'];

/// Reads each folder's file once.
pub(crate) struct EditorConfigs<'a> {
    top: Option<&'a Path>,
    folders: HashMap<PathBuf, Config>,
    /// The files and lines that could not be read, and were passed over.
    pub notices: Vec<Message>,
}

#[derive(Default)]
struct Config {
    is_root: bool,
    /// The pattern of each section, and its pairs in lower case. A broken header has no pattern.
    sections: Vec<(Option<Section>, HashMap<String, String>)>,
    first_bad_line: Option<usize>,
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
        let mut properties = HashMap::new();
        for folder in folders.into_iter().rev() {
            let relative = file.strip_prefix(folder).unwrap_or(file);
            for (pattern, pairs) in &self.config(folder).sections {
                if pattern.as_ref().is_some_and(|it| it.applies_to(relative)) {
                    properties.extend(pairs.clone());
                }
            }
        }
        let value = |key: &str| properties.get(key).map_or("", String::as_str);
        let indent = match value("indent_size") {
            "tab" => value("tab_width").parse(),
            size => size.parse(),
        };
        EditorConfig {
            tabs: match value("indent_style") {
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
            let name = self.top.and_then(|top| path.strip_prefix(top).ok());
            let name = name.unwrap_or(&path).display();
            let config = read(&path).unwrap_or_else(|reason| {
                let text = format!("{name} is ignored: {reason}");
                self.notices.push(Message::new(text));
                Config::default()
            });
            self.notices.extend(config.first_bad_line.map(|line| {
                Message::new(format!(
                    "part of {name} is ignored: line {line} is neither `[pattern]` nor `key = value`"
                ))
            }));
            config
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
    Ok(parse(&text.replace("\r\n", "\n").replace('\r', "\n")))
}

/// Reads what the specification allows, and what editors have long taken besides: `key: value`, and a comment at
/// the end of a line. A line that is none of these costs only itself. ec4rs would give up on the file.
fn parse(text: &str) -> Config {
    let mut config = Config::default();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.trim_start_matches('\u{feff}').trim();
        if line.is_empty() || line.starts_with(COMMENT_SIGNS) {
            continue;
        }
        let pair = line.split_once('=').or_else(|| line.split_once(':'));
        if let Some(pattern) = header(line) {
            let section = (Some(Section::new(pattern)), HashMap::new());
            config.sections.push(section);
        } else if let Some((key, value)) = pair {
            // No value that is read here can hold one of the signs.
            let value = value.split(COMMENT_SIGNS).next().unwrap_or_default();
            let [key, value] = [key, value].map(|word| word.trim().to_lowercase());
            match config.sections.last_mut() {
                Some((_, pairs)) => drop(pairs.insert(key, value)),
                None if key == "root" => config.is_root = value == "true",
                None => {}
            }
        } else {
            config.first_bad_line.get_or_insert(number);
            if line.starts_with('[') {
                // Its pairs must not pass for those of the section above.
                config.sections.push((None, HashMap::new()));
            }
        }
    }
    config
}

/// The pattern of a section's header. It may hold brackets and comment signs itself.
fn header(line: &str) -> Option<&str> {
    let line = line.strip_prefix('[')?;
    let ends_header = |&at: &usize| {
        let rest = &line[at + 1..];
        let is_comment =
            rest.starts_with([' ', '\t']) && rest.trim_start().starts_with(COMMENT_SIGNS);
        rest.is_empty() || is_comment
    };
    let mut ends = line.match_indices(']').map(|(at, _)| at);
    let end = ends.find(ends_header).or_else(|| {
        line.rfind(']')
            .filter(|at| line[at + 1..].starts_with(COMMENT_SIGNS))
    })?;
    Some(&line[..end])
}
