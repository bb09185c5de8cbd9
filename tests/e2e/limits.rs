//! Large and deep input works up to the limits, and is refused beyond them. `bench/scaling.sh` times it.

use crate::same_code::assert_same_code;
use crate::sample::MESSY;
use crate::test_repo::TestRepo;

const MAX_BYTES: usize = 8 << 20;

fn nested(open: &str, close: &str, depth: usize) -> String {
    let (opens, closes) = (open.repeat(depth), close.repeat(depth));
    format!("class A {{\nvoid f() {{\n{opens}g(a,b){closes};\n}}\n}}\n")
}

/// Formats a class, whose result `check` must then take without complaint.
#[track_caller]
fn formatted(text: &str) -> String {
    let repo = TestRepo::with_sample();
    repo.write("A.java", text);
    repo.style(&["format"]).success();
    let result = repo.read("A.java");
    assert_same_code("A.java", text, &result);
    assert!(result.contains("g( a,"));
    repo.style(&["check", "--output-format", "concise"])
        .success();
    result
}

/// A messy class of exactly this size.
fn padded(size: usize) -> String {
    format!("{MESSY}//{}\n", "x".repeat(size - MESSY.len() - 3))
}

#[test]
fn deep_blocks_and_ifs_are_not_indented_without_end() {
    for open in ["{\n", "if (a) {\n"] {
        let text = nested(open, ";}\n", 5000);
        let widest = formatted(&text).lines().map(str::len).max();
        assert!(widest < Some(450), "{widest:?}");
    }
}

#[test]
fn deep_calls() {
    formatted(&nested("h(", ")", 5000));
}

#[test]
fn a_chain_is_not_nesting() {
    formatted(&nested("", ".h()", 20_000));
}

#[test]
fn depth_without_brackets_has_no_limit() {
    for open in ["if (a) b();\nelse ", "a =\n"] {
        formatted(&nested(open, "", 6000));
    }
}

#[test]
fn a_long_list_on_one_line() {
    formatted(&nested("h(", &format!("{})", ",1".repeat(50_000)), 1));
}

#[test]
fn deeper_nesting_is_refused() {
    let repo = TestRepo::with_sample();
    let text = nested("h(", ")", 2_000_000);
    repo.write("A.java", &text);
    repo.style(&["format"])
        .exits(2)
        .says("A.java:3:10198: brackets are nested deeper than the limit of 5100");
    assert!(repo.read("A.java") == text);
}

#[test]
fn a_result_that_is_out_of_all_proportion_is_refused() {
    let repo = TestRepo::with_sample();
    let comment = format!("/*{}\n */\n", "\n *".repeat(200_000));
    let text = nested("if (a) {\n", ";}\n", 200).replace("g(a,b)", &comment);
    repo.write("A.java", &text);
    repo.style(&["format", "--from-scratch"])
        .exits(2)
        .says("limit of 32 MB");
    assert!(repo.read("A.java") == text);
}

#[test]
fn format_and_the_hook_draw_the_same_line_on_size() {
    let repo = TestRepo::with_sample();
    repo.style(&["init", "--no-daemon"]).success();
    repo.write("Over.java", padded(MAX_BYTES + 1));
    repo.write("Within.java", padded(MAX_BYTES));
    let refusal = "Over.java: the file is larger than the limit of 8 MB";
    repo.style(&["format", "--diff"])
        .exits(2)
        .says(refusal)
        .prints("+++ b/Within.java");

    repo.git(&["add", "."]);
    repo.try_git(&["commit", "-m", "Add large files"])
        .success()
        .says(refusal)
        .says("formatted Within.java");
    assert!(repo.read("Over.java") == padded(MAX_BYTES + 1));
}
