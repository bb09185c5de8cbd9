//! The last words of `eval`, `preview` and `init`.

use crate::sample::{MESSY, TIDY};
use crate::test_repo::TestRepo;

/// A class of its own, with slips of its own if there are to be any.
fn class(number: usize, has_slips: bool) -> String {
    let slips = [
        ("a > b", "a>b"),
        ("a, int", "a,int"),
        ("return a;", "return a ;"),
        ("return b;", " return b;"),
    ];
    let (from, to) = slips[number % slips.len()];
    let text = TIDY.replace("Buoy", &format!("Buoy{number}"));
    text.replace(from, if has_slips { to } else { from })
}

/// Enough tidy code that a few slips teach nothing.
fn tidy_repo() -> TestRepo {
    let repo = TestRepo::new();
    for number in 100..140 {
        repo.write(format!("src/Buoy{number}.java"), class(number, false));
    }
    repo.commit_all("Add buoys");
    repo
}

#[test]
fn tidy_code_gets_a_gate() {
    let repo = tidy_repo();
    for number in 0..10 {
        let text = class(number, number == 3);
        repo.commit_file(&format!("src/Buoy{number}.java"), &text);
    }
    repo.style(&["preview"])
        .prints("Verdict: use it as a gate.\n`style check` would have failed 1 of the 10 commits.");
    repo.style(&["eval"]).prints("Verdict: use it as a gate.");
    let figures = repo.style(&["eval", "--json"]).json();
    assert_eq!(figures["java"]["verdict"]["recommendation"], "gate");
    assert_eq!(figures["java"]["verdict"]["ci"], "style check");

    let few = repo.style(&["preview", "--commits", "4", "--json"]).json();
    assert_eq!(few["verdict"]["recommendation"], "advice");
    assert!(few["verdict"]["setting"].is_null());
}

#[test]
fn slips_all_over_get_advice_with_a_setting_that_is_valid() {
    let repo = tidy_repo();
    for number in 0..10 {
        let text = class(number, number < 4);
        repo.commit_file(&format!("src/Buoy{number}.java"), &text);
    }
    for command in ["eval", "preview"] {
        repo.style(&[command])
            .prints("Verdict: use it as advice.")
            .prints("\n    strictness = \"lenient\"\n");
    }
    let verdict = &repo.style(&["preview", "--json"]).json()["verdict"];
    repo.write(".style.toml", verdict["setting"].as_str().unwrap());
    repo.style(&["status"]).success();
}

#[test]
fn excluding_the_folder_that_is_named_gives_a_gate() {
    let repo = tidy_repo();
    for number in 0..14 {
        let folder = if number < 4 { "lib/[old]" } else { "src" };
        let text = class(number, number < 4);
        repo.commit_file(&format!("{folder}/Buoy{number}.java"), &text);
    }
    for command in ["eval", "preview"] {
        repo.style(&[command])
            .prints("Verdict: first exclude lib/[old]/.");
    }
    let verdict = &repo.style(&["preview", "--json"]).json()["verdict"];
    repo.write(".style.toml", verdict["setting"].as_str().unwrap());
    for command in ["eval", "preview"] {
        repo.style(&[command]).prints("Verdict: use it as a gate.");
    }
}

#[test]
fn init_says_what_to_commit_and_what_each_clone_and_ci_must_run() {
    let repo = TestRepo::with_sample();
    repo.write("src/Buoy.java", MESSY);
    let init = || repo.style(&["init", "--no-daemon"]).success();
    init()
        .prints("1. Nothing needs committing")
        .prints("each clone must run:\n       style init\n")
        .prints("\n       style check\n");
    repo.write(".style.toml", "strictness = 'lenient'\n");
    init().prints("1. Commit .style.toml.\n");
    repo.write(".style.toml", "examples = ['Style.java']\n");
    repo.write("Style.java", "class Style\n{\n}\n");
    init().prints("1. Commit .style.toml and Style.java.\n");
    repo.commit_all("Add settings");
    init().prints("1. Nothing needs committing");

    repo.write(".husky/pre-commit", "npm test\n");
    repo.git(&["config", "core.hooksPath", ".husky/_"]);
    init().prints("1. Commit .husky/pre-commit with the lines above.\n");
}
