//! The store saves work, and never changes or prevents an answer.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::Value;
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{ConnectOptions, query_scalar};

use crate::sample::{MESSY, TIDY};
use crate::test_repo::{STYLE, TestRepo, eventually};

pub const STORE: &str = ".git/style/store.sqlite";

/// Runs a statement on the store, and returns the number that it yields, if any.
pub fn sql(repo: &TestRepo, statement: &'static str) -> Option<i64> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap();
    runtime.block_on(async {
        let options = SqliteConnectOptions::new().filename(repo.path(STORE));
        let mut connection = options.connect().await.unwrap();
        query_scalar(statement)
            .fetch_optional(&mut connection)
            .await
            .unwrap()
    })
}

/// Does to the store what a later release might.
pub fn make_newer(repo: &TestRepo) {
    sql(
        repo,
        "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time)
         VALUES (999, 'future', TRUE, x'00', 0)",
    );
}

#[track_caller]
fn learned_digest(repo: &TestRepo) -> Value {
    repo.style(&["learn"]).success();
    let digest = repo.status()["model"]["digest"].take();
    assert!(digest.is_string());
    digest
}

/// Formats a messy class, and returns the log and the notices.
#[track_caller]
fn formats(repo: &TestRepo) -> String {
    let run = repo
        .style_with_input(&["format", "-v", "--stdin-filename", "Buoy.java"], MESSY)
        .success();
    assert_eq!(run.stdout, TIDY);
    run.stderr
}

#[test]
fn status_never_learns() {
    let repo = TestRepo::with_sample();
    let status = repo.status();
    assert_eq!(status["base"], repo.rev("HEAD"));
    assert!(status["model"]["digest"].is_null());
    assert_eq!(
        status["daemon"],
        serde_json::json!({ "running": false, "pid": null })
    );
    assert!(!repo.path(STORE).exists());

    repo.style(&["learn"])
        .success()
        .prints("learned from 12 files");
    repo.write("src/Buoy.java", TIDY);
    repo.commit_all("Add a buoy");
    repo.style(&["status"])
        .success()
        .prints("older than the base");
    assert_eq!(repo.status()["model"]["commit"], repo.rev("HEAD~"));
}

#[test]
fn only_what_is_new_is_parsed_or_trained() {
    let repo = TestRepo::with_sample();
    assert!(formats(&repo).contains("parsing files=12"));
    assert_eq!(formats(&repo), "");

    repo.write("README", "No source has changed.");
    repo.commit_all("Add a README");
    assert!(!formats(&repo).contains("training"));
    assert_eq!(repo.status()["model"]["commit"], repo.rev("HEAD"));

    repo.write("src/Buoy.java", TIDY);
    repo.commit_all("Add a buoy");
    assert!(formats(&repo).contains("parsing files=1\n"));
}

#[test]
fn a_commit_without_source_trains_nothing_where_recent_history_ends() {
    let repo = TestRepo::with_sample();
    repo.write("src/Buoy.java", TIDY);
    repo.commit_all("Add a buoy");
    for _ in 0..198 {
        repo.git(&["commit", "-q", "--allow-empty", "-m", "Wait"]);
    }
    assert!(formats(&repo).contains("training"));
    repo.git(&["commit", "-q", "--allow-empty", "-m", "Wait"]);
    assert!(!formats(&repo).contains("training"));
}

#[test]
fn a_branch_is_learned_from_only_for_a_language_that_it_brings() {
    let repo = TestRepo::with_sample();
    learned_digest(&repo);
    repo.git(&["switch", "-q", "-c", "topic"]);
    repo.write("src/Buoy.java", TIDY);
    repo.commit_all("Add a buoy");
    assert_eq!(repo.status()["model"]["current"], true);
    assert_eq!(repo.style(&["learn", "-v"]).success().stderr, "");

    repo.write("tide.py", "level = 1\n");
    repo.commit_all("Add a script");
    assert_eq!(repo.status()["model"]["current"], false);
    repo.style(&["learn", "-v"]).says("parsing files=1\n");
}

#[test]
fn the_model_depends_on_neither_the_store_nor_the_threads() {
    let repo = TestRepo::with_sample();
    let first = learned_digest(&repo);
    repo.write("src/Buoy.java", TIDY);
    repo.git(&["rm", "-q", "src/Crane.java"]);
    repo.commit_all("Change the corpus");
    let stepwise = learned_digest(&repo);
    assert_ne!(stepwise, first);

    for threads in ["1", "5"] {
        let clone = repo
            .cloned(threads, &[])
            .with_env(&[("RAYON_NUM_THREADS", threads)]);
        assert_eq!(learned_digest(&clone), stepwise);
    }
}

#[test]
fn what_no_recent_base_needs_is_removed() {
    let repo = TestRepo::with_sample();
    for version in 0..11 {
        repo.write(
            "src/Buoy.java",
            TIDY.replace("flash", &format!("flash{version}")),
        );
        repo.commit_all("Edit the buoy");
        repo.style(&["learn"]).success();
    }
    assert_eq!(sql(&repo, "SELECT count(digest) FROM models"), Some(8));
    assert_eq!(sql(&repo, "SELECT count(*) FROM samples"), Some(12 + 8));
}

