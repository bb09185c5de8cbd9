//! How long lines may get. A limit is firm if it is set, or if the code plainly keeps to it.
//! Elsewhere lines only thin out, and a high percentile gives the scale that widths are measured on.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::cliff::{MAX_WIDTH, window};
use super::line_kind::{Line, LineKind, lines_wider_than};
use super::linter::LinterLimit;
use super::long_lines::{ENOUGH_FILES, LongLines, Outlier, Survey};
use crate::source::{SourceFile, Syntax, split_lines, width_from};

/// With fewer lines than this, a corpus has not shown its longest ones yet.
const MANY_LINES: f64 = 5000.0;

/// Overlong lines that show a file to be exempt. One may be an oversight.
const PRECEDENTS: usize = 2;

/// Who says that there is a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Authority {
    Code,
    /// An `.editorconfig`, which often only tells a formatter what to aim for.
    Editor,
    Settings,
    /// The settings of a linter or a formatter.
    Linter,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct LineLimit {
    /// The firm limit, or else a width that few lines pass.
    pub limit: u16,
    /// Lines get longer than this too seldom for it to be a choice.
    pub longest: u16,
    /// All but one line in fifty stay within this.
    usual: u16,
    /// Half of the files keep all their code within this.
    typical: u16,
    /// `None` if the limit is not firm.
    authority: Option<Authority>,
    /// The kinds of lines that the corpus lets pass the limit.
    tolerated: BTreeSet<LineKind>,
    /// The kinds that it is seen to hold to the limit.
    bound: BTreeSet<LineKind>,
    /// The longest line of each kind.
    records: BTreeMap<LineKind, u16>,
    /// Those that formatting could not shorten, to hold against a limit that is set later.
    outliers: Vec<Outlier>,
    /// The tool that has the authority, if one has.
    #[serde(skip)]
    linter: Option<LinterLimit>,
}

impl LineLimit {
    /// From the number of lines of each width, and the long lines of each file.
    pub fn learn(widths: &[f64], files: Vec<&LongLines>) -> Self {
        let total: f64 = widths.iter().sum();
        let percentile = |share: f64| {
            let mut seen = 0.0;
            let reaches = |count: &f64| {
                seen += count;
                seen >= share * total
            };
            widths.iter().position(reaches).unwrap_or(MAX_WIDTH) as u16
        };
        let survey = Survey::new(files);
        let firm = survey.limit();
        let limit = firm.unwrap_or_else(|| percentile(0.995));
        let allowance = match firm {
            Some(_) => 0,
            None if total < MANY_LINES => limit / 4,
            None => limit / 10,
        };
        let bound = firm.map(|it| survey.bound_by(it)).unwrap_or_default();
        let mut tolerated = firm.map(|it| survey.exempt_from(it)).unwrap_or_default();
        // A name has no place to wrap at, so here it is the limit that needs evidence.
        tolerated.extend(Some(LineKind::Name).filter(|kind| !bound.contains(kind)));
        Self {
            limit,
            longest: percentile(0.9995).max(limit + allowance),
            usual: percentile(0.98),
            typical: survey.median_longest(),
            authority: firm.map(|_| Authority::Code),
            records: survey.longest(),
            tolerated,
            bound,
            outliers: (survey.outliers.iter().copied())
                .filter(|outlier| outlier.kind.is_unbreakable() || outlier.kind.is_comment())
                .collect(),
            linter: None,
        }
    }

    /// The width that no line may pass, if there is one.
    pub fn firm(&self) -> Option<u16> {
        self.authority.map(|_| self.limit)
    }

    pub fn authority(&self) -> Option<Authority> {
        self.authority
    }

    /// Where a `limit` falls on a line: a linter may count tabs otherwise, or let the line be.
    pub fn on(&self, line: &str, limit: u32, tab_width: u32) -> u32 {
        let Some(linter) = &self.linter else {
            return limit;
        };
        let own = linter.on(line, tab_width);
        match width_from(0, line, tab_width) {
            width if width > own && linter.exempts(line) => width,
            _ => own,
        }
    }

    /// The same for the line that a token was typed to start, if it was.
    pub fn on_line_of(&self, file: &SourceFile, token: usize, limit: u32) -> u32 {
        if self.linter.is_none() || !file.typed[token].gap.is_break() {
            return limit;
        }
        let start = file.syntax.tokens[token].start as usize - file.indent_text(token).len();
        let line = split_lines(&file.syntax.text[start..]).next();
        self.on(line.map_or("", |it| it.0), limit, file.tab_width)
    }

