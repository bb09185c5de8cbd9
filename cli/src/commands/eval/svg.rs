//! The few shapes that the plots are made of. Lengths are in pixels, from the top left.

pub const INK: &str = "#222222";
pub const GRID: &str = "#dddddd";

/// About as wide as a character of the text.
pub const CHARACTER_WIDTH: f64 = 7.0;

pub type Point = (f64, f64);

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: &'static str,
    pub is_dashed: bool,
}

impl Pen {
    pub fn solid(colour: &'static str) -> Self {
        Self {
            colour,
            is_dashed: false,
        }
    }
}

/// Which part of a text is at its place.
#[derive(Clone, Copy)]
pub enum Align {
    Start,
    Middle,
    End,
}

pub struct Svg(String);

impl Svg {
    /// On white, so that it can be read on a dark page too.
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        let title = xml(title);
        Self(format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="{INK}">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="white"/>
<text x="16" y="26" font-size="15" font-weight="bold">{title}</text>
"#
        ))
    }

    /// `y` is halfway up the text.
    pub fn text(&mut self, (x, y): Point, align: Align, text: &str) {
        let anchor = match align {
            Align::Start => "start",
            Align::Middle => "middle",
            Align::End => "end",
        };
        let (y, text) = (y + 4.0, xml(text));
        self.add(format!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    pub fn line(&mut self, points: &[Point], pen: Pen) {
        let points: Vec<_> = (points.iter().map(|(x, y)| format!("{x:.1},{y:.1}"))).collect();
        let (points, colour) = (points.join(" "), pen.colour);
        let dashes = if pen.is_dashed { "5 4" } else { "none" };
        self.add(format!(
            r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5" stroke-dasharray="{dashes}"/>"#
        ));
    }

    pub fn dot(&mut self, (x, y): Point, colour: &str) {
        self.add(format!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="2" fill="{colour}"/>"#
        ));
    }

    pub fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, colour: &str) {
        let (width, height) = (right - left, bottom - top);
        self.add(format!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" fill="{colour}" fill-opacity="0.3" stroke="{colour}"/>"#
        ));
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }

    fn add(&mut self, element: String) {
        self.0.extend([&element, "\n"]);
    }
}

fn xml(text: &str) -> String {
    (text.replace('&', "&amp;").replace('<', "&lt;")).replace('>', "&gt;")
}

/// Maps values from 0 to a round number onto pixels.
pub struct Axis {
    step: f64,
    steps: u32,
    from: f64,
    to: f64,
}

impl Axis {
    /// Reaches `greatest` in at most ten steps, each 1, 2 or 5 times a power of ten.
    pub fn new(greatest: f64, from: f64, to: f64) -> Self {
        let greatest = if greatest > 0.0 { greatest } else { 1.0 };
        let power = 10_f64.powf((greatest / 10.0).log10().floor());
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power);
        let step = (steps.find(|step| 10.0 * step >= greatest)).unwrap_or(10.0 * power);
        Self {
            step,
            steps: (greatest / step).ceil() as u32,
            from,
            to,
        }
    }

    pub fn pixel(&self, value: f64) -> f64 {
        self.from + (self.to - self.from) * value / (self.step * f64::from(self.steps))
    }

    /// The pixel and the label of each step.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let decimals = (-self.step.log10().floor()).max(0.0) as usize;
        let values = (0..=self.steps).map(|index| f64::from(index) * self.step);
        values.map(move |value| (self.pixel(value), format!("{value:.decimals$}")))
    }
}
