//! The store is a cache. However its file is damaged, the same model comes out, and the store mends itself.

#![no_main]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use style_corpus::{Learner, Notice};
use style_fuzz::{Damage, FILES, HouseStyle, Pick, damaged};
use style_repo::Repo;

/// A repository of one language, with its store and what that gives.
struct Sound {
    folder: PathBuf,
    store: Vec<u8>,
    answer: Answer,
}

/// The model's digest, and the samples that a retraining would go by.
type Answer = (String, Vec<Vec<u8>>);

static SOUND: LazyLock<Vec<Sound>> =
    LazyLock::new(|| HouseStyle::all().iter().map(sound).collect());

fn store_in(folder: &Path) -> PathBuf {
    folder.join(".git/style/store.sqlite")
}

fn sound(house: &HouseStyle) -> Sound {
    // A static is never dropped, so a temporary folder would stay behind after each run.
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/repositories");
    let folder = folder.join(house.extension);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join("src")).expect("the folder can be made");
    for number in 0..FILES {
        let text = house.text.clone() + &"\n".repeat(number);
        fs::write(folder.join(house.path(number)), text).expect("the file can be written");
    }
    let git = |command: &str| {
        let status = (Command::new("git").args(command.split(' ')))
            .env("GIT_CONFIG_GLOBAL", "/dev/null")
            .current_dir(&folder)
            .status();
        assert!(status.is_ok_and(|status| status.success()));
    };
    let commit = "-c user.name=a -c user.email=a commit -qma --allow-empty";
    ["init -q", "add .", commit].into_iter().for_each(git);
    let answer = ask(house, &folder).0;
    let store = fs::read(store_in(&folder)).expect("learning makes a store");
    // A base that the store lacks, so that it is written to as well.
    git(commit);
    Sound {
        folder,
        store,
        answer,
    }
}

fn ask(house: &HouseStyle, folder: &Path) -> (Answer, Vec<Notice>) {
    let repo = Repo::discover(folder).expect("it is a repository");
    let settings = repo.settings().expect("it has no settings");
    let commit = repo.head().ok().flatten().expect("it has a commit");
    let mut learner = Learner::new(&repo, &settings);
    learner.latest(commit, house.language);
    let learned = learner.model(commit, house.language, &|_| {});
    let learned = learned.ok().flatten().expect("there is a model");
    let files = learner.samples(commit, house.language, &|_| {});
    let files = files.expect("there are samples");
    let samples = files.iter().map(|file| file.sample.to_bytes()).collect();
    ((learned.digest.clone(), samples), learner.into_notices())
}

fuzz_target!(|input: (Pick, Vec<Damage>)| {
    let (house, sound) = input.0.from(&SOUND);
    let (store, bytes) = (store_in(&sound.folder), damaged(&sound.store, &input.1));
    // A new file, as the last connection may still be closing.
    let _ = fs::remove_file(&store);
    fs::write(store, bytes).expect("the store can be written");
    let (answer, notices) = ask(house, &sound.folder);
    assert!(answer.0 == sound.answer.0, "another model");
    assert!(answer.1 == sound.answer.1, "other samples");
    // A damaged version number cannot be told from a newer one, ours or that of SQLite's format.
    let is_newer = |notice: &Notice| match notice {
        Notice::UnusableStore { cause, .. } => cause.contains("readonly"),
        notice => matches!(notice, Notice::NewerStore(_)),
    };
    assert!(notices.iter().all(is_newer), "{notices:?}");
});
