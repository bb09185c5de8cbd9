//! The results of the experiments, drawn as the paper draws them.

use style_daemon::Study;
use style_engine::{Classifier, Curve, Quartiles};

use super::series::Series;
use super::svg::{Align, Axis, CHARACTER_WIDTH, GRID, INK, Pen, Svg};

/// Okabe and Ito's colours, which people who are colour-blind can tell apart.
const COLOURS: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];

/// Of the area that holds the data.
const WIDTH: f64 = 480.0;
const HEIGHT: f64 = 320.0;

/// Room for the title, and for the labels of the lower axis.
const TOP: f64 = 64.0;
const BOTTOM: f64 = 52.0;

/// From one box or line of a legend to the next.
const ROW: f64 = 24.0;

/// The name and the text of a file for each experiment that has a result.
pub fn all(series: &[Series]) -> impl Iterator<Item = (&'static str, String)> {
    let errors = boxes(
        series,
        ["Leave-one-out error", "error rate of a file, %"],
        |study| {
            let result = study.leave_one_out.as_ref()?;
            let values = result.by_file.iter().map(|file| file.error_rate);
            Some((result.error_rate, values.collect()))
        },
    );
    let sizes = curves(
        series,
        ["Error against corpus size", "files learned from"],
        |study| study.corpus_size.as_ref(),
    );
    let ks = curves(series, ["Error against k", "k"], |study| study.k.as_ref());
    let words = [
        "Grammar invariance",
        "edits between the two results, for 1,000 characters",
    ];
    let distances = boxes(series, words, |study| {
        let result = study.grammar_invariance.as_ref()?;
        let Quartiles {
            lower,
            median,
            upper,
        } = result.distance;
        let [lower, median, upper] = [lower, median, upper].map(|it| 1000.0 * it);
        let values = result.by_file.iter().map(|file| 1000.0 * file.distance);
        Some((
            Quartiles {
                lower,
                median,
                upper,
            },
            values.collect(),
        ))
    });
    let plots = [
        ("leave-one-out.svg", errors),
        ("corpus-size.svg", sizes),
        ("k.svg", ks),
        ("grammar-invariance.svg", distances),
    ];
    plots
        .into_iter()
        .filter_map(|(name, svg)| Some((name, svg?)))
}

/// A box plot. Whiskers reach the furthest values within 1.5 boxes, and any others are dots.
fn boxes(
    series: &[Series],
    [title, unit]: [&str; 2],
    spread: impl Fn(&Study) -> Option<(Quartiles, Vec<f64>)>,
) -> Option<String> {
    let rows: Vec<_> = (series
        .iter()
        .filter_map(|it| Some((it, spread(&it.study)?))))
    .collect();
    let left = 28.0 + text_width(rows.iter().map(|(series, _)| name(series)))?;
    let (right, bottom) = (left + WIDTH, TOP + ROW * rows.len() as f64);
    let values = rows.iter().flat_map(|(_, (_, values))| values);
    let axis = Axis::new(values.copied().fold(0.0, f64::max), left, right);
    let mut svg = Svg::new(right + 130.0, bottom + BOTTOM, title);
    lower_axis(&mut svg, &axis, bottom, unit);
    svg.text((right + 65.0, TOP - 10.0), Align::End, "median");
    svg.text((right + 114.0, TOP - 10.0), Align::End, "files");
    for (row, (series, (quartiles, values))) in rows.iter().enumerate() {
        let y = TOP + ROW * (row as f64 + 0.5);
        let at = |value, down: f64| (axis.pixel(value), y + down);
        let colour = COLOURS[usize::from(series.study.classifier == Classifier::Paper)];
        let Quartiles {
            lower,
            median,
            upper,
        } = *quartiles;
        let reach = 1.5 * (upper - lower);
        let (near, far): (Vec<f64>, Vec<f64>) =
            (values.iter()).partition(|value| (lower - reach..=upper + reach).contains(*value));
        let least = near.iter().copied().fold(lower, f64::min);
        let greatest = near.iter().copied().fold(upper, f64::max);
        svg.line(&[at(least, 0.0), at(lower, 0.0)], Pen::solid(colour));
        svg.line(&[at(upper, 0.0), at(greatest, 0.0)], Pen::solid(colour));
        svg.rectangle(at(lower, -7.0), at(upper, 7.0), colour);
        svg.line(&[at(median, -7.0), at(median, 7.0)], Pen::solid(INK));
        for value in far {
            svg.dot(at(value, 0.0), colour);
        }
        svg.text((left - 12.0, y), Align::End, &name(series));
        svg.text((right + 65.0, y), Align::End, &format!("{median:.2}"));
        svg.text((right + 114.0, y), Align::End, &values.len().to_string());
    }
    Some(svg.finish())
}

