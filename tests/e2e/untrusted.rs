//! Whatever a clone holds, it runs no program, writes nowhere else, and is shown as text.

use std::os::unix::fs::symlink;

use crate::sample::{MESSY, TIDY};
use crate::test_repo::{Run, TestRepo};

/// Every command that reads a repository's files, with a messy one staged.
const COMMANDS: [&[&str]; 14] = [
    &["learn"],
    &["status"],
    &["eval"],
    &["preview"],
    &["describe"],
    &["explain", "src/Berth.java:10"],
    &["export", "../house.style"],
    &["check"],
    &["check", "--staged"],
    &["check", "--output-format", "concise"],
    &["format", "--staged"],
    &["undo"],
    &["format"],
    &["format", "."],
];

/// A command that leaves a trace in the folder beside the repository.
fn tripwire(repo: &TestRepo) -> String {
    format!("touch {}", repo.path("../tripped").display())
}

#[track_caller]
fn assert_nothing_ran(repo: &TestRepo) {
    assert!(!repo.path("../tripped").exists());
}

#[test]
fn attributes_start_none_of_the_users_drivers() {
    let repo = TestRepo::with_sample();
    repo.write(
        ".gitattributes",
        "*.java diff=x merge=x\nBig.java filter=x\n",
    );
    repo.write("Big.java", MESSY);
    repo.commit_all("Name drivers");
    repo.write("Big.java", MESSY.replace("a>b", "a<b"));
    repo.write("Buoy.java", MESSY);
    repo.git(&["add", "."]);
    // An index that is no newer than its files makes git look into each of them.
    let index = std::fs::File::open(repo.path(".git/index")).unwrap();
    index
        .set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1))
        .unwrap();
    for key in [
        "diff.x.textconv",
        "diff.x.command",
        "filter.x.clean",
        "filter.x.smudge",
    ] {
        repo.git(&["config", key, &format!("{}; cat", tripwire(&repo))]);
    }
    for command in COMMANDS {
        repo.style(command);
        assert!(!repo.path("../tripped").exists(), "{command:?}");
    }
    assert_eq!(repo.read("Buoy.java"), TIDY);
}

#[test]
fn a_folder_that_poses_as_a_repository_is_not_taken_for_one() {
    let repo = TestRepo::with_sample();
    repo.git(&["clone", "--bare", ".", "inner"]);
    let inner = repo.at("inner");
    for (key, value) in [
        ("core.fsmonitor", &tripwire(&repo)[..]),
        ("core.worktree", ".."),
        ("core.bare", "false"),
    ] {
        repo.git(&["config", "--file", "inner/config", key, value]);
    }
    for command in [&["format"][..], &["init", "--no-daemon"]] {
        inner
            .style(command)
            .exits(2)
            .says("not inside the work tree");
    }
    assert_nothing_ran(&repo);
}

#[test]
fn programs_and_names_in_the_work_tree_are_not_run() {
    let repo = TestRepo::with_sample();
    for program in ["git", "style", "hooks/pre-commit", ".githooks/pre-commit"] {
        repo.write_script(program, &tripwire(&repo));
    }
    repo.commit_all("Add programs");
    let clone = repo.cloned("$(touch tripped)'`touch tripped`", &[]).init();
    let name = "$(touch tripped);`touch tripped`'.java";
    clone.stage(name, MESSY);
    clone.commit();
    assert_eq!(clone.committed(name), TIDY);
    clone.assert_clean();
    assert_nothing_ran(&repo);
}

#[test]
fn committed_hooks_are_not_run_even_where_git_is_set_to_use_them() {
    let repo = TestRepo::with_sample();
    repo.write_script(".githooks/post-index-change", &tripwire(&repo));
    repo.stage("Buoy.java", MESSY);
    repo.git(&["config", "--global", "core.hooksPath", ".githooks"]);
    for command in COMMANDS {
        repo.style(command);
        assert!(!repo.path("../tripped").exists(), "{command:?}");
    }
    assert_eq!(repo.read("Buoy.java"), TIDY);
    repo.git(&["add", "Buoy.java"]);
    assert!(repo.path("../tripped").exists(), "git itself runs the hook");
}

