//! `.style.toml` and `.editorconfig`, as `format`, `check`, the hook and the language server obey them.

use serde_json::json;

use crate::lsp_client::{Editor, apply};
use crate::sample::{self, MESSY, TIDY, in_tab_style};
use crate::test_repo::TestRepo;

/// The sample in `spaces/`, and again in `tabs/` in another style.
fn with_two_styles() -> TestRepo {
    let repo = TestRepo::new();
    repo.write_sample("spaces");
    for (name, text) in sample::files() {
        repo.write(format!("tabs/{name}"), in_tab_style(&text));
    }
    repo.commit_all("Add two styles");
    repo
}

fn formatted(repo: &TestRepo, name: &str, text: &str) -> String {
    let run = repo.style_with_input(&["format", "--stdin-filename", name], text);
    run.success().stdout
}

#[test]
fn a_mistake_is_named_with_the_way_out() {
    let repo = TestRepo::with_sample();
    for (settings, cause) in [
        ("line_limit = 80", "did you mean `line-limit`?"),
        ("line-length = 80", "did you mean `line-limit`?"),
        ("learnFrom = []", "did you mean `learn-from`?"),
        ("indent = 2", "layout is learned, not set"),
        (
            "line-limit = 0",
            ":1: `line-limit` must be a number from 20",
        ),
        ("strictness = 'high'", "`lenient`, `normal`, `strict`"),
        ("languages = ['Java']", "did you mean `java`?"),
        ("\nexclude = ['src/{a']", ".style.toml:2: "),
    ] {
        repo.write(".style.toml", settings);
        repo.style(&["check"]).exits(2).says(cause);
    }
}

#[test]
fn the_paths_to_learn_from_choose_the_model() {
    let repo = with_two_styles();
    let tabs = in_tab_style(TIDY);
    for (settings, expected) in [
        ("learn-from = ['tabs/']", tabs.as_str()),
        ("learn-from = ['spaces']", TIDY),
        ("learn-exclude = ['spaces/']", &tabs),
        ("exclude = ['tabs/**']", TIDY),
    ] {
        repo.write(".style.toml", settings);
        assert_eq!(formatted(&repo, "Buoy.java", MESSY), expected, "{settings}");
        assert_eq!(repo.status()["model"]["files"], sample::files().len());
    }
    repo.write(".style.toml", "learn-from = ['nowhere/']");
    assert_eq!(repo.status()["model"]["current"], false);
    repo.style(&["learn"]).success().says("widen `learn-from`");
}

#[test]
fn excluded_files_are_left_alone_even_when_named() {
    let repo = TestRepo::with_sample();
    for settings in ["exclude = ['old/']", "format-exclude = ['old/', 'src/']"] {
        repo.write(".style.toml", settings);
        repo.write("old/Buoy.java", MESSY);
        repo.write("new/Buoy.java", MESSY);
        repo.style(&["check", "old/Buoy.java"])
            .success()
            .says("excluded");
        repo.style(&["format"]).success();
        repo.style(&["format", "."]).success();
        repo.style(&["check"]).success();
        assert_eq!(repo.read("old/Buoy.java"), MESSY);
        assert_eq!(repo.read("new/Buoy.java"), TIDY);
    }
}

