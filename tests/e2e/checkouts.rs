//! Checkouts that hold less than the whole repository, and branches whose files have moved.

use crate::sample::{self, MESSY};
use crate::test_repo::TestRepo;

/// `feature` has a slip in an old file, and `main` is checked out.
fn with_slip() -> TestRepo {
    let origin = TestRepo::with_sample();
    origin.git(&["config", "uploadpack.allowAnySHA1InWant", "true"]);
    origin.git(&["switch", "-qc", "feature"]);
    origin.replace("src/Crane.java", "Crane( int", "Crane(int");
    origin.git(&["rm", "-q", "src/Tariff.java"]);
    origin.commit_all("Slip");
    origin.git(&["switch", "-q", "main"]);
    origin
}

#[test]
fn a_partial_clone_in_ci_learns_and_finds_what_a_full_one_does() {
    let origin = with_slip();
    origin.style(&["learn"]).success();
    for (name, filter) in [("a", "--filter=blob:none"), ("b", "--filter=tree:0")] {
        let clone = origin.cloned(name, &[filter, "--branch=feature"]);
        let objects = clone.git(&["count-objects", "-v"]);
        clone.style(&["check"]).exits(2).says("--refetch");
        assert_eq!(clone.git(&["count-objects", "-v"]), objects);

        let ci = clone.with_env(&[("CI", "true")]);
        ci.style(&["check"]).exits(1).says("Checked 1 line in");
        let digest = |repo: &TestRepo| repo.status()["model"]["digest"].clone();
        assert_eq!(digest(&ci), digest(&origin));
    }
}

#[test]
fn a_partial_clone_that_cannot_be_completed_never_passes() {
    let origin = with_slip();
    origin.git(&["switch", "-q", "feature"]);
    origin.git(&["rm", "-rq", "src"]);
    origin.commit_file("Buoy.java", MESSY);
    origin.git(&["switch", "-q", "main"]);
    let clone = origin.cloned("clone", &["--filter=blob:none", "--branch=feature"]);
    clone.style(&["check"]).exits(2).says("lacks the java");
    clone.git(&["remote", "set-url", "origin", "../gone"]);
    let ci = clone.with_env(&[("CI", "true")]);
    ci.style(&["check"]).exits(2).says("cannot fetch");
}

#[test]
fn what_a_sparse_checkout_leaves_out_is_checked_too() {
    let origin = with_slip();
    let sparse = origin.cloned("a", &["--sparse", "--branch=feature"]);
    let blobless = origin.cloned("b", &["--sparse", "--branch=feature", "--filter=blob:none"]);
    for clone in [sparse, blobless.with_env(&[("CI", "true")])] {
        assert_eq!(clone.files_with_findings(), ["src/Crane.java"]);
        clone.style(&["format", "--base", "origin/main"]).success();
        assert!(!clone.path("src").exists());
    }
}

#[test]
fn a_clone_with_nothing_checked_out_never_passes() {
    let clone = with_slip().cloned("clone", &["--no-checkout", "--branch=feature"]);
    let ci = clone.with_env(&[("CI", "true")]);
    for repo in [&clone, &ci] {
        for args in [&["check"][..], &["check", "."]] {
            repo.style(args).exits(2).says("git checkout HEAD -- :/");
        }
    }
    clone.git(&["checkout", "HEAD", "--", ":/"]);
    assert_eq!(ci.files_with_findings(), ["src/Crane.java"]);
}

#[test]
fn in_ci_a_work_tree_that_lacks_the_branchs_change_never_passes() {
    let clone = with_slip().cloned("clone", &["--branch=feature"]);
    let ci = clone.with_env(&[("CI", "true")]);
    let is_work_in_progress = || {
        ci.style(&["check"]).exits(2).says("to src/Crane.java");
        clone.style(&["check"]).success();
        clone.git(&["reset", "-q", "--hard"]);
    };
    std::fs::remove_file(clone.path("src/Crane.java")).unwrap();
    is_work_in_progress();
    clone.git(&["rm", "-q", "src/Crane.java"]);
    is_work_in_progress();
    clone.git(&["checkout", "origin/main", "--", "."]);
    is_work_in_progress();

    // The fix happens to restore the base's text.
    ci.style(&["format", "--base", "origin/main"]).success();
    ci.style(&["check"]).success();
    clone.git(&["reset", "-q", "--hard"]);
    clone.git(&["read-tree", "--empty"]);
    assert_eq!(ci.files_with_findings(), ["src/Crane.java"]);
}

