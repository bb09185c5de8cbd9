//! Columns that a team lines up, tabs of eight columns, and other habits of C and Go.

use crate::test_repo::TestRepo;

const FILES: usize = 6;

const STRUCT: &str = "
type CraneN struct {
\tid       int
\tcapacity float64
\tberth    string
}

func liftN(load int) int {
\ttotal := load + N
\treport(total, load)
\treturn total
}
";

const FUNCTION: &str = "
struct craneN {
\tint\t\tid;
\tunsigned long\tcapacity;
\tchar\t\tmark;
};

int liftN(char *name, int load)
{
\tchar *mark = name;
\tif (load > N) {
\t\tload = 9;
retry:
\t\treport_it(name,
\t\t\t  load);
\t}
\tload = 0;
out:
\tload = 1;
\tif (load > 90) {
\t\tgoto out;
\t}
\treturn load;
}
";

/// A repository whose files each hold numbered copies of some code.
fn repo_of(extension: &str, head: &str, code: &str) -> TestRepo {
    let repo = TestRepo::new();
    for file in 0..FILES {
        let copies = (0..4).map(|copy| code.replace('N', &format!("{file}{copy}")));
        let text = head.to_owned() + &copies.collect::<String>();
        repo.write(format!("lib/s{file}.{extension}"), text);
    }
    repo.commit_all("Add the samples");
    repo
}

fn go_repo() -> TestRepo {
    repo_of("go", "package port\n", STRUCT)
}

/// Each file lines some structs up, and leaves as many ragged.
fn partly_ragged_go_repo() -> TestRepo {
    let ragged = "\ntype QuayN struct {\n\tid int\n\tlength int\n}\n";
    repo_of("go", "package port\n", &(STRUCT.to_owned() + ragged))
}

/// It has comments after statements, and none after fields.
fn commented_go_repo() -> TestRepo {
    let code = STRUCT.replace("load)\n", "load) // Once.\n");
    repo_of("go", "package port\n", &code)
}

fn go_file(fields: &[&str]) -> String {
    let fields = fields.join("\n\t");
    format!("package port\n\ntype Ship struct {{\n\t{fields}\n}}\n")
}

#[test]
fn new_rows_are_lined_up_where_the_team_does() {
    let repo = go_repo();
    let lined_up = go_file(&["name    string", "tonnage int", "at      Berth"]);
    for mode in [
        &["format", "a.go"][..],
        &["format", "--from-scratch", "a.go"],
    ] {
        repo.write("a.go", go_file(&["name string", "tonnage int", "at Berth"]));
        repo.style(mode).success();
        assert_eq!(repo.read("a.go"), lined_up);
        repo.style(&["check", "a.go"]).success();
    }
}

#[test]
fn rows_stay_ragged_where_the_team_leaves_them() {
    let ragged = STRUCT
        .replace("id       ", "id ")
        .replace("berth    ", "berth ");
    let repo = repo_of("go", "package port\n", &ragged);
    let typed = go_file(&["name string", "tonnage int", "at Berth"]);
    repo.write("a.go", &typed);
    repo.style(&["format", "--from-scratch", "a.go"]).success();
    assert_eq!(repo.read("a.go"), typed);
}

#[test]
fn an_added_row_joins_its_column_with_a_reason() {
    let repo = go_repo();
    repo.replace(
        "lib/s0.go",
        "\tberth    string\n",
        "\tberth    string\n\tat Berth\n",
    );
    repo.style(&["check"])
        .exits(1)
        .prints("`Berth`, found 1 space: it lines up with the row above")
        .prints("48 times out of 48");
    repo.style(&["explain", "lib/s0.go:7"])
        .success()
        .prints("Does `Berth` line up with the row above?")
        .prints("Formatting makes it: lined up, after a gap of 7 columns.");
    repo.style(&["describe"])
        .success()
        .prints("Pad neighbouring fields so that their parts line up.");
    repo.style(&["format"]).success();
    assert!(repo.read("lib/s0.go").contains("\tat       Berth\n"));
}

