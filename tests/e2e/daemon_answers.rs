//! The daemon changes no answer, and goes on answering while it retrains.

use std::thread;

use crate::daemon_fixture::ANSWERED;
use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::{Run, TestRepo, eventually};

/// Runs a command until the daemon answers it, and again with no daemon to be found. Gives what both print.
#[track_caller]
fn both_ways(repo: &TestRepo, args: &[&str]) -> String {
    let args = [&["-v"], args].concat();
    let elsewhere = repo.path("../no-home");
    let alone = repo.with_env(&[("STYLE_HOME", elsewhere.to_str().unwrap())]);
    let seen = |run: Run| {
        let said = run.stderr.lines().filter(|line| !line.contains(" INFO "));
        (run.code, run.stdout.clone(), said.collect::<String>())
    };
    let expected = seen(alone.style(&args));
    eventually(ANSWERED, || {
        let run = repo.style(&args);
        let is_answered = run.stderr.contains(ANSWERED);
        assert_eq!(seen(run), expected);
        is_answered
    });
    expected.1
}

#[test]
fn output_is_the_same_with_and_without_it() {
    let repo = TestRepo::watched();
    repo.git(&["switch", "-q", "-c", "work"]);
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.write("src/Buoy.java", sample::MESSY.replace('\n', "\r\n"));
    repo.write("src/Broken.java", "class {");
    for args in [
        &["check"][..],
        &["check", "--staged", "--output-format", "json"],
        &["check", "src", "--diff"],
        &["format", "--diff"],
        &["format", "--diff", "--from-scratch", "src/Buoy.java"],
    ] {
        assert_ne!(both_ways(&repo, args), "");
    }
    assert!(both_ways(&repo.at("src"), &["check", "Gauge.java"]).contains("Gauge.java"));
}

#[test]
fn the_clients_own_index_and_settings_count() {
    let repo = TestRepo::watched();
    let index = repo.path(".git/other-index");
    let other = repo.with_env(&[("GIT_INDEX_FILE", index.to_str().unwrap())]);
    other.git(&["read-tree", "HEAD"]);
    other.stage("src/Buoy.java", sample::MESSY);
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    let report = both_ways(&other, &["check", "--staged"]);
    let has_findings = |path| report.contains(&format!("--> {path}:"));
    assert!(has_findings("src/Buoy.java") && !has_findings(GAUGE));

    repo.write("../attributes", "Buoy.java linguist-generated\n");
    let attributes = repo.path("../attributes");
    let configured = repo.with_env(&[
        ("GIT_CONFIG_COUNT", "1"),
        ("GIT_CONFIG_KEY_0", "core.attributesFile"),
        ("GIT_CONFIG_VALUE_0", attributes.to_str().unwrap()),
    ]);
    assert!(!both_ways(&configured, &["check"]).contains("Buoy"));

    eventually("a real commit is answered", || {
        repo.stage(GAUGE, gauge(PLAIN, PLAIN));
        repo.commit_all("Start again");
        repo.write(GAUGE, gauge(MESSY, PLAIN));
        let logging = repo.with_env(&[("STYLE_LOG", "style=info")]);
        let run = logging.try_git(&["commit", "-a", "-m", "Edit"]).success();
        assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
        run.stderr.contains(ANSWERED)
    });
}

#[test]
fn a_moved_file_keeps_its_style_and_the_hook_does_not_scan_the_work_tree() {
    let repo = TestRepo::new().own_binary();
    for (name, text) in sample::files() {
        repo.write(format!("tabs/{name}"), sample::in_tab_style(&text));
    }
    let repo = repo.add_gauge().watch();
    repo.git(&["mv", GAUGE, "tabs/Moved.java"]);
    repo.stage("tabs/Moved.java", gauge(MESSY, PLAIN));
    assert!(both_ways(&repo, &["check", "--staged", "--diff"]).contains(TIDY));

    let run = repo.with_env(&[("STYLE_LOG", "style=debug")]).commit();
    assert_eq!(repo.committed("tabs/Moved.java"), gauge(TIDY, PLAIN));
    assert!(run.stderr.contains("git diff-index") && !run.stderr.contains("--others"));
}

#[test]
fn during_retraining_hooks_get_the_old_model_and_then_the_new_and_nothing_between() {
    let repo = TestRepo::watched();
    repo.git(&["switch", "-q", "-c", "work"]);
    // The style stays, but the two models cite their precedents by different paths.
    repo.git(&["mv", "src", "lib"]);
    repo.commit_all("Move the code");
    repo.stage("src/Buoy.java", sample::MESSY);
    repo.write(".style.toml", "hook = 'check'\n");
    let in_commit = repo.with_env(&[("GIT_INDEX_FILE", ".git/index")]);
    let hook = ["hook", "pre-commit"];
    let old = both_ways(&in_commit, &hook);

    let lock = repo.hold_up_learning();
    repo.git(&["update-ref", "refs/heads/main", "work"]);
    eventually("it retrains", || repo.as_watched()["retraining"] == true);
    assert_eq!(both_ways(&in_commit, &hook), old);

    let client = |()| {
        let (mut command, old) = (in_commit.command(&repo.binary), old.clone());
        command.args(hook);
        thread::spawn(move || {
            let mut answer = old.clone();
            eventually("the answer changes", || {
                answer = Run::of(&mut command).exits(3).stdout;
                answer != old
            });
            [answer, Run::of(&mut command).exits(3).stdout]
        })
    };
    let clients = [(); 4].map(client);
    drop(lock);
    let answers = clients.map(|client| client.join().unwrap());
    let new = both_ways(&in_commit, &hook);
    assert!(answers.as_flattened().iter().all(|answer| *answer == new));
}

#[test]
fn a_commit_never_takes_a_model_from_before_a_change_of_style() {
    let repo = TestRepo::watched();
    let lock = repo.hold_up_learning();
    repo.commit_restyling();
    repo.stage("src/Buoy.java", sample::MESSY);
    let mut commit = repo.command("git");
    commit.args(["commit", "-m", "Edit"]);
    let commit = thread::spawn(move || Run::of(&mut commit));
    eventually("it retrains", || repo.as_watched()["retraining"] == true);
    drop(lock);
    commit.join().unwrap().success();
    assert!(
        repo.committed("src/Buoy.java")
            .contains("\n\tpublic int flash(int a, int b) {")
    );
}

#[test]
fn check_never_takes_an_older_model() {
    let repo = TestRepo::watched();
    let lock = repo.hold_up_learning();
    repo.commit_restyling();
    repo.stage("src/Buoy.java", sample::in_tab_style(sample::TIDY));
    let mut check = repo.command(&repo.binary);
    check.args(["check", "--staged"]);
    let check = thread::spawn(move || Run::of(&mut check));
    eventually("it is declined", || {
        repo.daemon_log().contains("no model of that base")
    });
    drop(lock);
    check.join().unwrap().success().says("no findings");
}
