//! Where the conventions may change a file, and what layout must leave until they have.

use std::borrow::Cow;

use super::displace::old_lines;
use super::{Rules, Selection};
use crate::Model;
use crate::convention::{Convention, Scope};
use crate::source::SourceFile;

/// The selected lines, but for those that have only moved sideways since an `earlier` version.
pub fn within<T>(
    file: &SourceFile,
    lines: &Selection,
    earlier: &[Cow<str>],
    work: impl FnOnce(&Scope) -> T,
) -> T {
    let is_old = old_lines(earlier, file.syntax.text);
    work(&Scope {
        has_line: &|line| lines.has(line) && is_old.get(line as usize - 1) != Some(&true),
        is_exact: earlier.is_empty(),
    })
}

/// The gaps of each list whose last comma does not suit its lines. Layout would take the comma's word, and
/// break or join the lines to suit it.
pub fn waiting_gaps(
    model: &Model,
    rules: &Rules,
    file: &SourceFile,
    lines: &Selection,
    earlier: &[Cow<str>],
) -> Vec<usize> {
    if !model.conventions.contains(&Convention::TrailingCommas) {
        return Vec::new();
    }
    within(file, lines, earlier, |scope| {
        rules.style.conventions.gaps_of_misfit_lists(file, scope)
    })
}
