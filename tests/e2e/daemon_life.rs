//! When the daemon starts and ends.

use std::fs;

use crate::daemon_fixture::{ANSWERED, copy_binary, signal};
use crate::hook_fixture::{GAUGE, MESSY, PLAIN, gauge};
use crate::test_repo::{Run, TestRepo, eventually};

/// Ends the daemon as a power cut would, leaving its socket behind.
fn crash(repo: &TestRepo) {
    signal("KILL", repo.daemon_pid());
    eventually("it is dead", || repo.background().is_empty());
    assert!(repo.in_home("run/socket").exists());
}

#[test]
fn init_starts_it_and_stop_lasts_until_start_or_init() {
    let repo = TestRepo::watched();
    assert_eq!(repo.status()["daemon"]["pid"], repo.daemon_pid());
    for restart in [&["daemon", "start"][..], &["init"]] {
        repo.style(&["daemon", "stop"]).success().prints("Stopped");
        repo.style(&["watch"]).success().prints("stopped until");
        assert!(!repo.format_buoy().stderr.contains("starting the daemon"));
        assert_eq!(repo.status()["daemon"]["running"], false);
        repo.style(restart).success().prints("running as process");
        repo.assert_daemon_answers();
    }
}

#[test]
fn there_is_only_ever_one() {
    let repo = TestRepo::new().own_binary();
    let start = |()| {
        let mut start = repo.command(&repo.binary);
        let start = start.args(["daemon", "start"]);
        start.stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    for mut starter in [(); 4].map(start) {
        assert!(starter.wait().unwrap().success());
    }
    let pid = repo.daemon_pid();
    eventually("one is left", || repo.background() == [pid as u32]);
    repo.style(&["daemon", "run"]).exits(2).says("already");
    assert_eq!(repo.daemon_pid(), pid);
}

#[test]
fn run_stays_in_the_foreground_until_it_is_told_to_end() {
    let repo = TestRepo::new().own_binary();
    let mut daemon = repo.run_daemon(repo.command(&repo.binary).args(["daemon", "run"]));
    signal("TERM", daemon.id());
    assert!(daemon.wait().unwrap().success());
    assert!(!repo.in_home("run/socket").exists());
}

#[test]
fn after_a_reboot_a_hook_starts_it_and_passes_nothing_on() {
    let repo = TestRepo::watched();
    crash(&repo);
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    // This returns only once nobody holds the pipes, of which one is also descriptor 7.
    let commit = "git -c some.setting=1 commit -m Edit 7>&1";
    Run::of(repo.command("sh").args(["-c", commit]))
        .success()
        .says("formatted");
    eventually("it runs", || repo.daemon()["running"] == true);
    repo.await_commit("HEAD");

    let process = format!("/proc/{}", repo.daemon_pid());
    let variables = fs::read_to_string(format!("{process}/environ")).unwrap();
    assert!(!variables.contains("GIT_"), "{variables}");
    let link = |name: &str| fs::read_link(format!("{process}/{name}")).unwrap();
    assert_eq!(link("cwd").as_os_str(), "/");
    for descriptor in ["fd/0", "fd/1", "fd/2"] {
        assert_eq!(link(descriptor).as_os_str(), "/dev/null");
    }
}

#[test]
fn after_a_reboot_a_command_starts_it_unless_that_is_turned_off() {
    let repo = TestRepo::watched();
    let starts = |repo: &TestRepo| repo.format_buoy().stderr.contains("starting the daemon");
    crash(&repo);
    assert!(!starts(&repo.with_env(&[("CI", "true")])));
    repo.git(&["config", "--global", "style.daemon", "false"]);
    assert!(!starts(&repo));
    repo.git(&["config", "--global", "--unset", "style.daemon"]);
    assert!(starts(&repo));
    repo.assert_daemon_answers();

    crash(&repo);
    repo.style(&["init", "--no-daemon"]).success();
    assert!(!starts(&repo));
    assert!(repo.as_watched().is_null());
}

#[test]
fn in_ci_nothing_is_left_running() {
    let repo = TestRepo::new().add_gauge().with_env(&[("CI", "true")]);
    repo.style(&["init"]).success();
    let _lock = repo.hold_up_learning();
    repo.commit_class("Buoy");
    assert_eq!(repo.background(), [0; 0]);
}

#[test]
fn a_suspended_daemon_holds_up_nothing_and_can_be_stopped() {
    let repo = TestRepo::watched();
    signal("STOP", repo.daemon_pid());
    repo.format_buoy().says("no answer came in time");
    repo.assert_hook_formats();
    repo.style(&["check"]).success();
    repo.style(&["daemon", "status"])
        .success()
        .prints("no answer");
    repo.style(&["daemon", "stop"]).success().prints("Stopped");
}

#[test]
fn a_commit_waits_for_a_suspended_daemon_only_once() {
    let repo = TestRepo::watched();
    let pair = "    int second = a + 2;\n    int third = a + 3;\n";
    repo.replace(GAUGE, pair, &format!("{pair}\n"));
    repo.commit_all("Add a blank line");
    repo.await_commit("HEAD");
    // Formatting makes the pair old again and so the blank line new, which takes a second request.
    let edit = format!("    a++;\n\n{}", pair.replace(" + ", "+"));
    repo.replace(GAUGE, &format!("{pair}\n"), &edit);
    repo.git(&["add", GAUGE]);
    signal("STOP", repo.daemon_pid());
    let said = repo.with_env(&[("STYLE_LOG", "info")]).commit().stderr;
    assert_eq!(said.matches("no answer came in time").count(), 1, "{said}");
    assert!(repo.committed(GAUGE).contains(pair));
}

#[test]
fn a_daemon_of_another_version_is_passed_by_and_start_replaces_it() {
    let old = TestRepo::watched();
    let (mut new, pid) = (old.clone(), old.daemon_pid());
    new.binary = old.path("../newer");
    copy_binary(&new.binary);
    eventually("it is told apart", || {
        let log = new.format_buoy().stderr;
        assert!(!log.contains(ANSWERED));
        log.contains("another version")
    });
    new.style(&["daemon", "start"]).success();
    assert_ne!(new.daemon_pid(), pid);
    new.assert_daemon_answers();
}

#[test]
fn it_makes_way_when_its_program_is_upgraded_or_its_socket_deleted() {
    let repo = TestRepo::watched();
    copy_binary(&repo.path("../newer"));
    fs::rename(repo.path("../newer"), &repo.binary).unwrap();
    eventually("it has ended", || repo.background().is_empty());
    repo.assert_daemon_answers();

    fs::remove_file(repo.in_home("run/socket")).unwrap();
    eventually("it has ended", || repo.background().is_empty());
    repo.assert_daemon_answers();
}

#[test]
fn an_idle_model_leaves_memory_and_comes_back() {
    let repo = TestRepo::new().own_binary().add_gauge();
    let run = ["daemon", "run", "--idle-seconds", "2"];
    let mut daemon = repo.run_daemon(repo.command(&repo.binary).args(run));
    let repo = repo.watch();
    eventually("it is idle", || repo.as_watched()["in_memory"] == false);
    eventually("it is back", || {
        repo.format_buoy().stderr.contains(ANSWERED) && repo.as_watched()["in_memory"] == true
    });
    repo.style(&["daemon", "stop"]).success();
    assert!(daemon.wait().unwrap().success());
}
