//! Habits beyond whitespace. `tests/languages/conventions` has the same code in two houses that differ in all
//! of them, and in nothing that has meaning.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::lsp_client::{Editor, apply};
use crate::test_repo::TestRepo;

const ALL: &str = "conventions = ['imports', 'modifiers', 'quotes', 'trailing-commas']\n";
const EXTENSIONS: [&str; 10] = ["c", "cpp", "cs", "go", "java", "js", "kt", "py", "rs", "ts"];
const FILES: usize = 8;
const IMPORTS: &str = "import java.util.List; // why\nimport java.util.Map;\n";

fn sample(house: &str, extension: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/languages/conventions");
    fs::read_to_string(folder.join(format!("{house}/sample.{extension}"))).unwrap()
}

/// One file for each of `houses`, over and over.
fn house_of(houses: &[&str], extensions: &[&str]) -> TestRepo {
    let repo = TestRepo::new();
    for (number, house) in (0..FILES).zip(houses.iter().cycle()) {
        for extension in extensions {
            let text = sample(house, extension).replace("10", &format!("2{number}"));
            repo.write(format!("lib/s{number}.{extension}"), text);
        }
    }
    repo.commit_file(".style.toml", ALL);
    repo
}

fn formatted(repo: &TestRepo, extension: &str, text: &str) -> String {
    let name = format!("lib/new.{extension}");
    (repo.style_with_input(&["format", "--stdin-filename", &name], text))
        .success()
        .stdout
}

#[test]
fn each_house_gets_its_own_in_every_language() {
    for [own, foreign] in [["one", "other"], ["other", "one"]] {
        let repo = house_of(&[own], &EXTENSIONS);
        for extension in EXTENSIONS {
            let wanted = sample(own, extension);
            assert_eq!(
                formatted(&repo, extension, &sample(foreign, extension)),
                wanted
            );
            assert_eq!(formatted(&repo, extension, &wanted), wanted);
        }
    }
}

#[test]
fn a_file_keeps_its_mark_and_its_line_ends() {
    let saved = |house| format!("\u{feff}{}", sample(house, "cs").replace('\n', "\r\n"));
    assert_eq!(
        formatted(&house_of(&["one"], &["cs"]), "cs", &saved("other")),
        saved("one")
    );
}

#[test]
fn only_those_that_are_named_apply() {
    let (repo, typed) = (house_of(&["one"], &["ts"]), sample("other", "ts"));
    repo.write(".style.toml", "");
    assert_eq!(formatted(&repo, "ts", &typed), typed);
    repo.write(".style.toml", "conventions = ['quotes']");
    assert_eq!(
        formatted(&repo, "ts", &typed),
        typed.replace('\'', "\"").replace("it\"s", "it's")
    );
    repo.write(".style.toml", "conventions = ['commas']");
    (repo
        .style(&["check"])
        .exits(2)
        .says("unknown convention `commas`"))
    .says("`imports`, `modifiers`, `quotes`, `trailing-commas`");
}

#[test]
fn where_the_code_is_split_nothing_changes() {
    let repo = house_of(&["one", "other"], &["kt", "py"]);
    for (house, extension) in [
        ("one", "kt"),
        ("other", "kt"),
        ("one", "py"),
        ("other", "py"),
    ] {
        let typed = sample(house, extension);
        assert_eq!(formatted(&repo, extension, &typed), typed);
    }
}

#[cfg(unix)]
#[test]
fn a_commit_places_its_own_import_and_leaves_the_old_ones() {
    let repo = house_of(&["one"], &["java"]);
    let unsorted = "import java.util.Map;\nimport java.util.List; // why\n";
    let old = (sample("one", "java").replace(IMPORTS, unsorted))
        .replace("private static", "static private");
    repo.commit_file("Old.java", &old);
    let repo = repo.init();
    let with_field = |text: &str, words: &str| {
        text.replace("count;\n", &format!("count;\n    {words} int more;\n"))
    };
    let typed = with_field(
        &old.replace("hash;\n", "hash;\nimport org.acme.Can;\n"),
        "static protected",
    );
    let wanted = with_field(
        &old.replace("Box;\n", "Box;\nimport org.acme.Can;\n"),
        "protected static",
    );
    let unstaged = |text: &str| text.replace("hash(a, b)", "hash(b,a)");
    repo.stage("Old.java", &typed);
    repo.write("Old.java", unstaged(&typed));
    repo.commit();
    assert_eq!(repo.committed("Old.java"), wanted);
    assert_eq!(repo.read("Old.java"), unstaged(&wanted));

    repo.style(&["undo"]).success();
    assert_eq!(repo.read("Old.java"), unstaged(&typed));
    assert!(formatted(&repo, "java", &typed).contains(IMPORTS));
}

