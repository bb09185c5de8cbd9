//! What the history teaches that a snapshot cannot.

use crate::sample::{self, MESSY, TIDY, in_tab_style};
use crate::test_repo::TestRepo;

/// Seventy files in the sample's style, and then thirty commits that each add one with tabs.
fn with_change_of_style() -> TestRepo {
    let repo = TestRepo::new();
    for (number, (name, text)) in sample::files().iter().cycle().take(100).enumerate() {
        let text = text.replace("package harbour;", &format!("package harbour{number};"));
        if number < 70 {
            repo.write(format!("src/Old{number}{name}"), text);
        } else {
            repo.write(format!("src/New{number}{name}"), in_tab_style(&text));
        }
        if number >= 69 {
            repo.commit_all("Add code");
        }
    }
    repo
}

/// A messy class after `style format`, had it been written at `path`.
#[track_caller]
fn new_file(repo: &TestRepo, path: &str) -> String {
    repo.style_with_input(&["format", "--stdin-filename", path], MESSY)
        .success()
        .stdout
}

#[test]
fn after_a_change_of_style_new_files_take_the_new_one_and_old_files_keep_theirs() {
    let repo = with_change_of_style();
    assert_eq!(new_file(&repo, "src/Buoy.java"), in_tab_style(TIDY));

    let old = repo.read("src/Old0Berth.java");
    repo.git(&["mv", "src/Old0Berth.java", "src/Moved.java"]);
    repo.replace(
        "src/Moved.java",
        "    occupant = null;",
        "\t\tif (isFree()) { return; }",
    );
    repo.style(&["format"]).success();
    let edit = "    if( isFree() )\n    {\n      return;\n    }";
    assert_eq!(
        repo.read("src/Moved.java"),
        old.replace("    occupant = null;", edit)
    );
}

/// The sample, and a folder of a few files that have strayed into the tab style.
fn with_stray_folder() -> TestRepo {
    let repo = TestRepo::new();
    for folder in ["src/a", "src/b", "src/c"] {
        repo.write_sample(folder);
    }
    for (name, text) in sample::files() {
        repo.write(format!("src/stray/{name}"), in_tab_style(&text));
    }
    repo.commit_all("Add code");
    repo
}

#[test]
fn a_clean_up_toward_the_house_style_is_not_undone() {
    let (repo, path) = (with_stray_folder(), "src/stray/Berth.java");
    let tidy = repo.read("src/a/Berth.java");
    repo.write(path, &tidy);
    repo.style(&["check"]).success();
    repo.replace(path, "occupant = null;", "occupant=null;");
    repo.style(&["format"]).success();
    assert_eq!(repo.read(path), tidy);
}

#[test]
fn neither_a_foreign_layout_nor_a_large_paste_chooses_the_style() {
    let repo = with_stray_folder();
    let (own, stray) = ("src/a/Berth.java", "src/stray/Berth.java");
    let (tidy, tabbed) = (repo.read(own), repo.read(stray));
    repo.write(own, &tabbed);
    repo.write(stray, tabbed.clone() + &TIDY.repeat(20));
    repo.style(&["format"]).success();
    assert_eq!(repo.read(own), tidy);
    assert!(repo.read(stray).starts_with(&tabbed));
    assert!(!repo.read(stray).contains("flash( int"));
}

#[test]
fn moving_old_files_does_not_make_them_recent() {
    let repo = with_change_of_style();
    for path in repo.git(&["ls-files", "src/Old*"]).lines() {
        std::fs::rename(repo.path(path), repo.path(path.replace("Old", "Moved"))).unwrap();
        if path.ends_with("Berth.java") || path.ends_with("Crane.java") {
            repo.commit_all("Rename");
        }
    }
    repo.commit_all("Rename");
    assert_eq!(new_file(&repo, "src/Buoy.java"), in_tab_style(TIDY));
}

#[test]
fn two_folders_keep_two_styles() {
    let repo = TestRepo::new();
    repo.write_sample("spaces");
    for (name, text) in sample::files() {
        repo.write(format!("tabs/{name}"), in_tab_style(&text));
    }
    repo.commit_all("Add both");

    assert_eq!(new_file(&repo, "spaces/Buoy.java"), TIDY);
    assert_eq!(new_file(&repo, "tabs/deeper/Buoy.java"), in_tab_style(TIDY));
    repo.style(&["check", "."]).success();
}

