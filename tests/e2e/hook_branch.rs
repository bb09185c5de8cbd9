//! What the hook accepts, `check` accepts, over all the commits of a branch.

use std::env;

use fastrand::Rng;

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::TestRepo;

const BUOY: &str = "src/Buoy.java";

/// On a branch whose first commit has added [`sample::TIDY`].
fn branched() -> TestRepo {
    let repo = TestRepo::hooked();
    repo.git(&["switch", "-c", "topic"]);
    repo.stage(BUOY, sample::TIDY);
    repo.commit();
    repo
}

#[test]
fn a_deleted_blank_line_is_put_back() {
    let repo = branched();
    let berth = repo.read("src/Berth.java").replace("Berth", "Buoy");
    repo.stage(BUOY, &berth);
    repo.commit();
    repo.stage(
        BUOY,
        berth.replace("\n\n  public int length", "\n  public int length"),
    );
    repo.stage("notes.txt", "More");
    repo.commit();
    assert_eq!(repo.committed(BUOY), berth);
    repo.assert_clean();
    repo.style(&["check"]).success();
}

#[test]
fn lines_that_a_deletion_displaces_are_mended_or_reported() {
    let unwrapped =
        |body| sample::TIDY.replace("    if( a > b )\n    {\n      return a;\n    }\n", body);
    let repo = branched();
    repo.write(".style.toml", "hook = \"check\"\n");
    repo.stage(BUOY, unwrapped("      return a;\n"));
    repo.try_git(&["commit", "-m", "Edit"]).exits(1).says(BUOY);
    repo.style(&["format", "--staged"]).success();
    repo.commit();
    assert_eq!(repo.committed(BUOY), unwrapped("    return a;\n"));
    repo.style(&["check"]).success();
}

#[test]
fn lines_that_came_with_a_syntax_error_are_formatted_once_it_is_mended() {
    let repo = branched();
    repo.stage(GAUGE, gauge(MESSY, PLAIN) + "}\n");
    repo.commit().says("warning");
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
}

#[test]
fn a_new_file_that_moves_under_another_style_follows_it() {
    let repo = TestRepo::new().add_gauge();
    for (name, text) in sample::files() {
        repo.write(format!("tabs/{name}"), sample::in_tab_style(&text));
    }
    repo.commit_all("Add a second style");
    let repo = repo.init();
    repo.git(&["switch", "-c", "topic"]);
    repo.stage(BUOY, sample::TIDY);
    repo.commit();
    repo.git(&["mv", BUOY, "tabs"]);
    repo.style(&["check"]).exits(1);
    repo.commit();
    assert!(repo.committed("tabs/Buoy.java").contains("\n\tpublic int"));
    repo.style(&["check"]).success();
}

#[test]
fn what_was_committed_past_the_hook_stays() {
    let repo = branched();
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.commit_all("On purpose");
    repo.stage(GAUGE, gauge(MESSY, MESSY));
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(MESSY, TIDY));
}

#[test]
fn a_commit_follows_a_new_style_that_has_not_been_learned_yet() {
    for only in ["src", "src/tabs"] {
        let repo = TestRepo::new().add_gauge();
        repo.write_sample("src/tabs");
        repo.commit_all("Add a folder");
        let repo = repo.init();
        for file in repo.git(&["ls-files", only]).lines() {
            repo.write(file, sample::in_tab_style(&repo.read(file)));
        }
        repo.with_env(&[("STYLE_SKIP", "1")]).commit_all("Restyle");
        repo.git(&["-c", "core.hooksPath=/dev/null", "switch", "-c", "topic"]);
        repo.stage("src/tabs/Buoy.java", sample::in_tab_style(sample::TIDY));
        repo.commit().says("learning");
        assert_eq!(
            repo.committed("src/tabs/Buoy.java"),
            sample::in_tab_style(sample::TIDY)
        );
        repo.style(&["check"]).success();
    }
}

/// `STYLE_TEST_BRANCHES` makes for a longer run.
const BRANCHES: u64 = 10;
const COMMITS: usize = 6;