    /// The lines of a file that are over `limit`, as its authority measures them.
    pub fn lines_over(&self, file: &SourceFile, limit: u32) -> Vec<Line> {
        if self.linter.is_none() {
            return lines_wider_than(file, limit);
        }
        let texts = split_lines(file.syntax.text);
        let limits = Vec::from_iter(texts.map(|it| self.on(it.0, limit, file.tab_width)));
        let mut lines = lines_wider_than(file, limits.iter().copied().min().unwrap_or(limit));
        lines.retain(|it| (limits.get(it.number as usize - 1)).is_some_and(|&own| it.width > own));
        lines
    }

    /// Whether there is a limit for this file. One that `.style.toml` does not set does not hold in a file whose
    /// own lines of code ignore it: old ones, or any of a kind that the corpus is not seen to hold to it.
    pub fn holds_in(&self, file: &SourceFile, is_old: impl Fn(u32) -> bool) -> bool {
        let is_precedent = |line: &&Line| {
            (is_old(line.number) || !self.forbids(line.kind))
                && line.kind.is_plain_code()
                && !self.tolerated.contains(&line.kind)
        };
        let precedents = || {
            let lines = self.lines_over(file, self.limit.into());
            lines.iter().filter(is_precedent).count()
        };
        self.authority == Some(Authority::Settings)
            || self.firm().is_some() && precedents() < PRECEDENTS
    }

    /// Whether the team's settings give the limit, or a linter that rejects what passes it.
    pub fn is_set(&self) -> bool {
        self.authority == Some(Authority::Settings)
            || self.linter.as_ref().is_some_and(LinterLimit::is_enforced)
    }

    /// Whether the corpus keeps overlong lines like the one that would run from the token `first`
    /// to the token `last`. It looks at each of those tokens once, and not at where they were typed.
    pub fn tolerates(&self, syntax: &Syntax, first: usize, last: usize) -> bool {
        let kind = LineKind::of(syntax, first, last);
        match self.authority {
            // What a tool is told to aim for is no limit for lines that the code lets pass it.
            Some(Authority::Editor | Authority::Linter) => !self.forbids(kind),
            _ => self.tolerated.contains(&kind),
        }
    }

    /// Whether a line of this kind that stays over the limit is a finding. The less the team has
    /// said, the more its code must show.
    pub fn forbids(&self, kind: LineKind) -> bool {
        let never_passes = || self.records.get(&kind).is_none_or(|&it| it <= self.limit);
        !self.tolerated.contains(&kind)
            && match self.authority {
                None => false,
                Some(Authority::Code) => self.bound.contains(&kind),
                Some(_) => self.is_set() || self.bound.contains(&kind) || never_passes(),
            }
    }

    /// Whether the corpus plainly keeps to another limit, or plainly goes past this one.
    pub fn contradicts(&self, limit: u16) -> bool {
        match self.firm() {
            Some(firm) if firm.abs_diff(limit) > window(firm) => true,
            Some(firm) if firm <= limit => false,
            _ => self.usual > limit,
        }
    }

    /// Takes a linter's limit, unless the corpus plainly goes past it. Says whether it did.
    pub fn take_from(&mut self, linter: &LinterLimit) -> bool {
        let limit = linter.columns();
        // A linter is often told to skip some folders, whose lines may be many and of any length.
        let is_ignored = match self.firm() {
            Some(firm) if firm <= limit => false,
            None if linter.is_enforced() => self.usual.min(self.typical) > limit,
            _ => self.contradicts(limit),
        };
        if is_ignored {
            return false;
        }
        // What passes the limit that was learned need not pass this one.
        let passes = |kind: &LineKind| self.records.get(kind).is_some_and(|&it| it > limit);
        self.tolerated
            .retain(|kind| *kind == LineKind::Name || passes(kind));
        self.set_to(limit, Authority::Linter);
        self.linter = Some(linter.clone());
        true
    }

    pub fn set_to(&mut self, limit: u16, authority: Authority) {
        let mut exceptions: BTreeMap<LineKind, usize> = BTreeMap::new();
        for outlier in self.outliers.iter().filter(|it| it.is_exception_to(limit)) {
            *exceptions.entry(outlier.kind).or_default() += 1;
        }
        // Long comments are an exception only to a limit that the code keeps to already.
        let may_pass = |kind: &LineKind| kind.is_unbreakable() || self.usual <= limit;
        exceptions.retain(|kind, files| *files >= ENOUGH_FILES && may_pass(kind));
        self.tolerated.extend(exceptions.into_keys());
        (self.limit, self.longest, self.authority) = (limit, limit, Some(authority));
    }
}
