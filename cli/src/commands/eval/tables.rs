//! The results of the experiments, as tables for people.

use std::collections::BTreeSet;

use style_daemon::Study;
use style_engine::Curve;

use super::series::Series;

/// `None` if no experiment has a result.
pub fn all(series: &[Series]) -> Option<String> {
    let size_title = "Median error rate in percent, by the number of files learned from";
    let k_title = "Median leave-one-out error rate in percent, by k";
    let tables = [
        leave_one_out(series),
        curves(size_title, series, |study| study.corpus_size.as_ref()),
        curves(k_title, series, |study| study.k.as_ref()),
        invariance(series),
    ];
    (tables.into_iter().flatten()).reduce(|all, next| format!("{all}\n\n{next}"))
}

fn leave_one_out(series: &[Series]) -> Option<String> {
    let header = ["held out", "median", "lower", "upper"].map(String::from);
    let title = "Leave-one-out error rate in percent, with its quartiles";
    table(title, header.into(), series, |study| {
        let result = study.leave_one_out.as_ref()?;
        let rate = result.error_rate;
        let mut cells = vec![format!("{} of {}", result.by_file.len(), study.files)];
        cells.extend([rate.median, rate.lower, rate.upper].map(|rate| format!("{rate:.2}")));
        Some(cells)
    })
}

fn curves(title: &str, series: &[Series], curve: fn(&Study) -> Option<&Curve>) -> Option<String> {
    let curves = series.iter().filter_map(|it| curve(&it.study));
    let places: BTreeSet<_> = (curves.flat_map(|curve| &curve.points).map(|it| it.at)).collect();
    let mut header = vec!["trials".to_owned()];
    header.extend(places.iter().map(usize::to_string));
    table(title, header, series, |study| {
        let curve = curve(study)?;
        let mut cells = vec![curve.trials.to_string()];
        cells.extend(places.iter().map(|&place| {
            let point = curve.points.iter().find(|point| point.at == place);
            point.map_or("-".into(), |it| format!("{:.1}", it.error_rate.median))
        }));
        Some(cells)
    })
}

fn invariance(series: &[Series]) -> Option<String> {
    let header = ["held out", "identical", "median", "upper", "greatest"].map(String::from);
    let title = "Edit distance between the results under two grammars, for each character";
    table(title, header.into(), series, |study| {
        let result = study.grammar_invariance.as_ref()?;
        let mut cells = vec![
            format!("{} of {}", result.by_file.len(), study.files),
            (result
                .by_file
                .iter()
                .filter(|it| it.distance == 0.0)
                .count())
            .to_string(),
        ];
        let greatest = result.by_file.last()?.distance;
        let distances = [result.distance.median, result.distance.upper, greatest];
        cells.extend(distances.map(|distance| format!("{distance:.4}")));
        Some(cells)
    })
}

/// A row for each series that has `cells`. Names go to the left, and figures to the right.
fn table(
    title: &str,
    header: Vec<String>,
    series: &[Series],
    cells: impl Fn(&Study) -> Option<Vec<String>>,
) -> Option<String> {
    let row = |names: [&str; 2], cells| [names.map(String::from).into(), cells].concat();
    let mut rows: Vec<Vec<String>> = vec![row(["corpus", "classifier"], header)];
    for series in series {
        rows.extend(cells(&series.study).map(|it| row([&series.label, series.classifier()], it)));
    }
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let pad = |(column, cell): (usize, &String)| match (column, width(column).unwrap_or(0)) {
        (0 | 1, width) => format!("  {cell:<width$}"),
        (_, width) => format!("  {cell:>width$}"),
    };
    let lines = (rows.iter()).map(|row| row.iter().enumerate().map(pad).collect::<String>());
    (rows.len() > 1).then(|| format!("{title}\n\n{}", Vec::from_iter(lines).join("\n")))
}
