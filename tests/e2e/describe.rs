//! `style describe`, in its three forms.

use crate::explain::{occurrences, real_lines};
use crate::sample::{self, in_tab_style};
use crate::test_repo::TestRepo;

#[test]
fn the_guide_has_real_counts_and_real_lines() {
    let repo = TestRepo::with_sample();
    let fewest = occurrences(" if(") + occurrences(" for(");
    let guide = repo
        .style(&["describe"])
        .success()
        .prints("Learned from 12 files under src/ in commit ")
        .prints("Indent the contents of a block by 2 spaces.")
        .prints("Opening braces go on their own line.")
        .prints("Put one space just inside parentheses")
        .stdout;
    for heading in ["Indentation", "Line length", "Spacing", "Blank lines"] {
        assert!(guide.contains(&format!("\n{heading}\n")), "{heading}");
    }
    let (indentation, _) = guide.split_once("\nLine length\n").unwrap();
    assert_eq!(indentation.matches('%').count(), 2, "{indentation}");
    assert!(real_lines(&guide, "--> ") > 20);

    // The count of a rule is that of all the keywords that it names.
    let (_, rule) = guide
        .split_once("Put no space before the `(` that follows ")
        .unwrap();
    let rule = rule.lines().next().unwrap();
    let keywords = rule.split('`').skip(1).step_by(2);
    let times: usize = keywords.map(|word| occurrences(&format!(" {word}("))).sum();
    assert!(
        times >= fewest && rule.ends_with(&format!("({times} of {times})")),
        "{rule}"
    );
}

#[test]
fn another_corpus_gives_another_guide() {
    let folder = TestRepo::plain_folder();
    for (name, text) in sample::files() {
        folder.write(format!("code/{name}"), in_tab_style(&text));
    }
    folder
        .style(&["describe", "--corpus", "code"])
        .success()
        .prints("Indent the contents of a block by one tab.")
        .prints("Opening braces stay on the same line.")
        .prints("Put one space before the `(` that follows `if`");
}

#[test]
fn shows_both_sides_where_the_team_is_split() {
    let repo = TestRepo::new();
    for (number, (name, mut text)) in sample::files().into_iter().enumerate() {
        if number % 3 == 0 {
            text = text.replace("  }\n\n  ", "  }\n\n\n  ");
        }
        repo.write(format!("src/{name}"), text);
    }
    repo.commit_all("Disagree");
    let guide = repo.style(&["describe"]).success().stdout;
    let (_, split) = guide.split_once("\nWhere the team is split\n").unwrap();
    assert!(
        split.contains("Leave one blank line between methods"),
        "{split}"
    );
    assert!(split.contains("Or two blank lines ("), "{split}");
}

#[test]
fn says_where_the_code_overrules_editorconfig() {
    let repo = TestRepo::with_sample();
    repo.write(
        ".editorconfig",
        "[*]\nindent_size = 8\nmax_line_length = 150\n",
    );
    repo.style(&["describe"])
        .success()
        .prints("asks for an indent of 8, but the code plainly does otherwise")
        .prints("asks for a line limit of 150. The code leaves that open");
    repo.write(".style.toml", "line-limit = 70");
    let run = repo
        .style(&["describe"])
        .prints("sets the line limit to 70");
    assert!(!run.stdout.contains("150"));
}

#[test]
fn names_the_linter_file_that_sets_the_limit() {
    let repo = TestRepo::with_sample();
    repo.write(".clang-format", "Language: Java\nColumnLimit: 140\n");
    repo.style(&["describe"])
        .success()
        .prints("\n.clang-format sets the line limit to 140.\n");
}

#[cfg(unix)]
#[test]
fn names_and_code_cannot_break_out_of_the_page() {
    let repo = TestRepo::new();
    for (name, text) in sample::files() {
        let text = text.replace(
            "package harbour;",
            "package harbour; // </pre><script>``` \x1b[2J",
        );
        repo.write(format!("<img src=x>`*/{name}"), text);
    }
    repo.commit_all("Add odd names");
    let describe = |format| {
        repo.style(&["describe", "--output-format", format])
            .success()
    };

    let page = describe("html")
        .prints("&lt;img src=x&gt;")
        .prints("&lt;script&gt;")
        .stdout;
    assert!(page.starts_with("<!DOCTYPE html>"));
    for foreign in ["<img", "<script", "<link", "url(", "\x1b"] {
        assert!(!page.contains(foreign), "{foreign}");
    }
    describe("markdown")
        .prints(r"under \<img src=x\>\`\*/")
        .prints("  ````\n  package harbour;")
        .prints("\n## Indentation\n");
}

