//! The formats of `style check`, each read back as its own reader would.

use serde_json::Value;

use crate::sample::MESSY;
use crate::test_repo::TestRepo;

const FORMATS: [&str; 8] = [
    "text",
    "concise",
    "json",
    "github",
    "gitlab",
    "sarif",
    "checkstyle",
    "rdjson",
];

/// Characters of one to four bytes, a comment that moves, blanks at a line's end, and mixed line endings.
const AWKWARD: &str = "package harbour;\r\n\r\npublic class Buoy {  \r\n\
    \t\t/**\r\n\t\t * Blinks.\r\n\t\t */\r\n\
    \t\tvoid flash(int a,int b) {\n  log(\"é€𐐀\",a,b); }\r\n}\r\n";

fn repo_with(path: &str, text: impl AsRef<[u8]>) -> TestRepo {
    let repo = TestRepo::with_sample();
    repo.write(path, text);
    repo
}

fn report(repo: &TestRepo, format: &str, code: i32) -> String {
    repo.style(&["check", "--output-format", format])
        .exits(code)
        .stdout
}

fn parsed(repo: &TestRepo, format: &str, code: i32) -> Value {
    serde_json::from_str(&report(repo, format, code)).unwrap()
}

/// Applies the fix of each item. `fields` point to its start's line and column, its end's, and its text.
fn apply(text: &str, items: &Value, fields: [&str; 5], width: fn(char) -> usize) -> String {
    let offset = |line: &Value, column: &Value| {
        let lines = text
            .split_inclusive('\n')
            .take(line.as_u64().unwrap() as usize - 1);
        let mut offset = lines.map(str::len).sum();
        let mut left = column.as_u64().unwrap() as usize - 1;
        while left > 0 {
            let character = text[offset..].chars().next().unwrap();
            (offset, left) = (offset + character.len_utf8(), left - width(character));
        }
        offset
    };
    let mut result = text.to_owned();
    for item in items.as_array().unwrap().iter().rev() {
        let [a, b, c, d, new] = fields.map(|field| item.pointer(field).unwrap());
        result.replace_range(offset(a, b)..offset(c, d), new.as_str().unwrap());
    }
    result
}

#[test]
fn the_fixes_of_each_format_make_what_the_patch_makes() {
    let repo = repo_with("Buoy.java", AWKWARD);
    let [json, sarif, rdjson] = ["json", "sarif", "rdjson"].map(|format| parsed(&repo, format, 1));
    repo.write(
        "fix.patch",
        repo.style(&["check", "--diff"]).exits(1).stdout,
    );
    repo.git(&["apply", "fix.patch"]);
    let fixed = repo.read("Buoy.java");
    assert!(fixed.contains("log( \"é€𐐀\", a, b );"), "{fixed}");
    repo.style(&["check"]).success();

    let check = |items: &Value, prefix: &str, fields: [&str; 5], width| {
        let fields = fields.map(|field| format!("{prefix}/{field}"));
        assert_eq!(
            apply(AWKWARD, items, fields.each_ref().map(String::as_str), width),
            fixed,
            "{prefix}"
        );
    };
    check(
        &json["findings"],
        "/fix",
        [
            "start/line",
            "start/column",
            "end/line",
            "end/column",
            "text",
        ],
        |_| 1,
    );
    check(
        &sarif["runs"][0]["results"],
        "/fixes/0/artifactChanges/0/replacements/0",
        [
            "deletedRegion/startLine",
            "deletedRegion/startColumn",
            "deletedRegion/endLine",
            "deletedRegion/endColumn",
            "insertedContent/text",
        ],
        |_| 1,
    );
    check(
        &rdjson["diagnostics"],
        "/suggestions/0",
        [
            "range/start/line",
            "range/start/column",
            "range/end/line",
            "range/end/column",
            "text",
        ],
        char::len_utf8,
    );
}

