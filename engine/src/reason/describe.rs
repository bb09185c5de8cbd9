//! The style guide that the team never wrote.

use serde::{Deserialize, Serialize};

use super::folders::{FolderShare, common_folder, folder_shares};
use crate::format::Rules;
use crate::learn::{Authority, Habit, Style};
use crate::{Model, Preferences, StyleSummary};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StyleGuide {
    pub summary: StyleSummary,
    /// The deepest folder that holds all the style's files; empty for the root.
    pub folder: String,
    /// By topic, and within a topic the general before the particular.
    pub habits: Vec<Habit>,
    /// What the editor's settings ask for and the code plainly does not do, such as "an indent of 2".
    pub overruled: Vec<String>,
    /// What they ask for where the code leaves it open.
    pub adopted: Vec<String>,
    /// The limit that the team has set, in place of the one that was learned.
    pub set_line_limit: Option<u16>,
}

impl Model {
    /// A guide to each style, commonest first. `preferences` gives those for a path of the corpus.
    pub fn describe(&self, mut preferences: impl FnMut(&str) -> Preferences) -> Vec<StyleGuide> {
        let guide = |style: &Style| {
            let path = style.paths.get(style.paths.len() / 2);
            let preferences = path.map(|path| preferences(path)).unwrap_or_default();
            let (overruled, adopted) = preferences.editor_verdicts(style);
            StyleGuide {
                summary: style.summary(),
                folder: common_folder(&style.paths).to_string(),
                habits: style.habits.clone(),
                overruled,
                adopted,
                set_line_limit: preferences.line_limit,
            }
        };
        self.all_styles().iter().map(guide).collect()
    }

    /// For each style, commonest first, as few folders as hold its files and little else. The fullest are first.
    pub fn style_folders(&self) -> Vec<Vec<FolderShare>> {
        let styles = Vec::from_iter(self.all_styles().iter().map(|style| &style.paths[..]));
        folder_shares(&styles)
    }

    /// The line limit for a new file, if there is one, and who says so.
    pub fn line_limit(&self, path: &str, preferences: &Preferences) -> Option<(u16, Authority)> {
        let style = self.style_for(path, None, None, &preferences.editor);
        let line = Rules::new(style, preferences, self.linter.as_ref())
            .margins
            .line;
        line.firm().zip(line.authority())
    }
}
