//! The daemon follows the base of each watched repository, with no command typed.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use crate::test_repo::{Run, TestRepo, eventually};

/// Watched, but with no hook that could help.
fn watched_alone(repo: TestRepo) -> TestRepo {
    repo.style(&["watch"]).success();
    repo.await_commit("HEAD");
    repo
}

fn retrainings(repo: &TestRepo) -> usize {
    repo.daemon_log().matches(" retrained ").count()
}

#[test]
fn it_retrains_however_the_base_moves() {
    let upstream = TestRepo::with_sample().own_binary();
    let repo = watched_alone(upstream.cloned("clone", &[]));
    let on_branch = |branch: &str, class| {
        repo.git(&["switch", "-q", "-c", branch]);
        repo.commit_class(class);
        repo.git(&["switch", "-q", "main"]);
    };

    upstream.commit_class("Pulled");
    repo.git(&["pull", "-q"]);
    repo.await_commit("HEAD");

    on_branch("merged", "Merged");
    repo.git(&["merge", "-q", "--no-ff", "merged"]);
    repo.await_commit("HEAD");

    on_branch("squashed", "Squashed");
    repo.git(&["merge", "-q", "--squash", "squashed"]);
    repo.commit_all("Squash");
    repo.await_commit("HEAD");

    upstream.commit_class("Rebased");
    repo.git(&["pull", "-q", "--rebase"]);
    repo.await_commit("HEAD");

    repo.git(&["reset", "-q", "--hard", "HEAD~"]);
    repo.await_commit("HEAD");

    repo.git(&["switch", "-q", "-c", "conflicting"]);
    repo.write("notes.txt", "theirs");
    repo.commit_class("Conflicted");
    repo.git(&["switch", "-q", "main"]);
    repo.write("notes.txt", "ours");
    repo.commit_all("Add notes");
    repo.try_git(&["merge", "conflicting"]).exits(1);
    repo.commit_all("Resolve the conflict");
    repo.await_commit("HEAD");
    repo.git(&["reset", "-q", "--hard", "HEAD~2"]);
    repo.await_commit("HEAD");

    repo.git(&["checkout", "-q", "origin/main"]);
    repo.await_commit("HEAD");

    // The branch is merged upstream, and only a fetch tells of it.
    repo.git(&["switch", "-q", "-c", "topic/fetched"]);
    repo.commit_class("Fetched");
    upstream.git(&["pull", "-q", "../clone", "topic/fetched"]);
    repo.git(&["fetch", "-q"]);
    repo.await_commit("HEAD");

    // The ref is then in `packed-refs` alone, and so is the change to it.
    repo.git(&["pack-refs", "--all"]);
    repo.git(&["update-ref", "-d", "refs/remotes/origin/main"]);
    repo.await_commit("HEAD~");

    let watched = repo.as_watched();
    assert!(watched["error"].is_null() && watched["polled"] == false);
}

#[test]
fn it_follows_a_linked_worktree_and_a_reftable() {
    let repo = TestRepo::plain_folder().own_binary();
    // A git from before reftable makes an ordinary repository.
    let reftable = [("GIT_DEFAULT_REF_FORMAT", "reftable")];
    repo.with_env(&reftable).git(&["init", "-q"]);
    let repo = repo.add_gauge();
    repo.commit_class("First");
    repo.commit_class("Second");
    let repo = watched_alone(repo);

    repo.git(&["worktree", "add", "-q", "--detach", "../linked", "HEAD~"]);
    let linked = repo.at("../linked");
    linked.await_current();
    linked.git(&["checkout", "-q", "HEAD~"]);
    linked.await_current();
    linked.assert_daemon_answers();
    repo.commit_class("Third");
    repo.await_commit("HEAD");
}

#[test]
fn a_burst_is_one_retraining_of_the_new_blobs_and_gives_the_model_from_scratch() {
    let repo = TestRepo::with_sample().own_binary();
    repo.git(&["switch", "-q", "-c", "work"]);
    let mut burst = String::new();
    for class in ["A", "B", "C", "D", "E"] {
        repo.commit_class(class);
        let commit = repo.rev("HEAD");
        burst += &format!("start\nupdate refs/heads/main {commit}\ncommit\n");
    }
    repo.style(&["watch"]).success();
    repo.await_commit("main");
    assert_eq!(retrainings(&repo), 1);

    repo.write("../burst", burst);
    let updates = fs::File::open(repo.path("../burst")).unwrap();
    Run::of(
        repo.command("git")
            .args(["update-ref", "--stdin"])
            .stdin(updates),
    )
    .success();
    repo.await_commit("work");
    assert_eq!(retrainings(&repo), 2);
    assert_eq!(repo.as_watched()["last_retraining"]["parsed"], 5);
    repo.style(&["daemon", "status"])
        .success()
        .prints(&repo.rev("work")[..12])
        .prints("parsing 5 files");

    let fresh = repo.cloned("fresh", &[]);
    fresh.style(&["learn"]).success();
    assert_eq!(fresh.status()["model"], repo.status()["model"]);
}

