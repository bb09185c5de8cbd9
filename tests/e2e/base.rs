//! Which commit is the base: on a laptop, in CI, and in clones of every kind.

use crate::sample::{self, MESSY, TIDY};
use crate::test_repo::TestRepo;

/// The sample on `main`, and `feature` checked out with a messy class.
fn with_feature() -> TestRepo {
    let repo = TestRepo::with_sample();
    repo.git(&["switch", "-qc", "feature"]);
    repo.write("src/Buoy.java", MESSY);
    repo.commit_all("Add a buoy");
    repo
}

#[test]
fn a_branch_cannot_teach_its_own_style() {
    let repo = with_feature();
    for (name, text) in sample::files() {
        repo.write(format!("src/{name}"), sample::in_tab_style(&text));
    }
    repo.commit_all("Use tabs");
    repo.style(&["format", "src/Buoy.java"]).success();
    assert_eq!(repo.read("src/Buoy.java"), TIDY);
    assert_eq!(repo.status()["model"]["commit"], repo.rev("main"));
}

#[test]
fn the_nearest_usual_branch_is_the_trunk_unless_one_is_configured() {
    let repo = with_feature();
    repo.git(&["branch", "develop"]);
    repo.commit_all("More");
    assert_eq!(repo.status()["trunk"], "develop");
    assert_eq!(repo.status()["base"], repo.rev("develop"));

    repo.write(".style.toml", "\u{feff}trunk = \"main\"\r\n");
    assert_eq!(repo.status()["base"], repo.rev("main"));
    repo.style(&["check"]).exits(1);
    repo.style(&["check", "--base", "develop"]).success();
}

#[test]
fn a_clone_follows_the_remotes_default_branch() {
    let origin = TestRepo::with_sample();
    origin.git(&["branch", "-m", "stable"]);
    let clone = origin.cloned("clone", &[]);
    clone.git(&["switch", "-qc", "feature"]);
    origin.commit_all("Move on");
    clone.git(&["pull", "-q", "origin", "stable"]);
    assert_eq!(clone.status()["trunk"], "origin/stable");
    assert_eq!(clone.status()["base"], origin.rev("HEAD"));
}

#[test]
fn a_mistake_in_the_settings_or_the_base_is_an_error() {
    let repo = with_feature();
    repo.style(&["format", "--base", "mian"])
        .exits(2)
        .says("cannot find the trunk `mian`");
    repo.write(".style.toml", "trunk = \"mian\"\n");
    repo.style(&["check"])
        .exits(2)
        .says("cannot find the trunk `mian`");
    repo.write(".style.toml", "trnuk = \"main\"\n");
    repo.style(&["check"])
        .exits(2)
        .says("unknown key `trnuk`")
        .says("did you mean `trunk`?");
}

#[test]
fn with_no_trunk_format_learns_from_head_and_check_takes_every_line() {
    let repo = with_feature();
    repo.git(&["branch", "-D", "main"]);
    repo.with_env(&[("CI", "true")])
        .style(&["check"])
        .exits(2)
        .says("cannot find the trunk");
    repo.style(&["check"])
        .exits(1)
        .says("every line counts")
        .says("run: style format src/Buoy.java");
    repo.style(&["format", "src/Buoy.java"]).success();
    repo.style(&["check"]).success().says("in 13 files");
    assert!(repo.status()["base"].is_null());
}

#[test]
fn with_too_little_in_the_base_format_learns_from_head() {
    let repo = TestRepo::new();
    repo.commit_all("Start");
    repo.git(&["switch", "-qc", "feature"]);
    repo.write_sample("src");
    repo.commit_all("Add the sample");
    repo.write("Buoy.java", MESSY);

    repo.style(&["check"])
        .success()
        .says("too little java on main");
    repo.style(&["format"]).success();
    assert_eq!(repo.read("Buoy.java"), TIDY);
    assert_eq!(repo.status()["model"]["commit"], repo.rev("HEAD"));
}

#[test]
fn a_pull_requests_target_is_the_trunk() {
    let origin = with_feature();
    origin.git(&["branch", "release"]);
    origin.commit_all("More");
    origin.git(&["switch", "-q", "main"]);
    let clone = origin.cloned("clone", &["--branch=feature"]);
    clone.style(&["check"]).exits(1);
    for name in ["GITHUB_BASE_REF", "CI_MERGE_REQUEST_TARGET_BRANCH_NAME"] {
        clone
            .with_env(&[(name, "release")])
            .style(&["check"])
            .success()
            .says("(origin/release)");
    }
}

