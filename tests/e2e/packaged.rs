//! What a team needs that installs `style` with a package manager, and runs it from a build or an IDE.

use std::{env, fs};

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::{Run, STYLE, TestRepo};

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[test]
fn another_pinned_version_is_said_in_one_line_and_stops_nothing() {
    let repo = TestRepo::hooked();
    let line = format!("this is style {VERSION}, but .style.toml asks for 99.1");
    repo.commit_file(".style.toml", "version = \"99.1\"\n");
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    let runs = [
        repo.commit(),
        repo.style(&["check"]),
        repo.style(&["status"]),
    ];
    for run in runs.map(Run::success) {
        assert_eq!(run.stderr.matches(&line).count(), 1, "{}", run.stderr);
    }
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));

    for pin in [VERSION, VERSION.rsplit_once('.').unwrap().0] {
        repo.write(".style.toml", format!("version = \"{pin}\"\n"));
        assert!(!repo.style(&["check"]).success().stderr.contains("asks for"));
    }
    for pin in ["0.1", "\">=0.1\"", "\"\"", "\"0.1.0.0\""] {
        repo.write(".style.toml", format!("version = {pin}\n"));
        (repo.style(&["check"]).exits(2)).says(".style.toml:1: `version` must be in quotes");
    }
}

#[test]
fn standard_input_needs_only_its_language() {
    let repo = TestRepo::with_sample();
    let format = |name| repo.style_with_input(&["format", "--stdin-language", name], sample::MESSY);
    assert_eq!(format("java").success().stdout, sample::TIDY);

    let unknown = format("jaav").exits(2).says("did you mean `java`?");
    assert_eq!(unknown.stdout, sample::MESSY);
    // An extension tells a dialect, and there is no such code here to learn from.
    assert_eq!(format("tsx").says("typescript").stdout, sample::MESSY);
}

#[test]
fn the_compact_guide_has_the_rules_and_settings_and_no_counts() {
    let repo = TestRepo::with_sample();
    repo.write(".style.toml", "line-limit = 90\n");
    let compact = || {
        repo.style(&["describe", "--output-format", "compact"])
            .success()
    };
    let guide = compact().prints("Opening braces go on their own line.");
    let guide = guide.prints("sets the line limit to 90").stdout;
    assert!(!guide.contains(".java") && !guide.contains('%'), "{guide}");
    assert!(!guide.contains("conventions ="), "{guide}");
    repo.commit_file("README", "Harbour\n");
    assert_eq!(compact().stdout, guide);
}

/// A repository with a copy of the binary at `binary`, and none on the `PATH`.
fn with_binary_at(binary: &str) -> TestRepo {
    let path = env::var_os("PATH").unwrap();
    let path = env::split_paths(&path).filter(|folder| !folder.join("style").exists());
    let path = env::join_paths(path).unwrap();
    let repo = TestRepo::new().add_gauge();
    repo.write(".git/info/exclude", ".venv\nnode_modules\n");
    repo.write(".venv/pyvenv.cfg", "");
    fs::create_dir_all(repo.path(binary).parent().unwrap()).unwrap();
    // By another process, or one that a neighbouring test forks could still hold the copy open for writing.
    Run::of(repo.command("cp").args([STYLE, binary])).success();
    repo.with_env(&[("PATH", path.to_str().unwrap())])
}

fn init(repo: &TestRepo, binary: &str) -> Run {
    Run::of(
        repo.command(repo.path(binary))
            .args(["init", "--no-daemon"]),
    )
    .success()
}

#[test]
fn the_hook_finds_a_virtual_environment_after_the_clone_has_moved() {
    let repo = with_binary_at(".venv/bin/style");
    init(&repo, ".venv/bin/style");
    let moved = repo.path("").parent().unwrap().join("moved");
    fs::rename(repo.path(""), &moved).unwrap();
    let repo = repo.at(moved);
    repo.assert_hook_formats();
    repo.style(&["uninstall"]).success();
    assert!(!repo.path(".git/hooks/pre-commit").exists());
}

#[test]
fn the_hook_finds_a_package_whose_folder_an_upgrade_has_renamed() {
    let [old, new] = ["1", "2"].map(|version| format!("node_modules/.pnpm/it@{version}"));
    let binary = format!("{old}/node_modules/it/style");
    let repo = with_binary_at(&binary);
    init(&repo, &binary);
    fs::rename(repo.path(old), repo.path(&new)).unwrap();
    let launcher = format!("exec {new}/node_modules/it/style \"$@\"");
    repo.write_script("node_modules/.bin/style", &launcher);
    repo.assert_hook_formats();
}

#[test]
fn the_line_for_a_hook_of_the_teams_own_finds_the_virtual_environment() {
    let repo = with_binary_at(".venv/bin/style");
    repo.write(".git/info/exclude", ".venv\nhooks\n");
    repo.git(&["config", "core.hooksPath", "hooks"]);
    let advice = init(&repo, ".venv/bin/style").stdout;
    let line = advice
        .lines()
        .find(|line| line.contains("--staged"))
        .unwrap();
    repo.write_script("hooks/pre-commit", line);
    repo.assert_hook_formats();
    init(&repo, ".venv/bin/style").prints("already runs style");
}
