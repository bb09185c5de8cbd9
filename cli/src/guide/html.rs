//! The guide as one page.

use maud::{Markup, html};

use super::chapters::{Chapter, FOOTER, Rule, Section, Shown};
use crate::excerpt;
use crate::page::{self, prose};

pub(super) fn render(chapters: &[Chapter]) -> String {
    let contents = html! {
        @for (number, chapter) in (1..).zip(chapters) {
            a.chapter href={ "#style-" (number) } { (prose(&chapter.title)) }
            @for section in &chapter.sections {
                a href={ "#" (anchor(section, number)) } { (section.heading) }
            }
        }
    };
    let body = html! {
        @for (number, chapter) in (1..).zip(chapters) {
            h1 id={ "style-" (number) } { (prose(&chapter.title)) }
            @for line in &chapter.introduction { p { (prose(line)) } }
            @for section in &chapter.sections {
                h2 id=(anchor(section, number)) { (section.heading) }
                @for rule in &section.rules { (article(rule)) }
            }
        }
        footer { (prose(FOOTER)) }
    };
    page::render("Style guide", contents, body)
}

fn anchor(section: &Section, chapter: usize) -> String {
    let heading = section.heading.to_lowercase().replace(' ', "-");
    format!("{heading}-{chapter}")
}

fn article(rule: &Rule) -> Markup {
    let is_split = rule.is_split;
    html! {
        article.split[is_split].agreed[!is_split] {
            div {
                p { (prose(&rule.text())) }
                p.count {
                    span.bar { span style={ "width:" (rule.share()) } {} }
                    " " b { (rule.share()) } " " (rule.count())
                }
            }
            div {
                @if let Some(shown) = rule.example { (figure(shown)) }
                @if let Some((text, shown)) = &rule.rival {
                    p.rival { (prose(text)) ":" }
                    @if let Some(shown) = *shown { (figure(shown)) }
                }
            }
        }
    }
}

fn figure((example, lines): Shown) -> Markup {
    html! {
        figure {
            pre {
                @for (number, line) in (lines.first_line..).zip(excerpt::lines(lines)) {
                    span data-line=(number) { (line) } "\n"
                }
            }
            figcaption { (excerpt::place(example)) }
        }
    }
}
