//! `style format --classifier paper`

use crate::test_repo::{Run, TestRepo};

const SQUEEZED: &str = "public class Buoy{private int lifts;\
    public int add(int more){if(more>0){lifts+=more;}return lifts;}}\n";

const LAID_OUT: &str = "\
public class Buoy
{
  private int lifts;

  public int add( int more )
  {
    if( more > 0 )
    {
      lifts += more;
    }
    return lifts;
  }
}
";

fn format(repo: &TestRepo, name: &str, flags: &[&str], input: &str) -> Run {
    let words = ["format", "--classifier", "paper", "--stdin-filename", name];
    repo.style_with_input(&[&words, flags].concat(), input)
}

/// A folder that has `text` as its only file, to be learned from.
fn corpus_of(name: &str, text: &str) -> TestRepo {
    let folder = TestRepo::plain_folder();
    folder.write(format!("corpus/{name}"), text);
    folder
}

#[test]
fn lays_a_file_out_from_a_folder_whatever_its_layout() {
    let folder = TestRepo::plain_folder();
    folder.write_sample("corpus");
    for input in [SQUEEZED, &SQUEEZED.replace(' ', "\n\n   "), LAID_OUT] {
        let run = format(&folder, "Buoy.java", &["--corpus", "corpus"], input);
        assert_eq!(run.success().stdout, LAID_OUT);
    }
}

#[test]
fn keeps_its_model_in_the_store_beside_the_default_one() {
    let repo = TestRepo::with_sample();
    repo.style(&["learn"]).success();
    let default = repo.status()["model"].clone();
    let trains = || {
        let run = format(&repo, "Buoy.java", &["-v"], SQUEEZED).success();
        assert_eq!(run.stdout, LAID_OUT);
        run.stderr.contains("training")
    };
    assert_eq!([trains(), trains()], [true, false]);
    assert_eq!(repo.status()["model"], default);

    repo.write("src/Buoy.java", LAID_OUT);
    repo.commit_all("Add a buoy");
    assert!(trains());
}

#[test]
fn changes_only_the_changed_lines_and_can_be_undone() {
    let repo = TestRepo::with_sample();
    repo.replace("src/Crane.java", "int lifts;", "int    lifts;");
    repo.commit_all("Slip");
    let committed = repo.read("src/Crane.java");
    repo.replace("src/Crane.java", "Crane( int", "Crane(int");
    let typed = repo.read("src/Crane.java");

    repo.style(&["format", "--classifier", "paper"]).success();
    assert_eq!(repo.read("src/Crane.java"), committed);
    repo.style(&["undo"]).success();
    assert_eq!(repo.read("src/Crane.java"), typed);
}

#[test]
fn splits_and_aligns_a_list_that_is_as_long_as_the_oversize_ones() {
    let class = |body: &str| format!("class A {{\n    void f() {{\n{body}    }}\n}}\n");
    let calls = "        g(a, b, c);
        go(firstOfSeveral,
           secondOfSeveral,
           thirdOfSeveral);
";
    let folder = corpus_of("A.java", &class(calls).repeat(12));
    let input = class("report(x,\ny,z);report(oneLongArgument,anotherLongOne,andTheLastOne);");
    let expected = "        report(x, y, z);
        report(oneLongArgument,
               anotherLongOne,
               andTheLastOne);
";
    let run = format(&folder, "B.java", &["--corpus", "corpus"], &input);
    assert_eq!(run.success().stdout, class(expected));
}

#[test]
fn a_closing_brace_follows_its_pair() {
    // Only a comment makes the two bodies differ, so only the opener's place can tell them apart.
    let methods = "    int f() { return 1; }\n    int g() { // why\n        return 1;\n    }\n";
    let class = |methods: &str| format!("class A {{\n{methods}}}\n");
    let folder = corpus_of("A.java", &class(methods).repeat(12));
    let input = "class A{int f(){return 1;}int g(){ // why\nreturn 1;}}\n";
    let run = format(&folder, "B.java", &["--corpus", "corpus"], input);
    assert_eq!(run.success().stdout, class(methods));
}

#[test]
fn keeps_the_blocks_of_python() {
    let folder = corpus_of("a.py", "def f(a):\n    return a + 1\n");
    let input = "if a:\n  if b:\n     c()\n  d()\ne()\n";
    let run = format(&folder, "b.py", &["--corpus", "corpus"], input).success();
    let indents: Vec<_> = (run
        .stdout
        .lines()
        .map(|line| line.len() - line.trim_start().len()))
    .collect();
    assert_eq!(indents, [0, 4, 8, 4, 0], "{}", run.stdout);
}

#[test]
fn trouble_leaves_the_text_as_it_was() {
    let empty = TestRepo::new();
    let run = format(&empty, "Buoy.java", &[], SQUEEZED);
    assert_eq!(run.success().says("too little java").stdout, SQUEEZED);

    let repo = TestRepo::with_sample();
    let run = format(&repo, "Buoy.java", &[], "class {");
    assert_eq!(run.exits(2).says("syntax error").stdout, "class {");
    let run = format(&repo, "Buoy.java", &["--model", "saved"], SQUEEZED);
    assert_eq!(
        run.exits(2).says("only the default classifier").stdout,
        SQUEEZED
    );
}