#[test]
fn a_merge_ref_learns_what_the_authors_machine_does_and_checks_only_their_lines() {
    let repo = with_feature();
    let fork = repo.rev("main");
    repo.git(&["switch", "-q", "main"]);
    repo.write("src/Theirs.java", MESSY);
    repo.commit_all("Somebody else's mess");
    repo.git(&["switch", "-q", "--detach"]);
    repo.git(&["merge", "-q", "feature"]);
    repo.git(&["branch", "-D", "main", "feature"]);

    let github = [
        ("GITHUB_BASE_REF", "main"),
        ("GITHUB_REF", "refs/pull/7/merge"),
    ];
    let gitlab = [
        ("CI_MERGE_REQUEST_TARGET_BRANCH_NAME", "main"),
        ("CI_MERGE_REQUEST_EVENT_TYPE", "merged_result"),
    ];
    for ci in [repo.with_env(&github), repo.with_env(&gitlab)] {
        assert_eq!(ci.status()["base"], fork);
        ci.style(&["check"])
            .exits(1)
            .prints("Buoy.java")
            .says("Checked 8 lines in 1 file");
    }
}

#[test]
fn a_push_to_the_trunk_is_compared_with_the_commit_before_it() {
    let repo = TestRepo::with_sample();
    let before = repo.rev("HEAD");
    repo.write("src/Buoy.java", MESSY);
    repo.commit_all("Add a buoy");
    repo.with_env(&[("CI", "true")]).style(&["check"]).exits(1);
    repo.commit_all("More");

    repo.write("../event.json", format!(r#"{{"before": "{before}"}}"#));
    let github = repo.with_env(&[
        ("GITHUB_ACTIONS", "true"),
        ("GITHUB_REF", "refs/heads/main"),
        ("GITHUB_EVENT_PATH", "../event.json"),
    ]);
    let gitlab = |before| {
        repo.with_env(&[
            ("GITLAB_CI", "true"),
            ("CI_COMMIT_BRANCH", "main"),
            ("CI_COMMIT_BEFORE_SHA", before),
        ])
    };
    for ci in [github, gitlab(&before)] {
        ci.style(&["check"])
            .exits(1)
            .says(&format!("style format --base {before}"));
        ci.style(&["check", "--base", "main"]).exits(1);
    }
    gitlab(&"1".repeat(40))
        .style(&["check"])
        .exits(2)
        .says("before this push");
}

#[test]
fn a_shallow_clone_without_the_base_never_passes() {
    let origin = with_feature();
    origin.git(&["switch", "-q", "main"]);
    origin.commit_all("Move on");

    let one_branch = origin.cloned("one", &["--depth=1", "--branch=feature"]);
    one_branch
        .style(&["check"])
        .exits(2)
        .says("fetch-depth: 0")
        .says("git remote set-branches origin '*' && git fetch origin");
    one_branch.git(&["remote", "set-branches", "origin", "*"]);
    one_branch.git(&["fetch", "-q", "origin"]);
    one_branch.style(&["check"]).exits(2).says("--unshallow");
    one_branch.git(&["fetch", "-q", "--unshallow"]);
    one_branch.style(&["check"]).exits(1);

    let clone = origin.cloned(
        "all",
        &["--depth=1", "--no-single-branch", "--branch=feature"],
    );
    clone
        .style(&["check"])
        .exits(2)
        .says("the clone is shallow")
        .says("git fetch --unshallow");
    clone
        .style(&["format", "--diff", "src/Buoy.java"])
        .success()
        .prints("+public class Buoy\n");
    clone.git(&["fetch", "-q", "--unshallow"]);
    clone.style(&["check"]).exits(1);
}

#[test]
fn a_treeless_clone_is_told_what_it_lacks() {
    let origin = with_feature();
    origin.git(&["switch", "-q", "main"]);
    let clone = origin.cloned("clone", &["--filter=tree:0", "--branch=feature"]);
    clone
        .style(&["check"])
        .exits(2)
        .says("git fetch --refetch --no-filter");
    clone.git(&["fetch", "-q", "--refetch", "--no-filter"]);
    clone.style(&["check"]).exits(1);
}

#[test]
fn a_blobless_clone_learns_from_what_it_has_and_fetches_nothing() {
    let origin = with_feature();
    origin.git(&["rm", "-q", "src/Tariff.java"]);
    origin.commit_all("Drop the tariff");
    origin.git(&["switch", "-q", "main"]);
    let clone = origin.cloned("clone", &["--filter=blob:none", "--branch=feature"]);
    let objects = clone.git(&["count-objects", "-v"]);

    clone
        .style(&["check"])
        .exits(1)
        .says("lacks 1 of the files");
    assert_eq!(clone.status()["model"]["files"], 11);
    assert_eq!(clone.git(&["count-objects", "-v"]), objects);

    clone.git(&["fetch", "-q", "--refetch", "--no-filter"]);
    clone.style(&["learn"]).success().prints("12 files");
}

#[test]
fn every_kind_of_repository_gives_the_same_model() {
    let usual = TestRepo::with_sample();
    usual.style(&["learn"]).success();
    for option in ["--ref-format=reftable", "--object-format=sha256"] {
        let repo = TestRepo::plain_folder();
        // Reftable needs git 2.45.
        if repo.try_git(&["init", "-q", option]).code != Some(0) {
            continue;
        }
        repo.write_sample("src");
        repo.commit_all("Add the sample");
        repo.git(&["switch", "-qc", "feature"]);
        repo.replace("src/Crane.java", "Crane( int", "Crane(int");
        repo.commit_all("Slip");

        repo.style(&["check"]).exits(1).says("Checked 1 line in");
        assert_eq!(
            repo.status()["model"]["digest"],
            usual.status()["model"]["digest"],
            "{option}"
        );
    }
}

#[test]
fn a_linked_worktree_shares_the_store() {
    let repo = TestRepo::with_sample();
    repo.style(&["learn"]).success();
    repo.git(&["worktree", "add", "-q", "../linked\ntree", "-b", "feature"]);
    let linked = repo.at("../linked\ntree");
    assert_eq!(linked.status()["model"], repo.status()["model"]);
    linked.write("Buoy.java", MESSY);
    linked.style(&["format"]).success();
    assert_eq!(linked.read("Buoy.java"), TIDY);
}

#[test]
fn a_repository_that_git_does_not_trust_is_refused() {
    let repo = TestRepo::with_sample().with_env(&[("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")]);
    repo.style(&["learn"]).exits(2).says("safe.directory");
    assert!(!repo.path(".git/style").exists());
}

#[test]
fn commits_on_the_trunk_count_until_they_are_pushed() {
    let clone = TestRepo::with_sample().cloned("clone", &[]);
    clone.commit_file("First.java", MESSY);
    assert_eq!(clone.files_with_findings(), ["First.java"]);
    clone.style(&["check", "--base", "main"]).exits(1);

    clone.git(&["switch", "-qc", "feature"]);
    clone.commit_file("Second.java", MESSY);
    assert_eq!(clone.files_with_findings(), ["First.java", "Second.java"]);
    clone.git(&["update-ref", "refs/remotes/origin/main", "main"]);
    assert_eq!(clone.files_with_findings(), ["Second.java"]);
}

#[test]
fn commits_that_are_not_pushed_teach_the_hook_but_not_their_own_check() {
    let clone = TestRepo::with_sample().cloned("clone", &[]);
    for (name, text) in sample::files() {
        clone.write(format!("src/{name}"), sample::in_tab_style(&text));
    }
    clone.commit_file("Buoy.java", MESSY);
    assert_eq!(clone.status()["base"], clone.rev("HEAD"));
    assert_eq!(clone.files_with_findings().len(), 13);
    clone.style(&["check"]).says("format --base origin/main\n");
    clone.style(&["format", "--base", "origin/main"]).success();
    assert_eq!(clone.read("Buoy.java"), TIDY);
    clone.style(&["check"]).success();
}

#[test]
fn a_local_trunk_that_is_behind_adds_no_lines_even_if_it_is_named() {
    let origin = TestRepo::with_sample();
    origin.commit_all("Second");
    let clone = origin.cloned("clone", &[]);
    origin.commit_file("Theirs.java", MESSY);
    clone.git(&["fetch", "-q"]);
    clone.git(&["switch", "-qc", "feature", "origin/main"]);
    clone.style(&["check", "--base", "main"]).success();
    let exact = clone.style(&["check", "--base", "main~"]).exits(1);
    exact.says(&origin.rev("main~2")[..12]);
}

#[test]
fn a_branch_cut_from_a_release_branch_is_compared_with_it() {
    let origin = TestRepo::with_sample();
    origin.git(&["switch", "-qc", "release/1.0"]);
    origin.commit_file("Theirs.java", MESSY);
    origin.git(&["switch", "-q", "main"]);
    let clone = origin.cloned("clone", &["--branch=release/1.0"]);
    clone.commit_file("Buoy.java", MESSY);
    assert_eq!(clone.files_with_findings(), ["Buoy.java"]);
    clone.git(&["switch", "-qc", "fix"]);
    clone.style(&["check"]).says("--base origin/release/1.0\n");

    // Once the release branch has taken it, it is still to be checked for the trunk.
    for name in ["fix", "release/1.0"] {
        clone.git(&["update-ref", &format!("refs/remotes/origin/{name}"), "HEAD"]);
    }
    clone.style(&["check"]).says("--base origin/main\n");
}

#[test]
fn what_the_user_has_pushed_to_their_forks_trunk_still_counts() {
    let clone = TestRepo::with_sample().cloned("clone", &[]);
    clone.git(&["remote", "add", "upstream", "../repo"]);
    clone.git(&["fetch", "-q", "upstream"]);
    clone.commit_file("Buoy.java", MESSY);
    clone.git(&["update-ref", "refs/remotes/origin/main", "main"]);
    assert_eq!(clone.files_with_findings(), ["Buoy.java"]);

    let teammate = clone.with_env(&[("GIT_AUTHOR_EMAIL", "other@example.com")]);
    teammate.style(&["check"]).success();
}
