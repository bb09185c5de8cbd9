//! The hook runners among the processes that started this one.
//!
//! Most of them set no variable. Only their own command line says that they are there, and what they were
//! asked to check.

use std::ffi::{OsStr, OsString};
use std::iter;
use std::path::Path;
use std::time::{Duration, SystemTime};

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System, UpdateKind};

/// Enough for one runner inside another, each behind its wrappers and shells.
const MOST_ANCESTORS: usize = 16;

const SHELLS: [&str; 4] = ["sh", "bash", "dash", "zsh"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tool {
    Lefthook,
    LintStaged,
    /// The tool of that name, prek, or a script that is the hook of that name.
    PreCommit,
}

pub(crate) struct Runner {
    pub tool: Tool,
    pub arguments: Vec<OsString>,
    /// Rounded down.
    pub started: SystemTime,
}

impl Runner {
    /// The words that follow each use of a flag. `None` if it is not used.
    pub fn values(&self, flag: &str) -> Option<Vec<OsString>> {
        let (mut found, mut is_open) = (None::<Vec<_>>, false);
        for word in &self.arguments {
            let text = word.to_string_lossy();
            if text.starts_with('-') {
                is_open = text == flag;
                let attached = text.strip_prefix(flag).and_then(|it| it.strip_prefix('='));
                if is_open || attached.is_some() {
                    found
                        .get_or_insert_default()
                        .extend(attached.map(Into::into));
                }
            } else if is_open {
                found.get_or_insert_default().push(word.clone());
                // Only pre-commit's flags take several.
                is_open = self.tool == Tool::PreCommit;
            }
        }
        found
    }
}

#[derive(Default)]
pub(crate) struct Ancestry {
    /// The nearest first.
    pub runners: Vec<Runner>,
    /// Only shells and these runners stand between git and this process. Otherwise there may be a runner
    /// out of sight: outside a container, or as a library in some other program.
    pub is_complete: bool,
}

impl Ancestry {
    pub fn of_this_process() -> Self {
        let Ok(mut system) = System::new() else {
            return Self::default();
        };
        let wanted = ProcessRefreshKind::nothing()
            .without_tasks()
            .with_cmd(UpdateKind::Always);
        let mut ancestry = Self::default();
        let mut next = Some(Pid::from_u32(std::process::id()));
        let mut are_all_known = true;
        for generation in 0..=MOST_ANCESTORS {
            let Some(pid) = next else { break };
            system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, wanted);
            let Some(process) = system.process(pid) else {
                break;
            };
            next = process.parent();
            let (program, arguments) = program_of(process.cmd());
            if program == "git" {
                ancestry.is_complete = are_all_known;
                break;
            }
            let is_shell = process
                .cmd()
                .first()
                .is_some_and(|it| SHELLS.contains(&name(it)));
            are_all_known &= generation == 0 || is_shell || tool_named(program).is_some();
            ancestry
                .runners
                .extend(tool_named(program).map(|tool| Runner {
                    tool,
                    arguments: arguments.to_vec(),
                    started: SystemTime::UNIX_EPOCH + Duration::from_secs(process.start_time()),
                }));
        }
        ancestry
    }
}

/// The name of what a command line runs, behind any interpreter, and its arguments.
fn program_of(words: &[OsString]) -> (&str, &[OsString]) {
    let Some((first, mut rest)) = words.split_first() else {
        return ("", words);
    };
    let is_interpreter = SHELLS.contains(&name(first))
        || name(first) == "node"
        || name(first).to_ascii_lowercase().starts_with("python");
    if is_interpreter {
        let mut words = iter::from_fn(|| rest.split_off_first());
        let is_flag = |word: &OsStr| word.as_encoded_bytes().starts_with(b"-");
        let script = words.find(|&word| word == "-c" || word == "-mpre_commit" || !is_flag(word));
        let script = script.map_or("", |script| name(script));
        return (script.trim_start_matches("-m"), rest);
    }
    (name(first), rest)
}

fn name(word: &OsStr) -> &str {
    let stem = Path::new(word).file_stem();
    stem.and_then(OsStr::to_str).unwrap_or_default()
}

fn tool_named(program: &str) -> Option<Tool> {
    match program {
        "lint-staged" => Some(Tool::LintStaged),
        "pre-commit" | "pre_commit" | "prek" => Some(Tool::PreCommit),
        // Its releases are named for their version and platform.
        _ => program.starts_with("lefthook").then_some(Tool::Lefthook),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_runner_is_found_behind_an_interpreter_and_not_in_an_argument() {
        let tool = |line: &str| {
            let words: Vec<_> = line.split(' ').map(OsString::from).collect();
            tool_named(program_of(&words).0)
        };
        for line in [
            "python3.11 /bin/pre-commit run",
            "python3 -mpre_commit hook-impl",
            "Python -m pre_commit run",
            "sh -e .husky/pre-commit",
            "prek.exe run",
        ] {
            assert_eq!(tool(line), Some(Tool::PreCommit), "{line}");
        }
        assert_eq!(tool("node bin/lint-staged.js"), Some(Tool::LintStaged));
        assert_eq!(tool("./lefthook_2.0.1_Linux run"), Some(Tool::Lefthook));
        for line in ["vim lefthook.yml", "sh -c lefthook", "bash", ""] {
            assert_eq!(tool(line), None, "{line}");
        }
    }
}
