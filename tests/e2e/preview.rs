//! `style preview`

use std::fs;

use serde_json::Value;

use crate::sample::{self, MESSY, TIDY, in_tab_style};
use crate::test_repo::TestRepo;

/// Newest first.
fn replay(repo: &TestRepo, count: usize) -> Vec<Value> {
    let run = repo.style(&["preview", "--json", "--commits", &count.to_string()]);
    run.success().json()["commits"].as_array().unwrap().clone()
}

/// For each commit, why it was skipped, or else whether it would have been touched.
fn outcomes(commits: &[Value]) -> Vec<&str> {
    let touched = |commit: &Value| match commit["changed_lines"].as_u64().unwrap() {
        0 => "fits",
        _ => "touched",
    };
    (commits.iter())
        .map(|commit| commit["skipped"].as_str().unwrap_or(touched(commit)))
        .collect()
}

#[test]
fn shows_the_diffs_and_changes_nothing() {
    let repo = TestRepo::with_sample();
    repo.commit_file("src/Buoy.java", MESSY);
    repo.commit_file("README", "Harbour");
    repo.commit_file("src/Mark.java", &TIDY.replace("Buoy", "Mark"));
    repo.style(&["learn"]).success();
    repo.write("src/Staged.java", MESSY);
    repo.git(&["add", "-A"]);
    let state = || {
        let files = [".git/index", ".git/style/store.sqlite", "src/Buoy.java"];
        let refs = repo.git(&["for-each-ref"]) + &repo.git(&["count-objects"]);
        (files.map(|file| repo.read_bytes(file)), refs)
    };
    let before = state();

    repo.style(&["preview"])
        .success()
        .prints("Write src/Buoy.java\n8 lines written, ")
        .prints("\n-        if (a>b) { return a; }\n")
        .prints("\n+    if( a > b )\n")
        .prints("Replayed 4 commits. Of these, 1 wrote no code to format and 1 came too early")
        .prints("The hook would have touched 1 of the 2 commits with code");
    let commits = replay(&repo, 3);
    assert_eq!(outcomes(&commits), ["fits", "no_code", "touched"]);
    assert_eq!(commits[2]["commit"], repo.rev("HEAD~2"));
    assert_eq!(commits[2]["fails_check"], true);
    // One model serves them all.
    assert_eq!(commits[0]["files"][0]["learned_from"], repo.rev("HEAD~3"));
    assert!(state() == before);
}

#[cfg(unix)]
#[test]
fn its_diff_is_what_the_hook_does() {
    let repo = TestRepo::with_sample();
    // The slip is old, the `if` is new, and it displaces the lines that it is put around.
    let old = TIDY.replace("int a, int b", "int a,int b");
    repo.commit_file("src/Buoy.java", &old);
    let new = (old.replace("    if( a > b )\n", "    if (a>0) {\n    if( a > b )\n"))
        .replace("    return b;", "    }\n    return b;");
    repo.commit_file("src/Buoy.java", &new);
    let commits = replay(&repo, 1);
    repo.write("../patch", commits[0]["files"][0]["diff"].as_str().unwrap());
    repo.git(&["apply", "../patch"]);
    let previewed = repo.read("src/Buoy.java");
    assert!(previewed.contains("int a,int b") && previewed.contains("\n        return a;"));

    repo.git(&["reset", "-q", "--hard", "HEAD~"]);
    repo.style(&["init", "--no-daemon"]).success();
    repo.write("src/Buoy.java", new);
    repo.git(&["commit", "-qam", "Guard"]);
    assert_eq!(repo.git(&["show", "HEAD:src/Buoy.java"]), previewed);
}

#[test]
fn leaves_out_moved_lines_and_excluded_files() {
    let repo = TestRepo::with_sample();
    repo.commit_file("src/Buoy.java", MESSY);
    fs::remove_file(repo.path("src/Buoy.java")).unwrap();
    repo.commit_file("sea/Buoy.java", &format!("// Moved\n{MESSY}"));
    repo.commit_file("old/Buoy.java", MESSY);
    repo.commit_file("gen/Buoy.java", MESSY);
    repo.commit_file("src/Broken.java", "class {{");
    repo.write(".style.toml", "exclude = ['old/']");
    repo.write(".gitattributes", "gen/* linguist-generated");
    let expected = ["unreadable", "no_code", "no_code", "fits", "touched"];
    assert_eq!(outcomes(&replay(&repo, 5)), expected);
    repo.style(&["preview"])
        .says("left out src/Broken.java in ");
}