#[test]
fn a_row_too_wide_for_its_column_moves_no_other_line_and_passes_the_check() {
    let repo = go_repo();
    repo.replace(
        "lib/s0.go",
        "\tberth    string\n",
        "\tberth    string\n\tdisplacement int\n",
    );
    let typed = repo.read("lib/s0.go");
    repo.git(&["add", "."]);
    repo.style(&["format", "--staged"]).success();
    assert_eq!(repo.read("lib/s0.go"), typed);
    repo.style(&["check"]).success();
    repo.style(&["check", "lib/s0.go"]).success();
}

#[test]
fn wide_tabs_labels_and_pointers_follow_the_corpus() {
    let repo = repo_of("c", "", FUNCTION);
    repo.style(&["describe"])
        .success()
        .prints("| unsigned long   capacity;\n")
        .prints("| char            mark;\n");
    let typed = "struct ship {\n\tshort id;\n\tstruct berth at;\n};\n\n\
        int moor(char* name, int load)\n{\n\tif (load > 1) {\n\t\tload = 1;\n\t\tagain:\n\
        \t\treport_it(name,\n\t\tload);\n\t}\n\treturn load;\n}\n";
    let expected = "struct ship {\n\tshort\t\tid;\n\tstruct berth\tat;\n};\n\n\
        int moor(char *name, int load)\n{\n\tif (load > 1) {\n\t\tload = 1;\nagain:\n\
        \t\treport_it(name,\n\t\t\t  load);\n\t}\n\treturn load;\n}\n";
    repo.write("a.c", typed.replace("\t\tagain", "again"));
    repo.style(&["format", "a.c"]).success();
    assert_eq!(repo.read("a.c"), expected);
    repo.write("a.c", typed);
    repo.style(&["format", "--from-scratch", "a.c"]).success();
    assert_eq!(repo.read("a.c"), expected);
}

#[test]
fn signs_hang_out_of_a_column_where_the_corpus_lets_them() {
    let code = "\nstruct craneN {\n\tint\t\t id;\n\tchar\t\t*name;\n\tstruct point\t load;\n\tint\t\t age;\n};\n";
    let repo = repo_of("c", "", code);
    repo.write(
        "a.c",
        "struct ship {\n\tint at;\n\tunsigned char *flag;\n};\n",
    );
    repo.style(&["format", "--from-scratch", "a.c"]).success();
    assert_eq!(
        repo.read("a.c"),
        "struct ship {\n\tint\t\t at;\n\tunsigned char\t*flag;\n};\n"
    );
}

#[test]
fn a_comment_line_ends_a_column_where_it_does_in_the_corpus() {
    let code = STRUCT.replace("string\n", "string\n\t// Seldom set.\n\tby Owner\n");
    let repo = repo_of("go", "package port\n", &code);
    repo.write(
        "a.go",
        go_file(&["name string", "tonnage int", "// Where.", "at Berth"]),
    );
    repo.style(&["format", "a.go"]).success();
    let expected = go_file(&["name    string", "tonnage int", "// Where.", "at Berth"]);
    assert_eq!(repo.read("a.go"), expected);
}

#[test]
fn where_lining_up_is_a_taste_only_a_column_that_was_made_is_joined() {
    let repo = partly_ragged_go_repo();
    let format = |fields: &[&str]| {
        repo.write("a.go", go_file(fields));
        repo.style(&["format", "a.go"]).success();
        repo.read("a.go")
    };
    let plain = ["name string", "tonnage int", "at Berth"];
    assert_eq!(format(&plain), go_file(&plain));
    assert_eq!(
        format(&["name    string", "at Berth", "tonnage int"]),
        go_file(&["name    string", "at      Berth", "tonnage int"])
    );
    let sticking_out = ["name    string", "displacement int", "tonnage int"];
    assert_eq!(format(&sticking_out), go_file(&sticking_out));
}

