//! A list of paths in the settings, written as the lines of a `.gitignore` are.

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::Deserialize;

use crate::RepoPath;

#[derive(Debug, Default, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub(crate) struct Patterns {
    pub lines: Vec<String>,
    /// `None` if there are no lines, so that having no settings costs nothing.
    matcher: Option<Gitignore>,
}

impl Patterns {
    /// Whether the file, or a folder above it, is listed.
    pub fn matches(&self, path: &RepoPath) -> bool {
        self.matcher.as_ref().is_some_and(|matcher| {
            let found = matcher.matched_path_or_any_parents(path.to_path_buf(), false);
            found.is_ignore()
        })
    }
}

impl TryFrom<Vec<String>> for Patterns {
    type Error = ignore::Error;

    fn try_from(lines: Vec<String>) -> Result<Self, Self::Error> {
        let mut builder = GitignoreBuilder::new(".");
        builder.allow_unclosed_class(false);
        for line in &lines {
            let (sign, pattern) = line.split_at(usize::from(line.starts_with('!')));
            // Git would match nothing with these, but people write them for the top of the work tree.
            let pattern = match pattern {
                "." | "./" | "/" => "*",
                _ if pattern.starts_with("./") => &pattern[1..],
                _ => pattern,
            };
            builder.add_line(None, &format!("{sign}{pattern}"))?;
        }
        let matcher = (!lines.is_empty()).then(|| builder.build()).transpose()?;
        Ok(Self { lines, matcher })
    }
}

impl PartialEq for Patterns {
    fn eq(&self, other: &Self) -> bool {
        self.lines == other.lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_match_as_in_a_gitignore() {
        let lines = ["legacy/", "./gen", "*Test.java", "!legacy/New.java"];
        let patterns = Patterns::try_from(lines.map(String::from).to_vec()).unwrap();
        for path in ["a/legacy/b/C.java", "gen/A.java", "a/BTest.java"] {
            assert!(patterns.matches(&path.into()), "{path}");
        }
        for path in ["legacy/New.java", "a/gen/A.java", "legacy.java"] {
            assert!(!patterns.matches(&path.into()), "{path}");
        }
    }
}
