//! Finds a line of the user's that runs `style`: in a script, in a runner's settings, or in git's own.

use std::fs;
use std::path::{Path, PathBuf};

use style_repo::{Repo, RepoPath};

use crate::manager::lefthook_settings;
use crate::script::{mentions, read};
use crate::{Hook, Manager};

/// The file by which a manager runs `style`, given the one that says what it runs.
pub(crate) fn of_manager(
    repo: &Repo,
    hook: Hook,
    manager: Manager,
    file: &Path,
) -> Option<PathBuf> {
    match manager {
        Manager::Lefthook => in_text(repo, hook, file, b"lefthook"),
        Manager::Husky | Manager::None => in_file(repo, hook, file),
    }
}

/// `file`, if it runs `style` for `hook`, or else the settings by which a runner that it starts does.
fn in_file(repo: &Repo, hook: Hook, file: &Path) -> Option<PathBuf> {
    in_text(repo, hook, file, &read(file).ok()?)
}

fn in_text(repo: &Repo, hook: Hook, file: &Path, text: &[u8]) -> Option<PathBuf> {
    if runs_style(hook, text) {
        return Some(file.to_owned());
    }
    let starts = |tool: &str| commands(text).any(|line| mentions(line, tool.as_bytes()));
    let mut settings = Vec::new();
    if starts("lefthook") {
        settings.extend(lefthook_settings(repo.work_dir()));
    }
    let starts_lint_staged = |file: &PathBuf| {
        read(file).is_ok_and(|text| commands(&text).any(|line| mentions(line, b"lint-staged")))
    };
    if starts("lint-staged") || settings.iter().any(starts_lint_staged) {
        settings.extend(lint_staged_settings(repo.work_dir()));
    }
    (settings.into_iter()).find(|file| read(file).is_ok_and(|text| runs_style(hook, &text)))
}

fn runs_style(hook: Hook, text: &[u8]) -> bool {
    let by_name = format!("style hook {}", hook.name());
    commands(text).any(|line| {
        // The path of the binary may be in quotes.
        let line: Vec<_> = (line.iter().copied())
            .filter(|byte| !b"'\"\\".contains(byte))
            .collect();
        mentions(&line, hook.command().as_bytes()) || mentions(&line, by_name.as_bytes())
    })
}

/// The lines that are not comments.
fn commands(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    lines.filter(|line| !line.starts_with(b"#") && !line.starts_with(b"//"))
}

fn lint_staged_settings(work_dir: &Path) -> impl Iterator<Item = PathBuf> {
    let is_settings = |name: &str| {
        ["package.json", "package.yaml", "package.yml"].contains(&name)
            || name.starts_with(".lintstagedrc")
            || name.starts_with("lint-staged.config.")
    };
    let files = fs::read_dir(work_dir).into_iter().flatten().flatten();
    files
        .filter(move |file| file.file_name().to_str().is_some_and(is_settings))
        .map(|file| file.path())
}

/// The file by which a hook that is defined in git's configuration runs `style`.
///
/// Git is asked which of them it would run. It knows what is disabled or overridden, and before 2.54 it
/// knows no such hooks.
pub(crate) fn in_git_config(repo: &Repo, hook: Hook) -> Option<PathBuf> {
    let list = repo.git("hook").args(["list", "-z", hook.name()]);
    let list = list.query().ok()??;
    // A hook that is off has a word and a tab before its name, and so has no command under that name.
    let caller = |name: &[u8]| {
        let key = format!("hook.{}.command", str::from_utf8(name).ok()?);
        let ask = repo.git("config").args(["-z", "--show-origin", "--get"]);
        let answer = ask.arg(key).query().ok()??;
        let mut fields = answer.split(|&byte| byte == 0);
        let (origin, command) = (fields.next()?, fields.next()?);
        let path = |bytes: &[u8]| repo.work_dir().join(RepoPath::new(bytes).to_path_buf());
        let origin = path(origin.strip_prefix(b"file:").unwrap_or(origin));
        let script = |word| in_file(repo, hook, &path(word));
        in_text(repo, hook, &origin, command)
            .or_else(|| command.split(|&byte| byte == b' ').take(2).find_map(script))
    };
    let names = list.split(|&byte| byte == 0);
    names.filter(|name| !name.is_empty()).find_map(caller)
}
