//! Prints how often the choices that the model is so sure of are the author's.
//!
//! ```sh
//! find FOLDER -name '*.java' | cargo run --release --example reliability
//! ```

use std::path::Path;

use anyhow::{Context, Result};
use style_engine::{EvalFile, Language, reliability};

fn main() -> Result<()> {
    let mut files = Vec::new();
    for path in std::io::stdin().lines() {
        let path = path?;
        let source = std::fs::read(&path).with_context(|| format!("cannot read {path}"))?;
        files.push(EvalFile { path, source });
    }
    let first = files.first().context("give paths on standard input")?;
    let language = Language::for_path(Path::new(&first.path)).context("unknown language")?;
    let bands = reliability(language, &files).context("too little to learn from")?;
    println!("| choice | given at least | gaps | so |\n| --- | --- | --- | --- |");
    for band in bands.iter().filter(|band| band.gaps > 0) {
        let share = 100.0 * band.hits as f64 / band.gaps as f64;
        let (subject, from, gaps) = (band.subject, 100.0 * band.from, band.gaps);
        println!("| {subject} | {from:.1}% | {gaps} | {share:.2}% |");
    }
    Ok(())
}
