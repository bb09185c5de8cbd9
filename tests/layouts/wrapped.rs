//! A house that keeps its Java to 80 columns, but for imports and links. It fills its lines, breaks
//! before an operator, and indents by two, or by four where a statement goes on.

const LIMIT: usize = 80;
const FILES: u64 = 30;
const METHODS: usize = 5;

const WORDS: [&str; 12] = [
    "tide", "berth", "crane", "cargo", "pilot", "vessel", "tariff", "mooring", "harbour",
    "manifest", "draught", "quay",
];

pub fn files() -> Vec<String> {
    let author = |seed| Author(fastrand::Rng::with_seed(seed));
    (0..FILES).map(|seed| author(seed).class()).collect()
}

struct Author(fastrand::Rng);

impl Author {
    fn word(&mut self) -> &'static str {
        WORDS[self.0.u32(..WORDS.len() as u32) as usize]
    }

    fn type_name(&mut self) -> String {
        let word = self.word();
        word[..1].to_uppercase() + &word[1..]
    }

    fn name(&mut self) -> String {
        let more = self.0.u32(..3);
        (0..more).fold(self.word().to_owned(), |name, _| name + &self.type_name())
    }

    fn several(&mut self, most: u32, one: impl Fn(&mut Self) -> String) -> Vec<String> {
        (0..self.0.u32(2..=most)).map(|_| one(self)).collect()
    }

    fn class(&mut self) -> String {
        let mut text = "package harbour;\n\n".to_owned();
        for _ in 0..4 {
            let path = self.several(7, Self::name).join(".");
            text += &format!("import org.example.harbour.{path}.{};\n", self.type_name());
        }
        let link = self.several(8, Self::name).join("/");
        text +=
            &format!("\n/**\n * Keeps the books.\n *\n * See https://example.org/port/{link}\n");
        text += &format!(" */\npublic class {} {{\n", self.type_name());
        let methods = Vec::from_iter((0..METHODS).map(|_| self.method()));
        text + &methods.join("\n") + "}\n"
    }

    fn method(&mut self) -> String {
        let prose = self.several(24, |it| it.word().to_owned());
        let mut text = "  /**\n".to_owned();
        text += &fill("   * ", &prose, [" ", "\n   * "], "");
        text += "   *\n   * @return the total\n   */\n";
        let parameters = self.several(5, |it| format!("{} {}", it.type_name(), it.name()));
        let start = format!("  public int {}(", self.name());
        text += &fill(&start, &parameters, [", ", ",\n      "], ") {");
        let terms = self.several(7, Self::name);
        text += &fill("    int total = ", &terms, [" + ", "\n        + "], ";");
        let tests = self.several(4, |it| format!("{}.isReady()", it.name()));
        text += &fill("    if (", &tests, [" && ", "\n        && "], ") {");
        let start = format!("      {}.{}(", self.word(), self.name());
        let arguments = self.several(7, Self::name);
        text += &fill(&start, &arguments, [", ", ",\n          "], ");");
        text + "    }\n    return total; // In tonnes.\n  }\n"
    }
}

/// Puts as many items on each line as fit, with one separator within a line and one across lines.
fn fill(start: &str, items: &[String], [within, across]: [&str; 2], end: &str) -> String {
    let mut text = start.to_owned() + &items[0];
    for (index, item) in items.iter().enumerate().skip(1) {
        let after = match index + 1 == items.len() {
            true => end,
            false => across.lines().next().unwrap(),
        };
        let width = text.lines().last().unwrap().len() + within.len() + item.len() + after.len();
        text += if width <= LIMIT { within } else { across };
        text += item;
    }
    text + end + "\n"
}
