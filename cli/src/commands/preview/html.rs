//! A preview as one page. Most changes are of whitespace, so changed lines show theirs.

use maud::{Markup, html};
use style_daemon::{PreviewAnswer, Recommendation, ReplayedCommit, ReplayedFile, Verdict};

use super::{diff, effect, summary, touched};
use crate::page::{self, prose};
use crate::terminal::{abbreviate, escape};
use crate::verdict;

/// A longer diff starts folded, so that one import does not bury the other commits.
const MOST_LINES_OPEN: usize = 40;

pub fn render(answer: &PreviewAnswer) -> String {
    let contents = html! {
        a.chapter href="#summary" { "Summary" }
        @for commit in touched(answer) {
            a.commit href={ "#" (commit.commit) } { (escape(&commit.subject)) }
        }
    };
    let body = html! {
        h1 #summary { "What the hook would have done" }
        @for line in summary(answer) { p { (line) } }
        @for notice in &answer.notices { p.count { "Note: " (prose(&escape(&notice.text))) } }
        @if let Some(verdict) = &answer.verdict { (panel(verdict)) }
        @for commit in touched(answer) { (section(commit)) }
        footer {
            (prose("Made by `style preview`. Each commit was formatted by a model from before it. \
                    Lines with `-` are as committed, and lines with `+` as the hook would have them."))
        }
    };
    page::render("Style preview", contents, body)
}

fn panel(verdict: &Verdict) -> Markup {
    let is_gate = verdict.recommendation == Recommendation::Gate;
    html! {
        aside.agreed[is_gate].split[!is_gate] {
            h2 { (verdict::headline(verdict)) }
            p { (prose(&escape(&verdict.reason))) }
            @for (words, line) in verdict::steps(verdict) { p { (words) } pre { (line) } }
        }
    }
}

fn section(commit: &ReplayedCommit) -> Markup {
    html! {
        h2 id=(commit.commit) { code { (abbreviate(&commit.commit)) } " " (escape(&commit.subject)) }
        p.count { (prose(&effect(commit))) }
        @for file in &commit.files {
            @if let Some(diff) = diff(file) { (details(file, &String::from_utf8_lossy(&diff))) }
        }
    }
}

fn details(file: &ReplayedFile, diff: &str) -> Markup {
    html! {
        details open[file.changed_lines <= MOST_LINES_OPEN] {
            summary { (escape(&file.path.to_string())) " (" (file.changed_lines) " to change)" }
            pre.diff { div {
                @for line in diff.lines().skip_while(|line| !line.starts_with("@@")) { (row(line)) }
            } }
        }
    }
}

fn row(line: &str) -> Markup {
    let (sign, code) = line.split_at_checked(1).unwrap_or((line, ""));
    let code = escape(code);
    html! {
        @match sign {
            "-" => del { b { "-" } (with_blanks(&code)) },
            "+" => ins { b { "+" } (with_blanks(&code)) },
            " " => div { b { " " } (code) },
            _ => div.hunk { (escape(line)) },
        }
    }
}

fn with_blanks(code: &str) -> Markup {
    let runs = code
        .as_bytes()
        .chunk_by(|&one, &next| one == next || !b" \t".contains(&one) && !b" \t".contains(&next));
    html! {
        @for run in runs.map(String::from_utf8_lossy) {
            @if run.starts_with(' ') { i.spaces { (run) } }
            @else if run.starts_with('\t') { i.tabs { (run) } }
            @else { (run) }
        }
    }
}
