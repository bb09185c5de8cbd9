//! Chooses every gap, from the first to the last.

use rustc_hash::FxHashMap;

use super::Mode;
use super::indent::Indenter;
use super::selection::{Freedom, Selection};
use super::strictness::{Question, Slips, Strictness};
use crate::context::{Context, Layout, Widths};
use crate::learn::{MAX_BLANK_LINES, MAX_SPACES, Odds, Style};
use crate::source::{Gap, SourceFile};
use crate::tune;

/// Files that must have shown a context before an author is overruled in it.
pub const MIN_PRECEDENT: u32 = 3;

/// The layout that was chosen.
pub struct Plan {
    pub gaps: Vec<Gap>,
    /// Whether nothing of the typed layout is worth keeping for its own sake.
    pub is_strict: bool,
}

pub fn plan(style: &Style, file: &SourceFile, selection: &Selection, mode: Mode) -> Plan {
    let freedoms: Vec<_> = (0..file.typed.len())
        .map(|gap| selection.freedom(file, gap))
        .collect();
    let run = |strictness: Option<&Strictness>| {
        let mut pass = Pass {
            style,
            file,
            freedoms: &freedoms,
            strictness,
            slips: Slips::default(),
            is_overlong: false,
        };
        (pass.run(), pass.slips)
    };
    if mode == Mode::FromScratch {
        return Plan {
            gaps: run(None).0,
            is_strict: true,
        };
    }
    let (gaps, slips) = run(Some(&Strictness::tidy(mode)));
    if slips.total() == 0 {
        return Plan {
            gaps,
            is_strict: false,
        };
    }
    let starts_line = |&gap: &usize| {
        let is_code = !file.syntax.tokens[gap].is_comment();
        is_code && freedoms[gap].may_move && gaps[gap].is_break()
    };
    let lines = (0..gaps.len()).filter(starts_line).count();
    let strictness = Strictness::given(mode, &slips, lines as u32);
    Plan {
        gaps: run(Some(&strictness)).0,
        is_strict: strictness.is_pasted(),
    }
}

struct Pass<'a> {
    style: &'a Style,
    file: &'a SourceFile<'a>,
    freedoms: &'a [Freedom],
    /// `None` from scratch.
    strictness: Option<&'a Strictness>,
    slips: Slips,
    /// Whether the typed line in hand is too long to leave its wrapping to the author.
    is_overlong: bool,
}

