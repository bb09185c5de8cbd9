//! Languages that a user adds: a few lines of data, and a grammar that is fetched on first use.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::constraint::{Constraint, Keep};
use super::plugin::{Identify, Load, Plugin};
use super::{Definition, LANGUAGES, Language, builtin};

/// A language as a user writes it down. Most fields are those of a built-in one.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Description {
    /// The compiled grammar. It means nothing to the engine.
    pub grammar: String,
    /// The function in it that gives the grammar, unless it is named after the language.
    pub function: Option<String>,
    extensions: Vec<String>,
    comments: Vec<String>,
    #[serde(default)]
    comment_openers: Vec<String>,
    #[serde(default)]
    opaque: Vec<String>,
    #[serde(default)]
    blocks: Vec<String>,
    #[serde(default)]
    transparent: Vec<String>,
    #[serde(default)]
    offside: bool,
    #[serde(default)]
    constraints: Vec<ConstraintDescription>,
    #[serde(default)]
    words: BTreeMap<String, String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ConstraintDescription {
    keep: Keep,
    #[serde(default)]
    after: String,
    #[serde(default)]
    before: String,
    #[serde(default)]
    within: String,
}

impl Language {
    /// A language of the user's own, or what is wrong with its description. Its data is never freed.
    pub fn custom(
        name: String,
        description: Description,
        identify: Identify,
        load: Load,
    ) -> Result<Self, String> {
        let is_extension = |it: &String| !it.is_empty() && !it.contains(['.', '/', '*']);
        if description.extensions.is_empty() || !description.extensions.iter().all(is_extension) {
            return Err("`extensions` must list what follows the last dot, as in [\"lua\"]".into());
        }
        if description.constraints.len() > Constraint::MAX {
            return Err(format!("there are over {} constraints", Constraint::MAX));
        }
        if let Some((node, _)) = description.words.iter().find(|it| it.1.trim().is_empty()) {
            return Err(format!("`words` has nothing for `{node}`"));
        }
        let words = (description.words.into_iter()).map(|(nodes, noun)| (leak(nodes), leak(noun)));
        let name = leak(name);
        let names = |names: Vec<String>| &*Vec::from_iter(names.into_iter().map(leak)).leak();
        let constraints = description.constraints.into_iter().map(|it| Constraint {
            after: leak(it.after),
            before: leak(it.before),
            within: leak(it.within),
            ..Constraint::keeping(it.keep)
        });
        let definition = Definition {
            name,
            title: name,
            extensions: names(description.extensions),
            on_by_default: true,
            comments: names(description.comments),
            comment_openers: names(description.comment_openers),
            opaque: names(description.opaque),
            blocks: names(description.blocks),
            transparent: names(description.transparent),
            offside: description.offside,
            constraints: Vec::from_iter(constraints).leak(),
            words: Vec::from_iter(words).leak(),
            // Many languages have a prefix for strings, and keeping words off them costs nothing.
            word_marks: "\"'",
            ..Definition::PLAIN
        };
        Ok(Self {
            plugin: Some(Plugin::new(identify, load)),
            is_custom: true,
            ..Self::new(definition)
        })
    }

    /// Adds the user's languages, which take names and extensions from built-in ones: a later
    /// release must not break them. It is false once any language has been looked up.
    pub fn install(custom: Vec<Language>) -> bool {
        let is_taken = |extension: &&str| custom.iter().any(|it| it.extensions.contains(extension));
        let yield_extensions = |&definition: &Definition| {
            let mut left = definition.extensions.to_vec();
            left.retain(|extension| !is_taken(extension));
            Self {
                is_custom: left.len() < definition.extensions.len(),
                ..Self::new(Definition {
                    extensions: left.leak(),
                    ..definition
                })
            }
        };
        let mut all: Vec<_> = (builtin::ALL.iter())
            .filter(|definition| custom.iter().all(|it| it.name != definition.name))
            .map(yield_extensions)
            .collect();
        all.extend(custom);
        LANGUAGES.set(all).is_ok()
    }
}

fn leak(text: String) -> &'static str {
    text.leak()
}