/// A line of medians for each series: one colour for a corpus, dashed for the paper's classifier.
fn curves(
    series: &[Series],
    [title, unit]: [&str; 2],
    curve: fn(&Study) -> Option<&Curve>,
) -> Option<String> {
    let lines: Vec<_> = (series.iter().filter_map(|it| Some((it, curve(&it.study)?)))).collect();
    let legend = text_width(lines.iter().map(|(series, _)| name(series)))?;
    let (left, right) = (48.0, 48.0 + WIDTH);
    let bottom = TOP + HEIGHT.max(ROW * lines.len() as f64);
    let points = || lines.iter().flat_map(|(_, curve)| &curve.points);
    let across = Axis::new(points().map(|it| it.at).max()? as f64, left, right);
    let medians = points().map(|point| point.error_rate.median);
    let up = Axis::new(medians.fold(0.0, f64::max), bottom, TOP);
    let mut svg = Svg::new(right + 76.0 + legend, bottom + BOTTOM, title);
    lower_axis(&mut svg, &across, bottom, unit);
    svg.text((16.0, TOP - 16.0), Align::Start, "median error rate, %");
    for (y, label) in up.ticks() {
        svg.line(&[(left, y), (right, y)], Pen::solid(GRID));
        svg.text((left - 8.0, y), Align::End, &label);
    }
    let mut labels: Vec<_> = series.iter().map(|series| &series.label).collect();
    labels.dedup();
    for (row, (series, curve)) in lines.iter().enumerate() {
        let corpus = labels.iter().position(|&label| *label == series.label)?;
        let pen = Pen {
            colour: COLOURS[corpus % COLOURS.len()],
            is_dashed: series.study.classifier == Classifier::Paper,
        };
        let points: Vec<_> = (curve.points.iter())
            .map(|it| (across.pixel(it.at as f64), up.pixel(it.error_rate.median)))
            .collect();
        svg.line(&points, pen);
        points.iter().for_each(|&point| svg.dot(point, pen.colour));
        let y = TOP + ROW * (row as f64 + 0.5);
        svg.line(&[(right + 20.0, y), (right + 52.0, y)], pen);
        svg.text((right + 60.0, y), Align::Start, &name(series));
    }
    Some(svg.finish())
}

fn lower_axis(svg: &mut Svg, axis: &Axis, bottom: f64, unit: &str) {
    for (x, label) in axis.ticks() {
        svg.line(&[(x, TOP), (x, bottom)], Pen::solid(GRID));
        svg.text((x, bottom + 14.0), Align::Middle, &label);
    }
    svg.text(
        (axis.pixel(0.0) + WIDTH / 2.0, bottom + 34.0),
        Align::Middle,
        unit,
    );
}

fn name(series: &Series) -> String {
    format!("{}, {}", series.label, series.classifier())
}

/// Of the longest. `None` if there are none, and so nothing to draw.
fn text_width(texts: impl Iterator<Item = String>) -> Option<f64> {
    let characters = texts.map(|text| text.chars().count()).max()?;
    Some(CHARACTER_WIDTH * characters as f64)
}
