//! For any split of an edit into staged and unstaged parts, nothing is lost and `check` agrees.

use std::cell::Cell;

use proptest::array::{uniform2, uniform8};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::hook_fixture::{GAUGE, PLAIN, gauge};
use crate::test_repo::TestRepo;

const CASES: u32 = 24;

/// `#` becomes a number that is unique to the edit.
const STATEMENTS: [&str; 6] = [
    "    int v#=Math.max(a,#);\n",
    "int v# = a+#;\n",
    "    if (a>#) { return b; }\n",
    "    if(a>#) {\n        b++;\n    }\n",
    "    int v# = #;   int w# = a;\n",
    "    int v# = Math.min( a, # );\n",
];

/// The staged text, the work tree's, and the lines that only the work tree has.
/// `edits` has, for each variable of the gauge, a way to split its edit and two statements to edit it with.
fn split_edit(edits: [(u8, [&str; 2]); 8]) -> (String, String, Vec<String>) {
    let mut edits = edits.into_iter();
    let (mut staged, mut work, mut unstaged) = (String::new(), String::new(), Vec::new());
    for (number, line) in gauge(PLAIN, PLAIN).split_inclusive('\n').enumerate() {
        let edit = line.starts_with("    int").then(|| edits.next()).flatten();
        let Some((choice, [first, second])) = edit else {
            staged += line;
            work += line;
            continue;
        };
        let first = first.replace('#', &(number + 100).to_string());
        let second = second.replace('#', &(number + 200).to_string());
        let (in_index, in_work) = match choice {
            0 => (first.clone(), first),
            1 => (first.clone() + line, first + line),
            2 => (line.into(), second.clone() + line),
            3 => (first, second.clone()),
            4 => (first.clone(), first + &second),
            5 => (first, String::new()),
            _ => (line.into(), line.into()),
        };
        if in_work.contains(&second) {
            let own = second
                .lines()
                .filter(|line| line.contains(char::is_numeric));
            unstaged.extend(own.map(|line| format!("\n{line}\n")));
        }
        staged += &in_index;
        work += &in_work;
    }
    (staged, work, unstaged)
}

fn without_whitespace(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn no_split_of_an_edit_loses_text() {
    let repo = TestRepo::hooked();
    repo.git(&["switch", "-c", "topic"]);
    let rewrites = Cell::new(0);
    let config = ProptestConfig {
        cases: CASES,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    proptest!(config, |(edits in uniform8((0..8_u8, uniform2(select(&STATEMENTS)))))| {
        let (staged, work, unstaged) = split_edit(edits);
        repo.git(&["reset", "--hard", "main"]);
        repo.stage(GAUGE, &staged);
        repo.write(GAUGE, &work);
        repo.git(&["commit", "--allow-empty", "-m", "Edit"]);

        let (committed, left) = (repo.committed(GAUGE), repo.read(GAUGE));
        assert_eq!(without_whitespace(&committed), without_whitespace(&staged));
        assert_eq!(without_whitespace(&left), without_whitespace(&work));
        for line in unstaged {
            assert!(left.contains(&line), "{line:?} is not in\n{left}");
        }

        if committed != staged {
            rewrites.update(|count| count + 1);
            repo.style(&["undo"]).success();
            assert_eq!((repo.staged(GAUGE), repo.read(GAUGE)), (staged, work));
        }
        repo.git(&["reset", "--hard"]);
        repo.style(&["check", "--base", "main"]).success();
    });
    assert!(rewrites.get() > CASES / 2);
}
