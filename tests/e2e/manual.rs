//! Help, completions and the man page, which must all follow the command line.

use crate::test_repo::{Run, TestRepo};

/// The commands that `style --help` lists.
fn commands(repo: &TestRepo) -> Vec<String> {
    let help = repo.style(&["--help"]).success().stdout;
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed
        .take_while(|line| !line.is_empty())
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    let names: Vec<_> = names.map(str::to_owned).collect();
    assert!(names.contains(&"check".to_owned()), "{help}");
    names
}

#[test]
fn help_has_examples() {
    let repo = TestRepo::plain_folder();
    repo.style(&["--help"])
        .success()
        .prints("Examples:\n  style eval\n");
    repo.style(&["format", "--help"])
        .success()
        .prints("\n  style format --base main\n");
}

#[test]
fn the_man_page_has_every_command_with_its_flags() {
    let repo = TestRepo::plain_folder();
    let page = repo
        .style(&["man"])
        .success()
        .prints(r"\-\-output\-format")
        .stdout;
    for name in commands(&repo) {
        assert!(page.contains(&format!(".SS \"style {name}\"\n")), "{name}");
    }
    assert!(!page.contains("style hook"));
}

#[cfg(unix)]
#[test]
fn bash_completes_commands_and_values() {
    let repo = TestRepo::plain_folder();
    repo.write(
        "style.bash",
        repo.style(&["completions", "bash"]).success().stdout,
    );
    let complete = |words: &[&str]| {
        let script = r#". ./style.bash; COMP_WORDS=(style "$@"); COMP_CWORD=$#
            _style style "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"; printf '%s\n' "${COMPREPLY[@]}""#;
        Run::of(
            repo.command("bash")
                .args(["-c", script, "bash"])
                .args(words),
        )
        .success()
        .stdout
    };
    let offered = complete(&[""]);
    let is_offered = |name: &str| offered.lines().any(|word| word == name);
    assert!(
        commands(&repo).iter().all(|name| is_offered(name)),
        "{offered}"
    );
    assert!(!is_offered("hook"));
    assert_eq!(
        complete(&["check", "--output-format", "git"]),
        "github\ngitlab\n"
    );
}