#[test]
fn a_merge_answers_only_for_its_own_lines() {
    let repo = TestRepo::with_sample();
    for (branch, own) in [("clean", false), ("edited", true)] {
        repo.git(&["checkout", "-qb", branch]);
        repo.commit_file(&format!("{branch}/Buoy.java"), MESSY);
        repo.git(&["checkout", "-q", "main"]);
        repo.git(&["merge", "-q", "--no-ff", "--no-commit", branch]);
        if own {
            repo.replace("src/Crane.java", "class Crane", "class   Crane");
        }
        repo.commit_all("Merge");
    }
    let commits = replay(&repo, 4);
    let expected = ["touched", "touched", "no_code", "touched"];
    assert_eq!(outcomes(&commits), expected);
    assert_eq!(commits[0]["lines"], 1);
}

#[test]
fn learns_again_as_a_young_repository_grows_or_changes_its_style() {
    let repo = TestRepo::new();
    repo.style(&["preview"])
        .exits(2)
        .says("no commit to replay");
    for (name, text) in sample::files() {
        repo.commit_file(&format!("src/{name}"), &text);
    }
    for (name, text) in sample::files() {
        repo.write(format!("src/{name}"), in_tab_style(&text));
    }
    repo.commit_all("Change the style");
    repo.commit_file("src/Buoy.java", &in_tab_style(TIDY));

    let commits = replay(&repo, 50);
    let outcomes = outcomes(&commits);
    assert_eq!(outcomes[..3], ["fits", "touched", "fits"]);
    assert_eq!(outcomes[11..], ["no_model"; 3]);
    for commit in commits.iter().filter(|it| it["skipped"].is_null()) {
        let parent = format!("{}~", commit["commit"].as_str().unwrap());
        let model = commit["files"][0]["learned_from"].as_str().unwrap();
        repo.git(&["merge-base", "--is-ancestor", model, &parent]);
    }
    assert!(!repo.path(".git/style").exists());
}

#[test]
fn a_shallow_clone_is_replayed_as_far_as_it_goes() {
    let repo = TestRepo::with_sample();
    repo.commit_file("src/Mark.java", &TIDY.replace("Buoy", "Mark"));
    repo.commit_file("src/Buoy.java", MESSY);
    let clone = repo.cloned("two", &["--depth=2"]);
    assert_eq!(outcomes(&replay(&clone, 9)), ["touched", "cut_off"]);
    let run = repo.cloned("one", &["--depth=1"]).style(&["preview"]);
    let run = run.success().says("git fetch --unshallow");
    assert!(!run.stdout.contains("Verdict"));
}

#[test]
fn by_default_it_goes_back_past_commits_without_code() {
    let repo = TestRepo::with_sample();
    repo.commit_file("src/Buoy.java", MESSY);
    for _ in 0..50 {
        repo.git(&["commit", "-q", "--allow-empty", "-m", "Bump"]);
    }
    repo.style(&["preview"]).prints("touched 1 of the 1 commit");
    repo.style(&["preview", "--commits", "50"])
        .success()
        .says("none of these commits wrote code");
}

#[test]
fn the_page_has_the_diffs_and_nothing_can_break_out_of_it() {
    let repo = TestRepo::with_sample();
    let text = MESSY.replace("return b;", "return b; // </pre><script>\x1b[2J");
    repo.write("src/Buoy.java", text);
    repo.commit_all("<img src=x> \x1b[2J ##[error]");
    for args in [&["preview"][..], &["preview", "--json"]] {
        let printed = repo.style(args).success().stdout;
        assert!(!printed.contains('\x1b') && !printed.contains("##["));
    }
    let run = repo.style(&["preview", "--html", "../page.html"]).success();
    assert!(!run.prints("Verdict: ").stdout.contains("diff --git"));
    let page = repo.read("../page.html");
    for own in ["&lt;img src=x&gt;", "&lt;script&gt;", "<ins>", "Verdict: "] {
        assert!(page.contains(own), "{own}");
    }
    for foreign in ["<img", "<script", "<link", "url(", "\x1b"] {
        assert!(!page.contains(foreign), "{foreign}");
    }
    repo.style(&["preview", "--html", "no/such/page.html"])
        .exits(2)
        .says("cannot write no/such/page.html");
}
