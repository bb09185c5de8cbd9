//! Numbers lines as a review shows them.
//!
//! CI checks a merge of a pull request into its target, but the review shows the pull request's own head. There
//! a line is further up or down by whatever the target has since gained or lost above it.

use std::fs;
use std::ops::RangeInclusive;

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};
use style_daemon::{FileAnswer, Outcome};
use style_engine::decode;
use style_repo::{MAX_FILE_BYTES, ObjectId, Repo};

use super::fix::line_spans;

/// The head of a pull request, if a merge of it is what was checked.
#[derive(Default)]
pub struct Review(pub Option<(Repo, ObjectId)>);

/// How one file differs from its version in the review.
#[derive(Default)]
pub struct Numbering {
    /// From the checked text to the reviewed one.
    hunks: Vec<Hunk>,
}

impl Review {
    /// A file that cannot be compared keeps its numbers.
    pub fn numbering(&self, file: &FileAnswer) -> Numbering {
        self.compare(file).unwrap_or_default()
    }

    fn compare(&self, file: &FileAnswer) -> Option<Numbering> {
        let (repo, head) = self.0.as_ref()?;
        let blob = repo.blob_at(*head, file.path.as_ref()?).ok()??;
        let is_small = |bytes| bytes <= MAX_FILE_BYTES as u64;
        if !is_small(repo.blob_size(blob).ok()? as u64) {
            return None;
        }
        let checked = match &file.outcome {
            Outcome::Changed { old, .. } => old.clone(),
            _ if is_small(fs::metadata(&file.location).ok()?.len()) => {
                fs::read(&file.location).ok()?
            }
            _ => return None,
        };
        let reviewed = repo.read_blob(blob).ok()?;
        let (checked, reviewed) = (decode(&checked)?, decode(&reviewed)?);
        let mut input = InternedInput::default();
        input.update_before(line_spans(&checked).map(|line| &checked[line]));
        input.update_after(line_spans(&reviewed).map(|line| &reviewed[line]));
        let mut diff = Diff::compute(Algorithm::Myers, &input);
        diff.postprocess_no_heuristic(&input);
        Some(Numbering {
            hunks: diff.hunks().collect(),
        })
    }
}

impl Numbering {
    /// A line that the review lacks gets the number of the one that stands in its place.
    pub fn line(&self, line: usize) -> usize {
        let index = line.saturating_sub(1) as u32;
        let above = (self.hunks).partition_point(|hunk| hunk.before.start <= index);
        match self.hunks[..above].last() {
            None => line,
            Some(hunk) if index < hunk.before.end => hunk.after.start as usize + 1,
            Some(hunk) => (hunk.after.end + (index - hunk.before.end)) as usize + 1,
        }
    }

    /// Whether the review has these very lines, with nothing between them.
    pub fn has(&self, lines: &RangeInclusive<usize>) -> bool {
        let (start, end) = (*lines.start() as u32 - 1, *lines.end() as u32);
        let above = self.hunks.partition_point(|hunk| hunk.before.end <= start);
        (self.hunks.get(above)).is_none_or(|hunk| hunk.before.start >= end)
    }
}
