//! The HTML pages as Chromium lays them out. `cargo test` alone leaves these out: they need `chromium` on the
//! `PATH`, and `--ignored`.

use std::os::unix::fs::MetadataExt;

use serde_json::Value;

use crate::sample::MESSY;
use crate::test_repo::{Run, TestRepo};

/// Without these, Chromium tries to reach its maker's servers.
const FLAGS: [&str; 7] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

/// A desktop's, and the least that Chromium allows.
const WIDTHS: [u32; 2] = [1280, 500];

/// What every page must show to be so.
const SOUND: &str = "[
    document.documentElement.scrollWidth <= innerWidth,
    all('nav a').every(link => document.getElementById(link.hash.slice(1))),
    all('script, img').length == 1,
]";

/// The value of a JavaScript expression in a page beside the repository. `all` takes a selector.
fn evaluate(repo: &TestRepo, page: &str, width: u32, expression: &str) -> Value {
    let probe = format!(
        "<script>
           const all = selector => [...document.querySelectorAll(selector)];
           document.title = JSON.stringify({expression});
         </script>"
    );
    repo.write("../probed.html", repo.read(page) + &probe);
    let (file, profile) = (repo.path("../probed.html"), repo.path("../profile"));
    let is_root = file.metadata().unwrap().uid() == 0;
    let mut chromium = repo.command("chromium");
    chromium
        .args(FLAGS)
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", profile.display()))
        .arg(format!("--window-size={width},900"))
        .arg("--dump-dom")
        .arg(&file);
    let dom = Run::of(&mut chromium).success().stdout;
    let (_, rest) = dom.split_once("<title>").unwrap();
    serde_json::from_str(rest.split_once("</title>").unwrap().0).unwrap()
}

#[test]
#[ignore = "needs chromium"]
fn a_preview_shows_its_verdict_and_its_diffs() {
    let repo = TestRepo::with_sample();
    let remark = format!("return b; // </pre><img src=x>{}", " long".repeat(60));
    repo.commit_file("src/Buoy.java", &MESSY.replace("return b;", &remark));
    repo.commit_file("src/Import.java", &MESSY.repeat(12));
    repo.style(&["preview", "--html", "../page.html"]).success();
    let seen = "{
        verdict: all('aside h2')[0].innerText,
        shown: all('details').map(file => file.querySelector('ins').checkVisibility()),
        opens: (all('summary')[0].click(), all('ins')[0].checkVisibility()),
        colours: new Set(['del', 'ins'].map(it => getComputedStyle(all(it)[0]).backgroundColor)).size,
        added: all('ins').map(line => line.innerText),
    }";
    for width in WIDTHS {
        let both = format!("[{SOUND}, {seen}]");
        let both = evaluate(&repo, "../page.html", width, &both);
        let (sound, seen) = (&both[0], &both[1]);
        assert_eq!(sound.to_string(), "[true,true,true]", "at {width}");
        assert_eq!(seen["verdict"], "Verdict: use it as advice.");
        assert_eq!(seen["shown"].to_string(), "[false,true]");
        assert_eq!(seen["opens"], true);
        assert_eq!(seen["colours"], 2);
        assert!(seen["added"].to_string().contains("\"+    if( a "));
    }
}

#[test]
#[ignore = "needs chromium"]
fn a_guide_puts_each_example_beside_its_rule_if_there_is_room() {
    let repo = TestRepo::with_sample();
    let guide = repo.style(&["describe", "--output-format", "html"]);
    repo.write("../page.html", guide.success().stdout);
    let is_beside = "all('article figure')[0].offsetLeft != all('article')[0].offsetLeft";
    for (width, has_room) in WIDTHS.into_iter().zip([true, false]) {
        let both = format!("[{SOUND}, {is_beside}]");
        let both = evaluate(&repo, "../page.html", width, &both);
        assert_eq!(both[0].to_string(), "[true,true,true]", "at {width}");
        assert_eq!(both[1], has_room);
    }
}
