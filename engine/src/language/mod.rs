//! What the engine knows of each language: facts of its grammar, and nothing of its style.

mod builtin;
mod constraint;
mod custom;
mod definition;
mod grammar;
mod kind;
mod leeway;
mod plugin;
mod quotation;

use std::ops::Deref;
use std::path::Path;
use std::sync::OnceLock;

use tree_sitter_language::LanguageFn;

pub use constraint::Keep;
pub use custom::Description;
pub use definition::{Definition, StandIns};
pub use grammar::{Grammar, Role};
pub use kind::Kind;
pub use leeway::Imports;
pub use quotation::{Quotation, regex_length};

use crate::hash;

/// Raise this whenever a sample or a model would come out differently for the same corpus.
const EXTRACTOR_REVISION: u32 = 30;

static LANGUAGES: OnceLock<Vec<Language>> = OnceLock::new();

/// A language that can be learned and formatted. It costs nothing until a file is parsed.
pub struct Language {
    definition: Definition,
    plugin: Option<plugin::Plugin>,
    is_custom: bool,
    grammars: OnceLock<Vec<Grammar>>,
}

impl Language {
    fn new(definition: Definition) -> Self {
        Self {
            definition,
            plugin: None,
            is_custom: false,
            grammars: OnceLock::new(),
        }
    }

    pub fn all() -> &'static [Language] {
        LANGUAGES.get_or_init(|| builtin::ALL.iter().copied().map(Self::new).collect())
    }

    /// The language of a file, by its extension.
    pub fn for_path(path: &Path) -> Option<&'static Language> {
        let extension = path.extension()?.to_str()?;
        (Self::all().iter()).find(|language| language.extensions.contains(&extension))
    }

    pub fn named(name: &str) -> Option<&'static Language> {
        Self::all().iter().find(|language| language.name == name)
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(&self) -> &'static str {
        self.extensions[0]
    }

    /// The name as prose has it: "C++" for `cpp`.
    pub fn title(&self) -> &'static str {
        self.title
    }

    pub fn is_on_by_default(&self) -> bool {
        self.on_by_default
    }

    /// An extension of this language whose files may really be in another, and that language. This
    /// one can parse both.
    pub fn shared_extension(&self) -> Option<(&'static str, &'static Language)> {
        let (extension, name) = self.shared_extension?;
        let other = Self::named(name).filter(|other| !other.is_custom && !self.is_custom)?;
        Some((extension, other))
    }

    /// Whether a path, with `/` between folders, is one for the code of others.
    pub fn is_vendored(&self, path: &str) -> bool {
        let has = |sign: &&str| match sign.ends_with('/') {
            true => path.split_inclusive('/').any(|folder| folder == *sign),
            false => path.ends_with(sign),
        };
        self.vendored.iter().any(has)
    }

    /// Whether the user's own settings have made or changed this language.
    pub fn is_custom(&self) -> bool {
        self.is_custom
    }

    /// Loads a grammar that is not built in, or says why it cannot be used.
    pub fn load(&self) -> Result<(), &str> {
        self.loaded_parsers().map(drop)
    }

    fn loaded_parsers(&self) -> Result<&[LanguageFn], &str> {
        match &self.plugin {
            Some(plugin) => plugin.parser(self).map(std::slice::from_ref),
            None => Ok(self.parsers),
        }
    }

    /// Samples and models are valid only under the version that made them. It changes with the
    /// engine, the definition and the grammars.
    pub fn extractor_version(&self) -> String {
        let sizes = self.parsers.iter().flat_map(|&parser| {
            let grammar = tree_sitter::Language::new(parser);
            [grammar.node_kind_count(), grammar.parse_state_count()].map(|size| size as u64)
        });
        let plugin = (self.plugin.iter()).map(|plugin| hash::stable(plugin.identity().bytes()));
        let digest = hash::stable(sizes.chain(plugin).chain([self.digest()]));
        format!("{EXTRACTOR_REVISION}-{:08x}", digest as u32)
    }

    /// This language once for each of its grammars, with that grammar alone, and with none of the
    /// nodes hidden in which their trees differ. They are never freed.
    pub(crate) fn variants(&'static self) -> Vec<&'static Language> {
        let variant = |parsers| {
            &*Box::leak(Box::new(Self::new(Definition {
                parsers,
                transparent: &[],
                stand_ins: None,
                ..**self
            })))
        };
        (self.loaded_parsers().unwrap_or_default().chunks(1))
            .map(variant)
            .collect()
    }

    pub(crate) fn grammars(&self) -> &[Grammar] {
        let parsers = || self.loaded_parsers().unwrap_or_default();
        (self.grammars).get_or_init(|| Grammar::all_of(self, parsers()))
    }
}

impl Deref for Language {
    type Target = Definition;

    fn deref(&self) -> &Definition {
        &self.definition
    }
}

impl std::fmt::Debug for Language {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Language {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_in_a_definition_is_one_that_a_grammar_has() {
        // A definition may borrow its lists from that of a larger language.
        let parsers = |relatives: &[&str]| -> Vec<_> {
            let languages = relatives.iter().filter_map(|name| Language::named(name));
            let parsers = languages.flat_map(|language| language.parsers.iter().copied());
            parsers.map(tree_sitter::Language::new).collect()
        };
        for language in Language::all() {
            let relatives = match language.name() {
                "javascript" | "typescript" => parsers(&["javascript", "typescript"]),
                "c" | "cpp" => parsers(&["c", "cpp"]),
                name => parsers(&[name]),
            };
            assert_eq!(language.unknown_name(&relatives), None, "{language:?}");
        }
    }

    #[test]
    fn no_extension_has_two_languages() {
        for language in Language::all() {
            for extension in language.extensions {
                let found = Language::for_path(&Path::new("a").with_extension(extension));
                assert_eq!(found, Some(language));
            }
        }
    }

    #[test]
    fn a_grammar_is_set_up_only_to_parse() {
        let language = Language::new(builtin::ALL[0]);
        language.extractor_version();
        assert_eq!(
            (language.load(), language.grammars.get().is_some()),
            (Ok(()), false)
        );
        assert!(language.same_code(b"class A {}", b"class A { }"));
        assert!(language.grammars.get().is_some());
    }
}