#[test]
fn it_watches_nothing_in_the_work_tree_and_writes_nothing_there() {
    let repo = TestRepo::with_sample().own_binary();
    repo.write(".gitattributes", "vendor/** linguist-vendored\n");
    repo.commit_class("First");
    repo.git(&["switch", "-q", "-c", "work"]);
    repo.commit_class("Second");
    repo.write("src/Buoy.java", crate::sample::MESSY);
    let listing = || {
        let script =
            "find . -name .git -prune -o -printf '%p %i %C@\\n'; stat -c '%i %z' .git/index";
        Run::of(repo.command("sh").args(["-c", script]))
            .success()
            .stdout
    };
    let before = listing();
    repo.style(&["watch"]).success();
    repo.await_commit("main");
    repo.git(&["update-ref", "refs/heads/main", "work"]);
    repo.await_commit("work");
    repo.assert_daemon_answers();
    assert_eq!(listing(), before);

    let files = fs::read_dir(format!("/proc/{}/fdinfo", repo.daemon_pid())).unwrap();
    let read = |file: fs::DirEntry| fs::read_to_string(file.path()).ok();
    let watches: String = files.flatten().filter_map(read).collect();
    let is_watched = |folder| {
        let number = std::os::unix::fs::MetadataExt::ino(&fs::metadata(repo.path(folder)).unwrap());
        watches.contains(&format!(" ino:{number:x} "))
    };
    assert!(is_watched(".git/refs/heads") && !is_watched(".") && !is_watched("src"));
}

#[test]
fn it_polls_when_the_limit_on_watches_is_used_up() {
    for limit in ["max_inotify_watches", "max_inotify_instances"] {
        let repo = TestRepo::with_sample().own_binary();
        // In a user namespace of its own, the limit binds the daemon alone.
        let limited = |then: &str| {
            let mut command = repo.command("unshare");
            let script = format!("echo 0 >/proc/sys/user/{limit} && exec {then}");
            command.args(["-Ur", "sh", "-c", &script]).arg(&repo.binary);
            command
        };
        if !limited("true").output().is_ok_and(|it| it.status.success()) {
            return eprintln!("skipped: this system allows no user namespaces");
        }
        let mut daemon = repo.run_daemon(&mut limited(r#""$0" daemon run"#));
        let repo = watched_alone(repo);
        assert_eq!(repo.as_watched()["polled"], true);
        repo.commit_class("Buoy");
        repo.await_commit("HEAD");
        repo.style(&["daemon", "stop"]).success();
        assert!(daemon.wait().unwrap().success());
    }
}

#[test]
fn a_repository_that_is_unwatched_uninstalled_deleted_or_moved_is_dropped() {
    let repo = TestRepo::watched();
    let names = ["unwatched", "uninstalled", "deleted", "deep/moved"];
    let [unwatched, uninstalled, deleted, _] = names.map(|name| repo.cloned(name, &[]).watch());
    let count = || repo.daemon()["repositories"].as_array().unwrap().len();
    assert_eq!(count(), 5);

    unwatched.style(&["unwatch"]).success().prints("no longer");
    unwatched.style(&["unwatch"]).success().prints("was not");
    uninstalled.style(&["uninstall"]).success();
    assert_eq!(count(), 3);
    fs::remove_dir_all(deleted.path("")).unwrap();
    fs::rename(repo.path("../deep"), repo.path("../elsewhere")).unwrap();
    eventually("one is left", || count() == 1);

    let list = fs::read_to_string(repo.in_home("watched.json")).unwrap();
    assert_eq!(list.matches("git_dir").count(), 1, "{list}");
    assert!(!deleted.path("").exists() && !uninstalled.path(".git/style").exists());
    repo.assert_daemon_answers();
}

#[test]
fn status_shows_an_error_until_it_is_mended() {
    let repo = TestRepo::watched();
    repo.write(".style.toml", "trunc = 'main'\n");
    repo.commit_class("First");
    eventually("it shows", || repo.as_watched()["error"].is_string());
    repo.style(&["daemon", "status"])
        .success()
        .prints("error: .style.toml: unknown key");
    repo.write(".style.toml", "");
    repo.commit_class("Second");
    repo.await_commit("HEAD");
    assert!(repo.as_watched()["error"].is_null());
}

#[test]
fn the_watch_list_holds_any_path_and_is_never_lost() {
    let repo = TestRepo::with_sample().own_binary();
    let odd = repo.at(repo
        .path("")
        .with_file_name(OsStr::from_bytes(b"caf\xe9\n")));
    fs::rename(repo.path(""), odd.path("")).unwrap();
    let repo = watched_alone(odd);
    repo.assert_daemon_answers();
    repo.style(&["daemon", "stop"]).success();

    let list = repo.in_home("watched.json");
    let newer = r#"{ "version": 2, "groups": [] }"#;
    fs::write(&list, newer).unwrap();
    repo.style(&["watch"]).exits(2).says("newer version");
    repo.format_buoy();
    assert_eq!(fs::read_to_string(&list).unwrap(), newer);

    fs::write(&list, "garbage").unwrap();
    repo.format_buoy();
    repo.style(&["watch"]).success().prints("is watched");
    let kept = fs::read_to_string(repo.in_home("watched.json.damaged"));
    assert_eq!(kept.unwrap(), "garbage");
}
