//! The figures of cross-validation, as a table for people.

use style_daemon::Evaluation;

use crate::terminal::{count, escape};

pub fn table(language: &str, figures: &Evaluation) -> String {
    let percent = |value: f64| format!("{value:.1}%");
    let rate = figures.error_rate;
    let quartiles = format!(
        "by the paper's measure, for the median file (quartiles {:.2}% and {:.2}%)",
        rate.lower, rate.upper
    );
    let rows = [
        (
            "quiet",
            format!("{:.1}", figures.quiet),
            "lines in 1,000 changed in code as its authors left it",
        ),
        (
            "repair",
            percent(figures.repair),
            "of small slips undone exactly",
        ),
        (
            "restyle",
            percent(figures.restyle),
            "of lines exact, starting from a foreign style",
        ),
        (
            "restore",
            percent(figures.restore),
            "of lines exact, starting from no layout at all",
        ),
        (
            "gaps",
            format!("{:.2}%", figures.gaps),
            "of gaps between tokens wrong, from no layout at all",
        ),
        ("error rate", format!("{:.2}%", rate.median), &quartiles),
        (
            "damaged",
            figures.damaged.to_string(),
            "results refused for changing more than whitespace",
        ),
        (
            "unstable",
            figures.unstable.to_string(),
            "results that a second run changed again",
        ),
    ];

    let mut lines = vec![format!(
        "{language}: {}, each formatted by a model that never saw it ({} folds)",
        count(figures.files, "file"),
        figures.folds
    )];
    if figures.skipped > 0 {
        lines.push(format!(
            "Left out for not parsing: {}",
            count(figures.skipped, "file")
        ));
    }
    lines.push(String::new());
    lines.extend(rows.map(|(name, value, meaning)| format!("  {name:<11}{value:>7}  {meaning}")));
    if !figures.least_consistent.is_empty() {
        lines.push("\nLeast consistent files, with the lines that would change:\n".to_owned());
    }
    lines.extend(figures.least_consistent.iter().map(|file| {
        format!(
            "  {:>5} of {:<5}  {}",
            file.changed_lines,
            file.lines,
            escape(&file.path)
        )
    }));
    lines.join("\n")
}