#[test]
fn a_shallow_clone_does_not_take_an_older_merge_base_for_the_real_one() {
    let origin = TestRepo::with_sample();
    origin.git(&["branch", "side"]);
    origin.commit_file("Theirs.java", MESSY);
    origin.git(&["switch", "-qc", "feature"]);
    origin.commit_file("Buoy.java", MESSY);
    origin.git(&["switch", "-q", "main"]);
    for _ in 0..4 {
        origin.commit_all("Move on");
    }
    origin.git(&["switch", "-q", "side"]);
    origin.commit_all("A short way to the first commit");
    origin.git(&["switch", "-q", "main"]);
    origin.git(&["merge", "-q", "side"]);

    let clone = origin.cloned(
        "clone",
        &["--depth=3", "--no-single-branch", "--branch=feature"],
    );
    let seen = clone.git(&["merge-base", "HEAD", "origin/main"]);
    assert_eq!(seen.trim(), origin.rev("feature~2"));
    clone.style(&["check"]).exits(2).says("--unshallow");
    clone.git(&["fetch", "-q", "--unshallow"]);
    assert_eq!(clone.files_with_findings(), ["Buoy.java"]);
}

#[test]
fn a_shallow_clone_that_reaches_the_base_is_enough() {
    let origin = with_slip();
    origin.commit_all("Move on");
    origin.git(&["rebase", "-q", "main", "feature"]);
    origin.git(&["switch", "-q", "main"]);
    origin.commit_all("Move on again");
    let clone = origin.cloned(
        "clone",
        &["--depth=2", "--no-single-branch", "--branch=feature"],
    );
    assert_eq!(clone.files_with_findings(), ["src/Crane.java"]);
}

#[test]
fn a_file_that_moved_and_then_grew_keeps_its_old_lines() {
    let repo = TestRepo::with_sample();
    repo.commit_file("src/Buoy.java", MESSY);
    repo.git(&["config", "uploadpack.allowAnySHA1InWant", "true"]);
    repo.git(&["switch", "-qc", "feature"]);
    repo.git(&["mv", "src/Buoy.java", "src/Between.java"]);
    repo.replace("src/Between.java", "harbour", "sea");
    repo.commit_all("Move");
    repo.git(&["mv", "src/Between.java", "Moved.java"]);
    let (_, more) = &sample::files()[0];
    let more = &more[more.find("public class").unwrap()..];
    repo.write("Moved.java", format!("{}\n{more}", repo.read("Moved.java")));
    let checked = format!("Checked {} lines", more.lines().count() + 2);
    repo.style(&["check"]).success().says(&checked);

    repo.git(&["commit", "-qm", "Move again"]);
    repo.commit_all("Grow");
    repo.style(&["check"]).success().says(&checked);
    repo.git(&["switch", "-q", "main"]);
    let clone = repo.cloned("clone", &["--filter=blob:none", "--branch=feature"]);
    let ci = clone.with_env(&[("CI", "true")]);
    ci.style(&["check"]).success().says(&checked);
}

#[test]
fn only_the_workspace_of_a_github_job_is_trusted_though_another_user_owns_it() {
    let repo = with_slip();
    repo.git(&["switch", "-q", "feature"]);
    let top = repo.path("").canonicalize().unwrap();
    let top = top.to_str().unwrap();
    let job = repo.with_env(&[
        ("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1"),
        ("GITHUB_ACTIONS", "true"),
    ]);
    job.at("src")
        .with_env(&[("GITHUB_WORKSPACE", "../..")])
        .style(&["check"])
        .exits(2)
        .says(&format!("safe.directory '{top}'"));
    let job = job.with_env(&[("GITHUB_WORKSPACE", top)]);
    assert_eq!(job.at("src").files_with_findings(), ["src/Crane.java"]);
}

#[test]
fn a_ceiling_hides_the_repository_above_it() {
    let repo = TestRepo::with_sample();
    repo.write("src/inner/Buoy.java", MESSY);
    let inner = repo.at("src/inner");
    inner.style(&["check", "."]).exits(1);
    let ceiling = repo.path("src");
    let below = inner.with_env(&[("GIT_CEILING_DIRECTORIES", ceiling.to_str().unwrap())]);
    below
        .style(&["check", "."])
        .exits(2)
        .says("inside a repository");
}

#[test]
fn without_git_nothing_is_begun() {
    let repo = TestRepo::with_sample();
    repo.style(&["learn"]).success();
    let without = repo.with_env(&[("PATH", repo.path("src").to_str().unwrap())]);
    without.style(&["describe"]).exits(2).says("cannot run git");
}
