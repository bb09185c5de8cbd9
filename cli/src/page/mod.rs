//! The frame of every HTML page: one file, which has no script and loads nothing.

use maud::{DOCTYPE, Markup, PreEscaped, html};

const STYLE_SHEET: &str = include_str!("page.css");

pub fn render(title: &str, contents: Markup, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                style { (PreEscaped(STYLE_SHEET)) }
            }
            body {
                nav { (contents) }
                main { (body) }
            }
        }
    };
    page.into_string() + "\n"
}

/// Text that marks `code` with backticks.
pub fn prose(text: &str) -> Markup {
    html! {
        @for (is_code, text) in spans(text) {
            @if is_code { code { (text) } } @else { (text) }
        }
    }
}

/// The pieces of a sentence, each with whether it is code. A backtick that is itself quoted has two more
/// beside it.
pub fn spans(prose: &str) -> Vec<(bool, &str)> {
    let (mut spans, mut rest) = (Vec::new(), prose);
    while let Some((before, after)) = rest.split_once('`') {
        let Some((end, _)) = after.char_indices().skip(1).find(|&(_, it)| it == '`') else {
            break;
        };
        spans.extend([(false, before), (true, &after[..end])]);
        rest = &after[end + 1..];
    }
    spans.push((false, rest));
    spans
}