#[test]
fn one_commit_of_badly_formatted_files_does_not_move_the_style() {
    let repo = TestRepo::new();
    for module in ["a", "b", "c"] {
        repo.write_sample(&format!("src/{module}"));
        repo.commit_all("Add a module");
    }
    for (name, text) in &sample::files()[..4] {
        repo.write(
            format!("src/c/Pasted{name}"),
            in_tab_style(text).replace(", ", ","),
        );
    }
    repo.commit_all("Paste some code");
    assert_eq!(new_file(&repo, "src/c/Buoy.java"), TIDY);
}

#[test]
fn generated_vendored_broken_and_uncommitted_code_is_not_learned_from() {
    let repo = TestRepo::with_sample();
    repo.write(".gitattributes", "gen/** linguist-generated\n");
    repo.write("lib/.gitattributes", "* linguist-vendored\n");
    repo.write("Broken.java", "class {");
    for (name, text) in sample::files() {
        let text = in_tab_style(&text);
        repo.write(format!("gen/{name}"), &text);
        repo.write(format!("lib/{name}"), &text);
        repo.write(
            format!("src/Stub{name}"),
            format!("// Generated by a tool. DO NOT EDIT.\n{text}"),
        );
    }
    repo.commit_all("Add other people's code");
    // The attributes that count for learning are those of the base.
    repo.write(".gitattributes", "");
    repo.write_sample("uncommitted");

    assert_eq!(new_file(&repo, "src/Buoy.java"), TIDY);
    assert_eq!(repo.status()["model"]["files"], 12);
}

#[test]
fn a_shallow_history_is_mentioned_once() {
    let origin = TestRepo::with_sample();
    origin.commit_all("More");
    let clone = origin.cloned("clone", &["--depth=1"]);
    clone
        .style(&["learn"])
        .success()
        .says("the clone is shallow");
    clone.commit_all("More still");
    assert_eq!(clone.style(&["learn"]).success().stderr, "");
}

#[test]
fn one_commit_of_nearly_right_files_does_not_excuse_their_slip() {
    let repo = TestRepo::new();
    for module in ["a", "b", "c"] {
        repo.write_sample(&format!("src/{module}"));
    }
    repo.commit_all("Start");
    let with_ifs = sample::files()
        .into_iter()
        .filter(|(_, text)| text.contains("if( "));
    for (name, text) in with_ifs.take(4) {
        repo.write(format!("src/c/Pasted{name}"), text.replace("if( ", "if ( "));
    }
    repo.commit_all("Paste some code");

    repo.write("src/c/Buoy.java", TIDY.replace("if( ", "if ( "));
    repo.style(&["format"]).success();
    assert_eq!(repo.read("src/c/Buoy.java"), TIDY);
}

#[test]
fn a_new_folder_follows_recent_work_and_an_old_one_keeps_its_style() {
    let repo = TestRepo::new();
    repo.write_sample("src/old");
    repo.write_sample("src/older");
    repo.commit_all("Start");
    for (name, text) in sample::files() {
        repo.write(format!("src/recent/{name}"), in_tab_style(&text));
        repo.commit_all("Add a class");
    }
    assert_eq!(new_file(&repo, "src/fresh/Buoy.java"), in_tab_style(TIDY));
    assert_eq!(new_file(&repo, "src/old/Buoy.java"), TIDY);
}

#[test]
fn in_a_mixed_folder_a_new_file_may_have_either_style() {
    let repo = TestRepo::new();
    repo.write_sample("src");
    for (name, text) in sample::files() {
        repo.write(format!("src/Tab{name}"), in_tab_style(&text));
    }
    repo.commit_all("Add both");
    repo.write("src/Buoy.java", TIDY);
    repo.write("src/TabBuoy.java", in_tab_style(TIDY));
    repo.style(&["check"]).success();
}

#[test]
fn no_style_is_left_without_files_by_one_that_suits_them_too() {
    let class = |body: String| format!("class A {{\n  void f() {{\n{body}  }}\n}}\n");
    let repo = TestRepo::new();
    for number in 0..36 {
        let calls = format!("    report({number});\n").repeat(150);
        let body = match number < 30 {
            true => calls + "    x = 1;\n",
            false => "    x=1;\n".repeat(20) + &format!("    report({number});\n"),
        };
        repo.write(format!("A{number}.java"), class(body));
    }
    repo.commit_all("Add classes");
    let guide = repo.style(&["describe"]).success().prints("from 36 files");
    assert!(!guide.stdout.contains("from 0 files"), "{}", guide.stdout);
}
