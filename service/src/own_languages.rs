//! The languages that the user has added in `languages.toml`.
//!
//! A grammar is native code, so only the user's own settings can name one, and never a repository.
//! The daemon loads none: it outlives changes to them, and a faulty one would take it down.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fs, io};

use style_engine::{Description, Language};
use tree_sitter_language::LanguageFn;

use crate::Message;
use crate::answer::cannot;
use crate::folders;

const FILE: &str = "languages.toml";

/// Unset in the daemon.
static OUTCOME: OnceLock<Result<(), Message>> = OnceLock::new();

/// Reads the user's file, if there is one. It must be called before any language is looked up, and
/// loads no grammar. A fault in the file is kept for the first request that needs languages.
pub fn add_own_languages() {
    OUTCOME.get_or_init(|| match file() {
        Some(file) => add(&file),
        None => Ok(()),
    });
}

/// Whether this process knows the user's languages.
pub(crate) fn are_added() -> Result<bool, Message> {
    Ok(OUTCOME.get().cloned().transpose()?.is_some())
}

/// Loads a language's grammar, unless it is built in.
pub(crate) fn require(language: &Language) -> Result<(), Message> {
    language.load().map_err(|cause| {
        let file = file().unwrap_or_else(|| FILE.into());
        Message::new(format!("cannot use {}: {cause}", language.name()))
            .with_hint(format!("mend or remove its entry in {}", file.display()))
    })
}

fn file() -> Option<PathBuf> {
    Some(folders::settings_folder()?.join(FILE))
}

fn add(file: &Path) -> Result<(), Message> {
    let text = match fs::read_to_string(file) {
        Err(cause) if is_absent(&cause) => return Ok(()),
        read => read.map_err(|cause| cannot("read", file, cause))?,
    };
    let invalid = |place: String, cause: &str| {
        Message::new(format!("{}{place}: {cause}", file.display()))
            .with_hint("mend it, or move the file away to work without your own languages")
    };
    let entries: BTreeMap<String, Description> = toml::from_str(&text).map_err(|error| {
        let before = error.span().and_then(|span| text.get(..span.start));
        let line = before.map(|before| format!(":{}", before.matches('\n').count() + 1));
        invalid(line.unwrap_or_default(), error.message())
    })?;
    let languages = entries.into_iter().map(|(name, description)| {
        let place = format!(": [{name}]");
        language(file, name, description).map_err(|cause| invalid(place, &cause))
    });
    let is_in_time = Language::install(languages.collect::<Result<_, _>>()?);
    assert!(is_in_time, "a language was looked up too early");
    Ok(())
}

/// A home that cannot be entered, as in a container that runs as another user, has no settings.
fn is_absent(cause: &io::Error) -> bool {
    use io::ErrorKind::{NotADirectory, NotFound, PermissionDenied};
    match cause.kind() {
        PermissionDenied => file().is_none_or(|file| !file.exists()),
        kind => matches!(kind, NotFound | NotADirectory),
    }
}

fn language(file: &Path, name: String, description: Description) -> Result<Language, String> {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-');
    if name.is_empty() || !name.bytes().all(is_plain) {
        return Err("a name is made of letters, digits, `_` and `-`".into());
    }
    let function = description.function.clone();
    let library = Library {
        // Always absolute, so that the system searches nowhere for it.
        path: file.with_file_name(&description.grammar),
        function: function.unwrap_or_else(|| format!("tree_sitter_{}", name.replace('-', "_"))),
    };
    let copy = library.clone();
    Language::custom(
        name,
        description,
        Box::new(move || copy.identity().unwrap_or_default()),
        Box::new(move |identity| library.load(identity)),
    )
}

/// A compiled grammar.
#[derive(Clone)]
struct Library {
    path: PathBuf,
    function: String,
}

impl Library {
    /// By its content, so that the store notices any change.
    fn identity(&self) -> io::Result<String> {
        let digest = blake3::hash(&fs::read(&self.path)?);
        Ok(format!("{digest} {}", self.function))
    }

    #[allow(unsafe_code)]
    fn load(&self, identity: &str) -> Result<LanguageFn, String> {
        let (path, function) = (self.path.display(), &self.function);
        let now = self.identity();
        if now.map_err(|cause| cannot("read", &self.path, cause).text)? != identity {
            return Err(format!("{path} has changed since this process started"));
        }
        if cfg!(all(target_env = "musl", target_feature = "crt-static")) {
            return Err(
                "this static build can load no grammar; `cargo install` makes one that can".into(),
            );
        }
        // SAFETY: the user vouches for the code that their own settings name.
        let library = unsafe { libloading::Library::new(&self.path) }.map_err(|error| {
            let cause = std::error::Error::source(&error).unwrap_or(&error);
            format!("{path} is not a library for this system: {cause}")
        })?;
        // Trees point into it for as long as the process lives.
        let library = Box::leak(Box::new(library));
        // SAFETY: this is the type of the function that tree-sitter generates for a grammar.
        let symbol = unsafe { library.get::<unsafe extern "C" fn() -> *const ()>(function) };
        let symbol = symbol.map_err(|_| format!("{path} has no function `{function}`"))?;
        // SAFETY: as above.
        Ok(unsafe { LanguageFn::from_raw(*symbol) })
    }
}
