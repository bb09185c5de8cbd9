//! The guide as one page, which has no script and loads nothing.

use super::{Chapter, FOOTER, Rule, Shown, spans};
use crate::excerpt;

const STYLE_SHEET: &str = include_str!("page.css");

pub(super) fn render(chapters: &[Chapter]) -> String {
    let (mut contents, mut body) = (String::new(), String::new());
    for (number, chapter) in (1..).zip(chapters) {
        let title = escaped(&chapter.title);
        contents += &format!("<a class=\"chapter\" href=\"#style-{number}\">{title}</a>\n");
        body += &format!("<h1 id=\"style-{number}\">{title}</h1>\n");
        for line in &chapter.introduction {
            body += &format!("<p>{}</p>\n", prose(line));
        }
        for section in &chapter.sections {
            let heading = section.heading;
            let id = format!("{}-{number}", heading.to_lowercase().replace(' ', "-"));
            contents += &format!("<a href=\"#{id}\">{heading}</a>\n");
            body += &format!("<h2 id=\"{id}\">{heading}</h2>\n");
            body.extend(section.rules.iter().map(article));
        }
    }
    let footer = prose(FOOTER);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Style guide</title>\n<style>\n{STYLE_SHEET}</style>\n</head>\n<body>\n\
         <nav>\n{contents}</nav>\n<main>\n{body}<footer>{footer}</footer>\n</main>\n</body>\n</html>\n"
    )
}

fn article(rule: &Rule) -> String {
    let class = if rule.habit.is_split() {
        "split"
    } else {
        "agreed"
    };
    let (text, share, count) = (prose(&rule.text()), rule.share(), rule.count());
    let mut examples = rule.example.map(figure).unwrap_or_default();
    if let Some((text, shown)) = &rule.rival {
        examples += &format!("<p class=\"rival\">{}:</p>", prose(text));
        examples.extend(shown.map(figure));
    }
    format!(
        "<article class=\"{class}\"><div><p>{text}</p><p class=\"count\">\
         <span class=\"bar\"><span style=\"width:{share}\"></span></span> <b>{share}</b> {count}</p></div>\n\
         <div>{examples}</div></article>\n"
    )
}

fn figure((example, lines): Shown) -> String {
    let numbered = (lines.first_line..).zip(excerpt::lines(lines));
    let lines = numbered
        .map(|(number, line)| format!("<span data-line=\"{number}\">{}</span>", escaped(&line)));
    format!(
        "<figure><pre>{}</pre><figcaption>{}</figcaption></figure>",
        Vec::from_iter(lines).join("\n"),
        escaped(&excerpt::place(example))
    )
}

fn prose(text: &str) -> String {
    let span = |(is_code, text): (bool, &str)| match is_code {
        true => format!("<code>{}</code>", escaped(text)),
        false => escaped(text),
    };
    spans(text).into_iter().map(span).collect()
}

fn escaped(text: &str) -> String {
    (text.replace('&', "&amp;").replace('"', "&quot;"))
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