#[test]
fn init_prints_the_first_lines_and_an_empty_repository_has_none() {
    let repo = TestRepo::new();
    let run = repo.style(&["describe"]).success().says("too little code");
    assert_eq!(run.stdout, "");
    TestRepo::with_sample()
        .style(&["init", "--no-daemon"])
        .success()
        .prints("Opening braces go on their own line.")
        .prints("`style describe` prints the whole guide");
}

#[test]
fn describes_a_language_that_has_no_braces() {
    let folder = TestRepo::new();
    for file in 0..6 {
        let function =
            |n| format!("def f{n}(a, b=1):\n   if a > b:\n      return a\n   return g(a, b)\n");
        let text = Vec::from_iter((0..6).map(function)).join("\n\n");
        folder.write(format!("m{file}.py"), text);
    }
    folder.commit_all("Add modules");
    folder.write(".style.toml", "languages = []");
    folder
        .style(&["describe"])
        .success()
        .says(r#"`languages = ["python"]`"#);
    folder.write(".style.toml", "languages = ['python']");
    let run = folder
        .style(&["describe"])
        .success()
        .prints("Indent the contents of a block by 3 spaces. (72 of 72)")
        .prints("Leave two blank lines between functions. (30 of 30)");
    assert!(!run.stdout.contains("new line at"));

    folder.write(".editorconfig", "[*]\nindent_size = 3\n");
    assert_eq!(
        folder.style(&["format", "--diff", "."]).success().stdout,
        ""
    );
}

/// Each slip shares its line with gaps that keep the same habit, and its lines are as wide as an example is best.
#[test]
fn no_example_shows_a_line_that_breaks_its_rule() {
    let repo = TestRepo::new();
    let method = |n: usize, slips: bool| {
        let body = match slips {
            true => {
                "    int slipped = first +second + third + four;\n    \
                 slip(first,second, third, fourth, fifth);\n    \
                 slip(first, second, third, fourth, fifth );\n    \
                 int slip      = first + second + third + 4;\n    \
                 int slipAgain = first + second + third + 4;\n"
            }
            false => "",
        };
        format!(
            "  void f{n}(int a, int b) {{\n    int c = a + b + a;\n    g(a, b, c);\n{body}  }}\n"
        )
    };
    for file in 0..12 {
        let methods = Vec::from_iter((0..12).map(|n| method(n, n == 0 && file % 2 == 0)));
        let text = format!("class A{file} {{\n{}}}\n", methods.join("\n"));
        repo.write(format!("A{file}.java"), text);
    }
    repo.commit_all("Add classes");
    let guide = repo.style(&["describe"]).success().stdout;
    let rule = |words| guide.split("\n\n").find(|it| it.contains(words)).unwrap();
    for words in [
        "after a comma",
        "inside parentheses",
        "around these operators",
    ] {
        let rule = rule(words);
        assert!(!rule.contains("100%") && rule.contains("--> "), "{rule}");
        assert!(!rule.contains("slip"), "{rule}");
    }
    // An indent shows only against the line that opens the block.
    let lines = Vec::from_iter(rule("contents of a block").lines().skip(2));
    assert!(
        lines[0].ends_with('{') && lines[1].contains("|   "),
        "{lines:?}"
    );
}

#[test]
fn names_each_style_by_its_folders() {
    let repo = TestRepo::new();
    for (number, (name, text)) in sample::files().into_iter().enumerate() {
        repo.write(format!("core/src/{name}"), &text);
        repo.write(format!("core/tests/{name}"), &text);
        let folder = ["legacy/io", "tools"][number % 2];
        repo.write(format!("{folder}/{name}"), in_tab_style(&text));
    }
    repo.commit_all("Add code in two styles");
    repo.style(&["describe"])
        .success()
        .prints("The Java style in core/\n")
        .prints("The Java style in legacy/io/ and tools/\n")
        .prints(
            "one of 2 styles here, and has 6 of 6 files in legacy/io/ and 6 of 6 files in tools/.",
        );
}
