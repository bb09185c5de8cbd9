//! What the engine knows of each language: facts of its grammar, and nothing of its style.

mod builtin;
mod definition;

use std::ops::Deref;
use std::path::Path;
use std::sync::OnceLock;

pub use definition::Definition;

use crate::hash;
use crate::source::Grammar;

/// Raise this whenever a sample or a model would come out differently for the same corpus.
const EXTRACTOR_REVISION: u32 = 5;

static LANGUAGES: OnceLock<Vec<Language>> = OnceLock::new();

/// A language that can be learned and formatted. It costs nothing until a file is parsed.
pub struct Language {
    definition: Definition,
    grammars: OnceLock<Vec<Grammar>>,
}

impl Language {
    fn new(definition: Definition) -> Self {
        Self {
            definition,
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

    pub fn is_on_by_default(&self) -> bool {
        self.on_by_default
    }

    /// Samples and models are valid only under the version that made them. It changes with the
    /// engine, the definition and the grammars.
    pub fn extractor_version(&self) -> String {
        let sizes = self.parsers.iter().flat_map(|&parser| {
            let grammar = tree_sitter::Language::new(parser);
            [grammar.node_kind_count(), grammar.parse_state_count()].map(|size| size as u64)
        });
        let digest = hash::stable(sizes.chain([self.digest()]));
        format!("{EXTRACTOR_REVISION}-{:08x}", digest as u32)
    }

    /// This language once for each of its grammars, with that grammar alone, and with none of the
    /// nodes hidden in which their trees differ. They are never freed.
    pub(crate) fn variants(&'static self) -> Vec<&'static Language> {
        let variant = |parsers| {
            &*Box::leak(Box::new(Self::new(Definition {
                parsers,
                transparent: &[],
                ..**self
            })))
        };
        self.parsers.chunks(1).map(variant).collect()
    }

    pub(crate) fn grammars(&self) -> &[Grammar] {
        self.grammars.get_or_init(|| Grammar::all_of(self))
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
