//! The daemon among bad requests, other users, crashes and damaged stores.

use std::fs;
use std::io::{Read, Write};
use std::net::Shutdown;
use std::os::unix::fs::{MetadataExt, symlink};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::Path;

use crate::daemon_fixture::signal;
use crate::store::{STORE, make_newer};
use crate::test_repo::{Run, TestRepo, eventually};

fn frame(body: &[u8]) -> Vec<u8> {
    [&(body.len() as u32).to_be_bytes(), body].concat()
}

/// Sends bytes, and gives all that comes back before the daemon hangs up.
fn send(socket: &Path, bytes: &[u8]) -> Vec<u8> {
    let mut stream = UnixStream::connect(socket).unwrap();
    let mut sender = stream.try_clone().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let _ = sender.write_all(bytes);
            sender.shutdown(Shutdown::Write)
        });
        let mut reply = Vec::new();
        let _ = stream.read_to_end(&mut reply);
        reply
    })
}

#[test]
fn a_bad_request_costs_that_request_alone() {
    let repo = TestRepo::watched();
    let (socket, pid) = (repo.in_home("run/socket"), repo.daemon_pid());
    let _silent = UnixStream::connect(&socket).unwrap();
    assert_eq!(send(&socket, &u32::MAX.to_be_bytes()), b"");
    assert!(repo.daemon_log().contains("over the limit"));
    assert_eq!(send(&socket, &frame(b"cut short")[..8]), b"");

    // Every reply starts with the daemon's build, behind its length. With that, garbage gets further.
    let reply = send(&socket, &frame(b""));
    let build = &reply[4..5 + usize::from(reply[4])];
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let garbage = (0..random.usize(..12)).map(|_| random.u8(..4));
        let body: Vec<_> = build.iter().copied().chain(garbage).collect();
        assert!(send(&socket, &frame(&body))[4..].starts_with(build));
    }
    repo.assert_daemon_answers();
    assert_eq!(repo.daemon_pid(), pid);
}

#[test]
fn the_log_is_bounded() {
    let repo = TestRepo::watched();
    send(&repo.in_home("run/socket"), &frame(b"").repeat(45_000));
    let size = |name| fs::metadata(repo.in_home(name)).map(|file| file.len());
    assert_eq!(size("daemon.log.1").unwrap(), 1 << 20);
    assert!(size("daemon.log").unwrap() <= 1 << 20 && size("daemon.log.2").is_err());
}

#[test]
fn the_socket_is_private_even_with_a_long_path_and_a_shared_temporary_folder() {
    for name in ["short".to_owned(), "long".repeat(40)] {
        let repo = TestRepo::new().own_binary().add_gauge();
        let (home, shared) = (repo.path("..").join(&name), repo.path("../public"));
        for folder in [&home.join("run"), &shared] {
            fs::create_dir_all(folder).unwrap();
            repo.chmod(folder, 0o777);
        }
        let variables = [("STYLE_HOME", &home), ("TMPDIR", &shared)];
        let repo = repo.with_env(&variables.map(|(name, path)| (name, path.to_str().unwrap())));
        let repo = repo.watch();

        // What a killed daemon leaves behind is cleared away.
        signal("KILL", repo.daemon_pid());
        repo.assert_daemon_answers();
        let socket = home.join("run/socket").canonicalize().unwrap();
        let mode = |path: &Path| fs::metadata(path).unwrap().mode() & 0o777;
        assert_eq!(
            (mode(&socket), mode(socket.parent().unwrap())),
            (0o600, 0o700)
        );
        let left = || fs::read_dir(&shared).unwrap().count();
        assert_eq!(left(), usize::from(name != "short"));
        repo.style(&["daemon", "stop"]).success();
        assert_eq!(left(), 0);
    }
}

#[test]
fn another_user_is_turned_away_even_if_the_socket_is_opened_to_all() {
    const NOBODY: u32 = 65534;
    let repo = TestRepo::watched();
    let socket = repo.in_home("run/socket");
    if fs::metadata(&socket).unwrap().uid() != 0 {
        return eprintln!("skipped: only root can act as another user");
    }
    let top = repo.path("..").canonicalize().unwrap();
    for path in socket.ancestors() {
        if path.canonicalize().unwrap().starts_with(&top) {
            repo.chmod(path, 0o777);
        }
    }
    repo.chmod(repo.in_home("watched.json"), 0o644);
    let mut status = repo.command(&repo.binary);
    let status = Run::of(status.args(["daemon", "status", "--json"]).uid(NOBODY));
    // Each end checks the other: this is the client's verdict, and the log has the daemon's.
    assert_eq!(status.success().json()["running"], false);
    eventually("it is logged", || {
        repo.daemon_log().contains("a connection was not accepted")
    });
    repo.assert_daemon_answers();
}

#[test]
fn a_socket_folder_that_is_not_the_users_own_is_refused() {
    let repo = TestRepo::new().add_gauge();
    fs::create_dir(repo.in_home("")).unwrap();
    symlink(repo.path("src"), repo.in_home("run")).unwrap();
    repo.style(&["daemon", "start"])
        .exits(2)
        .says("another user");
    repo.style(&["init"]).success().says("another user");
    repo.assert_hook_formats();
}

#[test]
fn killing_the_learner_or_the_daemon_while_it_learns_does_no_harm() {
    let repo = TestRepo::watched();
    let daemon = repo.daemon_pid() as u32;
    let learner = || {
        eventually("it learns", || repo.background().len() == 2);
        let mut others = repo.background().into_iter();
        others.find(|&pid| pid != daemon)
    };
    let lock = repo.hold_up_learning();
    let skipping = repo.with_env(&[("STYLE_SKIP", "1")]);
    skipping.commit_class("First");
    eventually("it retrains", || repo.as_watched()["retraining"] == true);
    signal("KILL", learner().unwrap());
    eventually("it shows", || repo.as_watched()["error"].is_string());

    skipping.commit_class("Second");
    eventually("it retrains", || repo.as_watched()["retraining"] == true);
    signal("KILL", daemon);
    drop(lock);
    repo.assert_daemon_answers();
    repo.await_commit("HEAD");
    assert!(repo.as_watched()["error"].is_null());
}

#[test]
fn stop_ends_the_learner_too() {
    let repo = TestRepo::watched();
    let _lock = repo.hold_up_learning();
    repo.commit_class("Buoy");
    eventually("it learns", || repo.daemon_log().contains("learner="));
    repo.style(&["daemon", "stop"]).success();
    eventually("both are gone", || repo.background().is_empty());
}

#[test]
fn a_damaged_store_is_rebuilt_under_it_and_a_newer_one_left_alone() {
    let repo = TestRepo::watched();
    let (whole, model) = (repo.read_bytes(STORE), repo.status()["model"].take());
    for damaged in [&b"garbage, and no database"[..], &whole[..whole.len() / 2]] {
        repo.write(STORE, damaged);
        repo.assert_daemon_answers();
        repo.await_commit("HEAD");
        eventually("all is learned again", || repo.status()["model"] == model);
    }

    make_newer(&repo);
    let before = repo.read_bytes(STORE);
    repo.commit_class("Buoy");
    eventually("it shows", || {
        let error = repo.as_watched()["error"].take();
        error
            .as_str()
            .is_some_and(|it| it.contains("newer version"))
    });
    repo.format_buoy().says("comes from a newer version");
    assert!(repo.read_bytes(STORE) == before);
}
