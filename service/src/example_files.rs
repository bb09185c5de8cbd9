//! The `examples` of the settings. Like those, they are read from the work tree, so that one pull request can
//! change the style and follow it.

use std::fs;
use std::path::Path;

use style_engine::{ExampleFile, Language};
use style_repo::{Repo, RepoPath, SETTINGS_FILE, real_path};

use crate::Message;

/// Every command reads and weighs the examples, so they must be small.
const MAX_BYTES: u64 = 256 << 10;

#[derive(Default)]
pub(crate) struct Examples(Vec<(&'static Language, ExampleFile)>);

impl Examples {
    pub fn read(repo: &Repo, names: &[String]) -> Result<Self, Message> {
        Ok(Self(Result::from_iter(
            names.iter().map(|name| read(repo, name)),
        )?))
    }

    pub fn of(&self, language: &Language) -> Vec<ExampleFile> {
        let own = self.0.iter().filter(|(other, _)| *other == language);
        own.map(|(_, example)| example.clone()).collect()
    }

    pub fn text(&self, path: &str) -> Option<&str> {
        let mut all = self.0.iter().map(|(_, example)| example);
        all.find(|it| it.path() == path).map(ExampleFile::text)
    }
}

/// Settings come with a clone, so they may name only a file of that clone.
fn read(repo: &Repo, name: &str) -> Result<(&'static Language, ExampleFile), Message> {
    let trouble = |what: &str, hint: &str| {
        Message::new(format!("{SETTINGS_FILE}: the example `{name}` {what}")).with_hint(hint)
    };
    let outside = || {
        trouble(
            "is outside the repository",
            "copy it in, and give its path from the top",
        )
    };
    let path = RepoPath::from_relative(Path::new(name)).ok_or_else(outside)?;
    let real = real_path(repo.work_path(&path)).map_err(|_| {
        trouble(
            "does not exist",
            "give its path from the top of the work tree, and commit it",
        )
    })?;
    if !real.starts_with(repo.work_dir()) {
        return Err(outside());
    }
    match fs::metadata(&real) {
        Ok(file) if !file.is_file() => {
            return Err(trouble("is not a plain file", "name each file"));
        }
        Ok(file) if file.len() > MAX_BYTES => {
            return Err(trouble(
                "is over 256 kB",
                "a few lines are enough to show a habit",
            ));
        }
        _ => {}
    }
    let language = style_corpus::language_of(&path).ok_or_else(|| {
        trouble(
            "is in no language that style knows",
            "give it the ending of a source file",
        )
    })?;
    crate::own_languages::require(language)?;
    let source = fs::read(&real)
        .map_err(|cause| trouble(&format!("cannot be read: {cause}"), "check its permissions"))?;
    let example = ExampleFile::new(language, path.to_string(), &source).map_err(|refusal| {
        let place = refusal
            .place()
            .map(|(line, column)| format!("{path}:{line}:{column}: "));
        let what = format!("cannot be parsed: {}{refusal}", place.unwrap_or_default());
        trouble(&what, "an example is a whole file of ordinary code")
    })?;
    Ok((language, example))
}
