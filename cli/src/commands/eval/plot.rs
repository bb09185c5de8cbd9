//! The results of the experiments, drawn as the paper draws them.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use style_daemon::Study;
use style_engine::{Classifier, Curve, Quartiles};

use super::series::Series;

/// Okabe and Ito's colours, which people who are colour-blind can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x56, 0xb4, 0xe9),
    BLACK,
];

/// plotters takes a font's size to be 1.24 times what SVG does.
const FONT: (&str, i32) = ("sans-serif", 15);

/// In pixels: the area that holds the data, the room above and below it, and a box or a line of a legend.
const WIDTH: i32 = 480;
const HEIGHT: i32 = 320;
const TOP: i32 = 64;
const BOTTOM: i32 = 52;
const ROW: i32 = 24;

/// About as wide as a character of the text.
const CHARACTER_WIDTH: i32 = 7;

type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// The name and the text of a file for each experiment that has a result.
pub fn all(series: &[Series]) -> impl Iterator<Item = (&'static str, anyhow::Result<String>)> {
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
) -> Option<anyhow::Result<String>> {
    let rows: Vec<_> = (series
        .iter()
        .filter_map(|it| Some((it, spread(&it.study)?))))
    .collect();
    let left = 28 + text_width(rows.iter().map(|(series, _)| name(series)))?;
    let (right, height) = (left + WIDTH, ROW * rows.len() as i32);
    let values = rows.iter().flat_map(|(_, (_, values))| values);
    let across = axis(values.copied());
    Some(draw((right + 130, height), title, |page| {
        let mut chart = chart(page, [left, 130]).build_cartesian_2d(across, height..0)?;
        (chart
            .configure_mesh()
            .disable_y_mesh()
            .disable_y_axis()
            .light_line_style(TRANSPARENT))
        .label_style(FONT)
        .x_desc(unit)
        .draw()?;
        write(page, "median", (right + 65, TOP - 10), HPos::Right)?;
        write(page, "files", (right + 114, TOP - 10), HPos::Right)?;
        for (row, (series, (quartiles, values))) in (0..).zip(&rows) {
            let y = ROW * row + ROW / 2;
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
            let whiskers = [[least, lower], [upper, greatest]].map(|ends| ends.map(|x| (x, y)));
            chart.draw_series(whiskers.map(|ends| PathElement::new(ends, colour)))?;
            let corners = [(lower, y - 7), (upper, y + 7)];
            let styles = [colour.mix(0.3).filled(), colour.into()];
            chart.draw_series(styles.map(|style| Rectangle::new(corners, style)))?;
            chart.draw_series([PathElement::new([(median, y - 7), (median, y + 7)], BLACK)])?;
            chart.draw_series(far.iter().map(|&x| Circle::new((x, y), 2, colour.filled())))?;
            let labels = [
                (name(series), left - 12),
                (format!("{median:.2}"), right + 65),
                (values.len().to_string(), right + 114),
            ];
            for (text, x) in labels {
                write(page, &text, (x, TOP + y), HPos::Right)?;
            }
        }
        Ok(())
    }))
}

/// A line of medians for each series: one colour for a corpus, dashed for the paper's classifier.
fn curves(
    series: &[Series],
    [title, unit]: [&str; 2],
    curve: fn(&Study) -> Option<&Curve>,
) -> Option<anyhow::Result<String>> {
    let lines: Vec<_> = (series.iter().filter_map(|it| Some((it, curve(&it.study)?)))).collect();
    let legend = text_width(lines.iter().map(|(series, _)| name(series)))?;
    let (left, right) = (56, 56 + WIDTH);
    let height = HEIGHT.max(ROW * lines.len() as i32);
    let points = || lines.iter().flat_map(|(_, curve)| &curve.points);
    let across = 0..points().map(|it| it.at).max()?;
    let up = axis(points().map(|point| point.error_rate.median));
    let mut labels: Vec<_> = series.iter().map(|series| &series.label).collect();
    labels.dedup();
    Some(draw((right + 76 + legend, height), title, |page| {
        let mut chart = chart(page, [0, 76 + legend])
            .y_label_area_size(left)
            .build_cartesian_2d(across, up)?;
        (chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .label_style(FONT))
        .x_desc(unit)
        .y_desc("median error rate, %")
        .draw()?;
        for (row, (series, curve)) in (0..).zip(&lines) {
            let corpus = labels.iter().position(|&label| *label == series.label);
            let colour = COLOURS[corpus.unwrap_or(0) % COLOURS.len()];
            let points = curve.points.iter().map(|it| (it.at, it.error_rate.median));
            let y = TOP + ROW * row + ROW / 2;
            let (pen, key) = (colour.stroke_width(2), [(right + 20, y), (right + 52, y)]);
            if series.study.classifier == Classifier::Paper {
                chart.draw_series(DashedLineSeries::new(points.clone(), 5, 4, pen))?;
                page.draw(&DashedPathElement::new(key, 5, 4, pen))?;
            } else {
                chart.draw_series(LineSeries::new(points.clone(), pen))?;
                page.draw(&PathElement::new(key, pen))?;
            }
            chart.draw_series(points.map(|point| Circle::new(point, 2, colour.filled())))?;
            write(page, &name(series), (right + 60, y), HPos::Left)?;
        }
        Ok(())
    }))
}

/// On white, so that it can be read on a dark page too. `height` is that of the data.
fn draw(
    (width, height): (i32, i32),
    title: &str,
    paint: impl FnOnce(&Page) -> anyhow::Result<()>,
) -> anyhow::Result<String> {
    let mut svg = String::new();
    let size = (width as u32, (TOP + height + BOTTOM) as u32);
    let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    page.fill(&WHITE)?;
    page.draw_text(title, &(FONT.0, 19, FontStyle::Bold).into(), (16, 14))?;
    paint(&page)?;
    page.present()?;
    drop(page);
    // Each text on the line of its tags, where grep finds it.
    Ok(svg.replace("\">\n", "\">").replace("\n</text>", "</text>"))
}

fn chart<'a, 'b>(
    page: &'a Page<'b>,
    [left, right]: [i32; 2],
) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut builder = ChartBuilder::on(page);
    builder
        .margin_top(TOP)
        .margin_left(left)
        .margin_right(right)
        .margin_bottom(8)
        .x_label_area_size(BOTTOM - 8);
    builder
}

/// From 0 to a little past the greatest value.
fn axis(values: impl Iterator<Item = f64>) -> std::ops::Range<f64> {
    let greatest = values.fold(0.0, f64::max);
    0.0..if greatest > 0.0 { 1.05 * greatest } else { 1.0 }
}

fn write(page: &Page, text: &str, place: (i32, i32), side: HPos) -> anyhow::Result<()> {
    let style = TextStyle::from(FONT).pos(Pos::new(side, VPos::Center));
    Ok(page.draw_text(text, &style, place)?)
}

fn name(series: &Series) -> String {
    format!("{}, {}", series.label, series.classifier())
}

/// Of the longest. `None` if there are none, and so nothing to draw.
fn text_width(texts: impl Iterator<Item = String>) -> Option<i32> {
    let characters = texts.map(|text| text.chars().count()).max()?;
    Some(CHARACTER_WIDTH * characters as i32)
}
