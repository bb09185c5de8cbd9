//! What a measurement means for a team: whether to use style as a gate or as advice, and with which setting.

mod folders;

use serde::Serialize;
use style_engine::{Evaluation, Inconsistency};
use style_repo::RepoPath;

use self::folders::foreign_folders;
use crate::project::Project;
use crate::{Message, ReplayedCommit};

/// A gate may stop one commit in so many, of those that the team was content with. More, and it gets removed.
const COMMITS_FOR_EACH_STOP: usize = 10;

/// The same in lines of 1,000 that would change. At this rate, one in ten changes of 50 lines has such a line.
const MOST_NOISE: f64 = 2.0;

/// Percent of slips that must be undone. With fewer, passing the gate would say little.
const LEAST_REPAIR: f64 = 80.0;

/// Fewer files than this show too little to trust a gate on.
const FEWEST_FILES: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Recommendation {
    /// Let findings fail the build.
    Gate,
    /// Show findings, and fail nothing.
    Advice,
    /// Leave some folders out, and measure again.
    Exclude,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    pub recommendation: Recommendation,
    /// A sentence or two, with the figure that decided it.
    pub reason: String,
    /// Those to exclude, with no `/` at either end.
    pub folders: Vec<String>,
    /// The line for `.style.toml`. `None` if the settings can stay as they are.
    pub setting: Option<String>,
    /// The command for CI. `None` until the folders are excluded.
    pub ci: Option<String>,
}

/// What formatting would do to one file, or to one commit's part of it.
struct Tally {
    path: String,
    lines: usize,
    changed_lines: usize,
}

impl Verdict {
    fn gate(reason: String) -> Self {
        Self {
            recommendation: Recommendation::Gate,
            reason,
            folders: Vec::new(),
            setting: None,
            ci: Some("style check".into()),
        }
    }

    fn advice(reason: String) -> Self {
        Self {
            recommendation: Recommendation::Advice,
            reason,
            folders: Vec::new(),
            setting: Some(r#"strictness = "lenient""#.into()),
            // Status 2 still fails: a check that could not run is no advice.
            ci: Some("style check || test $? = 1".into()),
        }
    }

    /// For too little evidence, which is no reason to change a setting.
    fn for_now(reason: String) -> Self {
        Self {
            setting: None,
            ..Self::advice(reason)
        }
    }

    /// For code that is too noisy for a gate, where `all` has the paths of its files.
    fn of_noise(figure: &str, tallies: &[Tally], all: &[String]) -> Self {
        let Some((folders, share)) = foreign_folders(tallies, all) else {
            return Self::advice(format!("{figure}, which is too many for a gate."));
        };
        let patterns = Vec::from_iter(folders.iter().map(|folder| pattern(folder)));
        let place = if folders.len() == 1 {
            "this folder"
        } else {
            "these folders"
        };
        Self {
            recommendation: Recommendation::Exclude,
            reason: format!("{figure}, but {share}% of the changed lines are in {place}."),
            folders,
            setting: Some(format!("exclude = [{}]", patterns.join(", "))),
            ci: None,
        }
    }
}

/// A TOML string that matches one folder, as a line of a `.gitignore` would.
fn pattern(folder: &str) -> String {
    let mut line = String::from("/");
    for character in folder.chars() {
        if r"\*?[]{}".contains(character) {
            line.push('\\');
        }
        line.push(character);
    }
    toml::Value::String(line + "/").to_string()
}

/// By how many commits `check` would have stopped. `None` if none could be judged.
pub(crate) fn of_commits(
    project: &Project,
    commits: &[ReplayedCommit],
) -> Result<Option<Verdict>, Message> {
    let judged = commits.iter().filter(|it| it.skipped.is_none()).count();
    let stopped = commits.iter().filter(|it| it.fails_check).count();
    let Some(head) = project.head.filter(|_| judged > 0) else {
        return Ok(None);
    };
    let figure = format!("`style check` would have failed {stopped} of the {judged} commits");
    if judged < COMMITS_FOR_EACH_STOP && stopped <= 1 {
        return Ok(Some(Verdict::for_now(format!(
            "It takes {COMMITS_FOR_EACH_STOP} commits with code to trust a gate, and only {judged} could be \
             judged. Replay more, or run `style eval`."
        ))));
    } else if stopped * COMMITS_FOR_EACH_STOP <= judged {
        return Ok(Some(Verdict::gate(format!("{figure}."))));
    }
    let files = commits.iter().flat_map(|commit| &commit.files);
    let tallies = Vec::from_iter(files.map(|file| Tally {
        path: file.path.to_string(),
        lines: file.lines,
        changed_lines: file.changed_lines,
    }));
    let all = project.repo()?.files(head)?;
    let all = all.iter().filter(|it| project.coverage.covers(&it.path));
    let all = Vec::from_iter(all.map(|file| file.path.to_string()));
    Ok(Some(Verdict::of_noise(&figure, &tallies, &all)))
}

/// By how many lines would change in the files that are formatted, of these languages taken together. `None` if
/// there are no such files.
pub(crate) fn of_files(
    project: &Project,
    languages: &[&(Evaluation, Vec<Inconsistency>)],
) -> Option<Verdict> {
    let (mut tallies, mut repaired) = (Vec::new(), 0.0);
    for (figures, files) in languages {
        let is_formatted = |file: &&Inconsistency| {
            project.corpus.is_some() || project.coverage.covers(&RepoPath::from(&*file.path))
        };
        for file in files.iter().filter(is_formatted) {
            repaired += figures.repair * file.lines as f64;
            tallies.push(Tally {
                path: file.path.clone(),
                lines: file.lines,
                changed_lines: file.changed_lines,
            });
        }
    }
    let lines = tallies.iter().map(|it| it.lines).sum::<usize>() as f64;
    let changed = tallies.iter().map(|it| it.changed_lines).sum::<usize>() as f64;
    if lines == 0.0 {
        return None;
    }
    let (noise, repair) = (1000.0 * changed / lines, repaired / lines);
    let figure = format!("Formatting would change {noise:.1} lines in 1,000 of the code as it is");
    Some(if tallies.len() < FEWEST_FILES {
        Verdict::for_now(format!(
            "It takes {FEWEST_FILES} files to trust a gate, and only {} could be tried.",
            tallies.len()
        ))
    } else if noise > MOST_NOISE {
        let all = Vec::from_iter(tallies.iter().map(|it| it.path.clone()));
        let mut verdict = Verdict::of_noise(&figure, &tallies, &all);
        if verdict.recommendation == Recommendation::Advice && project.corpus.is_none() {
            verdict.reason += " A gate sees only new lines, which `style preview` may find tidier.";
        }
        verdict
    } else if repair < LEAST_REPAIR {
        Verdict::advice(format!(
            "Only {repair:.0}% of slips were undone, so the code has too few firm habits for a gate."
        ))
    } else {
        Verdict::gate(format!("{figure}, and undo {repair:.0}% of slips."))
    })
}
