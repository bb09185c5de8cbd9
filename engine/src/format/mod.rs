//! From a model and a source file to the formatted file.

mod decide;
mod doubt;
mod edit;
mod guard;
mod indent;
mod padding;
mod preferences;
mod render;
mod selection;
mod spacing;
mod wrap;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

pub use decide::Plan;
pub use edit::{Edit, between as edits_between};
pub use guard::reparse;
pub use indent::line_indents;
pub use preferences::{EditorConfig, Preferences, Rules, Strictness};
pub use render::render;
pub use selection::{Freedom, Selection};

use crate::source::{Decoded, SourceFile, Syntax};
use crate::{Model, Refusal};

/// An edit changes the contexts around it, so conforming is repeated until nothing moves. That is
/// what makes a second run change nothing. It takes two or three rounds; this only bounds it.
const MAX_ROUNDS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// Keeps what the author typed unless it is implausible.
    Conform,
    /// The same with more confidence demanded, so that it accepts whatever `Conform` gave.
    Check,
    /// Takes the likeliest choice everywhere.
    FromScratch,
}

pub struct Request<'a> {
    pub source: &'a [u8],
    /// From the root of the corpus, with `/` between folders. It chooses a new file's style.
    pub path: &'a str,
    /// The file's committed version, which chooses the style of an edited file.
    pub committed: Option<&'a [u8]>,
    /// The lines that may change, counted from 1, or `None` for all.
    pub lines: Option<&'a [RangeInclusive<usize>]>,
    pub mode: Mode,
    pub preferences: Preferences,
}

pub struct Formatted {
    /// The whole file, in its own encoding.
    pub bytes: Vec<u8>,
    /// In the order of the file. Empty exactly if nothing changed.
    pub edits: Vec<Edit>,
}

impl Model {
    /// Lays a file out. The result has the tokens and the tree of the input, or is refused.
    pub fn format(&self, request: &Request) -> Result<Formatted, Refusal> {
        let decoded = Decoded::new(request.source)?;
        let mut rules = self.rules_for(request);
        let input = self.read(&rules, &decoded.text)?;
        let one_round = |rules: &Rules, file: &SourceFile, selection: &Selection| {
            let plan = decide::plan(rules, file, selection, request.mode);
            render::render(&rules.margins, file, selection, &plan)
        };

        let (mut text, mut selection) = one_round(
            &rules,
            &input,
            &Selection::new(&decoded.text, request.lines),
        );
        let mut rounds_left = if request.mode == Mode::FromScratch {
            0
        } else {
            MAX_ROUNDS
        };
        while text != decoded.text {
            let syntax = guard::reparse(&input.syntax, &text)?;
            let output = self.file_of(syntax, input.tab_width);
            if request.committed.is_none() {
                // A new file may choose its own style, and a second run would go by this text.
                let source = text.as_bytes();
                rules = self.rules_for(&Request { source, ..*request });
            }
            match (rounds_left > 0).then(|| one_round(&rules, &output, &selection)) {
                Some(next) if next.0 != text => (text, selection) = next,
                _ => {
                    return Ok(Formatted {
                        edits: edit::between(Some(&rules), &input, &output),
                        bytes: decoded.encode(&text),
                    });
                }
            }
            rounds_left -= 1;
        }
        Ok(Formatted {
            bytes: request.source.to_vec(),
            edits: Vec::new(),
        })
    }

    pub(crate) fn rules_for(&self, request: &Request) -> Rules<'_> {
        let typed = Some(request.source).filter(|_| request.mode != Mode::FromScratch);
        let editor = &request.preferences.editor;
        let style = self.style_for(request.path, request.committed, typed, editor);
        Rules::new(style, &request.preferences)
    }

    pub(crate) fn read<'a>(&self, rules: &Rules, text: &'a str) -> Result<SourceFile<'a>, Refusal> {
        let syntax = Syntax::parse(self.language, text)?;
        Ok(self.file_of(syntax, rules.margins.tab_width()))
    }
}