#[test]
fn every_format_gives_the_count_and_a_real_precedent() {
    let repo = TestRepo::with_sample();
    repo.replace("src/Crane.java", "Crane( int", "Crane(int");
    let precedent = &parsed(&repo, "json", 1)["findings"][0]["precedent"];
    let [times, out_of, line] =
        ["times", "out_of", "line"].map(|field| precedent[field].as_u64().unwrap());
    let path = precedent["path"].as_str().unwrap();
    assert!((2..=out_of).contains(&times), "{precedent}");
    let committed = repo.git(&["show", &format!("main:{path}")]);
    assert!(
        committed
            .lines()
            .nth(line as usize - 1)
            .unwrap()
            .contains("( "),
        "{precedent}"
    );

    let words = format!("done this way {times} times out of {out_of}, as at {path}:{line}");
    for format in FORMATS.into_iter().filter(|&format| format != "json") {
        assert!(report(&repo, format, 1).contains(&words), "{format}");
    }
    let related = &parsed(&repo, "sarif", 1)["runs"][0]["results"][0]["relatedLocations"][0];
    assert_eq!(related["physicalLocation"]["region"]["startLine"], line);
    let related = &parsed(&repo, "rdjson", 1)["diagnostics"][0]["related_locations"][0];
    assert_eq!(related["location"]["path"], path);
}

#[cfg(unix)]
#[test]
fn a_name_cannot_pass_for_a_workflow_command() {
    let repo = repo_with("::error::a.java", MESSY);
    assert!(report(&repo, "concise", 1).starts_with("./::error::a.java:"));
}

