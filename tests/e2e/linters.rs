//! The line limit that a team has written down for another tool.

use serde_json::{Value, json};

use crate::test_repo::TestRepo;

fn checkstyle(properties: &str) -> String {
    let dtd = r#"<!DOCTYPE module PUBLIC "-//Checkstyle//DTD" "configuration_1_3.dtd">"#;
    let rule = format!(r#"<module name="LineLength">{properties}</module>"#);
    format!(r#"{dtd}<module name="Checker"><module name="TreeWalker">{rule}</module></module>"#)
}

fn property(name: &str, value: impl std::fmt::Display) -> String {
    format!(r#"<property name="{name}" value="{value}"/>"#)
}

/// The limits that `status` finds for a source file among these files, before anything is learned.
fn limit_of(source: &str, files: &[(&str, &str)]) -> Value {
    let repo = TestRepo::new();
    repo.commit_file(source, "\n");
    files.iter().for_each(|(name, text)| repo.write(name, text));
    let limit = &repo.status()["line_limits"][0];
    json!([limit["columns"], limit["source"]])
}

#[test]
fn each_tool_sets_the_limit_of_its_own_languages() {
    let sections = "ColumnLimit: 90\n---\nLanguage: Java\nColumnLimit: 110\n";
    let overrides =
        "printWidth: 90\noverrides:\n- files: '*.{ts,tsx}'\n  options: {printWidth: 70}\n";
    for (source, name, text, columns) in [
        ("a/A.java", "checkstyle.xml", &*checkstyle(""), Some(80)),
        ("a/a.c", "checkstyle.xml", &checkstyle(""), None),
        ("a/A.java", ".clang-format", sections, Some(110)),
        ("a/a.c", ".clang-format", sections, Some(90)),
        ("a/a.rs", ".clang-format", sections, None),
        ("a/A.java", ".clang-format", "Language: Cpp", None),
        ("a/a.cpp", "a/_clang-format", "BasedOnStyle: GNU", Some(79)),
        ("a/a.cpp", ".clang-format", "ColumnLimit: 0", None),
        ("a/a.js", ".prettierrc", overrides, Some(90)),
        ("a/a.ts", ".prettierrc", overrides, Some(70)),
        (
            "a/a.js",
            ".prettierrc.json",
            "{\n\t\"semi\": false}",
            Some(80),
        ),
        (
            "a/a.js",
            "package.json",
            r#"{"prettier": {"printWidth": 99}}"#,
            Some(99),
        ),
        ("a/a.js", "package.json", r#"{"prettier": "shared"}"#, None),
        ("a/a.js", ".prettierrc.js", "module.exports = {}", None),
        ("a/a.rs", "rustfmt.toml", "max_width = 79", Some(79)),
        ("a/a.rs", ".rustfmt.toml", "", Some(100)),
        (
            "a/a.py",
            "pyproject.toml",
            "[tool.black]\nline-length = 99",
            Some(99),
        ),
        (
            "a/a.py",
            "pyproject.toml",
            "[tool.ruff]\nfix = true",
            Some(88),
        ),
        ("a/a.py", "pyproject.toml", "[project]\nname = 'a'", None),
        ("a/a.py", "ruff.toml", "line-length = 110", Some(110)),
    ] {
        let expected = json!([columns, columns.map(|_| name)]);
        assert_eq!(
            limit_of(source, &[(name, text)]),
            expected,
            "{source}: {text}"
        );
    }
}

#[test]
fn checkstyle_rules_are_found_where_projects_keep_them() {
    let rules = checkstyle(&property("max", 120));
    let pom = |inside: &str| format!("<project><!-- checkstyle -->{inside}</project>");
    let pointer = |to: &str| pom(&format!("<configLocation>{to}</configLocation>"));
    for (name, pom) in [
        ("config/checkstyle/checkstyle.xml", pom("")),
        ("app/src/main/checkstyle/checks.xml", pom("")),
        (
            "team/rules.xml",
            pointer("${project.basedir}/team/rules.xml"),
        ),
        (
            "kit/src/main/resources/team/rules.xml",
            pointer("team/rules.xml"),
        ),
    ] {
        let found = limit_of("app/A.java", &[(name, &rules), ("pom.xml", &pom)]);
        assert_eq!(found, json!([120, name]));
    }
    let inline = pom(&rules[rules.find("<module").unwrap()..]);
    for (pom, columns) in [(inline, 120), (pointer("google_checks.xml"), 100)] {
        let found = limit_of("app/A.java", &[("pom.xml", &pom)]);
        assert_eq!(found, json!([columns, "pom.xml"]));
    }
    for off in [property("severity", "ignore"), property("max", "${width}")] {
        let found = limit_of("A.java", &[("checkstyle.xml", &checkstyle(&off))]);
        assert_eq!(found, json!([null, null]));
    }
}

/// A class with a comment line of this many columns.
fn with_comment_of(columns: usize) -> String {
    let comment = format!("  // {}", "knot ".repeat(columns));
    format!(
        "class Log\n{{\n{}.\n  int depth;\n}}\n",
        &comment[..columns - 1]
    )
}

#[test]
fn a_line_is_measured_as_the_linter_measures_it() {
    let repo = TestRepo::with_sample();
    let check = |properties: &str, text: &str| {
        repo.write(
            "checkstyle.xml",
            checkstyle(&(property("max", 130) + properties)),
        );
        repo.write("Log.java", text);
        repo.style(&["check", "Log.java"])
    };
    check("", &with_comment_of(130)).success();
    let long = with_comment_of(131);
    check("", &long).exits(1).prints("130 columns");
    check(&property("ignorePattern", r"^\s*//"), &long).success();

    repo.write(".style.toml", "line-limit = 140");
    check("", &long).success();
    (repo.style(&["status"])).prints("140 columns for java, from .style.toml");
}

#[test]
fn a_limit_that_the_code_ignores_does_not_hold() {
    let repo = TestRepo::with_sample();
    repo.write("checkstyle.xml", checkstyle(&property("max", 30)));
    repo.write("Log.java", with_comment_of(50));
    repo.style(&["check", "Log.java"]).success();
    (repo.style(&["status"])).prints("checkstyle.xml asks for 30, which the code plainly ignores");
}

#[test]
fn a_broken_file_is_named_and_passed_over() {
    let repo = TestRepo::with_sample();
    repo.write("checkstyle.xml", r#"<module name="Checker">"#);
    repo.write(".clang-format", "ColumnLimit: [");
    repo.write("Log.java", with_comment_of(50));
    (repo.style(&["check", "Log.java"]).success())
        .says("no line limit is taken from checkstyle.xml: it is not valid XML")
        .says("no line limit is taken from .clang-format");
}

#[test]
fn a_file_that_git_excludes_costs_no_notice_about_its_linter() {
    let repo = TestRepo::with_sample();
    repo.style(&["learn"]).success();
    repo.write(".gitattributes", "Made.java linguist-generated\n");
    repo.write(".clang-format", ": [");
    repo.write("src/Made.java", crate::sample::MESSY);
    let alone = repo.style(&["check", "src/Made.java"]).success();
    assert!(!alone.stderr.contains(".clang-format"), "{}", alone.stderr);
    let with_another = repo.style(&["check", "src/Made.java", "src/Crane.java"]);
    with_another.success().says(".clang-format");
}
