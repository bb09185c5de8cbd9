//! Habits that an editor keeps for its user: how a file ends, and the edges of comments. They are
//! counted by file, since an editor does the same to all of one.

use serde::{Deserialize, Serialize};

use crate::source::{CommentLine, SourceFile, count_breaks, has_plain_rail, indent_of, width_from};

/// A habit that this share of files keep without exception is enforced. Lower, and a team that does
/// not care gets edits; higher, and a few careless files turn it off. An end is one edit in a file,
/// and comments may be many.
const SETTLED_END: f64 = 0.9;
const SETTLED_COMMENTS: f64 = 0.95;

/// With fewer files that show it, a habit may be an accident.
const LEAST_FILES: usize = 3;

/// What one file shows of each habit, if anything.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct FileEdges {
    /// Line breaks after the last token.
    final_breaks: Option<u8>,
    /// Whether no line of a comment ends in a blank: of those without words, and of those with.
    trims_comments: [Option<bool>; 2],
    /// Columns from an opener to each mark of its rail, or nothing inside if they differ.
    rail: Option<Option<u8>>,
}

impl FileEdges {
    pub fn of(file: &SourceFile) -> Self {
        let (syntax, count) = (&file.syntax, file.typed.len());
        let final_breaks = count_breaks(syntax.gap_text(count)).min(u8::MAX.into()) as u8;
        let mut edges = Self {
            final_breaks: (count > 0).then_some(final_breaks),
            ..Self::default()
        };
        for token in (0..count).filter(|&it| !file.frozen[it] && syntax.has_free_edges(it)) {
            let typed = file.typed[token];
            let has_rail = typed.gap.is_break() && has_plain_rail(syntax.token_text(token));
            for (number, line) in syntax.comment_lines(token).enumerate() {
                if !line.blanks_matter {
                    let trims = &mut edges.trims_comments[usize::from(line.has_words())];
                    *trims = Some(trims.unwrap_or(true) && line.blanks.is_empty());
                }
                if has_rail && number > 0 {
                    let column = width_from(0, indent_of(line.text), file.tab_width);
                    let offset =
                        (column.checked_sub(typed.column)).and_then(|it| it.try_into().ok());
                    edges.rail = Some(offset.filter(|_| edges.rail.is_none_or(|it| it == offset)));
                }
            }
        }
        edges
    }
}

/// These habits in one style. Each is `None` or false where the corpus leaves it open.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Edges {
    /// Whether the last line has a line break.
    pub final_newline: Option<bool>,
    /// The most blank lines at the end of a file.
    pub final_blank_lines: Option<u8>,
    trims_comments: [bool; 2],
    /// The column of a rail, from its opener, if a mark that strays from it is a slip.
    pub rail: Option<u8>,
}

impl Edges {
    /// Where comments are too few to tell, they are trimmed if the code is.
    pub fn learn(files: &[FileEdges], trims_code: bool) -> Self {
        let breaks = || files.iter().filter_map(|file| file.final_breaks);
        let trims = |side: usize, otherwise: bool| {
            let all = Vec::from_iter(files.iter().filter_map(|file| file.trims_comments[side]));
            match all.len() < LEAST_FILES {
                true => otherwise && !all.contains(&false),
                false => settled(all.into_iter(), SETTLED_COMMENTS) == Some(true),
            }
        };
        let trims_words = trims(1, trims_code);
        Self {
            final_newline: settled(breaks().map(|count| count > 0), SETTLED_END),
            final_blank_lines: settled(breaks().map(|count| count.saturating_sub(1)), SETTLED_END),
            trims_comments: [trims(0, trims_words), trims_words],
            rail: settled(files.iter().filter_map(|file| file.rail), SETTLED_COMMENTS).flatten(),
        }
    }

    /// Whether the blanks that end a line of a comment are a slip.
    pub fn trims(&self, line: &CommentLine) -> bool {
        !line.blanks_matter && self.trims_comments[usize::from(line.has_words())]
    }
}

/// What nearly all files do.
fn settled<T: Copy + Ord>(files: impl Iterator<Item = T>, share: f64) -> Option<T> {
    let mut files = Vec::from_iter(files);
    files.sort_unstable();
    let median = *files.get(files.len() / 2)?;
    let agreeing = files.iter().filter(|&&it| it == median).count();
    (agreeing >= LEAST_FILES && agreeing as f64 >= share * files.len() as f64).then_some(median)
}
