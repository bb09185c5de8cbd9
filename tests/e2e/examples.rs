//! A team changes a habit by showing it.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::lsp_client::{Editor, apply};
use crate::test_repo::TestRepo;

/// An example in the sample's own style.
const EXAMPLE: &str = "\
class Style
{
  int first( int a )
  {
    if( a > 0 )
    {
      return second( a, 1 );
    }
    return 0;
  }

  void second( int a, int b )
  {
    rest( a, b );
  }
}
";

/// Code in that style, with constructs that the example lacks.
const CODE: &str = "\
package harbour;

public class Buoy
{
  public int flash( int a, int b )
  {
    while( a > b )
    {
      if( a > 1 )
      {
        a = dim( a, b );
      }
    }
    return b;
  }

  public void rest()
  {
    dim( 1, 2 );
  }
}
";

fn show(repo: &TestRepo, example: &str) {
    repo.write(".style.toml", "examples = ['Style.java']");
    repo.write("Style.java", example);
}

fn formatted(repo: &TestRepo, name: &str, text: &str) -> String {
    let run = repo.style_with_input(&["format", "--stdin-filename", name], text);
    run.success().stdout
}

fn spaced_if(text: &str) -> String {
    text.replace("if(", "if (")
}

fn indented_with(text: &str, step: &str) -> String {
    let line = |line: &str| {
        let code = line.trim_start_matches(' ');
        step.repeat((line.len() - code.len()) / 2) + code
    };
    text.split_inclusive('\n').map(line).collect()
}

fn with_braces_joined(text: &str) -> String {
    let join = |line: &str| match line.trim() {
        "{" => " {".to_owned(),
        _ => format!("\n{line}"),
    };
    text.lines().map(join).collect::<String>()[1..].to_owned() + "\n"
}

#[test]
fn one_habit_changes_and_no_other() {
    let repo = TestRepo::with_sample();
    let flips: [fn(&str) -> String; 7] = [
        str::to_owned,
        spaced_if,
        with_braces_joined,
        |text| indented_with(text, "    "),
        |text| indented_with(text, "\t"),
        |text| text.replace("( ", "(").replace(" )", ")"),
        |text| text.replace("}\n\n", "}\n\n\n"),
    ];
    for flip in flips {
        show(&repo, &flip(EXAMPLE));
        let expected = flip(CODE);
        assert_eq!(formatted(&repo, "Buoy.java", CODE), expected);
        repo.write("Buoy.java", &expected);
        repo.style(&["check", "Buoy.java"]).success();
    }
}

#[test]
fn it_is_so_in_every_language() {
    let tight_commas = (", ", ",");
    let functions = ["c", "cpp", "cs", "go", "js", "kt", "py", "rs", "ts"];
    let functions = functions.map(|ending| ("languages/styles", ending, tight_commas));
    let files = [
        ("grammars", "g4", (" ?", "?")),
        ("grammars", "quorum", (" = ", "=")),
        ("grammars", "sql", tight_commas),
    ];
    for (folder, ending, (old, new)) in functions.into_iter().chain(files) {
        let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
        let code = fs::read_to_string(tests.join(folder).join(format!("sample.{ending}"))).unwrap();
        let code = code.trim_end().to_owned() + "\n";
        let (repo, name) = (TestRepo::new(), format!("new.{ending}"));
        let comment = if ending == "py" { "# N" } else { "/* N */" };
        for number in 0..24 {
            let comment = comment.replace('N', &number.to_string());
            repo.write(format!("s{number}.{ending}"), format!("{comment}\n{code}"));
        }
        repo.commit_all("Add the samples");
        assert_eq!(formatted(&repo, &name, &code), code);

        let flipped = code.replace(old, new);
        assert_ne!(flipped, code);
        repo.write(".style.toml", format!("examples = ['style.{ending}']"));
        repo.write(format!("style.{ending}"), &flipped);
        assert_eq!(formatted(&repo, &name, &code), flipped);
    }
}

#[test]
fn two_constructs_speak_for_their_kin() {
    let repo = TestRepo::with_sample();
    let example = EXAMPLE.replace(
        "    return 0;",
        "    for( int b : all )\n    {\n      rest( b );\n    }",
    );
    let both = spaced_if(&example).replace("for(", "for (");
    show(&repo, &both);
    let expected = spaced_if(CODE).replace("while(", "while (");
    assert_eq!(formatted(&repo, "Buoy.java", CODE), expected);
}

#[test]
fn a_wrap_shows_its_side_and_not_that_lines_must_wrap() {
    let repo = TestRepo::with_sample();
    let wrapped =
        |text: &str, at: &str, sign: &str| text.replace(at, &format!("return first{sign}second;"));
    let [before, after] = ["\n        + ", " +\n        "];
    for (shown, other) in [(before, after), (after, before)] {
        show(&repo, &wrapped(EXAMPLE, "return 0;", shown));
        let result = formatted(&repo, "Buoy.java", &wrapped(CODE, "return b;", other));
        assert_eq!(result, wrapped(CODE, "return b;", shown));
        let short = wrapped(CODE, "return b;", " + ");
        assert_eq!(formatted(&repo, "Buoy.java", &short), short);
    }
}