#[test]
fn comments_keep_their_meaning() {
    let repo = house_of(&["other"], &["java", "go", "rs"]);
    let [list, map] = ["List", "Map"].map(|name| format!("import java.util.{name};"));
    let remarked = format!("{map} // one\n{:22}// two", "");
    let java = |imports: &str| format!("package a;\n\n{imports}\n\nclass A {{\n}}\n");
    assert_eq!(
        formatted(&repo, "java", &java(&format!("{remarked}\n{list}"))),
        java(&format!("{list}\n{remarked}"))
    );
    let region = java(&format!(
        "// CHECKSTYLE:OFF\n{map}\n// CHECKSTYLE:ON\n{list}"
    ));
    assert_eq!(formatted(&repo, "java", &region), region);
    let documented = "use std::io;\nuse std::fmt; /// Of the next item.\nstruct A;\n";
    assert!(formatted(&repo, "rs", documented).starts_with("use std::io;\nuse std::fmt;"));
    let hidden_break = "package a\n\nvar b = f(1, 2, /* c\n*/)\n";
    assert!(formatted(&repo, "go", hidden_break).contains("2,"));
}

#[test]
fn a_change_that_the_grammar_would_misread_is_left_out_and_the_others_are_made() {
    let repo = house_of(&["other"], &["kt"]);
    let code = |words: &str| {
        format!(
            "package a\n\n@Target(A)\npublic annotation class Marked\n\n{words} class Sample {{\n}}\n"
        )
    };
    assert_eq!(
        formatted(&repo, "kt", &code("public open")),
        code("open public")
    );
}

#[test]
fn a_finding_is_on_the_new_import() {
    let repo = house_of(&["one"], &["java"]);
    repo.git(&["switch", "-qc", "topic"]);
    repo.replace("lib/s0.java", "Map;\n", "Map;\nimport java.util.Date;\n");
    let report = repo
        .style(&["check", "--output-format", "json"])
        .exits(1)
        .json();
    assert_eq!(report["findings"].as_array().unwrap().len(), 1);
    assert_eq!(report["findings"][0]["line"], 5);
}

#[test]
fn words_that_must_move_go_the_commoner_way_where_the_team_is_split() {
    let repo = house_of(&["one"], &["java"]);
    for name in ["A", "B"] {
        repo.commit_file(
            &format!("lib/{name}.java"),
            &sample("one", "java")
                .replace("private static", "static private")
                .replace("Sample", name),
        );
    }
    let class = |words: &str| format!("class A {{\n    {words} int b;\n}}\n");
    assert_eq!(
        formatted(&repo, "java", &class("static private final")),
        class("static private final")
    );
    assert_eq!(
        formatted(&repo, "java", &class("final static private")),
        class("private static final")
    );
}

#[test]
fn an_exact_range_moves_no_other_line() {
    let repo = house_of(&["one"], &["java"]);
    let typed = sample("other", "java");
    repo.write("New.java", &typed);
    repo.style(&["format", "--lines", "8:8", "New.java"])
        .success();
    assert_eq!(repo.read("New.java"), typed);
}

#[test]
fn each_finding_has_its_reason_and_a_fix_that_can_be_made_alone() {
    let repo = house_of(&["one"], &["java", "py", "rs"]);
    let mut editor = Editor::start(&repo);
    for extension in ["java", "py", "rs"] {
        let (name, typed) = (format!("new.{extension}"), sample("other", extension));
        editor.open(&name, &typed);
        let edits = editor.ask("formatting", &name, json!({})).unwrap();
        assert_eq!(apply(&typed, &edits), sample("one", extension));
        let language = style_engine::Language::for_path(name.as_ref()).unwrap();
        for edit in edits.as_array().unwrap() {
            let mended = apply(&typed, &json!([edit]));
            assert!(
                language.same_meaning(typed.as_bytes(), mended.as_bytes()),
                "{mended}"
            );
        }
    }
    repo.write("New.java", sample("other", "java"));
    (repo.style(&["check", "New.java"]).exits(1))
        .prints("expected the import of `java.util.Objects.hash` after `org.acme.Crate`, found it before `org.acme.Box`")
        .prints("expected `private static final`, found `final static private`")
        .prints("expected a comma after the last item, found none");
    (repo
        .style(&["explain", "New.java:13"])
        .prints("In which order do these modifiers come?"))
    .prints("`conventions` has `modifiers`");
}

