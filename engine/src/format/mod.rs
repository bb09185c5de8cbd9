//! From a model and a source file to the formatted file.

mod decide;
mod edit;
mod guard;
mod indent;
mod render;
mod selection;
mod strictness;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

pub use edit::Edit;
use selection::Selection;

use crate::learn::Style;
use crate::source::{Decoded, SourceFile, Syntax};
use crate::{Model, Refusal};

/// An edit changes the contexts around it, so conforming is repeated until nothing moves. That is
/// what makes a second run change nothing. It takes two or three rounds; this only bounds it.
const MAX_ROUNDS: usize = 8;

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
        let style = self.style_for(request.path, request.committed);
        let read = |syntax| SourceFile::new(self.language, syntax, style.margins.tab_width());
        let input = read(Syntax::parse(self.language, &decoded.text)?);
        let selection = Selection::new(&decoded.text, request.lines);
        let unchanged = || Formatted {
            bytes: request.source.to_vec(),
            edits: Vec::new(),
        };

        let (mut text, mut selection) = one_round(style, &input, &selection, request.mode);
        if text == decoded.text {
            return Ok(unchanged());
        }
        for round in 1.. {
            let syntax = guard::reparse(&input.syntax, &text)?;
            let output = SourceFile::new(self.language, syntax, input.tab_width);
            if request.mode != Mode::FromScratch && round < MAX_ROUNDS {
                let next = one_round(style, &output, &selection, request.mode);
                if next.0 != text {
                    (text, selection) = next;
                    continue;
                }
            }
            return Ok(Formatted {
                edits: edit::between(&input, &output),
                bytes: decoded.encode(&text),
            });
        }
        Ok(unchanged())
    }
}

fn one_round(
    style: &Style,
    file: &SourceFile,
    selection: &Selection,
    mode: Mode,
) -> (String, Selection) {
    let plan = decide::plan(style, file, selection, mode);
    render::render(&style.margins, file, selection, &plan)
}