#[test]
fn a_label_among_the_statements_goes_to_its_own_place() {
    let repo = TestRepo::new();
    let plain = format!(
        "\nvoid stowN(int load)\n{{\n{}}}\n",
        "\tload = N;\n".repeat(20)
    );
    for file in 0..40 {
        let text = (FUNCTION.to_owned() + &plain).replace('N', &file.to_string());
        repo.write(format!("s{file}.c"), text);
    }
    repo.commit_all("Add the samples");
    let tidy = "int moor(int load)\n{\n\tload = 1;\nout:\n\tload = 2;\n\treturn load;\n}\n";
    repo.write("a.c", tidy.replace("out:", "\tout:"));
    repo.style(&["format", "a.c"]).success();
    assert_eq!(repo.read("a.c"), tidy);
}

#[test]
fn a_comment_is_spaced_like_other_comments_in_a_place_that_has_none() {
    let repo = commented_go_repo();
    repo.write("a.go", go_file(&["name string// Short."]));
    repo.style(&["format", "--from-scratch", "a.go"]).success();
    assert_eq!(repo.read("a.go"), go_file(&["name string // Short."]));
}

#[test]
fn a_row_that_cannot_move_does_not_drag_a_column_out_to_it() {
    let repo = partly_ragged_go_repo();
    let typed = go_file(&["name    string", "tonnage int", "displacement int"]);
    repo.write("a.go", &typed);
    repo.style(&["format", "--lines", "4:5", "a.go"]).success();
    assert_eq!(repo.read("a.go"), typed);
}

#[test]
fn the_last_line_of_a_tall_row_is_not_padded_like_a_row() {
    let code = "\nstruct craneN {\n\tint\t\tid;\n\tunsigned long\tload;\n\tint\t\t(*lift)(int,\n\t\t\t\t\tint);\n\tchar\t\tmark;\n};\n";
    let repo = repo_of("c", "", code);
    let typed = "struct ship {\n\tunsigned long\tload;\n\tenum {\n\t\tEMPTY\n\t} state;\n};\n";
    repo.write("a.c", typed);
    repo.style(&["format", "a.c"]).success();
    assert_eq!(repo.read("a.c"), typed);
}

#[test]
fn the_second_line_of_a_comment_moves_with_its_row_at_any_width_of_tab() {
    let repo = commented_go_repo();
    repo.write(
        "a.go",
        go_file(&["at int // In", "       // metres.", "tonnage int"]),
    );
    repo.style(&["format", "a.go"]).success();
    let expected = ["at      int // In", "            // metres.", "tonnage int"];
    assert_eq!(repo.read("a.go"), go_file(&expected));
}

#[test]
fn a_key_inside_a_value_is_in_no_column() {
    let keys = "\nvar quayN = Quay{\n\tID:     N,\n\tLength: Of{Metres: 2},\n\tAt:     1,\n}\n";
    let repo = repo_of("go", "package port\n", &(STRUCT.to_owned() + keys));
    let typed =
        "package port\n\nvar ship = Ship{\n\tOwner: Company{Name: 1},\n\tFlag:  Of{ID: 2},\n}\n";
    repo.write("a.go", typed);
    repo.style(&["format", "a.go"]).success();
    assert_eq!(repo.read("a.go"), typed);
}

#[test]
fn a_comment_that_ends_columns_of_one_kind_ends_those_of_another() {
    let more = "\ntype QuayN struct {\n\tid int\n\t// In metres.\n\tlength int\n}\n\nconst (\n\tlowN     = 1\n\thighestN = 2\n)\n";
    let repo = repo_of("go", "package port\n", &(STRUCT.to_owned() + more));
    let typed = "package port\n\nconst (\n\tebb = 1\n\t// At noon.\n\tflood = 2\n)\n";
    repo.write("a.go", typed);
    repo.style(&["format", "a.go"]).success();
    assert_eq!(repo.read("a.go"), typed);
}
