//! `style explain`: its counts must be counts of the corpus, and its examples lines of it.

use crate::sample::{self, MESSY, TIDY};
use crate::test_repo::TestRepo;

/// Checks that each numbered line below a `FILE:LINE` is that line of the sample, and counts them.
#[track_caller]
pub fn real_lines(output: &str, marker: &str) -> usize {
    let (files, mut text, mut checked) = (sample::files(), None, 0);
    for line in output.lines().map(str::trim_start) {
        if let Some(place) = line.strip_prefix(marker) {
            let file = files
                .iter()
                .find(|(name, _)| place.starts_with(&format!("src/{name}:")));
            text = Some(&file.unwrap().1);
        } else if let Some((text, (number, shown))) = text.zip(line.split_once(" |"))
            && let Ok(number) = number.parse::<usize>()
        {
            assert_eq!(text.lines().nth(number - 1).unwrap().trim(), shown.trim());
            checked += 1;
        } else {
            text = None;
        }
    }
    checked
}

/// How often the sample has this text.
pub fn occurrences(text: &str) -> usize {
    let files = sample::files();
    files.iter().map(|file| file.1.matches(text).count()).sum()
}

#[test]
fn gives_the_decision_with_a_real_count_and_real_lines() {
    let repo = TestRepo::with_sample();
    repo.write("src/Buoy.java", TIDY.replace("if( a", "if ( a"));
    // Examples come from the base, whatever has happened to their files since.
    for (name, text) in sample::files() {
        repo.write(format!("src/{name}"), format!("\n\n{text}"));
    }
    let ifs = occurrences(" if(");
    let run = repo
        .at("src")
        .style(&["explain", "Buoy.java:7"])
        .success()
        .prints("How many spaces go between `if` and `(`?\n  at Buoy.java:7:8\n")
        .prints("|     if ( a > b )\n         |        ^\n")
        .prints("Typed: 1 space. Formatting makes it: no space.")
        .prints(" times as likely as 1 space, and it takes ")
        .prints(&format!("%  {ifs} of {ifs}\n"))
        .prints(&format!("%  0 of {ifs}\n"));
    assert_eq!(real_lines(&run.stdout, "- "), 3);
    assert_eq!(
        run.stdout.matches("| if( ").count() + run.stdout.matches("| else if( ").count(),
        3
    );
}

#[test]
fn explains_every_finding_of_check() {
    let repo = TestRepo::with_sample();
    repo.write("src/Buoy.java", MESSY);
    let report = repo
        .style(&["check", "--output-format", "json"])
        .exits(1)
        .json();
    let findings = report["findings"].as_array().unwrap();
    assert!(findings.len() > 8);
    for finding in findings {
        let place = format!("src/Buoy.java:{}:{}", finding["line"], finding["column"]);
        let run = repo
            .style(&["explain", &place])
            .success()
            .prints("Formatting makes it");
        assert!(real_lines(&run.stdout, "- ") > 0, "{place}");
        let precedent = &finding["precedent"];
        if !precedent.is_null() {
            run.prints(&format!(
                "  {} of {}\n",
                precedent["times"], precedent["out_of"]
            ));
        }
    }
}

#[test]
fn says_why_a_line_stays() {
    let repo = TestRepo::with_sample();
    repo.style(&["explain", "src/Crane.java:16"])
        .success()
        .prints("Stays as typed: 2 columns.\n  Why: that is the likeliest answer.");
    repo.write("Buoy.java", format!("// style: off\n{MESSY}"));
    repo.style(&["explain", "Buoy.java:4:19"])
        .success()
        .prints("formatting is switched off here");
    // A blank line belongs to the token after it.
    repo.style(&["explain", "Buoy.java:3"])
        .success()
        .prints("How many blank lines go before `public`?\n  at Buoy.java:4:1");
}

#[test]
fn a_place_that_cannot_be_explained_gets_the_reason() {
    let repo = TestRepo::with_sample();
    repo.write("Broken.java", "class {\n");
    repo.write("notes.txt", "hello\n");
    for (place, cause) in [
        ("src/Crane.java", "expected a file and a line"),
        ("src/Crane.java:999", "has no line 999"),
        ("src:1", "src: it is a folder"),
        ("Gone.java:1", "Gone.java: cannot read it"),
        ("Broken.java:1", "Broken.java:1:"),
        ("notes.txt:1", "no language that style knows"),
    ] {
        repo.style(&["explain", place]).exits(2).says(cause);
    }
}