#[test]
fn the_guard_tells_a_harmless_change_from_one_of_meaning() {
    for (name, one, other, is_harmless) in [
        ("a.py", "a = f('b', [c])", "a = f(\"b\", [c,],)", true),
        ("a.py", "a = (b)", "a = (b,)", false),
        ("a.py", "a = b[c]", "a = b[c,]", false),
        ("a.py", "import a\nimport b", "import b\nimport a", false),
        ("a.js", "a = [b,]", "a = [b,,]", false),
        ("a.js", "a = 'b'", "a = \"c\"", false),
        (
            "a.rs",
            "use a;\n#[cfg(x)]\nuse b;",
            "#[cfg(x)]\nuse b;\nuse a;",
            true,
        ),
        (
            "a.rs",
            "use a;\n#[cfg(x)]\nuse b;",
            "use b;\n#[cfg(x)]\nuse a;",
            false,
        ),
        ("a.rs", "use a;\nuse b;", "use a;\nuse a;", false),
        ("a.rs", "m!(a, b);", "m!(a, b,);", false),
        (
            "A.java",
            "final public class A {}",
            "public final class A {}",
            true,
        ),
        (
            "A.java",
            "final @B class A {}",
            "@B final class A {}",
            false,
        ),
    ] {
        let language = style_engine::Language::for_path(name.as_ref()).unwrap();
        assert_eq!(
            language.same_meaning(one.as_bytes(), other.as_bytes()),
            is_harmless,
            "{other}"
        );
    }
}

#[test]
fn the_guide_says_which_are_kept_and_how_to_turn_them_on() {
    let repo = house_of(&["one"], &["java"]);
    let line = r#"conventions = ["imports", "modifiers", "trailing-commas"]"#;
    assert!(
        !repo
            .style(&["describe"])
            .success()
            .stdout
            .contains("conventions = ")
    );
    repo.write(".style.toml", "");
    for command in [&["describe"][..], &["init", "--no-daemon"]] {
        (repo.style(command).success().prints(line))
            .prints("Imports are sorted within these groups");
    }
}

#[test]
fn an_example_outranks_history_unless_another_disagrees() {
    let repo = house_of(&["one"], &["java", "py"]);
    repo.write(
        ".style.toml",
        format!("{ALL}examples = ['Shown.java', 'shown.py', 'more.py']"),
    );
    repo.write("Shown.java", sample("other", "java"));
    repo.write("shown.py", "a = 'b'\n");
    repo.write("more.py", "a = 1\n");
    assert_eq!(
        formatted(&repo, "java", &sample("one", "java")),
        sample("other", "java")
    );
    assert_eq!(formatted(&repo, "py", "f(\"c\", d,)\n"), "f('c', d,)\n");
    repo.style(&["status"])
        .prints("at shown.py:1: another convention for `quotes`");

    repo.write("more.py", "a = \"b\"\n");
    let run = repo.style_with_input(&["format", "--stdin-filename", "a.py"], "f('c', d,)\n");
    (run.says("shown.py:1 and more.py:1 disagree on quotes")).prints("f(\"c\", d,)");
}

#[test]
fn an_export_lends_them_and_holds_imports_only_if_they_are_on() {
    let lender = house_of(&["one"], &["java"]);
    lender.commit_file(
        "Rare.java",
        &sample("one", "java").replace("Box", "Bonanza"),
    );
    let holds_import = || {
        let export = style_corpus::Export::read(&lender.path("house.style")).unwrap();
        let mut texts = export.0["java"].sources.iter();
        texts.any(|it| String::from_utf8_lossy(&it.text).contains("Bonanza"))
    };
    lender
        .style(&["export", "house.style"])
        .success()
        .says("the imports that it sorts");
    assert!(holds_import());
    lender.write(".style.toml", "");
    lender.style(&["export", "house.style"]).success();
    assert!(!holds_import());

    let borrower = TestRepo::new();
    borrower.write("house.style", lender.read_bytes("house.style"));
    borrower.write(".style.toml", format!("{ALL}model = 'house.style'"));
    assert_eq!(
        formatted(&borrower, "java", &sample("other", "java")),
        sample("one", "java")
    );
}

#[cfg(unix)]
#[test]
fn the_daemon_gives_the_same_answer() {
    let repo = house_of(&["one"], &["py"]).watch();
    let run = || {
        repo.style_with_input(
            &["-v", "format", "--stdin-filename", "a.py"],
            sample("other", "py"),
        )
    };
    crate::test_repo::eventually("the daemon answers", || {
        run().stderr.contains(crate::daemon_fixture::ANSWERED)
    });
    assert_eq!(run().stdout, sample("one", "py"));
}
