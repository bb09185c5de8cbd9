//! `style eval`

use crate::test_repo::TestRepo;

#[test]
fn measures_the_base_or_a_folder() {
    let repo = TestRepo::with_sample();
    repo.write_sample("uncommitted");
    let of_base = repo.style(&["eval", "--json"]).success().json();
    let java = &of_base["java"];
    assert_eq!(java["files"], 12);
    assert_eq!(java["damaged"], 0);
    assert!(java["restore"].as_f64().unwrap() > 80.0, "{java}");

    let folder = TestRepo::plain_folder();
    folder.write_sample("src");
    assert_eq!(
        folder.style(&["eval", "--json", "."]).success().json(),
        of_base
    );
}

#[test]
fn names_the_least_consistent_file() {
    let repo = TestRepo::with_sample();
    repo.write(
        "src/Crane.java",
        repo.read("src/Crane.java").replace("( ", "("),
    );
    let table = repo
        .style(&["eval", "src"])
        .success()
        .prints("java: 12 files")
        .stdout;
    let worst = table
        .lines()
        .skip_while(|line| !line.starts_with("Least"))
        .nth(2);
    assert!(worst.unwrap().ends_with("Crane.java"), "{table}");
}

#[test]
fn too_little_code_is_a_notice() {
    let run = TestRepo::new()
        .style(&["eval", "--json"])
        .success()
        .says("too little code");
    assert_eq!(run.stdout, "{}\n");
}
