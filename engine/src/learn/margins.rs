//! Habits of whole lines, which counting settles: how long they get, what indents them, and
//! what is left at their ends.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::cliff::MAX_WIDTH;
use super::edges::{Edges, FileEdges};
use super::line_limit::LineLimit;
use super::long_lines::LongLines;
use crate::source::{
    Gap, SourceFile, USUAL_TAB, WIDE_TAB, indent_of, rail_of, split_lines, width_from,
};

/// A file counts for at most this many lines, so that one long table cannot set the limit.
const MAX_FILE_LINES: f64 = 400.0;

/// A habit that holds on this share of lines is enforced.
const SETTLED: f64 = 0.97;

/// How an indent of some columns is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fill {
    Spaces,
    /// As many tabs as fit.
    Tabs,
    /// Tabs as deep as the statement, and spaces from there.
    TabsThenSpaces,
}

pub const FILLS: [Fill; 3] = [Fill::Spaces, Fill::Tabs, Fill::TabsThenSpaces];

impl Fill {
    /// `statement` is the indent of the statement that the line continues, or the line's own.
    pub fn write(self, out: &mut String, column: u32, statement: u32, tab_width: u32) {
        let tabs = match self {
            Self::Spaces => 0,
            Self::Tabs => column / tab_width,
            Self::TabsThenSpaces => column.min(statement) / tab_width,
        };
        out.extend(std::iter::repeat_n('\t', tabs as usize));
        out.extend(std::iter::repeat_n(
            ' ',
            (column - tabs * tab_width) as usize,
        ));
    }

    /// Whether an indent is made of the right stuff. Those who use tabs differ on where spaces
    /// may take over, so only the start is judged.
    pub fn allows(self, indent: &str, tab_width: u32) -> bool {
        match self {
            Self::Spaces => !indent.contains('\t'),
            _ => indent.starts_with('\t') || width_from(0, indent, tab_width) < tab_width,
        }
    }
}

/// What one file shows of these habits.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct LineCounts {
    /// Lines that start with a token.
    pub lines: u32,
    /// How many lines of code there are of each width, comments and padding not counted.
    pub widths: BTreeMap<u16, u32>,
    long: LongLines,
    edges: FileEdges,
    tab_width: u32,
    /// Lines whose indent each of `FILLS` writes exactly, and lines whose indent it allows.
    exact: [u32; 3],
    pub allowed: [u32; 3],
    /// Padded gaps without a tab, and with one.
    paddings: [u32; 2],
    trailing_blanks: u32,
    /// How many comments have their rail at each distance from their opener.
    rails: BTreeMap<i8, u32>,
}

impl LineCounts {
    pub fn of(file: &SourceFile) -> Self {
        let mut counts = Self {
            tab_width: file.tab_width,
            long: LongLines::of(file),
            edges: FileEdges::of(file),
            ..Self::default()
        };
        let mut indents = Vec::with_capacity(file.typed.len());
        let (mut indent, mut padding, mut code_end) = (0, 0, None);
        for (index, typed) in file.typed.iter().enumerate() {
            if let Gap::Break { column, .. } = typed.gap {
                (indent, padding) = (column, 0);
                counts.add_width(code_end.take());
                if !file.frozen[index] {
                    let statement = file.syntax.continued_statement(index);
                    let depth = statement.and_then(|first| indents.get(first).copied());
                    counts.add_line(file, index, depth.unwrap_or(column));
                }
            }
            indents.push(indent);
            if let (Gap::Spaces(spaces @ 2..), true) = (typed.gap, file.aligned[index]) {
                padding += spaces - 1;
                counts.paddings[usize::from(file.syntax.gap_text(index).contains('\t'))] += 1;
            }
            if !file.syntax.tokens[index].is_comment() && !file.frozen[index] {
                code_end = Some(typed.end.saturating_sub(padding));
            }
        }
        counts.add_width(code_end);
        counts
    }

    fn add_width(&mut self, width: Option<u32>) {
        if let Some(width) = width {
            *self
                .widths
                .entry(width.min(MAX_WIDTH as u32) as u16)
                .or_default() += 1;
        }
    }