#[test]
fn a_committed_hook_that_links_to_a_pipe_is_not_read() {
    let repo = TestRepo::with_sample();
    Run::of(repo.command("mkfifo").arg("../pipe")).success();
    std::fs::create_dir(repo.path(".githooks")).unwrap();
    symlink("../../pipe", repo.path(".githooks/pre-commit")).unwrap();
    repo.git(&["config", "core.hooksPath", ".githooks"]);
    repo.style(&["status"]).success();
    let init = repo.style(&["init", "--no-daemon"]).success();
    assert!((init.stdout + &init.stderr).contains("style format --staged"));
    repo.style(&["uninstall"]).success();
}

#[test]
fn the_trunk_is_a_name_and_never_an_option() {
    // With reftable, git itself is asked.
    for format in ["--ref-format=files", "--ref-format=reftable"] {
        let repo = TestRepo::plain_folder();
        repo.git(&["init", format]);
        let repo = repo.add_gauge();
        repo.write(".style.toml", "trunk = \"--output=../tripped\"\n");
        repo.style(&["check"])
            .exits(2)
            .says("cannot find the trunk `--output");
        assert_nothing_ran(&repo);
    }
}

#[test]
fn committed_links_are_neither_read_nor_written() {
    let repo = TestRepo::with_sample();
    repo.write("../outside/Buoy.java", MESSY);
    symlink("../outside/Buoy.java", repo.path("Link.java")).unwrap();
    symlink("../outside", repo.path("door")).unwrap();
    repo.commit_all("Add links");
    let clone = repo.cloned("clone", &[]).init();
    for command in COMMANDS {
        clone.style(command);
    }
    assert_eq!(
        clone.status()["model"]["files"],
        crate::sample::files().len()
    );
    assert_eq!(repo.read("../outside/Buoy.java"), MESSY);

    repo.write("../outside/secret", "password");
    symlink("../outside/secret", clone.path(".style.toml")).unwrap();
    clone
        .style(&["check"])
        .exits(2)
        .says(".style.toml: it is not a plain file");
}

#[test]
fn undo_does_not_follow_a_link_that_took_a_folders_place() {
    let repo = TestRepo::with_sample();
    repo.write("sea/Buoy.java", MESSY);
    repo.style(&["format"]).success();
    std::fs::rename(repo.path("sea"), repo.path("../outside")).unwrap();
    symlink("../outside", repo.path("sea")).unwrap();
    repo.style(&["undo"]).exits(2).says("sea/Buoy.java");
    assert_eq!(repo.read("../outside/Buoy.java"), TIDY);
}

#[test]
fn names_and_text_cannot_steer_a_terminal() {
    const STEERING: &str = "\x1b]0;x\x07\u{9b}2J\u{202e}";
    let repo = TestRepo::with_sample().with_env(&[("CLICOLOR_FORCE", "1")]);
    let messy = MESSY.replace("return a;", &format!("return g(\"{STEERING}\");"));
    repo.write(format!("src/{STEERING}.java"), &messy);
    repo.commit_all("Add an odd name");
    repo.stage(&format!("a{STEERING}.java"), &messy);
    repo.stage(
        &format!("b{STEERING}.java"),
        format!("class A {{ #{STEERING} }}"),
    );

    let assert_plain = |command: &[&str]| {
        let run = repo.style(command);
        let shown = run.stdout + &run.stderr;
        for code in ["\x1b]", "\x07", "\u{9b}", "\u{202e}"] {
            assert!(!shown.contains(code), "{command:?} printed {shown:?}");
        }
        shown
    };
    assert!(assert_plain(&["check"]).contains(r"\u{202e}.java"));
    for command in COMMANDS {
        assert_plain(command);
    }
    for settings in [
        r#"trunk = "\u009b2J""#,
        r#"hook = "\u0007""#,
        r#""\u202e" = 1"#,
    ] {
        repo.write(".style.toml", settings);
        assert_plain(&["status"]);
        assert_plain(&["check"]);
    }
}