#[test]
fn a_body_does_not_follow_the_bracket_that_it_was_under() {
    let (repo, unbraced) = (
        TestRepo::with_sample(),
        "if( a > 1 )\n      b++;\n    return b;",
    );
    show(&repo, &spaced_if(EXAMPLE));
    let code = CODE.replace("return b;", unbraced);
    assert_eq!(formatted(&repo, "Buoy.java", &code), spaced_if(&code));
}

#[test]
fn a_comment_that_ends_a_block_stays_with_it() {
    let repo = TestRepo::with_styles(&["py"]);
    let code = "def f( a ):\n\treport( a )\n\t# Done.\n\ndef g( a ):\n\treport( a )\n\t# Done.\n";
    let example = code.replace("\t# Done.\n", "").replace("\n\n", "\n\n\n");
    repo.write(".style.toml", "examples = ['style.py']");
    repo.write("style.py", example.replace('\t', "  "));
    assert_eq!(formatted(&repo, "a.py", code), code.replace('\t', "  "));
}

#[test]
fn every_command_cites_the_example_and_none_learns_again() {
    let repo = TestRepo::with_sample();
    repo.style(&["learn"]).success();
    let (model, guide) = (
        repo.status()["model"].clone(),
        repo.style(&["describe"]).stdout,
    );
    show(&repo, &spaced_if(EXAMPLE));
    repo.write("Buoy.java", CODE);
    repo.style(&["check", "Buoy.java"])
        .exits(1)
        .prints("Style.java:5");
    (repo.style(&["explain", "Buoy.java:9"]))
        .prints("the example at Style.java:5")
        .prints("if ( a > 0 )");
    repo.style(&["status"]).prints("at Style.java:5: ");
    assert_eq!(repo.status()["model"], model);

    let is_old_habit = |line: &str| line.contains("no space") && line.contains("`if`");
    assert!(guide.lines().any(is_old_habit), "{guide}");
    let guide = repo.style(&["describe"]).prints("Style.java:5").stdout;
    assert!(!guide.lines().any(is_old_habit), "{guide}");

    let mut editor = Editor::start(&repo);
    editor.open("Buoy.java", CODE);
    let edits = editor.ask("formatting", "Buoy.java", json!({})).unwrap();
    assert_eq!(apply(CODE, &edits), spaced_if(CODE));
}

#[cfg(unix)]
#[test]
fn one_commit_changes_the_style_and_follows_it() {
    let repo = TestRepo::watched();
    repo.assert_daemon_answers();
    // The hook must not touch an example, even where that teaches nothing.
    let example = spaced_if(EXAMPLE).replace("return 0;", "return 0;   ");
    show(&repo, &spaced_if(EXAMPLE));
    repo.stage("Buoy.java", CODE);
    let run = repo.style(&["-v", "format", "--diff", "Buoy.java"]);
    run.says(crate::daemon_fixture::ANSWERED)
        .prints("+      if ( a > 1 )");
    repo.stage("Style.java", &example);
    repo.commit().success();
    assert_eq!(repo.committed("Buoy.java"), spaced_if(CODE));
    assert_eq!(repo.committed("Style.java"), example);
}

#[test]
fn examples_that_disagree_settle_only_what_they_agree_on() {
    let repo = TestRepo::with_sample();
    repo.write(".style.toml", "examples = ['One.java', 'Two.java']");
    repo.write("One.java", with_braces_joined(EXAMPLE));
    let other = indented_with(&spaced_if(EXAMPLE), "    ");
    repo.write("Two.java", format!("\n{}", with_braces_joined(&other)));
    let run = repo.style_with_input(&["format", "--stdin-filename", "Buoy.java"], CODE);
    let run = (run.success())
        .says("One.java:3 and Two.java:4 disagree on the space between `if` and `(`")
        .says("One.java:2 and Two.java:3 disagree on the indent of a block");
    assert_eq!(run.stdout, with_braces_joined(CODE));
}

#[test]
fn an_example_that_cannot_be_used_is_an_error() {
    let repo = TestRepo::with_sample();
    repo.write("../Outside.java", EXAMPLE);
    repo.write("Broken.java", "class Broken {\n  int = ;\n");
    repo.write("notes.txt", "if (a)");
    for (name, cause) in [
        ("Missing.java", "the example `Missing.java` does not exist"),
        ("../Outside.java", "is outside the repository"),
        ("Broken.java", "cannot be parsed: Broken.java:"),
        ("notes.txt", "is in no language"),
        (".git", "is not a plain file"),
    ] {
        repo.write(".style.toml", format!("examples = ['{name}']"));
        repo.style(&["check"]).exits(2).says(cause);
        repo.style(&["status"]).success().says(cause);
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../Outside.java", repo.path("Link.java")).unwrap();
        repo.write(".style.toml", "examples = ['Link.java']");
        repo.style(&["check"])
            .exits(2)
            .says("is outside the repository");
    }
}
