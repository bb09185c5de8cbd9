//! The queries of docs/store.md, run as they stand there.

use std::collections::BTreeSet;

use sqlx::sqlite::{SqliteConnectOptions, SqliteRow};
use sqlx::{ConnectOptions, Row};

use crate::sample::TIDY;
use crate::store::{STORE, sql};
use crate::test_repo::TestRepo;

/// The rows of the page's query with this number, from 0.
fn ask(repo: &TestRepo, number: usize) -> Vec<SqliteRow> {
    let mut blocks = include_str!("../../docs/store.md")
        .split("```sql\n")
        .skip(1);
    let (query, _) = blocks.nth(number).unwrap().split_once("```").unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap();
    runtime.block_on(async {
        let options = SqliteConnectOptions::new().filename(repo.path(STORE));
        let mut connection = options.read_only(true).connect().await.unwrap();
        sqlx::query(query).fetch_all(&mut connection).await.unwrap()
    })
}

#[test]
fn the_files_are_those_that_the_last_model_was_learned_from() {
    let repo = TestRepo::with_sample();
    repo.style(&["learn"]).success();
    repo.write("src/Broken.java", "class {");
    repo.commit_file("src/Buoy.java", TIDY);
    repo.style(&["learn"]).success().prints("from 13 files");
    // This stores a later model, of another kind.
    repo.style(&["format", "--diff", "--classifier", "paper", "src/Buoy.java"])
        .success();

    let rows = ask(&repo, 0);
    assert_eq!(rows.len(), 13);
    for row in rows {
        let [commit, path, blob] =
            ["commit_id", "path", "blob_id"].map(|it| row.get::<String, _>(it));
        assert_eq!(commit, repo.rev("HEAD"));
        assert_eq!(blob, repo.rev(&format!("HEAD:{path}")));
        assert_ne!(path, "src/Broken.java");
    }
}

#[test]
fn a_split_habit_has_its_counts_and_its_rival() {
    let repo = TestRepo::with_sample();
    repo.replace("src/Crane.java", " = ", "=");
    repo.commit_all("Slip");
    repo.style(&["learn"]).success();

    let rows = ask(&repo, 1);
    let is_the_slip = |row: &&SqliteRow| row.get::<&str, _>("sentence").contains("`=`");
    let slip = rows.iter().find(is_the_slip).unwrap();
    let [times, out_of, rival] =
        ["times", "out_of", "rival_times"].map(|it| slip.get::<i64, _>(it));
    assert!(
        times > 10 * rival && times + rival == out_of,
        "{times} {out_of} {rival}"
    );
    assert!(slip.get::<&str, _>("rival").contains("no space"));
}

#[test]
fn the_lines_that_show_a_habit_are_those_of_the_commit() {
    let repo = TestRepo::with_sample();
    let guide = repo.style(&["describe"]).success().stdout;
    let words = |text: &str| {
        BTreeSet::from_iter(
            text.split(|it: char| !it.is_alphabetic())
                .map(str::to_owned),
        )
    };

    let rows = ask(&repo, 2);
    assert!(!rows.is_empty());
    for row in rows {
        let (text, code) = (
            repo.read(row.get::<&str, _>("path")),
            row.get::<&str, _>("code"),
        );
        let up_to_it = Vec::from_iter(text.lines().take(row.get::<u32, _>("line") as usize));
        assert!(
            up_to_it.join("\n").ends_with(code) && !code.trim().is_empty(),
            "{code}"
        );
        assert!(words(row.get("sentence")).is_subset(&words(&guide)));
    }
}

#[test]
fn habits_go_with_their_model() {
    let repo = TestRepo::with_sample();
    for version in 0..10 {
        repo.commit_file(
            "src/Buoy.java",
            &TIDY.replace("flash", &format!("flash{version}")),
        );
        repo.style(&["learn"]).success();
    }
    for count in [
        "SELECT count(DISTINCT model) FROM styles",
        "SELECT count(DISTINCT model) FROM habits",
        "SELECT count(DISTINCT model) FROM habit_lines",
    ] {
        assert_eq!(sql(&repo, count), Some(8), "{count}");
    }
}
