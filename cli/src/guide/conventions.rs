//! Says how to turn on the conventions that the code keeps.

use std::collections::BTreeSet;

use style_daemon::GuideAnswer;
use style_engine::ConventionHabit;
use style_repo::SETTINGS_FILE;

pub const HEADING: &str = "Conventions beyond whitespace";

/// `None` if those that are `kept` are all on. The line is the same for every language, as they share it.
pub fn setting<'a>(
    guide: &GuideAnswer,
    kept: impl IntoIterator<Item = &'a ConventionHabit>,
) -> Option<String> {
    let on = &guide.conventions_on;
    kept.into_iter().find(|it| !on.contains(&it.convention))?;
    let all = guide.conventions.iter().flatten().flatten();
    let wanted = BTreeSet::from_iter(all.map(|it| it.convention).chain(on.iter().copied()));
    let names = Vec::from_iter(wanted.into_iter().map(|it| it.name()));
    Some(format!(
        "To hold new code to the conventions beyond whitespace, put `conventions = {names:?}` in `{SETTINGS_FILE}`."
    ))
}
