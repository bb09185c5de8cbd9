//! Which files style looks at without being told to: the settings, with their languages looked up.

use style_corpus::language_of;
use style_engine::{Convention, Language};
use style_repo::{Repo, RepoPath, SETTINGS_FILE, Settings, nearest_word};

use crate::{Message, own_languages};

pub struct Coverage {
    pub settings: Settings,
    /// Those that are on.
    pub(crate) languages: Vec<&'static Language>,
    pub(crate) conventions: Vec<Convention>,
}

impl Coverage {
    /// Outside a repository there are no settings.
    pub fn of(repo: Option<&Repo>) -> Result<Self, Message> {
        let settings = repo.map(Repo::settings).transpose()?.unwrap_or_default();
        let mut named = settings.languages.iter().flatten();
        // The daemon does not know the user's own languages, and leaves it to commands to object.
        if own_languages::are_added()?
            && let Some(unknown) = named.find(|name| Language::named(name).is_none())
        {
            return Err(unknown_language(unknown));
        }
        let is_on = |language: &&Language| match &settings.languages {
            Some(names) => names.iter().any(|name| name == language.name()),
            None => language.is_on_by_default(),
        };
        Ok(Self {
            languages: Language::all().iter().filter(is_on).collect(),
            conventions: Result::from_iter(settings.conventions().iter().map(|it| convention(it)))?,
            settings,
        })
    }

    /// Whether the hook, or a search for files, takes this one.
    pub fn covers(&self, path: &RepoPath) -> bool {
        let is_on = |language: &'static Language| {
            self.languages.contains(&language) && !language.is_vendored(&path.to_string())
        };
        language_of(path).is_some_and(is_on) && self.settings.formats(path)
    }

    /// The notice that the team has pinned another release.
    pub(crate) fn other_version(&self) -> Option<Message> {
        let version = env!("CARGO_PKG_VERSION");
        let pin = self.settings.pin_unmet_by(version)?;
        Some(Message::new(format!(
            "this is style {version}, but {SETTINGS_FILE} asks for {pin}, which may format differently"
        )))
    }

    /// The notice that the files at hand are in a language that is off.
    pub(crate) fn is_off(&self, language: &Language) -> Message {
        let name = language.name();
        let names = self.languages.iter().map(|on| on.name()).chain([name]);
        Message::new(format!("{name} is not on, so its files were left out")).with_hint(format!(
            "to turn it on, put `languages = {:?}` in {SETTINGS_FILE}",
            Vec::from_iter(names)
        ))
    }
}

fn unknown_language(name: &str) -> Message {
    let known: Vec<_> = Language::all().iter().map(Language::name).collect();
    let hint = match nearest_word(name, known.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("the languages are `{}`", known.join("`, `")),
    };
    Message::new(format!("{SETTINGS_FILE}: unknown language `{name}`")).with_hint(hint)
}

fn convention(name: &str) -> Result<Convention, Message> {
    let known = Convention::ALL.iter().copied();
    known.clone().find(|it| it.name() == name).ok_or_else(|| {
        let names = Vec::from_iter(known.map(Convention::name)).join("`, `");
        Message::new(format!("{SETTINGS_FILE}: unknown convention `{name}`"))
            .with_hint(format!("the conventions are `{names}`"))
    })
}
