//! A style that is borrowed from a model file, instead of learned here.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use style_corpus::{ArchiveError, Export, Learned, OnProgress, Part};
use style_engine::Language;
use style_repo::{Repo, RepoPath, SETTINGS_FILE, real_path};

use crate::Message;

pub(crate) struct Borrowed {
    /// As the user gave it.
    pub name: String,
    /// Absolute.
    path: PathBuf,
    is_from_settings: bool,
    /// Read when it is first needed, so that a commit with nothing to format does not wait for it.
    export: OnceLock<Result<Export, Message>>,
}

impl Borrowed {
    pub fn at(dir: &Path, given: &Path) -> Self {
        Self {
            name: given.display().to_string(),
            path: dir.join(given),
            is_from_settings: false,
            export: OnceLock::new(),
        }
    }

    /// Settings come with a clone, so they may name only a file of that clone.
    pub fn of_settings(repo: &Repo, given: &str) -> Result<Self, Message> {
        let borrowed = Self::at(repo.work_dir(), Path::new(given));
        let leads_out = |real: PathBuf| !real.starts_with(repo.work_dir());
        if RepoPath::from_relative(Path::new(given)).is_none()
            || real_path(&borrowed.path).is_ok_and(leads_out)
        {
            let text = format!("{SETTINGS_FILE}: `model` must be a file inside the work tree");
            return Err(Message::new(text).with_hint("copy it in, or pass `--model FILE`"));
        }
        Ok(Self {
            is_from_settings: true,
            ..borrowed
        })
    }

    /// A copy of its own, which the caller may change.
    pub fn read(&self) -> Result<Export, Message> {
        Export::read(&self.path).map_err(|error| {
            let mut message = trouble(&self.name, &error);
            if self.is_from_settings {
                let hint = format!("{SETTINGS_FILE} names it as the `model`");
                message.hint.get_or_insert(hint);
            }
            message
        })
    }

    pub fn export(&self) -> Result<&Export, Message> {
        let export = self.export.get_or_init(|| self.read());
        export.as_ref().map_err(Message::clone)
    }

    pub fn part(&self, language: &Language) -> Result<Option<&Part>, Message> {
        Ok(self.export()?.0.get(language.name()))
    }

    /// `None` if the file has too little of the language.
    pub fn model(
        &self,
        language: &'static Language,
        progress: OnProgress,
        notices: &mut Vec<Message>,
    ) -> Result<Option<Arc<Learned>>, Message> {
        let Some(part) = self.part(language)? else {
            return Ok(None);
        };
        if let Some(learned) = part.saved_model(language) {
            return Ok(Some(Arc::new(learned)));
        }
        let name = &self.name;
        let notice = Message::new(format!(
            "{name} comes from another version of style, so it is learned again on each run"
        ))
        .with_hint(format!(
            "run `style export --model {name} {name}` to do that once"
        ));
        notice.add_once_to(notices);
        Ok(part.learn(language, progress)?.map(Arc::new))
    }
}

pub(crate) fn trouble(name: &str, error: &ArchiveError) -> Message {
    Message {
        text: format!("{name}: {error}"),
        hint: error.hint().map(str::to_owned),
    }
}
