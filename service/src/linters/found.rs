//! A limit, and the file that sets it.

use std::ops::RangeInclusive;

use style_engine::LinterLimit;

/// Outside these, a number is a way to say that there is no limit, as 0 and 9999 are.
const LIMITS: RangeInclusive<u64> = 20..=1000;

#[derive(Clone)]
pub(crate) struct Found {
    pub limit: LinterLimit,
    /// From the top of the work tree.
    pub file: String,
    /// The file names no limit, and this is the tool's own.
    pub(super) is_default: bool,
}

/// What one folder's file says. `Some(None)` is a file that sets no limit, which ends the search.
pub(super) type Said = Option<Option<Found>>;

impl Found {
    pub(super) fn new(
        columns: u64,
        file: String,
        limit: impl FnOnce(u16) -> LinterLimit,
    ) -> Option<Self> {
        LIMITS.contains(&columns).then(|| Self {
            limit: limit(columns as u16),
            file,
            is_default: false,
        })
    }

    /// For a formatter, from the columns and the width of a tab that its file gives or implies.
    pub(super) fn aimed_at(
        given: Option<u64>,
        default: u64,
        tab_width: u64,
        file: String,
    ) -> Option<Self> {
        let tab_width = u8::try_from(tab_width).unwrap_or(u8::MAX);
        let limit = |columns| LinterLimit::aimed_at(columns).with_tab_width(tab_width);
        Some(Self {
            is_default: given.is_none(),
            ..Self::new(given.unwrap_or(default), file, limit)?
        })
    }
}
