//! A grammar that is not built in, and is loaded on first use.

use std::sync::OnceLock;

use tree_sitter_language::LanguageFn;

use super::definition::Definition;

/// Stands for a compiled grammar, without loading it.
pub type Identify = Box<dyn Fn() -> String + Send + Sync>;

/// Loads the grammar that was identified so, or says why it cannot.
pub type Load = Box<dyn Fn(&str) -> Result<LanguageFn, String> + Send + Sync>;

/// Where a user's language gets its grammar.
pub(super) struct Plugin {
    identify: Identify,
    load: Load,
    identity: OnceLock<String>,
    parser: OnceLock<Result<LanguageFn, String>>,
}

impl Plugin {
    pub fn new(identify: Identify, load: Load) -> Self {
        Self {
            identify,
            load,
            identity: OnceLock::new(),
            parser: OnceLock::new(),
        }
    }

    pub fn identity(&self) -> &str {
        self.identity.get_or_init(&self.identify)
    }

    pub fn parser(&self, definition: &Definition) -> Result<&LanguageFn, &str> {
        let load = || {
            let parser = (self.load)(self.identity())?;
            check(definition, &tree_sitter::Language::new(parser)).map(|()| parser)
        };
        self.parser.get_or_init(load).as_ref().map_err(|it| &**it)
    }
}

/// A misspelt name would leave a comment or a literal unprotected.
fn check(definition: &Definition, parser: &tree_sitter::Language) -> Result<(), String> {
    (tree_sitter::Parser::new().set_language(parser))
        .map_err(|cause| format!("its grammar was generated for another tree-sitter: {cause}"))?;
    match definition.unknown_name(std::slice::from_ref(parser)) {
        Some(name) => Err(format!("its grammar has no node or token `{name}`")),
        None => Ok(()),
    }
}
