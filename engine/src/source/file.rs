//! Everything that is read off one file, for learning and for formatting alike.

use super::alignment::aligned_gaps;
use super::frozen::{frozen_gaps, marked_gaps};
use super::{Gap, Peers, Place, Syntax, Typed, markers};
use crate::Language;
use crate::language::Keep;

pub struct SourceFile<'a> {
    pub syntax: Syntax<'a>,
    pub tab_width: u32,
    pub typed: Vec<Typed>,
    /// Gaps that must stay as typed, and teach nothing.
    pub frozen: Vec<bool>,
    /// Those of them in code that is to be left alone, whatever happens around it.
    pub marked: Vec<bool>,
    /// Gaps that are padding for a hand-aligned column.
    pub aligned: Vec<bool>,
}

impl<'a> SourceFile<'a> {
    pub fn new(language: &Language, syntax: Syntax<'a>, tab_width: u32) -> Self {
        let typed = Typed::measure(&syntax, tab_width);
        let marked = marked_gaps(language, &syntax, &typed);
        Self {
            frozen: frozen_gaps(&syntax, &typed, &marked),
            marked,
            aligned: aligned_gaps(&syntax, &typed),
            syntax,
            tab_width,
            typed,
        }
    }

    /// The pairs of gaps as typed, at the places that are wanted.
    pub fn peers(&self, is_wanted: impl Fn(Place) -> bool) -> Vec<Peers> {
        let gaps = Vec::from_iter(self.typed.iter().map(|typed| typed.gap));
        self.syntax.peers(&gaps, is_wanted)
    }

    /// The column of the token after a gap or, where signs hang out, of the word that they lead to.
    pub fn edge(&self, gap: usize, signs_hang: bool) -> u32 {
        let is_tight = |gap: usize| signs_hang && self.typed[gap].gap == Gap::Spaces(0);
        self.typed[gap].column + self.syntax.overhang(gap, is_tight)
    }

    /// Whether a gap follows frozen code, whose line must end as it does.
    pub fn follows_frozen(&self, gap: usize) -> bool {
        gap > 0 && self.frozen[gap - 1] && self.syntax.keeps[gap - 1] != Keep::Spaces
    }

    /// Whether the lines after the last token are layout. After a line for the preprocessor they
    /// are, although that line is frozen.
    pub fn may_change_end(&self) -> bool {
        let (syntax, count) = (&self.syntax, self.typed.len());
        let is_blank = |text: &str| text.trim_start_matches([' ', '\t', '\r', '\n']).is_empty();
        let follows_directive = || {
            let last = syntax.token_text(count - 1);
            let mut comments = (0..count).filter(|&token| syntax.tokens[token].is_comment());
            syntax.grammar.definition.is_directive(last)
                && !last.ends_with('\\')
                && comments.all(|token| markers(syntax.token_text(token)).next().is_none())
        };
        is_blank(syntax.gap_text(count)) && (!self.follows_frozen(count) || follows_directive())
    }

    /// The blanks before a token that starts a line.
    pub fn indent_text(&self, token: usize) -> &'a str {
        let blanks = self.syntax.gap_text(token);
        &blanks[super::line_start(blanks)..]
    }
}
