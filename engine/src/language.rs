//! What the engine knows of each language: facts of its grammar, and nothing of its style.

use std::path::Path;
use std::sync::OnceLock;

use tree_sitter_language::LanguageFn;

use crate::hash;
use crate::source::{Grammar, Quotation};

/// Raise this whenever a sample or a model would come out differently for the same corpus.
const EXTRACTOR_REVISION: u32 = 5;

/// A language that can be learned and formatted.
pub struct Language {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Otherwise its files are formatted only where the settings name it, or the user names a file.
    on_by_default: bool,
    /// The first that parses a file cleanly wins.
    pub(crate) parsers: &'static [LanguageFn],
    pub(crate) comments: &'static [&'static str],
    /// Nodes that are one token, whatever the grammar finds inside them.
    pub(crate) opaque: &'static [&'static str],
    /// Nodes whose children are statements or members.
    pub(crate) blocks: &'static [&'static str],
    /// Nodes that only a grammar's author sees. Their children belong to their parent.
    pub(crate) transparent: &'static [&'static str],
    /// What starts a comment. Grammars do not list these among their tokens.
    pub(crate) comment_openers: &'static [&'static str],
    /// Where brackets do not count. The first that opens at a place wins.
    pub(crate) quotations: &'static [Quotation],
    /// Lower-case escapes that can end a comment or a literal for the compiler, unseen by the grammar.
    pub(crate) hidden_delimiters: &'static [&'static str],
    grammars: OnceLock<Vec<Grammar>>,
}

static LANGUAGES: [Language; 1] = [Language {
    name: "java",
    extensions: &["java"],
    on_by_default: true,
    parsers: &[
        tree_sitter_java::LANGUAGE,
        tree_sitter_java_orchard::LANGUAGE,
    ],
    comments: &["line_comment", "block_comment"],
    opaque: &["string_literal", "character_literal"],
    blocks: &[
        "program",
        "block",
        "class_body",
        "constructor_body",
        "interface_body",
        "enum_body",
        "annotation_type_body",
        "module_body",
        "switch_block",
        "switch_block_statement_group",
    ],
    transparent: &["enum_body_declarations", "modifier", "visibility"],
    comment_openers: &["//", "/*"],
    quotations: &[
        Quotation::plain("//", &["\n", "\r"]),
        Quotation::plain("/*", &["*/"]),
        Quotation::with_escapes("\"\"\"", &["\"\"\""]),
        Quotation::with_escapes("\"", &["\"", "\n"]),
        Quotation::with_escapes("'", &["'", "\n"]),
    ],
    hidden_delimiters: &[
        "u000a", "u000d", "u0022", "u0027", "u002a", "u002f", "u005c",
    ],
    grammars: OnceLock::new(),
}];

impl Language {
    pub fn all() -> &'static [Language] {
        &LANGUAGES
    }

    /// The language of a file, by its extension.
    pub fn for_path(path: &Path) -> Option<&'static Language> {
        let extension = path.extension()?.to_str()?;
        LANGUAGES
            .iter()
            .find(|language| language.extensions.contains(&extension))
    }

    pub fn named(name: &str) -> Option<&'static Language> {
        LANGUAGES.iter().find(|language| language.name == name)
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    pub fn is_on_by_default(&self) -> bool {
        self.on_by_default
    }

    /// Samples and models are valid only under the version that made them. It changes with the
    /// engine and with the grammars.
    pub fn extractor_version(&self) -> String {
        let sizes = self.parsers.iter().flat_map(|&parser| {
            let grammar = tree_sitter::Language::new(parser);
            [grammar.node_kind_count(), grammar.parse_state_count()].map(|size| size as u64)
        });
        format!("{EXTRACTOR_REVISION}-{:08x}", hash::stable(sizes) as u32)
    }

    /// This language once for each of its grammars, with that grammar alone. They are never freed.
    pub(crate) fn variants(&'static self) -> Vec<&'static Language> {
        let variant = |parsers| {
            &*Box::leak(Box::new(Language {
                parsers,
                grammars: OnceLock::new(),
                ..*self
            }))
        };
        self.parsers.chunks(1).map(variant).collect()
    }

    pub(crate) fn grammars(&self) -> &[Grammar] {
        self.grammars.get_or_init(|| {
            let load = |&parser| Grammar::new(self, tree_sitter::Language::new(parser));
            self.parsers.iter().map(load).collect()
        })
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
