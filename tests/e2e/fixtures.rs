//! Runs each file of `tests/fixtures` through `style format`, in the sample's style.
//!
//! A fixture is the input, followed by what is expected of it:
//!
//! | Heading | What follows it |
//! | --- | --- |
//! | `//== formatted` | The whole result. |
//! | `//== contains` | A piece of the result, also from scratch. It may be repeated. |
//! | `//== unread` | The lines that the grammar cannot read, as the notice lists them. Without it there are none. |
//! | `//== refused` | The error, with the file named `A`. |
//!
//! With no heading, the input must stay as it is. Every result must also be stable, and the same code.

use std::fs;
use std::path::Path;

use style_engine::Language;

use crate::test_repo::TestRepo;

const HEADING: &str = "//== ";

struct Fixture<'a> {
    /// What the input is saved as.
    name: String,
    input: &'a str,
    sections: Vec<(&'a str, &'a str)>,
}

impl<'a> Fixture<'a> {
    fn parse(path: &Path, text: &'a str) -> Self {
        let mut parts = text.split(HEADING);
        Self {
            name: format!("A.{}", path.extension().unwrap().display()),
            input: parts.next().unwrap(),
            sections: parts.map(|part| part.split_once('\n').unwrap()).collect(),
        }
    }

    fn run(&self, repo: &TestRepo, options: &[&str]) {
        let command = [&["format", &self.name], options].concat();
        repo.write(&self.name, self.input);
        let run = repo.style(&command);
        let result = repo.read(&self.name);
        if let [("refused", message)] = self.sections[..] {
            run.exits(2).says(message);
            return assert_eq!(result, self.input);
        }
        let run = run.success();
        let notice = run.stderr.split_once("the grammar cannot read ");
        let unread = notice.and_then(|(_, rest)| rest.split_inclusive('\n').next());
        let expected = self
            .sections
            .iter()
            .find(|(heading, _)| *heading == "unread");
        // Formatting moves the lines, and from scratch more so.
        match options.is_empty() {
            true => assert_eq!(unread, expected.map(|(_, lines)| *lines)),
            false => assert_eq!(unread.is_some(), expected.is_some()),
        }
        assert_same_code(&self.name, self.input, &result);
        repo.style(&command).success();
        assert_eq!(repo.read(&self.name), result, "a second run changed it");

        if self.sections.is_empty() && options.is_empty() {
            assert_eq!(result, self.input);
        }
        for &(heading, text) in &self.sections {
            match heading {
                "formatted" if options.is_empty() => assert_eq!(result, text),
                "formatted" | "unread" => {}
                "contains" => {
                    let piece = text.strip_suffix('\n').unwrap();
                    assert!(result.contains(piece), "no {piece:?} in:\n{result}");
                }
                _ => panic!("unknown heading {heading:?}"),
            }
        }
    }
}

/// Compares the visible characters too, so that a fault in the engine's guard cannot hide one elsewhere.
#[track_caller]
pub fn assert_same_code(name: &str, before: &str, after: &str) {
    let ink = |text: &str| text.split_ascii_whitespace().collect::<String>();
    assert_eq!(ink(before), ink(after));
    let language = Language::for_path(Path::new(name)).unwrap();
    assert!(
        language.same_code(before.as_bytes(), after.as_bytes()),
        "{after}"
    );
}

#[test]
fn each_fixture_gives_what_it_expects() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    run_folder(&TestRepo::with_sample(), &folder);
}

/// Runs the fixtures of a folder in the style of a repository.
pub fn run_folder(repo: &TestRepo, folder: &Path) {
    let mut failed = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let text = fs::read_to_string(&path).unwrap();
        for options in [&[][..], &["--from-scratch"]] {
            println!("{} {options:?}", path.display());
            let run = || Fixture::parse(&path, &text).run(repo, options);
            if std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).is_err() {
                failed.push((path.file_name().unwrap().to_owned(), options));
            }
        }
    }
    assert_eq!(failed, []);
}