#[test]
fn a_language_that_is_off_is_formatted_only_in_named_files() {
    let repo = TestRepo::with_sample();
    repo.write(".style.toml", "languages = []");
    repo.write("src/Buoy.java", MESSY);
    repo.style(&["check"]).success();
    repo.style(&["format"]).success();
    repo.style(&["format", "src"])
        .success()
        .says(r#"`languages = ["java"]`"#);
    assert_eq!(repo.read("src/Buoy.java"), MESSY);
    repo.style(&["format", "src/Buoy.java"]).success();
    assert_eq!(repo.read("src/Buoy.java"), TIDY);
}

#[cfg(unix)]
#[test]
fn the_hook_and_the_language_server_leave_out_the_same_files() {
    let repo = TestRepo::with_sample().init();
    for (name, settings) in [
        ("A.java", "exclude = ['A.java']"),
        ("B.java", "languages = []"),
    ] {
        repo.write(".style.toml", settings);
        repo.stage(name, MESSY);
        repo.commit().success();
        assert_eq!(repo.committed(name), MESSY);

        let mut editor = Editor::start(&repo);
        editor.open(name, MESSY);
        let edits = editor.ask("formatting", name, json!({})).unwrap();
        assert_eq!(apply(MESSY, &edits), MESSY);
    }
}

#[test]
fn editorconfig_decides_only_where_the_code_is_split() {
    let repo = with_two_styles();
    // Above the work tree, it is somebody's own business.
    let unconfigured = formatted(&repo, "new/Buoy.java", MESSY);
    let other = if unconfigured == TIDY { "tab" } else { "space" };
    repo.write("../.editorconfig", format!("[*]\nindent_style = {other}\n"));
    assert_eq!(formatted(&repo, "new/Buoy.java", MESSY), unconfigured);

    repo.write(".editorconfig", "[*.java]\nindent_style = tab\n");
    assert_eq!(formatted(&repo, "new/Buoy.java", MESSY), in_tab_style(TIDY));
    assert_eq!(formatted(&repo, "spaces/Buoy.java", MESSY), TIDY);
    repo.write(
        "new/.editorconfig",
        "\u{feff}[*]\r\nindent_style = Space\r\n",
    );
    assert_eq!(formatted(&repo, "new/Buoy.java", MESSY), TIDY);

    repo.write("new/.editorconfig", "[*]\nspaces please\n");
    repo.style_with_input(&["format", "--stdin-filename", "new/Buoy.java"], MESSY)
        .success()
        .says("new/.editorconfig is ignored: line 2 ");
}

#[test]
fn editorconfig_is_read_as_people_write_it() {
    let repo = with_two_styles();
    // Each text starts by asking for the other style, so that it counts only if it is read to its end.
    for (first, last, want) in [
        ("space", "tab", in_tab_style(TIDY)),
        ("tab", "space", TIDY.into()),
    ] {
        for rest in [
            "ij_imports_layout =\nij_guides = \"\"\nindent_style = X",
            "dotnet_header = a [b] # c = d\n  Indent_Style=X  ",
            "[*.{java,kt}] # JVM [all]\nindent_style = X ; as agreed",
            "[/new/**.java]\nindent_style: X",
            "[]\n[[a-c#B]uoy.java]\nindent_style = X\n[*.py]\nindent_style = unset",
            "stray words\nindent_style = X\n[*.py\nindent_style = unset",
        ] {
            let rest = rest.replace('X', last);
            repo.write(
                ".editorconfig",
                format!("root = TRUE\n[*]\nindent_style = {first}\n{rest}"),
            );
            let run =
                repo.style_with_input(&["format", "--stdin-filename", "new/Buoy.java"], MESSY);
            assert_eq!(run.stdout, want, "{rest}");
            assert_eq!(
                run.stderr.contains("editorconfig"),
                rest.starts_with("stray"),
                "{rest}"
            );
        }
    }
}

#[test]
fn a_second_format_has_nothing_to_do() {
    let repo = TestRepo::with_sample();
    let mut random = fastrand::Rng::with_seed(6);
    // Old slips beside new ones, which formatting the new ones may make count as changed.
    let mut disturb = |text: &str| -> String {
        let line = |line: &str| match random.u8(..12) {
            0 => format!("{}\n", line.trim_start()),
            1 => format!("{line}\n\n\n\n"),
            2 => format!("  {line}\n"),
            3 if line.is_empty() => String::new(),
            _ => format!("{line}\n"),
        };
        text.lines().map(line).collect()
    };
    repo.git(&["switch", "-qc", "feature"]);
    for round in 0..2 {
        for (name, text) in sample::files() {
            repo.write(format!("src/{name}"), disturb(&text));
        }
        if round == 0 {
            repo.commit_all("Slip");
        }
    }
    repo.style(&["format"]).success().says("Formatted");
    assert_eq!(repo.style(&["format", "--diff"]).success().stdout, "");
}

#[test]
fn the_line_limit_decides_whether_a_chain_is_wrapped() {
    let repo = TestRepo::with_sample();
    let chain = "    return berths.stream().filter( Berth::isFree ).map( Berth::name ).sorted().toList();\n";
    let text = TIDY.replace("    return b;\n", chain);
    repo.write(".style.toml", "line-limit = 160");
    assert_eq!(formatted(&repo, "Buoy.java", &text), text);
    repo.write(".style.toml", "line-limit = 50");
    assert!(formatted(&repo, "Buoy.java", &text).contains("\n        .sorted()\n"));
}

#[test]
fn strictness_decides_how_many_rare_choices_stay() {
    let repo = TestRepo::with_sample();
    repo.git(&["switch", "-qc", "feature"]);
    let mut random = fastrand::Rng::with_seed(6);
    for (name, text) in sample::files() {
        let line = |line: &str| match random.u8(..16) {
            0 => format!("{line}\n\n"),
            _ => format!("{line}\n"),
        };
        repo.write(
            format!("src/{name}"),
            String::from_iter(text.lines().map(line)),
        );
    }
    let [lenient, normal, strict] = ["lenient", "normal", "strict"].map(|strictness| {
        repo.write(".style.toml", format!("strictness = '{strictness}'"));
        let patch = repo.style(&["format", "--diff", "src"]).success().stdout;
        patch.lines().filter(|&line| line == "-").count()
    });
    assert!(
        lenient <= normal && normal <= strict && lenient < strict,
        "{lenient} {normal} {strict}"
    );
}
