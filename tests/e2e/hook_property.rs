//! For any split of an edit into staged and unstaged parts, nothing is lost and `check` agrees.

use crate::hook_fixture::{GAUGE, PLAIN, gauge};
use crate::test_repo::TestRepo;

const SEEDS: u64 = 24;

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
fn split_edit(seed: u64) -> (String, String, Vec<String>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut staged, mut work, mut unstaged) = (String::new(), String::new(), Vec::new());
    for (number, line) in gauge(PLAIN, PLAIN).split_inclusive('\n').enumerate() {
        let mut statement = |offset: usize| {
            let template = STATEMENTS[random.usize(..STATEMENTS.len())];
            template.replace('#', &(number + offset).to_string())
        };
        let (first, second) = (statement(100), statement(200));
        let choice = line.starts_with("    int").then(|| random.u8(..8));
        let (in_index, in_work) = match choice {
            Some(0) => (first.clone(), first),
            Some(1) => (first.clone() + line, first + line),
            Some(2) => (line.into(), second.clone() + line),
            Some(3) => (first, second.clone()),
            Some(4) => (first.clone(), first + &second),
            Some(5) => (first, String::new()),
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
    let mut rewrites = 0;
    for seed in 0..SEEDS {
        let (staged, work, unstaged) = split_edit(seed);
        println!("seed {seed}\n{staged}\n{work}");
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
            rewrites += 1;
            repo.style(&["undo"]).success();
            assert_eq!((repo.staged(GAUGE), repo.read(GAUGE)), (staged, work));
        }
        repo.git(&["reset", "--hard"]);
        repo.style(&["check", "--base", "main"]).success();
    }
    assert!(rewrites > SEEDS / 2);
}