const STATEMENTS: [&str; 6] = [
    "    total = Math.max( a, b );",
    "total=a+b;",
    "    if (a>b) { return; }",
    "    for( int i = 0; i < a; i++ )\n    {\n      a--;\n\n      b++;\n    }",
    "    call( a,\n          b );",
    "    // Why.\n    a++;",
];

const MEMBERS: [&str; 3] = [
    "  private int count;",
    "\n  public int size()\n  {\n    return 1;\n  }",
    "  void run(){go();}",
];

/// One edit that nearly always keeps the file valid, made with no care for the layout.
fn edit(text: &str, random: &mut Rng) -> String {
    let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
    let is_statement = |at: usize| {
        let before = lines[at.saturating_sub(1)].trim_end();
        lines[at].starts_with("    ")
            && lines[at].ends_with(';')
            && !lines[at].contains(['{', '}'])
            && (before.is_empty() || before.ends_with([';', '{', '}']))
    };
    let is_if = |at: usize| {
        let code = |at: usize| lines.get(at).map_or("", |line| line.trim());
        code(at).starts_with("if(")
            && (code(at + 1), code(at + 3)) == ("{", "}")
            && !code(at + 2).contains('{')
            && !code(at + 4).starts_with("else")
    };
    let kind = random.u8(..9);
    let fits = |&at: &usize| match kind {
        0 => lines[at].is_empty(),
        1 => is_if(at),
        2 => lines[at] == "  }",
        3 => true,
        _ => is_statement(at),
    };
    let places: Vec<_> = (0..lines.len()).filter(fits).collect();
    let Some(at) = random.choice(places) else {
        return text.to_owned();
    };
    match kind {
        0 | 4 => drop(lines.remove(at)),
        1 => [3, 1, 0]
            .into_iter()
            .for_each(|step| drop(lines.remove(at + step))),
        2 => lines.insert(at + 1, random.choice(MEMBERS).unwrap().into()),
        3 => lines.insert(at, String::new()),
        5 => lines[at] = format!("    if( a > 1 )\n    {{\n{}\n    }}", lines[at]),
        6 => lines[at] = lines[at].replacen(", ", ",\n", 1),
        _ => lines.insert(at, random.choice(STATEMENTS).unwrap().into()),
    }
    lines.join("\n") + "\n"
}

#[test]
fn check_accepts_every_commit_that_the_hook_lets_through() {
    let branches = env::var("STYLE_TEST_BRANCHES").map_or(BRANCHES, |it| it.parse().unwrap());
    let repo = TestRepo::hooked();
    let (samples, mut made) = (sample::files(), 0);
    for seed in 0..branches {
        let mut random = Rng::with_seed(seed);
        repo.git(&["switch", "--force", "-C", "topic", "main"]);
        let (name, text) = random.choice(&samples).unwrap();
        let path = format!("src/{}{name}", if random.bool() { "New" } else { "" });
        repo.write(&path, text);
        for commit in 0..COMMITS {
            let edits = random.usize(1..4);
            let typed = (0..edits).fold(repo.read(&path), |text, _| edit(&text, &mut random));
            repo.stage(&path, &typed);
            let run = repo.try_git(&["commit", "--allow-empty", "-m", "Edit"]);
            if run.code != Some(0) {
                run.says("nothing is left to commit");
                continue;
            }
            if run.stderr.contains("syntax error") {
                repo.git(&["reset", "--hard", "HEAD^"]);
                break;
            }
            made += 1;
            let ink = |text: &str| text.split_whitespace().collect::<String>();
            assert_eq!(ink(&repo.committed(&path)), ink(&typed));
            repo.assert_clean();
            let check = repo.style(&["check"]);
            let said = check.stdout + &check.stderr;
            assert_eq!(check.code, Some(0), "seed {seed}, commit {commit}:\n{said}");
        }
    }
    assert!(made > branches * COMMITS as u64 / 2);
}