#[test]
fn a_damaged_store_is_rebuilt() {
    let repo = TestRepo::with_sample();
    let digest = learned_digest(&repo);
    let whole = repo.read_bytes(STORE);
    let mut overwritten = whole.clone();
    overwritten[4096..].fill(0xa5);
    let mut odd_schema = whole.clone();
    let column = whole.windows(13).position(|it| it == b"checksum BLOB");
    odd_schema[column.unwrap() + 10] = 0xff;
    // The last page is then part of a model, and SQLite reads such pages in another way.
    sql(
        &repo,
        "UPDATE models SET model = zeroblob(500000) WHERE language = 'java'",
    );
    let long = repo.read_bytes(STORE);
    for damaged in [
        &b"garbage, and no database"[..],
        b"",
        &whole[..whole.len() / 2],
        &long[..long.len() - 4000],
        &overwritten,
        &odd_schema,
    ] {
        repo.write(STORE, damaged);
        assert!(!formats(&repo).contains("note:"));
        assert_eq!(repo.status()["model"]["digest"], digest);
    }
    for damage in [
        "UPDATE models SET model = x'00'",
        "UPDATE models SET model = x'00'; UPDATE samples SET sample = x'00'",
        // Each sample is sound, and would decode, but is another file's.
        "UPDATE models SET model = x'00'; UPDATE samples SET sample = (SELECT max(sample) FROM samples)",
        "DROP TABLE bases",
    ] {
        sql(&repo, damage);
        assert!(formats(&repo).contains("training"));
        assert_eq!(repo.status()["model"]["digest"], digest);
    }
}

#[test]
fn a_store_from_a_newer_version_is_left_alone() {
    let repo = TestRepo::with_sample();
    learned_digest(&repo);
    make_newer(&repo);
    let before = repo.read_bytes(STORE);
    assert!(formats(&repo).contains("comes from a newer version"));
    assert!(repo.read_bytes(STORE) == before);
}

#[test]
fn without_a_place_for_the_store_learning_happens_in_memory() {
    let repo = TestRepo::with_sample();
    // Permissions would not stop root, which tests often run as.
    repo.write(".git/style", "");
    assert!(formats(&repo).contains("cannot be saved"));
}

#[test]
fn learners_at_once_train_once() {
    let repo = TestRepo::with_sample();
    let start = |_| {
        let mut learn = repo.command(STYLE);
        learn
            .args(["learn", "-v"])
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    };
    let mut logs = String::new();
    for learner in [(); 4].map(start) {
        let output = learner.wait_with_output().unwrap();
        logs += str::from_utf8(&output.stderr).unwrap();
        assert!(output.status.success(), "{logs}");
    }
    assert_eq!(logs.matches("training files").count(), 1, "{logs}");
    assert!(!logs.contains("note:"), "{logs}");
}

#[cfg(unix)]
#[test]
fn a_suspended_reader_keeps_a_learner_waiting_but_no_commit() {
    let repo = TestRepo::hooked();
    let runtime = tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap();
    let options = SqliteConnectOptions::new().filename(repo.path(STORE));
    let mut reader = runtime.block_on(options.connect()).unwrap();
    let read = sqlx::raw_sql("BEGIN; SELECT count(*) FROM bases").execute(&mut reader);
    runtime.block_on(read).unwrap();

    repo.write("src/Buoy.java", TIDY);
    repo.commit_all("Add a buoy");
    let journal = repo.path(format!("{STORE}-journal"));
    eventually("the learner tries to save", || journal.exists());
    repo.stage("src/Other.java", MESSY);
    let said = repo.commit().says("formatted").stderr;
    assert_eq!(said.lines().count(), 1, "{said}");

    drop(reader);
    eventually("it has saved", || repo.status()["model"]["current"] == true);
}

#[test]
fn a_killed_learner_does_no_harm() {
    use std::io::{BufRead, BufReader};

    let repo = TestRepo::with_sample();
    let digest = learned_digest(&repo);
    for stage in ["parsing files", "training files"] {
        fs::remove_dir_all(repo.path(".git/style")).unwrap();
        let mut learn = repo.command(STYLE);
        learn
            .args(["learn", "-v"])
            .stdout(Stdio::null())
            .stderr(Stdio::piped());
        let mut learner = learn.spawn().unwrap();
        let mut log = BufReader::new(learner.stderr.take().unwrap()).lines();
        assert!(log.any(|line| line.unwrap().contains(stage)));
        learner.kill().unwrap();
        learner.wait().unwrap();
        assert_eq!(learned_digest(&repo), digest);
    }
}

#[test]
fn a_store_that_another_process_has_rebuilt_is_not_deleted_again() {
    let repo = TestRepo::with_sample();
    learned_digest(&repo);
    let whole = repo.read_bytes(STORE);
    let rebuilding = fs::File::create(repo.path(".git/style/rebuild.lock")).unwrap();
    rebuilding.lock().unwrap();
    repo.write(STORE, "garbage, and no database");
    let mut learner = repo.command(&repo.binary);
    let learner = learner.args(["-v", "learn"]).stderr(Stdio::piped());
    let mut learner = learner.stdout(Stdio::null()).spawn().unwrap();
    let mut log = BufReader::new(learner.stderr.take().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains("the store looks damaged")));

    fs::remove_file(repo.path(STORE)).unwrap();
    repo.write(STORE, &whole);
    drop(rebuilding);
    assert!(!log.any(|line| line.unwrap().contains("starting a new one")));
    assert!(learner.wait().unwrap().success());
    assert!(repo.read_bytes(STORE) == whole);
}
