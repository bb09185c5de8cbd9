//! What version 0.1 left on a user's disk. Its binary wrote the files in `released/`: never make them anew.
//!
//! It ran in `/tmp/harbour`, which had the sample and the gauge committed, and the gauge's first value staged
//! untidily: `style format --staged` and `style watch`. Then it watched `/tmp/caf\xe9` too. The store is of five
//! of those files, to keep it small. The export of that version is `format-1.style`, which `export.rs` opens.

use std::io::Read;

use flate2::read::GzDecoder;

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::store::{STORE, sql};
use crate::test_repo::TestRepo;

#[test]
fn its_store_is_migrated_and_loses_no_row() {
    let repo = TestRepo::new().add_gauge();
    let mut store = Vec::new();
    let packed = include_bytes!("released/store.sqlite.gz");
    GzDecoder::new(&packed[..]).read_to_end(&mut store).unwrap();
    repo.write(STORE, store);
    let sizes = || {
        [
            "SELECT sum(length(sample)) FROM samples WHERE rowid <= 5",
            "SELECT length(model) FROM models WHERE id = 1",
            "SELECT count(*) FROM model_files WHERE model = 1",
            "SELECT count(*) FROM bases WHERE model = 1",
        ]
        .map(|query| sql(&repo, query).unwrap())
    };
    let before = sizes();

    assert_eq!(repo.style(&["learn"]).success().stderr, "");
    assert_eq!(sizes(), before);
    assert_eq!(
        sql(&repo, "SELECT count(*) FROM learned_files WHERE model = 1"),
        Some(5)
    );
    let of_the_new_model =
        "SELECT count(*) FROM learned_commits JOIN habits USING (model) WHERE is_latest";
    assert!(sql(&repo, of_the_new_model) > Some(0));
}

#[test]
fn its_undo_record_restores_the_index_and_the_work_tree() {
    let repo = TestRepo::new().add_gauge();
    repo.stage(GAUGE, gauge(TIDY, PLAIN));
    repo.write(".git/style-undo/last", include_bytes!("released/undo"));
    repo.style(&["undo"])
        .success()
        .says("Restored src/Gauge.java");
    assert_eq!(repo.staged(GAUGE), gauge(MESSY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
}

#[test]
fn its_watch_list_is_read_and_written_back_whole() {
    let repo = TestRepo::new();
    let list = include_str!("released/watched.json");
    let list = list.replace(
        "/tmp/harbour",
        repo.path("").to_str().unwrap().trim_end_matches('/'),
    );
    repo.write("../home/style/watched.json", &list);
    repo.style(&["unwatch"])
        .success()
        .prints("no longer watched");

    let parse = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    let mut expected = parse(&list);
    expected["repositories"].as_array_mut().unwrap().remove(0);
    assert!(expected["repositories"][0]["work_tree"].is_array());
    assert_eq!(parse(&repo.read("../home/style/watched.json")), expected);
}

#[cfg(target_os = "linux")]
#[test]
fn its_folders_are_still_the_ones_in_use() {
    let repo = TestRepo::with_sample().with_env(&[("STYLE_HOME", "")]);
    let (state, config) = (repo.path("../state"), repo.path("../config"));
    let chosen = repo.with_env(&[
        ("XDG_STATE_HOME", state.to_str().unwrap()),
        ("XDG_CONFIG_HOME", config.to_str().unwrap()),
    ]);
    for (repo, state, config) in [
        (&repo, "../home/.local/state", "../home/.config"),
        (&chosen, "../state", "../config"),
    ] {
        repo.style(&["daemon", "stop"]).success();
        assert!(repo.path(state).join("style/run").is_dir());
        repo.write(format!("{config}/style/languages.toml"), "broken");
        repo.style(&["learn"])
            .exits(2)
            .says(&format!("{}/style/languages.toml:1", &config[2..]));
    }
}
