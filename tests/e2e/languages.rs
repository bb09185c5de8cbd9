//! Several languages in one repository, and what their meaning asks of partial formatting.

use std::fs;
use std::path::Path;

use crate::test_repo::TestRepo;

/// Copies of a language's sample in one file, and files of them: enough to learn from.
const COPIES: usize = 6;
const FILES: usize = 4;

impl TestRepo {
    /// Writes code in the style of `tests/languages/styles`, for each of its languages.
    fn write_styles(&self, extensions: &[&str]) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/languages/styles");
        for extension in extensions {
            let sample = fs::read_to_string(folder.join(format!("sample.{extension}"))).unwrap();
            for number in 0..FILES {
                let text = sample.repeat(COPIES).replace("10", &number.to_string());
                self.write(format!("lib/s{number}.{extension}"), text);
            }
        }
    }

    pub fn with_styles(extensions: &[&str]) -> Self {
        let repo = Self::new();
        repo.write_styles(extensions);
        repo.commit_all("Add the samples");
        repo
    }

    fn learned_languages(&self) -> Vec<String> {
        let models = self.status()["model"]["languages"].take();
        let name = |model: &serde_json::Value| model["language"].as_str().unwrap().to_owned();
        models.as_array().unwrap().iter().map(name).collect()
    }
}

#[test]
fn a_commit_needs_only_the_models_of_its_own_files() {
    let repo = TestRepo::with_styles(&["go", "py", "rs"]);
    repo.write("a.py", "report(a,b)\n");
    repo.git(&["add", "a.py"]);
    repo.style(&["format", "--staged"]).success();
    assert_eq!(repo.git(&["show", ":a.py"]).trim(), "report( a, b )");
    assert_eq!(repo.learned_languages(), ["python"]);

    repo.write("a.go", "func f(a int) {\nreport(a,b)\n}\n");
    repo.write("b.py", "report(b,a)\n");
    repo.git(&["add", "."]);
    repo.style(&["format", "--staged"]).success();
    assert_eq!(
        repo.read("a.go"),
        "func f( a int ) {\n  report( a, b )\n}\n"
    );
    assert_eq!(repo.read("b.py"), "report( b, a )\n");
    assert_eq!(repo.learned_languages(), ["go", "python"]);
}

#[test]
fn an_indented_block_moves_as_a_whole_or_not_at_all() {
    let repo = TestRepo::with_styles(&["py"]);
    let typed = "def f( a ):\n  if a:\n          a = b+1\n          report( a )\n  return a\n";
    let format = |lines: &str| {
        repo.write("a.py", typed);
        repo.style(&["format", "--from-scratch", "--lines", lines, "a.py"])
            .success();
        repo.read("a.py")
    };
    let spaced = typed.replace("b+1", "b + 1");
    assert_eq!(format("1:3"), spaced);
    // The block around it stays with spaces, so tabs alone would not be deeper for Python.
    assert_eq!(format("3:4"), spaced);
    assert_eq!(
        format("1:5"),
        "def f( a ):\n\tif a:\n\t\ta = b + 1\n\t\treport( a )\n\treturn a\n"
    );
}

#[test]
fn arguments_stay_that_a_macro_of_another_file_quotes() {
    let repo = TestRepo::with_styles(&["c"]);
    repo.write(
        "quote.h",
        "#define say(x) puts(#x)\n#define twice(x) x##x\n",
    );
    repo.write("trace.h", "#define trace(x) \\\n  say (x)\n");
    repo.commit_all("Add macros");
    repo.write(
        "a.c",
        "int f( int a )\n{\n  trace( a+b );\n  twice( a+b );\n}\n",
    );
    repo.style(&["format", "--from-scratch", "a.c"]).success();
    assert!(
        repo.read("a.c")
            .contains("trace( a+b );\n  twice( a + b );")
    );
}

#[test]
fn a_header_learns_from_the_sources_of_its_project() {
    for extension in ["c", "cpp"] {
        let repo = TestRepo::with_styles(&[extension]);
        repo.write("old.h", "int one( int a );\n");
        repo.commit_all("Add a header");
        repo.write("new.h", "int two( int a )\n{\n  report(a+b,a);\n}\n");
        for options in [&[][..], &["--corpus", "."]] {
            let run = repo.style(&[&["format", "--diff", "new.h"], options].concat());
            run.prints("+  report( a + b, a );");
        }
    }
}

#[test]
fn c_does_not_learn_from_the_cpp_beside_it() {
    let repo = TestRepo::with_styles(&["c", "cpp"]);
    repo.write("old.h", "int one( int a );\n");
    repo.commit_all("Add a header");
    repo.style(&["learn"]).success();
    assert_eq!(repo.status()["model"]["files"], 2 * FILES + 1);
}

#[test]
fn the_code_of_others_is_neither_learned_from_nor_found() {
    let repo = TestRepo::new();
    repo.write_styles(&["go"]);
    fs::rename(repo.path("lib"), repo.path("vendor")).unwrap();
    repo.write_styles(&["js"]);
    repo.commit_all("Add the samples");
    let typed = "report(a,b);\n";
    let others = ["web/node_modules/a.js", "a.min.js"];
    for path in others.into_iter().chain(["a.js"]) {
        repo.write(path, typed);
    }
    repo.style(&["format"]).success();
    assert_eq!(repo.read("a.js"), "report( a, b );\n");
    assert_eq!(others.map(|path| repo.read(path)), [typed; 2]);
    repo.style(&["learn"]).success();
    assert_eq!(repo.learned_languages(), ["javascript"]);
}
