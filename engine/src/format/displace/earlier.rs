//! An earlier version of the file, which is parsed only once a line may have been displaced.

use std::sync::OnceLock;

use super::hunks;
use super::shape::Shape;
use crate::Model;
use crate::source::{Reuse, SourceFile, split_lines};

pub struct Earlier<'a> {
    model: &'a Model,
    text: &'a str,
    lines: Vec<&'a str>,
    input: &'a SourceFile<'a>,
    /// `None` inside if it does not parse.
    parsed: OnceLock<Option<Parsed<'a>>>,
}

struct Parsed<'a> {
    file: SourceFile<'a>,
    /// For each token that starts a line of the input, the one that started that line here.
    partners: Vec<Option<u32>>,
}

/// An earlier version that has been read.
pub struct Version<'a> {
    pub shape: Shape<'a>,
    partners: Vec<Option<u32>>,
}

impl<'a> Earlier<'a> {
    pub fn new(model: &'a Model, text: &'a str, input: &'a SourceFile<'a>) -> Self {
        Self {
            model,
            text,
            lines: hunks::lines_of(text),
            input,
            parsed: OnceLock::new(),
        }
    }

    /// False as long as no layout of the input has left a doubt.
    pub fn bears_on(&self, file: &SourceFile) -> bool {
        self.parsed.get().is_some() || hunks::may_displace(&self.lines, file)
    }

    /// `None` if it does not parse. A line that has been split or joined in `new` is old no longer.
    pub fn read(&self, new: &Shape) -> Option<Version<'_>> {
        let parsed = self.parsed.get_or_init(|| self.parse()).as_ref()?;
        let shape = Shape::of(&parsed.file);
        let mut partners = vec![None; parsed.partners.len()];
        for line in new.lines() {
            let is_same =
                |&old: &u32| text_of(new, line).next() == text_of(&shape, old as usize).next();
            partners[line] = parsed.partners[line].filter(is_same);
        }
        Some(Version { shape, partners })
    }

    fn parse(&self) -> Option<Parsed<'a>> {
        let (language, input) = (self.model.language, self.input);
        let syntax = self.model.parse(self.text, Reuse::Parts).ok()?;
        let file = SourceFile::new(language, syntax, input.tab_width);
        let pairs = hunks::pairs(&self.lines, &hunks::lines_of(input.syntax.text));
        let partner = |token: usize| {
            let typed = Some(input.typed[token]).filter(|typed| typed.gap.is_break())?;
            let line = (*pairs.get(typed.line as usize - 1)?)? + 1;
            let old = file.typed.partition_point(|other| other.line < line);
            let found = file.typed.get(old)?;
            (found.line == line && found.gap.is_break()).then_some(old as u32)
        };
        let partners = (0..input.typed.len()).map(partner).collect();
        Some(Parsed { file, partners })
    }
}

impl Version<'_> {
    /// The old line that a new one is.
    pub fn partner(&self, line: usize) -> Option<usize> {
        self.partners[line].map(|old| old as usize)
    }

    /// Whether two partners are alike in the further lines of their comments and literals too.
    pub fn is_whole(&self, new: &Shape, line: usize, old: usize) -> bool {
        text_of(new, line).eq(text_of(&self.shape, old))
    }
}

/// The lines of text that a line's tokens span, without the blanks at their ends.
fn text_of<'a>(shape: &Shape<'a>, line: usize) -> impl Iterator<Item = &'a str> + use<'a> {
    let syntax = &shape.file.syntax;
    let tokens = &syntax.tokens[shape.tokens(line)];
    let bytes = tokens[0].start as usize..tokens[tokens.len() - 1].end as usize;
    split_lines(&syntax.text[bytes]).map(|(text, _)| text.trim())
}
