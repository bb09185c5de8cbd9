//! Reads other tools' settings from the work tree. They come with a clone, so they may be anything.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use style_engine::decode;

use crate::Message;

/// Room for the `pom.xml` of a large project.
const MAX_BYTES: u64 = 1 << 20;

pub(super) struct Files {
    top: PathBuf,
    pub notices: Vec<Message>,
}

impl Files {
    pub fn below(top: &Path) -> Self {
        Self {
            top: top.to_owned(),
            notices: Vec::new(),
        }
    }

    /// The folders of the work tree that hold a path, nearest first.
    pub fn folders_above<'a>(&self, path: &'a Path) -> Vec<&'a Path> {
        let folders = path.ancestors().skip(1);
        Vec::from_iter(folders.take_while(|folder| folder.starts_with(&self.top)))
    }

    /// What a message calls a file.
    pub fn name(&self, path: &Path) -> String {
        let name = path.strip_prefix(&self.top).unwrap_or(path);
        name.display().to_string().replace('\\', "/")
    }

    /// `None` if there is no such file, or, with a notice, if it cannot be read.
    pub fn text(&mut self, path: &Path) -> Option<String> {
        let file = fs::metadata(path).ok().filter(|it| !it.is_dir())?;
        let is_inside = || {
            Some(
                path.canonicalize()
                    .ok()?
                    .starts_with(self.top.canonicalize().ok()?),
            )
        };
        let read = match () {
            () if is_inside() != Some(true) => Err("it lies outside the repository".into()),
            () if !file.is_file() => Err("it is not a plain file".into()),
            () if file.len() > MAX_BYTES => Err("it is over 1 MB".into()),
            () => fs::read(path).map_err(|cause| cause.to_string()),
        };
        let text = read.and_then(|bytes| match decode(&bytes) {
            Some(text) => Ok(text.trim_start_matches('\u{feff}').to_owned()),
            None => Err("it is not text".into()),
        });
        self.or_notice(path, text)
    }

    /// The first of some files in a folder that can be read, with its text.
    pub fn first(&mut self, folder: &Path, names: &[&str]) -> Option<(PathBuf, String)> {
        let mut paths = names.iter().map(|name| folder.join(name));
        paths.find_map(|path| self.text(&path).map(|text| (path, text)))
    }

    pub fn toml(&mut self, path: &Path, text: &str) -> Option<Value> {
        let parsed = toml::from_str(text).map_err(|_| "it is not valid TOML".into());
        self.or_notice(path, parsed)
    }

    /// The documents of a file in YAML, or the one of a file in JSON.
    pub fn yaml(&mut self, path: &Path, text: &str) -> Option<Vec<Value>> {
        let parsed = (serde_json::from_str(text).map(|json| vec![json]))
            .or_else(|_| serde_saphyr::from_multiple(text))
            .map_err(|_| "it is neither valid YAML nor JSON".into());
        self.or_notice(path, parsed)
    }

    pub fn or_notice<T>(&mut self, path: &Path, read: Result<T, String>) -> Option<T> {
        let note = |reason| {
            let name = self.name(path);
            let notice = Message::new(format!("no line limit is taken from {name}: {reason}"));
            notice.add_once_to(&mut self.notices);
        };
        read.map_err(note).ok()
    }
}

/// A setting that is a number, which some tools also take in quotes.
pub(super) fn number(value: &Value) -> Option<u64> {
    value.as_u64().or_else(|| value.as_str()?.parse().ok())
}