#[test]
fn a_file_in_utf16_is_reported_by_its_characters() {
    let wide: Vec<u8> = format!("\u{feff}{AWKWARD}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let repo = repo_with("Buoy.java", AWKWARD);
    let plain = parsed(&repo, "json", 1);
    repo.write("Buoy.java", wide);
    assert_eq!(parsed(&repo, "json", 1)["findings"], plain["findings"]);
}

#[cfg(unix)]
#[test]
fn names_and_code_are_escaped_as_each_format_demands() {
    let name = "a b,c:d%0A<&\"\n\u{1b}\u{9b}é.java";
    let repo = repo_with(name, MESSY);
    for format in FORMATS {
        assert!(
            !report(&repo, format, 1).contains(['\u{1b}', '\u{9b}']),
            "{format}"
        );
    }

    let github = report(&repo, "github", 1);
    assert!(
        github.lines().all(|line| line.starts_with("::")),
        "{github}"
    );
    assert!(github.contains(",file=a b%2Cc%3Ad%250A<&\"%0A"), "{github}");
    assert!(github.ends_with("::notice title=style::To fix them, run: style format --base main\n"));

    let xml = report(&repo, "checkstyle", 1);
    assert!(
        xml.contains("<file name=\"a b,c:d%0A&lt;&amp;&quot;&#10;\u{fffd}&#155;é.java\">"),
        "{xml}"
    );

    let result = &parsed(&repo, "sarif", 1)["runs"][0]["results"][0];
    assert_eq!(
        result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"],
        "a%20b%2Cc%3Ad%250A%3C%26%22%0A%1B%C2%9B%C3%A9.java"
    );
    assert!(result["message"]["text"].as_str().unwrap().contains("`{{`"));

    assert_eq!(parsed(&repo, "json", 1)["findings"][0]["path"], name);
    assert_eq!(parsed(&repo, "gitlab", 1)[0]["location"]["path"], name);
    assert_eq!(
        parsed(&repo, "rdjson", 1)["diagnostics"][0]["location"]["path"],
        name
    );

    repo.write(
        "fix.patch",
        repo.style(&["check", "--diff"]).exits(1).stdout,
    );
    repo.git(&["apply", "fix.patch"]);
    repo.style(&["check"]).success();
}

#[test]
fn a_clean_branch_gives_an_empty_report_and_a_broken_file_is_in_it() {
    let repo = TestRepo::with_sample();
    let empty = Value::Array(Vec::new());
    assert_eq!(parsed(&repo, "gitlab", 0), empty);
    assert_eq!(parsed(&repo, "rdjson", 0)["diagnostics"], empty);
    assert_eq!(parsed(&repo, "sarif", 0)["runs"][0]["results"], empty);
    assert!(report(&repo, "checkstyle", 0).ends_with("\">\n</checkstyle>\n"));
    assert_eq!(report(&repo, "github", 0), "");

    repo.write("lib/Broken.java", "class {");
    for format in &FORMATS[2..] {
        assert!(
            report(&repo.at("src"), format, 2).contains("lib/Broken.java"),
            "{format}"
        );
    }
    let run = &parsed(&repo, "sarif", 2)["runs"][0];
    assert_eq!(run["invocations"][0]["executionSuccessful"], true);
    let (result, rules) = (&run["results"][0], &run["tool"]["driver"]["rules"]);
    assert_eq!(result["ruleId"], "unchecked");
    let index = result["ruleIndex"].as_u64().unwrap() as usize;
    assert_eq!(rules[index]["id"], "unchecked");
}

#[test]
fn gitlabs_fingerprints_are_distinct_and_survive_a_move() {
    let repo = repo_with("Buoy.java", MESSY.replace("int b)", "int b,int c)"));
    let fingerprints = || -> Vec<String> {
        let issues = parsed(&repo, "gitlab", 1);
        let issues = issues.as_array().unwrap().iter();
        issues
            .map(|issue| issue["fingerprint"].to_string())
            .collect()
    };
    let mut before = fingerprints();
    repo.replace("Buoy.java", "package", "// A buoy.\npackage");
    assert_eq!(fingerprints(), before);

    // A finding of the same kind above them must not take over the name of one.
    repo.replace(
        "Buoy.java",
        "        if (",
        "        dim( a,b );\n        if (",
    );
    repo.replace("Buoy.java", "return b;", "return f( b,a );");
    let with_both = fingerprints();
    repo.replace("Buoy.java", "dim( a,b )", "dim( a, b )");
    assert!(fingerprints().len() < with_both.len());
    assert_eq!(fingerprints().last(), with_both.last());

    let count = before.len();
    before.sort();
    before.dedup();
    assert_eq!(before.len(), count);
}

#[test]
fn a_finding_costs_no_more_on_an_enormous_line() {
    let line = |calls| {
        format!(
            "class Long {{ void run() {{ {} }} }}\n",
            "f(a,b);".repeat(calls)
        )
    };
    let repo = TestRepo::with_sample();
    for format in FORMATS {
        let [small, large] = [200, 800].map(|calls| {
            repo.write("Long.java", line(calls));
            report(&repo, format, 1).len()
        });
        assert!(
            (3 * small..5 * small).contains(&large),
            "{format}: {small} to {large}"
        );
    }

    let (text, concise) = (report(&repo, "text", 1), report(&repo, "concise", 1));
    assert_eq!(text.matches('^').count(), concise.lines().count());
    let (last_place, _) = concise.lines().last().unwrap().split_once(": ").unwrap();
    assert!(
        text.contains(&format!("--> {last_place}\n")),
        "{last_place}"
    );
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let repo = repo_with("Buoy.java", MESSY);
    let forced = repo.with_env(&[("CLICOLOR_FORCE", "1")]);
    let has_colour = |repo: &TestRepo, format| report(repo, format, 1).contains('\u{1b}');
    assert!(!has_colour(&repo, "text"));
    assert!(has_colour(&forced, "text"));
    assert!(!has_colour(&forced.with_env(&[("NO_COLOR", "1")]), "text"));
    assert!(
        FORMATS[1..]
            .iter()
            .all(|format| !has_colour(&forced, format))
    );
}
