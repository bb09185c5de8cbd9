//! `style eval --experiment`

use serde_json::Value;

use crate::test_repo::{Run, TestRepo};

fn eval(repo: &TestRepo, words: &str) -> Run {
    let words: Vec<_> = ["eval"].into_iter().chain(words.split(' ')).collect();
    repo.style(&words)
}

fn sample_folder() -> TestRepo {
    let folder = TestRepo::plain_folder();
    folder.write_sample("src");
    folder
}

fn column(rows: &Value, field: &str) -> Vec<Value> {
    let rows = rows.as_array().unwrap().iter();
    rows.map(|row| row[field].clone()).collect()
}

#[test]
fn a_file_that_is_held_out_does_not_teach_its_own_style() {
    let folder = sample_folder();
    let odd = "class Odd{void f(){synchronized(a){assert b:c;assert d:e;assert f:g;}}}\n";
    folder.write("src/Odd.java", odd);
    let words = "src --experiment leave-one-out --classifier paper,default --json";
    let results = eval(&folder, words).success().json();
    assert_eq!(
        column(&results["studies"], "classifier"),
        ["paper", "default"]
    );
    for study in results["studies"].as_array().unwrap() {
        let result = &study["leave_one_out"];
        assert!(
            result["error_rate"]["median"].as_f64().unwrap() < 6.0,
            "{study}"
        );
        let worst = &result["by_file"][12];
        assert_eq!(worst["path"], "Odd.java");
        assert!(worst["error_rate"].as_f64().unwrap() > 30.0, "{worst}");
    }
}

#[test]
fn the_bound_is_stated_and_takes_the_same_files_for_both_classifiers() {
    let repo = TestRepo::with_sample();
    let words = "--experiment leave-one-out --classifier paper,default --hold-out 3";
    let table = eval(&repo, words).success().stdout;
    assert_eq!(table.matches(" 3 of 12 ").count(), 2, "{table}");

    let results = eval(&repo, &format!("{words} --json")).success().json();
    let [paper, default] = [0, 1].map(|index| {
        let mut paths = column(
            &results["studies"][index]["leave_one_out"]["by_file"],
            "path",
        );
        paths.sort_by_key(Value::to_string);
        paths
    });
    assert_eq!(paper, default);
}

#[test]
fn the_error_falls_with_more_files_and_moves_with_k() {
    let words = "src --experiment corpus-size,k --classifier paper --hold-out 5 --json";
    let results = eval(&sample_folder(), words).success().json();
    let study = &results["studies"][0];
    let medians = |curve: &str| -> Vec<f64> {
        let rates = column(&study[curve]["points"], "error_rate");
        let medians = rates.iter().map(|rate| rate["median"].as_f64().unwrap());
        medians.collect()
    };
    assert_eq!(
        column(&study["corpus_size"]["points"], "at"),
        [1, 2, 3, 5, 7, 10]
    );
    let (by_size, by_k) = (medians("corpus_size"), medians("k"));
    assert!(by_size[0] > 1.5 * by_size[5], "{by_size:?}");
    assert!(by_k[0] != by_k[10], "{by_k:?}");
}

#[test]
fn the_default_classifier_has_no_k_and_needs_three_files() {
    let words = "src --experiment k,corpus-size --hold-out 1 --json";
    let run = eval(&sample_folder(), words).success().says("has no k");
    let study = &run.json()["studies"][0];
    assert_eq!(study["k"], Value::Null);
    assert_eq!(study["corpus_size"]["points"][0]["at"], 3);
}

#[test]
fn grammars_are_compared_on_the_files_that_both_parse() {
    let folder = sample_folder();
    let newer = "class Newer { void f(Object o) { if (o instanceof a.B(int x)) {} } }\n";
    folder.write("src/Newer.java", newer);
    let words = "src --experiment grammar-invariance --classifier paper --json";
    let results = eval(&folder, words).success().json();
    let study = &results["studies"][0];
    assert_eq!(study["files"], 13);
    let result = &study["grammar_invariance"];
    assert_eq!(column(&result["by_file"], "path").len(), 12);
    assert!(
        result["distance"]["median"].as_f64().unwrap() < 0.01,
        "{result}"
    );
}

#[test]
fn plots_have_every_corpus_under_its_escaped_name() {
    let folder = sample_folder();
    folder.write_sample("R&D");
    let words = "src R&D --experiment all --classifier paper --hold-out 1 --plot out/plots";
    eval(&folder, words).success().says("k.svg");
    for name in ["leave-one-out", "corpus-size", "k", "grammar-invariance"] {
        let svg = folder.read(format!("out/plots/{name}.svg"));
        assert!(
            svg.contains(">src, paper<") && svg.contains(">R&amp;D, paper<"),
            "{svg}"
        );
        assert!(!svg.contains("NaN") && svg.ends_with("</svg>\n"), "{svg}");
    }
}

#[test]
fn bad_arguments_are_named() {
    let folder = sample_folder();
    folder.write("taken", "");
    for (words, complaint) in [
        ("src src", "only `--experiment` takes several"),
        ("src --plot out", "--experiment"),
        ("src --experiment k --hold-out 0", "at least 1"),
        ("src gone --experiment k", "gone is not a folder"),
        (
            "src --experiment k --plot taken",
            "cannot make the folder taken",
        ),
    ] {
        eval(&folder, words).exits(2).says(complaint);
    }
}

#[test]
fn one_file_is_too_little() {
    let folder = TestRepo::plain_folder();
    folder.write("A.java", "class A {}\n");
    for name in ["leave-one-out", "corpus-size", "k", "grammar-invariance"] {
        let run = eval(
            &folder,
            &format!(". --experiment {name} --classifier paper"),
        );
        assert_eq!(run.success().says("too little code").stdout, "");
    }
}
