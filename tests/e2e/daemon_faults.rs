//! What a bug in the engine costs, through the real daemon. A debug build has one for each of two file names.

use serde_json::json;

use crate::daemon_fixture::ANSWERED;
use crate::lsp_client::{Editor, apply};
use crate::sample::{MESSY, TIDY};
use crate::test_repo::{Run, TestRepo, eventually};

const PANICS: &str = "src/style-fault-panic.java";
const FUSES: &str = "src/style-fault-fuse.java";
const BUOY: &str = "src/Buoy.java";

fn with_signs(text: &str) -> String {
    text.replace("return b;", "return - -b;")
}

/// Repeats `attempt` until the daemon is the one to answer it. On a busy machine it may be too slow.
#[track_caller]
fn by_daemon(mut attempt: impl FnMut() -> Run) -> Run {
    let mut last = None;
    eventually(ANSWERED, || {
        last.insert(attempt()).stderr.contains(ANSWERED)
    });
    last.unwrap()
}

/// Formats `faulty` beside a sound file, which must be done all the same.
#[track_caller]
fn format_both(repo: &TestRepo, faulty: &str, text: &str) -> Run {
    let run = by_daemon(|| {
        repo.write(faulty, text);
        repo.write(BUOY, MESSY);
        repo.style(&["format", "-v", faulty, BUOY])
    });
    assert_eq!(repo.read(faulty), text);
    assert_eq!(repo.read(BUOY), TIDY);
    run.exits(2)
}

#[test]
fn a_panic_costs_one_file_of_one_request() {
    let repo = TestRepo::watched();
    let pid = repo.daemon_pid();
    format_both(&repo, PANICS, MESSY)
        .says("style-fault-panic.java: a bug in style stopped it: a planted fault");
    assert!(repo.daemon_log().contains("a planted fault"));

    by_daemon(|| repo.style(&["check", "-v", PANICS])).exits(2);
    repo.assert_daemon_answers();
    assert_eq!(repo.daemon_pid(), pid);
    assert_eq!(repo.as_watched()["in_memory"], true);
}

#[test]
fn a_guard_mismatch_leaves_the_file_whole() {
    let repo = TestRepo::watched();
    let typed = with_signs(MESSY);
    format_both(&repo, FUSES, &typed)
        .says("style-fault-fuse.java:")
        .says("formatting would have changed more than whitespace");

    let args = ["format", "-v", "--stdin-filename", FUSES];
    let piped = by_daemon(|| repo.style_with_input(&args, &typed)).exits(2);
    assert_eq!(piped.stdout, typed);

    // The text is not to blame.
    repo.write(BUOY, &typed);
    repo.style(&["format", BUOY]).success();
    assert_eq!(repo.read(BUOY), with_signs(TIDY));
}

#[test]
fn a_commit_goes_through_with_the_files_as_they_were_typed() {
    let repo = TestRepo::watched().with_env(&[("STYLE_LOG", "style=info")]);
    let (typed, base) = (with_signs(MESSY), repo.rev("HEAD"));
    by_daemon(|| {
        repo.git(&["reset", "-q", "--hard", &base]);
        for path in [PANICS, FUSES, BUOY] {
            repo.write(path, &typed);
            repo.git(&["add", path]);
        }
        repo.try_git(&["commit", "-m", "Add buoys"])
    })
    .success()
    .says("a planted fault")
    .says("more than whitespace");
    for (path, text) in [(PANICS, &typed), (FUSES, &typed), (BUOY, &with_signs(TIDY))] {
        assert_eq!(repo.read(path), *text);
        let committed = repo.try_git(&["show", &format!("HEAD:{path}")]).stdout;
        assert_eq!(committed, *text);
    }
}

#[test]
fn an_editor_gets_an_error_and_no_edit() {
    let repo = TestRepo::with_sample();
    let mut editor = Editor::start(&repo);
    for (path, cause) in [(PANICS, "a planted fault"), (FUSES, "more than whitespace")] {
        editor.open(path, &with_signs(MESSY));
        let refusal = editor.ask("formatting", path, json!({})).unwrap_err();
        assert!(refusal.message.contains(cause), "{refusal:?}");
    }
    editor.open(BUOY, MESSY);
    let edits = editor.ask("formatting", BUOY, json!({})).unwrap();
    assert_eq!(apply(MESSY, &edits), TIDY);
}
