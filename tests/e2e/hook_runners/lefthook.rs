use super::{Git, unstaged};
use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::TestRepo;

const OTHER: &str = "pre-commit:\n  commands:\n    other:\n      run: 'true'\n";

/// The line that version 0.1 printed, which passes no names.
const OLD_LINE: &str = "pre-commit:\n  commands:\n    style:\n      run: style format --staged\n";

fn with_printed_line(git: Git) -> TestRepo {
    let repo = TestRepo::with_runners(git);
    repo.commit_file("lefthook.yml", OTHER);
    repo.sh("lefthook install").success();
    repo.commit_file("lefthook.yml", &repo.printed_lines("lefthook.yml"));
    repo
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn the_printed_lines_work_in_every_settings_file() {
    let repo = TestRepo::with_runners(Git::System);
    for stem in ["lefthook", ".lefthook", ".config/lefthook"] {
        for extension in ["yml", "yaml", "json", "jsonc", "toml"] {
            let file = format!("{stem}.{extension}");
            let (other, [open, close]) = match extension {
                "toml" => ("[pre-commit.commands.other]\nrun = 'true'\n", [""; 2]),
                "json" | "jsonc" => (
                    r#"{"pre-commit": {"commands": {"other": {"run": "true"}}}}"#,
                    ["{", "}"],
                ),
                _ => (OTHER, [""; 2]),
            };
            repo.commit_file(&file, other);
            repo.sh("lefthook install").success();
            assert!(!repo.is_hooked(), "{file}");
            repo.commit_file(&file, &[open, &repo.printed_lines(&file), close].concat());
            assert!(repo.is_hooked(), "{file}");
            repo.assert_commit_is_formatted();
            repo.git(&["reset", "--hard", "HEAD~2"]);
        }
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn the_line_counts_in_the_users_own_settings() {
    let repo = TestRepo::with_runners(Git::System);
    repo.commit_file("lefthook.yml", OTHER);
    repo.sh("lefthook install").success();
    repo.commit_file(".lefthook-local.yaml", &repo.printed_lines("lefthook.yml"));
    assert!(repo.is_hooked());
    repo.assert_hook_formats();
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn installed_after_us_and_again() {
    let repo = TestRepo::with_runners(Git::System);
    repo.write_script(".git/hooks/pre-commit", ": mine");
    repo.commit_file("lefthook.yml", OTHER);
    let lines = repo.printed_lines("lefthook.yml");
    repo.assert_commit_is_formatted();
    repo.sh("lefthook install").success();
    assert!(!repo.is_hooked());
    repo.commit_file("lefthook.yml", &lines);
    repo.sh("lefthook install && style init --no-daemon && lefthook install")
        .success()
        .prints("lefthook.yml already runs style");
    repo.assert_commit_is_formatted();

    repo.sh("style uninstall && lefthook uninstall")
        .success()
        .prints("lefthook.yml still runs style");
    assert!(repo.read(".git/hooks/pre-commit").contains("mine"));
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn unstaged_work_survives_a_commit_and_a_run_by_hand() {
    for git in [Git::System, Git::New] {
        let repo = with_printed_line(git);
        repo.git(&["worktree", "add", "../linked"]);
        for repo in [repo.at("../linked"), repo] {
            repo.assert_keeps_unstaged_work("git commit -m Edit");
            repo.assert_keeps_unstaged_work("lefthook run pre-commit");
            repo.commit_file("lefthook.yml", OLD_LINE);
            repo.assert_keeps_unstaged_work("lefthook run pre-commit");
        }
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn unstaged_work_survives_another_job_that_edits_the_file() {
    let repo = with_printed_line(Git::System);
    let edit = "    edit:\n      priority: 1\n      run: echo // >>src/Gauge.java\n";
    repo.commit_file("lefthook.yml", &(repo.read("lefthook.yml") + edit));
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.write(GAUGE, unstaged(MESSY));
    repo.sh("lefthook run pre-commit").exits(1);
    assert!(repo.read(GAUGE).starts_with(&unstaged(MESSY)));
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn a_file_that_is_all_staged_is_formatted_beside_one_that_is_not() {
    let repo = with_printed_line(Git::System);
    repo.stage(GAUGE, gauge(TIDY, PLAIN));
    repo.write(GAUGE, unstaged(TIDY));
    repo.stage("src/-a Buoy.java", sample::MESSY);
    repo.commit();
    assert_eq!(repo.committed("src/-a Buoy.java"), sample::TIDY);
    assert_eq!(repo.read(GAUGE), unstaged(TIDY));
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn the_files_that_it_is_told_to_check_are_checked() {
    let repo = with_printed_line(Git::System);
    for settings in [&repo.read("lefthook.yml"), OLD_LINE] {
        repo.commit_file("lefthook.yml", settings);
        repo.assert_finds_committed_slip("lefthook run pre-commit --all-files");
        repo.assert_finds_committed_slip("lefthook run pre-commit --force --file src/Gauge.java");
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn a_hook_set_to_check_writes_nothing_when_run_by_hand() {
    let repo = with_printed_line(Git::System);
    repo.commit_file(".style.toml", "hook = \"check\"\n");
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.sh("lefthook run pre-commit").exits(1);
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn a_teammate_without_style_commits() {
    with_printed_line(Git::System).assert_teammate_without_style_commits();
}