    fn add_line(&mut self, file: &SourceFile, token: usize, statement: u32) {
        let (indent, column) = (file.indent_text(token), file.typed[token].column);
        self.lines += 1;
        let mut written = String::new();
        for (index, fill) in FILLS.into_iter().enumerate() {
            written.clear();
            fill.write(&mut written, column, statement, file.tab_width);
            self.exact[index] += u32::from(written == indent);
            self.allowed[index] += u32::from(fill.allows(indent, file.tab_width));
        }
        let mut ends = split_lines(file.syntax.gap_text(token));
        let trails = ends.any(|(blanks, ending)| !blanks.is_empty() && !ending.is_empty());
        self.trailing_blanks += u32::from(trails);

        let text = file.syntax.token_text(token);
        if file.syntax.tokens[token].is_comment() && rail_of(text).is_some() {
            let inner = split_lines(text)
                .nth(1)
                .map_or("", |(line, _)| indent_of(line));
            let offset = i64::from(width_from(0, inner, file.tab_width)) - i64::from(column);
            *self.rails.entry(offset.clamp(-8, 8) as i8).or_default() += 1;
        }
    }
}

/// These habits in one style.
#[derive(Clone, Serialize, Deserialize)]
pub struct Margins {
    pub line: LineLimit,
    pub fill: Fill,
    /// Whether other fills are rare enough to be mended.
    pub fill_is_settled: bool,
    /// Whether, besides, spaces are rare where a tab would fit.
    fills_up_with_tabs: bool,
    tab_width: u8,
    /// Whether columns are lined up with tabs.
    pub pads_with_tabs: bool,
    pub trims_lines: bool,
    /// Columns from a block comment's opener to its rail, if the corpus agrees on it.
    pub rail: Option<u8>,
    pub edges: Edges,
}

impl Margins {
    pub fn learn(files: &[&LineCounts]) -> Self {
        let weight = |file: &LineCounts| (MAX_FILE_LINES / f64::from(file.lines.max(1))).min(1.0);
        let total = |count: &dyn Fn(&LineCounts) -> u32| -> f64 {
            files
                .iter()
                .map(|file| weight(file) * f64::from(count(file)))
                .sum()
        };
        let lines = total(&|file| file.lines);
        let fits = |index: usize| total(&|file| file.exact[index]);
        let fill = (1..FILLS.len()).fold(
            0,
            |best, next| if fits(next) > fits(best) { next } else { best },
        );
        let classic = total(&|file| {
            if file.tab_width == WIDE_TAB {
                file.lines
            } else {
                0
            }
        });
        let rails = total(&|file| file.rails.values().sum());
        let rail = (0..8).find(|offset| {
            let agreeing = total(&|file| file.rails.get(offset).copied().unwrap_or(0));
            agreeing > SETTLED * rails
        });

        let mut widths = [0.0; MAX_WIDTH + 1];
        for file in files {
            for (&width, &count) in &file.widths {
                widths[usize::from(width).min(MAX_WIDTH)] += weight(file) * f64::from(count);
            }
        }
        let trims_lines = lines - total(&|file| file.trailing_blanks) > SETTLED * lines;
        let edges = Vec::from_iter(files.iter().map(|file| file.edges));
        Self {
            line: LineLimit::learn(&widths, files.iter().map(|file| &file.long).collect()),
            fill: FILLS[fill],
            fill_is_settled: total(&|file| file.allowed[fill]) > SETTLED * lines,
            fills_up_with_tabs: FILLS[fill] == Fill::Tabs
                && fits(fill) > SETTLED * lines
                && fits(fill) - fits(2) > lines - fits(fill),
            tab_width: if classic * 2.0 > lines {
                WIDE_TAB
            } else {
                USUAL_TAB
            } as u8,
            pads_with_tabs: total(&|file| file.paddings[1]) > total(&|file| file.paddings[0]),
            trims_lines,
            edges: Edges::learn(&edges, trims_lines),
            rail: rail.map(|offset| offset as u8),
        }
    }

    pub fn indent_with(&mut self, tabs: bool) {
        if tabs == (self.fill == Fill::Spaces) {
            self.fill = if tabs { Fill::Tabs } else { Fill::Spaces };
            self.fills_up_with_tabs = false;
            self.pads_with_tabs &= tabs;
        }
        self.fill_is_settled = true;
    }

    /// Whether an indent has spaces where the style always has tabs, or the reverse.
    pub fn rejects(&self, indent: &str, tab_width: u32) -> bool {
        let spaces = indent.trim_start_matches('\t');
        let lacks_tab = spaces.contains('\t') || spaces.len() >= tab_width as usize;
        self.fill_is_settled && !self.fill.allows(indent, tab_width)
            || self.fills_up_with_tabs && lacks_tab
    }

    pub fn tab_width(&self) -> u32 {
        u32::from(self.tab_width).max(1)
    }
}