impl Pass<'_> {
    fn run(&mut self) -> Vec<Gap> {
        let file = self.file;
        let spaces = self.choose_spaces();
        let widths = Widths::new(&file.syntax, &file.typed, spaces);
        let mut layout = Layout::new(&file.syntax, &file.typed, &widths);
        let mut indenter = Indenter::new(self.style, file, self.strictness);
        let mut gaps = Vec::with_capacity(file.typed.len());
        for (index, (typed, freedom)) in file.typed.iter().zip(self.freedoms).enumerate() {
            let mut gap = typed.gap;
            if freedom.may_move || gap.is_break() && freedom.least_blank_lines.is_some() {
                gap = self.choose(&layout, &widths, &mut indenter);
            }
            if let Gap::Break { column, .. } = gap
                && (typed.gap.is_break() || widths.starts_run(index))
            {
                self.is_overlong = self.is_too_long(&widths, index, column);
            }
            layout.push(gap);
            gaps.push(gap);
        }
        gaps
    }

    fn choose(&mut self, layout: &Layout, widths: &Widths, indenter: &mut Indenter) -> Gap {
        let index = layout.gap();
        let (typed, freedom) = (self.file.typed[index].gap, self.freedoms[index]);
        let inline = Gap::Spaces(widths.spaces(index));
        let may_rebreak = freedom.may_rebreak && !self.must_touch(index);
        if !typed.is_break() && (!may_rebreak || self.is_settled_inline(index)) {
            return inline;
        }
        let context = layout.context().against(self.style.margins.limit);
        if may_rebreak && !self.choose_break(&context, index) {
            return inline;
        }
        let column = match typed {
            Gap::Break { column, .. } if !freedom.may_move => column,
            _ => indenter.choose(&context, layout, &mut self.slips),
        };
        Gap::Break {
            blank_lines: self.choose_blank_lines(&context, index),
            column,
        }
    }

    /// Spacing needs no layout, so it is chosen first, for broken gaps too: widths depend on it.
    fn choose_spaces(&mut self) -> Vec<u32> {
        let (file, spacing) = (self.file, &self.style.spacing);
        let mut known: FxHashMap<Context, Odds> = FxHashMap::default();
        let choose = |index: usize| {
            let typed = match file.typed[index].gap {
                Gap::Spaces(spaces) => Some(spaces),
                Gap::Break { .. } => None,
            };
            let is_handmade = self.strictness.is_some() && file.aligned[index];
            if let Some(spaces) = typed
                && (!self.freedoms[index].may_move || is_handmade || self.must_touch(index))
            {
                return spaces;
            }
            let context = Context::of_syntax(&file.syntax, index);
            let kept = typed.zip(self.strictness);
            let settled = spacing.fine(&context).settled();
            let chosen = match (settled, kept) {
                (Some(settled), None) => settled,
                (Some(settled), Some((typed, _))) if settled == typed => settled,
                _ => {
                    let odds = known
                        .entry(context)
                        .or_insert_with(|| spacing.odds(&context));
                    let best = odds.best();
                    match kept {
                        None => best,
                        Some((typed, strictness)) => {
                            let class = typed.min(MAX_SPACES);
                            let doubt = strictness.overrules(
                                Question::Spacing,
                                odds.of(class) + tune("SH", 0.1) * spacing.habit(&context)(class),
                                odds.of(best),
                            );
                            if doubt
                                && (strictness.is_strict(Question::Spacing)
                                    || spacing.coarse(&context).files() >= MIN_PRECEDENT)
                            {
                                best
                            } else {
                                typed
                            }
                        }
                    }
                }
            };
            let chosen = if chosen == 0 && typed != Some(0) && self.would_fuse(index) {
                1
            } else {
                chosen
            };
            if typed.is_some_and(|typed| typed != chosen) {
                self.slips.add(Question::Spacing);
            }
            chosen
        };
        (0..file.typed.len()).map(choose).collect()
    }

    fn would_fuse(&self, gap: usize) -> bool {
        let syntax = &self.file.syntax;
        gap > 0
            && syntax
                .grammar
                .would_fuse(syntax.token_text(gap - 1), syntax.token_text(gap))
    }

    /// Tokens that touch although they look like one, such as `>>` closing two lists, stay so.
    fn must_touch(&self, gap: usize) -> bool {
        self.file.typed[gap].gap == Gap::Spaces(0) && self.would_fuse(gap)
    }

    fn is_settled_inline(&self, gap: usize) -> bool {
        let context = Context::of_syntax(&self.file.syntax, gap);
        self.style.breaking.fine(&context).settled() == Some(0)
    }

    fn choose_break(&mut self, context: &Context, index: usize) -> bool {
        let breaking = &self.style.breaking;
        let typed = u32::from(self.file.typed[index].gap.is_break());
        let Some(strictness) = self.strictness.filter(|_| typed == 1 || !self.is_overlong) else {
            return breaking.fine(context).settled().map_or_else(
                || breaking.odds(context).of(1) > tune("TH", 0.5),
                |class| class == 1,
            );
        };
        let (fine, coarse) = (breaking.fine(context), breaking.coarse(context));
        if fine.settled() == Some(typed)
            || coarse.files() < MIN_PRECEDENT && !strictness.is_strict(Question::Forced)
        {
            return typed == 1;
        }
        let precedent = if fine.files() as f32 >= tune("FINE", 10.0) {
            fine
        } else {
            coarse
        };
        let question = if precedent.share(typed) < tune("FORCED", 0.1)
            && (typed == 0
                || context[crate::context::Feature::RightIsTall] == 1
                || coarse.share(1) < tune("NEVER", 0.003))
        {
            Question::Forced
        } else {
            Question::Wrap
        };
        let odds = breaking.odds(context);
        let overruled = strictness.overrules(
            question,
            odds.of(typed)
                + if typed == 1 {
                    tune("WH", 0.3)
                } else {
                    tune("JH", 0.05)
                } * breaking.habit(context)(typed),
            odds.of(1 - typed),
        );
        if overruled {
            self.slips.add(question);
        }
        (typed == 1) != overruled
    }

    fn choose_blank_lines(&mut self, context: &Context, index: usize) -> u32 {
        let classifier = &self.style.blank_lines;
        let Gap::Break {
            blank_lines: typed, ..
        } = self.file.typed[index].gap
        else {
            return classifier.best(context);
        };
        let Some(least) = self.freedoms[index].least_blank_lines else {
            return typed;
        };
        // A blank line under a comment says that the comment is not about what follows.
        let under_comment = self.file.syntax.tokens[index - 1].is_comment()
            && self.file.typed[index - 1].gap.is_break();
        let Some(strictness) = self.strictness else {
            return if under_comment && typed == 0 {
                0
            } else {
                classifier
                    .best(context)
                    .max(least)
                    .max(under_comment.into())
            };
        };
        let class = typed.min(MAX_BLANK_LINES);
        if classifier.fine(context).settled() == Some(class)
            || classifier.coarse(context).files() < MIN_PRECEDENT
        {
            return typed;
        }
        let odds = classifier.odds(context);
        let best = odds.best().max(least);
        let question = if class == MAX_BLANK_LINES {
            Question::Forced
        } else {
            Question::BlankLines
        };
        if best == typed
            || !strictness.overrules(
                question,
                odds.of(class) + tune("BH", 0.1) * classifier.habit(context)(class),
                odds.of(odds.best()),
            )
        {
            return typed;
        }
        self.slips.add(question);
        best
    }

    /// Whether the typed line that goes on from `first` would end beyond all precedent.
    fn is_too_long(&self, widths: &Widths, first: usize, column: u32) -> bool {
        let goes_on =
            |&next: &usize| !self.file.typed[next].gap.is_break() && !widths.starts_run(next);
        let last = (first + 1..self.file.typed.len())
            .take_while(goes_on)
            .last();
        let end = column.saturating_add(widths.span(first, last.unwrap_or(first)));
        end > u32::from(self.style.margins.longest)
    }
}
