//! The line limit that a team has already written down for a linter or a formatter.
//!
//! The files are read as data: nothing is run or fetched. Like `.editorconfig`, they are read from the work
//! tree, and never from above it.

mod checkstyle;
mod clang_format;
mod files;
mod found;
mod maven;
mod prettier;
mod toml_tools;
mod xml;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use style_engine::{EditorConfig, Language};

use crate::Message;
use files::Files;
pub(crate) use found::Found;
use found::Said;

/// A way to find a limit in one folder.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tool {
    Maven,
    Checkstyle,
    ClangFormat(&'static str),
    Prettier,
    Rustfmt,
    Python,
}

impl Tool {
    /// Those that read a language, in the order in which they count.
    fn all_for(language: &Language) -> &'static [Self] {
        match language.name() {
            "java" => &[Self::Maven, Self::Checkstyle, Self::ClangFormat("Java")],
            "c" => &[Self::ClangFormat("C")],
            "cpp" => &[Self::ClangFormat("Cpp")],
            "csharp" => &[Self::ClangFormat("CSharp")],
            "javascript" | "typescript" => &[Self::Prettier, Self::ClangFormat("JavaScript")],
            "rust" => &[Self::Rustfmt],
            "python" => &[Self::Python],
            _ => &[],
        }
    }
}

/// Looks into each folder once.
pub(crate) struct Linters {
    files: Files,
    folders: HashMap<(Tool, PathBuf), Said>,
    prettier: HashMap<PathBuf, Option<prettier::Config>>,
}

impl Linters {
    pub fn below(top: &Path) -> Self {
        Self {
            files: Files::below(top),
            folders: HashMap::new(),
            prettier: HashMap::new(),
        }
    }

    /// The limit for a file, which is absolute and need not exist. One that is only a tool's default
    /// yields to one that `editor` names.
    pub fn of(&mut self, file: &Path, language: &Language, editor: &EditorConfig) -> Option<Found> {
        let folders = self.files.folders_above(file);
        let mut by_tool = |&tool: &Tool| {
            let nearest = folders.iter().find_map(|it| self.ask(tool, it, file));
            nearest.map(|found| found.filter(|it| !it.is_default || editor.line_limit.is_none()))
        };
        Tool::all_for(language).iter().find_map(&mut by_tool)?
    }

    /// The files that could not be read, and were passed over.
    pub fn take_notices(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.files.notices)
    }

    fn ask(&mut self, tool: Tool, folder: &Path, file: &Path) -> Said {
        let (files, key) = (&mut self.files, (tool, folder.to_owned()));
        if let Some(said) = self.folders.get(&key) {
            return said.clone();
        }
        let said = match tool {
            Tool::Maven => maven::look(files, folder),
            Tool::Checkstyle => checkstyle::look(files, folder),
            Tool::ClangFormat(language) => clang_format::look(files, folder, language),
            Tool::Rustfmt => toml_tools::rustfmt(files, folder),
            Tool::Python => toml_tools::python(files, folder),
            // Its overrides go by the file's name.
            Tool::Prettier => {
                let config = (self.prettier.entry(key.1))
                    .or_insert_with(|| prettier::Config::look(files, folder));
                return Some(config.as_ref()?.limit(file.strip_prefix(folder).ok()?));
            }
        };
        self.folders.insert(key, said.clone());
        said
    }
}
