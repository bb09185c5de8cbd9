//! The last words of `eval` and `preview`.

use anstyle::{AnsiColor, Style};
use style_daemon::{Recommendation, Verdict};
use style_repo::SETTINGS_FILE;

use crate::terminal::{self, escape, listed};

/// "Verdict: use it as a gate."
pub fn headline(verdict: &Verdict) -> String {
    let folders = Vec::from_iter(verdict.folders.iter().map(|it| format!("{it}/")));
    escape(&match verdict.recommendation {
        Recommendation::Gate => "Verdict: use it as a gate.".into(),
        Recommendation::Exclude => format!("Verdict: first exclude {}.", listed(&folders)),
        _ => "Verdict: use it as advice.".into(),
    })
}

/// Each thing to do, with the line to type for it.
pub fn steps(verdict: &Verdict) -> Vec<(String, String)> {
    let setting = verdict.setting.as_deref().map(escape);
    let step = |words: &str, line: Option<&str>| Some((words.to_owned(), line?.to_owned()));
    let (setting, ci) = (setting.as_deref(), verdict.ci.as_deref());
    let steps = match verdict.recommendation {
        Recommendation::Gate => [
            step(
                "It needs no setting. Have the hook format each commit:",
                Some("style init"),
            ),
            step("In CI, let findings fail the build:", ci),
        ],
        Recommendation::Exclude => [
            step(
                &format!(
                    "Put this in {SETTINGS_FILE}, or add to the list there, and measure again:"
                ),
                setting,
            ),
            None,
        ],
        _ => [
            step(
                &format!("In {SETTINGS_FILE}, have it overrule an author less readily:"),
                setting,
            ),
            step("In CI, show findings without failing the build:", ci),
        ],
    };
    steps.into_iter().flatten().collect()
}

pub fn print(verdict: &Verdict) -> anyhow::Result<()> {
    let colour = match verdict.recommendation {
        Recommendation::Gate => AnsiColor::Green,
        _ => AnsiColor::Yellow,
    };
    let style = Style::new().bold().fg_color(Some(colour.into()));
    let (headline, reason) = (headline(verdict), escape(&verdict.reason));
    terminal::print(format_args!("\n{style}{headline}{style:#}\n{reason}"))?;
    for (words, line) in steps(verdict) {
        terminal::print(format_args!("{words}\n    {line}"))?;
    }
    Ok(())
}
